"""How a computer player gets a battle settled, since it cannot come to the table."""

from collections.abc import Iterator

from rules.battles.claim_answers import ConfirmClaim
from rules.battles.reports import Abstain
from rules.battles.scheduling import AcceptTime
from rules.battles.state import Battle
from rules.core.ruleset import Action


def settles(battle: Battle, me: str, offer_of_dice: Action) -> Iterator[Action]:
    """It will play at any time or roll, and has no word on a game. With a stand-in it leaves all to them."""
    if me not in battle.contenders or me in battle.stand_ins:
        return
    for claim in battle.claims:
        if me in claim.awaiting:
            yield ConfirmClaim(location=battle.location, number=claim.number)
    if battle.result:
        return
    if battle.meeting and me not in battle.meeting.accepted:
        yield AcceptTime(location=battle.location, at=battle.meeting.at)
    if battle.reports and me in battle.voices and me not in battle.reports:
        yield Abstain(location=battle.location)
    elif me in battle.voices and me not in battle.offering_dice:
        yield offer_of_dice
