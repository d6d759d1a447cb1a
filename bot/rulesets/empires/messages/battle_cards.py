"""A battle's card, and the page on which a kingdom tells how the battle went."""

from collections import Counter

from bot.messages import components
from bot.messages.battles import cards, claims, scheduling, stand_ins
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, series
from bot.messages.post import Button, Embed, Menu, Option, Post, Section
from bot.rulesets.empires.messages import dice_journal, phrases
from bot.rulesets.empires.messages.phrases import FORTRESSES, EmpiresVerb
from rules.battles.state import DRAW
from rules.empires.battles import dice_battles
from rules.empires.battles.reports import MARGINS, Feats, OfferDice, Report, Retire, Strategy, fighters
from rules.empires.battles.state import Battle, Feat, Side
from rules.empires.rulebook_tables import BOARDS, TERRAIN_EFFECTS
from rules.empires.territory import connections
from rules.maps.hex_map import HexBoard

IF_UNPLAYED = "If nobody reports, the dice settle it."

_ALLIES = (
    "Allies lend each other no leadership or characters, and split the basic magic dice. They test for panic "
    "from each other at +1 Leadership, and can flee through each other."
)
_MARGINS = {"minor": "A minor victory", "major": "A solid victory or a massacre"}
_TOWERS_AND_WALLS = {1: "a tower and two", 2: "two towers and four"}
_FEATS: dict[Feat, str] = {
    "fell": "Who fell, or fled the table?",
    "slew": "Who slew the enemy general?",
    "challenge": "Who won a challenge?",
    "standard": "Who took a standard, and kept it?",
}


def card(context: MessageContext, battle: Battle, turn: int) -> Post:
    table = () if battle.result else (_table(context, battle),)
    embed = Embed(
        title=f"Battle of {battle.location}",
        text=lines(
            f"Turn {turn} · {connections.ground(context.board_as(HexBoard), battle.hex)}",
            result_status(context, battle),
            scheduling.line(battle),
        ),
        sections=(*(_side(context, battle, side) for side in battle.sides), *table),
        colour=cards.colour(battle),
    )
    post = Post(text=cards.headline(battle), embed=embed, card=cards.key(battle, turn))
    if battle.result:
        feats = (feats_button(context, battle),) if battle.was_played else ()
        return post.but(buttons=(*feats, *cards.further_buttons(context, battle)))
    buttons = (
        *(cards.buttons(context, battle) if battle.claim else ()),
        *cards.further_buttons(context, battle),
    )
    if any(_is_unplayed(context, battle, side) for side in battle.sides):
        buttons += (
            components.action_button(
                context, "Settle by dice", OfferDice(location=battle.location), "primary"
            ),
        )
    return post.but(menus=(_report_menu(context, battle), _more_menu(context, battle)), buttons=buttons)


def _side_with_players(context: MessageContext, side: Side) -> str:
    return series(
        [f"{context.flag(name)} ({context.players(name)})" for name in side.kingdoms] or [side.name]
    )


def card_with_thread(context: MessageContext, battle: Battle, turn: int) -> list[Post]:
    players = tuple(player for name in battle.factions for player in context.seats[name].players)
    sides = (f"{_side_with_players(context, side)} {side.points} points" for side in battle.sides)
    return cards.with_thread(
        card(context, battle, turn),
        battle,
        turn,
        lines(" v ".join(sides), result_status(context, battle)),
        players,
    )


def round_cards(context: MessageContext) -> list[Post]:
    return [
        post
        for battle in phrases.state(context).battles
        for post in card_with_thread(context, battle, context.view.turn)
    ]


def feats_button(context: MessageContext, battle: Battle) -> Button:
    return phrases.page_button(
        context, "Feats and losses", "feats", str(context.view.phase_number), battle.location
    )


def margin(battle: Battle) -> str:
    """In plain text, such as `a major victory for Wardens`."""
    winner = max(battle.sides, key=battle.margin)
    if not battle.margin(winner):
        return "a draw"
    size = MARGINS[battle.margin(winner) - 1]
    return f"a {size} victory for {' and '.join(winner.kingdoms) or winner.name}"


def dice_working(battle: Battle) -> str | None:
    if not battle.throw or battle.was_played:
        return None
    strategies = " against ".join(battle.strategies).capitalize()
    return f"{strategies}. Battle outcome: {dice_journal.describe_throw(battle.throw)}"


def margin_line(battle: Battle) -> str | None:
    has_margin = battle.claim not in (None, DRAW) or (
        battle.result and battle.result.by != "flight" and battle.result.winner != DRAW
    )
    return f"That is {escape(margin(battle))}." if has_margin else None


def margin_to_confirm(battle: Battle, me: str) -> str | None:
    """Confirm takes the margin as it stands, and a winner can claim no more afterwards."""
    if battle.margin(battle.side(me)) != 1:
        return margin_line(battle)
    return f"{margin_line(battle)} If it was major, do not confirm: report it with `/kingdom battle report`."


def result_status(context: MessageContext, battle: Battle) -> str:
    return lines(cards.standing(context, battle, IF_UNPLAYED), margin_line(battle), dice_working(battle))


def _is_unplayed(context: MessageContext, battle: Battle, side: Side) -> bool:
    return not any(
        stand_ins.has_player(context, name) or name in battle.stand_ins for name in battle.speakers(side)
    )


