"""Somebody else's map of 42 territories, which is not in the project: TUMULT_SHARED names its folder."""

import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image
from scipy import ndimage

PICTURE = Path(os.environ.get("TUMULT_SHARED", "missing")) / "samples" / "public-world.png"


@dataclass(frozen=True)
class World:
    centres: dict[str, tuple[int, int]]
    continents: dict[str, str]
    # The author's own, over land and sea.
    routes: set[frozenset[str]]
    shapes: dict[str, np.ndarray]
    land_borders: set[frozenset[str]]


def public_world() -> World:
    """Its game fills the pure white round each centre, so that is a territory's right shape.

    A land border is one of the author's routes whose two shapes lie on either side of a black line.
    """
    lines = PICTURE.with_suffix(".map").read_text().partition("[Territories]")[2].splitlines()
    rows = [line.split(",") for line in lines if line.strip()]
    centres = {name: (int(x), int(y)) for name, x, y, *_ in rows}
    routes = {frozenset((row[0], other)) for row in rows for other in row[6:]}
    colours = np.asarray(Image.open(PICTURE).convert("RGB"))
    white, _ = ndimage.label((colours == 255).all(2))
    shapes = {name: white == white[y, x] for name, (x, y) in centres.items()}
    black = (colours < 30).all(2)
    ink_beside = {name: black & ndimage.maximum_filter(shape, 7) for name, shape in shapes.items()}
    borders = {frozenset((a, b)) for a, b in routes if (ink_beside[a] & ink_beside[b]).any()}
    return World(centres, {row[0]: row[3] for row in rows}, routes, shapes, borders)
