"""The bonus of an army that was ordered to defend, which its player picks once the attack is known."""

from dataclasses import dataclass
from typing import Self

from rules.battles.battle_action import BattleAction
from rules.core import names
from rules.core.values import Refusal
from rules.tumult.state import Battle, TumultGame

DEFAULT_BONUS = "Favourable Ground"
BONUSES = (DEFAULT_BONUS, "Prepared Ambuscade", "Ready for the Assault")


@dataclass(frozen=True)
class NotDefending(Refusal):
    location: str


class PickBonus(BattleAction[Battle]):
    kind = "bonus"
    bonus: str

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return [
            cls(location=battle.location, bonus=bonus) for battle in game.state.battles for bonus in BONUSES
        ]

    def _check(self, game: TumultGame, battle: Battle, faction: str) -> Self | Refusal:
        if not battle.side(faction).edge:
            return NotDefending(battle.location)
        bonus = names.find("Defend bonus", self.bonus, BONUSES)
        return bonus if isinstance(bonus, Refusal) else self.but(bonus=bonus)

    def _change(self, game: TumultGame, battle: Battle, faction: str) -> Battle:
        return battle.with_side(faction, edge=self.bonus)
