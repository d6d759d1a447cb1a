"""Each faction's scores, turn by turn, in the map's own lettering and presenterry. Draw it on the easel."""

from collections.abc import Callable, Sequence
from io import BytesIO

from matplotlib.ticker import MaxNLocator
from PIL import Image, ImageDraw

from bot.chronicle.history import History, figure
from bot.chronicle.pictures import Plate
from bot.messages.formatting import series, shorten
from bot.rendering import faction_emblems, palette
from bot.rendering import text as lettering
from bot.rendering.canvas import paste_at
from bot.rendering.text import Face

# On a phone it is a third of this size, so the letters are large.
_WIDTH, _PANEL, _MARGIN = 1100, 600, 36
_LEFT, _RIGHT, _ABOVE, _BELOW = 130, 130, 110, 110
_LETTERS, _SHIELD, _ROW = 38, 46, 58
_LONGEST_ALT = 1024
# Pillow's lines are jagged, so they are drawn this much larger.
_FINE = 2
_GRID = palette.mix(palette.CREAM, palette.SHADE, 0.45)


def draw(history: History) -> Plate:
    rows = -(-len(history.colours) // 2)
    top = _MARGIN + rows * _ROW
    sheet = Image.new("RGB", (_WIDTH, top + _PANEL * len(history.measures)), palette.CREAM)
    for number, (faction, colour) in enumerate(history.colours.items()):
        x, y = _MARGIN + number % 2 * _WIDTH // 2, _MARGIN + (number // 2 + 0.5) * _ROW
        paste_at(sheet, faction_emblems.shield(colour, _SHIELD), x + _SHIELD / 2, y)
        name = lettering.fitted(faction, _WIDTH // 2 - _SHIELD - 2 * _MARGIN, (_LETTERS, 32, 28))
        paste_at(sheet, name, x + _SHIELD + 10 + name.width / 2, y)
    for number, measure in enumerate(history.measures):
        sheet.paste(_panel(history, measure), (0, top + number * _PANEL))
    file = BytesIO()
    sheet.save(file, "PNG", compress_level=3)
    return Plate(file.getvalue(), "png", sheet.size, _alt_text(history))


def _panel(history: History, measure: str) -> Image.Image:
    courses = {name: course for name in history.colours if (course := list(history.course(measure, name)))}
    figures = [value for course in courses.values() for _, value in course]
    last = max(1, history.turns[-1].number)
    turns = [turn for turn in _ticks(0, last, 8) if turn <= last]
    levels = _ticks(min([0, *figures]), max([1, *figures]), 5)
    across = _scale(0, last, _LEFT, _WIDTH - _RIGHT)
    up = _scale(levels[0], levels[-1], _PANEL - _BELOW, _ABOVE)

    fine = Image.new("RGB", (_WIDTH * _FINE, _PANEL * _FINE), palette.CREAM)
    brush = ImageDraw.Draw(fine)

    def line(points: Sequence[tuple[float, float]], ink: palette.Ink, width: int, lift: float = 0) -> None:
        spots = [(across(x) * _FINE, (up(y) + lift) * _FINE) for x, y in points]
        brush.line(spots, ink, width * _FINE, joint="curve")

    for level in levels:
        line([(0, level), (last, level)], _GRID if level else palette.SEPIA, 2)
    for number, (name, course) in enumerate(courses.items()):
        # Equal scores are common, and one line would hide another.
        lift = (number - (len(courses) - 1) / 2) * min(5, 20 / len(courses))
        line(course, palette.of(history.colours[name]), 6, lift)
    panel = fine.reduce(_FINE)

    title = lettering.fitted(measure, _WIDTH - 2 * _MARGIN, (52, 40))
    paste_at(panel, title, _MARGIN + title.width / 2, _ABOVE / 2)
    for level in levels:
        label = _label(figure(level))
        paste_at(panel, label, _LEFT - 16 - label.width / 2, up(level))
    for turn in turns:
        paste_at(panel, _label(figure(turn)), across(turn), _PANEL - _BELOW + 36)
    paste_at(panel, _label("Turn"), across(last / 2), _PANEL - _BELOW + 80)
    ends = sorted(courses, key=lambda name: -courses[name][-1][1])
    spots = _spread([up(courses[name][-1][1]) for name in ends])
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
    return lettering.fitted(text, _LEFT - 24, (_LETTERS, 30, 24), Face.PLAIN, palette.INK)


def _alt_text(history: History) -> str:
    last = history.turns[-1]
    told = (
        f" {measure}: {series(f'{name} {figure(value)}' for name, value in scores.items())}."
        for measure, scores in last.chapter.scores.items()
    )
    return shorten(
        f"A chart of each faction's scores by turn. After turn {last.number}:{''.join(told)}", _LONGEST_ALT
    )
