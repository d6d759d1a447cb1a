"""Battles that the dice settle (Appendix D)."""

from rules.battles.state import DRAW, Result
from rules.empires.battles.state import Battle, Side
from rules.empires.kingdom.economy import LARGEST
from rules.empires.rulebook_tables import OUTCOME, STRATEGY, STRENGTH
from rules.empires.turn_context import TurnContext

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
    if cell != "LC":
        return int(cell)
    return _OVERWHELMING if attacker > defender else -_OVERWHELMING


def strategies(battle: Battle, side: Side) -> tuple[str, ...]:
    return ATTACKS if side.name == battle.sides[0].name else DEFENCES


def chosen_strategy(context: TurnContext, battle: Battle, side: Side) -> str | None:
    """Of two kingdoms on one side, the first that has a strategy speaks for both."""
    said = (context.state.strategies.get(name, {}).get(battle.location) for name in side.kingdoms)
    return next(filter(None, said), None)


def _strategy_bonus(context: TurnContext, side: Side) -> int:
    has_bonus = any(
        context.state.kingdoms[name].has_bonus("strategy", context.turn) for name in side.kingdoms
    )
    return 1 if has_bonus else 0


def settle(context: TurnContext, battle: Battle) -> Battle:
    attacker, defender = battle.sides
    attack, defence = (
        chosen_strategy(context, battle, side)
        or context.pick(strategies(battle, side), "strategy", battle.location, side.name)
        for side in battle.sides
    )
    attackers_bonus, defenders_bonus = (_strategy_bonus(context, side) for side in battle.sides)
    modifiers = [
        ("sizes", strength_modifier(attacker.points, defender.points)),
        ("strategies", STRATEGY[defence].number(attack)),
        ("special mercenaries", attackers_bonus - defenders_bonus),
    ]
    throw = context.throw(2, 6, "battle", battle.location, modifiers=modifiers)
    margin = OUTCOME[throw.total].number("attacker")
    if margin > 0:
        winner = attacker.name
    elif margin < 0:
        winner = defender.name
    else:
        winner = DRAW
    return battle.but(result=Result(winner=winner, by="dice"), throw=throw, strategies=(attack, defence))
