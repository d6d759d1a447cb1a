"""The end of a turn, and of the campaign."""

from dataclasses import dataclass

from rules.core.ruleset import ENDED, Step
from rules.core.values import PublicEvent
from rules.realm.state import ORDERS, RealmGame, RealmState, Turn


@dataclass(frozen=True)
class TurnEnded(PublicEvent):
    turn: Turn


def tiles_to_win(land: int) -> int:
    """Half of the tiles that can be owned."""
    return (land + 1) // 2


def early_win(game: RealmGame) -> Step | None:
    """A win that does not wait for the last turn."""
    state = game.state
    conquerors = [
        name for name in state.playing if len(state.tiles(name)) >= tiles_to_win(len(game.board.land))
    ]
    if conquerors:
        return _end(state, "conquest", conquerors)
    return _end(state, "survival", list(state.playing)) if len(state.playing) == 1 else None


def end_turn(game: RealmGame) -> Step:
    state = game.state
    if won := early_win(game):
        return won
    if state.turn >= state.settings.turns:
        most = max(len(state.tiles(name)) for name in state.playing)
        return _end(state, "territory", [name for name in state.playing if len(state.tiles(name)) == most])
    following = state.turn + 1
    absent = {name: turn for name, turn in state.absent.items() if turn == following}
    opened = _close_turn(state).enter(ORDERS, turn=following, absent=absent, this_turn=Turn(number=following))
    return Step(opened, (TurnEnded(state.this_turn),))


def _end(state: RealmState, how: str, winners: list[str]) -> Step:
    return Step(
        _close_turn(state).enter(ENDED, victory=how, winners=tuple(winners)), (TurnEnded(state.this_turn),)
    )


def _close_turn(state: RealmState) -> RealmState:
    return state.but(
        last_turn=state.this_turn,
        orders={},
        assaults=(),
        guests={},
        guest_offers={},
        battles=(),
        spenders=(),
        left=0,
    )
