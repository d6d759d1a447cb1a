"""The ids of buttons. Posted buttons live for months, so an id that was released must keep its meaning.

An id is a verb, the campaign's id, and any details, with `|` between them. No name contains that mark.
"""

from enum import StrEnum
from typing import Literal

from bot.messages.brief import Brief
from bot.messages.post import Button
from rules.phases import NotReady, Ready
from rules.ruleset import Action, State, View

Style = Literal["primary", "secondary", "success", "danger"]


class Verb(StrEnum):
    """A ruleset may have more verbs of its own."""

    # Short, since it shares 100 characters with a location and a faction.
    PLAY = "p"
    JOIN = "join"
    TEAM = "team"
    LEAVE = "leave"
    START = "start"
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
    DEADLINE = "deadline"
    RESUME = "resume"
    UNDO = "undo"
    MUTE = "mute"
    TAKE_COMMAND = "command"
    RETIRE = "retire"
    DELETE = "delete"
    ERASE = "erase"


def control(verb: StrEnum, campaign_id: int, *details: str | int) -> str:
    return "|".join(map(str, (verb, campaign_id, *details)))


def button(
    label: str, verb: StrEnum, campaign_id: int, *details: str | int, style: Style = "secondary"
) -> Button:
    return Button(label=label, id=control(verb, campaign_id, *details), style=style)


def moment(action: Action, now: View | State) -> int:
    """The turn or the phase to which a button for `action` belongs."""
    return now.turn if action.lasts_the_turn else now.phase_number


def play_id(brief: Brief, action: Action, verb: Verb = Verb.PLAY) -> str:
    details = action.model_dump(exclude_none=True).values()
    return control(verb, brief.id, moment(action, brief.view), action.kind, *details)


def play(brief: Brief, label: str, action: Action, style: Style = "secondary") -> Button:
    return Button(label=label, id=play_id(brief, action), style=style)


def readiness(brief: Brief) -> tuple[Button, ...]:
    if NotReady() in brief.view.choices:
        return (play(brief, "Not ready", NotReady()),)
    return (play(brief, "Ready", Ready(), "success"),) if Ready() in brief.view.choices else ()


def my_turn(brief: Brief) -> Button:
    return button("What do I do?", Verb.STATUS, brief.id, style="primary")


def how_to_play(brief: Brief) -> Button:
    return button("How to play", Verb.HELP, brief.id)


def confirmation(label: str, verb: Verb, brief: Brief, *details: str | int) -> tuple[Button, Button]:
    return button(label, verb, brief.id, *details, style="danger"), button("Cancel", Verb.CANCEL, brief.id)
