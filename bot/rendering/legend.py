"""The frame, and the panel beside the map: title, standings, a list of regions and the key."""

import math
from collections.abc import Sequence

from PIL import Image, ImageDraw, ImageOps

from bot.rendering import faction_emblems, text, turn_markers
from bot.rendering.cache import cached
from bot.rendering.canvas import FRAME, HEIGHT, MAP_WIDTH, WIDTH, MaskedSprite, masked, quantized
from bot.rendering.palette import INK, PAPER, ROOF, SEPIA, SHADE, mix
from bot.rendering.scene import Banner, Scene
from bot.rendering.text import Typeface
from bot.rendering.vector_shapes import Pen, star

# A sign and what it means.
KeyEntry = tuple[Image.Image, str]

_LEFT, _RIGHT = MAP_WIDTH + 26, WIDTH - FRAME - 16
_WIDTH = _RIGHT - _LEFT
_TOP, _BOTTOM = FRAME + 18, HEIGHT - FRAME - 16
_KEY_ROW, _MIN_KEY_ROW = 44, 24
_MIN_ROW = 40
_MIN_NOTE = 28
_DIVIDER_HEIGHT = 28
_SMALL_PRINT = mix(SEPIA, INK, 0.5)


def framed(ground: Image.Image) -> Image.Image:
    """A whole canvas: the map in a chequered frame, and an empty panel."""
    canvas = Image.new("RGB", (WIDTH, HEIGHT), PAPER)
    canvas.paste(ground)
    brush = ImageDraw.Draw(canvas)
    brush.rectangle((0, 0, WIDTH - 1, HEIGHT - 1), outline=INK, width=FRAME)
    brush.rectangle((MAP_WIDTH, 0, MAP_WIDTH + 9, HEIGHT), INK)
    brush.rectangle((MAP_WIDTH + 3, FRAME, MAP_WIDTH + 6, HEIGHT - FRAME - 1), SHADE)
    brush.rectangle((5, 5, WIDTH - 6, HEIGHT - 6), outline=SHADE, width=2)
    for x in range(FRAME, WIDTH - FRAME, 80):
        for y in (10, HEIGHT - 17):
            brush.rectangle((x, y, x + 39, y + 6), PAPER)
    for y in range(FRAME, HEIGHT - FRAME, 80):
        for x in (10, WIDTH - 17):
            brush.rectangle((x, y + 20, x + 6, y + 59), PAPER)
    return canvas


