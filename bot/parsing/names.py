"""The names that people choose for campaigns, factions, heroes and units."""

import re
import unicodedata

from bot.refusals import BadName
from rules.core.names import BLANK, as_seen, size, tidy

LONGEST_FACTION_NAME = 32
LONGEST_CAMPAIGN_NAME = 60
LONGEST_HERO_NAME = 40
LONGEST_ARMY_NAME = 24
LONGEST_UNIT_NAME = 60

# Names are escaped wherever they are posted. These are refused as well, as a second guard against
# mentions and links, and because `|` separates the parts of a button's id. So long a number is a person's id.
_FORBIDDEN = re.compile(r"[@<>\[\]|\\`]|://|[0-9]{17}")
# Persian and Indic names need these two invisible characters.
_JOINERS = "\N{ZERO WIDTH JOINER}\N{ZERO WIDTH NON-JOINER}"
# Beside a Latin letter, a digit or a space, or at either end, these change nothing that can be seen.
_JOINER = "[" + _JOINERS + "\N{COMBINING GRAPHEME JOINER}]"
_LATIN = "[ -\u024f]"
_IDLE = re.compile(
    f"(?:^|(?<={_LATIN})){_JOINER}+|{_JOINER}+(?={_LATIN}|$)"
    "|(?:^|(?<=[ A-Za-z]))[\ufe00-\ufe0f\u180b-\u180f\u17b4\u17b5\U000e0100-\U000e01ef]+"
)
# Letters of other scripts, small capitals and digits, each followed by the Latin letter that it can pass for.
_TWINS = (
    "АA ВB ЕE КK МM НH ОO РP СC ТT УY ХX ІI ЈJ ЅS ԚQ ԜW ӀI аa еe оo рp сc уy хx іi јj ѕs ԁd һh ԛq ԝw ӏl "
    "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX αa ιi κk νv οo ρp υu ɑa ɡg 0o 1l "
    "ոn սu օo հh ᴄc ᴏo ꜱs ᴜu ᴠv ᴡw ᴢz ᎪA ᏴB ᏟC ᎠD ᎬE ᎻH ᎫJ ᏦK ᏞL ᎷM ᏢP ᏒR ᏚS ᎢT ᏙV ᎳW ᏃZ"
)
# Fillers, and stand-ins for what is missing, which many fonts draw as nothing.
_FILLERS = dict.fromkeys(map(ord, "\ufffc\U00016fe4"))
_AS_LATIN = str.maketrans({twin[0]: twin[1] for twin in _TWINS.split()}) | _FILLERS


def appearance(name: str) -> str:
    """What a hasty reader sees. Names that share it would put the same words on two buttons."""
    seen = as_seen(unicodedata.normalize("NFKD", name).translate(_AS_LATIN))
    letters = "".join(letter for letter in seen if unicodedata.category(letter)[0] not in "PZ")
    return letters.replace("i", "l").replace("rn", "m")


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
