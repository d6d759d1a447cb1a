"""Whom the Battles phase waits for, and what becomes of the battles that are open when time runs out."""

from collections.abc import Callable, Collection, Iterable, Sequence

from rules.battles.battle_action import BattleChanged, BattleT
from rules.battles.reports import BattlesOpen
from rules.battles.state import Battle, Result
from rules.core.ruleset import Waiting


def waiting(
    battles: Sequence[Battle],
    factions: Iterable[str],
    *,
    also: Collection[str] = (),
    holds_unplayed: bool = False,
) -> Waiting:
    """`also` are awaited although they owe no report."""
    awaited = {*also, *(side for battle in battles for side in battle.silent)}
    disputed = tuple(battle.location for battle in battles if battle.disputed)
    unplayed = tuple(b.location for b in battles if holds_unplayed and not b.result and not b.reports)
    return Waiting(
        owing=tuple(name for name in factions if name in awaited),
        held=BattlesOpen(disputed, unplayed) if disputed or unplayed else None,
    )


def settle(
    turn: int, battles: Sequence[BattleT], unreported: Callable[[BattleT], BattleT]
) -> tuple[tuple[BattleT, ...], tuple[BattleChanged[BattleT], ...]]:
    """A lone report stands, a dispute waits for the GM, and `unreported` decides the rest."""

    def settled(battle: BattleT) -> BattleT:
        if battle.claim:
            return battle.but(result=Result(winner=battle.claim, by="lone report"))
        return battle if battle.result or battle.disputed else unreported(battle)

    after = tuple(map(settled, battles))
    pairs = zip(battles, after, strict=True)
    return after, tuple(BattleChanged(turn, old, new) for old, new in pairs if old != new)
