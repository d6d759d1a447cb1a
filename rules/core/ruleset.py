"""The interface that each rule system implements. Shared code knows a game through these types alone."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from importlib.resources.abc import Traversable
from typing import Any, ClassVar, Generic, Self, TypeVar

from rules.core.dice import Dice
from rules.core.game_map import MOST_SEATS, Map
from rules.core.renaming import OtherText, renamed
from rules.core.seals import Seals
from rules.core.settings import Settings
from rules.core.spreadsheet import BrokenFile, Row
from rules.core.values import Event, Refusal, Value
from rules.core.versions import RULES_VERSION, Versioned

LOBBY = "lobby"
ENDED = "ended"
# In place of a faction's name, for what the GM or the clock does.
GM = ""
# In place of a holder's name. No faction may be called this.
NEUTRAL = "neutral"


class State(Versioned):
    """Everything that changes in a campaign, secrets included. It leaves the rules only as a `View`."""

    settings: Settings
    turn: int = 1
    phase: str
    # Counts every phase that has opened or reopened, so that a close or a button can name the one it means.
    phase_number: int = 1
    ready: tuple[str, ...] = ()
    winners: tuple[str, ...] = ()
    # Whether an undo reopened the phase. Everyone may have answered already, so it closes early only
    # when everyone says Ready.
    reopened: bool = False
    # Each renamed faction's earlier names, the first one first.
    former_names: dict[str, tuple[str, ...]] = {}
    # In seconds since 1970: no deadline lets an unanswered claim stand before then.
    answer_by: int | None = None
    seals: Seals = Seals()

    def enter(self, phase: str, **changes: Any) -> Self:
        fresh = {"ready": (), "reopened": False, "answer_by": None, "seals": Seals()}
        return self.but(phase=phase, phase_number=self.phase_number + 1, **fresh, **changes)

    def unready(self, *factions: str) -> Self:
        return self.but(ready=tuple(name for name in self.ready if name not in factions))


MapT = TypeVar("MapT", bound=Map)
StateT = TypeVar("StateT", bound=State)
_StateT_co = TypeVar("_StateT_co", bound=State, covariant=True)


@dataclass(frozen=True)
class Step:
    state: State
    events: tuple[Event, ...] = ()


@dataclass(frozen=True)
class Game(Generic[MapT, _StateT_co]):
    """A campaign's ruleset, map, dice and current state."""

    ruleset: "Ruleset[MapT, Any]"
    board: MapT
    dice: Dice
    state: _StateT_co
    # Where factions are teams: the member who is acting or looking. None is the faction as a whole.
    member: str | None = None

    @cached_property
    def waiting(self) -> "Waiting":
        if self.state.phase == ENDED:
            return Waiting()
        waiting = self.ruleset.waiting(self.state)
        if self.state.reopened:
            return replace(waiting, must_be_ready=self.ruleset.playing(self.state))
        return waiting


AnyGame = Game[Any, Any]


class Action(Value):
    """Something that a faction or the GM does. Each class holds its fields, legality, choices and effect."""

    # Names the class in the log and in buttons, so it never changes.
    kind: ClassVar[str]
    by_gm: ClassVar[bool] = False
    # Whether its buttons outlive the phase that they were posted in.
    lasts_the_turn: ClassVar[bool] = False
    # Whether it is allowed only in the first half of a phase, so that others have time to answer.
    # The rules have no clock, so the referee checks this.
    first_half_only: ClassVar[bool] = False
    # Whether it has so many choices that a view leaves them out until they are asked for.
    on_demand: ClassVar[bool] = False

    @classmethod
    def candidates(cls, game: AnyGame, faction: str) -> Iterable[Self]:
        """What menus might offer. Only those that pass `check` are shown."""
        return ()

    @property
    def seals(self) -> str | None:
        """The name of the secret answer that it gives or replaces, as `Ruleset.without_sealed` knows it."""
        return None

    def is_by_stand_in(self, game: AnyGame, faction: str) -> bool:
        """Whether `game.member` stands in for that side, and so may do this without being its player."""
        return False

    def favours(self, game: AnyGame, faction: str) -> bool:
        """For the GM's actions: whether it is in that faction's favour."""
        return False

    def check(self, game: AnyGame, faction: str) -> Self | Refusal:
        """This action with its names spelt as the game spells them, or why it is illegal."""
        return self

    def apply(self, game: AnyGame, faction: str) -> Step:
        """The effect of an action that passed `check`."""
        raise NotImplementedError


@dataclass(frozen=True)
class WrongPhase(Refusal):
    phase: str
    allowed: tuple[str, ...]


@dataclass(frozen=True)
class StartOverrun(Refusal):
    seat: int


@dataclass(frozen=True)
class Waiting:
    """Whom a phase waits for. It is public, so it must not depend on what anyone chose in secret."""

    # Factions that have not yet answered.
    owing: tuple[str, ...] = ()
    # Factions whose Ready is needed to close early, even when they have answered.
    must_be_ready: tuple[str, ...] = ()
    # Sides that it waits for whoever is Ready: those with a claim to answer, and stand-ins.
    must_answer: tuple[str, ...] = ()
    # Why the phase cannot close, whatever the clock or the GM says.
    held: Refusal | None = None


class Sight:
    """A ruleset's own part of a view. Each ruleset has a frozen subclass that lists what may be seen."""


_SightT = TypeVar("_SightT", bound=Sight)


