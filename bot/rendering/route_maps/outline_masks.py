"""Territories from the outlines that a GM's table gives."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter

from bot.rendering.canvas import Box, MapArea
from bot.rendering.route_maps.territory_masks import NOBODY, Owners, Patch, Territory
from bot.rendering.vector_shapes import Points

_BAND = 40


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

    def nearest(wanted: NDArray[np.bool_]) -> NDArray[np.int32]:
        """For each pixel, the row and the column of the nearest that is wanted."""
        return np.asarray(
            ndimage.distance_transform_edt(~wanted, return_distances=False, return_indices=True)
        )

    owned = nearest(owners != NOBODY)
    grown = np.where(_squared_distances(owned) <= (line / 2) ** 2, owners[tuple(owned)], NOBODY)
    del owned
    beyond = _unlike_neighbour(grown)
    facing = beyond[tuple(nearest((beyond != grown) & (grown != NOBODY)))]
    in_strip = _squared_distances(nearest(edges(owners))) < width**2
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


def _squared_distances(nearest: NDArray[np.int32]) -> NDArray[np.int32]:
    """SciPy's own distances take several times the memory."""
    rows, columns = (np.arange(length, dtype=np.int32) for length in nearest.shape[1:])
    squares: NDArray[np.int32] = (nearest[0] - rows[:, None]) ** 2
    squares += (nearest[1] - columns) ** 2
    return squares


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
    (x, y), (width, height) = patch.box[:2], patch.mask.size
    if width > height:
        cuts = [Box(left, 0, left + _BAND, height) for left in range(0, width, _BAND)]
    else:
        cuts = [Box(0, top, width, top + _BAND) for top in range(0, height, _BAND)]
    for cut in cuts:
        band = patch.mask.crop(cut)
        if used := band.getbbox():
            left, top = x + cut.left + used[0], y + cut.top + used[1]
            mask = band.crop(used)
            yield Patch(Box(left, top, left + mask.width, top + mask.height), mask)
