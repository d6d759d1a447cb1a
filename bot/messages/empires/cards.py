"""A battle's card, and the page on which a kingdom tells how the battle went."""

from collections import Counter

from bot.messages import controls
from bot.messages.battles import cards as shared
from bot.messages.battles import meetings
from bot.messages.brief import Brief
from bot.messages.empires import facts, journal
from bot.messages.empires.facts import FORTRESSES, EmpiresVerb
from bot.messages.post import Button, Embed, Menu, Option, Post, Section
from bot.messages.words import bold, lines, names, plain, series
from rules.battles.state import DRAW
from rules.empires import abstract, lands
from rules.empires.forces import Battle, Feat, Side
from rules.empires.reports import MARGINS, Feats, OfferDice, Report, Retire, Strategy, fighters
from rules.empires.tables import BOARDS, LANDMARKS, TERRAIN_EFFECTS

IF_UNPLAYED = "If nobody reports, the dice settle it."

_ALLIES = (
    "Allies lend each other no leadership or characters, and split the basic magic dice. They test for panic "
    "from each other at +1 Leadership, and can flee through each other."
)
_MARGINS = {"minor": "A minor victory", "major": "A solid victory or a massacre"}
_FEATS: dict[Feat, str] = {
    "fell": "Who fell, or fled the table?",
    "slew": "Who slew the enemy general?",
    "challenge": "Who won a challenge?",
    "standard": "Who took a standard, and kept it?",
}


def card(brief: Brief, battle: Battle, turn: int) -> Post:
    table = () if battle.result else (_table(brief, battle),)
    embed = Embed(
        title=f"Battle of {battle.location}",
        text=lines(
            f"Turn {turn} · {lands.ground(brief.board, battle.hex)}",
            standing(brief, battle),
            meetings.line(battle),
        ),
        sections=(*(_side(brief, battle, side) for side in battle.sides), *table),
        colour=shared.colour(battle),
    )
    post = Post(embed=embed, card=shared.key(battle, turn))
    if battle.result:
        return post.but(buttons=(feats_button(brief, battle),) if battle.was_played else ())
    buttons = (
        *(shared.buttons(brief, battle) if battle.claim else ()),
        *meetings.accept_button(brief, battle),
    )
    if any(_is_unplayed(brief, side) for side in battle.sides):
        buttons += (controls.play(brief, "Settle by dice", OfferDice(location=battle.location), "primary"),)
    return post.but(menus=(_reports(brief, battle), _more(brief, battle)), buttons=buttons)


def _called(brief: Brief, side: Side) -> str:
    return series([f"{brief.flag(name)} ({brief.players(name)})" for name in side.kingdoms] or [side.name])


def posted(brief: Brief, battle: Battle, turn: int) -> list[Post]:
    players = tuple(player for name in battle.factions for player in brief.seats[name].players)
    sides = (f"{_called(brief, side)} {side.points} points" for side in battle.sides)
    return shared.with_thread(
        card(brief, battle, turn), battle, turn, lines(" v ".join(sides), standing(brief, battle)), players
    )


def of_the_round(brief: Brief) -> list[Post]:
    return [post for battle in facts.state(brief).battles for post in posted(brief, battle, brief.view.turn)]


def feats_button(brief: Brief, battle: Battle) -> Button:
    return facts.page_button(
        brief, "Feats and losses", "feats", str(brief.view.phase_number), battle.location
    )


def margin(battle: Battle) -> str:
    """In plain text, such as `a major victory for Wardens`."""
    winner = max(battle.sides, key=battle.margin)
    return (
        f"a {MARGINS[battle.margin(winner) - 1]} victory for {' and '.join(winner.kingdoms) or winner.name}"
        if battle.margin(winner)
        else "a draw"
    )


def working(battle: Battle) -> str | None:
    if not battle.throw or battle.was_played:
        return None
    return (
        f"{' against '.join(battle.strategies).capitalize()}. Battle outcome: {journal.throw(battle.throw)}"
    )


def standing(brief: Brief, battle: Battle) -> str:
    has_margin = battle.claim not in (None, DRAW) or (
        battle.result and battle.result.by != "flight" and battle.result.winner != DRAW
    )
    return lines(
        shared.standing(brief, battle, IF_UNPLAYED),
        f"That is {plain(margin(battle))}." if has_margin else None,
        working(battle),
    )


