"""Playing any ruleset: making a move, closing what is finished, and showing each audience its view."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from rules.core import common_actions
from rules.core.common_actions import Close, Ready
from rules.core.renaming import renamed
from rules.core.ruleset import ENDED, GM, Action, AnyGame, Ruleset, State, View
from rules.core.values import Event, Refusal, Value
from rules.core.versions import RULES_VERSION

_ValueT = TypeVar("_ValueT", bound=Value)


@dataclass(frozen=True)
class CampaignOver(Refusal):
    pass


@dataclass(frozen=True)
class Eliminated(Refusal):
    faction: str


@dataclass(frozen=True)
class NotInThisRuleset(Refusal):
    ruleset: str


@dataclass(frozen=True)
class OnlyTheGM(Refusal):
    pass


@dataclass(frozen=True)
class Move:
    """An action that was made, with its events and the game after it."""

    faction: str
    action: Action
    game: AnyGame
    events: tuple[Event, ...]
    member: str | None = None


def action_types(ruleset: Ruleset[Any, Any]) -> dict[str, type[Action]]:
    return {action.kind: action for action in ruleset.actions + common_actions.ACTIONS}


def move(game: AnyGame, faction: str, action: Action) -> Move | Refusal:
    if game.state.phase == ENDED:
        return CampaignOver()
    if type(action) not in game.ruleset.actions + common_actions.ACTIONS:
        return NotInThisRuleset(game.ruleset.name)
    if action.by_gm and faction != GM:
        return OnlyTheGM()
    if not action.by_gm and faction not in game.ruleset.playing(game.state):
        return Eliminated(faction)
    checked = _checked(game, faction, action)
    if isinstance(checked, Refusal):
        return checked
    step = checked.apply(_with_first_names(game), faction)
    return Move(faction, checked, replace(game, state=step.state, member=None), step.events, game.member)


def _with_first_names(game: AnyGame) -> AnyGame:
    """A new name must not change a roll, or an undo could roll again."""
    first = tuple((name, former[0]) for name, former in game.state.former_names.items())
    return replace(game, dice=replace(game.dice, first_names=first)) if first else game


def named_as_now(game: AnyGame, past: _ValueT) -> _ValueT:
    """An earlier state, or the action on an earlier button, with the names that the factions have now."""
    former_names = game.state.former_names
    if not former_names:
        return past
    names = {old: name for name, former in former_names.items() for old in former}
    if not isinstance(past, State):
        return renamed(past, names, game.ruleset.other_text)
    state: _ValueT = game.ruleset.renamed(past, names).but(former_names=former_names)
    return state


def _checked(game: AnyGame, faction: str, action: Action) -> Action | Refusal:
    if game.member and (refusal := game.ruleset.forbids(game, faction, action)):
        return refusal
    return action.check(game, faction)


def legal_move(game: AnyGame, faction: str, action: Action) -> Move:
    """A move that the caller knows to be legal."""
    made = move(game, faction, action)
    if isinstance(made, Refusal):
        # The refusal's fields could hold a sealed order, and this text reaches the host's log.
        raise ValueError(f"{type(made).__name__} in turn {game.state.turn}, {game.state.phase}")
    return made


def automatic_moves(
    game: AnyGame, computers: Collection[str] = (), *, alone: bool = True, late: bool = False
) -> Iterator[Move]:
    """Computer players' moves, and the close of each phase that waits for nobody.

    `alone`: computers say Ready even when no person is left playing. Such a game may never end.
    `late`: the open phase is in its second half, so computers make no `first_half_only` action in it.
    """
    late_phase = game.state.phase_number if late else None
    while game.state.phase != ENDED:
        for faction in computers:
            if faction in _unready(game):
                seen = view(game, faction)
                if seen.phase_number == late_phase:
                    seen = replace(seen, choices=tuple(c for c in seen.choices if not c.first_half_only))
                dice = game.dice.apart(seen.turn, "computer", seen.phase, faction)
                for action in game.ruleset.computer(game.board.public(), seen, dice):
                    made = legal_move(game, faction, action)
                    yield made
                    game = made.game
                    if game.state.phase == ENDED:
                        return
        has_people = any(name not in computers for name in game.ruleset.playing(game.state))
        for faction in computers:
            if (alone or has_people) and faction in _unready(game):
                made = legal_move(game, faction, Ready())
                yield made
                game = made.game
        if _unready(game) or game.waiting.held:
            return
        made = legal_move(game, GM, Close())
        yield made
        game = made.game


def reopen(game: AnyGame, previous: State, rules_version: int = RULES_VERSION) -> AnyGame:
    """Undo: the previous phase as it was when it closed, with nobody Ready and the current settings."""
    now, previous = game.state.under(rules_version), named_as_now(game, previous)
    state = game.ruleset.reopen(replace(game, state=now), previous.under(rules_version))
    state = state.but(settings=now.settings, phase_number=now.phase_number + 1, ready=(), reopened=True)
    return replace(game, state=state)


def choices(game: AnyGame, faction: str, only: type[Action] | None = None) -> tuple[Action, ...]:
    """Every legal action of a faction, or of the `GM`, that a menu can offer."""
    if game.state.phase == ENDED or (faction != GM and faction not in game.ruleset.playing(game.state)):
        return ()
    kinds = [kind for kind in action_types(game.ruleset).values() if kind.by_gm == (faction == GM)]
    if only:
        kinds = [kind for kind in kinds if kind is only]
    else:
        kinds = [kind for kind in kinds if not kind.on_demand]
    return tuple(
        action
        for kind in kinds
        for action in kind.candidates(game, faction)
        if not isinstance(_checked(game, faction, action), Refusal)
    )


def view(game: AnyGame, faction: str | None) -> View:
    """What `faction` may know of the state. None is the public; the GM sees no more than that."""
    state, waiting = game.state, game.waiting
    return View(
        faction=faction,
        member=game.member,
        settings=state.settings,
        turn=state.turn,
        phase=state.phase,
        phase_number=state.phase_number,
        factions=game.ruleset.factions(state),
        playing=game.ruleset.playing(state),
        owing=waiting.owing,
        awaited=tuple(name for name in waiting.owing if name not in state.ready),
        ready=state.ready,
        held=waiting.held,
        winners=state.winners,
        choices=choices(game, faction) if faction else (),
        sight=game.ruleset.sight(game, faction),
    )


def _unready(game: AnyGame) -> set[str]:
    waiting = game.waiting
    return {*waiting.owing, *waiting.must_be_ready} - set(game.state.ready)
