"""The text in a state that is not a faction's name. See `rules.core.renaming`."""

from rules.battles import other_text as shared
from rules.core.renaming import OtherText
from rules.tumult.state import Battle, March, Side, TumultState, TurnReport
from rules.tumult.traits import Trait

OTHER_TEXT: OtherText = {
    **shared.OTHER_TEXT,
    TumultState: "factions:keys control:values orders:keys",
    TurnReport: "earnings:keys",
    Battle: "mission played_at",
    March: "origin target",
    Side: "size regions hero armies edge army story photo",
    Trait: "name benefit drawback",
}
