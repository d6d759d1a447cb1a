"""Making a chronicle: one at a time, off the event loop, in steps between which other maps are drawn."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from PIL import Image

from bot.chronicle import loading, pictures
from bot.chronicle.history import History
from bot.chronicle.html_page import render_page
from bot.chronicle.pictures import PagePicture, StoredMap
from bot.referee.transactions import Referee
from bot.rendering.worker import RenderWorker
from rules.registry import RULESETS
from storage import campaigns
from storage.models import Photo

# Discord takes 10 MiB in a file and 25 MiB in a request.
MOST_BYTES = 9_500_000
_LARGEST_MAP, _LARGEST_PHOTO, _SMALLEST_PHOTO = 300_000, 120_000, 30_000
# The maps' part of the page when photos want the rest.
_MAPS_SHARE = 0.7
# For the tag around each picture, and its alt text.
_MARKUP_BYTES = 2_000
_MAX_WAITING = 4


class TooManyChronicles(Exception):
    """Too many chronicles wait already. Each one that waits holds up the delivery of other messages."""


@dataclass(frozen=True)
class ChronicleFile:
    name: str
    data: bytes
    alt: str | None = None


class ChronicleBuilder:
    def __init__(self, referee: Referee, render_worker: RenderWorker) -> None:
        self._referee, self._render_worker = referee, render_worker
        self._lock, self._waiting = asyncio.Lock(), 0
        # A whole club asks for the same one, and a delivery that fails asks again.
        self._last: tuple[History, StoredMap, tuple[ChronicleFile, ...]] | None = None

    async def make(self, campaign_id: int) -> tuple[ChronicleFile, ...]:
        """The animation, the chart and the page."""
        if self._waiting >= _MAX_WAITING:
            raise TooManyChronicles
        self._waiting += 1
        try:
            async with self._lock:
                return await self._make(campaign_id)
        finally:
            self._waiting -= 1

    async def _make(self, campaign_id: int) -> tuple[ChronicleFile, ...]:
        past = await self._referee.read(campaign_id, loading.read)
        async with self._referee.database.read() as session:
            ruleset, board, background = await campaigns.map_of(session, campaign_id)
        stored_map = StoredMap(RULESETS[ruleset].board_type, board, background)
        history = await asyncio.to_thread(past.history)
        if not self._last or self._last[:2] != (history, stored_map):
            self._last = history, stored_map, await self._compose(campaign_id, history, stored_map)
        return self._last[2]

    async def _compose(
        self, campaign_id: int, history: History, stored_map: StoredMap
    ) -> tuple[ChronicleFile, ...]:
        chart = await self._render_worker.run(partial(pictures.chart, history))
        bare_page = await asyncio.to_thread(render_page, history, chart, (), {})
        # Base64 takes four bytes for every three of a picture.
        bytes_left = (MOST_BYTES - len(bare_page)) * 3 // 4
        for_maps = max(
            int(bytes_left * _MAPS_SHARE), bytes_left - len(history.photos) * (_LARGEST_PHOTO + _MARKUP_BYTES)
        )
        maps, frames = await self._maps(history, stored_map, for_maps)
        bytes_left -= sum(len(picture.data) + _MARKUP_BYTES for picture in maps)
        photos = await self._photos(campaign_id, history.photos, bytes_left)
        page = await asyncio.to_thread(render_page, history, chart, maps, photos)
        if len(page) > MOST_BYTES:
            raise ValueError(f"A page of {len(history.turns)} turns takes {len(page)} bytes")
        animation = await asyncio.to_thread(pictures.animation, frames, MOST_BYTES)
        return (
            ChronicleFile(
                "chronicle.gif", animation, f"The map of {history.name}, turn by turn. {history.summary}"
            ),
            ChronicleFile("scores.png", chart.data, chart.alt),
            ChronicleFile("chronicle.html", page),
        )

    async def _maps(
        self, history: History, stored_map: StoredMap, bytes_left: int
    ) -> tuple[list[PagePicture], list[Image.Image]]:
        scenes = [turn.scene for turn in history.turns]
        palette = await self._render_worker.run(
            partial(stored_map.palette, [scenes[0], scenes[len(scenes) // 2], scenes[-1]])
        )
        each = max(1, min(_LARGEST_MAP, bytes_left // len(scenes) - _MARKUP_BYTES))
        # Only the opening has its legend, which leaves more of a phone's screen for the rest.
        drawn = [
            await self._render_worker.run(
                partial(stored_map.draw_turn, scene, palette, each, legend=number == 0)
            )
            for number, scene in enumerate(scenes)
        ]
        return [picture for picture, _ in drawn], [frame for _, frame in drawn]

    async def _photos(self, campaign_id: int, keys: Sequence[str], bytes_left: int) -> dict[str, PagePicture]:
        """If there is no room for all, those that go in are spread over the whole campaign."""
        most = min(len(keys), bytes_left // (_SMALLEST_PHOTO + _MARKUP_BYTES))
        each, photos = min(_LARGEST_PHOTO, bytes_left // max(1, most) - _MARKUP_BYTES), {}
        for key in dict.fromkeys(keys[number * len(keys) // most] for number in range(most)):
            async with self._referee.database.read() as session:
                stored = await session.get(Photo, (campaign_id, key))
            if stored:
                picture = await asyncio.to_thread(pictures.photo, stored.data, each)
                cost = keys.count(key) * (len(picture.data) + _MARKUP_BYTES)
                if cost <= bytes_left:
                    photos[key] = picture
                    bytes_left -= cost
        return photos
