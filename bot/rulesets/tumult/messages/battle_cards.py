"""A battle's card, and the messages that lead to its result."""

from collections.abc import Iterator

from bot.messages import components
from bot.messages.battles import cards as shared_cards
from bot.messages.battles import scheduling, stand_ins
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names
from bot.messages.post import Button, Embed, Menu, Option, Post, Section
from bot.rulesets.tumult.messages import heroes, pairings, phrases, roster, stakes
from bot.rulesets.tumult.messages.button_verbs import TumultVerb
from rules.maps.region_bonuses import Bonus, known_bonus
from rules.maps.route_map import Board
from rules.tumult.dice_and_concessions import Concede, OfferDice
from rules.tumult.state import Battle, Pairing, Side
from rules.tumult.supply import level_points

# These change nothing in a battle or its rewards, or stand in the sum already.
_NOT_ON_CARDS = (Bonus.BREADBASKET, Bonus.MUSTERFIELDS, Bonus.MOUNTAIN_FASTNESS)
_IF_UNPLAYED = {
    "dice": "If nobody reports, dice settle it.",
    "defender": "If nobody reports, it is a draw.",
    "wait": "The turn waits until it is reported.",
}


def card(context: MessageContext, battle: Battle, turn: int) -> Post:
    pairing, mission = pairings.of_turn(context, turn), battle.mission
    embed = Embed(
        title=f"Battle of {escape(battle.location)}",
        text=lines(
            f"Turn {turn} · {_ground(context, battle)}",
            f"**Mission: {escape(mission.name)}.** {escape(mission.text)}" if mission else None,
            shared_cards.standing(context, battle, if_unplayed(context)),
            scheduling.line(battle),
        ),
        sections=tuple(_side_section(context, battle, side, pairing) for side in battle.sides),
        colour=shared_cards.colour(battle),
    )
    post = Post(text=shared_cards.headline(battle), embed=embed, card=shared_cards.key(battle, turn))
    if battle.result:
        return post
    buttons = (*shared_cards.buttons(context, battle), *shared_cards.further_buttons(context, battle))
    if stand_ins.wanted(context, battle):
        # The computer cannot come to the table, so dice are the usual way.
        buttons = (
            components.action_button(
                context, "Settle by dice", OfferDice(location=battle.location), "primary"
            ),
            *buttons,
        )
    return post.but(menus=(_menu(context, battle),), buttons=buttons)


def card_and_thread(context: MessageContext, battle: Battle, turn: int) -> list[Post]:
    players = tuple(player for faction in battle.factions for player in context.seats[faction].players)
    sides = (
        f"{context.flag(s.faction)} ({context.players(s.faction)}) {s.size.points} points"
        for s in battle.sides
    )
    summary = lines(" v ".join(sides), shared_cards.standing(context, battle, if_unplayed(context)))
    return shared_cards.with_thread(card(context, battle, turn), battle, turn, summary, players)


def aftermath_button(context: MessageContext, battle: Battle) -> Button:
    turn = phrases.battle_turn(context)
    return components.button("Losses and story", TumultVerb.AFTERMATH, context.id, turn, battle.location)


def if_unplayed(context: MessageContext) -> str:
    return _IF_UNPLAYED[phrases.settings(context).unplayed]


def _ground(context: MessageContext, battle: Battle) -> str:
    if not battle.battleground:
        one, other = (side.size for side in battle.sides)
        return (
            f"these two share no battle on the map, so both may field {level_points(one, other)} points, "
            f"from the mean of {one.limit} and {other.limit}"
        )
    holder = f"held by {context.flag(battle.owner)}" if battle.owner else "that nobody holds"
    second = f"another game for {escape(battle.battleground)}, " if battle.played_at else ""
    return f"{second}a {context.board_as(Board)[battle.battleground].type} {holder}"


def _working(battle: Battle, side: Side) -> str:
    size = side.size
    if battle.battleground:
        working, allowed = phrases.battle_size_sum(size), size.limit
    else:
        allowed = level_points(*(each.size for each in battle.sides))
        working = f"They have no target, which counts as the minimum of {size.limit}"
        if size.contributions:
            working = (
                f"At their target, {escape(size.contributions[0].location)}: {phrases.battle_size_sum(size)}"
            )
    if size.points >= allowed and not side.levies:
        return working
    levies = f", and levies add {side.levies}" if side.levies else ""
    return f"{working}, but the troops here come to {size.points - side.levies}{levies}"


def _side_section(context: MessageContext, battle: Battle, side: Side, pairing: Pairing | None) -> Section:
    role = "defend" if side.faction == battle.owner else "attack"
    if not battle.battleground:
        role = "play"
    bonuses = (
        f"✧ {phrases.region_bonus(context, region)}"
        for region in side.regions
        if region.bonus and known_bonus(region.bonus) not in _NOT_ON_CARDS
    )
    return Section(
        name=f"{context.emblem(side.faction)} {escape(side.faction)} {role} with {side.size.points} points",
        text=lines(
            _working(battle, side),
            *bonuses,
            *_commander_lines(context, battle, side),
            _side_status(battle, side),
            stakes.riding_on(pairing, battle, side.faction) if pairing else None,
        ),
    )


def _commander_lines(context: MessageContext, battle: Battle, side: Side) -> Iterator[str]:
    if side.armies:
        yield f"**Armies:** {names(side.armies)}."
    if side.edge:
        yield f"✧ Defending with {bold(side.edge)}: {phrases.DEFENCE_BONUS_EFFECTS[side.edge]}"
    if side.hero.name:
        yield f"Led by {bold(side.hero.name)}."
    yield from (f"✧ {heroes.trait_line(trait)}" for trait in side.hero.traits)
    if side.faction in stand_ins.wanted(context, battle):
        yield "The computer commands them: have a stand-in play this army, or agree to dice."


def _side_status(battle: Battle, side: Side) -> str:
    points = sum(unit.points for unit in side.army)
    sealed = "Their list is sealed." if side.mustered else None
    return lines(
        f"**Army ({points}):** {roster.army_list(side.army)}." if side.army else sealed,
        "They have conceded." if side.conceded else None,
        "They would settle by dice." if side.wants_dice and not battle.result else None,
    )


def _menu(context: MessageContext, battle: Battle) -> Menu:
    place, here = battle.location, (context.id, context.view.phase_number, battle.location)
    choices = (
        (
            "Muster my army",
            components.custom_id(TumultVerb.MUSTER, *here),
            "Check a list against your limit, and seal it",
        ),
        (
            "Losses and story",
            aftermath_button(context, battle).id,
            "What the battle cost you, and how it went",
        ),
        ("Settle by dice", components.action_id(context, OfferDice(location=place)), "If every side agrees"),
        ("Concede", components.action_id(context, Concede(location=place)), "Give up this battle"),
    )
    options = tuple(Option(label=label, id=choice, description=about) for label, choice, about in choices)
    options += tuple(
        Option(
            label=f"Stand in for {side}",
            id=components.custom_id(components.Verb.STAND_IN, *here, side),
            description="For someone with no side here, if their player agrees",
        )
        for side in battle.contenders
        if stand_ins.has_player(context, side) and side not in battle.stand_ins
    )
    return Menu(
        placeholder="Muster, agree a time, or more…",
        options=(options[0], scheduling.option(context, battle), *options[1:]),
    )
