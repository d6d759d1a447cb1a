"""Putting the editor's styles, its scripts and a map into one page."""

import json
import re
from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib.resources import files

from bot.parsing.map_drafts import Draft

_SOURCES = files("bot.editor")
_SLOT = "<!-- page.py puts the styles, the scripts and the map here. -->"
_IMPORT = re.compile(r'from "\./(\w+\.js)"')
_START = 'import "main.js";'


def editor_page(draft: Draft, name: str = "", ruleset: str = "") -> bytes:
    """Without a `ruleset`, the page tells it from the table."""
    contents = {
        "name": name,
        "ruleset": ruleset,
        "text": draft.text,
        "sheets": draft.sheets,
        "picture": b64encode(draft.picture or b"").decode(),
        "size": draft.size,
    }
    # The browser keeps unsaved work under this, so that the page of one map never shows another's.
    key = sha256(json.dumps(contents).encode()).hexdigest()
    # With no "<", nothing in a table can close the element that holds it.
    data = json.dumps(contents | {"key": key, "note": draft.note}).replace("<", r"\u003c")
    holder = f'<script type="application/json" id="contents">{data}</script>'
    return _source("page.html").replace(_SLOT, f"{_styles_and_scripts()}\n{holder}").encode()


@cache
def _styles_and_scripts() -> str:
    """Each script stays a module of its own, which an import map gives as a data URL."""
    names = sorted(file.name for file in (_SOURCES / "scripts").iterdir() if file.name.endswith(".js"))
    # A data URL has no folder for "./" to mean.
    modules = {name: _IMPORT.sub(r'from "\1"', _source(f"scripts/{name}")) for name in names}
    import_map = json.dumps({"imports": {name: _data_url(code) for name, code in modules.items()}})
    policy = (
        "default-src 'none'; img-src blob:; style-src 'unsafe-inline'; "
        f"script-src data: {_digest(import_map)} {_digest(_START)}"
    )
    return "\n".join(
        (
            f'<meta http-equiv="Content-Security-Policy" content="{policy}" />',
            f"<style>{_source('style.css')}</style>",
            f'<script type="importmap">{import_map}</script>',
            f'<script type="module">{_START}</script>',
        )
    )


def _source(path: str) -> str:
    return _SOURCES.joinpath(path).read_text(encoding="utf-8")


def _data_url(code: str) -> str:
    return f"data:text/javascript;base64,{b64encode(code.encode()).decode()}"


def _digest(script: str) -> str:
    return f"'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'"
