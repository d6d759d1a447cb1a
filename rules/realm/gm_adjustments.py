"""`/gm adjust` in the realm: giving a tile to an empire, or to nobody."""

from dataclasses import dataclass, replace
from typing import Self

from rules.core import names
from rules.core.ruleset import NEUTRAL, Action, Step, WrongPhase
from rules.core.values import PublicEvent, Refusal
from rules.realm import orders, spoils
from rules.realm.state import ORDERS, RealmGame


@dataclass(frozen=True)
class FixedTile(Refusal):
    """No tile was named, or one that the GM cannot hand over."""


@dataclass(frozen=True)
class Adjusted(PublicEvent):
    adjustment: "Adjust"


class Adjust(Action):
    """An order that the new map rules out stays sealed, so nobody can tell, and is then left to the dice."""

    kind = "adjust"
    by_gm = True
    faction: str
    reason: str
    location: str = ""

    def favours(self, game: RealmGame, faction: str) -> bool:
        return faction == self.faction

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        state = game.state
        if state.phase != ORDERS:
            return WrongPhase(state.phase, (ORDERS,))
        empire = names.find("empire", self.faction, [*state.playing, NEUTRAL])
        tile = game.board.find(self.location)
        if isinstance(empire, Refusal):
            return empire
        if isinstance(tile, Refusal):
            return tile if self.location else FixedTile()
        if tile not in game.board.land or any(other.capital == tile for other in state.empires.values()):
            return FixedTile()
        return self.but(faction=empire, location=tile)

    def apply(self, game: RealmGame, faction: str) -> Step:
        state = spoils.hand_over(game.state, self.location, None if self.faction == NEUTRAL else self.faction)
        game = replace(game, state=state)
        assaults = tuple(
            name for name in state.assaults if orders.borders_capital(game, name, state.orders[name])
        )
        return Step(state.but(assaults=assaults), (Adjusted(self),))
