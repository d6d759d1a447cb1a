"""A map as a table with one row for each hex: the columns that every ruleset with hexes shares."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from rules.core.names import fold, near
from rules.core.spreadsheet import Mistake, Row
from rules.maps.hex_map import CAPITAL, MOST_ROWS, WATER, Hex, HexBoard, Terrain
from rules.maps.route_map import MOST_LOCATIONS
from rules.maps.table_cells import (
    BETWEEN_NAMES,
    NOTHING,
    did_you_mean,
    misspelt_headings,
    quoted,
    read_starts,
)

HEADER = ("hex", "terrain")
RIVER, TUNNEL = "river", "tunnel"

_NAME = re.compile(r"([a-z])[ ,.-]*0{0,3}([1-9][0-9]?)")
_TUNNEL = re.compile(r"tunnels?\b[ :=>→(–-]*(?:to )?(.*?)\)?")
_OTHER_WORDS: Mapping[str, tuple[str, ...]] = {
    Terrain.FIELDS: ("plain", "grass", "grassland", "farmland", "meadow", "open", "clear"),
    Terrain.FOREST: ("wood", "woodland"),
    Terrain.SWAMP: ("marsh", "marshland", "bog", "fen", "wetland"),
    Terrain.MOUNTAINS: ("mtn", "peak"),
    Terrain.LAKE: ("loch",),
    Terrain.SEA: ("ocean",),
    CAPITAL: ("capital city",),
    "port": ("harbour", "harbor"),
    "wizard tower": ("wizard's tower", "wizards tower"),
    "arcane ruin": ("ruin",),
}


@dataclass(frozen=True)
class TableFormat:
    """What one ruleset's table may say."""

    columns: tuple[str, ...]
    terrains: tuple[Terrain, ...]
    impassable: tuple[Terrain, ...]
    # A hex has at most one of these.
    features: tuple[str, ...]
    # Words that may stand beside its feature.
    marks: tuple[str, ...] = (RIVER,)


@dataclass(frozen=True)
class Entry:
    """A hex as its own row describes it."""

    row: Row
    tile: Hex
    marks: frozenset[str]

    def mistake(self, text: str) -> Mistake:
        return Mistake(self.row.number, text)


def read_entries(rows: Sequence[Row], key: TableFormat, mistakes: list[Mistake]) -> dict[str, Entry]:
    """Each hex by its name, down each column in turn. After a mistake, some are missing or are guesses."""
    rows = [row for row in rows if any(row[column] for column in key.columns)]
    if not 0 < len(rows) <= MOST_LOCATIONS:
        problem = f"This map has {len(rows):,} hexes. It needs from 2 to {MOST_LOCATIONS}, one in each row."
        mistakes.append(Mistake(None, problem))
        return {}
    mistakes += misspelt_headings(rows[0], key.columns)
    features = _spellings((*key.features, *key.marks))
    for heading in rows[0].cells:
        if heading in features:
            advice = f"Write “{features[heading]}” in the column “features” instead, and delete this one."
            mistakes.append(Mistake(None, f"A column is headed {quoted(heading)}. {advice}"))
    entries: dict[str, Entry] = {}
    for row, start in zip(rows, read_starts(rows, mistakes), strict=True):
        name = _name(row, mistakes)
        terrain, river = _terrain(row, key, mistakes)
        found, tunnel = _features(row, key, features, mistakes)
        feature = next((word for word in found if word in key.features), "")
        river = river or RIVER in found
        tile = Hex(name=name, terrain=terrain, river=river, start=start, feature=feature, tunnel=tunnel)
        entry = Entry(row, tile, frozenset(found))
        if river and terrain in WATER:
            advice = "End the river on the land beside it."
            mistakes.append(entry.mistake(f"A river cannot run through a {terrain}. {advice}"))
        if terrain in key.impassable and (start or feature):
            mistakes.append(out_of_reach(entry, "start" if start else feature))
        if name and (first := entries.setdefault(name, entry)) is not entry:
            problem = f"{name} is already in row {first.row.number}. Change one, or delete this row."
            mistakes.append(entry.mistake(problem))
    return dict(sorted(entries.items(), key=lambda item: (item[1].tile.column, item[1].tile.row)))


def out_of_reach(entry: Entry, what: str) -> Mistake:
    problem = f"Nobody can enter this hex, which is {entry.tile.terrain}, so it can have no {what}."
    return entry.mistake(f"{problem} Take that out, or change the terrain.")


def starts_of(board: HexBoard) -> dict[str, list[str]]:
    """Each start's hexes, under the words for it in a mistake."""
    return {
        f"Start {seat}": [tile.name for tile in board.hexes if tile.start == seat] for seat in board.seats
    }


