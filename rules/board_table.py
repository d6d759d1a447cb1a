"""A map as a table with one row for each location."""

from collections.abc import Sequence

from rules.board import Board, Kind, Location, Region
from rules.table import BrokenFile, Row

COLUMNS = ("name", "type", "region", "bonus", "routes", "start", "x", "y")


def read_board(rows: Sequence[Row]) -> Board | BrokenFile:
    named = {row["name"]: [name.strip() for name in row["routes"].split(";")] for row in rows}
    regions: dict[str, str | None] = {}
    for row in rows:
        if row["region"]:
            regions[row["region"]] = regions.get(row["region"]) or row["bonus"] or None
    return Board(
        locations=tuple(
            Location(
                name=row["name"],
                type=Kind(row["type"]),
                routes=tuple(n for n in named if n in named[row["name"]] or row["name"] in named[n]),
                region=row["region"] or None,
                start=int(row["start"]) if row["start"] else None,
                x=float(row["x"]) if row["x"] else None,
                y=float(row["y"]) if row["y"] else None,
            )
            for row in rows
        ),
        regions=tuple(Region(name=name, bonus=bonus) for name, bonus in regions.items()),
    )


def board_rows(board: Board) -> list[Sequence[str | int | float | None]]:
    """A table, header first, that `read_board` reads as the same map."""
    bonuses: dict[str | None, str | None] = {region.name: region.bonus for region in board.regions}
    rows: list[Sequence[str | int | float | None]] = [COLUMNS]
    for place in board.locations:
        bonus, routes = bonuses.pop(place.region, None), "; ".join(place.routes)
        rows.append(
            (place.name, place.type.value, place.region, bonus, routes, place.start, place.x, place.y)
        )
    return rows
