"""The water around a land: shallows, ripples, waves and a compass."""

import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image

from bot.rendering import decorations, shading
from bot.rendering.canvas import FRAME, HEIGHT, MAP_SIZE, MAP_WIDTH, paste_at
from bot.rendering.palette import DEEP, SEA, SHALLOWS
from bot.rendering.vector_shapes import Pen, Points, polygon_path, rotated

_SMALLEST_COMPASS, _LARGEST_COMPASS = 42, 120
# In pixels: between the spots where a decoration may go, and between the samples of what is in its way.
_SPOT_STEP, _SAMPLE_STEP = 20, 5


def paint(land: shapely.Geometry, dry: NDArray[np.bool_], taken: NDArray[np.bool_]) -> Image.Image:
    """Sea over the whole map, for the land to be laid on. No decoration goes where `taken` marks a name."""
    canvas, pen, shore = _water(dry), Pen(*MAP_SIZE), land
    for step, alpha in ((7, 0.65), (9, 0.42), (12, 0.24)):
        shore = (
            shore.simplify(1, preserve_topology=False).buffer(step + 3, quad_segs=4).buffer(-3, quad_segs=3)
        )
        pen.shape(polygon_path(shore), None, 1.3, DEEP, alpha)
    spots, room = _open_water(dry, taken)
    centre, radius = spots[room.argmax()], min(int(room.max()) - 14, _LARGEST_COMPASS)
    if radius >= _SMALLEST_COMPASS:
        bearing_lines = [
            centre + rotated([(0, radius * 0.7), (0, 2200)], point * 22.5) for point in range(16)
        ]
        pen.lines(bearing_lines, 1.2, DEEP, 0.4)
    pen.paint_on(canvas)
    if radius >= _SMALLEST_COMPASS:
        paste_at(canvas, decorations.compass(2 * radius), *centre)
    chosen = (room > 48) & (np.random.default_rng(7).random(len(spots)) < 0.07)
    waves: list[Points] = []
    for spot in spots[chosen & (np.hypot(*(spots - centre).T) > radius + 40)]:
        if all(np.hypot(*(spot - other)) > 90 for other in waves):
            waves.append(spot)
            paste_at(canvas, decorations.wave(40), *spot)
    return canvas


def _water(dry: NDArray[np.bool_]) -> Image.Image:
    coarse = Image.fromarray(dry[:: shading.COARSE, :: shading.COARSE]).convert("L")
    shallows = 0.75 * shading.blurred(coarse, 24) + 0.7 * shading.blurred(coarse, 104)
    water = Image.fromarray(shading.enlarged(shallows + 0.24 * shading.paper_stains(8)))
    water.putpalette(np.linspace(SEA, SHALLOWS, 256).round().astype(np.uint8).tobytes())
    return water.convert("RGB")


def _open_water(dry: NDArray[np.bool_], taken: NDArray[np.bool_]) -> tuple[Points, Points]:
    """A grid of spots, and how far each is from land, names and the frame."""
    y, x = np.mgrid[FRAME:HEIGHT:_SPOT_STEP, FRAME:MAP_WIDTH:_SPOT_STEP].astype(np.float32)
    sampled = np.s_[::_SAMPLE_STEP, ::_SAMPLE_STEP]
    blocked = dry[sampled] | taken[sampled]
    rows, columns = (np.arange(0, side, _SAMPLE_STEP, dtype=np.float32) for side in dry.shape)
    # For each sample, the nearest row above it and below it in which its column is blocked.
    above = np.maximum.accumulate(np.where(blocked, rows[:, None], -np.inf))
    below = np.minimum.accumulate(np.where(blocked, rows[:, None], np.inf)[::-1])[::-1]
    upright = np.minimum(rows[:, None] - above, below - rows[:, None])
    level_squared = (x[0, :, None] - columns) ** 2
    squares = [(level_squared + upright[int(top) // _SAMPLE_STEP] ** 2).min(axis=1) for top in y[:, 0]]
    spots = np.column_stack([x.ravel(), y.ravel()]).astype(float)
    margin = np.minimum(spots - FRAME, (MAP_WIDTH, HEIGHT - FRAME) - spots).min(axis=1)
    return spots, np.minimum(np.sqrt(squares).ravel(), margin)
