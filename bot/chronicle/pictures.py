"""The chronicle's maps, animation and photos, each made to fit a number of bytes.

The drawing process imports this, so it must not import the rulesets or the database.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO

from PIL import Image

from bot.chronicle.history import History
from bot.rendering.alt_text import describe
from bot.rendering.job import load_board
from bot.rendering.scene import Scene
from rules.core.game_map import Map

# Short of room, names stay more legible with more pixels of lower quality.
_QUALITY, _REDUCED_QUALITY = 55, 30
_BYTES_A_PIXEL = 0.13
_NARROWEST = 160
_PHOTO_SIDE = 800
_FRAME_MS, _FAST_FRAME_MS, _LAST_FRAME_MS = 1500, 800, 4000
_MOST_SLOW_FRAMES = 15


@dataclass(frozen=True)
class PagePicture:
    """A picture for the page."""

    data: bytes
    kind: str
    size: tuple[int, int]
    alt: str = ""


@dataclass(frozen=True)
class StoredMap:
    """A campaign's map, as it is stored. Its methods are jobs for the render worker."""

    kind: type[Map]
    board: str
    background: bytes | None

    def palette(self, scenes: Sequence[Scene]) -> Image.Image:
        """The colours for every frame. If frames share them, a GIF holds only what changes."""
        first = self._canvas(scenes[0])
        if first.mode == "P":
            return first.crop((0, 0, 1, 1))
        sample = Image.new("RGB", (first.width // 4, first.height // 4 * len(scenes)))
        for number, scene in enumerate(scenes):
            small = self._canvas(scene).resize(
                (first.width // 4, first.height // 4), Image.Resampling.NEAREST
            )
            sample.paste(small, (0, number * small.height))
        return sample.quantize(255, Image.Quantize.FASTOCTREE).crop((0, 0, 1, 1))

    def draw_turn(
        self, scene: Scene, palette: Image.Image, max_bytes: int, legend: bool
    ) -> tuple[PagePicture, Image.Image]:
        """A map for the page, and a frame of the animation."""
        from bot.rendering.picture import map_area

        canvas = self._canvas(scene)
        frame = canvas.convert("RGB").reduce(2).quantize(palette=palette, dither=Image.Dither.NONE)
        board = load_board(self.kind, self.board)
        shown = canvas if legend else canvas.crop(map_area(board, self.background).framed)
        return _encode_to_fit(shown.convert("RGB"), max_bytes, describe(board, scene)), frame

    def _canvas(self, scene: Scene) -> Image.Image:
        # matplotlib is slow to import, and only the render worker needs it.
        from bot.rendering.picture import draw

        return Image.open(BytesIO(draw(load_board(self.kind, self.board), scene, self.background)))


def chart(history: History) -> PagePicture:
    # matplotlib is slow to import, and only the render worker needs it.
    from bot.chronicle import score_chart

    return score_chart.draw(history)


def photo(data: bytes, max_bytes: int) -> PagePicture:
    picture = Image.open(BytesIO(data))
    picture.thumbnail((_PHOTO_SIDE, _PHOTO_SIDE), reducing_gap=1)
    return _encode_to_fit(picture.convert("RGB"), max_bytes)


def _encode_to_fit(picture: Image.Image, max_bytes: int, alt: str = "") -> PagePicture:
    """The largest that takes no more than `max_bytes` bytes, or else a thumbnail."""
    scale = min(1, (max_bytes / _BYTES_A_PIXEL / (picture.width * picture.height)) ** 0.5)
    while True:
        width = max(_NARROWEST, round(picture.width * scale))
        size = width, max(1, round(picture.height * width / picture.width))
        file = BytesIO()
        small = picture.resize(size, Image.Resampling.HAMMING)
        small.save(file, "WEBP", quality=_QUALITY if scale == 1 else _REDUCED_QUALITY, method=0)
        if file.tell() <= max_bytes or width == _NARROWEST:
            return PagePicture(file.getvalue(), "webp", size, alt)
        scale *= 0.96 * (max_bytes / file.tell()) ** 0.6


def animation(frames: Sequence[Image.Image], max_bytes: int) -> bytes:
    """A GIF, which plays wherever Discord runs. It shrinks if it must, and keeps every frame."""
    frame_ms = _FRAME_MS if len(frames) <= _MOST_SLOW_FRAMES else _FAST_FRAME_MS
    lengths = [*[frame_ms] * (len(frames) - 1), _LAST_FRAME_MS]
    while True:
        file = BytesIO()
        frames[0].save(file, "GIF", save_all=True, append_images=frames[1:], duration=lengths, loop=0)
        if file.tell() <= max_bytes:
            return file.getvalue()
        scale = 0.9 * (max_bytes / file.tell()) ** 0.5
        frames = [frame.resize((int(frame.width * scale), int(frame.height * scale))) for frame in frames]