def draw_panel(canvas: Image.Image, scene: Scene, notes: Sequence[tuple[str, str]], key: Image.Image) -> None:
    """`notes` are headings with a line each, such as regions and their bonuses. They show if all fit."""
    mode, y = canvas.mode, _TOP

    def add(strip: Image.Image) -> None:
        nonlocal y
        canvas.paste(strip, (_LEFT, y))
        y += strip.height

    add(_title(scene.title, mode))
    if scene.subtitle:
        add(_subtitle(scene.subtitle, mode))
    add(_divider(mode))
    key_top = _BOTTOM - key.height - _DIVIDER_HEIGHT
    # Heights go in steps of four, so that a row that was drawn for one turn is likely to fit the next.
    spare, count = key_top - y, max(len(scene.banners), 1)
    show_notes = bool(notes) and spare - _DIVIDER_HEIGHT - _MIN_NOTE * len(notes) >= 64 * len(scene.banners)
    if show_notes:
        spare -= _DIVIDER_HEIGHT + _MIN_NOTE * len(notes)
    row_height = spare // count
    for banner in scene.banners:
        add(_standings_row(banner, max(_MIN_ROW, min(84, row_height // 4 * 4)), mode))
    if show_notes:
        if scene.banners:
            add(_divider(mode))
        add(_notes(tuple(notes), min(80, (key_top - y) // len(notes) // 4 * 4), mode))
    y = key_top
    add(_divider(mode))
    add(key)


def key_row_height(scene: Scene, entries: int, mode: str) -> int:
    """The tallest row for a key of that many entries that leaves room for the standings."""
    heading = _title(scene.title, mode).height
    if scene.subtitle:
        heading += _subtitle(scene.subtitle, mode).height
    spare = _BOTTOM - _TOP - heading - 2 * _DIVIDER_HEIGHT - (_MIN_ROW + 4) * len(scene.banners)
    return max(_MIN_KEY_ROW, min(_KEY_ROW, spare // max(1, math.ceil(entries / 2)) // 2 * 2))


def key(entries: Sequence[KeyEntry], mode: str, height: int = _KEY_ROW) -> Image.Image:
    """Signs and their meanings, in two columns. Signs shrink with the `height` of a row."""
    strip = _blank_strip(height * math.ceil(len(entries) / 2))
    for number, (sign, meaning) in enumerate(entries):
        row, column = divmod(number, 2)
        x, y = column * (_WIDTH // 2), row * height + height // 2
        shown = ImageOps.scale(sign, height / _KEY_ROW)
        _paste(strip, shown, x + 27 - shown.width // 2, y)
        _paste(
            strip, text.render_fitted(meaning, _WIDTH // 2 - 62, (24, 22, 20), Typeface.PLAIN), x + 60, y - 2
        )
    return _in_mode(strip, mode)


@cached
def _title(title: str, mode: str) -> Image.Image:
    sizes = (58, 50, 44, 38, 32, 26)
    words = text.render_fitted(title, _WIDTH, sizes[len(title) // 22 :] or sizes[-1:], most_lines=3)
    return _centred(words, mode)


@cached
def _subtitle(subtitle: str, mode: str) -> Image.Image:
    lines = 1 if len(subtitle) < 32 else 2
    return _centred(
        text.render_fitted(subtitle, _WIDTH, (34, 30, 26, 22), Typeface.ITALIC, ROOF, lines), mode
    )


@cached
def _divider(mode: str) -> Image.Image:
    pen = Pen(_WIDTH, _DIVIDER_HEIGHT, (_WIDTH / 2, _DIVIDER_HEIGHT / 2))
    for side in (-1, 1):
        pen.shape([(side * 16, -1.6), (side * (_WIDTH / 2 - 4), 0), (side * 16, 1.6)], SEPIA)
    pen.shape(star(4, 10, 3.5), ROOF)
    return _centred(pen.image(), mode)


def _standings_row(banner: Banner, height: int, mode: str) -> Image.Image:
    """A faction's row. Its score is drawn separately, because the rest seldom changes and is cached."""
    row = _named_row(
        banner.faction, banner.colour, banner.winner, banner.eliminated, bool(banner.score), height, mode
    )
    if banner.score:
        row = row.copy()
        size = min(26, round(height * 0.39))
        # Word by word if there is room, because the words recur and rendering text is slow.
        words = [_score(word, size, banner.eliminated, mode) for word in banner.score.split()]
        left, space = _indent(height), size // 4 + 1
        if left + sum(word.image.width + space for word in words) > _WIDTH:
            words = [_score(banner.score, size, banner.eliminated, mode)]
        for word in words:
            row.paste(word.image, (left, height // 2 - 2), word.mask)
            left += word.image.width + space
    return row


@cached
def _named_row(
    faction: str, colour: str, winner: bool, eliminated: bool, scored: bool, height: int, mode: str
) -> Image.Image:
    strip, left = _blank_strip(height), _indent(height)
    swatch = faction_emblems.patterned_tint(
        colour, Image.new("L", (left - 10, height - 6), faction_emblems.BASE_DEPTH), 0, 0
    )
    strip.paste(swatch, (0, 3))
    brush = ImageDraw.Draw(strip)
    brush.rectangle((0, 3, swatch.width - 1, height - 4), outline=SEPIA)
    shield = faction_emblems.shield(colour, left - 52)
    _paste(strip, shield, (swatch.width - shield.width) // 2, height // 2 - 1)
    largest = min(34, round(height * 0.47))
    crown_width = 46 if winner else 0
    name = text.render_fitted(faction, _WIDTH - left - crown_width, (*range(largest, 16, -2), 16))
    middle = height // 2 - (round(largest * 0.48) if scored else 2)
    _paste(strip, name, left, middle)
    if winner:
        _paste(strip, turn_markers.crown(36), _WIDTH - 45, middle)
    if eliminated:
        brush.line((left, middle + 3, left + name.width, middle + 3), INK, 2)
        strip = Image.blend(strip, _blank_strip(height), 0.45)
    return _in_mode(strip, mode)


@cached
def _score(score: str, size: int, faded: bool, mode: str) -> MaskedSprite:
    ink = mix(_SMALL_PRINT, PAPER, 0.4 if faded else 0)
    words = text.render_fitted(
        score, _WIDTH - _indent(HEIGHT), (size, size - 3, size - 6), Typeface.PLAIN, ink
    )
    return masked(words, mode, PAPER, min_alpha=1)


def _indent(height: int) -> int:
    return min(height - 10, 58) + 44


@cached
def _notes(notes: tuple[tuple[str, str], ...], height: int, mode: str) -> Image.Image:
    """Each on two lines if `height` allows, and otherwise on one."""
    strip, size = _blank_strip(height * len(notes)), min(30, round(height * 0.44))
    for row, (heading, line) in enumerate(notes):
        middle = round((row + 0.5) * height)
        if height >= 52:
            upper = text.render_fitted(heading, _WIDTH, (size, 20, 17), Typeface.ITALIC)
            lower = text.render_fitted(line, _WIDTH, (size - 4, 17), Typeface.PLAIN, _SMALL_PRINT)
            _paste(strip, upper, (_WIDTH - upper.width) // 2, middle - size // 2)
            _paste(strip, lower, (_WIDTH - lower.width) // 2, middle + round(0.42 * size))
        else:
            first = text.render_fitted(heading, _WIDTH // 2, (20, 18, 16), Typeface.ITALIC)
            last = text.render_fitted(
                line, _WIDTH - first.width - 10, (18, 16, 14), Typeface.PLAIN, _SMALL_PRINT
            )
            _paste(strip, first, 0, middle)
            _paste(strip, last, _WIDTH - last.width, middle + 1)
    return _in_mode(strip, mode)


def _centred(sprite: Image.Image, mode: str) -> Image.Image:
    strip = _blank_strip(sprite.height)
    strip.paste(sprite, ((_WIDTH - sprite.width) // 2, 0), sprite)
    return _in_mode(strip, mode)


def _blank_strip(height: int) -> Image.Image:
    return Image.new("RGB", (_WIDTH, height), PAPER)


def _paste(strip: Image.Image, sprite: Image.Image, left: int, middle: int) -> None:
    strip.paste(sprite, (left, middle - sprite.height // 2), sprite)


def _in_mode(strip: Image.Image, mode: str) -> Image.Image:
    return quantized(strip) if mode == "P" else strip