@dataclass(frozen=True)
class View:
    """What one faction, or the public, may know. A field of the state is hidden until a view lists it."""

    faction: str | None
    member: str | None
    settings: Settings
    turn: int
    phase: str
    phase_number: int
    factions: tuple[str, ...]
    playing: tuple[str, ...]
    # Those that have not answered, and those of them that have not said Ready either.
    owing: tuple[str, ...]
    awaited: tuple[str, ...]
    # A side that is no faction can be among these.
    must_answer: tuple[str, ...]
    answer_by: int | None
    ready: tuple[str, ...]
    # Whether the viewer took the faction over in this phase, so that what it had sealed is left out.
    is_newcomer: bool
    held: Refusal | None
    winners: tuple[str, ...]
    choices: tuple[Action, ...]
    sight: Sight

    def sight_as(self, kind: type[_SightT]) -> _SightT:
        """`sight`, narrowed to one ruleset's type."""
        assert isinstance(self.sight, kind)
        return self.sight


class Ruleset(ABC, Generic[MapT, StateT]):
    name: str
    board_type: type[MapT]
    state_type: type[StateT]
    settings_type: type[Settings]
    actions: tuple[type[Action], ...]
    # Words that the rules use in place of a faction's name.
    reserved_names: tuple[str, ...]
    # The columns by which a map table's header is found.
    map_columns: tuple[str, ...]
    # Built-in map tables by name. The first is the default.
    maps: Mapping[str, Traversable]
    # How many factions a campaign may have, and how many people may join each.
    seats: range = range(2, MOST_SEATS + 1)
    team_size: int = 1
    # The kinds of action that `computer` looks for in its view's `choices`. It is shown no others.
    computer_menus: tuple[type[Action], ...] = ()
    # The stored text that a faction's new name must leave alone.
    other_text: OtherText

    @abstractmethod
    def read_board(self, rows: Sequence[Row]) -> MapT | BrokenFile: ...

    @abstractmethod
    def board_rows(self, board: MapT) -> Sequence[Sequence[str | int | float | None]]:
        """A table, header first, that `read_board` reads as the same map."""

    @abstractmethod
    def generate_board(self, players: int, seed: int) -> MapT: ...

    @abstractmethod
    def check_settings(self, board: MapT, settings: Any, state: StateT | None) -> Settings | Refusal:
        """The settings as they fit this map and, once it has started, this campaign."""

    @abstractmethod
    def open(
        self,
        board: MapT,
        seats: Mapping[str, int],
        settings: Any,
        dice: Dice,
        rules_version: int = RULES_VERSION,
    ) -> StateT:
        """The opening state. Only a replay names a version."""

    @abstractmethod
    def admit(self, game: Game[MapT, StateT], faction: str, seat: int) -> StateT | Refusal:
        """The state with a latecomer in a seat that nobody took."""

    def is_unfair(self, map_name: str, factions: int, settings: Any) -> bool:
        """Whether it is a built-in map on which some starts are known to be much better, for so many."""
        return False

    def reopen(self, game: Game[MapT, StateT], previous: StateT) -> State:
        """The previous phase's state, with whatever of this phase should survive an undo."""
        return previous

    def renamed(self, state: StateT, names: Mapping[str, str]) -> StateT:
        """The state with each of these factions under its new name."""
        return renamed(state, names, self.other_text)

    @abstractmethod
    def without_sealed(self, state: StateT, faction: str, drops: Callable[[str], bool]) -> StateT:
        """The state as if the faction had not given these secret answers of the phase. See `Action.seals`."""

    def keeps_sealed(self, phase: str) -> bool:
        """Whether what is sealed in the phase is still secret in the next."""
        return False

    def rivals_elsewhere(self, state: StateT, faction: str) -> Collection[str]:
        """Those whose battles decide something for the faction, although it does not fight in them."""
        return ()

    def after_battle(self, game: Game[MapT, StateT], changed: Event) -> Step:
        """What follows at once from a change to a battle."""
        return Step(game.state, (changed,))

    def roll_call(self, state: StateT, computers: Collection[str], now: int) -> Action | None:
        """The GM's action that tells the rules who can play, if they need it. `now` is in seconds."""
        return None

    def were_away(self, state: StateT) -> Collection[str]:
        """Those who sat out the last finished turn, and had said that they would."""
        return ()

    def teams(self, state: StateT) -> Mapping[str, tuple[str, ...]]:
        """Each faction's members, where factions are teams. A member is a name in the game, not a person."""
        return {}

    def set_team(self, game: Game[MapT, StateT], faction: str, members: tuple[str, ...]) -> Step:
        raise NotImplementedError

    def host(self, state: StateT, member: str, kind: type[Action]) -> str | None:
        """The faction for which `member`, as its guest, makes this kind of action."""
        return None

    def forbids(self, game: Game[MapT, StateT], faction: str, action: Action) -> Refusal | None:
        """Why `game.member` may not do this for the team."""
        return None

    @abstractmethod
    def playing(self, state: StateT) -> tuple[str, ...]:
        """The factions that are not eliminated."""

    @abstractmethod
    def factions(self, state: StateT) -> tuple[str, ...]:
        """Every faction, eliminated or not."""

    @abstractmethod
    def waiting(self, state: StateT) -> Waiting: ...

    @abstractmethod
    def close(self, game: Game[MapT, StateT]) -> Step:
        """Close the phase, with a default for each missing answer. A held phase stays open."""

    @abstractmethod
    def sight(self, game: Game[MapT, StateT], faction: str | None) -> Sight:
        """What `faction`, or the public for None, may know of the map and the turn."""

    @abstractmethod
    def export(self, board: MapT, view: View | None) -> dict[str, Any]:
        """The ruleset's keys of the export, from the public's view. In the lobby `view` is None."""

    @abstractmethod
    def computer(self, board: MapT, view: View, dice: Dice) -> Sequence[Action]:
        """What a computer player does this phase before it says Ready."""
