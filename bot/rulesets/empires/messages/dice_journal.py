"""A turn's rolls, each with its table and modifiers."""

from collections.abc import Iterable
from itertools import groupby

from bot.messages.formatting import escape, lines
from rules.empires.journal import Line, Throw


def describe_throw(rolled: Throw) -> str:
    """Such as `2D6: 3 + 4, +1 victory = 8`."""
    modifiers = "".join(f", {change:+} {why}" for why, change in rolled.modifiers)
    if rolled.sides == 66:
        return f"`D66: {', '.join(map(str, rolled.faces))}{modifiers}`"
    is_several = len(rolled.faces) > 1
    count = len(rolled.faces) if is_several else ""
    faces = " + ".join(map(str, rolled.faces))
    total = f" = {rolled.total}" if is_several or modifiers else ""
    return f"`{count}D{rolled.sides}: {faces}{modifiers}{total}`"


def describe_lines(journal: Iterable[Line]) -> str:
    """The lines with their rolls. Consecutive lines on one topic share a heading."""
    parts = []
    for topic, group in groupby(journal, key=lambda line: line.topic):
        texts = [" ".join([escape(line.text), *map(describe_throw, line.throws)]) for line in group]
        parts.append(f"**{topic}.** {lines(*texts)}")
    return lines(*parts)
