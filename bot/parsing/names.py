"""The names that people choose for campaigns, factions, heroes and units."""

import re
import unicodedata

from bot.refusals import BadName
from rules.core.names import BLANK, size, tidy

LONGEST_FACTION_NAME = 32
LONGEST_CAMPAIGN_NAME = 60
LONGEST_HERO_NAME = 40
LONGEST_ARMY_NAME = 24
LONGEST_UNIT_NAME = 60

# Names are escaped wherever they are posted. These are refused as well, as a second guard against
# mentions and links, and because `|` separates the parts of a button's id.
_FORBIDDEN = re.compile(r"[@<>\[\]|\\`]|://")
# Persian and Indic names need these two invisible characters.
_JOINERS = "\N{ZERO WIDTH JOINER}\N{ZERO WIDTH NON-JOINER}"
# Beside a Latin letter, a digit or a space, or at either end, these change nothing that can be seen.
_JOINER = "[" + _JOINERS + "\N{COMBINING GRAPHEME JOINER}]"
_LATIN = "[ -\u024f]"
_IDLE = re.compile(
    f"(?:^|(?<={_LATIN})){_JOINER}+|{_JOINER}+(?={_LATIN}|$)"
    "|(?:^|(?<=[ A-Za-z]))[\ufe00-\ufe0f\u180b-\u180f\u17b4\u17b5\U000e0100-\U000e01ef]+"
)


def validate_name(typed: str, longest: int) -> str | BadName:
    name = tidy(typed)
    if size(name) > longest:
        return BadName(typed, longest)
    # Dropping one kind can leave the other beside a letter.
    while _IDLE.search(name):
        name = tidy(_IDLE.sub("", name))
    invisible = any(unicodedata.category(c) in ("Cc", "Cf", "Cs") and c not in _JOINERS for c in name)
    if invisible or BLANK.search(name) or _FORBIDDEN.search(name) or not any(c.isalnum() for c in name):
        return BadName(typed, longest)
    return name
