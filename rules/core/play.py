"""Playing any ruleset: making a move, closing what is finished, and showing each audience its view."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, TypeVar

from rules.core import common_actions, legacy
from rules.core.common_actions import Close, Ready
from rules.core.dice import Dice
from rules.core.renaming import renamed
from rules.core.ruleset import ENDED, GM, Action, AnyGame, Ruleset, State, Step, View
from rules.core.seals import LASTING, AnswerChanged, Newcomer, Seals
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


@cache
def action_types(ruleset: Ruleset[Any, Any]) -> Mapping[str, type[Action]]:
    return {action.kind: action for action in ruleset.actions + common_actions.ACTIONS}


def move(game: AnyGame, faction: str, action: Action) -> Move | Refusal:
    if game.state.phase == ENDED:
        return CampaignOver()
    if type(action) not in game.ruleset.actions + common_actions.ACTIONS:
        return NotInThisRuleset(game.ruleset.name)
    if action.by_gm and faction != GM:
        return OnlyTheGM()
    is_playing = faction in game.ruleset.playing(game.state)
    if not (action.by_gm or is_playing or action.is_by_stand_in(game, faction)):
        return Eliminated(faction)
    checked = _checked(_as_known_to(game, faction), faction, action)
    if isinstance(checked, Refusal):
        return checked
    rolling = _with_first_names(game)
    step = (
        _seal(rolling, faction, checked, checked.seals) if checked.seals else checked.apply(rolling, faction)
    )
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


def _as_known_to(game: AnyGame, faction: str | None) -> AnyGame:
    """Someone who took a faction over in this phase sees it as if it had sealed nothing."""
    if faction and (hidden := game.state.seals.hidden_from(faction, game.member)):
        return replace(game, state=game.ruleset.without_sealed(game.state, faction, hidden))
    return game


def _seal(game: AnyGame, faction: str, action: Action, answer: str) -> Step:
    """Give a secret answer. A newcomer's replaces the one that they cannot see, and is not added to it."""
    before = game.state
    hidden = before.seals.hidden_from(faction, game.member)
    if hidden and hidden(answer):
        game = replace(game, state=game.ruleset.without_sealed(before, faction, lambda name: name == answer))
    step = action.apply(game, faction)
    state, seals = step.state, before.seals
    if not seals.newcomers and not seals.revealed:
        return step
    is_changed = state.but(ready=before.ready) != before
    seals = seals.with_replaced(faction, answer)
    if not (seals.revealed and is_changed) or faction in seals.changed:
        return Step(state.but(seals=seals), step.events)
    # The others said Ready to the answer that they had seen.
    state = state.but(seals=seals.but(changed=(*seals.changed, faction)))
    others = (name for name in state.ready if name != faction)
    return Step(state.unready(*others), (*step.events, AnswerChanged(faction)))


def _checked(game: AnyGame, faction: str, action: Action) -> Action | Refusal:
    is_for_a_team = game.member and not action.is_by_stand_in(game, faction)
    if is_for_a_team and (refusal := game.ruleset.forbids(game, faction, action)):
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
            if faction in _unready(game, or_asked=True):
                is_late = game.state.phase_number == late_phase
                menus = [
                    kind for kind in game.ruleset.computer_menus if not (is_late and kind.first_half_only)
                ]
                seen = _view(
                    game, faction, tuple(one for kind in menus for one in choices(game, faction, kind))
                )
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
        if _unready(game, or_asked=True) or game.waiting.held:
            return
        made = legal_move(game, GM, Close())
        yield made
        game = made.game


def reopen(
    game: AnyGame, previous: State, rules_version: int = RULES_VERSION, new_dice: Dice | None = None
) -> AnyGame:
    """Undo: the previous phase as it was when it closed, with nobody Ready and the current settings.

    The end made the seed and every secret public. So undoing it takes `new_dice`, and clears what was sealed.
    """
    now, previous = game.state.under(rules_version), named_as_now(game, previous)
    state = game.ruleset.reopen(replace(game, state=now), previous.under(rules_version))
    state = state.but(settings=now.settings, phase_number=now.phase_number + 1, ready=(), reopened=True)
    if legacy.undo_only_reopens(now):
        return replace(game, state=state)
    if now.phase == ENDED:
        if not new_dice or new_dice.fingerprint == game.dice.fingerprint:
            raise ValueError("An undo of the end needs a new seed")
        for faction in game.ruleset.factions(state):
            state = game.ruleset.without_sealed(state, faction, lambda answer: not answer.startswith(LASTING))
        return replace(game, state=state.but(seals=Seals()), dice=new_dice)
    if game.ruleset.keeps_sealed(state.phase):
        return replace(game, state=state.but(seals=now.seals))
    newcomers = tuple(Newcomer(faction=one.faction, member=one.member) for one in now.seals.newcomers)
    return replace(game, state=state.but(seals=Seals(newcomers=newcomers, revealed=True)))


def choices(game: AnyGame, faction: str, only: type[Action] | None = None) -> tuple[Action, ...]:
    """Every legal action of a faction, or of the `GM`, that a menu can offer."""
    is_playing = faction == GM or faction in game.ruleset.playing(game.state)
    if game.state.phase == ENDED or not (is_playing or (only and game.member)):
        return ()
    game = _as_known_to(game, faction)
    return tuple(
        action
        for kind in _menus(game.ruleset, faction == GM, only)
        for action in kind.candidates(game, faction)
        if (is_playing or action.is_by_stand_in(game, faction))
        and not isinstance(_checked(game, faction, action), Refusal)
    )


@cache
def _menus(ruleset: Ruleset[Any, Any], by_gm: bool, only: type[Action] | None) -> tuple[type[Action], ...]:
    kinds = (kind for kind in action_types(ruleset).values() if kind.by_gm == by_gm)
    return tuple(kind for kind in kinds if (kind is only if only else not kind.on_demand))


def view(game: AnyGame, faction: str | None) -> View:
    """What `faction` may know of the state. None is the public; the GM sees no more than that."""
    return _view(game, faction, choices(game, faction) if faction else ())


def _view(game: AnyGame, faction: str | None, offered: tuple[Action, ...]) -> View:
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
        awaited=tuple(
            name for name in waiting.owing if name not in state.ready or name in waiting.must_answer
        ),
        must_answer=waiting.must_answer,
        answer_by=state.answer_by,
        ready=state.ready,
        is_newcomer=bool(faction and state.seals.hidden_from(faction, game.member)),
        held=waiting.held,
        winners=state.winners,
        choices=offered,
        sight=game.ruleset.sight(_as_known_to(game, faction), faction),
    )


def _unready(game: AnyGame, *, or_asked: bool = False) -> set[str]:
    """`or_asked`: with those who have something to answer that no Ready answers."""
    waiting = game.waiting
    unready = {*waiting.owing, *waiting.must_be_ready} - set(game.state.ready)
    return unready.union(waiting.must_answer) if or_asked else unready
