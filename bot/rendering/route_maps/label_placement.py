"""Where names go, so that none covers another name or an icon."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from bot.rendering import location_icons, plain_markers, text
from bot.rendering.canvas import FRAME, Box
from bot.rendering.palette import CREAM, INK, SEPIA, Rgb, mix
from bot.rendering.route_maps.layout import Layout
from bot.rendering.route_maps.territory_masks import Owners
from bot.rendering.text import Typeface
from rules.maps.picture_columns import Style
from rules.maps.route_map import Board, LocationType

# In icon sizes: a location's shield stands this far to the left of its icon, and its mark to the right.
BADGE_OFFSET = 0.82
_SMALLEST = 9
# Regions' names are placed on a grid of this many pixels.
_CELL = 5
_EMPHASIS = {
    LocationType.VILLAGE: 0.92,
    LocationType.TOWN: 1,
    LocationType.FORTRESS: 1,
    LocationType.CAPITAL: 1.14,
}
_REGION_INK = mix(SEPIA, INK, 0.35)


@dataclass(frozen=True)
class Label:
    sprite: Image.Image
    box: Box


@dataclass(frozen=True)
class Lettering:
    """`size` is that of a town's name where there is room."""

    size: float
    face: Typeface = Typeface.BOLD
    on_dark: bool = False


