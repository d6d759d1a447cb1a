"""What a ruleset adds to Discord: commands, buttons and forms."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from discord import app_commands

from bot.commands.forms import Form
from bot.commands.replies import Reply
from bot.referee import battles
from bot.referee.battles import Account
from bot.referee.sitting import Caller, Sitting

# By a button's verb. Each takes the sitting, the caller and the details in the button's id.
Handlers = Mapping[str, Callable[..., Reply | Awaitable[Reply]]]


@dataclass(frozen=True)
class Plug:
    commands: Sequence[app_commands.Group | app_commands.Command[Any, ..., None]] = ()
    looks: Handlers = field(default_factory=dict)
    changes: Handlers = field(default_factory=dict)
    # Looks that rewrite the message that the button is on.
    revisions: Handlers = field(default_factory=dict)
    forms: Mapping[str, Form] = field(default_factory=dict)
    # `/battle report`, given the location and the winner.
    report: Callable[[Sitting, Caller, str, str, Account], Reply | Awaitable[Reply]] = battles.report
