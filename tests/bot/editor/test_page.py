"""The editor in a real browser. `pytest -s` prints the figures that docs/editor.md gives."""

import csv
import io
import math
import os
import zipfile

import numpy as np
import pytest
from PIL import Image, ImageDraw

from bot.editor.page import editor_page
from bot.parsing import saved_maps
from bot.parsing.map_drafts import read_draft, stored_draft
from bot.parsing.maps import built_in_map, read_map, write_map
from bot.parsing.pictures import read_as_stored, read_background
from bot.parsing.tables import MOST_BYTES
from bot.rendering.faction_colours import COLOURS
from rules.core.game_map import MOST_SEATS
from rules.core.spreadsheet import BrokenFile
from rules.maps import hex_map_table, picture_columns, route_map, route_map_table
from rules.maps.region_bonuses import Bonus
from rules.registry import RULESETS
from tests.bot.club import VALE
from tests.bot.editor import public_world
from tests.bot.editor.browser import likeness, open_editor, pixels_in, routes_of, saved_board
from tests.bot.editor.drawn_map import CENTRES, GAP, ISLANDS, ISLET, drawn_map
from tests.bot.editor.tables import EVERY_COLUMN, FAULTS, workbook

every_tool = pytest.mark.skipif(not os.environ.get("TUMULT_EDITOR"), reason="set TUMULT_EDITOR=1")
# The share of their pixels that a found shape and the true one must have in common.
RIGHT = 0.9


def png(picture):
    picture.save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def measure(board, shapes, borders, known_routes):
    scores = {name: likeness(board[name].outline, shape) for name, shape in shapes.items()}
    wrong_shapes = {name: f"{score:.2f}" for name, score in scores.items() if score < RIGHT}
    missed, wrong_routes = borders - routes_of(board), routes_of(board) - known_routes
    print(f"\nShapes right: {len(shapes) - len(wrong_shapes)} of {len(shapes)}. Wrong: {wrong_shapes}")
    print(f"Land borders: {len(borders) - len(missed)} of {len(borders)}. Missed: {[*map(sorted, missed)]}")
    print(f"Routes: {len(routes_of(board))}. Wrong: {sorted(map(sorted, wrong_routes))}")
    print(f"Other routes left to add: {sorted(map(sorted, known_routes - borders - routes_of(board)))}")
    return wrong_shapes, missed, wrong_routes


@pytest.mark.skipif(not public_world.PICTURE.exists(), reason="needs the public world in TUMULT_SHARED")
def test_a_click_for_each_territory_makes_the_public_world_playable(editor):
    world = public_world.public_world()
    editor.open("world.png", public_world.PICTURE.read_bytes())
    editor.place(world.centres)
    editor.press("Starts", "Propose even starts")
    board = saved_board(editor.save())

    wrong_shapes, missed, _ = measure(board, world.shapes, world.land_borders, world.routes)
    assert (len(board.locations), board.seats) == (42, (1, 2, 3, 4))
    assert len(wrong_shapes) <= 42 - 36
    assert len(missed) <= len(world.land_borders) / 10


def test_a_click_for_each_territory_makes_our_own_picture_playable(editor):
    drawn = drawn_map()
    editor.open("Gullmark.jpg", drawn.jpeg)
    editor.place(CENTRES)
    assert editor.mistakes() == ["The map has fewer than two starts. Set them under Starts."]
    editor.press("Starts", "Propose even starts")
    path = editor.save()
    board = saved_board(path)

    wrong_shapes, missed, crossings = measure(board, drawn.shapes, drawn.borders, drawn.borders)
    assert (wrong_shapes, missed) == ({}, set())
    assert sorted(name for ends in crossings for name in ends if name in ISLANDS) == list(ISLANDS)
    for seat in (1, 2, 3, 4):
        capital, town = sorted((at for at in board.locations if at.start == seat), key=lambda at: at.type)
        assert (capital.type, town.type, town.name in capital.routes) == ("capital", "town", True)
        assert {board[name].start for name in capital.routes + town.routes} <= {seat, None}
    assert (path.name, zipfile.ZipFile(path).read("picture.jpg")) == ("Gullmark.tumult", drawn.jpeg)
    assert isinstance(read_background(drawn.jpeg, board), bytes)

    table = editor.table()
    editor.page.reload()
    editor.wait()
    assert editor.table() == table
    editor.press("Undo")
    assert editor.page.locator("#summary").inner_text() == "0 locations, 0 routes"
    editor.open("Gullmark.tumult", path.read_bytes())
    saved = path.read_bytes()
    assert editor.save().read_bytes() == saved


