"""The frame, and the panel beside or below the map: title, standings, a list of regions and the key."""

import math
from collections.abc import Callable, Sequence

from PIL import Image, ImageDraw, ImageOps

from bot.rendering import faction_emblems, text, turn_markers
from bot.rendering.cache import cached
from bot.rendering.canvas import (
    FRAME,
    HEIGHT,
    MAP_WIDTH,
    USUAL_AREA,
    WIDTH,
    Box,
    MapArea,
    MaskedSprite,
    masked,
    palette_index,
    quantized,
)
from bot.rendering.palette import INK, PAPER, ROOF, SEPIA, SHADE, mix
from bot.rendering.scene import Banner, Scene
from bot.rendering.text import Typeface
from bot.rendering.vector_shapes import Pen, star

# A sign and what it means.
KeyEntry = tuple[Image.Image, str]
# Draws the whole map in small, within a width and a height.
Overview = Callable[[tuple[int, int]], Image.Image]

# Everything in the panel is a strip of this width.
_WIDTH = WIDTH - MAP_WIDTH - FRAME - 42
_TOP, _MARGIN_BELOW = FRAME + 18, FRAME + 16
_COLUMN_HEIGHT, _GAP = 288, 14
_MIN_OVERVIEW = 150
_KEY_ROW, _MIN_KEY_ROW = 44, 24
_MIN_ROW = 40
_MIN_NOTE = 28
_DIVIDER_HEIGHT = 28
_SMALL_PRINT = mix(SEPIA, INK, 0.5)


def framed(ground: Image.Image, area: MapArea = USUAL_AREA) -> Image.Image:
    """A whole canvas: the map in a chequered frame, and an empty panel."""
    inside = area.inside
    if area.legend_below:
        width, height = area.width + FRAME, inside.bottom + _COLUMN_HEIGHT + 2 * _GAP + 10 + FRAME
        bar = Box(0, inside.bottom, width, inside.bottom + 9)
        inlay = Box(FRAME, bar.top + 3, width - FRAME - 1, bar.top + 6)
    else:
        width, height = area.width + WIDTH - MAP_WIDTH, area.height
        bar = Box(area.width, 0, area.width + 9, height)
        inlay = Box(bar.left + 3, FRAME, bar.left + 6, height - FRAME - 1)
    paper, ink, shade = (palette_index(rgb) if ground.mode == "P" else rgb for rgb in (PAPER, INK, SHADE))
    canvas = Image.new(ground.mode, (width, height), paper)
    if ground.palette:
        canvas.putpalette(ground.palette)
    canvas.paste(ground.crop(inside), inside)
    brush = ImageDraw.Draw(canvas)
    brush.rectangle((0, 0, width - 1, height - 1), outline=ink, width=FRAME)
    brush.rectangle(bar, ink)
    brush.rectangle(inlay, shade)
    brush.rectangle((5, 5, width - 6, height - 6), outline=shade, width=2)
    for x in range(FRAME, width - FRAME, 80):
        for y in (10, height - 17):
            brush.rectangle((x, y, min(x + 39, width - FRAME - 1), y + 6), paper)
    for y in range(FRAME, height - FRAME - 20, 80):
        for x in (10, width - 17):
            brush.rectangle((x, y + 20, x + 6, min(y + 59, height - FRAME - 1)), paper)
    return canvas


def restore_frame(canvas: Image.Image, blank: Image.Image, area: MapArea) -> None:
    """Wipe whatever was drawn past the edge of the map. `blank` is the canvas as `framed` made it."""
    left, top, right, bottom = area.inside
    width, height = canvas.size
    for box in (
        (0, 0, width, top),
        (0, 0, left, height),
        (right, 0, width, height),
        (0, bottom, width, height),
    ):
        canvas.paste(blank.crop(box), box)


def draw_panel(
    canvas: Image.Image,
    area: MapArea,
    scene: Scene,
    notes: Sequence[tuple[str, str]],
    key: Image.Image,
    overview: Overview | None = None,
) -> None:
    """`notes` are headings with a line each, such as regions and their bonuses. They show if all fit.

    A close-up's `overview` takes their place.
    """
    draw = _draw_below if area.legend_below else _draw_beside
    draw(canvas, area, scene, () if overview else tuple(notes), key, overview)


