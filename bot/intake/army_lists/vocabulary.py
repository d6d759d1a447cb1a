"""The words that army lists use."""

from bot.intake.army_lists.values import LONGEST_CATEGORY
from rules.names import fold, tidy

_USUAL = ("Characters", "Lords", "Heroes", "Core", "Special", "Rare", "Mercenaries", "Allies")


def category(typed: str) -> str:
    """The usual English heading for `typed`, or else `typed` itself."""
    wanted = fold(typed).removesuffix(" units")
    return next((usual for usual in _USUAL if fold(usual) == wanted), tidy(typed)[:LONGEST_CATEGORY])
