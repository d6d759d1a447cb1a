"""What was made of an army list."""

from bot.messages.formatting import count, escape, lines
from bot.parsing.army_lists import ArmyList


def understood(listed: ArmyList) -> str:
    differs = listed.stated_total not in (None, listed.total)
    return lines(
        f"**I read {count(len(listed.units), 'unit')}, {listed.total} points in all.**",
        f"⚠ The list gives its own total as {listed.stated_total}, so check the units." if differs else None,
        *(f"⚠ {escape(warning)}" for warning in listed.warnings),
        "⚠ I did not understand these lines, and have left them out:" if listed.not_understood else None,
        *(f"> {escape(line)}" for line in listed.not_understood),
    )
