"""Keeping a battle's claims in step with what its sides have told."""

from typing import TypeVar

from rules.battles import legacy
from rules.battles.state import Battle, Claim
from rules.core.ruleset import State

_B = TypeVar("_B", bound=Battle)


def brought_up_to_date(state: State, battle: _B) -> _B:
    """A new or larger claim is put to the other side. A dispute outlasts any change but a withdrawal."""
    if legacy.two_sides_settle_a_battle(state):
        return battle
    earlier = {(claim.by, claim.topic): claim for claim in battle.claims}
    claims = []
    for told in battle.asserted():
        old = earlier.get((told.by, told.topic))
        if old and told.amount == old.amount:
            claim = old
        elif old and told.amount < old.amount and not old.needs_ruling:
            claim = old.but(amount=told.amount, text=told.text)
        else:
            battle, claim = _numbered(battle, told.but(disputers=old.disputers if old else ()))
        disputers = tuple(sorted({*claim.disputers, *told.disputers}))
        awaiting = tuple(side for side in claim.awaiting if side in told.awaiting and side not in disputers)
        claims.append(claim.but(awaiting=awaiting, disputers=disputers))
    return battle if tuple(claims) == battle.claims else battle.but(claims=tuple(claims))


def _numbered(battle: _B, claim: Claim) -> tuple[_B, Claim]:
    battle, is_too_many = battle.restated(claim.by, claim.topic)
    number = battle.claims_made + 1
    return battle.but(claims_made=number), claim.but(number=number, referred=is_too_many)


def confirmed(battle: _B, claim: Claim, *sides: str) -> _B:
    for side in sides:
        battle = battle.with_claim_accepted(claim, side)
    answered = claim.but(
        awaiting=tuple(side for side in claim.awaiting if side not in sides),
        disputers=tuple(side for side in claim.disputers if side not in sides),
    )
    return replaced(battle, answered)


def replaced(battle: _B, claim: Claim) -> _B:
    return battle.but(claims=tuple(claim if old.number == claim.number else old for old in battle.claims))
