"""JSON, XML and ZIP from strangers: opened within limits, and read with each value's type checked."""

import io
import json
import math
import zipfile
import zlib
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

MOST_BYTES = 5 * 1024 * 1024
_DEEPEST = 100
# A real roster of the largest size has about a fifth of this.
_MOST_NODES = 250_000
_LARGEST_NUMBER = 10**9

Node = dict[str, Any]


class Unreadable(Exception):
    """Its text tells the player what is wrong with the file."""


def load_json(text: str) -> object:
    if text.count("{") + text.count("[") > _MOST_NODES:
        raise _too_many_parts()
    try:
        document: object = json.loads(text, strict=False)
    except RecursionError:
        raise _too_deep() from None
    except ValueError:
        raise Unreadable("This JSON file is damaged or cut short.") from None
    level = [document]
    for _ in range(_DEEPEST):
        values = (v for parent in level for v in _values(parent))
        level = [value for value in values if isinstance(value, dict | list)]
    if level:
        raise _too_deep()
    return document


def load_xml(text: str) -> Element:
    """The elements and their attributes, without namespaces or text."""
    tree = TreeBuilder()
    depth = count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, count
        depth, count = depth + 1, count + 1
        if depth > _DEEPEST:
            raise _too_deep()
        if count > _MOST_NODES:
            raise _too_many_parts()
        tree.start(tag.rpartition(":")[2], attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        tree.end(tag.rpartition(":")[2])

    def doctype(*_: object) -> None:
        raise Unreadable("This file declares a DOCTYPE or XML entities, which no builder's .ros file does.")

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(text, True)
    except (expat.ExpatError, ValueError):
        raise Unreadable("This roster file (.ros) is damaged or cut short.") from None
    return tree.close()


def unzip_roster(data: bytes) -> bytes | None:
    """The `.ros` in a `.rosz`, or nothing for another archive. Any that is too large is refused."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = [part for part in archive.infolist() if not part.filename.startswith("__MACOSX/")]
            if sum(part.file_size for part in parts) > MOST_BYTES:
                raise Unreadable(f"This unpacks to more than {MOST_BYTES >> 20} MB, the limit for a list.")
            rosters = [part for part in parts if part.filename.lower().endswith(".ros")]
            if not rosters:
                return None
            if len(rosters) > 1:
                raise Unreadable("This file holds several rosters. Send one.")
            # The other methods cannot be stopped at a size.
            if rosters[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(rosters[0]) as file:
                # Reading with no size would unpack everything, whatever size the part declares.
                return file.read(rosters[0].file_size)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, OverflowError):
        raise Unreadable("This .rosz roster or workbook is damaged, or has a password.") from None


def children(node: Node, key: str) -> list[Node]:
    found = node.get(key) or []
    if not (isinstance(found, list) and all(isinstance(child, dict) for child in found)):
        raise _unexpected(key)
    return found


def amount(node: Node, key: str) -> float:
    """A missing number is 0."""
    try:
        value = float(node.get(key) or 0)
    except (TypeError, ValueError, OverflowError):
        raise _unexpected(key) from None
    if not math.isfinite(value) or abs(value) > _LARGEST_NUMBER:
        raise _unexpected(key)
    return value


def first_text(node: Node, *keys: str) -> str:
    return next((text for key in keys if isinstance(text := node.get(key), str) and text.strip()), "")


def _values(parent: object) -> list[object]:
    if isinstance(parent, dict):
        return list(parent.values())
    return parent if isinstance(parent, list) else []


def _unexpected(key: str) -> Unreadable:
    return Unreadable(f"This file is damaged: its “{key}” is not as a builder writes it.")


def _too_deep() -> Unreadable:
    return Unreadable(f"This file is nested more than {_DEEPEST} deep, which no builder's file is.")


def _too_many_parts() -> Unreadable:
    return Unreadable(f"This file has more than {_MOST_NODES:,} parts, which no builder's file has.")
