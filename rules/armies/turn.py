"""The sequence of a turn with armies. Downtime and Battles are Tumult's."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from rules.armies import legacy, movement, retreats
from rules.armies.state import RETREATS, ArmiesGame, ArmiesState, Army, ArmyOutcome, Plan
from rules.armies.visibility import ArmiesSight, sight
from rules.core.ruleset import Step, Waiting
from rules.core.values import Event, PublicEvent
from rules.tumult import resolution
from rules.tumult import turn as tumult
from rules.tumult.state import DOWNTIME, ORDERS, STANDOFF


@dataclass(frozen=True)
class ArmiesMarched(PublicEvent):
    """The reveal. `before` is where the armies stood, and `sight` where their orders took them."""

    turn: int
    before: tuple[Army, ...]
    # Without the units of a split.
    plans: Mapping[str, Mapping[str, Plan]]
    silent: tuple[str, ...]
    sight: ArmiesSight

    @property
    def meetings(self) -> list[str]:
        """Where there will be a battle, whatever comes of the standoffs."""
        contested = {standoff.location for standoff in self.sight.standoffs}
        present = movement.by_location(self.sight.armies).items()
        return [
            place
            for place, armies in present
            if len(movement.factions_of(armies)) > 1 and place not in contested
        ]


@dataclass(frozen=True)
class Retreated(PublicEvent):
    outcomes: tuple[ArmyOutcome, ...]


@dataclass(frozen=True)
class RegimentsDisbanded(PublicEvent):
    regiments: tuple[Army, ...]


def waiting(state: ArmiesState) -> Waiting:
    return Waiting(owing=retreats.owing(state)) if state.phase == RETREATS else tumult.waiting(state)


def close(game: ArmiesGame) -> Step:
    state = game.state
    if state.phase in (DOWNTIME, ORDERS) and (empty := movement.empty_regiments(state)):
        step = close(replace(game, state=movement.disband(state, empty)))
        return Step(step.state, (RegimentsDisbanded(empty), *step.events))
    if state.phase == DOWNTIME:
        return tumult.close_downtime(game)
    if state.phase == ORDERS:
        return _close_orders(game)
    if state.phase == STANDOFF:
        revealed = tumult.StandoffsRevealed(state.turn, state.standoffs)
        return _open_battles_or_resolve(replace(game, state=movement.withdraw(state)), revealed)
    if state.phase == RETREATS:
        after = retreats.retreat(game.board, state)
        chosen = tuple(outcome for outcome in after.fates if outcome.ways_out)
        return Step(resolution.next_turn(game.board, after), (Retreated(chosen),))
    return tumult.close_battles(game, resolve)


def resolve(game: ArmiesGame) -> ArmiesState:
    board = game.board
    present = movement.by_location(game.state.armies)
    unopposed = {
        place: armies[0].faction
        for place, armies in present.items()
        if len(movement.factions_of(armies)) == 1
    }
    state = resolution.apply_results(game, unopposed | resolution.winners(game.state))
    state = retreats.fall_back(board, _noting_rosters(state), game.state)
    if retreats.owing(state) and not resolution.find_victory(board, state):
        return state.enter(RETREATS)
    return resolution.next_turn(board, retreats.retreat(board, state))


def _noting_rosters(state: ArmiesState) -> ArmiesState:
    if legacy.forgets_an_emptied_roster(state) or not state.settings.has_rosters:
        return state
    fought = (name for battle in state.battles for name in battle.factions if state.factions[name].roster)
    return state.but(fought_with_roster=tuple(sorted({*state.fought_with_roster, *fought})))


def _close_orders(game: ArmiesGame) -> Step:
    before = game.state
    marched = replace(game, state=movement.march(game))
    plans = {
        faction: {army: plan.but(units=()) for army, plan in own.items()}
        for faction, own in movement.valid_plans(before).items()
    }
    silent = tuple(name for name in before.playing if name not in before.orders)
    revealed = ArmiesMarched(before.turn, before.armies, plans, silent, sight(marched, None))
    if marched.state.standoffs:
        return Step(marched.state.enter(STANDOFF), (revealed,))
    return _open_battles_or_resolve(marched, revealed)


def _open_battles_or_resolve(game: ArmiesGame, event: Event) -> Step:
    return tumult.open_battles_or_resolve(
        replace(game, state=game.state.but(battles=movement.set_up_battles(game))), event, resolve
    )
