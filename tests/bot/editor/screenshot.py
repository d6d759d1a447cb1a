"""The manual's picture of the editor: `python -m tests.bot.editor.screenshot docs/images/editor.png`."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.bot.editor.browser import chromium, open_editor
from tests.bot.editor.drawn_map import CENTRES, ISLET, drawn_map


def main(out):
    window = {"width": 1180, "height": 640}
    with (
        TemporaryDirectory() as folder,
        chromium() as browser,
        open_editor(browser, Path(folder), viewport=window) as editor,
    ):
        editor.open("Gullmark.jpg", drawn_map().jpeg)
        # Below the picture's own names, as a GM would place them.
        editor.place({name: (x, y + 22) for name, (x, y) in CENTRES.items()})
        editor.press("Shapes")
        editor.click(ISLET)
        editor.press("Routes", "Starts")
        editor.page.fill("#players", "3")
        editor.press("Propose even starts")
        editor.page.screenshot(path=out)


if __name__ == "__main__":
    main(sys.argv[1])