def _side(context: MessageContext, battle: Battle, side: Side) -> Section:
    emblems = "".join(f"{context.emblem(name)} " for name in side.kingdoms)
    role = phrases.conjugate(side.name, "defend" if battle.defended and side is battle.sides[1] else "attack")
    text = lines(
        f"{names(side.races)}." if side.races else None,
        *(f"✧ {escape(note)}" for note in (*side.heroes, *side.notes)),
        _ALLIES if len(side.kingdoms) > 1 else None,
        "No player leads them: have a stand-in take this army, or settle by dice."
        if _is_unplayed(context, battle, side) and not battle.result
        else None,
        "They would settle by dice."
        if set(battle.speakers(side)) & set(battle.dice_offers) and not battle.result
        else None,
        f"{names(battle.fleeing)} would flee, if their partners do."
        if set(side.kingdoms) & set(battle.fleeing) and not battle.result
        else None,
    )
    title = f"{emblems}{names(side.kingdoms or (side.name,))} {role} with {side.points} points"
    return Section(name=title, text=text or "No special rules.")


def _table(context: MessageContext, battle: Battle) -> Section:
    land, board = phrases.state(context).lands[battle.hex], BOARDS[max(battle.points.values())]
    pieces = (
        f"- {bold(name)}{f' × {times}' if times > 1 else ''} `{roll}`: {TERRAIN_EFFECTS[name]['text']}"
        for (roll, name), times in Counter(battle.terrain).items()
    )
    scatter = (
        'the defender puts it within 8" of the centre, and it scatters 2D6"'
        if battle.defended
        else 'it scatters 3D6" from the centre'
    )
    text = lines(
        f"{battle.pieces.total} pieces of terrain {dice_journal.describe_throw(battle.pieces)}, "
        "each rolled on 2D6 for "
        f"{connections.ground(context.board_as(HexBoard), battle.hex)}:",
        *pieces,
        f"- {bold(land.landmark)} goes first: {scatter}. {phrases.landmark_effect(land)}"
        if land.landmark
        else None,
        f'\nRoll off, and take turns to place them: apart, and not within {board["clear"]}" of the centre.'
        + (' The defender adds one more, of up to 8" × 8".' if battle.defended else "")
        + " Then roll for sides.",
        f"The {FORTRESSES[land.fortress]} gives the defender "
        f'{_TOWERS_AND_WALLS[land.fortress]} walls of 6" in their zone.'
        if land.fortress and battle.defended
        else None,
    )
    return Section(name=f"The table: {board['name']}", text=text)


def _report_menu(context: MessageContext, battle: Battle) -> Menu:
    wins = (
        components.option(
            context,
            f"{winner} won: {size}",
            Report(location=battle.location, winner=winner, margin=size),
            about,
        )
        for winner in battle.winners
        for size, about in _MARGINS.items()
    )
    return Menu(
        placeholder="Report the result",
        options=(*wins, components.option(context, "Draw", Report(location=battle.location, winner=DRAW))),
    )


def _more_menu(context: MessageContext, battle: Battle) -> Menu:
    place = battle.location
    options = (
        components.option(
            context,
            "Settle by dice",
            OfferDice(location=place),
            "With a secret strategy, if every player agrees",
        ),
        scheduling.option(context, battle),
        Option(
            label="Feats and losses",
            id=feats_button(context, battle).id,
            description="Who fell, who won glory, and the story",
        ),
        components.option(
            context, "Flee", Retire(location=place), "After an earlier battle: flee from all that remain"
        ),
    )
    return Menu(placeholder="Settle by dice, agree a time, or more…", options=options)


def strategy_buttons(context: MessageContext, battle: Battle) -> tuple[Button, ...]:
    own = dice_battles.strategies(battle, battle.side(phrases.me(context)))
    return tuple(
        components.action_button(
            context, name.capitalize(), Strategy(location=battle.location, strategy=name)
        )
        for name in own
    )


def feats(context: MessageContext, battle: Battle, lead: str | None = None) -> Post:
    me, place = phrases.me(context), battle.location
    told = battle.accounts[me].feats if me in battle.accounts else {}
    led = fighters(phrases.state(context), battle, me)
    menus = tuple(
        Menu(
            id=components.action_id(context, Feats(location=place, feat=feat)),
            placeholder=question,
            options=tuple(
                Option(label=name, id=name, description=question, chosen=name in told.get(feat, ()))
                for name in led
            ),
        )
        for feat, question in _FEATS.items()
        if led
    )
    text = lines(
        lead,
        f"**How did it go at {place}?** Tick what your characters did, and I roll for injuries and "
        "experience. "
        "The enemy is asked to confirm what you claim against them, and at most one challenge counts for "
        "each of their characters. "
        "A story earns one of them a point. Losses matter only if the army fights again this turn.",
        f"Press **Ready** when you have told all, or if there is nothing to tell. {context.closing()}"
        if battle.result
        else None,
    )
    answer = claims.card_button(context, battle) if me in battle.unanswered_by and battle.result else ()
    form = components.button(
        "Losses and story", EmpiresVerb.ACCOUNT, context.id, context.view.phase_number, place
    )
    return Post(text=text, menus=menus, buttons=(form, *answer, *components.ready_buttons(context)))
