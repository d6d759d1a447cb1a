"""The text in a state that is not a kingdom's name. See `rules.core.renaming`."""

from collections.abc import Mapping

from rules.battles import other_text as shared
from rules.core.renaming import OtherText
from rules.empires import state
from rules.empires.battles import state as battles
from rules.empires.journal import Line, Throw


def _of_entry(entry: state.Entry) -> str:
    return "kind what" if entry.kind in ("gift", "pact") else "kind what target"


OTHER_TEXT: OtherText = {
    **shared.OTHER_TEXT,
    state.EmpiresState: "lands:values neutrals:values beasts offers champions victory strategies:keys "
    "answers:keys pacified:values",
    state.Land: "feature tunnel landmark lore garrison defenders kingdom",
    state.Kingdom: "capital race armies retainers boons notes lost:last",
    state.Entry: _of_entry,
    state.NeutralKingdom: "race capital",
    state.Character: "name army tower knows debut advances injuries:last",
    state.Pact: "kind",
    state.Turn: "conquests looted",
    state.March: "origin target",
    Line: "topic text",
    Throw: "modifiers",
    battles.Battle: "hex terrain strategies accounts:keys",
    battles.Side: "races garrison heroes notes",
    battles.Force: "kind name race",
    battles.Clash: "hex",
    battles.Scouted: "hex",
    battles.Stance: "hex armies garrison",
}


def with_vassals_renamed(now: state.EmpiresState, names: Mapping[str, str]) -> state.EmpiresState:
    """An answer about a vassalage is kept under a key that ends in the vassal's name."""
    keys = {f"vassalage {old}": f"vassalage {new}" for old, new in names.items()}
    answers = {
        kingdom: {keys.get(key, key): answer for key, answer in given.items()}
        for kingdom, given in now.answers.items()
    }
    return now.but(answers=answers)
