"""The interface through which shared code gets a ruleset's messages and map scenes."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from datetime import datetime

from bot.messages.battles import scheduling
from bot.messages.chronicle_chapter import Chapter
from bot.messages.context import MessageContext
from bot.messages.post import Post
from bot.rendering.scene import Scene
from rules.battles.state import Battle, battles_in
from rules.core.ruleset import Action
from rules.core.values import Event, Refusal


class Presenter(ABC):
    # The rule system's title, for credit.
    title: str
    # The game in a line, for someone who is choosing rules.
    tagline: str
    # The command that gives a turn's main order, for someone who used another ruleset's.
    order_command: str
    # The phases in which Ready without an answer gives up the turn, so that it is asked about first.
    decisive_phases: tuple[str, ...] = ("orders",)

    @abstractmethod
    def help(self) -> str:
        """The game in a minute."""

    def help_for(self, context: MessageContext) -> str:
        """The same, as one campaign's house rules change it."""
        return self.help()

    @abstractmethod
    def explain(self, refusal: Refusal) -> str:
        """The words for one of the ruleset's refusals, or a shared one."""

    @abstractmethod
    def goal(self, context: MessageContext) -> str:
        """How this campaign is won, as a sentence."""

    @abstractmethod
    def outcome(self, context: MessageContext) -> str:
        """How a campaign that has ended came out."""

    @abstractmethod
    def start(self, context: MessageContext, seat: int) -> str:
        """A few plain words on what a seat starts with."""

    @abstractmethod
    def scene(self, context: MessageContext) -> Scene:
        """The map as the context's audience sees it, in the lobby too."""

    @abstractmethod
    def past_scene(self, context: MessageContext) -> Scene:
        """The map as the last finished turn left it, or the opening map if there has been none."""

    @abstractmethod
    def chapter(self, context: MessageContext) -> Chapter:
        """The chronicle's account of the turn that `past_scene` shows. The opening has only scores."""

    @abstractmethod
    def standings(self, context: MessageContext) -> str: ...

    @abstractmethod
    def news(self, context: MessageContext, event: Event) -> Sequence[Post]:
        """What the channel reads of an event."""

    @abstractmethod
    def direct_messages(self, context: MessageContext, event: Event) -> Sequence[Post]:
        """What the context's faction is sent about an event."""

    @abstractmethod
    def cards(self, context: MessageContext) -> Sequence[Post]:
        """The channel's cards for this phase. They are posted again when the deadline moves."""

    @abstractmethod
    def if_silent(self, context: MessageContext) -> str | None:
        """What the deadline does if the context's faction sends nothing more. None spares it a reminder."""

    def most_reminders(self, context: MessageContext) -> int:
        """How often a faction that is awaited is reminded in this phase: twice, once or never."""
        return 0 if scheduling.all_arranged(context) else 2

    def timed_reminders(self, context: MessageContext) -> Sequence[tuple[datetime, Sequence[str], Post]]:
        """Reminders of the ruleset's own: when to send each, to which factions, and what it says."""
        return scheduling.reminders(context, battles_in(context.view))

    def map_warnings(self, context: MessageContext) -> str | None:
        """What in the campaign's tables names a place that its map lacks."""
        return None

    def opening(self, context: MessageContext) -> Sequence[Post]:
        """What the channel reads of the first turn, after the campaign's own opening."""
        return ()

    def autocomplete_choices(self, context: MessageContext, option: str) -> Sequence[tuple[str, str]]:
        """Labels and values for an option that no action's choices list."""
        return ()

    def report_detail(self, battle: Battle) -> str | None:
        """What a report says besides who won, for a stand-in who is asked to confirm it."""
        return None

    @abstractmethod
    def warning(self, context: MessageContext, action: Action) -> str | None:
        """What to confirm before an action that cannot be taken back."""

    @abstractmethod
    def prompts(self, context: MessageContext) -> Sequence[Post]:
        """What the context's faction can do now and by when, with the controls to do it."""

    @abstractmethod
    def receipt(self, context: MessageContext, action: Action, *, phase_closed: bool) -> Post:
        """The private reply to an action that was accepted."""

    @abstractmethod
    def order(self, context: MessageContext) -> Post:
        """The faction's orders as they stand."""

    @abstractmethod
    def label(self, context: MessageContext, action: Action, field: str) -> str:
        """How autocomplete lists one field of a legal action, in plain text."""

    @abstractmethod
    def places(self, context: MessageContext) -> Sequence[str]:
        """The names that can be scouted."""

    @abstractmethod
    def scout(self, context: MessageContext, typed: str) -> Post | Refusal: ...
