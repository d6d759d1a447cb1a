"""Losses as a player types them: `Spearmen 40, Knights: all`."""

import re

from bot.refusals import BadLosses

# A name may hold commas and digits, so an entry ends only at a number that a separator follows.
_ENTRY = re.compile(r"\s*(.{1,200}?)[\s:=-]+([0-9]{1,6}|all)\s*(?:pts|points)?\.?[ \t]*(?:[,;\n]|$)", re.I)
_LONGEST = 4000


def read_losses(typed: str) -> tuple[tuple[str, int | None], ...] | BadLosses:
    """Each unit with the points that it lost, or None for all of them."""
    text = "\n".join(" ".join(line.split()) for line in typed[:_LONGEST].splitlines()).strip()
    losses: list[tuple[str, int | None]] = []
    while text and text.lower() != "none":
        entry = _ENTRY.match(text)
        if not entry or len(typed) > _LONGEST:
            return BadLosses(text.splitlines()[0])
        losses.append((entry[1], int(entry[2]) if entry[2].isdecimal() else None))
        text = text[entry.end() :].strip()
    return tuple(losses)
