"""The text in a battle that is not a faction's name. See `rules.core.renaming`."""

from rules.battles.state import Result
from rules.core.renaming import OtherText

OTHER_TEXT: OtherText = {Result: "by"}
