"""Fetching and reading people's files, one at a time for each person. Check their right to it first."""

import asyncio
from collections.abc import Callable
from typing import Concatenate, ParamSpec, TypeVar
from weakref import WeakValueDictionary

import discord

from bot.client import Interaction
from bot.commands import options
from bot.parsing import army_lists, pictures
from bot.workers import upload_worker
from rules.core.values import Refusal

_T = TypeVar("_T")
_Arguments = ParamSpec("_Arguments")

_locks: WeakValueDictionary[int, asyncio.Lock] = WeakValueDictionary()


def one_at_a_time(interaction: Interaction) -> asyncio.Lock:
    """Hold it from a download until the bytes are read, so that one person's files never pile up."""
    return _locks.setdefault(interaction.user.id, asyncio.Lock())


async def read(
    interaction: Interaction,
    file: discord.Attachment,
    most_bytes: int,
    reader: Callable[Concatenate[bytes, _Arguments], _T | Refusal],
    *args: _Arguments.args,
    **kwargs: _Arguments.kwargs,
) -> _T:
    """What `reader`, a top-level function, makes of the file's bytes in the upload worker."""
    async with one_at_a_time(interaction):
        data = await options.download(file, most_bytes)
        return await upload_worker.run(interaction.user.id, reader, data, *args, **kwargs)


async def army_list(interaction: Interaction, file: discord.Attachment) -> army_lists.ArmyList:
    return await read(interaction, file, army_lists.MOST_BYTES, army_lists.read_list, file.filename)


async def photo(interaction: Interaction, file: discord.Attachment | None) -> bytes | None:
    return await read(interaction, file, pictures.MOST_BYTES, pictures.read_photo) if file else None
