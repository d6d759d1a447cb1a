"""Picking an army for a battle. The selection travels in the controls' ids, one bit for each unit."""

from collections.abc import Collection, Mapping

from bot.messages.components import button, custom_id
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, count, lines
from bot.messages.pagination import MOST_OPTIONS
from bot.messages.post import Menu, Option, Post
from bot.rulesets.tumult.messages import phrases, roster
from bot.rulesets.tumult.messages.button_verbs import TumultVerb
from rules.tumult.holdings import Unit
from rules.tumult.muster import available_units, best_selection
from rules.tumult.state import Battle


def own_available_units(context: MessageContext, battle: Battle) -> dict[str, Unit]:
    if not phrases.settings(context).has_rosters:
        return {}
    return available_units(phrases.own_holdings(context), battle.side(str(context.view.faction)))


def to_bitmask(units: Mapping[str, Unit], ids: Collection[int]) -> str:
    return f"{sum(1 << place for place, unit in enumerate(units.values()) if unit.id in ids):x}"


def from_bitmask(units: Mapping[str, Unit], bits: str) -> set[int]:
    """The roster cannot change during the Battles phase, so each unit keeps its place."""
    return {unit.id for place, unit in enumerate(units.values()) if int(bits, 16) >> place & 1}


def picker(context: MessageContext, battle: Battle, ids: Collection[int]) -> Post:
    fielded = own_available_units(context, battle)
    side = battle.side(str(context.view.faction))
    limit = side.size.points
    units = list(fielded.items())
    here = (context.id, context.view.phase_number, battle.location)
    heading = f"### Muster for {bold(battle.location)}: up to {limit} points"
    paste = button("Paste a list", TumultVerb.PASTE, *here)
    if not units:
        if phrases.settings(context).rosters == "required":
            return Post(
                text=lines(heading, "You have no units here, and you field only what you have bought.")
            )
        why = "You have no units here to pick from. " if phrases.settings(context).has_rosters else ""
        text = lines(heading, f"{why}Paste a list, or upload one with `/battle muster`.")
        return Post(text=text, buttons=(paste,))
    points = sum(unit.strength for _, unit in units if unit.id in ids)
    bits = to_bitmask(fielded, ids)
    margin = f"{limit - points} to spare" if points <= limit else f"**{points - limit} too many**"
    menus = tuple(
        Menu(
            id=custom_id(TumultVerb.PICK, *here, bits, start),
            placeholder=f"Tick the units to field ({start + 1} to {min(start + MOST_OPTIONS, len(units))})",
            options=tuple(
                Option(
                    label=f"{label} · {u.strength}", id=str(u.id), description=u.category, chosen=u.id in ids
                )
                for label, u in units[start : start + MOST_OPTIONS]
            ),
        )
        for start in range(0, len(units), MOST_OPTIONS)
    )
    best = to_bitmask(fielded, best_selection([unit for _, unit in units], limit))
    seal = (
        (button("Seal this list", TumultVerb.SEAL, *here, bits, style="success"),)
        if 0 < points <= limit
        else ()
    )
    text = lines(
        heading,
        f"You have ticked {count(len(ids), 'unit')}: **{points} points**, {margin}.",
        f"Levies make up {side.levies} of the limit: paste a list to name them." if side.levies else None,
        "-# Your list stays sealed until every side has mustered. A unit may fight in several battles.",
    )
    return Post(
        text=text, menus=menus, buttons=(*seal, button("Suggest", TumultVerb.PICK, *here, best), paste)
    )


def sealed_receipt(context: MessageContext, battle: Battle) -> Post:
    units = phrases.own_holdings(context).musters[battle.location]
    outcome = (
        "Every side has mustered, so the lists are now on the battle's card."
        if battle.revealed
        else "It stays secret, and yours to change, until every side has mustered."
    )
    points = sum(unit.points for unit in units)
    return Post(
        text=lines(f"Sealed for {bold(battle.location)}: {points} points.", roster.army_list(units), outcome)
    )
