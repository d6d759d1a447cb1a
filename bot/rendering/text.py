"""Text as sprites, in matplotlib's own fonts where they have its letters. It goes straight to FreeType,
never as markup.
"""

import math
import unicodedata
from enum import Enum
from functools import cache
from itertools import combinations, pairwise
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.ft2font import FT2Font, LoadFlags
from PIL import Image, ImageFilter

from bot.rendering import installed_fonts
from bot.rendering.cache import cached
from bot.rendering.palette import INK, Rgb, contrasting

# Other fonts' letters are larger than STIX's at the same size.
_OTHERS_SCALE = 0.86
_MOST_MARKS = 2


class Typeface(Enum):
    """Fonts in order of preference. A line is set in the first that has all its letters."""

    BOLD = ("STIXGeneralBol", "DejaVuSerif-Bold", "DejaVuSans-Bold")
    ITALIC = ("STIXGeneralBolIta", "DejaVuSerif-BoldItalic", "DejaVuSans-Bold")
    SANS = ("DejaVuSans-Bold", "STIXGeneralBol")
    PLAIN = ("STIXGeneral", "DejaVuSerif", "DejaVuSans")


def drawable(text: str, face: Typeface = Typeface.BOLD) -> str:
    """`text` as it is drawn. A letter that no font has becomes its plain form or "?"; a symbol is dropped."""
    return _text_and_font(text, face)[0]


@cached
def render_lines(
    lines: tuple[str, ...], size: int, face: Typeface = Typeface.BOLD, ink: Rgb = INK, halo: int = 0
) -> Image.Image:
    """Centred lines. The first baseline lies `size + halo` pixels from the top, whatever the letters."""
    masks = [_render_line(line, size, face) for line in lines]
    width = max(mask.width for mask in masks) + 2 * halo
    letters = Image.new("L", (width, size * (len(lines) - 1) + masks[0].height + 2 * halo))
    for row, mask in enumerate(masks):
        letters.paste(255, ((width - mask.width) // 2, halo + row * size), mask)
    sprite = Image.new("RGB", letters.size, contrasting(ink) if halo else ink)
    if halo:
        sprite.paste(ink, mask=letters)
        letters = letters.filter(ImageFilter.GaussianBlur(halo / 2)).point(_HALO)
    sprite.putalpha(letters)
    return sprite


_HALO = [min(255, 6 * level) for level in range(256)]


@cached
def render_fitted(
    text: str,
    width: int,
    sizes: tuple[int, ...],
    face: Typeface = Typeface.BOLD,
    ink: Rgb = INK,
    most_lines: int = 1,
) -> Image.Image:
    """`text` at the first of `sizes` that fits in `width`, and cut short if none does."""
    for size in sizes:
        for count in range(1, most_lines + 1):
            lines = wrapped(text, count)
            if all(_render_line(line, size, face).width <= width for line in lines):
                return render_lines(lines, size, face, ink)
    if most_lines > 1:
        step = math.ceil(len(text) / most_lines)
        lines = tuple(text[start : start + step] for start in range(0, len(text), step))
    return render_lines(tuple(_truncated(line, width, size, face) for line in lines), size, face, ink)


def wrapped(text: str, count: int) -> tuple[str, ...]:
    """`text` broken at spaces and hyphens into at most `count` lines, as even as they can be."""
    gaps = [index + 1 for index, letter in enumerate(text[:-1]) if letter in " -"]
    ways = (
        tuple(text[start:end].strip() for start, end in pairwise((0, *breaks, len(text))))
        for breaks in combinations(gaps, min(count - 1, len(gaps)))
    )
    return min(ways, key=lambda lines: sum(len(line) ** 2 for line in lines))


def spaced_capitals(text: str) -> str:
    """Capitals set wide, as on old maps. Scripts that join their letters are left alone."""
    if any(unicodedata.bidirectional(letter) in ("R", "AL", "NSM") for letter in text.upper()):
        return text
    return "\N{THIN SPACE}".join(text.upper())


def _truncated(text: str, width: int, size: int, face: Typeface) -> str:
    while len(text) > 1 and (drawn := _render_line(text, size, face).width) > width:
        text = text[: max(0, min(len(text) - 2, len(text) * width // drawn))].rstrip() + "…"
    return text


@cached
def _render_line(text: str, size: int, face: Typeface) -> Image.Image:
    text, name = _text_and_font(text, face)
    height = round(size * 1.28)
    if not text:
        return Image.new("L", (1, height))
    font = _font(name)
    font.set_size(size * (1 if name.startswith("STIX") else _OTHERS_SCALE), 72)
    font.set_text(text, 0, flags=LoadFlags.NO_HINTING)
    font.draw_glyphs_to_bitmap()
    glyphs = Image.fromarray(np.array(font.get_image()))
    line = Image.new("L", (max(1, glyphs.width), height))
    line.paste(glyphs, (0, size + round(font.get_descent() / 64) - glyphs.height + 1))
    if (
        Path(name).is_absolute()
        and face is not Typeface.PLAIN
        and size >= 20
        and "Bold" not in font.style_name
    ):
        # Struck twice, to stand beside names in bold.
        line.paste(255, (1, 0), line.copy())
    return line


def _text_and_font(text: str, face: Typeface) -> tuple[str, str]:
    """What can be drawn of `text`, and the font to draw it in."""
    letters, marks = "", 0
    for letter in unicodedata.normalize("NFC", text):
        kind = unicodedata.category(letter)
        marks = marks + 1 if kind.startswith("M") else 0
        if letter.isspace():
            letters += letter if letter == "\N{THIN SPACE}" else " "
        elif not kind.startswith("C") and marks <= _MOST_MARKS and not "\ufe00" <= letter <= "\ufe0f":
            letters += letter
    names: tuple[str, ...] = face.value
    if any(letter.isalpha() and unicodedata.east_asian_width(letter) in ("W", "H") for letter in letters):
        names += installed_fonts.east_asian()
    name = next((name for name in names if _characters_in(name).issuperset(letters)), None)
    if name:
        return letters.strip(), name
    name = max(names, key=lambda name: sum(letter in _characters_in(name) for letter in letters))
    return "".join(_substitute(letter, _characters_in(name)) for letter in letters).strip() or "?", name


def _substitute(letter: str, known: frozenset[str]) -> str:
    if letter in known:
        return letter
    plain = "".join(part for part in unicodedata.normalize("NFKD", letter) if part in known)
    return plain or ("?" if letter.isalnum() else "")


@cache
def _font(name: str) -> FT2Font:
    """One of matplotlib's by its name, or an installed one by its path."""
    own = Path(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf")
    return FT2Font(name if Path(name).is_absolute() else str(own))


@cache
def _characters_in(name: str) -> frozenset[str]:
    return frozenset(map(chr, _font(name).get_charmap()))
