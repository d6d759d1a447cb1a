"""A map as a table with one row for each location."""

import re
from collections.abc import Iterable, Sequence
from itertools import count

import networkx as nx
from rapidfuzz.distance import OSA

from rules.core.names import as_seen, fold, near
from rules.core.spreadsheet import BrokenFile, Mistake, Row
from rules.maps.picture_columns import read_outlines, read_style, with_columns
from rules.maps.region_bonuses import Bonus, known_bonus
from rules.maps.route_map import LONGEST_LOCATION_NAME, MOST_LOCATIONS, Board, Location, LocationType, Region
from rules.maps.table_cells import (
    BETWEEN_NAMES,
    NOTHING,
    broken_file,
    cell_text,
    check_text,
    decimal_mark,
    did_you_mean,
    figures,
    misspelt_headings,
    quoted,
    read_number,
    read_starts,
)

COLUMNS = ("name", "type", "region", "bonus", "routes", "start", "x", "y")
LONGEST_REGION_NAME = 40
LONGEST_BONUS = 200
MOST_SUPPLY = 10_000
# Twice what the largest map can have without routes that cross.
MOST_ROUTES = 6 * MOST_LOCATIONS

_KINDS = {kind.value: kind for kind in LocationType}

_Point = tuple[float, float]


def read_board(rows: Sequence[Row]) -> Board | BrokenFile:
    """The map that a table describes, or everything that is wrong with it."""
    mistakes: list[Mistake] = []
    style = read_style(rows, mistakes)
    rows = [row for row in rows if any(row[column] for column in COLUMNS)]
    if not 0 < len(rows) <= MOST_LOCATIONS:
        problem = (
            f"This map has {len(rows):,} locations. It needs from 2 to {MOST_LOCATIONS}, one in each row."
        )
        return BrokenFile((Mistake(None, problem),))
    mistakes.extend(misspelt_headings(rows[0], (*COLUMNS, "supply")))
    first_rows = _names(rows, mistakes)
    kinds = [_kind(row, mistakes) for row in rows]
    supplies = {row.number: _supply(row, mistakes) for row in rows}
    regions = _regions(rows, mistakes)
    graph = _routes(rows, first_rows, mistakes)
    starts = read_starts(rows, mistakes)
    points = _points(rows, mistakes)
    outlines = dict(zip((row.number for row in rows), read_outlines(rows, mistakes), strict=True))
    if mistakes:
        return broken_file(mistakes)
    locations = (
        Location(
            name=row["name"],
            type=kind,
            routes=tuple(sorted(first_rows[key]["name"] for key in graph[fold(row["name"])])),
            region=regions[fold(row["region"])].name if cell_text(row, "region") else None,
            start=start,
            x=point[0] if point else None,
            y=point[1] if point else None,
            outline=outlines[row.number],
            own_supply=supplies[row.number],
        )
        for row, kind, start, point in zip(rows, kinds, starts, points, strict=True)
    )
    return Board(locations=tuple(locations), regions=tuple(regions.values()), style=style)


def board_rows(board: Board) -> list[Sequence[str | int | float | None]]:
    """A table, header first, that `read_board` reads as the same map.

    Each route stands at its earlier end alone, so that deleting it there removes it.
    """
    bonuses: dict[str | None, str | None] = {region.name: region.bonus for region in board.regions}
    rows: list[Sequence[str | int | float | None]] = [COLUMNS]
    written = set()
    for at in board.locations:
        routes = "; ".join(name for name in at.routes if name not in written)
        rows.append(
            (at.name, at.type.value, at.region, bonuses.pop(at.region, None), routes, at.start, at.x, at.y)
        )
        written.add(at.name)
    supplies = ["" if at.own_supply is None else str(at.own_supply) for at in board.locations]
    return with_columns(
        rows, supply=supplies, style=["; ".join(board.style)], outline=[at.outline for at in board.locations]
    )


