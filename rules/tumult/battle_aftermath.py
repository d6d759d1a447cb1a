"""What a side records after a battle: its losses, whether its hero was slain, and its story."""

from dataclasses import dataclass, replace
from typing import Self

from rules.battles.battle_action import BattleAction
from rules.battles.state import BATTLES
from rules.core.ruleset import Step, WrongPhase
from rules.core.values import PublicEvent, Refusal
from rules.tumult import heroes
from rules.tumult.roster import RostersOff, find_unit
from rules.tumult.state import DOWNTIME, Battle, Injury, Side, TumultGame


@dataclass(frozen=True)
class TooManyLosses(Refusal):
    unit: str
    strength: int


@dataclass(frozen=True)
class NotAtTheBattle(Refusal):
    unit: str
    army: str


@dataclass(frozen=True)
class AlreadyApplied(Refusal):
    """Resolution has applied what was recorded, so it can be added to but not changed."""


@dataclass(frozen=True)
class LateAftermath(PublicEvent):
    """What a side added after its battle's turn was announced."""

    location: str
    before: Side
    side: Side
    injury: Injury | None


class Aftermath(BattleAction[Battle]):
    """A field that is None is left as it is.

    The last confirmation resolves a turn at once, so this may still be sent in the Downtime that follows.
    """

    kind = "aftermath"
    # Each a unit and the points that it lost, or None for all that it had.
    losses: tuple[tuple[str, int | None], ...] | None = None
    slain: bool | None = None
    story: str | None = None
    # The key of a stored picture.
    photo: str | None = None

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return [
            cls(location=battle.location) for battle in _recent_battles(game) if faction in battle.factions
        ]

    def battle(self, game: TumultGame, faction: str) -> Battle | Refusal:
        if game.state.phase != BATTLES and not game.state.between_turns:
            return WrongPhase(game.state.phase, (BATTLES, DOWNTIME))
        return self._among(_recent_battles(game), game, faction)

    def _check(self, game: TumultGame, battle: Battle, faction: str) -> Self | Refusal:
        if self.losses and not game.state.settings.has_rosters:
            return RostersOff()
        losses = self._losses(game, faction)
        if isinstance(losses, Refusal):
            return losses
        changes_losses = self.losses is not None and battle.location in game.state.factions[faction].losses
        revives = self.slain is False and battle.side(faction).slain
        return AlreadyApplied() if game.state.between_turns and (changes_losses or revives) else self

    def apply(self, game: TumultGame, faction: str) -> Step:
        holdings, late = game.state.factions[faction], game.state.between_turns
        if self.losses is not None:
            losses = self._losses(game, faction)
            assert isinstance(losses, dict)
            recorded = sorted((holdings.losses | {self.location: losses}).items())
            holdings = holdings.but(losses={location: lost for location, lost in recorded if lost})
            if late:
                holdings = holdings.with_losses(losses)
        game = replace(game, state=game.state.with_holdings(faction, holdings))
        return self._apply_late(game, faction) if late else super().apply(game, faction)

    def _change(self, game: TumultGame, battle: Battle, faction: str) -> Battle:
        return battle.with_side(
            faction, **self.model_dump(include={"slain", "story", "photo"}, exclude_none=True)
        )

    def _apply_late(self, game: TumultGame, faction: str) -> Step:
        state, report, holdings = game.state, game.state.last_turn, game.state.factions[faction]
        assert report
        before = next(battle for battle in report.battles if battle.location == self.location)
        after = self._change(game, before, faction)
        if after == before:
            return Step(state)
        injury = None
        if after.side(faction).slain and not before.side(faction).slain:
            injury = heroes.roll_injury(game, report.turn, self.location, faction, holdings.hero)
            report = report.but(injuries=(*report.injuries, injury))
            if injury.trait:
                holdings = holdings.but(hero=holdings.hero.gain(injury.trait))
        report = report.but(battles=tuple(after if battle is before else battle for battle in report.battles))
        event = LateAftermath(self.location, before.side(faction), after.side(faction), injury)
        return Step(state.with_holdings(faction, holdings).but(last_turn=report), (event,))

    def _losses(self, game: TumultGame, faction: str) -> dict[int, int] | Refusal:
        side = next(battle for battle in _recent_battles(game) if battle.location == self.location).side(
            faction
        )
        losses: dict[int, int] = {}
        for typed, points in self.losses or ():
            unit = find_unit(game.state.factions[faction], typed)
            if isinstance(unit, Refusal):
                return unit
            if not side.has(unit):
                return NotAtTheBattle(typed, unit.army)
            losses[unit.id] = losses.get(unit.id, 0) + (unit.strength if points is None else points)
            if not 0 <= losses[unit.id] <= unit.strength:
                return TooManyLosses(typed, unit.strength)
        return {unit_id: points for unit_id, points in sorted(losses.items()) if points}


def _recent_battles(game: TumultGame) -> tuple[Battle, ...]:
    state = game.state
    return state.last_turn.battles if state.between_turns and state.last_turn else state.battles