def test_the_page_reads_tables_as_the_bot_does_and_loses_nothing(browser, tmp_path):
    with open_editor(browser, tmp_path, editor_page(read_draft(EVERY_COLUMN))) as editor:
        title, *lines = csv.reader(io.StringIO(editor.table().decode("utf-8-sig"), newline=""))
        assert title[0] == "The <Vale>"
        assert [line[lines[0].index("My Notes")] for line in lines[1:]] == [
            'two\nlines, "quoted"',
            "'=1+1",
            "-5",
        ]
        tumult = RULESETS["tumult"]
        assert read_map(tumult, editor.table()) == read_map(tumult, EVERY_COLUMN)
        assert editor.mistakes() == []

        # Names stay text in the page's data, in its fields and in its list of mistakes.
        editor.click((10.5, 10))
        assert editor.page.input_value("#name-box") == "</script><img src=x>"
        editor.page.keyboard.press("End")
        editor.page.keyboard.type(";")
        assert "“</script><img src=x>;” holds “;”" in editor.mistakes()[0]
        assert editor.page.locator("img").count() == 0

        for ruleset in RULESETS.values():
            for name, source in ruleset.maps.items():
                mistakes, table = editor.reread(source.read_bytes())
                assert (mistakes, read_map(ruleset, table)) == ([], built_in_map(ruleset, name))
        _, mended = editor.reread(VALE[1].replace(b"routes", b"Route"))
        assert read_map(tumult, mended) == read_map(tumult, VALE[1])
        assert b"legion,star," in editor.reread(b"name,type,legion,star\nSol,town,XII,G2")[1]
        for rules, data, words in FAULTS:
            mistakes, table = editor.reread(data, rules)
            read, saved = read_map(RULESETS[rules], data), read_map(RULESETS[rules], table)
            if words:
                assert any(words in mistake for mistake in mistakes), (words, mistakes)
                assert isinstance(read, BrokenFile) and isinstance(saved, BrokenFile), words
            else:
                assert (mistakes, saved) == ([], read), data

        known = editor.page.evaluate("""async () => JSON.parse(JSON.stringify(
            await import("vocabulary.js"), (_, value) => value instanceof Map ? [...value] : value))""")
    assert dict(known["SUPPLY"]) == route_map.SUPPLY
    assert {word: tuple(others) for word, others in known["OTHER_WORDS"]} == hex_map_table._OTHER_WORDS
    assert (known["BONUSES"], known["STYLES"]) == (list(Bonus), list(picture_columns.Style))
    assert known["SEAT_COLOURS"] == [colour.hex for colour in COLOURS.values()]
    assert (known["MOST_PLACES"], known["MOST_SEATS"]) == (route_map.MOST_LOCATIONS, MOST_SEATS)
    assert (known["MOST_ROUTES"], known["MOST_TABLE_BYTES"]) == (route_map_table.MOST_ROUTES, MOST_BYTES)
    assert known["MOST_POINTS_IN_MAP"] == picture_columns.MOST_POINTS_IN_MAP
    assert known["MOST_POINTS_IN_OUTLINE"] == picture_columns.MOST_POINTS_IN_OUTLINE


@every_tool
def test_shapes_routes_types_and_regions_are_corrected_on_the_map(editor):
    drawn = drawn_map()
    editor.open("map.jpg", drawn.jpeg)
    editor.place({GAP[0]: CENTRES[GAP[0]]})
    both = drawn.shapes[GAP[0]] | drawn.shapes[GAP[1]]
    assert likeness(editor.cell(GAP[0], "outline"), both) > RIGHT
    names = ("Millbrook", "Kingsfield", "The Skerries")
    editor.place({name: CENTRES[name] for name in names} | {"Open Sea": (930, 320)})
    assert editor.cell("Open Sea", "outline") == ""
    editor.page.keyboard.press("Delete")

    def holds(name, x, y):
        return pixels_in(editor.cell(name, "outline"), both)[y, x]

    editor.press("Shapes")
    editor.click(CENTRES["The Skerries"], ISLET)
    assert holds("The Skerries", *ISLET) and holds("The Skerries", 870, 510)
    editor.click(ISLET)
    assert not holds("The Skerries", *ISLET)
    editor.choose("Draw round land to add")
    editor.click(CENTRES["Oakheart"])
    editor.drag((320, 230), (400, 230), (400, 280), (320, 280))
    assert holds("Oakheart", 390, 240) and not holds("Kingsfield", 390, 240)
    editor.choose("Draw round land to cut")
    editor.click((230, 220), (260, 220), (260, 245), (230, 245), (230, 220))
    assert not holds("Oakheart", 245, 232) and holds("Oakheart", 275, 290)
    editor.choose("Drag its corners")
    editor.drag((400, 280), (410, 290), (420, 300))
    assert "420,300" in editor.cell("Oakheart", "outline")
    editor.press("Clear this shape", "Find all missing shapes")
    assert holds("Oakheart", 245, 232)

    editor.press("Routes")
    editor.click((350, 260), CENTRES["Oakheart"], CENTRES["The Skerries"])
    editor.press("Types")
    editor.choose("fortress")
    editor.drag((240, 290), (330, 420))
    editor.press("Regions", "New region")
    editor.page.keyboard.type("Heartland")
    editor.page.get_by_label("Bonus").fill("breadbasket")
    editor.click((240, 290), (440, 280))
    editor.press("Starts")
    editor.click((240, 290))
    editor.choose("2")
    editor.click(CENTRES["The Skerries"])
    editor.page.get_by_text("The picture", exact=True).click()
    editor.page.get_by_label("No names").check()
    # A later location brings new proposals, which must not undo what was decided.
    editor.press("Locations")
    editor.place({"Redfen": CENTRES["Redfen"]})
    board = saved_board(editor.save("Save the table alone"))

    assert board["Oakheart"].routes == ("Millbrook", "The Skerries")
    assert [at.name for at in board.locations if at.type == "fortress"] == ["Oakheart", "Millbrook"]
    assert board.members == {"Heartland": ("Oakheart", "Kingsfield")}
    assert (board.regions[0].bonus, board.style) == ("Breadbasket", ("no-names",))
    assert (board["Oakheart"].start, board["The Skerries"].start) == (1, 2)