def _names(rows: Sequence[Row], mistakes: list[Mistake]) -> dict[str, Row]:
    """The first row of each location, by its folded name."""
    first_rows: dict[str, Row] = {}
    by_look: dict[str, Row] = {}
    for row in rows:
        name = quoted(row["name"])
        key = fold(row["name"])
        if not key:
            mistakes.append(
                Mistake(row.number, "This row has no name. Name the location, or delete the row.")
            )
            continue
        check_text(row, "name", LONGEST_LOCATION_NAME, mistakes)
        if mark := BETWEEN_NAMES.search(row["name"]):
            problem = f"The name {name} holds “{mark[0]}”, which separates routes. Leave it out."
            mistakes.append(Mistake(row.number, problem))
        first_rows.setdefault(key, row)
        if (first := by_look.setdefault(as_seen(row["name"]), row)) is not row:
            problem = f"{name} is already the name in row {first.number}. Rename one, or delete this row."
            mistakes.append(Mistake(row.number, problem))
    return first_rows


def _kind(row: Row, mistakes: list[Mistake]) -> LocationType:
    if kind := _KINDS.get(fold(row["type"])):
        return kind
    problem = f"{quoted(row['type'])} is not a type." if row["type"] else "This row has no type."
    advice = did_you_mean(near(row["type"][:50], _KINDS)) or "Use village, town, fortress or capital."
    mistakes.append(Mistake(row.number, f"{problem} {advice}"))
    return LocationType.VILLAGE


def _supply(row: Row, mistakes: list[Mistake]) -> int | None:
    """It is a whole number, so a mark before its last three digits can only group the thousands."""
    if not (text := cell_text(row, "supply")):
        return None
    digits = re.sub(r"^([1-9]\d?)[,.'’](\d{3})\b", r"\1\2", figures(text))
    match = re.fullmatch(r"([0-9]{1,5})(?:[.,]00?)?", digits)
    if match and int(match[1]) <= MOST_SUPPLY:
        return int(match[1])
    advice = f"Write a whole number from 0 to {MOST_SUPPLY}, or nothing for its type's."
    mistakes.append(Mistake(row.number, f"The supply cannot be {quoted(text)}. {advice}"))
    return None


def _regions(rows: Sequence[Row], mistakes: list[Mistake]) -> dict[str, Region]:
    """Each region by its folded name, spelt as its first row spells it."""
    regions: dict[str, Region] = {}
    for row in rows:
        key = fold(cell_text(row, "region"))
        bonus = _bonus(row, mistakes)
        if not key:
            if bonus:
                problem = f"The bonus {quoted(bonus)} has no region. Name the region in this row."
                mistakes.append(Mistake(row.number, problem))
            continue
        if key not in regions:
            check_text(row, "region", LONGEST_REGION_NAME, mistakes)
        region = regions.setdefault(key, Region(name=row["region"]))
        if not region.bonus:
            regions[key] = region.but(bonus=bonus)
        elif bonus and fold(bonus) != fold(region.bonus):
            has = f"{quoted(region.name)} already has the bonus {quoted(region.bonus)}"
            mistakes.append(Mistake(row.number, f"{has}, and a region has only one. Delete one of them."))
    return regions


def _bonus(row: Row, mistakes: list[Mistake]) -> str | None:
    if not (text := cell_text(row, "bonus")):
        return None
    check_text(row, "bonus", LONGEST_BONUS, mistakes)
    text = text[:LONGEST_BONUS]
    if known := known_bonus(text):
        return known.value
    # Free text is only printed, so a slip would quietly cost a player the bonus.
    lead = re.split(r"[:(,;.+–—]| - ", fold(text).removeprefix("the "))[0].strip()
    for bonus in Bonus:
        if OSA.distance(lead, fold(bonus).removeprefix("the ")) <= 2:
            advice = "Write just that to have it applied, or give a bonus of your own another name."
            problem = f"{quoted(text)} is nearly the rulebook's bonus “{bonus}”. {advice}"
            mistakes.append(Mistake(row.number, problem))
            return None
    return text