def one_capital(what: str, group: Sequence[Entry]) -> Iterator[Mistake]:
    capitals = [entry for entry in group if entry.tile.feature == CAPITAL]
    if not capitals:
        yield group[0].mistake(f"{what} has no capital. Write “capital” in the features of one of its hexes.")
    for entry in capitals[1:]:
        yield entry.mistake(f"{what} already has its capital in {capitals[0].tile.name}. Take one out.")


def cells_of(tile: Hex, *marks: str) -> tuple[str, str, str, int | None]:
    """Its hex, terrain, features and start.

    A tunnel stands at its earlier end alone, so that deleting it there removes it.
    """
    feature = tile.feature
    if feature == TUNNEL:
        later = tile.tunnel and (tile.tunnel[0], int(tile.tunnel[1:])) > (tile.name[0], tile.row)
        feature = f"{TUNNEL} {tile.tunnel}" if later else ""
    features = filter(None, (feature, RIVER if tile.river else "", *marks))
    return tile.name, tile.terrain.value, "; ".join(features), tile.start


def _spellings(words: Iterable[str]) -> dict[str, str]:
    return {
        other.removesuffix("s") + ending: word
        for word in words
        for other in (word, *_OTHER_WORDS.get(word, ()))
        for ending in ("", "s", "es")
    }


_TERRAINS = _spellings((*Terrain, RIVER))


def _parts(text: str) -> list[str]:
    parts = (part.strip() for part in BETWEEN_NAMES.split(text))
    return [part for part in dict.fromkeys(parts) if fold(part) not in NOTHING]


def _listed(words: Sequence[str]) -> str:
    return f"{', '.join(words[:-1])} or {words[-1]}"


def _hex(typed: str) -> str:
    match = _NAME.fullmatch(fold(typed))
    return f"{match[1].upper()}{match[2]}" if match and int(match[2]) <= MOST_ROWS else ""


def _name(row: Row, mistakes: list[Mistake]) -> str:
    if not (name := _hex(row["hex"])):
        problem = f"{quoted(row['hex'])} is not a hex." if row["hex"] else "This row has no hex."
        advice = f"Write a column from A to Z and then a row from 1 to {MOST_ROWS}, such as C4."
        mistakes.append(Mistake(row.number, f"{problem} {advice}"))
    return name


def _terrain(row: Row, key: TableFormat, mistakes: list[Mistake]) -> tuple[Terrain, bool]:
    """The terrain, and whether a river is named with it. A river alone runs through fields."""
    words = {_TERRAINS.get(fold(part), "") for part in _parts(row["terrain"])}
    ground = words - {RIVER} or {Terrain.FIELDS}
    typed = quoted(row["terrain"])
    advice = f"Use {_listed(key.terrains)}."
    if not words:
        problem = "This row has no terrain."
    elif "" in words:
        problem = f"{typed} is not a terrain."
        advice = did_you_mean(near(row["terrain"][:50], (*key.terrains, RIVER))) or advice
    elif len(ground) > 1:
        problem = f"{typed} is more than one terrain."
        advice = "Keep one."
    elif (terrain := Terrain(ground.pop())) not in key.terrains:
        problem = f"These rules have no {terrain}."
    else:
        return terrain, RIVER in words
    mistakes.append(Mistake(row.number, f"{problem} {advice}"))
    return Terrain.FIELDS, False


def _features(
    row: Row, key: TableFormat, known: Mapping[str, str], mistakes: list[Mistake]
) -> tuple[list[str], str]:
    """Its feature and marks, and the hex that it names as the end of its tunnel."""
    found, ends, unknown = [], [], []
    for part in _parts(row["features"]):
        if word := known.get(fold(part)):
            found.append(word)
        elif TUNNEL in known and (match := _TUNNEL.fullmatch(fold(part))) and (end := _hex(match[1])):
            found.append(TUNNEL)
            ends.append(end)
        else:
            unknown.append(part)
    words = [f"{TUNNEL} F2" if word == TUNNEL else word for word in (*key.features, RIVER)]
    for part in unknown[:3]:
        if TUNNEL in known and fold(part).startswith(TUNNEL):
            advice = "Write a tunnel with the hex where it comes out, such as “tunnel F2”."
        elif len(like := near(part[:50], (*key.features, RIVER))) > 1 and " " in part:
            advice = f"{did_you_mean(like)} Put “;” between two features."
        else:
            advice = did_you_mean(like) or f"Use {_listed(words)}, or take it out."
        mistakes.append(Mistake(row.number, f"{quoted(part)} is not a feature. {advice}"))
    if len(set(found) - set(key.marks)) > 1 or len(set(ends)) > 1:
        problem = f"{quoted(row['features'])} is more than one major feature. Keep one."
        mistakes.append(Mistake(row.number, problem))
    return found, ends[0] if ends else ""
