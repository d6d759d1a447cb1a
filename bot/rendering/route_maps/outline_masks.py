"""Territories from the outlines that a GM's table gives."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter

from bot.rendering.canvas import Box, MapArea
from bot.rendering.route_maps.territory_masks import NOBODY, Owners, Patch, Territory
from bot.rendering.vector_shapes import Points

_BAND = 64


def pixel_owners(outlines: Sequence[Sequence[Points]], area: MapArea) -> Owners:
    """The location that each pixel belongs to, or `NOBODY`. Where two overlap, the smaller has the pixel."""
    owners = np.full((area.height, area.width), NOBODY, np.int16)
    shapes = [(number, *_filled(rings, area)) for number, rings in enumerate(outlines) if rings]
    for number, box, inside in sorted(shapes, key=lambda shape: -np.count_nonzero(shape[2])):
        owners[box.window][inside] = number
    return owners


def edges(owners: Owners) -> NDArray[np.bool_]:
    """The pixels of territories that touch anything else."""
    return np.asarray((_unlike_neighbour(owners) != owners) & (owners != NOBODY))


def territories(owners: Owners, bare: Image.Image, width: float, line: float) -> dict[int, Territory]:
    """Those that show, by their location's number. `bare` is white where nothing is drawn over the ground.

    Border strips are `width` wide. Two territories are neighbours across a drawn border of up to `line`.
    """
    # Importing it takes 15 MB, which only a map with outlines needs.
    from scipy import ndimage

    gap, nearest = ndimage.distance_transform_edt(owners == NOBODY, return_indices=True)
    grown = np.where(gap <= line / 2, owners[tuple(nearest)], NOBODY)
    beyond = _unlike_neighbour(grown)
    nearest = ndimage.distance_transform_edt(
        (beyond == grown) | (grown == NOBODY), return_distances=False, return_indices=True
    )
    facing = beyond[tuple(nearest)]
    in_strip = ndimage.distance_transform_edt(~edges(owners)) < width
    found = {}
    for number, window in enumerate(ndimage.find_objects(owners + 1)):
        if window:
            own, corner = owners[window] == number, (window[1].start, window[0].start)
            strip, others = own & in_strip[window], facing[window]
            strips = [
                (int(other), band)
                for other in np.unique(others[strip])
                for band in _bands(_soft_patch(strip & (others == other), corner, bare))
            ]
            box = Box(*corner, window[1].stop, window[0].stop)
            found[number] = Territory(Patch(box, Image.fromarray(own * np.asarray(bare.crop(box)))), strips)
    return found


def _filled(rings: Sequence[Points], area: MapArea) -> tuple[Box, NDArray[np.bool_]]:
    """The pixels whose centres lie inside by the even-odd rule, which neither Agg nor Pillow offers."""
    starts, ends = np.concatenate(rings), np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
    left, top = np.floor(starts.min(axis=0)).clip(0, area.size).astype(int).tolist()
    right, bottom = np.ceil(starts.max(axis=0)).clip(0, area.size).astype(int).tolist()
    heights = np.sort(np.column_stack([starts[:, 1], ends[:, 1]]))
    first, last = np.ceil(heights - 0.5).clip(top, bottom).astype(int).T
    crossings = np.zeros((bottom - top, right - left + 1), bool)
    for edge in np.flatnonzero(last > first):
        (x, y), (across, down) = starts[edge], ends[edge] - starts[edge]
        rows = np.arange(first[edge], last[edge])
        columns = np.ceil(x + (rows + 0.5 - y) * across / down - 0.5).clip(left, right).astype(int)
        crossings[rows - top, columns - left] ^= True
    return Box(left, top, right, bottom), np.logical_xor.accumulate(crossings, axis=1)[:, :-1]


def _unlike_neighbour(owners: Owners) -> Owners:
    """For each pixel, the owner of a pixel beside it that has another, or else its own."""
    padded, found = np.pad(owners, 1, mode="edge"), owners.copy()
    for beside in (padded[:-2, 1:-1], padded[2:, 1:-1], padded[1:-1, :-2], padded[1:-1, 2:]):
        np.copyto(found, beside, where=beside != owners)
    return found


def _soft_patch(pixels: NDArray[np.bool_], corner: tuple[int, int], bare: Image.Image) -> Patch:
    mask = Image.fromarray(pixels).convert("L")
    left, top, right, bottom = mask.getbbox() or (0, 0, 0, 0)
    soft = mask.crop((left - 1, top - 1, right + 1, bottom + 1)).filter(ImageFilter.BoxBlur(0.6))
    x, y = corner[0] + left - 1, corner[1] + top - 1
    box = Box(x, y, x + soft.width, y + soft.height)
    return Patch(box, ImageChops.multiply(soft, bare.crop(box)))


def _bands(patch: Patch) -> Iterator[Patch]:
    """A slanting border leaves most of its box empty, and drawing it costs the same for every pixel."""
    x, y = patch.box[:2]
    for top in range(0, patch.mask.height, _BAND):
        band = patch.mask.crop((0, top, patch.mask.width, top + _BAND))
        if used := band.getbbox():
            box = Box(x + used[0], y + top + used[1], x + used[2], y + top + used[3])
            yield Patch(box, band.crop(used))