def key_row_height(scene: Scene, entries: int, mode: str, area: MapArea) -> int:
    """The tallest row for a key of that many entries that leaves room for the standings."""
    rows = max(1, math.ceil(entries / 2))
    if area.legend_below:
        # Each divides the height of a column, so that the key can be cut into columns between its rows.
        return next((row for row in (36, 32) if rows * row <= 2 * _COLUMN_HEIGHT), _MIN_KEY_ROW)
    spare = area.height - _MARGIN_BELOW - _TOP - sum(strip.height for strip in _heading(scene, mode))
    spare -= _DIVIDER_HEIGHT + (_MIN_ROW + 4) * len(scene.banners)
    return max(_MIN_KEY_ROW, min(_KEY_ROW, spare // rows // 2 * 2))


def _heading(scene: Scene, mode: str) -> list[Image.Image]:
    subtitle = [_subtitle(scene.subtitle, mode)] if scene.subtitle else []
    return [_title(scene.title, mode), *subtitle, _divider(mode)]


def _stack(canvas: Image.Image, strips: Sequence[Image.Image], left: int, top: int) -> None:
    for strip in strips:
        canvas.paste(strip, (left, top))
        top += strip.height


def _draw_beside(
    canvas: Image.Image,
    area: MapArea,
    scene: Scene,
    notes: tuple[tuple[str, str], ...],
    key: Image.Image,
    overview: Overview | None,
) -> None:
    mode, left = canvas.mode, area.width + 26
    strips = _heading(scene, mode)
    key_top = area.height - _MARGIN_BELOW - key.height - _DIVIDER_HEIGHT

    def spare() -> int:
        return key_top - _TOP - sum(strip.height for strip in strips)

    count, extra = len(scene.banners), 0
    if notes and spare() - _DIVIDER_HEIGHT - _MIN_NOTE * len(notes) >= 64 * count:
        extra = _DIVIDER_HEIGHT + _MIN_NOTE * len(notes)
    elif overview and spare() - _MIN_OVERVIEW >= (_MIN_ROW + 4) * count:
        extra = max(_MIN_OVERVIEW, min(_WIDTH, spare() - 60 * count))
    # Heights go in steps of four, so that a row that was drawn for one turn is likely to fit the next.
    height = max(_MIN_ROW, min(84, (spare() - extra) // max(count, 1) // 4 * 4))
    strips += [_standings_row(banner, height, mode) for banner in scene.banners]
    if extra and count:
        strips.append(_divider(mode))
    if extra and overview:
        strips.append(_centred(overview((_WIDTH, spare() - 4)).convert("RGBA"), mode))
    elif extra:
        strips.append(_notes(notes, min(80, spare() // len(notes) // 4 * 4), mode))
    _stack(canvas, strips, left, _TOP)
    _stack(canvas, (_divider(mode), key), left, key_top)


def _draw_below(
    canvas: Image.Image,
    area: MapArea,
    scene: Scene,
    notes: tuple[tuple[str, str], ...],
    key: Image.Image,
    overview: Overview | None,
) -> None:
    """The same strips, in columns: the heading, the standings, the notes and the key."""
    mode, count = canvas.mode, len(scene.banners)
    keys = [
        [key.crop((0, top, key.width, min(key.height, top + _COLUMN_HEIGHT)))]
        for top in range(0, key.height, _COLUMN_HEIGHT)
    ]
    free = area.inside.width // (_WIDTH + _GAP // 2) - 1 - len(keys)
    extra = []
    if free > math.ceil(count / 6) and overview:
        extra = [[_centred(overview((_WIDTH, _COLUMN_HEIGHT)).convert("RGBA"), mode)]]
    elif free > math.ceil(count / 6) and 0 < len(notes) * _MIN_NOTE <= _COLUMN_HEIGHT:
        extra = [[_notes(notes, min(72, _COLUMN_HEIGHT // len(notes) // 4 * 4), mode)]]
    in_column = max(1, math.ceil(count / max(1, min(free - len(extra), math.ceil(count / 4)))))
    height = min(84, _COLUMN_HEIGHT // in_column // 4 * 4)
    rows = [_standings_row(banner, height, mode) for banner in scene.banners]
    standings = [rows[first : first + in_column] for first in range(0, count, in_column)]
    heading = _heading(scene, mode)
    if sum(strip.height for strip in heading) > _COLUMN_HEIGHT:
        heading.pop()
    columns = [heading, *standings, *extra, *keys]
    gap = (area.inside.width - len(columns) * _WIDTH) // (len(columns) + 1)
    for number, strips in enumerate(columns):
        tallest = standings[0] if strips and any(strips is column for column in standings) else strips
        spare = _COLUMN_HEIGHT - sum(strip.height for strip in tallest)
        _stack(
            canvas, strips, FRAME + gap + number * (_WIDTH + gap), area.inside.bottom + 10 + _GAP + spare // 2
        )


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
    swatch = faction_emblems.even_tint(colour, (left - 10, height - 6), 0, 0)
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
        if height >= 48:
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
