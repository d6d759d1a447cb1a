"""Battles that the dice settle (Appendix D)."""

from rules.battles.state import DRAW, Result
from rules.empires.battles.state import Battle, Side
from rules.empires.kingdom.economy import LARGEST
from rules.empires.rulebook_tables import OUTCOME, STRATEGY, STRENGTH
from rules.empires.turn_context import Work

ATTACKS = ("direct attack", "surprise attack", "flank attack")
DEFENCES = ("counter attack", "hold", "withdraw")

_COLUMN = 250
_OVERWHELMING = 5


def strength_modifier(attacker: int, defender: int) -> int:
    """For sizes that are not a Lost Cause."""
    scale = max(LARGEST, attacker, defender)
    columns = [
        max(1, (2 * points * LARGEST // scale + _COLUMN) // (2 * _COLUMN)) * _COLUMN
        for points in (attacker, defender)
    ]
    cell = STRENGTH[str(columns[1])][str(columns[0])]
    return int(cell) if cell != "LC" else _OVERWHELMING if attacker > defender else -_OVERWHELMING


def strategies(battle: Battle, side: Side) -> tuple[str, ...]:
    return ATTACKS if side.name == battle.sides[0].name else DEFENCES


def chosen(work: Work, battle: Battle, side: Side) -> str | None:
    """Of two kingdoms on one side, the first that has a strategy speaks for both."""
    said = (work.state.strategies.get(name, {}).get(battle.location) for name in side.kingdoms)
    return next(filter(None, said), None)


def settle(work: Work, battle: Battle) -> Battle:
    attacker, defender = battle.sides
    attack, defence = (
        chosen(work, battle, side)
        or work.pick(strategies(battle, side), "strategy", battle.location, side.name)
        for side in battle.sides
    )
    advised = [
        any(work.state.kingdoms[name].has_bonus("strategy", work.turn) for name in s.kingdoms)
        for s in battle.sides
    ]
    modifiers = [
        ("sizes", strength_modifier(attacker.points, defender.points)),
        ("strategies", STRATEGY[defence].number(attack)),
        ("special mercenaries", advised[0] - advised[1]),
    ]
    throw = work.throw(2, 6, "battle", battle.location, modifiers=modifiers)
    margin = OUTCOME[throw.total].number("attacker")
    winner = attacker.name if margin > 0 else defender.name if margin else DRAW
    return battle.but(result=Result(winner=winner, by="dice"), throw=throw, strategies=(attack, defence))
