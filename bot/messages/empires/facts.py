"""What several of the messages of Mighty Empires share. Those that say so give plain text."""

from enum import StrEnum
from typing import TypeVar, cast

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.post import Button
from bot.messages.words import lines, plain
from rules import play
from rules.empires import characters, lands, neutrals
from rules.empires.economy import Sums, total
from rules.empires.forces import BEAST, Battle
from rules.empires.sight import Sight
from rules.empires.state import EMPTY, Character, EmpiresGame, EmpiresState, Kingdom, Turn
from rules.ruleset import Action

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


def sight(brief: Brief) -> Sight:
    seen: Sight = brief.view.sight
    return seen


def game(brief: Brief) -> EmpiresGame:
    return sight(brief).known


def state(brief: Brief) -> EmpiresState:
    return game(brief).state


def me(brief: Brief) -> str:
    return str(brief.view.faction)


def kingdom(brief: Brief) -> Kingdom:
    return state(brief).kingdoms[me(brief)]


def legal(brief: Brief, kind: type[_A]) -> list[_A]:
    """The rules are asked of what the reader knows, so a menu cannot give a secret away."""
    return cast(list[_A], list(play.choices(game(brief), me(brief), kind)))


def turn(brief: Brief, number: int) -> Turn:
    known = state(brief)
    return known.last_turn if known.last_turn and known.last_turn.number == number else known.this_turn


def battle(brief: Brief, location: str) -> Battle:
    """The action that asks may have closed its round, or the turn."""
    known = state(brief)
    recent = (*known.battles, *known.this_turn.battles, *(known.last_turn.battles if known.last_turn else ()))
    return next(battle for battle in recent if battle.location == location)


def does(side: str, verb: str) -> str:
    """Kingdoms and neutrals `attack`, but the Beast `attacks`."""
    return f"{verb}s" if side == BEAST else verb


def heading(brief: Brief) -> str:
    return f"### {plain(brief.name)} · {brief.heading}"


def page_id(brief: Brief, page: str, *details: str) -> str:
    return controls.control(EmpiresVerb.PAGE, brief.id, page, *details)


def page_button(brief: Brief, label: str, page: str, *details: str) -> Button:
    return Button(label=label, id=page_id(brief, page, *details))


def standings(brief: Brief) -> str:
    def row(name: str, effective: float, hexes: int, power: int) -> str:
        held = f"{hexes} {'hex' if hexes == 1 else 'hexes'}, {power} power unspent"
        return f"{brief.flag(name)} · " + (
            f"**{effective:g}** effective power ({held})" if hexes else "eliminated"
        )

    pacts = (
        f"{plain(pact.kingdoms[0])} "
        f"{'are vassals of' if pact.kind == 'vassalage' else f'have their {pact.kind} with'} "
        f"{plain(pact.kingdoms[1])}."
        for pact in state(brief).pacts
    )
    return lines(
        *(row(s.faction, s.effective_power, s.hexes, s.power) for s in sight(brief).standings), *pacts
    )


def sums(parts: Sums) -> str:
    """In plain text, such as `1000 (1250 from hexes, -250 for edicts)`."""
    terms = [f"{amount} {'for' if amount < 0 else 'from'} {why}" for why, amount in parts if amount]
    return f"{total(parts)} ({', '.join(terms)})" if terms[1:] else "".join(terms) or "nothing"


def about_hex(brief: Brief, hex: str) -> str:
    """In plain text."""
    known, land = state(brief), state(brief).lands[hex]
    points = neutrals.strength(known, hex)
    parts = [
        lands.ground(brief.board, hex),
        "unexplored" if not land.explored else land.feature if land.feature != EMPTY else "",
        FORTRESSES[land.fortress],
        land.owner if land.owner != brief.view.faction else "",
        f"{points} points of {land.defenders.race}" if points and land.defenders else "",
        "undefended" if land.explored and not land.owner and not points else "",
        *(f"the Beast, {beast.points} points" for beast in known.beasts if beast.hex == hex),
    ]
    return " · ".join(filter(None, parts))


def about_character(character: Character) -> str:
    """In plain text."""
    rank = "Grand Marshall" if character.marshal else "Lord" if character.lord else "hero"
    rank = (
        f"the wizard of {character.tower}"
        if character.tower
        else f"{rank}, a wizard"
        if character.wizard
        else rank
    )
    marks = characters.marks(character)
    experience = f", {character.experience} experience" if character.experience else ""
    return f"{character.name} ({rank}{experience})" + (f": {', '.join(marks)}" if marks else "")
