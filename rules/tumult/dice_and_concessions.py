"""Settling a battle without playing it: by conceding, or by agreeing to dice."""

from rules.battles import agreement
from rules.battles.scheduling import Arrangement
from rules.battles.state import DRAW, Result
from rules.tumult import battles, muster
from rules.tumult.state import Battle, TumultGame


class OfferDice(Arrangement[Battle]):
    """The dice are rolled once every side has offered."""

    kind = "dice"
    asks_the_others = True
    open_to_stand_ins = True

    def _change(self, game: TumultGame, battle: Battle, faction: str) -> Battle:
        return _settled_if_agreed(game, battle.with_side(faction, wants_dice=True))


class Concede(Arrangement[Battle]):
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
        battle = _settled_if_agreed(game, muster.reveal_lists(game, battle))
        return agreement.settled_if_agreed(game.state, battle)


def _settled_if_agreed(game: TumultGame, battle: Battle) -> Battle:
    agreed = all(battle.side(faction).wants_dice for faction in battle.voices)
    return battle.but(result=battles.by_dice(game, battle)) if agreed else battle
