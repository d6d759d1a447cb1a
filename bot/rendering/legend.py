"""The frame, and the panel beside the map: title, standings, a list of regions and the key."""

from collections.abc import Sequence

from PIL import Image, ImageDraw, ImageOps

from bot.rendering import faction_emblems, text, turn_markers
from bot.rendering.cache import cached
from bot.rendering.canvas import FRAME, HEIGHT, MAP_WIDTH, WIDTH, Stamp, cut, printed
from bot.rendering.palette import INK, PAPER, ROOF, SEPIA, SHADE, mix
from bot.rendering.scene import Banner, Scene
from bot.rendering.text import Face
from bot.rendering.vector_shapes import Pen, star

# A sign and what it means.
Entry = tuple[Image.Image, str]

_LEFT, _RIGHT = MAP_WIDTH + 26, WIDTH - FRAME - 16
_WIDTH = _RIGHT - _LEFT
_TOP, _BOTTOM = FRAME + 18, HEIGHT - FRAME - 16
_KEY_ROW, _LEAST_KEY_ROW = 44, 24
_LEAST_ROW = 40
_LEAST_NOTE = 28
_RULE = 28
_SMALL_PRINT = mix(SEPIA, INK, 0.5)


def framed(ground: Image.Image) -> Image.Image:
    """A whole sheet: the map in a chequered frame, and an empty panel."""
    sheet = Image.new("RGB", (WIDTH, HEIGHT), PAPER)
    sheet.paste(ground)
    brush = ImageDraw.Draw(sheet)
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
    return sheet


