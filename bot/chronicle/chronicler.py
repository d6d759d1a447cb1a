"""Making a chronicle: one at a time, off the event loop, in steps between which other maps are drawn."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from PIL import Image

from bot.chronicle import pictures
from bot.chronicle.annals import Annals
from bot.chronicle.page import Page
from bot.chronicle.pictures import Land, Plate
from bot.easel import Easel
from bot.referee import chronicle
from storage import campaigns
from storage.database import Database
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


class Chronicler:
    def __init__(self, database: Database, easel: Easel) -> None:
        self._database, self._easel = database, easel
        self._desk, self._in_line = asyncio.Lock(), 0
        # A whole club asks for the same one, and a delivery that fails asks again.
        self._last: tuple[Annals, Land, tuple[Work, ...]] | None = None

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
        async with self._database.read() as session:
            past = await chronicle.read(session, campaign_id)
            land = Land(*await campaigns.map_of(session, campaign_id))
        annals = await asyncio.to_thread(past.annals)
        if not self._last or self._last[:2] != (annals, land):
            self._last = annals, land, await self._compose(campaign_id, annals, land)
        return self._last[2]

    async def _compose(self, campaign_id: int, annals: Annals, land: Land) -> tuple[Work, ...]:
        chart = await self._easel.run(partial(_chart, annals))
        words = await asyncio.to_thread(Page(annals, chart, (), {}).write)
        # A page holds three bytes of a picture in four of its own.
        room = (MOST_BYTES - len(words)) * 3 // 4
        for_maps = max(int(room * _MAPS_SHARE), room - len(annals.photos) * (_LARGEST_PHOTO + _FRAMING))
        maps, frames = await self._maps(annals, land, for_maps)
        room -= sum(len(plate.data) + _FRAMING for plate in maps)
        photos = await self._photos(campaign_id, annals.photos, room)
        page = await asyncio.to_thread(Page(annals, chart, maps, photos).write)
        if len(page) > MOST_BYTES:
            raise ValueError(f"A page of {len(annals.turns)} turns takes {len(page)} bytes")
        film = await asyncio.to_thread(pictures.animation, frames, MOST_BYTES)
        return (
            Work("chronicle.gif", film, f"The map of {annals.name}, turn by turn. {annals.summary}"),
            Work("scores.png", chart.data, chart.alt),
            Work("chronicle.html", page),
        )

    async def _maps(self, annals: Annals, land: Land, room: int) -> tuple[list[Plate], list[Image.Image]]:
        scenes = [turn.scene for turn in annals.turns]
        palette = await self._easel.run(
            partial(land.palette, [scenes[0], scenes[len(scenes) // 2], scenes[-1]])
        )
        each = max(1, min(_LARGEST_MAP, room // len(scenes) - _FRAMING))
        # Only the opening has its legend, which leaves more of a phone's screen for the rest.
        drawn = [
            await self._easel.run(partial(land.turn, scene, palette, each, legend=not number))
            for number, scene in enumerate(scenes)
        ]
        return [plate for plate, _ in drawn], [frame for _, frame in drawn]

    async def _photos(self, campaign_id: int, keys: Sequence[str], room: int) -> dict[str, Plate]:
        """If there is no room for all, those that go in are spread over the whole campaign."""
        most = min(len(keys), room // (_SMALLEST_PHOTO + _FRAMING))
        each, plates = min(_LARGEST_PHOTO, room // max(1, most) - _FRAMING), {}
        for key in dict.fromkeys(keys[number * len(keys) // most] for number in range(most)):
            async with self._database.read() as session:
                stored = await session.get(Photo, (campaign_id, key))
            if stored:
                plate = await asyncio.to_thread(pictures.photo, stored.data, each)
                if (cost := keys.count(key) * (len(plate.data) + _FRAMING)) <= room:
                    plates[key], room = plate, room - cost
        return plates


def _chart(annals: Annals) -> Plate:
    # matplotlib is slow to import, and only the easel needs it.
    from bot.chronicle import chart

    return chart.draw(annals)
