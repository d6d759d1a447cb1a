"""Soft shading over the map, from 0 to 1. It is worked out on a coarse grid and enlarged."""

import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image, ImageFilter

from bot.rendering.cache import cached
from bot.rendering.canvas import HEIGHT, MAP_WIDTH
from bot.rendering.vector_shapes import Pen

Shading = NDArray[np.float32]

COARSE = 4
GRID = MAP_WIDTH // COARSE, HEIGHT // COARSE


def glow(lines: list[shapely.Geometry], radius: float) -> Shading:
    """Near 1 on the lines, and fading within a few times `radius`."""
    pen = Pen(*GRID, scale=1 / COARSE)
    pen.lines(map(shapely.get_coordinates, lines), 2.4 * radius)
    return blurred(pen.image().getchannel("A"), radius)


def blurred(coarse: Image.Image, radius: float) -> Shading:
    levels = np.asarray(coarse.filter(ImageFilter.GaussianBlur(radius / COARSE)), np.float32)
    return np.asarray(levels / 255)


@cached
def paper_stains(seed: int) -> Shading:
    """The stains of old paper."""
    rng = np.random.default_rng(seed)
    stains = np.full(GRID[::-1], -0.5, np.float32)
    for across, share in ((7, 0.9), (20, 0.6), (60, 0.35), (130, 0.15)):
        blots = Image.fromarray(rng.random((across, across), np.float32))
        stains += share * np.asarray(blots.resize(GRID, Image.Resampling.BICUBIC))
    return stains.clip(0, 1)


def enlarged(shading: Shading) -> NDArray[np.uint8]:
    """Levels up to 255 for each pixel. The rows between are filled in here, quicker than Pillow would."""
    coarse = Image.fromarray((shading.clip(0, 1) * 255).astype(np.uint8))
    wide = np.asarray(coarse.resize((MAP_WIDTH, coarse.height), Image.Resampling.BILINEAR), np.uint16)
    padded = np.pad(wide, ((1, 1), (0, 0)), mode="edge")
    above, below = padded[:-2], padded[2:]
    levels = np.empty((HEIGHT, MAP_WIDTH), np.uint8)
    for row, (beside, eighths) in enumerate(((above, 3), (above, 1), (below, 1), (below, 3))):
        levels[row::COARSE] = (wide * (8 - eighths) + beside * eighths + 4) >> 3
    return levels
