"""The computer's own fonts for Chinese, Japanese and Korean, which matplotlib's lack."""

import re
from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

# The names of their files on Linux, Windows and macOS, the best first. Opening every font would be slow.
_FILE_NAMES = (
    *("noto(sans|serif)(cjk|sc|tc|jp|kr)", "sourcehan", "msyh", "msjh", "yugoth", "meiryo", "malgun"),
    *(
        "hiragino|ヒラギノ",
        "pingfang",
        "stheiti",
        "applesdgothic",
        "wqy",
        "droidsansfallback",
        "simsun",
        "msgothic",
    ),
    *("ipa(ex|p)?g|fonts-japanese", "nanumgothic", "arial ?uni"),
)


@cache
def east_asian() -> tuple[str, ...]:
    """The paths of a few that can be opened, at most two of each family, and bold ones first."""
    paths = sorted(
        font_manager.findSystemFonts(), key=lambda path: (not re.search("(?i)bold|bd", path), path)
    )
    found: list[str] = []
    for name in _FILE_NAMES:
        found += filter(
            _opens, [path for path in paths if re.match(name, Path(path).name, re.IGNORECASE)][:2]
        )
    return tuple(found)


def _opens(path: str) -> bool:
    try:
        return bool(FT2Font(path).scalable)
    except (OSError, RuntimeError):
        return False