def fill_in(sheet: Image.Image, scene: Scene, notes: Sequence[tuple[str, str]], key: Image.Image) -> None:
    """`notes` are headings with a line each, such as regions and their bonuses. They show if all fit."""
    mode, y = sheet.mode, _TOP

    def add(strip: Image.Image) -> None:
        nonlocal y
        sheet.paste(strip, (_LEFT, y))
        y += strip.height

    add(_title(scene.title, mode))
    if scene.subtitle:
        add(_subtitle(scene.subtitle, mode))
    add(_rule(mode))
    floor = _BOTTOM - key.height - _RULE
    # Heights go in steps of four, so that a row that was drawn for one turn is likely to fit the next.
    spare, count = floor - y, max(len(scene.banners), 1)
    listed = bool(notes) and spare - _RULE - _LEAST_NOTE * len(notes) >= 64 * len(scene.banners)
    share = (spare - listed * (_RULE + _LEAST_NOTE * len(notes))) // count
    for banner in scene.banners:
        add(_standing(banner, max(_LEAST_ROW, min(84, share // 4 * 4)), mode))
    if listed:
        if scene.banners:
            add(_rule(mode))
        add(_notes(tuple(notes), min(80, (floor - y) // len(notes) // 4 * 4), mode))
    y = floor
    add(_rule(mode))
    add(key)


def key_row(scene: Scene, entries: int, mode: str) -> int:
    """The tallest row for a key of that many entries that leaves room for the standings."""
    heading = _title(scene.title, mode).height + bool(scene.subtitle) * _subtitle(scene.subtitle, mode).height
    spare = _BOTTOM - _TOP - heading - 2 * _RULE - (_LEAST_ROW + 4) * len(scene.banners)
    return max(_LEAST_KEY_ROW, min(_KEY_ROW, spare // max(1, -(-entries // 2)) // 2 * 2))


def key(entries: Sequence[Entry], mode: str, height: int = _KEY_ROW) -> Image.Image:
    """Signs and their meanings, in two columns. Signs shrink with the `height` of a row."""
    strip = _strip(height * -(-len(entries) // 2))
    for number, (sign, meaning) in enumerate(entries):
        row, column = divmod(number, 2)
        x, y = column * (_WIDTH // 2), row * height + height // 2
        shown = ImageOps.scale(sign, height / _KEY_ROW)
        _put(strip, shown, x + 27 - shown.width // 2, y)
        _put(strip, text.fitted(meaning, _WIDTH // 2 - 62, (24, 22, 20), Face.PLAIN), x + 60, y - 2)
    return _finished(strip, mode)


@cached
def _title(title: str, mode: str) -> Image.Image:
    sizes = (58, 50, 44, 38, 32, 26)
    words = text.fitted(title, _WIDTH, sizes[len(title) // 22 :] or sizes[-1:], most_lines=3)
    return _centred(words, mode)


@cached
def _subtitle(subtitle: str, mode: str) -> Image.Image:
    lines = 1 if len(subtitle) < 32 else 2
    return _centred(text.fitted(subtitle, _WIDTH, (34, 30, 26, 22), Face.ITALIC, ROOF, lines), mode)


@cached
def _rule(mode: str) -> Image.Image:
    pen = Pen(_WIDTH, _RULE, (_WIDTH / 2, _RULE / 2))
    for side in (-1, 1):
        pen.shape([(side * 16, -1.6), (side * (_WIDTH / 2 - 4), 0), (side * 16, 1.6)], SEPIA)
    pen.shape(star(4, 10, 3.5), ROOF)
    return _centred(pen.image(), mode)


def _standing(banner: Banner, height: int, mode: str) -> Image.Image:
    """A faction's row. Its score is set apart from the rest, which seldom changes."""
    row = _named_row(
        banner.faction, banner.colour, banner.winner, banner.eliminated, bool(banner.score), height, mode
    )
    if banner.score:
        row = row.copy()
        size = min(26, round(height * 0.39))
        # Word by word if there is room, because the words recur and setting type is slow.
        words = [_score(word, size, banner.eliminated, mode) for word in banner.score.split()]
        left, space = _indent(height), size // 4 + 1
        if left + sum(word.face.width + space for word in words) > _WIDTH:
            words = [_score(banner.score, size, banner.eliminated, mode)]
        for word in words:
            row.paste(word.face, (left, height // 2 - 2), word.mask)
            left += word.face.width + space
    return row


@cached
def _named_row(
    faction: str, colour: str, winner: bool, eliminated: bool, scored: bool, height: int, mode: str
) -> Image.Image:
    strip, left = _strip(height), _indent(height)
    swatch = faction_emblems.wash(colour, Image.new("L", (left - 10, height - 6), faction_emblems.EVEN), 0, 0)
    strip.paste(swatch, (0, 3))
    brush = ImageDraw.Draw(strip)
    brush.rectangle((0, 3, swatch.width - 1, height - 4), outline=SEPIA)
    shield = faction_emblems.shield(colour, left - 52)
    _put(strip, shield, (swatch.width - shield.width) // 2, height // 2 - 1)
    largest = min(34, round(height * 0.47))
    name = text.fitted(faction, _WIDTH - left - 46 * winner, (*range(largest, 16, -2), 16))
    middle = height // 2 - (round(largest * 0.48) if scored else 2)
    _put(strip, name, left, middle)
    if winner:
        _put(strip, turn_markers.crown(36), _WIDTH - 45, middle)
    if eliminated:
        brush.line((left, middle + 3, left + name.width, middle + 3), INK, 2)
        strip = Image.blend(strip, _strip(height), 0.45)
    return _finished(strip, mode)


@cached
def _score(score: str, size: int, faded: bool, mode: str) -> Stamp:
    ink = mix(_SMALL_PRINT, PAPER, 0.4 if faded else 0)
    words = text.fitted(score, _WIDTH - _indent(HEIGHT), (size, size - 3, size - 6), Face.PLAIN, ink)
    return cut(words, mode, PAPER, faintest=1)


def _indent(height: int) -> int:
    return min(height - 10, 58) + 44


@cached
def _notes(notes: tuple[tuple[str, str], ...], height: int, mode: str) -> Image.Image:
    """Each on two lines if `height` allows, and otherwise on one."""
    strip, size = _strip(height * len(notes)), min(30, round(height * 0.44))
    for row, (heading, line) in enumerate(notes):
        middle = round((row + 0.5) * height)
        if height >= 52:
            upper = text.fitted(heading, _WIDTH, (size, 20, 17), Face.ITALIC)
            lower = text.fitted(line, _WIDTH, (size - 4, 17), Face.PLAIN, _SMALL_PRINT)
            _put(strip, upper, (_WIDTH - upper.width) // 2, middle - size // 2)
            _put(strip, lower, (_WIDTH - lower.width) // 2, middle + round(0.42 * size))
        else:
            first = text.fitted(heading, _WIDTH // 2, (20, 18, 16), Face.ITALIC)
            last = text.fitted(line, _WIDTH - first.width - 10, (18, 16, 14), Face.PLAIN, _SMALL_PRINT)
            _put(strip, first, 0, middle)
            _put(strip, last, _WIDTH - last.width, middle + 1)
    return _finished(strip, mode)


def _centred(sprite: Image.Image, mode: str) -> Image.Image:
    strip = _strip(sprite.height)
    strip.paste(sprite, ((_WIDTH - sprite.width) // 2, 0), sprite)
    return _finished(strip, mode)


def _strip(height: int) -> Image.Image:
    return Image.new("RGB", (_WIDTH, height), PAPER)


def _put(strip: Image.Image, sprite: Image.Image, left: int, middle: int) -> None:
    strip.paste(sprite, (left, middle - sprite.height // 2), sprite)


def _finished(strip: Image.Image, mode: str) -> Image.Image:
    return printed(strip) if mode == "P" else strip
