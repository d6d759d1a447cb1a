"""Each faction's scores, turn by turn, in the map's fonts and emblems. Draw it in the render worker."""

import math
from collections.abc import Callable, Sequence
from io import BytesIO

from matplotlib.ticker import MaxNLocator
from PIL import Image, ImageDraw

from bot.chronicle.history import History, format_score
from bot.chronicle.pictures import PagePicture
from bot.messages.formatting import series, shorten
from bot.rendering import faction_emblems, palette
from bot.rendering.canvas import paste_at
from bot.rendering.text import Typeface, render_fitted

# On a phone it is a third of this size, so the letters are large.
_WIDTH, _PANEL, _MARGIN = 1100, 600, 36
_LEFT, _RIGHT, _ABOVE, _BELOW = 130, 130, 110, 110
_LETTERS, _SHIELD, _ROW = 38, 46, 58
_LONGEST_ALT = 1024
# Pillow's lines are jagged, so they are drawn this much larger.
_SUPERSAMPLING = 2
_GRID = palette.mix(palette.CREAM, palette.SHADE, 0.45)


def draw(history: History) -> PagePicture:
    rows = math.ceil(len(history.colours) / 2)
    top = _MARGIN + rows * _ROW
    canvas = Image.new("RGB", (_WIDTH, top + _PANEL * len(history.measures)), palette.CREAM)
    for number, (faction, colour) in enumerate(history.colours.items()):
        x, y = _MARGIN + number % 2 * _WIDTH // 2, _MARGIN + (number // 2 + 0.5) * _ROW
        paste_at(canvas, faction_emblems.shield(colour, _SHIELD), x + _SHIELD / 2, y)
        name = render_fitted(faction, _WIDTH // 2 - _SHIELD - 2 * _MARGIN, (_LETTERS, 32, 28))
        paste_at(canvas, name, x + _SHIELD + 10 + name.width / 2, y)
    for number, measure in enumerate(history.measures):
        canvas.paste(_panel(history, measure), (0, top + number * _PANEL))
    file = BytesIO()
    canvas.save(file, "PNG", compress_level=3)
    return PagePicture(file.getvalue(), "png", canvas.size, _alt_text(history))


def _panel(history: History, measure: str) -> Image.Image:
    lines = {
        name: points for name in history.colours if (points := list(history.scores_by_turn(measure, name)))
    }
    all_scores = [value for points in lines.values() for _, value in points]
    last = max(1, history.turns[-1].number)
    turns = [turn for turn in _ticks(0, last, 8) if turn <= last]
    levels = _ticks(min([0, *all_scores]), max([1, *all_scores]), 5)
    across = _scale(0, last, _LEFT, _WIDTH - _RIGHT)
    up = _scale(levels[0], levels[-1], _PANEL - _BELOW, _ABOVE)

    enlarged = Image.new("RGB", (_WIDTH * _SUPERSAMPLING, _PANEL * _SUPERSAMPLING), palette.CREAM)
    brush = ImageDraw.Draw(enlarged)

    def line(points: Sequence[tuple[float, float]], ink: palette.Rgb, width: int, lift: float = 0) -> None:
        spots = [(across(x) * _SUPERSAMPLING, (up(y) + lift) * _SUPERSAMPLING) for x, y in points]
        brush.line(spots, ink, width * _SUPERSAMPLING, joint="curve")

    for level in levels:
        line([(0, level), (last, level)], _GRID if level else palette.SEPIA, 2)
    for number, (name, points) in enumerate(lines.items()):
        # Equal scores are common, and one line would hide another.
        lift = (number - (len(lines) - 1) / 2) * min(5, 20 / len(lines))
        line(points, palette.faction_rgb(history.colours[name]), 6, lift)
    panel = enlarged.reduce(_SUPERSAMPLING)

    title = render_fitted(measure, _WIDTH - 2 * _MARGIN, (52, 40))
    paste_at(panel, title, _MARGIN + title.width / 2, _ABOVE / 2)
    for level in levels:
        label = _label(format_score(level))
        paste_at(panel, label, _LEFT - 16 - label.width / 2, up(level))
    for turn in turns:
        paste_at(panel, _label(format_score(turn)), across(turn), _PANEL - _BELOW + 36)
    paste_at(panel, _label("Turn"), across(last / 2), _PANEL - _BELOW + 80)
    ends = sorted(lines, key=lambda name: -lines[name][-1][1])
    spots = _spread([up(lines[name][-1][1]) for name in ends])
    for number, (name, y) in enumerate(zip(ends, spots, strict=True)):
        x = _WIDTH - _RIGHT + _SHIELD * (0.8 + (number % 2 if _is_crowded(len(ends)) else 0))
        paste_at(panel, faction_emblems.shield(history.colours[name], _SHIELD), x, y)
    return panel


def _is_crowded(shields: int) -> bool:
    return shields * _SHIELD > _PANEL - _ABOVE - _BELOW


def _spread(heights: Sequence[float]) -> list[float]:
    """Shields at these heights, from the top, moved so that none covers another."""
    gap, spots = _SHIELD * (0.55 if _is_crowded(len(heights)) else 1), list(heights)
    for number in range(1, len(spots)):
        spots[number] = max(spots[number], spots[number - 1] + gap)
    floor: float = _PANEL - _BELOW
    for number in reversed(range(len(spots))):
        spots[number] = min(spots[number], floor)
        floor = spots[number] - gap
    return spots


def _ticks(low: float, high: float, most: int) -> list[float]:
    return list(map(float, MaxNLocator(most, steps=[1, 2, 5, 10], integer=True).tick_values(low, high)))


def _scale(low: float, high: float, start: float, end: float) -> Callable[[float], float]:
    return lambda value: start + (end - start) * (value - low) / (high - low)


def _label(text: str) -> Image.Image:
    return render_fitted(text, _LEFT - 24, (_LETTERS, 30, 24), Typeface.PLAIN, palette.INK)


def _alt_text(history: History) -> str:
    last = history.turns[-1]
    sentences = (
        f" {measure}: {series(f'{name} {format_score(value)}' for name, value in scores.items())}."
        for measure, scores in last.chapter.scores.items()
    )
    return shorten(
        f"A chart of each faction's scores by turn. After turn {last.number}:{''.join(sentences)}",
        _LONGEST_ALT,
    )