@every_tool
def test_a_shape_stops_at_a_dashed_border_or_at_the_chosen_colour_range(editor):
    picture = Image.new("RGB", (600, 400), "navy")
    pen = ImageDraw.Draw(picture)
    pen.rectangle((50, 50, 349, 249), "#ddd")
    pen.rectangle((350, 50, 449, 249), "#bbb")
    for top in range(50, 250, 16):
        pen.rectangle((199, top, 200, top + 9), "black")
    editor.open("dashes.png", png(picture))
    editor.page.get_by_label("dashed or dotted").check()
    editor.place({"Middle": (270, 150)})

    def columns_held():
        [row] = pixels_in(editor.cell("Middle", "outline"), np.empty((400, 600)))[150].nonzero()
        return pytest.approx((row.min(), row.max()), abs=4)

    assert columns_held() == (200, 349)
    editor.press("Shapes")
    editor.page.get_by_label("Colour range").fill("60")
    assert columns_held() == (200, 449)


@every_tool
def test_a_blank_sheet_becomes_a_map_by_keyboard_alone(editor):
    keys = editor.page.keyboard
    editor.page.focus("#map")
    for name, arrow in (("West", "Left"), ("North", "Up"), ("East", "Right"), ("Gone", "Down")):
        for key in (*[f"Arrow{arrow}"] * 4, "Enter"):
            keys.press(key)
        keys.type(f"{name}\n")
    for key in ("Delete", "Control+z", "Control+y", "5", "n", "Enter"):
        keys.press(key)
    editor.page.get_by_role("radio", name="1", exact=True).press("ArrowRight")
    editor.page.focus("#map")
    for key in ("p", "Enter"):
        keys.press(key)
    with editor.page.expect_download() as saved:
        keys.press("Control+s")
    board = read_map(RULESETS["tumult"], saved.value.path().read_bytes())
    assert {at.name: (at.start, at.routes) for at in board.locations} == {
        "West": (1, ("North",)),
        "North": (None, ("East", "West")),
        "East": (2, ("North",)),
    }


@every_tool
def test_fingers_place_pan_and_pinch(browser, tmp_path):
    tablet = {"viewport": {"width": 820, "height": 1100}, "has_touch": True, "is_mobile": True}
    with open_editor(browser, tmp_path, **tablet) as editor:
        editor.open("map.jpg", drawn_map().jpeg)
        [(x, y)] = editor.on_screen(CENTRES["Redfen"])
        editor.page.touchscreen.tap(x, y)
        editor.page.keyboard.type("Redfen\n")
        assert likeness(editor.cell("Redfen", "outline"), drawn_map().shapes["Redfen"]) > RIGHT
        screen = editor.page.context.new_cdp_session(editor.page)

        def touch(*moments):
            for kind, points in zip(("touchStart", "touchMove", "touchEnd"), (*moments, ()), strict=True):
                fingers = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(points)]
                screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

        touch([(100, 200)], [(160, 240)])
        assert editor.on_screen(CENTRES["Redfen"]) == [pytest.approx([x + 60, y + 40])]
        scale = editor.ask("editor.viewport.scale")
        touch([(300, 300), (400, 300)], [(250, 300), (450, 300)])
        assert editor.ask("editor.viewport.scale") == pytest.approx(2 * scale)
        assert editor.page.locator("#summary").inner_text() == "1 location, 0 routes"


def hex_centre(column, row):
    """On a picture whose hexes have a radius of 40, counted from 1."""
    return 90 + 60 * (column - 1), 70 + 40 * math.sqrt(3) * (row - 1 + (column + 1) % 2 / 2)


