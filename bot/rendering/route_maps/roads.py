"""The line that each route takes."""

from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray

from bot.rendering.canvas import FRAME
from bot.rendering.palette import CREAM, INK
from bot.rendering.route_maps.layout import Layout
from bot.rendering.vector_shapes import Pen, Points

# How far a road may swing aside, in gaps, in the order in which they are tried.
_SWINGS = np.array([0, 0.4, -0.4, 0.8, -0.8, 1.3, -1.3, 1.9, -1.9])
_CLEARANCE = 0.42
# A route between the outer parts of a world map, each this share of its width, runs round the back.
_OUTER = 0.16
_FEWEST_IN_WORLD = 15


def plan(layout: Layout, winding: bool = True) -> list[Points]:
    """Gently winding roads that swing round any location in their way, so that none seems to stop there."""
    rng = np.random.default_rng(1)
    sites = shapely.STRtree(shapely.points(layout.spots))
    inset, roads = FRAME + 0.3 * layout.gap, []
    for ends in layout.routes[layout.has_road].tolist():
        start, end = layout.spots[ends]
        length = max(float(np.hypot(*(end - start))), 1e-6)
        aside = (end - start)[::-1] * (-1, 1) / length
        along = np.linspace(0, 1, 25)[:, None]
        waves = np.sin(along * np.pi * (1, 2, 3)) @ (rng.uniform(-1, 1, (3, 1)) * [[0.06], [0.045], [0.02]])
        road = (
            start + along * (end - start) + aside * waves * (min(length, 1.5 * layout.gap) if winding else 0)
        )
        tried = []
        for swing in _SWINGS:
            swung = road + aside * swing * layout.gap * 4 * along * (1 - along)
            near = sites.query(shapely.linestrings(swung), "dwithin", _CLEARANCE * layout.gap)
            faults = len(set(near.tolist()) - set(ends))
            if swing and ((swung < inset) | (swung > np.subtract(layout.area.size, inset))).any():
                continue
            tried.append((faults, swung))
            if not faults:
                break
        roads.append(min(tried, key=lambda attempt: attempt[0])[1])
    return roads


def round_the_back(layout: Layout) -> NDArray[np.bool_]:
    """Which routes join one edge of a wide picture to the other."""
    inside = layout.area.inside
    shares = np.sort((layout.spots[layout.routes][..., 0] - inside.left) / inside.width)
    wraps = (shares[:, 0] < _OUTER) & (shares[:, 1] > 1 - _OUTER)
    wraps &= layout.area.legend_below and len(layout.spots) >= _FEWEST_IN_WORLD
    return np.asarray(wraps)


def plan_on_picture(layout: Layout, winding: bool) -> list[Points]:
    """A route round the back is two lines, which run off the picture's edges."""
    inside, wraps = layout.area.inside, round_the_back(layout)
    lines = plan(replace(layout, has_road=layout.has_road & ~wraps), winding)
    for ends in layout.spots[layout.routes[wraps & layout.has_road]]:
        west, east = ends[ends[:, 0].argsort()]
        height = (west[1] + east[1]) / 2
        lines += [np.array([west, (inside.left, height)]), np.array([east, (inside.right, height)])]
    return lines


def draw_on_picture(pen: Pen, lines: list[Points], size: int, on_dark: bool) -> None:
    """Dashes within a band of the opposite shade, so that a route shows on white and on black."""
    weight = float(np.clip(size / 50, 0.7, 1.3))
    ink, band = (CREAM, INK) if on_dark else (INK, CREAM)
    pen.lines(lines, 6 * weight, band, 0.65)
    pen.lines(lines, 2.8 * weight, ink, dashes=(8 * weight, 5.5 * weight))
