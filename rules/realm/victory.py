"""The end of a turn, and of the campaign."""

from dataclasses import dataclass

from rules.core.ruleset import ENDED, Step
from rules.core.values import PublicEvent
from rules.realm.state import ORDERS, RealmGame, RealmState, Turn


@dataclass(frozen=True)
class TurnEnded(PublicEvent):
    turn: Turn


def to_conquer(land: int) -> int:
    """Half of the tiles that can be owned."""
    return (land + 1) // 2


def sudden(game: RealmGame) -> Step | None:
    """A win that does not wait for the last turn."""
    state = game.state
    conquerors = [
        name for name in state.playing if len(state.tiles(name)) >= to_conquer(len(game.board.land))
    ]
    if conquerors:
        return _end(state, "conquest", conquerors)
    return _end(state, "survival", list(state.playing)) if len(state.playing) == 1 else None


def end_turn(game: RealmGame) -> Step:
    state = game.state
    if won := sudden(game):
        return won
    if state.turn >= state.settings.turns:
        most = max(len(state.tiles(name)) for name in state.playing)
        return _end(state, "territory", [name for name in state.playing if len(state.tiles(name)) == most])
    following = state.turn + 1
    absent = {name: turn for name, turn in state.absent.items() if turn == following}
    opened = _filed(state).enter(ORDERS, turn=following, absent=absent, this_turn=Turn(number=following))
    return Step(opened, (TurnEnded(state.this_turn),))


def _end(state: RealmState, how: str, winners: list[str]) -> Step:
    return Step(
        _filed(state).enter(ENDED, victory=how, winners=tuple(winners)), (TurnEnded(state.this_turn),)
    )


def _filed(state: RealmState) -> RealmState:
    return state.but(
        last_turn=state.this_turn, orders={}, assaults=(), guests={}, battles=(), spenders=(), left=0
    )
