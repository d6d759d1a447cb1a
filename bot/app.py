"""Putting the bot together."""

import secrets
from collections.abc import Callable
from typing import Any

from bot.client import Client, ShardedClient
from bot.commands import registration
from bot.rulesets.registry import PLUGINS, PRESENTERS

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
    shards = {} if shard_count is None else {"shard_count": shard_count, "shard_ids": shard_ids}
    return _assemble(database_url, _new_seed, draws_apart=draws_apart, **shards)


def _new_seed() -> str:
    return secrets.token_hex(32)


def _assemble(database_url: str, new_seed: Callable[[], str], **options: Any) -> Client:
    """The demo and the tests give `new_seed`, so that their dice repeat."""
    client_type = ShardedClient if "shard_count" in options else Client
    client = client_type(database_url, PRESENTERS, new_seed, **options)
    registration.register(client, {name: plugin.commands for name, plugin in PLUGINS.items()})
    return client
