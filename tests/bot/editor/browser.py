"""The editor's page in Chromium, driven as a GM would drive it."""

import shutil
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw

from bot.editor.page import editor_page
from bot.parsing import saved_maps
from bot.parsing.map_drafts import Draft
from bot.parsing.maps import read_map
from bot.parsing.tables import read_table
from rules.maps.picture_columns import rings
from rules.registry import RULESETS

_EDITOR = "(await import('main.js')).theEditor"
_REREAD = """async ([text, ruleset]) => {
  const [{ readCsv }, { tableBytes, workFrom }] = [await import("csv.js"), await import("files.js")];
  const work = workFrom("", readCsv(text), null, ruleset);
  const mistakes = (await import("editor.js")).mistakesIn(work).map(({ text }) => text);
  return [mistakes, new TextDecoder().decode(tableBytes(work))];
}"""


@contextmanager
def chromium():
    playwright = pytest.importorskip("playwright.sync_api")
    if not (path := shutil.which("chromium")):
        pytest.skip("There is no chromium on the PATH")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=path, args=["--disable-gpu"])
        yield browser
        browser.close()


@contextmanager
def open_editor(browser, folder: Path, page: bytes | None = None, **device):
    """With no network. Fails if the page throws or logs an error."""
    (path := folder / "editor.html").write_bytes(page or editor_page(Draft()))
    context = browser.new_context(**{"viewport": {"width": 1280, "height": 760}, "offline": True} | device)
    editor = Editor(context.new_page(), folder)
    editor.page.goto(path.as_uri())
    editor.wait()
    yield editor
    context.close()
    assert editor.errors == []


class Editor:
    def __init__(self, page, folder):
        self.page, self.folder, self.errors = page, folder, []
        page.set_default_timeout(30_000)
        page.on("pageerror", lambda error: self.errors.append(error.stack))
        page.on("console", lambda said: said.type == "error" and self.errors.append(said.text))

    def wait(self):
        self.page.locator("body:not([inert])").wait_for()

    def ask(self, expression, argument=None):
        """The value of an expression of `editor` and `given`."""
        return self.page.evaluate(
            f"async (given) => {{ const editor = {_EDITOR}; return {expression}; }}", argument
        )

    def open(self, name, data, says="Opened"):
        self.page.set_input_files("#file", {"name": name, "mimeType": "", "buffer": data})
        self.page.locator("#status", has_text=says if says != "Opened" else f"Opened {name}").wait_for()

    def press(self, *labels):
        for label in labels:
            self.page.get_by_role("button", name=label, exact=True).click()

    def choose(self, label):
        self.page.get_by_role("radio", name=label).first.check()

    def on_screen(self, *points):
        """Where these points of the map are in the window."""
        corner = "editor.viewport.canvas.getBoundingClientRect()"
        shifted = f"([x, y]) => [x + {corner}.left, y + {corner}.top]"
        return self.ask(
            f"given.map(editor.viewport.toScreen).map({shifted})", [list(point) for point in points]
        )

    def click(self, *points):
        for x, y in self.on_screen(*points):
            self.page.mouse.click(x, y)

    def drag(self, *points):
        first, *others = self.on_screen(*points)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        for point in others:
            self.page.mouse.move(*point)
        self.page.mouse.up()

    def place(self, centres):
        for name, (x, y) in zip(centres, self.on_screen(*centres.values()), strict=True):
            self.page.mouse.click(x, y)
            self.page.keyboard.insert_text(name)
            self.page.keyboard.press("Enter")

    def mistakes(self):
        return self.page.locator("#mistakes span").all_inner_texts()

    def table(self):
        """The table as it would be saved now."""
        return self.ask(
            "new TextDecoder().decode((await import('files.js')).tableBytes(editor.work))"
        ).encode()

    def cell(self, name, column):
        [row] = [row for row in read_table(self.table(), ["name"]) if row["name"] == name]
        return row[column]

    def reread(self, table, ruleset=""):
        """A table's mistakes and how it is saved, without the wait for a file to be chosen and drawn."""
        mistakes, saved = self.page.evaluate(_REREAD, [table.decode("utf-8-sig"), ruleset])
        return mistakes, saved.encode()

    def save(self, button="Save"):
        with self.page.expect_download() as waiting:
            self.press(button)
        waiting.value.save_as(path := self.folder / waiting.value.suggested_filename)
        return path


def saved_board(path, ruleset="tumult"):
    return read_map(RULESETS[ruleset], saved_maps.unpack(path.read_bytes()).table)


def routes_of(board):
    return {frozenset(ends) for ends in board.graph.edges}


def pixels_in(outline, like):
    """The pixels of an outline, in an array of the same shape as `like`."""
    inside = np.zeros(like.shape, bool)
    for ring in rings(outline):
        # Drawn at four times the size, since Pillow counts every pixel that an edge touches.
        left, top = np.maximum(np.min(ring, 0).astype(int), 0)
        right, bottom = np.minimum(np.max(ring, 0).astype(int) + 1, like.shape[::-1])
        image = Image.new("1", (4 * (right - left), 4 * (bottom - top)))
        ImageDraw.Draw(image).polygon([(4 * (x - left), 4 * (y - top)) for x, y in ring], 1)
        inside[top:bottom, left:right] ^= np.asarray(image)[2::4, 2::4]
    return inside


def likeness(outline, shape):
    """The pixels that both have, as a share of those that either has."""
    found = pixels_in(outline, shape)
    return (found & shape).sum() / (found | shape).sum()
