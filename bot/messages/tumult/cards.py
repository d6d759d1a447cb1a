"""A battle's card, and the messages that lead to its result."""

from collections.abc import Iterator

from bot.messages import controls
from bot.messages.battles import cards as shared
from bot.messages.battles import meetings
from bot.messages.brief import Brief
from bot.messages.post import Button, Embed, Menu, Option, Post, Section
from bot.messages.tumult import facts, heroes, roster
from bot.messages.tumult.verbs import TumultVerb
from bot.messages.words import bold, lines, names, plain
from rules.tumult.arrangements import Concede, OfferDice
from rules.tumult.regions import Bonus, known_bonus
from rules.tumult.state import DOWNTIME, Battle, Side

# These change nothing in a battle or its rewards, or stand in the sum already.
_NOT_ON_CARDS = (Bonus.BREADBASKET, Bonus.MUSTERFIELDS, Bonus.MOUNTAIN_FASTNESS)
_IF_UNPLAYED = {
    "dice": "If nobody reports, dice settle it.",
    "defender": "If nobody reports, it is a draw.",
    "wait": "The turn waits until it is reported.",
}


def card(brief: Brief, battle: Battle, turn: int) -> Post:
    place = brief.board[battle.location]
    holder = f"held by {brief.flag(battle.owner)}" if battle.owner else "that nobody holds"
    embed = Embed(
        title=f"Battle of {plain(battle.location)}",
        text=lines(
            f"Turn {turn} · a {place.type} {holder}",
            shared.standing(brief, battle, if_unplayed(brief)),
            meetings.line(battle),
        ),
        sections=tuple(_side(brief, battle, side) for side in battle.sides),
        colour=shared.colour(battle),
    )
    post = Post(embed=embed, card=shared.key(battle, turn))
    if battle.result:
        return post
    buttons = (*shared.buttons(brief, battle), *meetings.accept_button(brief, battle))
    if any(not brief.seats[side].players for side in battle.contenders):
        # The computer cannot come to the table, so dice are the usual way.
        buttons = (
            controls.play(brief, "Settle by dice", OfferDice(location=battle.location), "primary"),
            *buttons,
        )
    return post.but(menus=(_menu(brief, battle),), buttons=buttons)


def posted(brief: Brief, battle: Battle, turn: int) -> list[Post]:
    players = tuple(player for faction in battle.factions for player in brief.seats[faction].players)
    sides = (
        f"{brief.flag(s.faction)} ({brief.players(s.faction)}) {s.size.points} points" for s in battle.sides
    )
    summary = lines(" v ".join(sides), shared.standing(brief, battle, if_unplayed(brief)))
    return shared.with_thread(card(brief, battle, turn), battle, turn, summary, players)


def aftermath_button(brief: Brief, battle: Battle) -> Button:
    turn = brief.view.turn - (brief.phase == DOWNTIME)
    return controls.button("Losses and story", TumultVerb.AFTERMATH, brief.id, turn, battle.location)


def if_unplayed(brief: Brief) -> str:
    return _IF_UNPLAYED[facts.settings(brief).unplayed]


def _side(brief: Brief, battle: Battle, side: Side) -> Section:
    role = "defend" if side.faction == battle.owner else "attack"
    bonuses = (
        f"✧ {facts.bonus(region)}"
        for region in side.regions
        if region.bonus and known_bonus(region.bonus) not in _NOT_ON_CARDS
    )
    return Section(
        name=f"{brief.emblem(side.faction)} {plain(side.faction)} {role} with {side.size.points} points",
        text=lines(
            facts.working(side.size), *bonuses, *_commander(brief, battle, side), _stance(battle, side)
        ),
    )


def _commander(brief: Brief, battle: Battle, side: Side) -> Iterator[str]:
    if side.armies:
        yield f"**Armies:** {names(side.armies)}."
    if side.edge:
        yield f"✧ Defending with {bold(side.edge)}: {facts.EDGES[side.edge]}"
    if side.hero.name:
        yield f"Led by {bold(side.hero.name)}."
    yield from (f"✧ {heroes.trait_line(trait)}" for trait in side.hero.traits)
    if not brief.seats[side.faction].players and not battle.result:
        yield "The computer commands them: have a stand-in play this army, or agree to dice."


def _stance(battle: Battle, side: Side) -> str:
    points = sum(unit.points for unit in side.army)
    sealed = "Their list is sealed." if side.mustered else None
    return lines(
        f"**Army ({points}):** {roster.army(side.army)}." if side.army else sealed,
        "They have conceded." if side.conceded else None,
        "They would settle by dice." if side.wants_dice and not battle.result else None,
    )


def _menu(brief: Brief, battle: Battle) -> Menu:
    place, here = battle.location, (brief.id, brief.view.phase_number, battle.location)
    choices = (
        (
            "Muster my army",
            controls.control(TumultVerb.MUSTER, *here),
            "Check a list against your limit, and seal it",
        ),
        ("Losses and story", aftermath_button(brief, battle).id, "What the battle cost you, and how it went"),
        ("Settle by dice", controls.play_id(brief, OfferDice(location=place)), "If every side agrees"),
        ("Concede", controls.play_id(brief, Concede(location=place)), "Give up this battle"),
    )
    options = tuple(Option(label=label, id=choice, description=about) for label, choice, about in choices)
    return Menu(
        placeholder="Muster, agree a time, or more…",
        options=(options[0], meetings.option(brief, battle), *options[1:]),
    )
