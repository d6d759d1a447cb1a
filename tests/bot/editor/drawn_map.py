"""A picture of a map as a club might own one, drawn here so that its shapes and borders are known.

It has what makes real ones hard: grain, shading, smoothed borders, names under the very points that are
clicked, neighbours of one colour, symbols, islands, a gap in one border, and JPEG's noise.
"""

from dataclasses import dataclass
from functools import cache
from io import BytesIO

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

WIDTH, HEIGHT = 1000, 640
CENTRES = {
    **{"Wolfmark": (190, 150), "Highmoor": (340, 125), "Frosthold": (490, 130), "Ravensby": (635, 160)},
    **{"Westreach": (130, 290), "Oakheart": (275, 265), "Kingsfield": (425, 255), "Stonegate": (570, 285)},
    **{"Eastwatch": (715, 300), "Saltcombe": (175, 430), "Millbrook": (320, 400), "Redfen": (470, 395)},
    **{"Ashvale": (630, 430), "Southmere": (320, 530), "Goldcliff": (490, 525)},
    **{"Gull Isle": (880, 150), "The Skerries": (870, 490)},
}
ISLANDS = ("Gull Isle", "The Skerries")
# A second island of the Skerries.
ISLET = (775, 572)
# The border between these two has a gap in it.
GAP = ("Oakheart", "Millbrook")
_TINTS = ((232, 216, 170), (212, 216, 164), (234, 204, 168), (232, 216, 170), (220, 206, 184))
_SEA, _INK = (158, 188, 194), (74, 54, 38)


@dataclass(frozen=True)
class DrawnMap:
    jpeg: bytes
    # Each territory's pixels, without the islet.
    shapes: dict[str, np.ndarray]
    borders: set[frozenset[str]]


@cache
def drawn_map() -> DrawnMap:
    random = np.random.default_rng(7)
    labels = _territories(random)
    names = list(CENTRES)
    shapes = {name: labels == number for number, name in enumerate(names, 1)}
    sides = np.concatenate(
        [
            np.stack([a[a != b], b[a != b]], 1)
            for a, b in ((labels[1:], labels[:-1]), (labels[:, 1:], labels[:, :-1]))
        ]
    )
    pairs = np.unique(np.sort(sides[sides.min(1) > 0]), axis=0)
    borders = {frozenset((names[a - 1], names[b - 1])) for a, b in pairs}
    return DrawnMap(_painted(labels, random), shapes, borders)


def _noise(random, cell):
    coarse = random.normal(size=(HEIGHT // cell + 2, WIDTH // cell + 2)).astype("float32")
    return np.asarray(Image.fromarray(coarse).resize((WIDTH, HEIGHT), Image.Resampling.BICUBIC))


def _territories(random):
    """Each pixel's territory, counted from 1, with 0 for the sea. The islet has a number of its own."""
    y, x = np.indices((HEIGHT, WIDTH), dtype="float32")
    x, y = (axis + 11 * _noise(random, 60) + 3.5 * _noise(random, 14) for axis in (x, y))
    spots = [*CENTRES.values(), ISLET]
    away = np.stack([np.hypot(x - across, y - down) for across, down in spots])
    reach = np.array([*(62 if name in ISLANDS else 98 for name in CENTRES), 30])
    nearest = away.argmin(0)
    return np.where(away.min(0) < reach[nearest], nearest + 1, 0)


def _painted(labels, random):
    numbers = {name: number for number, name in enumerate(CENTRES, 1)}
    tints = np.array([_SEA, *(_TINTS[number % len(_TINTS)] for number in range(labels.max()))], "float32")
    tints[numbers[GAP[1]]] = tints[numbers[GAP[0]]]
    shallows = ndimage.uniform_filter((labels > 0).astype("float32"), 31) * (labels == 0)
    shading = 3.5 * _noise(random, 50) + 3 * _noise(random, 2) + 60 * shallows
    colours = tints[labels] + shading[..., None]
    lines = ndimage.maximum_filter(labels, 2) != ndimage.minimum_filter(labels, 2)
    middle = (CENTRES[GAP[0]][0] + CENTRES[GAP[1]][0]) // 2
    lines[:, middle - 4 : middle + 4] &= ~np.isin(labels, [numbers[name] for name in GAP])[
        :, middle - 4 : middle + 4
    ] | (np.abs(np.arange(HEIGHT) - 332)[:, None] > 35)
    ink = np.clip(2 * ndimage.gaussian_filter(lines.astype("float32"), 0.7), 0, 1)[..., None]
    picture = Image.fromarray(np.clip(colours * (1 - ink) + ink * _INK, 0, 255).astype("uint8"))
    pen = ImageDraw.Draw(picture)
    for index, (name, (x, y)) in enumerate(CENTRES.items()):
        pen.text((x, y), name, _INK, ImageFont.load_default(15), anchor="mm")
        for left in (x - 24, x - 6, x + 10) if index % 3 == 1 else ():
            pen.polygon([(left, y - 22), (left + 8, y - 36), (left + 16, y - 22)], (168, 146, 112), _INK)
    picture.save(file := BytesIO(), "JPEG", quality=80)
    return file.getvalue()
