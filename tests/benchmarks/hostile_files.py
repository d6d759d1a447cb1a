"""Small inputs that once froze or exhausted the whole bot."""

import io
import zipfile

from PIL import Image

from bot.parsing.maps import write_map
from rules.registry import RULESETS
from tests.benchmarks.boards import random_board
from tests.bot.parsing.test_tables import workbook

_PAIR = "name,type,routes,start,x,y\n{name},town,B,1,{x},0\nB,town,,2,5,5\n"


def long_number():
    return _PAIR.format(name="A", x="1" * 20_000 + "a").encode()


def piled_accents():
    return _PAIR.format(name="A" + "\u0301\u0316" * 32_000, x=0).encode()


def mistyped_routes():
    rows = "".join(f"Place {n},town,Plaec {n + 1},{n + 1 if n < 2 else ''}\n" for n in range(500))
    return f"name,type,routes,start\n{rows}".encode()


def one_part_as_every_sheet(rows=4000):
    """Each of 500 sheets is the same part, whose rows each have 100 cells with no value."""
    cells = "".join(f'<row r="{row}">{"<c/>" * 100}</row>' for row in range(1, rows + 1))
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(cells))) as source,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as copy,
    ):
        for name in source.namelist():
            xml = source.read(name).decode()
            if name.endswith("workbook.xml"):
                sheet = xml[xml.index("<sheet ") : xml.index("</sheets>")]
                renamed = (sheet.replace('name="', f'name="{number} ') for number in range(500))
                xml = xml.replace(sheet, "".join(renamed))
            copy.writestr(name, xml)
    return packed.getvalue()


def blank_photo():
    Image.new("RGB", (5000, 5000)).save(file := io.BytesIO(), "WEBP", lossless=True, method=0)
    return file.getvalue()


def same_name_list(letter, points):
    return "\n".join(f"{letter * 60} - {points} pts" for _ in range(100)).encode()


def dense_map(seed):
    return write_map(RULESETS["tumult"], random_board(500, seed, coordinates=False))


def largest_empire():
    """500 hexes, with twelve starts of three hexes each."""
    starts = {}
    for seat in range(12):
        column, row = 2 + seat % 4 * 5, 3 + seat // 4 * 8
        for step, cells in enumerate(("fields,capital", "forest,", "mountains,")):
            starts[column, row + step] = f"{cells},{seat + 1}"
    rows = (
        f"{chr(ord('A') + column)}{row},{starts.get((column, row), 'fields,,')}\n"
        for column in range(20)
        for row in range(1, 26)
    )
    return f"hex,terrain,features,start\n{''.join(rows)}".encode()
