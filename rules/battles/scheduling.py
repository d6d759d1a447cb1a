"""Finding a time to play, for people who are far apart, and taking back an offer of dice."""

from dataclasses import dataclass
from typing import Self

from rules.battles import legacy
from rules.battles.battle_action import BattleAction, BattleT, HasConceded
from rules.battles.state import Battle, Meeting
from rules.core.ruleset import AnyGame
from rules.core.values import Refusal


@dataclass(frozen=True)
class TimeChanged(Refusal):
    pass


@dataclass(frozen=True)
class NoDiceOffered(Refusal):
    location: str


class Arrangement(BattleAction[BattleT]):
    """What any side that is still in a battle may do."""

    @classmethod
    def candidates(cls, game: AnyGame, faction: str) -> list[Self]:
        return [cls(location=battle.location) for battle in game.state.battles]

    def _check(self, game: AnyGame, battle: BattleT, faction: str) -> Self | Refusal:
        return self if faction in battle.contenders else HasConceded(battle.location)


class ProposeTime(Arrangement[Battle]):
    """`at` is in seconds since 1970. The rules only pass it on."""

    kind = "propose"
    asks_the_others = True
    open_to_stand_ins = True
    at: int = 0

    @classmethod
    def candidates(cls, game: AnyGame, faction: str) -> list[Self]:
        return []

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        others = battle.meeting.accepted if battle.meeting and battle.meeting.at == self.at else ()
        after = battle.but(meeting=Meeting(at=self.at, accepted=tuple(sorted({*others, faction}))))
        is_newly_agreed = after.agreed_time not in (None, battle.agreed_time)
        if is_newly_agreed and not legacy.two_sides_settle_a_battle(game.state):
            return after.without_dice_offers(*after.offering_dice)
        return after


class AcceptTime(ProposeTime):
    kind = "accept"

    @classmethod
    def candidates(cls, game: AnyGame, faction: str) -> list[Self]:
        proposed = (
            battle
            for battle in game.state.battles
            if battle.meeting and faction not in battle.meeting.accepted
        )
        return [cls(location=battle.location, at=battle.meeting.at) for battle in proposed if battle.meeting]

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        return (
            super()._check(game, battle, faction)
            if battle.meeting and battle.meeting.at == self.at
            else TimeChanged()
        )


class WithdrawDice(Arrangement[Battle]):
    kind = "no-dice"
    open_to_stand_ins = True
    on_demand = True

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        return self if faction in battle.offering_dice else NoDiceOffered(battle.location)

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        return battle.without_dice_offers(faction)