@every_tool
def test_a_grid_is_fitted_over_a_picture_and_painted(editor):
    picture = Image.new("RGB", (700, 500), "white")
    for column in range(1, 9):
        for row in range(1, 6):
            colour = "#47c" if row == 5 else ("#384" if column > 6 else "#dc8")
            ImageDraw.Draw(picture).regular_polygon((*hex_centre(column, row), 40), 6, 0, colour, "black")
    editor.open("hexes.png", png(picture))
    editor.press("New", "Hexes, for empires")
    for field, number in (("Columns", "8"), ("Rows", "5")):
        editor.page.get_by_label(field).fill(number)
        editor.page.keyboard.press("Tab")
    editor.click(hex_centre(1, 1), hex_centre(8, 5))
    editor.press("Terrain")
    for terrain, at in (("fields", (1, 1)), ("forest", (8, 1)), ("sea", (1, 5))):
        editor.choose(terrain)
        editor.click(hex_centre(*at))
    editor.press("Paint the rest by likeness", "Features")
    editor.drag(hex_centre(4, 2), hex_centre(4, 3), hex_centre(4, 4))
    editor.choose("tunnel")
    editor.click(hex_centre(8, 2))
    assert "The tunnel at H2 has no other end." in editor.mistakes()
    editor.click(hex_centre(1, 2))
    editor.press("Starts", "Propose even starts")
    assert editor.mistakes() == []
    board = saved_board(editor.save(), "empires")

    for tile in board.hexes:
        assert (tile.x, tile.y) == pytest.approx(hex_centre(tile.column, tile.row), abs=1)
        assert tile.terrain == ("sea" if tile.row == 5 else "forest" if tile.column > 6 else "fields")
    assert [tile.name for tile in board.hexes if tile.river] == ["D2", "D3", "D4"]
    assert (len(board.hexes), board["A2"].tunnel, board["H2"].tunnel) == (40, "H2", "A2")
    capitals = [tile.name for tile in board.hexes if tile.start]
    assert min(board.distance(a, b) for a in capitals for b in capitals if a != b) >= 3
    assert isinstance(read_background(png(picture), board), bytes)


@every_tool
def test_files_open_as_gms_have_them(editor):
    tumult = RULESETS["tumult"]
    vale = read_map(tumult, VALE[1])
    editor.open("vale.xlsx", workbook(list(csv.reader(io.StringIO(VALE[1].decode())))))
    assert read_map(tumult, editor.table()) == vale

    for name, data, words in (
        ("notes.txt", b"Bring dice.", "I found no header"),
        ("cut.tumult", b"PK\x03\x04 cut short", "damaged or cut short"),
        ("cut.png", png(Image.new("RGB", (400, 300), "tan"))[:300], "picture is damaged"),
        ("many.csv", b"name,x,y\n" + b"Ash,1,1\n" * 1001, "at most 500 locations"),
        ("icon.png", png(Image.new("RGB", (50, 50))), "at least 200 pixels"),
    ):
        editor.open(name, data, says=words)
        assert read_map(tumult, editor.table()) == vale

    editor.page.set_input_files(
        "#file",
        {"name": "c.csv", "mimeType": "", "buffer": "name;x;y\nTřebíč;1,5;2\nBrno;9;9".encode("cp1250")},
    )
    editor.press("Třebíč")
    editor.page.locator("#status", has_text="Opened c.csv").wait_for()
    assert [editor.cell("Třebíč", column) for column in ("x", "type", "routes")] == ["1.5", "village", "Brno"]

    editor.press("Undo")
    Image.new("RGB", (900, 600), "white").save(bitmap := io.BytesIO(), "BMP")
    editor.open("sheet.bmp", bitmap.getvalue())
    saved = saved_maps.unpack(editor.save().read_bytes())
    assert Image.open(io.BytesIO(saved.picture)).size == (900, 600)
    # Highkeep is the top left of the table, and goes 8% in from the picture's corner.
    assert (editor.cell("Highkeep", "x"), editor.cell("Highkeep", "y")) == ("72", "48")


@every_tool
def test_a_campaigns_scaled_down_picture_comes_back_at_the_size_of_its_coordinates(browser, tmp_path):
    tumult = RULESETS["tumult"]
    vale = read_map(tumult, VALE[1])
    board = vale.but(locations=tuple(at.but(x=20 * at.x, y=20 * at.y) for at in vale.locations))
    stored = read_as_stored(png(Image.new("RGB", (2000, 1800), "tan")))
    with open_editor(
        browser, tmp_path, editor_page(stored_draft(write_map(tumult, board), stored))
    ) as editor:
        path = editor.save()
    assert saved_board(path) == board
    assert Image.open(io.BytesIO(saved_maps.unpack(path.read_bytes()).picture)).size == (2000, 1800)