class LabelPlacer:
    """Places all of a board's names, those of the places with most supply first.

    `owners` gives each pixel's location, or -1. `busy` marks the roads and barriers, best left clear.
    With no `lettering`, it places no names.
    """

    def __init__(
        self,
        board: Board,
        layout: Layout,
        owners: Owners,
        busy: NDArray[np.bool_],
        lettering: Lettering | None,
    ) -> None:
        self._layout, self._owners, self._busy = layout, owners, busy
        self._lettering = lettering or Lettering(0)
        self._size = round(np.clip(self._lettering.size, 11, 36))
        self.taken = np.ones(owners.shape, bool)
        self.taken[FRAME + 2 : -FRAME - 2, FRAME + 2 : -2] = False
        size = layout.icon_size
        self.icons = [
            _icon_box(icon_of(board, place.type, size), x, y)
            for place, (x, y) in zip(board.locations, layout.spots, strict=True)
        ]
        for icon, (x, y) in zip(self.icons, layout.spots, strict=True):
            self._reserve(icon)
            self._reserve(Box.around(x, y, 2 * (BADGE_OFFSET + 0.36) * size, 0.9 * size))
        self.locations: dict[str, Label] = {}
        named = [
            (number, place)
            for number, place in enumerate(board.locations)
            if lettering and layout.area.inside.holds(*layout.spots[number])
        ]
        for number, place in sorted(named, key=lambda entry: -entry[1].supply):
            if label := self._place_location(number, place.name, place.type):
                self.locations[place.name] = label
        members: dict[str, list[int]] = {}
        for number, place in named:
            if place.region:
                members.setdefault(place.region, []).append(number)
        self.regions = [label for name in members if (label := self._place_region(name, members[name]))]

    def _place_location(self, number: int, name: str, kind: LocationType) -> Label | None:
        """The best free place beside a location, shrinking and at last shortening the name to find one."""
        face, ink = self._lettering.face, CREAM if self._lettering.on_dark else INK
        for size, texts in self._attempts(text.drawable(name, face), round(self._size * _EMPHASIS[kind])):
            best, least = None, math.inf
            for rank, lines in enumerate(texts):
                if 0.25 * rank >= least:
                    break
                sprite = _name_sprite(lines, size, face, ink)
                if sprite.width > 2 * self._layout.gap + 60:
                    continue
                for cost, box in self._candidate_boxes(number, *sprite.size):
                    cost += 0.25 * rank
                    if cost < least and self._is_free(box):
                        cost += self._overlap_cost(number, box)
                        if cost < least:
                            best, least = Label(sprite, box), cost
            if best:
                self._reserve(best.box)
                return best
        return None

    def _place_region(self, name: str, members: list[int]) -> Label | None:
        """The clearest place in a region or off its coast."""
        spots, reach = self._layout.spots[members], 1.3 * self._layout.gap + 60
        left, top = np.maximum(spots.min(axis=0) - reach, 0).astype(int).tolist()
        right, bottom = (spots.max(axis=0) + reach).astype(int).tolist()
        window = np.s_[top:bottom:_CELL, left:right:_CELL]
        # By location, and then for the sea.
        costs_of_ground = np.append(np.full(len(self._layout.spots), 2.5), 0.45)
        costs_of_ground[members] = 0
        taken, penalties = (
            _summed_area_table(self.taken[window]),
            _summed_area_table(costs_of_ground[self._owners[window]] + 2.5 * self._busy[window]),
        )
        face = Typeface.ITALIC if self._lettering.face is Typeface.BOLD else self._lettering.face
        ink = mix(CREAM, SEPIA, 0.25) if self._lettering.on_dark else _REGION_INK
        middle_x, middle_y = spots.mean(axis=0)
        cost_of_distance = 0.3 / (reach + np.ptp(spots, axis=0).max() / 4)
        best, least = None, math.inf
        for shrink in (1, 0.86, 0.72, 0.58):
            size = max(round(self._size * shrink), _SMALLEST)
            for lines in dict.fromkeys(text.wrapped(name, count) for count in (1, 2, 3)):
                cost_of_shape = 0.7 * (1 - shrink) + 0.04 * len(lines)
                if cost_of_shape >= least:
                    continue
                wide = tuple(map(text.spaced_capitals, lines))
                # Rendering is slow, so the smaller sizes are reckoned from the largest.
                sides = (side * size // self._size for side in _name_sprite(wide, self._size, face, ink).size)
                columns, rows = ((side + size // 2) // _CELL + 3 for side in sides)
                is_free = _window_sums(taken, rows, columns) == 0
                if not is_free.any():
                    continue
                x = (np.arange(is_free.shape[1]) + (columns - 1) / 2) * _CELL + left
                y = (np.arange(is_free.shape[0]) + (rows - 1) / 2) * _CELL + top
                costs = _window_sums(penalties, rows, columns) / (rows * columns)
                costs += cost_of_distance * np.sqrt((x - middle_x) ** 2 + (y[:, None] - middle_y) ** 2)
                row, column = np.unravel_index(np.where(is_free, costs, np.inf).argmin(), costs.shape)
                if (cost := cost_of_shape + costs[row, column]) < least:
                    best, least = (wide, size, x[column], y[row]), cost
        if not best:
            return None
        wide, size, centre_x, centre_y = best
        sprite = _name_sprite(wide, size, face, ink)
        label = Label(sprite, Box.around(centre_x, centre_y, *sprite.size))
        self._reserve(label.box)
        return label

    def _attempts(self, name: str, size: int) -> Iterator[tuple[int, list[tuple[str, ...]]]]:
        texts = list(dict.fromkeys(text.wrapped(name, count) for count in range(1, 2 + len(name) // 10)))
        while size > _SMALLEST:
            yield size, texts[:3]
            size = int(size * 0.87)
        yield _SMALLEST, texts[:3]
        for length in (16, 10, 6, 3):
            if length < len(name):
                yield _SMALLEST, [(name[:length].rstrip() + "…",)]

    def _candidate_boxes(self, number: int, width: int, height: int) -> Iterator[tuple[float, Box]]:
        """Places for a name, each with its cost. Below the icon is preferred."""
        (x, y), size = self._layout.spots[number].tolist(), self._layout.icon_size
        below = max(self.icons[number].bottom, y + 0.45 * size) + height / 2 + 1.5
        above = min(self.icons[number].top, y - 0.45 * size) - height / 2 - 1.5
        for cost, shift in ((0, 0), (0.3, -0.22), (0.3, 0.22), (0.6, -0.45), (0.6, 0.45)):
            yield cost, Box.around(x + shift * width, below, width, height)
            yield cost + 0.55, Box.around(x + shift * width, above, width, height)
        for side in (1, -1):
            yield 1.2, Box.around(x + side * ((BADGE_OFFSET + 0.36) * size + width / 2 + 2), y, width, height)

    def _is_free(self, box: Box) -> bool:
        under = self.taken[box.window]
        return min(box) >= 0 and under.size > 0 and not under.any()

    def _overlap_cost(self, number: int, box: Box) -> float:
        window = np.s_[box.top : box.bottom : 3, box.left : box.right : 3]
        owners = self._owners[window]
        penalties = 1.5 * np.count_nonzero((owners != number) & (owners >= 0)) + np.count_nonzero(
            self._busy[window]
        )
        # Names side by side read as one.
        flanks = self.taken[box._replace(left=box.left - 12, right=box.right + 12).window]
        crowding = 0.4 if flanks.any() else 0
        return float(penalties / owners.size + crowding)

    def _reserve(self, box: Box) -> None:
        self.taken[box.window] = True


def icon_of(board: Board, kind: LocationType, size: int) -> Image.Image:
    return (plain_markers.marker if Style.PLAIN_MARKERS in board.style else location_icons.icon)(kind, size)


def _icon_box(sprite: Image.Image, x: float, y: float) -> Box:
    """What a location's icon covers, when it is centred on x and y."""
    whole = Box.around(x, y, *sprite.size)
    left, top, right, bottom = sprite.getbbox() or (0, 0, 0, 0)
    return Box(whole.left + left, whole.top + top, whole.left + right, whole.top + bottom)


def _name_sprite(lines: tuple[str, ...], size: int, face: Typeface, ink: Rgb) -> Image.Image:
    sprite = text.render_lines(lines, size, face, ink, max(2, size // 7))
    return sprite.crop(sprite.getbbox())


def _summed_area_table(grid: NDArray[np.bool_] | NDArray[np.float64]) -> NDArray[np.float64]:
    return np.pad(grid.astype(float).cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))


def _window_sums(table: NDArray[np.float64], rows: int, columns: int) -> NDArray[np.float64]:
    """The sum under every window of that size, from a table of running sums."""
    return (
        table[rows:, columns:] - table[:-rows, columns:] - table[rows:, :-columns] + table[:-rows, :-columns]
    )
