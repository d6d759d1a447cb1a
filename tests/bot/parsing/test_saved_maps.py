import io
import zipfile

import pytest
from PIL import Image

from bot.parsing import saved_maps
from bot.parsing.saved_maps import IS_A_PICTURE, SavedMap, unpack


def packed(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for path, content in files.items():
            archive.writestr(path, content)
    return file.getvalue()


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"map.csv": b"table", "picture.webp": b"pixels"}, SavedMap(b"table", b"pixels")),
        ({"map.csv": b"table"}, SavedMap(b"table")),
        (
            {"vale/Map.csv": b"table", "vale/picture.JPG": b"pixels", "__MACOSX/vale/._Map.csv": b""},
            SavedMap(b"table", b"pixels"),
        ),
    ],
)
def test_the_table_and_the_picture_come_out_as_they_went_in(files, expected):
    assert unpack(packed(files)) == expected


@pytest.mark.parametrize(
    "data", [b"name,type", b"BMW,town", packed({"xl/workbook.xml": b"", "old map.csv": b""})]
)
def test_any_other_file_is_left_to_the_reader_of_tables(data):
    assert unpack(data) == SavedMap(data)


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "WEBP", "GIF", "BMP"])
def test_a_picture_is_told_from_a_table(kind):
    Image.new("RGB", (4, 4)).save(file := io.BytesIO(), kind)
    assert unpack(file.getvalue()) == IS_A_PICTURE


def test_a_damaged_or_outsized_file_is_refused():
    sound = packed({"map.csv": b"name,type"}, zipfile.ZIP_STORED)
    for data, words in (
        (sound[:-30], "damaged or cut short"),
        (sound.replace(b"name", b"nome"), "damaged or cut short"),
        (packed({"map.csv": b"a", "copy/map.csv": b"b"}), "more than one table"),
        (packed({"map.csv": b"a"}, zipfile.ZIP_BZIP2), "packed in a way"),
        (packed({"map.csv": bytes(2_000_000)}), "map.csv in this file is larger than 1 MB"),
        (
            packed({"map.csv": b"", "picture.png": bytes(10_000_001)}),
            "picture.png in this file is larger than 10 MB",
        ),
    ):
        [mistake] = unpack(data).mistakes
        assert words in mistake.text


def test_only_a_file_that_may_hold_a_picture_is_fetched_beyond_a_megabyte():
    assert (
        saved_maps.most_bytes("Vale.CSV") == 1024 * 1024 < 10_000_000 < saved_maps.most_bytes("vale.tumult")
    )
