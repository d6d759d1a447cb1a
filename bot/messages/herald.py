"""A ruleset's voice. The rules say what happened; its herald says it in words and pictures."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from datetime import datetime

from bot.atlas.scene import Scene
from bot.messages.battles import meetings
from bot.messages.battles import refusals as _  # noqa: F401  (registers their words)
from bot.messages.brief import Brief
from bot.messages.chapter import Chapter
from bot.messages.post import Post
from rules.ruleset import Action
from rules.values import Event, Refusal


class Herald(ABC):
    # The rule system's title, for credit.
    title: str
    # The game in a line, for someone who is choosing rules.
    pitch: str
    # The command that gives a turn's main order, for someone who used another ruleset's.
    order_command: str

    @abstractmethod
    def help(self) -> str:
        """The game in a minute."""

    @abstractmethod
    def goal(self, brief: Brief) -> str:
        """How this campaign is won, as a sentence."""

    @abstractmethod
    def outcome(self, brief: Brief) -> str:
        """How a campaign that has ended came out."""

    @abstractmethod
    def start(self, brief: Brief, seat: int) -> str:
        """A few plain words on what a seat starts with."""

    @abstractmethod
    def scene(self, brief: Brief) -> Scene:
        """The map as the brief's audience sees it, in the lobby too."""

    @abstractmethod
    def past_scene(self, brief: Brief) -> Scene:
        """The map as the last finished turn left it, or the opening map if there has been none."""

    @abstractmethod
    def chapter(self, brief: Brief) -> Chapter:
        """The chronicle's account of the turn that `past_scene` shows. The opening has only scores."""

    @abstractmethod
    def standings(self, brief: Brief) -> str: ...

    @abstractmethod
    def news(self, brief: Brief, event: Event) -> Sequence[Post]:
        """What the channel reads of an event."""

    @abstractmethod
    def letters(self, brief: Brief, event: Event) -> Sequence[Post]:
        """What the brief's faction is sent about an event."""

    @abstractmethod
    def cards(self, brief: Brief) -> Sequence[Post]:
        """The channel's cards for this phase. They are posted again when the deadline moves."""

    @abstractmethod
    def if_silent(self, brief: Brief) -> str | None:
        """What the deadline does if the brief's faction sends nothing more. None spares it a reminder."""

    def appointments(self, brief: Brief) -> Sequence[tuple[datetime, Sequence[str], Post]]:
        """Reminders of the ruleset's own: when to send each, to which factions, and what it says."""
        return meetings.reminders(brief)

    def opening(self, brief: Brief) -> Sequence[Post]:
        """What the channel reads of the first turn, after the campaign's own opening."""
        return ()

    def offers(self, brief: Brief, option: str) -> Sequence[tuple[str, str]]:
        """Labels and values for an option that no action's choices list."""
        return ()

    @abstractmethod
    def warning(self, brief: Brief, action: Action) -> str | None:
        """What to confirm before an action that cannot be taken back."""

    @abstractmethod
    def prompts(self, brief: Brief) -> Sequence[Post]:
        """What the brief's faction can do now and by when, with the controls to do it."""

    @abstractmethod
    def receipt(self, brief: Brief, action: Action, *, phase_closed: bool) -> Post:
        """The private reply to an action that was accepted."""

    @abstractmethod
    def order(self, brief: Brief) -> Post:
        """The faction's orders as they stand."""

    @abstractmethod
    def label(self, brief: Brief, action: Action, field: str) -> str:
        """How autocomplete lists one field of a legal action, in plain text."""

    @abstractmethod
    def places(self, brief: Brief) -> Sequence[str]:
        """The names that can be scouted."""

    @abstractmethod
    def scout(self, brief: Brief, typed: str) -> Post | Refusal: ...
