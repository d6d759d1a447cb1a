"""A table of names and coordinates, such as Azgaar's burgs, as a map for the GM to check in the editor."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from bot.parsing.tables import find_table
from rules.core.names import fold, size, tidy
from rules.core.spreadsheet import BrokenFile, Mistake, Row
from rules.maps.route_map import LONGEST_LOCATION_NAME, LocationType
from rules.maps.route_map_table import COLUMNS, LONGEST_REGION_NAME
from rules.maps.table_cells import BETWEEN_NAMES, cell_text, decimal_mark, figures, read_number

MOST_PLACES = 100
LIST_OF_PLACES = BrokenFile(
    (
        Mistake(
            None,
            "This table has places and their coordinates, but no column “routes”. Open it in the map editor "
            "(/campaign editor, or tumult map edit), which proposes types, regions and routes.",
        ),
    )
)

_NAMES = (
    *("name", "burg", "place", "location", "city", "town", "settlement"),
    *("system", "planet", "star", "label", "title"),
)
_FLAT = ("x", "y")
_AXES = (_FLAT, *((east, "lat") for east in ("lon", "lng", "long")), ("longitude", "latitude"))
_SIZES = ("population", "pop", "inhabitants", "size")
_REGIONS = ("region", "state", "country", "kingdom", "sector", "province", "county")
_NO = ("", "0", "no", "false")
_PLACES_IN_REGION = 6
_MOST_REGIONS = 16
# Longitudes and latitudes are scaled to a sheet of this side.
_SHEET = 1000


@dataclass(frozen=True)
class Proposal:
    """`rows` are a map's table, header first. `notes` are sentences that tell the GM what was decided."""

    rows: list[tuple[str, ...]]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class _Place:
    row: Row
    name: str
    at: complex
    population: float


def propose_map(data: bytes, most_places: int = MOST_PLACES) -> Proposal | BrokenFile:
    """Types, regions and routes for the places in a file. It proposes no starts, but keeps any given."""
    rows = find_table(data, [(name, *axes) for name in _NAMES for axes in _AXES])
    if isinstance(rows, BrokenFile):
        return rows
    notes: list[str] = []
    places = _places(rows, notes)
    if len(places) < 2:
        return BrokenFile(
            (Mistake(None, "This table has fewer than two places with a name and coordinates."),)
        )
    if len(places) > most_places:
        which = "largest" if any(place.population for place in places) else "first"
        notes.append(f"The table has {len(places):,} places. Only the {which} {most_places} are kept.")
        places = [places[index] for index in sorted(_by_size(places)[:most_places])]
    places = _with_usable_names(places, notes)
    columns = zip(places, _types(places), _regions(places), _routes(places), strict=True)
    table = [
        (
            *(place.name, kind, region, place.row["bonus"], routes, place.row["start"]),
            *(f"{round(place.at.real, 6):.12g}", f"{round(place.at.imag, 6):.12g}"),
        )
        for place, kind, region, routes in columns
    ]
    notes.append(
        "Types, regions and routes that the table lacked are proposed. Check them, and set the starts."
    )
    return Proposal([COLUMNS[:8], *table], tuple(notes))


def is_list_of_places(data: bytes) -> bool:
    """Whether a file has names and coordinates but no routes, so that it needs `propose_map`."""
    rows = find_table(data, [(name, *axes) for name in _NAMES for axes in _AXES])
    if isinstance(rows, BrokenFile) or any("rout" in heading for row in rows[:1] for heading in row.cells):
        return False
    return len(_places(rows, [])) > 1


def _first(headings: Sequence[str], row: Row) -> str:
    return next((heading for heading in headings if heading in row.cells), "")


def _numbers(rows: Sequence[Row], *columns: str) -> list[list[float | None]]:
    texts = [[figures(cell_text(row, column)) for column in columns] for row in rows]
    mark = decimal_mark([text for cells in texts for text in cells if text]) or "."
    return [[read_number(text, mark) for text in cells] for cells in texts]


def _places(rows: Sequence[Row], notes: list[str]) -> list[_Place]:
    if not rows:
        return []
    name, measure = _first(_NAMES, rows[0]), _first(_SIZES, rows[0])
    axes = next(pair for pair in _AXES if all(axis in rows[0].cells for axis in pair))
    found: dict[complex, _Place] = {}
    for row, (x, y) in zip(rows, _numbers(rows, *axes), strict=True):
        if fold(row[name]) and x is not None and y is not None:
            place = _Place(row, row[name], complex(x, y), _population(row[measure]))
            found.setdefault(place.at, place)
    if missing := len(rows) - len(found):
        notes.append(f"Rows left out, for want of a name or of coordinates of their own: {missing:,}.")
    places = list(found.values())
    return places if axes == _FLAT or len(places) < 2 else _projected(places)


def _population(text: str) -> float:
    """A mark before three digits groups thousands, since nobody counts thousandths of a person."""
    plain = re.sub(r"[,.'](?=\d{3}\b)", "", figures(text))
    return read_number(plain, ".") or 0


def _projected(places: Sequence[_Place]) -> list[_Place]:
    """With north at the top, and shapes true at the middle latitude."""
    easts, norths = [place.at.real for place in places], [place.at.imag for place in places]
    narrowing = max(0.1, math.cos(math.radians((min(norths) + max(norths)) / 2)))
    west, top = min(easts), max(norths)
    spots = [
        complex((east - west) * narrowing, top - north) for east, north in zip(easts, norths, strict=True)
    ]
    scale = _SHEET / (max(max(spot.real, spot.imag) for spot in spots) or 1)
    return [
        replace(place, at=complex(round(spot.real * scale, 2), round(spot.imag * scale, 2)))
        for place, spot in zip(places, spots, strict=True)
    ]


