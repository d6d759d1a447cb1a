"""How a computer player gets a battle settled, since it cannot come to the table."""

from collections.abc import Iterator

from rules.battles.reports import Confirm
from rules.battles.scheduling import AcceptTime
from rules.battles.state import Battle
from rules.core.ruleset import Action


def settles(battle: Battle, me: str, offer_of_dice: Action) -> Iterator[Action]:
    """It will play at any time or roll, and takes a lone rival's word for a game against a stand-in."""
    if battle.result or me not in battle.contenders:
        return
    if battle.meeting and me not in battle.meeting.accepted:
        yield AcceptTime(location=battle.location, at=battle.meeting.at)
    if battle.claim and len(battle.winners) == 2 and me not in battle.reports:
        yield Confirm(location=battle.location, winner=battle.claim)
    elif me not in battle.offering_dice:
        yield offer_of_dice