def _is_unplayed(brief: Brief, side: Side) -> bool:
    return not any(brief.seats[name].players for name in side.kingdoms)


def _side(brief: Brief, battle: Battle, side: Side) -> Section:
    emblems = "".join(f"{brief.emblem(name)} " for name in side.kingdoms)
    role = facts.does(side.name, "defend" if battle.defended and side is battle.sides[1] else "attack")
    text = lines(
        f"{names(side.races)}." if side.races else None,
        *(f"✧ {plain(note)}" for note in (*side.heroes, *side.notes)),
        _ALLIES if side.kingdoms[1:] else None,
        "No player leads them: have a stand-in take this army, or settle by dice."
        if _is_unplayed(brief, side) and not battle.result
        else None,
        "They would settle by dice."
        if set(side.kingdoms) & set(battle.dice_offers) and not battle.result
        else None,
    )
    title = f"{emblems}{names(side.kingdoms or (side.name,))} {role} with {side.points} points"
    return Section(name=title, text=text or "No special rules.")


def _table(brief: Brief, battle: Battle) -> Section:
    land, board = facts.state(brief).lands[battle.hex], BOARDS[max(battle.points.values())]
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
        f"{battle.pieces.total} pieces of terrain {journal.throw(battle.pieces)}, each rolled on 2D6 for "
        f"{lands.ground(brief.board, battle.hex)}:",
        *pieces,
        f"- {bold(land.landmark)} goes first: {scatter}. {LANDMARKS[land.landmark]['text']}"
        if land.landmark
        else None,
        f'\nRoll off, and take turns to place them: apart, and not within {board["clear"]}" of the centre.'
        + (' The defender adds one more, of up to 8" × 8".' if battle.defended else "")
        + " Then roll for sides.",
        f"The {FORTRESSES[land.fortress]} gives the defender "
        f'{("a tower and two", "two towers and four")[land.fortress - 1]} walls of 6" in their zone.'
        if land.fortress and battle.defended
        else None,
    )
    return Section(name=f"The table: {board['name']}", text=text)


def _reports(brief: Brief, battle: Battle) -> Menu:
    wins = (
        controls.option(
            brief,
            f"{winner} won: {size}",
            Report(location=battle.location, winner=winner, margin=size),
            about,
        )
        for winner in battle.winners
        for size, about in _MARGINS.items()
    )
    return Menu(
        placeholder="Report the result",
        options=(*wins, controls.option(brief, "Draw", Report(location=battle.location, winner=DRAW))),
    )


def _more(brief: Brief, battle: Battle) -> Menu:
    place = battle.location
    options = (
        controls.option(
            brief,
            "Settle by dice",
            OfferDice(location=place),
            "With a secret strategy, if every player agrees",
        ),
        meetings.option(brief, battle),
        Option(
            label="Feats and losses",
            id=feats_button(brief, battle).id,
            description="Who fell, who won glory, and the story",
        ),
        controls.option(
            brief, "Flee", Retire(location=place), "After an earlier battle: flee from all that remain"
        ),
    )
    return Menu(placeholder="Settle by dice, agree a time, or more…", options=options)


def strategy_buttons(brief: Brief, battle: Battle) -> tuple[Button, ...]:
    own = abstract.strategies(battle, battle.side(facts.me(brief)))
    return tuple(
        controls.play(brief, name.capitalize(), Strategy(location=battle.location, strategy=name))
        for name in own
    )


def feats(brief: Brief, battle: Battle, lead: str | None = None) -> Post:
    me, place = facts.me(brief), battle.location
    told = battle.accounts[me].feats if me in battle.accounts else {}
    led = fighters(facts.state(brief), battle, me)
    menus = tuple(
        Menu(
            id=controls.play_id(brief, Feats(location=place, feat=feat)),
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
        "A story earns one of them a point. Losses matter only if the army fights again this turn.",
        f"Press **Ready** when you have told all, or if there is nothing to tell. {brief.closing()}"
        if battle.result
        else None,
    )
    form = controls.button("Losses and story", EmpiresVerb.ACCOUNT, brief.id, brief.view.phase_number, place)
    return Post(text=text, menus=menus, buttons=(form, *controls.readiness(brief)))
