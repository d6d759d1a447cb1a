"""The ids of buttons. Posted buttons live for months, so an id that was released must keep its meaning.

An id is a verb, the campaign's id, and any details, with `|` between them. No name contains that mark.
"""

from collections.abc import Iterable
from enum import StrEnum
from typing import Literal, TypeVar

from bot.messages.context import MessageContext
from bot.messages.post import Button, Menu, Option
from rules.core.common_actions import NotReady, Ready
from rules.core.ruleset import Action, State, View

_A = TypeVar("_A", bound=Action)
Style = Literal["primary", "secondary", "success", "danger"]


class Verb(StrEnum):
    """A ruleset may have more verbs of its own."""

    # Short, since it shares 100 characters with a location and a faction.
    PLAY = "p"
    JOIN = "join"
    TEAM = "team"
    # `TEAM`, for a new name that is like another team's.
    FOUND = "found"
    RENAME = "rename"
    LEAVE = "leave"
    START = "start"
    FAIR_START = "fairstart"
    SET_UP = "setup"
    RULES_FILE = "rulesfile"
    COLOUR = "colour"
    MAP_FILE = "mapfile"
    STATUS = "status"
    HELP = "help"
    ADVANCE = "advance"
    END = "end"
    EXPORT = "export"
    LETTER = "letter"
    WHICH = "which"
    CANCEL = "cancel"
    # `PLAY`, after a warning.
    SURE = "s"
    DRAFT = "draft"
    TIME = "time"
    SETTING = "setting"
    DEADLINE = "deadline"
    RESUME = "resume"
    UNDO = "undo"
    MUTE = "mute"
    TAKE_COMMAND = "command"
    RETIRE = "retire"
    DELETE = "delete"
    ERASE = "erase"
    STAND_IN = "standin"


def custom_id(verb: StrEnum, campaign_id: int, *details: str | int) -> str:
    return "|".join(map(str, (verb, campaign_id, *details)))


def button(
    label: str, verb: StrEnum, campaign_id: int, *details: str | int, style: Style = "secondary"
) -> Button:
    return Button(label=label, id=custom_id(verb, campaign_id, *details), style=style)


def turn_or_phase(action: Action, now: View | State) -> int:
    """The turn or the phase to which a button for `action` belongs."""
    return now.turn if action.lasts_the_turn else now.phase_number


def action_id(context: MessageContext, action: Action, verb: Verb = Verb.PLAY) -> str:
    """A last field that is a tuple takes all the details that are left, such as a checklist's ticks."""
    fields = action.model_dump(exclude_none=True).values()
    details = [detail for field in fields for detail in (field if isinstance(field, tuple) else [field])]
    return custom_id(verb, context.id, turn_or_phase(action, context.view), action.kind, *details)


def action_button(context: MessageContext, label: str, action: Action, style: Style = "secondary") -> Button:
    return Button(label=label, id=action_id(context, action), style=style)


def option(context: MessageContext, label: str, action: Action, about: str = "") -> Option:
    return Option(label=label, id=action_id(context, action), description=about)


def menu(placeholder: str, options: Iterable[Option]) -> tuple[Menu, ...]:
    """None at all if there is nothing to choose."""
    listed = tuple(options)
    return (Menu(placeholder=placeholder, options=listed),) if listed else ()


def choices(context: MessageContext, kind: type[_A]) -> list[_A]:
    return [choice for choice in context.view.choices if isinstance(choice, kind)]


def ready_buttons(context: MessageContext) -> tuple[Button, ...]:
    if NotReady() in context.view.choices:
        return (action_button(context, "Not ready", NotReady()),)
    return (action_button(context, "Ready", Ready(), "success"),) if Ready() in context.view.choices else ()


def status_button(context: MessageContext) -> Button:
    return button("What do I do?", Verb.STATUS, context.id, style="primary")


def help_button(context: MessageContext) -> Button:
    return button("How to play", Verb.HELP, context.id)


def confirmation(
    label: str, verb: Verb, context: MessageContext, *details: str | int
) -> tuple[Button, Button]:
    return button(label, verb, context.id, *details, style="danger"), button(
        "Cancel", Verb.CANCEL, context.id
    )
