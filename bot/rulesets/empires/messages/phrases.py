"""Lookups in the reader's view, and wording that several of the messages of Mighty Empires share."""

from enum import StrEnum
from typing import TypeVar, cast

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import escape, lines
from bot.messages.post import Button
from rules.core import play
from rules.core.ruleset import ENDED, Action
from rules.empires.battles.state import BEAST, Battle
from rules.empires.kingdom import characters
from rules.empires.kingdom.economy import Breakdown, total
from rules.empires.rulebook_tables import LANDMARKS
from rules.empires.state import EMPTY, Character, EmpiresGame, EmpiresState, Kingdom, Land, Turn
from rules.empires.territory import connections, neutrals
from rules.empires.visibility import EmpiresSight
from rules.maps.hex_map import HexBoard

_A = TypeVar("_A", bound=Action)

FORTRESSES = ("", "fortress", "mighty fortress")


class EmpiresVerb(StrEnum):
    PAGE = "k"
    LIST = "klist"
    SIZE = "ksize"
    CHARACTER = "kcharacter"
    RACE = "krace"
    BID = "kbid"
    ACCOUNT = "kaccount"


def sight(context: MessageContext) -> EmpiresSight:
    return context.view.sight_as(EmpiresSight)


def game(context: MessageContext) -> EmpiresGame:
    return sight(context).known


def state(context: MessageContext) -> EmpiresState:
    return game(context).state


def me(context: MessageContext) -> str:
    return str(context.view.faction)


def kingdom(context: MessageContext) -> Kingdom:
    return state(context).kingdoms[me(context)]


def legal_actions(context: MessageContext, kind: type[_A]) -> list[_A]:
    """The choices are worked out from the reader's view alone, so a menu cannot give a secret away."""
    return cast(list[_A], list(play.choices(game(context), me(context), kind)))


def turn(context: MessageContext, number: int) -> Turn:
    known = state(context)
    return known.last_turn if known.last_turn and known.last_turn.number == number else known.this_turn


def battle(context: MessageContext, location: str) -> Battle:
    """It also looks among finished battles, since the latest action may have closed the round or the turn."""
    known = state(context)
    recent = (*known.battles, *known.this_turn.battles, *(known.last_turn.battles if known.last_turn else ()))
    return next(battle for battle in recent if battle.location == location)


def conjugate(side: str, verb: str) -> str:
    """Kingdoms and neutrals `attack`, but the Beast `attacks`."""
    return f"{verb}s" if side == BEAST else verb


def heading(context: MessageContext) -> str:
    return f"### {escape(context.name)} · {context.heading}"


def page_id(context: MessageContext, page: str, *details: str) -> str:
    return components.custom_id(EmpiresVerb.PAGE, context.id, page, *details)


def page_button(context: MessageContext, label: str, page: str, *details: str) -> Button:
    return Button(label=label, id=page_id(context, page, *details))


def standings(context: MessageContext) -> str:
    def row(name: str, effective: float, hexes: int, power: int) -> str:
        held = f"{hexes} {'hex' if hexes == 1 else 'hexes'}, {power} power unspent"
        return f"{context.flag(name)} · " + (
            f"**{effective:g}** effective power ({held})" if hexes else "eliminated"
        )

    pacts = (
        f"{escape(pact.kingdoms[0])} "
        f"{'are vassals of' if pact.kind == 'vassalage' else f'have their {pact.kind} with'} "
        f"{escape(pact.kingdoms[1])}."
        for pact in state(context).pacts
    )
    return lines(
        *(row(s.faction, s.effective_power, s.hexes, s.power) for s in sight(context).standings),
        *pacts,
        "-# Power that was paid to rebels counts as unspent until the end."
        if context.view.turn >= 3 and context.phase != ENDED
        else None,
    )


def breakdown(parts: Breakdown) -> str:
    """In plain text, such as `1000 (1250 from hexes, -250 for edicts)`."""
    terms = [f"{amount} {'for' if amount < 0 else 'from'} {why}" for why, amount in parts if amount]
    if len(terms) > 1:
        return f"{total(parts)} ({', '.join(terms)})"
    return terms[0] if terms else "nothing"


def about_hex(context: MessageContext, hex: str) -> str:
    """In plain text."""
    known, land = state(context), state(context).lands[hex]
    points = neutrals.strength(known, hex)
    feature = "" if land.feature == EMPTY else land.feature
    parts = [
        connections.ground(context.board_as(HexBoard), hex),
        feature if land.explored else "unexplored",
        FORTRESSES[land.fortress],
        land.owner if land.owner != context.view.faction else "",
        f"{points} points of {land.defenders.race}" if points and land.defenders else "",
        "undefended" if land.explored and not land.owner and not points else "",
        *(f"the Beast, {beast.points} points" for beast in known.beasts if beast.hex == hex),
    ]
    return " · ".join(filter(None, parts))


def landmark_effect(land: Land) -> str:
    return LANDMARKS[land.landmark]["text"] + (f" Its lore is that of {land.lore}." if land.lore else "")


def about_character(character: Character) -> str:
    """In plain text."""
    if character.marshal:
        rank = "Grand Marshall"
    elif character.lord:
        rank = "Lord"
    else:
        rank = "hero"
    if character.tower:
        rank = f"the wizard of {character.tower}"
    elif character.wizard:
        rank += ", a wizard"
    marks = characters.advances_and_injuries(character)
    experience = f", {character.experience} experience" if character.experience else ""
    return f"{character.name} ({rank}{experience})" + (f": {', '.join(marks)}" if marks else "")
