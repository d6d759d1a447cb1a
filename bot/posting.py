"""Turning a page of a post into what discord.py sends."""

import asyncio
import logging
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from typing import Any

import discord

from bot.atlas.alt_text import describe
from bot.messages.delivery import NO_PICTURE
from bot.messages.post import Embed, Picture, Post
from bot.messages.words import shorten
from bot.referee.sitting import load_board
from storage import campaigns
from storage.database import Database
from storage.models import Photo

_log = logging.getLogger(__name__)

MENU = "menu"


class Press:
    def __init__(self, database: Database) -> None:
        self._database = database
        # One thread, because matplotlib is not safe in several.
        self._easel = ThreadPoolExecutor(1, thread_name_prefix="atlas")

    def close(self) -> None:
        self._easel.shutdown(wait=False, cancel_futures=True)

    async def for_sending(self, page: Post) -> dict[str, Any]:
        """Made anew for each try, since a file can be sent only once."""
        parts = await self.for_editing(page)
        parts["files"] = parts.pop("attachments")
        return {name: part for name, part in parts.items() if part}

    async def for_editing(self, page: Post) -> dict[str, Any]:
        embeds = [_embed(page.embed)] if page.embed else []
        files = [discord.File(BytesIO(file.data), file.name) for file in page.files]
        for number, photo in enumerate(page.photos, 1):
            async with self._database.read() as session:
                stored = await session.get(Photo, (photo.campaign_id, photo.key))
            if stored:
                files.append(
                    discord.File(BytesIO(stored.data), f"battle-{number}.jpg", description=photo.alt)
                )
        if page.picture:
            try:
                files.insert(0, await self._draw(page.picture))
            except Exception:
                _log.exception("Could not draw a map of campaign %d", page.picture.campaign_id)
                embeds = embeds or [discord.Embed(description=NO_PICTURE)]
        pinged = [discord.Object(user_id) for user_id in page.pings]
        return {
            "content": page.text or None,
            "embeds": embeds,
            "attachments": files,
            "view": _view(page),
            "allowed_mentions": discord.AllowedMentions(everyone=False, roles=False, users=pinged),
        }

    async def _draw(self, picture: Picture) -> discord.File:
        async with self._database.read() as session:
            ruleset, stored, background = await campaigns.map_of(session, picture.campaign_id)
        board: Any = load_board(ruleset, stored)

        def paint() -> bytes:
            # matplotlib takes most of a second to import, which the event loop cannot spare.
            from bot.atlas.picture import draw

            return draw(board, picture.scene, background)

        data = await asyncio.get_running_loop().run_in_executor(self._easel, paint)
        name = "map.png" if data.startswith(b"\x89PNG") else "map.jpg"
        return discord.File(BytesIO(data), name, description=describe(board, picture.scene))


def _embed(card: Embed) -> discord.Embed:
    colour = discord.Colour.from_str(card.colour)
    embed = discord.Embed(title=card.title or None, description=card.text or None, colour=colour)
    for section in card.sections:
        embed.add_field(name=section.name, value=section.text, inline=False)
    return embed


def _view(page: Post) -> discord.ui.View | None:
    if not page.menus and not page.buttons:
        return None
    view = discord.ui.View(timeout=None)
    for number, menu in enumerate(page.menus):
        options = [
            discord.SelectOption(
                label=shorten(option.label, 100),
                value=option.id,
                description=shorten(option.description, 100) or None,
                default=option.chosen,
            )
            for option in menu.options
        ]
        select: discord.ui.Select[Any] = discord.ui.Select(
            custom_id=menu.id or f"{MENU}|{number}",
            placeholder=menu.placeholder,
            options=options,
            min_values=0 if menu.id else 1,
            max_values=len(options) if menu.id else 1,
        )
        view.add_item(select)
    for button in page.buttons:
        style = discord.ButtonStyle[button.style]
        view.add_item(discord.ui.Button(label=shorten(button.label, 80), custom_id=button.id, style=style))
    # discord.py keeps every live view in memory. Presses are found by their ids, so this one need not live.
    view.stop()
    return view
