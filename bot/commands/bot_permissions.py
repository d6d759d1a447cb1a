"""What the bot must be allowed to do in a campaign's channel."""

import discord

from bot.client import Interaction
from bot.refusals import MissingPermissions, NotInPrivateThread, OnlyInServer, Refused

# As Discord's settings name them.
_NEEDED = {
    "view_channel": "View Channel",
    "send_messages": "Send Messages",
    "embed_links": "Embed Links",
    "attach_files": "Attach Files",
}
_IN_A_THREAD = {"send_messages_in_threads": "Send Messages in Threads"}
# For a thread for each battle, and to pin the status card. The game goes on without them.
_WELCOME = ("create_public_threads", "pin_messages")

INVITE = discord.Permissions(**dict.fromkeys((*_NEEDED, *_IN_A_THREAD, *_WELCOME), True))


def require(interaction: Interaction) -> None:
    if not interaction.guild_id:
        raise Refused(OnlyInServer())
    if lacking := missing(
        interaction.app_permissions, in_thread=isinstance(interaction.channel, discord.Thread)
    ):
        raise Refused(MissingPermissions(lacking))


async def require_thread_membership(interaction: Interaction) -> None:
    """Commands arrive even from a private thread that the bot cannot see. This may ask Discord."""
    channel = interaction.channel
    if isinstance(channel, discord.Thread) and channel.is_private():
        try:
            await interaction.client.fetch_channel(channel.id)
        except (discord.Forbidden, discord.NotFound):
            raise Refused(NotInPrivateThread()) from None


def missing(granted: discord.Permissions, *, in_thread: bool) -> tuple[str, ...]:
    needed = dict(_NEEDED)
    if in_thread:
        del needed["send_messages"]
        needed |= _IN_A_THREAD
    return tuple(name for flag, name in needed.items() if not getattr(granted, flag))
