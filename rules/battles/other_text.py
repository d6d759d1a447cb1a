"""The text in a battle that is not a faction's name. See `rules.core.renaming`."""

from rules.battles.state import Battle, Claim, Result
from rules.core.renaming import OtherText
from rules.core.seals import Newcomer

OTHER_TEXT: OtherText = {
    Result: "by",
    Battle: "stand_ins:keys volunteers:keys",
    Claim: "topic text",
    Newcomer: "member replaced",
}