def _has(place: _Place, column: str) -> bool:
    return fold(cell_text(place.row, column)) not in _NO


def _by_size(places: Sequence[_Place]) -> list[int]:
    """Their indexes: capitals first, and then the most populous."""
    return sorted(
        range(len(places)), key=lambda index: (not _has(places[index], "capital"), -places[index].population)
    )


def _shortened(text: str, longest: int) -> str:
    text = text[:longest]
    while size(text) > longest:
        text = text[:-1]
    return text.strip()


def _with_usable_names(places: Sequence[_Place], notes: list[str]) -> list[_Place]:
    taken: set[str] = set()
    named = []
    for place in places:
        stem = tidy(BETWEEN_NAMES.sub(" ", place.name)) or "Place"
        name, number = _shortened(stem, LONGEST_LOCATION_NAME), 1
        while fold(name) in taken:
            number += 1
            name = f"{_shortened(stem, LONGEST_LOCATION_NAME - 4)} {number}"
        taken.add(fold(name))
        named.append(replace(place, name=name))
    if changed := [new.name for old, new in zip(places, named, strict=True) if new.name != old.name]:
        more = f" and {len(changed) - 5} more" if len(changed) > 5 else ""
        notes.append(
            f"Names that were repeated, too long or held a comma are now: {', '.join(changed[:5])}{more}."
        )
    return named


def _types(places: Sequence[_Place]) -> list[str]:
    """About as on the built-in maps: an eighth capitals, an eighth fortresses and a third towns."""
    order, eighth = _by_size(places), max(1, round(len(places) / 8))
    given = {
        index: kind for index in order if (kind := fold(places[index].row["type"])) in tuple(LocationType)
    }
    capitals = [index for index in order if _has(places[index], "capital")]
    if not any(place.population for place in places):
        order = _spread(places, len(places))
    capitals = capitals or order[:eighth]
    rest = [index for index in order if index not in capitals]
    walled = [index for index in rest if _has(places[index], "citadel")]
    walled.sort(key=lambda index: not _has(places[index], "walls"))
    fortresses = (walled or rest[2::5])[:eighth]
    towns = [index for index in rest if index not in fortresses][: round(len(places) / 3)]
    kinds = dict.fromkeys(order, LocationType.VILLAGE.value)
    for indexes, kind in ((towns, "town"), (fortresses, "fortress"), (capitals, "capital")):
        kinds |= dict.fromkeys(indexes, kind)
    return [given.get(index, kinds[index]) for index in range(len(places))]


def _spread(places: Sequence[_Place], count: int) -> list[int]:
    """The indexes of that many places, each as far as can be from those before it."""
    chosen = [0]
    gaps = [abs(place.at - places[0].at) for place in places]
    while len(chosen) < count:
        chosen.append(max(set(range(len(places))) - set(chosen), key=gaps.__getitem__))
        gaps = [
            min(gap, abs(place.at - places[chosen[-1]].at)) for gap, place in zip(gaps, places, strict=True)
        ]
    return chosen


def _regions(places: Sequence[_Place]) -> list[str]:
    """From the first column that groups the places well, or else by nearness."""
    for column in _REGIONS:
        names = [_shortened(cell_text(place.row, column), LONGEST_REGION_NAME) for place in places]
        # Azgaar's word for the land of no state.
        counts = Counter(name for name in names if name and name != "Neutrals")
        if column == "region" and counts:
            return names
        # Whoever held a region of one place would have its bonus for nothing.
        kept = [name for name, count in counts.most_common(_MOST_REGIONS) if count > 1]
        if len(kept) > 1 and 2 * sum(counts[name] for name in kept) > len(places):
            return [name if name in kept else "" for name in names]
    return _regions_by_nearness(places)


def _regions_by_nearness(places: Sequence[_Place]) -> list[str]:
    """Each is named after its largest place."""
    count = min(_MOST_REGIONS, len(places) // _PLACES_IN_REGION)
    if count < 2:
        return [""] * len(places)
    centres = [places[index].at for index in _spread(places, count)]
    for _ in range(10):
        groups = [min((abs(place.at - at), group) for group, at in enumerate(centres))[1] for place in places]
        for group, members in Counter(groups).items():
            centres[group] = (
                sum(p.at for p, own in zip(places, groups, strict=True) if own == group) / members
            )
    names: dict[int, str] = {}
    for index in _by_size(places):
        names.setdefault(groups[index], f"{_shortened(places[index].name, LONGEST_REGION_NAME - 6)} Lands")
    return [names[group] if groups.count(group) > 1 else "" for group in groups]


def _routes(places: Sequence[_Place]) -> list[str]:
    """The Gabriel graph: two places are joined if no third lies in the circle between them.

    That always joins the whole map up, and gives each place about four routes, none of which cross.
    """
    # numpy is slow to import, and few uploads come this far.
    import numpy as np

    spots = np.array([place.at for place in places])
    squares = np.abs(spots[:, None] - spots) ** 2
    routes = []
    for one, away in enumerate(squares):
        # The two ends lie on the circle themselves. So do a grid's other corners, which rules out diagonals.
        inside = (away + squares <= away[:, None] * (1 + 1e-9)).sum(axis=1)
        others = [other for other in range(one + 1, len(places)) if inside[other] <= 2]
        routes.append("; ".join(places[other].name for other in others))
    return routes
