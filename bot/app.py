"""Putting the bot together."""

import secrets

from bot.client import Client
from bot.commands import battle, buttons, campaign, forms, general, gm, hero, order, replies, roster, standoff

__all__ = ["create_bot"]


def create_bot(database_url: str) -> Client:
    """The whole bot, not yet logged in. It migrates the database and starts its loops in `setup_hook`."""
    return _assemble(Client(database_url, new_seed=lambda: secrets.token_hex(32)))


def _assemble(client: Client) -> Client:
    for group in (
        campaign.group,
        order.group,
        standoff.group,
        battle.group,
        roster.group,
        hero.group,
        gm.group,
    ):
        client.tree.add_command(group)
    for command in (gm.advance, *general.COMMANDS):
        client.tree.add_command(command)
    client.tree.error(replies.on_command_error)
    client.add_dynamic_items(buttons.Control)
    client.event(forms.on_interaction)
    return client
