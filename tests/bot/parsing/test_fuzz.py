"""Every reader of ours, on good inputs that were mangled. FUZZ_CASES and FUZZ_SEED set how many, and which.

A reader may refuse, but never raise, nor take long. The limit is far above what any good input needs, as it
is there to catch a cost that grows with the square of the input.
"""

import io
import os
import time
import zipfile
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from random import Random

import pytest
from PIL import Image

from bot.parsing import army_lists, losses, map_drafts, maps, names, pictures, rules_file, saved_maps
from bot.parsing.times.parser import read_time
from rules.core.names import find
from rules.core.spreadsheet import BrokenFile
from rules.registry import RULESETS
from tests.benchmarks import hostile_files
from tests.bot.parsing.test_tables import workbook

CASES = int(os.environ.get("FUZZ_CASES", "15"))
SEED = os.environ.get("FUZZ_SEED", "1")
MOST_SECONDS = 2
# What is typed is read on the event loop. Discord lets an option have 6,000 characters.
MOST_SECONDS_TYPED, LONGEST_TYPED = 0.25, 6000
DATA = Path(__file__).parents[2] / "data"
PIECES = [
    *"09aAx.,;:|-+()[]{}<>&#%=*\"'\\/ \n\r\t\0\x1b\u202e\ufdfa\u0f73٣²",
    *("\u0301\u0316", "1,", "1.", "1 ", "a ", ", ", " - ", "1e999", "nan", " pts", "9" * 30),
]


def mangled(data, chance, longest_run):
    data = bytearray(data)
    for _ in range(chance.randint(1, 3)):
        at, piece = chance.randrange(len(data) + 1), chance.choice(PIECES).encode()
        length = chance.choice([1, 1, 5, 50])
        match chance.randrange(6):
            case 0:
                data[at : at + length] = chance.randbytes(length)
            case 1:
                del data[at : at + chance.choice([length, len(data)])]
            case 2:
                data[at:at] = data[at : at + length] * (longest_run // length)
            case 3:
                data[at:at] = piece * (longest_run // len(piece))
            case _:
                data[at : at + chance.randrange(2)] = piece
    return bytes(data)


def mangled_file(data, chance):
    """A packed file is mostly mangled inside, or else its checksums would refuse every one."""
    if not data.startswith(b"PK") or chance.random() < 0.2:
        return mangled(data, chance, 20_000)
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    name = chance.choice(list(parts))
    return packed(parts | {name: mangled(parts[name], chance, 20_000)})


def packed(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return file.getvalue()


def photos():
    exif = Image.Exif()
    exif.update({274: 6, 271: "Camera", 282: 72.0})
    for kind in ("JPEG", "PNG", "WEBP", "GIF"):
        Image.new("RGB", (200, 210), "teal").save(file := io.BytesIO(), kind, exif=exif)
        yield file.getvalue()


def tables():
    rows = [line.split(",") for line in ("name,type,routes,start", "A,town,B,1", "B,town,A,2")]
    cells = ("".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in row) for row in rows)
    yield workbook("".join(f"<row>{row}</row>" for row in cells))
    yield from (file.read_bytes() for file in sorted(DATA.glob("vale.*")))


def saved_map_files():
    table = (DATA / "vale.csv").read_bytes()
    return [table, packed({"map.csv": table, "picture.jpg": next(photos())})]


def read_rules(data):
    file = rules_file.parse(data)
    if not isinstance(file, BrokenFile):
        ruleset = RULESETS[file.ruleset or "tumult"]
        rules_file.apply(file, ruleset.name, ruleset.settings_type())


def map_reader(name):
    ruleset = RULESETS[name]
    return partial(maps.read_map, ruleset), lambda: [next(iter(ruleset.maps.values())).read_bytes()]


FILES = {
    "tables": (partial(maps.read_map, RULESETS["tumult"]), tables),
    **{f"{name} map": map_reader(name) for name in ("tumult", "realm", "empires")},
    "saved map": (saved_maps.unpack, saved_map_files),
    "editor's draft": (map_drafts.read_draft, saved_map_files),
    "photo": (pictures.read_photo, photos),
    "army list": (army_lists.read_list, lambda: [f.read_bytes() for f in sorted(DATA.glob("lists/*.*"))]),
    "rules file": (read_rules, lambda: [rules_file.write(n, r.settings_type()) for n, r in RULESETS.items()]),
}
TYPED = {
    "losses": (losses.read_losses, ["Spearmen 40, Knights: all"]),
    "name": (partial(names.validate_name, longest=32), ["Wardens of the Pass"]),
    "lookup": (lambda typed: find("location", typed, [f"Place {n}" for n in range(50)]), ["Place 7"]),
    "time": (
        lambda typed: read_time(typed, datetime(2027, 1, 8, tzinfo=UTC), "UTC"),
        ["friday 8pm CET", "8 Jan 19:30-22:00 Europe/Berlin", "+2d 3h"],
    ),
    "setting": (
        lambda typed: [RULESETS["tumult"].settings_type().change(name, typed) for name in SETTINGS],
        ["2 days at 20:00", "Friday 20:00", "renown, domination", "Europe/London", "12"],
    ),
}
SETTINGS = ("orders", "victory", "timezone", "turns", "domination")


def check(reader, given, most_seconds, case):
    began = time.thread_time()
    try:
        reader(given)
    except Exception as error:
        error.add_note(f"This was case {case} of seed {SEED}.")
        raise
    took = time.thread_time() - began
    assert took < most_seconds, f"case {case} of seed {SEED} took {took:.1f} s"


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_mangled_file_is_read_or_refused_quickly(kind):
    reader, good = FILES[kind]
    samples = list(good())
    # Its imports are not the input's fault.
    reader(samples[0])
    for case in range(CASES):
        chance = Random(f"{SEED} {kind} {case}")
        check(reader, mangled_file(chance.choice(samples), chance), MOST_SECONDS, case)


@pytest.mark.parametrize("kind", TYPED)
def test_mangled_words_are_read_or_refused_quickly(kind):
    reader, samples = TYPED[kind]
    reader(samples[0])
    for case in range(CASES):
        chance = Random(f"{SEED} {kind} {case}")
        typed = mangled(chance.choice(samples).encode(), chance, chance.choice([90, 3900]))
        check(reader, typed.decode(errors="ignore")[:LONGEST_TYPED], MOST_SECONDS_TYPED, case)


def test_what_once_froze_the_bot_is_refused_for_what_it_is():
    def read(file):
        began = time.thread_time()
        refusal = maps.read_map(RULESETS["tumult"], file)
        assert time.thread_time() - began < MOST_SECONDS
        return refusal.mistakes[0].text

    assert "what number x" in read(hostile_files.long_number())
    assert "is too long" in read(hostile_files.piled_accents())
    assert "damaged" in read(hostile_files.one_part_as_every_sheet(rows=2))
    # 5000 by 5000 pixels, of which only the header is read.
    webp = b"RIFF\x1a\0\0\0WEBPVP8L\x0d\0\0\0\x2f\x87\xd3\xe1\x04\x07\x10\x11\x11\x88\x88\xfe\x07\0"
    assert "10 million pixels" in pictures.read_photo(webp).mistakes[0].text
