"""Turning a page of a post into what discord.py sends."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from io import BytesIO
from typing import Any

import discord

from bot.chronicle.builder import ChronicleBuilder, TooManyChronicles
from bot.delivery.mention_names import MentionNames
from bot.messages.campaign import CHRONICLE_FAILED, CHRONICLE_PUT_OFF
from bot.messages.delivery_notices import NO_PICTURE
from bot.messages.formatting import shorten
from bot.messages.post import Chronicle, Embed, Picture, Post
from bot.referee.transactions import Referee
from bot.rendering.worker import RenderWorker
from storage import campaigns
from storage.engines import Damaged, Unavailable
from storage.models import Photo

_log = logging.getLogger(__name__)

MENU = "menu"
# How long a channel's messages wait behind a chronicle. It is less than a claim on a message lasts.
_CHRONICLE_SECONDS = 18


class PayloadBuilder:
    def __init__(self, referee: Referee, render_worker: RenderWorker, names: MentionNames) -> None:
        self._names = names
        self._database, self._render_worker = referee.database, render_worker
        self._chronicle_builder = ChronicleBuilder(referee, render_worker)

    def close(self) -> None:
        self._render_worker.close()

    @asynccontextmanager
    async def for_sending(self, page: Post, *, can_wait: bool = False) -> AsyncIterator[dict[str, Any]]:
        async with self.for_editing(page, can_wait=can_wait) as parts:
            yield {"files" if name == "attachments" else name: part for name, part in parts.items() if part}

    @asynccontextmanager
    async def for_editing(self, page: Post, *, can_wait: bool = False) -> AsyncIterator[dict[str, Any]]:
        """Made anew for each try, since a file can be sent only once."""
        parts = await self._parts(await self._names.add_to(page), can_wait)
        try:
            yield parts
        finally:
            # A finished request is a reference cycle, which would keep its pictures until it is collected.
            for file in parts["attachments"]:
                file.close()
                file.fp.close()

    async def _parts(self, page: Post, can_wait: bool) -> dict[str, Any]:
        embeds = [_embed(page.embed)] if page.embed else []
        files = [discord.File(BytesIO(file.data), file.name) for file in page.files]
        for number, photo in enumerate(page.photos, 1):
            async with self._database.read() as session:
                stored = await session.get(Photo, (photo.campaign_id, photo.key))
            if stored:
                files.append(
                    discord.File(BytesIO(stored.data), f"battle-{number}.jpg", description=photo.alt)
                )
        if isinstance(page.picture, Chronicle):
            made = await self._chronicle(page.picture, can_wait)
            page, files = (page.but(text=made), files) if isinstance(made, str) else (page, made + files)
        elif page.picture:
            try:
                files.insert(0, await self._draw(page.picture, can_wait))
            except Exception as error:
                if can_wait and isinstance(error, Unavailable) and not isinstance(error, Damaged):
                    raise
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

    async def _chronicle(self, wanted: Chronicle, can_wait: bool) -> list[discord.File] | str:
        """Its files, or what to say instead."""
        try:
            async with asyncio.timeout(_CHRONICLE_SECONDS if can_wait else None):
                works = await self._chronicle_builder.make(wanted.campaign_id)
        except (TooManyChronicles, TimeoutError):
            return CHRONICLE_PUT_OFF
        except Exception as error:
            if can_wait and isinstance(error, Unavailable) and not isinstance(error, Damaged):
                raise
            _log.exception("Could not make the chronicle of campaign %d", wanted.campaign_id)
            return CHRONICLE_FAILED
        return [discord.File(BytesIO(work.data), work.name, description=work.alt) for work in works]

    async def _draw(self, picture: Picture, can_wait: bool) -> discord.File:
        async with self._database.look_up() as session:
            ruleset, stored, background = await campaigns.map_of(session, picture.campaign_id)
            server = await campaigns.server_of(session, picture.campaign_id)
        data, alt_text = await self._render_worker.draw(
            ruleset, stored, background, picture.scene, server=server, can_wait=can_wait
        )
        name = "map.png" if data.startswith(b"\x89PNG") else "map.jpg"
        return discord.File(BytesIO(data), name, description=alt_text)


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
