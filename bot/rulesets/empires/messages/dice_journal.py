"""A turn's rolls, each with its table and modifiers."""

from collections.abc import Iterable
from itertools import groupby

from bot.messages.formatting import escape, lines
from rules.empires.journal import Line, Throw


def throw(rolled: Throw) -> str:
    """Such as `2D6: 3 + 4, +1 victory = 8`."""
    if rolled.sides == 66:
        dice, faces = "D66", ", ".join(map(str, rolled.faces))
    else:
        dice, faces = (
            f"{len(rolled.faces) if rolled.faces[1:] else ''}D{rolled.sides}",
            " + ".join(map(str, rolled.faces)),
        )
    modifiers = "".join(f", {change:+} {why}" for why, change in rolled.modifiers)
    is_sum = rolled.sides != 66 and (rolled.faces[1:] or modifiers)
    return f"`{dice}: {faces}{modifiers}{f' = {rolled.total}' if is_sum else ''}`"


def told(journal: Iterable[Line]) -> str:
    """Lines that follow each other on one topic stand under it."""
    parts = []
    for topic, group in groupby(journal, key=lambda line: line.topic):
        texts = [" ".join([escape(line.text), *map(throw, line.throws)]) for line in group]
        parts.append(f"**{topic}.** {lines(*texts)}")
    return lines(*parts)
