"""Arranging a battle between people who are far apart: a time to play, conceding, or agreeing to dice."""

from dataclasses import dataclass
from typing import Self

from rules.tumult import battles, muster
from rules.tumult.at_battle import AtBattle, HasConceded
from rules.tumult.state import DRAW, Battle, Meeting, Result, TumultGame
from rules.values import Refusal


@dataclass(frozen=True)
class TimeChanged(Refusal):
    pass


class _Arrangement(AtBattle):
    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return [cls(location=battle.location) for battle in game.state.battles]

    def _check(self, game: TumultGame, battle: Battle, faction: str) -> Self | Refusal:
        return self if faction in battle.contenders else HasConceded(battle.location)


class ProposeTime(_Arrangement):
    """`at` is in seconds since 1970. The rules only pass it on."""

    kind = "propose"
    asks_the_others = True
    at: int = 0

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return []

    def _change(self, game: TumultGame, battle: Battle, faction: str) -> Battle:
        others = battle.meeting.accepted if battle.meeting and battle.meeting.at == self.at else ()
        return battle.but(meeting=Meeting(at=self.at, accepted=tuple(sorted({*others, faction}))))


class AcceptTime(ProposeTime):
    kind = "accept"

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        proposed = (
            battle
            for battle in game.state.battles
            if battle.meeting and faction not in battle.meeting.accepted
        )
        return [cls(location=battle.location, at=battle.meeting.at) for battle in proposed if battle.meeting]

    def _check(self, game: TumultGame, battle: Battle, faction: str) -> Self | Refusal:
        return (
            super()._check(game, battle, faction)
            if battle.meeting and battle.meeting.at == self.at
            else TimeChanged()
        )


class OfferDice(_Arrangement):
    """The dice are rolled once every side has offered."""

    kind = "dice"
    asks_the_others = True

    def _change(self, game: TumultGame, battle: Battle, faction: str) -> Battle:
        return _settled_if_agreed(game, battle.with_side(faction, wants_dice=True))


class Concede(_Arrangement):
    """The side cannot win. It still took part, and the others fight on if there are two or more."""

    kind = "concede"

    def _change(self, game: TumultGame, battle: Battle, faction: str) -> Battle:
        battle = battle.with_side(faction, conceded=True)
        standing = (*battle.contenders, DRAW)
        reports = {
            side: winner for side, winner in battle.reports.items() if side != faction and winner in standing
        }
        objectors = tuple(side for side in battle.objectors if side != faction and reports)
        battle = battle.but(reports=reports, objectors=objectors)
        if len(battle.contenders) == 1:
            return battle.but(result=Result(winner=battle.contenders[0], by="concession"))
        return _settled_if_agreed(game, muster.reveal(game, battle)).settled_if_reports_agree()


def _settled_if_agreed(game: TumultGame, battle: Battle) -> Battle:
    agreed = all(battle.side(faction).wants_dice for faction in battle.contenders)
    return battle.but(result=battles.by_dice(game, battle)) if agreed else battle
