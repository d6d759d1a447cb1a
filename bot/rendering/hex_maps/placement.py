"""Where things stand in a hex, so that they hide neither each other nor an arrow.

Points are complex numbers, in radii from the hex's centre.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

# The middle, and three rings that follow the hex's own shape.
_TURNS = np.arange(24) * np.pi / 12
_EDGE = np.exp(1j * _TURNS) * np.cos(np.pi / 6) / np.cos(_TURNS % (np.pi / 3) - np.pi / 6)
_SPOTS = np.concatenate([[0], 0.3 * _EDGE[::2], 0.56 * _EDGE, 0.72 * _EDGE])
# How much overlap a move of one radius must save.
_COST_OF_MOVING = 0.008
# Discs may overlap by this much, since few things fill theirs.
_SLACK = 0.06


class Disc(NamedTuple):
    centre: complex
    radius: float


class Shape(NamedTuple):
    """A disc that would like to stand at `home`. A wide thing is two, each `half_span` to one side."""

    home: complex
    radius: float
    half_span: float = 0

    def discs(self, at: complex) -> list[Disc]:
        return [Disc(at + aside, self.radius) for aside in {-self.half_span, self.half_span}]


@lru_cache(maxsize=8192)
def arrange(shapes: tuple[Shape, ...], obstacles: tuple[Disc, ...]) -> tuple[complex, ...]:
    """Each in turn takes its home if that is free, and otherwise the clearest spot near it."""
    taken, spots = list(obstacles), []
    for number, shape in enumerate(shapes):
        at = shape.home
        if _is_covered(shape, taken):
            # It keeps off the homes of those that are still to come, if it can.
            later = [disc for other in shapes[number + 1 :] for disc in other.discs(other.home)]
            at = _clearest(shape, taken, later)
        spots.append(at)
        taken += shape.discs(at)
    return tuple(spots)


def _is_covered(shape: Shape, taken: Sequence[Disc]) -> bool:
    return any(
        abs(ours - centre) < shape.radius + radius - _SLACK
        for ours, _ in shape.discs(shape.home)
        for centre, radius in taken
    )


def _clearest(shape: Shape, taken: Sequence[Disc], later: Sequence[Disc]) -> complex:
    spots = np.append(shape.home, _SPOTS)
    centres = np.array([disc.centre for disc in (*taken, *later)], complex)
    radii = np.array([disc.radius for disc in (*taken, *later)])
    gaps = spots[:, None] - centres
    # The distance from the line between a wide thing's two discs.
    distances = np.hypot(np.maximum(np.abs(gaps.real) - shape.half_span, 0), gaps.imag)
    depths = np.maximum(shape.radius + radii - distances, 0) ** 2
    weights = np.array([1.0] * len(taken) + [0.15] * len(later))
    return complex(spots[(depths @ weights + _COST_OF_MOVING * np.abs(spots - shape.home)).argmin()])
