"""All that a message may be made from: a campaign's public facts, and one audience's view."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING, TypeVar

from bot.messages import formatting
from bot.messages.post import Picture, Post
from bot.rendering.faction_colours import COLOURS
from bot.rendering.scene import Scene
from rules.core.game_map import Map
from rules.core.ruleset import ENDED, LOBBY, View
from rules.core.settings import Settings

if TYPE_CHECKING:
    from bot.messages.presenter import Presenter

_MapT = TypeVar("_MapT", bound=Map)


@dataclass(frozen=True)
class Seat:
    number: int
    colour: str
    # None of them means that the computer plays.
    players: tuple[int, ...]


@dataclass(frozen=True)
class MessageContext:
    id: int
    name: str
    ruleset: str
    presenter: "Presenter"
    map_name: str
    board: Map
    channel_id: int
    # The GM first, then any co-GMs.
    gms: tuple[int, ...]
    seats: Mapping[str, Seat]
    settings: Settings
    now: datetime
    deadline: datetime | None
    paused: bool
    fingerprint: str
    # Only once the campaign has ended.
    seed: str | None
    # None until the campaign starts.
    seen: View | None
    # Where factions are teams: who each member is, in the order of joining.
    members: Mapping[str, int]

    @property
    def view(self) -> View:
        assert self.seen
        return self.seen

    def board_as(self, kind: type[_MapT]) -> _MapT:
        """The map, for code that knows which kind its ruleset has."""
        assert isinstance(self.board, kind)
        return self.board

    @property
    def phase(self) -> str:
        if self.seen:
            return self.seen.phase
        return ENDED if self.seed else LOBBY

    @property
    def heading(self) -> str:
        return f"Turn {self.view.turn} · {self.phase.capitalize()}"

    def emblem(self, faction: str) -> str:
        return COLOURS[self.seats[faction].colour].emblem

    def flag(self, faction: str) -> str:
        """A faction's name behind the emblem that it has on the map."""
        return f"{self.emblem(faction)}\N{NO-BREAK SPACE}{formatting.bold(faction)}"

    def flags(self, factions: Iterable[str]) -> str:
        return formatting.series(map(self.flag, factions))

    def players(self, faction: str) -> str:
        players = self.seats[faction].players
        return formatting.series(map(formatting.mention, players)) if players else "the computer"

    def member(self, name: str) -> str:
        """Menus cannot show a mention, so a member's name in the game goes beside it."""
        person = f" ({formatting.mention(self.members[name])})" if name in self.members else ""
        return f"{formatting.escape(name)}{person}"

    def picture(self, scene: Scene) -> Picture:
        return Picture(campaign_id=self.id, scene=scene)

    def picture_of_front(self, scene: Scene) -> Picture:
        """For a player's prompt. On a dense map it shows their own front close up."""
        return self.picture(scene.but(front=self.view.faction or ""))

    def closing(self) -> str:
        """When the phase closes, as a sentence."""
        phase = f"**{self.phase.capitalize()}** phase"
        if self.paused:
            return f"The campaign is paused in the {phase}, and its clock is stopped."
        if self.deadline:
            return f"The {phase} closes {formatting.timestamp(self.deadline)}."
        if self.view.held:
            return f"The {phase} is held open, with no deadline."
        return f"The {phase} has no deadline: it closes when everyone is ready, or when the GM closes it."


def ping_the_gm(gms: Sequence[int], text: str) -> Post:
    """A post for the channel that notifies whoever runs the campaign."""
    called = " ".join(map(formatting.mention, gms)) or "A server manager can name a GM with `/gm transfer`."
    return Post(text=f"{called} {text}", pings=tuple(gms))