def _routes(rows: Sequence[Row], first_rows: dict[str, Row], mistakes: list[Mistake]) -> "nx.Graph[str]":
    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from(first_rows)
    names = {row["name"][:50]: key for key, row in first_rows.items()}
    unknown = count(1)
    for row in rows:
        here = fold(row["name"])
        for typed in dict.fromkeys(part.strip() for part in BETWEEN_NAMES.split(row["routes"])):
            there = fold(typed)
            if there in first_rows and there == here:
                mistakes.append(Mistake(row.number, f"{quoted(typed)} has a route to itself. Take it out."))
            elif there not in first_rows and there not in NOTHING:
                if next(unknown) > MOST_LOCATIONS:
                    mistakes.append(Mistake(row.number, "More routes lead nowhere. Mend those above first."))
                    return graph
                like = near(typed[:50], names)
                advice = did_you_mean(like) or "Give it a row, or take it out of the routes."
                mistakes.append(Mistake(row.number, f"No location is called {quoted(typed)}. {advice}"))
                # The map is refused by now. This keeps one slip from being reported as an island too.
                there = names[like[0]] if like else ""
            if here and there in first_rows:
                graph.add_edge(here, there)
    if graph.number_of_edges() > MOST_ROUTES:
        mistakes.append(Mistake(None, f"This map has more than {MOST_ROUTES:,} routes. Take some out."))
    if len(rows) > 1 and not any(row["routes"] for row in rows):
        advice = "Name each location's neighbours in a column headed “routes”."
        mistakes.append(Mistake(None, f"This map has no routes. {advice}"))
    else:
        mistakes.extend(_islands(graph, first_rows))
    return graph


def _islands(graph: "nx.Graph[str]", first_rows: dict[str, Row]) -> Iterable[Mistake]:
    parts = [
        [row for key, row in first_rows.items() if key in part] for part in nx.connected_components(graph)
    ]
    parts.sort(key=len, reverse=True)
    for island in parts[1:]:
        listed = ", ".join(quoted(row["name"]) for row in island[:3])
        more = f" and {len(island) - 3} more" if len(island) > 3 else ""
        advice = f"Add a route to the rest of the map, such as to {quoted(parts[0][0]['name'])}."
        are = "are" if len(island) > 1 else "is"
        yield Mistake(island[0].number, f"{listed}{more} {are} an island that nobody can reach. {advice}")


def _points(rows: Sequence[Row], mistakes: list[Mistake]) -> list[_Point | None]:
    texts = [figures(cell_text(row, axis)) for row in rows for axis in "xy"]
    if not any(texts):
        return [None] * len(rows)
    mark = decimal_mark([text for text in texts if text])
    points: list[_Point | None] = []
    taken: dict[_Point, Row] = {}
    for row, *pair in zip(rows, texts[0::2], texts[1::2], strict=True):
        numbers = [read_number(text, mark) for text in pair]
        x, y = numbers
        if missing := " or ".join(axis for axis, text in zip("xy", pair, strict=True) if not text):
            problem = f"This row has no {missing}. Give every location both x and y, or give none any."
            mistakes.append(Mistake(row.number, problem))
        for axis, text, number in zip("xy", pair, numbers, strict=True):
            if text and number is None:
                problem = f"I cannot be sure what number {axis}, {quoted(row[axis])}, is."
                mistakes.append(Mistake(row.number, f"{problem} Write it like 1250 or 12.5."))
        point = None if x is None or y is None else (x, y)
        points.append(point)
        if point and (first := taken.setdefault(point, row)) is not row:
            problem = f"This row has the same x and y as {quoted(first['name'])} in row {first.number}."
            mistakes.append(Mistake(row.number, f"{problem} Move one of them."))
    return points
