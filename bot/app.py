"""Putting the bot together."""

import secrets

from bot.client import Client, ShardedClient
from bot.commands import battle, buttons, campaign, general, gm, order, replies
from bot.commands import report as _  # noqa: F401  (adds to /battle)
from bot.commands.plugs import PLUGS

__all__ = ["create_bot"]


def create_bot(
    database_url: str,
    *,
    shard_count: int | None = None,
    shard_ids: list[int] | None = None,
    draws_apart: bool = False,
) -> Client:
    """The whole bot, not yet logged in. It migrates the database and starts its loops in `setup_hook`.

    It has one shard unless `shard_count` is given. `shard_ids` are then those of this process, or else all.
    If it `draws_apart`, maps are drawn in a process of their own, and not in a thread.
    """
    if shard_count is None:
        return _assemble(Client(database_url, _new_seed, draws_apart=draws_apart))
    return _assemble(
        ShardedClient(
            database_url, _new_seed, draws_apart=draws_apart, shard_count=shard_count, shard_ids=shard_ids
        )
    )


def _new_seed() -> str:
    return secrets.token_hex(32)


def _assemble(client: Client) -> Client:
    own = [command for plug in PLUGS.values() for command in plug.commands]
    for command in (campaign.group, order.group, battle.group, gm.group, gm.advance, *general.COMMANDS, *own):
        client.tree.add_command(command)
    client.tree.error(replies.on_command_error)
    client.add_dynamic_items(buttons.Control)
    client.event(buttons.on_interaction)
    return client
