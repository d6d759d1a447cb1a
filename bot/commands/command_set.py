"""What a ruleset adds to Discord: commands, buttons and forms."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from discord import app_commands

from bot.commands.forms import Form
from bot.commands.replies import Reply
from bot.referee import battles
from bot.referee.battles import Account
from bot.referee.campaign_transaction import Caller, CampaignTransaction

Commands = Sequence[app_commands.Group | app_commands.Command[Any, ..., None]]
# By a button's verb. Each takes the transaction, the caller and the details in the button's id.
Handlers = Mapping[str, Callable[..., Reply | Awaitable[Reply]]]


@dataclass(frozen=True)
class CommandSet:
    commands: Commands = ()
    # Subcommands that it adds to `/order` and to `/battle`.
    order_commands: Commands = ()
    battle_commands: Commands = ()
    reads: Handlers = field(default_factory=dict)
    changes: Handlers = field(default_factory=dict)
    # Reads that rewrite the message that the button is on.
    revisions: Handlers = field(default_factory=dict)
    forms: Mapping[str, Form] = field(default_factory=dict)
    # `/battle report`, given the location and the winner.
    report: Callable[[CampaignTransaction, Caller, str, str, Account], Reply | Awaitable[Reply]] = (
        battles.report
    )


def command_group(name: str, description: str, commands: Commands) -> app_commands.Group:
    """A group whose subcommands come from several modules."""
    group = app_commands.Group(name=name, description=description)
    for command in commands:
        group.add_command(command)
    return group
