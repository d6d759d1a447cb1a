"""A battle's card, and the messages that lead to its result."""

from collections.abc import Iterator

from bot.messages import components
from bot.messages.battles import cards as shared_cards
from bot.messages.battles import scheduling
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names
from bot.messages.post import Button, Embed, Menu, Option, Post, Section
from bot.rulesets.tumult.messages import heroes, phrases, roster
from bot.rulesets.tumult.messages.button_verbs import TumultVerb
from rules.maps.region_bonuses import Bonus, known_bonus
from rules.maps.route_map import Board
from rules.tumult.dice_and_concessions import Concede, OfferDice
from rules.tumult.state import Battle, Side

# These change nothing in a battle or its rewards, or stand in the sum already.
_NOT_ON_CARDS = (Bonus.BREADBASKET, Bonus.MUSTERFIELDS, Bonus.MOUNTAIN_FASTNESS)
_IF_UNPLAYED = {
    "dice": "If nobody reports, dice settle it.",
    "defender": "If nobody reports, it is a draw.",
    "wait": "The turn waits until it is reported.",
}


def card(context: MessageContext, battle: Battle, turn: int) -> Post:
    place = context.board_as(Board)[battle.location]
    holder = f"held by {context.flag(battle.owner)}" if battle.owner else "that nobody holds"
    embed = Embed(
        title=f"Battle of {escape(battle.location)}",
        text=lines(
            f"Turn {turn} · a {place.type} {holder}",
            shared_cards.standing(context, battle, if_unplayed(context)),
            scheduling.line(battle),
        ),
        sections=tuple(_side_section(context, battle, side) for side in battle.sides),
        colour=shared_cards.colour(battle),
    )
    post = Post(embed=embed, card=shared_cards.key(battle, turn))
    if battle.result:
        return post
    buttons = (*shared_cards.buttons(context, battle), *scheduling.accept_button(context, battle))
    if any(not context.seats[side].players for side in battle.contenders):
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


def _side_section(context: MessageContext, battle: Battle, side: Side) -> Section:
    role = "defend" if side.faction == battle.owner else "attack"
    bonuses = (
        f"✧ {phrases.region_bonus(region)}"
        for region in side.regions
        if region.bonus and known_bonus(region.bonus) not in _NOT_ON_CARDS
    )
    return Section(
        name=f"{context.emblem(side.faction)} {escape(side.faction)} {role} with {side.size.points} points",
        text=lines(
            phrases.battle_size_sum(side.size),
            *bonuses,
            *_commander_lines(context, battle, side),
            _side_status(battle, side),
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
    if not context.seats[side.faction].players and not battle.result:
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
    return Menu(
        placeholder="Muster, agree a time, or more…",
        options=(options[0], scheduling.option(context, battle), *options[1:]),
    )
