"""The line that each route takes."""

import numpy as np
import shapely

from bot.rendering.canvas import FRAME, MAP_SIZE
from bot.rendering.route_maps.layout import Layout
from bot.rendering.vector_shapes import Points

# How far a road may swing aside, in gaps, in the order in which they are tried.
_SWINGS = np.array([0, 0.4, -0.4, 0.8, -0.8, 1.3, -1.3, 1.9, -1.9])
_CLEARANCE = 0.42


def plan(layout: Layout) -> list[Points]:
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
        road = start + along * (end - start) + aside * waves * min(length, 1.5 * layout.gap)
        tried = []
        for swing in _SWINGS:
            swung = road + aside * swing * layout.gap * 4 * along * (1 - along)
            near = sites.query(shapely.linestrings(swung), "dwithin", _CLEARANCE * layout.gap)
            faults = len(set(near.tolist()) - set(ends))
            if swing and ((swung < inset) | (swung > np.subtract(MAP_SIZE, inset))).any():
                continue
            tried.append((faults, swung))
            if not faults:
                break
        roads.append(min(tried, key=lambda attempt: attempt[0])[1])
    return roads
