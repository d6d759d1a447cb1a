"""Smooth lines and fills on a clear layer, through matplotlib's Agg renderer."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike, NDArray
from PIL import Image

from bot.rendering.palette import INK, Rgb

Points = NDArray[np.float64]


class Pen:
    """Draws with y downwards. Points and widths are in units of `scale` pixels, counted from `origin`."""

    def __init__(
        self, width: int, height: int, origin: tuple[float, float] = (0, 0), scale: float = 1
    ) -> None:
        self._size = width, height
        self._renderer = RendererAgg(width, height, 72)  # type: ignore[no-untyped-call]
        self._style = self._renderer.new_gc()
        self._style.set_joinstyle("round")
        self._style.set_capstyle("round")
        self._style.set_snap(False)
        self.move(*origin, scale)

    @classmethod
    def centred(cls, scale: float, span: float = 1.2) -> "Pen":
        """A pen for a square sprite `span` units wide, with its origin in the middle."""
        side = int(np.ceil(scale * span)) + 2
        return cls(side, side, (side / 2, side / 2), scale)

    def move(self, x: float, y: float, scale: float) -> None:
        self._scale = scale
        self._transform = Affine2D(np.array([[scale, 0, x], [0, -scale, self._size[1] - y], [0, 0, 1]]))

    def shape(
        self, outline: ArrayLike | Path, fill: Rgb | None, width: float = 0, line: Rgb = INK, alpha: float = 1
    ) -> None:
        self._draw(
            outline if isinstance(outline, Path) else closed_path(outline), fill, width, line, alpha, ()
        )

    def lines(
        self,
        lines: Iterable[ArrayLike],
        width: float,
        ink: Rgb = INK,
        alpha: float = 1,
        dashes: Sequence[float] = (),
    ) -> None:
        if strokes := [np.asarray(line, float) for line in lines]:
            codes = np.full(sum(map(len, strokes)), Path.LINETO)
            codes[np.cumsum([0, *map(len, strokes[:-1])])] = Path.MOVETO
            self._draw(Path(np.concatenate(strokes), codes), None, width, ink, alpha, dashes)

    def image(self) -> Image.Image:
        return Image.frombytes("RGBA", self._size, self._renderer.buffer_rgba())  # type: ignore[no-untyped-call]

    def paint_on(self, canvas: Image.Image) -> None:
        """Lay what has been drawn on an RGB canvas of the same size, without making a copy of it first."""
        drawn = Image.frombuffer("RGBA", self._size, self._renderer.buffer_rgba())  # type: ignore[no-untyped-call]
        canvas.paste(drawn, mask=drawn)

    def _draw(
        self, path: Path, fill: Rgb | None, width: float, line: Rgb, alpha: float, dashes: Sequence[float]
    ) -> None:
        self._style.set_linewidth(width * self._scale)
        self._style.set_foreground(_rgba(line, alpha), isRGBA=True)
        self._style.set_dashes(0, [dash * self._scale for dash in dashes] or None)
        face = _rgba(fill, alpha) if fill else None
        self._renderer.draw_path(self._style, path, self._transform, face)  # type: ignore[no-untyped-call]


def closed_path(corners: ArrayLike) -> Path:
    points = np.asarray(corners, float)
    return Path(np.concatenate([points, points[:1]]), closed=True)


def polygon_path(shape: shapely.Geometry) -> Path:
    """A shapely polygon or several, with their holes."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    return Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))


def circle(radius: float, x: float = 0, y: float = 0) -> Points:
    return np.add(star(24, radius, radius), (x, y), dtype=np.float64)


def star(rays: int, outer: float, inner: float) -> Points:
    """The corners of a star around the origin, with its first ray upwards."""
    angles = np.arange(2 * rays) * np.pi / rays
    radii = np.tile([outer, inner], rays)
    return np.column_stack([radii * np.sin(angles), -radii * np.cos(angles)])


def rectangle(left: float, top: float, right: float, bottom: float) -> Points:
    return np.array([(left, top), (right, top), (right, bottom), (left, bottom)], float)


def rotated(points: ArrayLike, degrees: float) -> Points:
    """Turned clockwise about the origin."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    x, y = np.asarray(points, float).T
    return np.column_stack([x * cos - y * sin, x * sin + y * cos])


def _rgba(ink: Rgb, alpha: float) -> tuple[float, float, float, float]:
    return ink[0] / 255, ink[1] / 255, ink[2] / 255, alpha
