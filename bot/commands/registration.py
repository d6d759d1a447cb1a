"""Registering every slash command, button and form with a client."""

from collections.abc import Mapping

from bot.client import Client
from bot.commands import battle, battle_report, buttons, campaign, choice_labels, general, gm, order, replies
from bot.commands.command_set import CommandSet, command_group


def register(client: Client, command_sets: Mapping[str, CommandSet]) -> None:
    """`command_sets` has each ruleset's own, by its name."""
    order_commands = [*order.COMMANDS]
    battle_commands = [battle_report.command(command_sets), *battle.COMMANDS]
    own_commands = []
    for command_set in command_sets.values():
        order_commands += command_set.order_commands
        battle_commands += command_set.battle_commands
        own_commands += [*command_set.commands]
    for command in (
        campaign.group,
        command_group("order", "Give your secret order for the turn", order_commands),
        command_group("battle", "Your battles this turn", battle_commands),
        gm.group,
        gm.advance,
        *general.COMMANDS,
        *own_commands,
    ):
        client.tree.add_command(command)
    client.tree.before_command = choice_labels.restore_values
    client.tree.error(replies.on_command_error)
    buttons.register(client, command_sets.values())
