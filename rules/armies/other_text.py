"""The text in a state that is not a faction's name. See `rules.core.renaming`."""

from rules.armies.state import ArmiesState, Army, ArmyOutcome
from rules.core.renaming import OtherText
from rules.tumult import other_text as tumult

OTHER_TEXT: OtherText = {
    **tumult.OTHER_TEXT,
    ArmiesState: "plans:keys retreats:keys",
    Army: "name origin goal ways_out",
    ArmyOutcome: "army what origin at ways_out",
}
