"""`tumult doctor --channel`: doing once, in a real channel, each thing that a campaign does."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import suppress
from io import BytesIO
from typing import Any

import discord

from bot.cli import discord_login, maps
from bot.cli.finding import Finding
from bot.delivery.discord_errors import is_shut_out
from bot.logs import safe_summary
from bot.messages.components import Verb, custom_id
from bot.rendering.scene import Scene

_TEXT = "This is a test by `tumult doctor`. I will delete it in a moment."
_ALLOW = "Allow the bot {} under Edit Channel → Permissions."
_FOR_POSTS = _ALLOW.format("View Channel, Send Messages, Embed Links and Attach Files")
_FOR_THREADS = _ALLOW.format("Create Public Threads and Send Messages in Threads")
_FOR_DMS = (
    "Join a server that the bot is in, and allow Direct Messages in that server's Privacy Settings. "
    "Players who do not are pinged in the channel instead."
)
_FOR_THE_CHANNEL = (
    "Check the id, invite the bot to that server, and allow it View Channel. In a private thread, mention it."
)


class _Failed(Exception):
    """A step that Discord answered, and that still did not work."""


class ChannelTrial:
    _channel: discord.TextChannel | discord.Thread | discord.VoiceChannel
    _card: discord.Message

    def __init__(self, client: discord.Client, channel_id: int) -> None:
        self._client, self._channel_id = client, channel_id
        self._posted: list[discord.Message] = []
        self._thread: discord.Thread | None = None

    async def run(self) -> AsyncIterator[Finding]:
        yield await _step("Commands", self._commands, "")
        yield (found := await _step("Channel", self._find, _FOR_THE_CHANNEL))
        posted = None
        if found.passed:
            yield (posted := await _step("Posting a map", self._post, _FOR_POSTS))
        if posted and posted.passed:
            yield await _step("Editing", self._edit, _FOR_POSTS)
            yield await _step("Pinning", self._pin, _ALLOW.format("Pin Messages"))
            yield await _step("Opening a thread", self._open_thread, _FOR_THREADS)
        else:
            yield Finding("Editing, pinning and threads", None, "They need a message in the channel.")
        yield await _step("Sending a DM", self._dm, _FOR_DMS)
        yield await _step("Cleaning up", self._clean_up, "Delete the test's messages by hand.")

    async def _commands(self) -> str:
        commands = await discord.app_commands.CommandTree(self._client).fetch_commands()
        return (
            "Discord has the slash commands." if commands else "Discord has none yet. tumult run sends them."
        )

    async def _find(self) -> str:
        channel = await self._client.fetch_channel(self._channel_id)
        if not isinstance(channel, discord.TextChannel | discord.Thread | discord.VoiceChannel):
            raise _Failed("No campaign can run there. Choose a server's text channel, or a thread.")
        self._channel = channel
        return f"The bot can see #{channel.name}."

    async def _post(self) -> str:
        self._card = await self._channel.send(**_parts("Posted"), file=_map("Posted"))
        self._posted.append(self._card)
        # Without the permission, Discord takes the message and leaves its card out.
        if not self._card.embeds:
            raise _Failed(f"Discord dropped the message's card. {_ALLOW.format('Embed Links')}")
        return "A message with a map, a card and a button was posted."

    async def _edit(self) -> str:
        await self._card.edit(**_parts("Edited"), attachments=[_map("Edited")])
        return "Its card and its map were replaced."

    async def _pin(self) -> str:
        await self._card.pin()
        # Discord posts a notice of the pin, in the bot's name.
        with suppress(discord.Forbidden):
            async for message in self._channel.history(limit=10):
                is_of_card = message.reference and message.reference.message_id == self._card.id
                if message.type is discord.MessageType.pins_add and is_of_card:
                    self._posted.append(message)
        return "It was pinned."

    async def _open_thread(self) -> str:
        if not isinstance(self._channel, discord.TextChannel):
            return "There can be none here, so each battle will stay in this channel."
        self._thread = await self._channel.create_thread(name="Tumult's test", message=self._card)
        self._posted.append(await self._thread.send(_TEXT))
        return "A thread was opened on it, and posted in."

    async def _dm(self) -> str:
        application = self._client.application
        assert application
        owner = (application.team and application.team.owner) or application.owner
        self._posted.append(await (await self._client.create_dm(owner)).send(_TEXT))
        return f"The application's owner, {owner.name}, got one."

    async def _clean_up(self) -> str:
        for message in reversed(self._posted):
            await message.delete()
        if self._thread:
            try:
                await self._thread.delete()
            except discord.Forbidden:
                await self._thread.edit(archived=True)
                return "The messages are deleted. The empty thread is closed: only a moderator can delete it."
        return "Nothing of the test is left."


async def _step(subject: str, work: Callable[[], Awaitable[str]], mend: str) -> Finding:
    try:
        return Finding(subject, True, await work())
    except _Failed as failed:
        return Finding(subject, False, str(failed))
    except discord_login.OUT_OF_REACH as error:
        if isinstance(error, discord.HTTPException) and is_shut_out(error):
            return Finding(subject, False, f"{mend} ({safe_summary(error)})".strip())
        return Finding(subject, False, discord_login.unreachable(error))


def _parts(title: str) -> dict[str, Any]:
    view = discord.ui.View(timeout=None)
    view.add_item(discord.ui.Button(label="A button", custom_id=custom_id(Verb.CANCEL, 0), disabled=True))
    view.stop()
    return {"content": _TEXT, "embed": discord.Embed(title=title), "view": view}


def _map(subtitle: str) -> discord.File:
    # matplotlib is slow to import, and the plain `tumult doctor` does without it.
    from bot.rendering.picture import draw

    picture = draw(maps.load("small"), Scene(title="Tumult's test", subtitle=subtitle, seats=True))
    return discord.File(BytesIO(picture), "map.png", description="A map, drawn as a test")
