"""The names that people choose for campaigns, factions, heroes and units."""

import re
import unicodedata

from bot.refusals import BadName
from rules.core.names import size, tidy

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


def validate_name(typed: str, longest: int) -> str | BadName:
    name = tidy(typed)
    invisible = any(unicodedata.category(c) in ("Cc", "Cf", "Cs") and c not in _JOINERS for c in name)
    if invisible or size(name) > longest or _FORBIDDEN.search(name) or not any(c.isalnum() for c in name):
        return BadName(typed, longest)
    return name
