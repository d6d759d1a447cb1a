"""Making a chronicle: one at a time, off the event loop, in steps between which other maps are drawn."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from PIL import Image

from bot.chronicle import loading, pictures
from bot.chronicle.history import History
from bot.chronicle.html_page import render_page
from bot.chronicle.pictures import Land, Plate
from bot.referee.transactions import Referee
from bot.rendering.worker import RenderWorker
from storage import campaigns
from storage.models import Photo

# Discord takes 10 MiB in a file and 25 MiB in a request.
MOST_BYTES = 9_500_000
_LARGEST_MAP, _LARGEST_PHOTO, _SMALLEST_PHOTO = 300_000, 120_000, 30_000
# The maps' part of the page when photos want the rest.
_MAPS_SHARE = 0.7
# For the tag around each picture, and its alt text.
_FRAMING = 2_000
_MOST_IN_LINE = 4


class Busy(Exception):
    """Too many chronicles wait already. Each would keep one of the courier's hands from other mail."""


@dataclass(frozen=True)
class Work:
    name: str
    data: bytes
    alt: str | None = None


class ChronicleBuilder:
    def __init__(self, referee: Referee, render_worker: RenderWorker) -> None:
        self._referee, self._render_worker = referee, render_worker
        self._desk, self._in_line = asyncio.Lock(), 0
        # A whole club asks for the same one, and a delivery that fails asks again.
        self._last: tuple[History, Land, tuple[Work, ...]] | None = None

    async def make(self, campaign_id: int) -> tuple[Work, ...]:
        """The animation, the chart and the page."""
        if self._in_line >= _MOST_IN_LINE:
            raise Busy
        self._in_line += 1
        try:
            async with self._desk:
                return await self._make(campaign_id)
        finally:
            self._in_line -= 1

    async def _make(self, campaign_id: int) -> tuple[Work, ...]:
        past = await self._referee.read(campaign_id, loading.read)
        async with self._referee.database.read() as session:
            land = Land(*await campaigns.map_of(session, campaign_id))
        history = await asyncio.to_thread(past.history)
        if not self._last or self._last[:2] != (history, land):
            self._last = history, land, await self._compose(campaign_id, history, land)
        return self._last[2]

    async def _compose(self, campaign_id: int, history: History, land: Land) -> tuple[Work, ...]:
        chart = await self._render_worker.run(partial(_chart, history))
        words = await asyncio.to_thread(render_page, history, chart, (), {})
        # A page holds three bytes of a picture in four of its own.
        room = (MOST_BYTES - len(words)) * 3 // 4
        for_maps = max(int(room * _MAPS_SHARE), room - len(history.photos) * (_LARGEST_PHOTO + _FRAMING))
        maps, frames = await self._maps(history, land, for_maps)
        room -= sum(len(plate.data) + _FRAMING for plate in maps)
        photos = await self._photos(campaign_id, history.photos, room)
        page = await asyncio.to_thread(render_page, history, chart, maps, photos)
        if len(page) > MOST_BYTES:
            raise ValueError(f"A page of {len(history.turns)} turns takes {len(page)} bytes")
        film = await asyncio.to_thread(pictures.animation, frames, MOST_BYTES)
        return (
            Work("chronicle.gif", film, f"The map of {history.name}, turn by turn. {history.summary}"),
            Work("scores.png", chart.data, chart.alt),
            Work("chronicle.html", page),
        )

    async def _maps(self, history: History, land: Land, room: int) -> tuple[list[Plate], list[Image.Image]]:
        scenes = [turn.scene for turn in history.turns]
        palette = await self._render_worker.run(
            partial(land.palette, [scenes[0], scenes[len(scenes) // 2], scenes[-1]])
        )
        each = max(1, min(_LARGEST_MAP, room // len(scenes) - _FRAMING))
        # Only the opening has its legend, which leaves more of a phone's screen for the rest.
        drawn = [
            await self._render_worker.run(partial(land.turn, scene, palette, each, legend=not number))
            for number, scene in enumerate(scenes)
        ]
        return [plate for plate, _ in drawn], [frame for _, frame in drawn]

    async def _photos(self, campaign_id: int, keys: Sequence[str], room: int) -> dict[str, Plate]:
        """If there is no room for all, those that go in are spread over the whole campaign."""
        most = min(len(keys), room // (_SMALLEST_PHOTO + _FRAMING))
        each, plates = min(_LARGEST_PHOTO, room // max(1, most) - _FRAMING), {}
        for key in dict.fromkeys(keys[number * len(keys) // most] for number in range(most)):
            async with self._referee.database.read() as session:
                stored = await session.get(Photo, (campaign_id, key))
            if stored:
                plate = await asyncio.to_thread(pictures.photo, stored.data, each)
                if (cost := keys.count(key) * (len(plate.data) + _FRAMING)) <= room:
                    plates[key], room = plate, room - cost
        return plates


def _chart(history: History) -> Plate:
    # matplotlib is slow to import, and only the easel needs it.
    from bot.chronicle import score_chart

    return score_chart.draw(history)
