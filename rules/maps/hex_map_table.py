"""A map as a table with one row for each hex: the columns that every ruleset with hexes shares."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from rules.core.names import fold, near
from rules.core.spreadsheet import Mistake, Row
from rules.maps.hex_map import CAPITAL, MOST_ROWS, WATER, Hex, HexBoard, Terrain, hex_name
from rules.maps.picture_columns import with_columns
from rules.maps.route_map import MOST_LOCATIONS
from rules.maps.table_cells import (
    BETWEEN_NAMES,
    NOTHING,
    cell_text,
    decimal_mark,
    did_you_mean,
    figures,
    misspelt_headings,
    quoted,
    read_number,
    read_starts,
)

HEADER = ("hex", "terrain")
RIVER, TUNNEL = "river", "tunnel"

_NAME = re.compile(r"([a-z])[ ,.-]*0{0,3}([1-9][0-9]?)")
# A column and a row as printed hex maps number them. A spreadsheet drops the zeros that lead 0101.
_NUMBERED = re.compile(r"([0-9]{0,2}?)([0-9]{1,2})|([0-9]{1,3})[ ,.:/-]+([0-9]{1,3})")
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
# Terrain that the rules do not have, under the one that plays most like it. These are only suggested.
_NEAREST_TERRAIN: Mapping[Terrain, str] = {
    Terrain.FIELDS: "desert dune sand steppe savanna savannah prairie tundra snow heath moor scrub shrubland "
    "waste wasteland barren beach coast farm pasture grazing road city town village land",
    Terrain.HILLS: "highland upland badland foothill down plateau mesa rough broken canyon",
    Terrain.FOREST: "jungle rainforest taiga grove tree thicket",
    Terrain.SWAMP: "mire mangrove bayou morass delta mud",
    Terrain.MOUNTAINS: "volcano glacier ice cliff alpine crag lava",
    Terrain.LAKE: "pond oasis lagoon reservoir",
    Terrain.SEA: "water bay gulf reef shallow shoal strait",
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
    first_number = _first_number(rows)
    terrains = _terrains(rows, key, mistakes)
    for row, start, (x, y) in zip(rows, read_starts(rows, mistakes), _centres(rows), strict=True):
        name = _name(row, first_number, mistakes)
        terrain, river = terrains[fold(row["terrain"])]
        found, tunnel = _features(row, key, features, first_number, mistakes)
        feature = next((word for word in found if word in key.features), "")
        river = river or RIVER in found
        tile = Hex(
            name=name, terrain=terrain, river=river, start=start, feature=feature, tunnel=tunnel, x=x, y=y
        )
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


def with_picture_columns(
    board: HexBoard, rows: Sequence[Sequence[str | int | float | None]]
) -> list[Sequence[str | int | float | None]]:
    """The board's table, with `x`, `y` and `style` if it has them."""
    across, down = [tile.x for tile in board.hexes], [tile.y for tile in board.hexes]
    return with_columns(rows, x=across, y=down, style=["; ".join(board.style)])


def _centres(rows: Sequence[Row]) -> list[tuple[float, float] | tuple[None, None]]:
    """A hex may go without: the others place it. Whether they make a grid is checked against the picture."""
    texts = [[figures(cell_text(row, axis)) for axis in "xy"] for row in rows]
    mark = decimal_mark([text for pair in texts for text in pair if text])
    numbers = [[read_number(text, mark) for text in pair] for pair in texts]
    return [(None, None) if x is None or y is None else (x, y) for x, y in numbers]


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


def _numbers(typed: str) -> tuple[int, int] | None:
    if not (match := _NUMBERED.fullmatch(typed)):
        return None
    return int(match[1] or match[3] or 0), int(match[2] or match[4])


def _first_number(rows: Sequence[Row]) -> int | None:
    """Whether numbered hexes count from 0 or from 1. None if the table does not number them."""
    numbered = [numbers for row in rows if (numbers := _numbers(row["hex"]))]
    # Hexes numbered 1, 2, 3… in one run would all fall in column 00, and say nothing of where they lie.
    if len(numbered) * 2 <= len(rows) or len({column for column, _ in numbered}) < 2:
        return None
    return 0 if any(column == 0 for column, _ in numbered) or sum(row == 0 for _, row in numbered) > 1 else 1


def _hex(typed: str, first_number: int | None) -> str:
    if first_number is not None and (numbers := _numbers(typed)):
        column, row = (number + 1 - first_number for number in numbers)
        return hex_name(column, row) if 1 <= column <= MOST_ROWS and 1 <= row <= MOST_ROWS else ""
    match = _NAME.fullmatch(fold(typed))
    return f"{match[1].upper()}{match[2]}" if match and int(match[2]) <= MOST_ROWS else ""


def _name(row: Row, first_number: int | None, mistakes: list[Mistake]) -> str:
    if not (name := _hex(row["hex"], first_number)):
        problem = f"{quoted(row['hex'])} is not a hex." if row["hex"] else "This row has no hex."
        advice = f"Write a column from A to Z and then a row from 1 to {MOST_ROWS}, such as C4."
        if first_number is not None:
            span = f"{first_number:02} to {first_number + MOST_ROWS - 1}"
            advice = f"Write a column and then a row, each from {span}, such as 0304."
        mistakes.append(Mistake(row.number, f"{problem} {advice}"))
    return name


def _terrains(
    rows: Sequence[Row], key: TableFormat, mistakes: list[Mistake]
) -> dict[str, tuple[Terrain, bool]]:
    """What each folded cell means. A word that is wrong is reported once, however many rows have it."""
    alike: dict[str, list[Row]] = {}
    for row in rows:
        alike.setdefault(fold(row["terrain"]), []).append(row)
    meanings = {}
    for text, (first, *others) in alike.items():
        found: list[Mistake] = []
        meanings[text] = _terrain(first, key, found)
        also = ""
        if others:
            numbers = ", ".join(str(row.number) for row in others[:5])
            more = f" and {len(others) - 5} more" if len(others) > 5 else ""
            also = f" The same goes for row{'s' if len(others) > 1 else ''} {numbers}{more}."
        mistakes += (Mistake(mistake.row, mistake.text + also) for mistake in found)
    return meanings


def _nearest_terrain(typed: str, key: TableFormat) -> str:
    """Advice for terrain such as `jungle` or `heavy forest`, or nothing."""
    nearest = {
        word + ending: terrain
        for terrain, words in _NEAREST_TERRAIN.items()
        for word in words.split()
        for ending in ("", "s", "es")
    }
    for word in reversed(re.findall("[a-z]+", fold(typed[:50]))):
        if (terrain := _TERRAINS.get(word) or nearest.get(word)) in tuple(Terrain):
            return f"Write “{terrain if terrain in key.terrains else Terrain.FIELDS}”, which is the nearest."
    return ""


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
        like = near(row["terrain"][:50], (*key.terrains, RIVER))
        advice = _nearest_terrain(row["terrain"], key) or did_you_mean(like) or advice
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
    row: Row, key: TableFormat, known: Mapping[str, str], first_number: int | None, mistakes: list[Mistake]
) -> tuple[list[str], str]:
    """Its feature and marks, and the hex that it names as the end of its tunnel."""
    found, ends, unknown = [], [], []
    for part in _parts(row["features"]):
        if word := known.get(fold(part)):
            found.append(word)
        elif (
            TUNNEL in known
            and (match := _TUNNEL.fullmatch(fold(part)))
            and (end := _hex(match[1], first_number))
        ):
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
