"""Whom the Battles phase waits for, and what becomes of the battles that are open when time runs out."""

from collections.abc import Callable, Collection, Iterable, Sequence

from rules.battles import claims
from rules.battles.battle_action import BattleChanged, BattleT
from rules.battles.reports import BattlesOpen
from rules.battles.state import Battle, Result
from rules.core.ruleset import State, Waiting


def waiting(
    battles: Sequence[Battle],
    factions: Iterable[str],
    *,
    also: Collection[str] = (),
    holds_unplayed: bool = False,
) -> Waiting:
    """`also` are awaited although they owe no report."""
    must_answer: list[str] = []
    for battle in battles:
        must_answer += battle.unanswered_by
        # A stand-in has no Ready to say, and the computer's must not speak for them.
        must_answer += [side for side in battle.silent if side in battle.stand_ins]
    awaited = {*also, *must_answer, *(side for battle in battles for side in battle.silent)}
    disputed = tuple(battle.location for battle in battles if battle.disputed or battle.disputed_claims)
    unplayed = tuple(b.location for b in battles if holds_unplayed and not b.result and not b.reports)
    over_claims = tuple(b.location for b in battles if b.disputed_claims and not b.disputed)
    return Waiting(
        owing=tuple(name for name in factions if name in awaited),
        must_answer=tuple(dict.fromkeys(must_answer)),
        held=BattlesOpen(disputed, unplayed, over_claims) if disputed or unplayed else None,
    )


def settle(
    state: State, battles: Sequence[BattleT], unreported: Callable[[BattleT], BattleT]
) -> tuple[tuple[BattleT, ...], tuple[BattleChanged[BattleT], ...]]:
    """A lone report stands, a dispute waits for the GM, and `unreported` decides the rest."""

    def settled(battle: BattleT) -> BattleT:
        if battle.claim:
            return battle.but(result=Result(winner=battle.claim, by="lone report"))
        if battle.result or battle.disputed:
            return battle
        return claims.brought_up_to_date(state, unreported(battle))

    after = tuple(map(settled, battles))
    pairs = zip(battles, after, strict=True)
    return after, tuple(BattleChanged(state.turn, old, new) for old, new in pairs if old != new)
