"""The text in a state that is not an empire's name. See `rules.core.renaming`."""

from rules.battles import other_text as shared
from rules.core.renaming import OtherText
from rules.realm.state import Battle, Deed, March, RealmState, Side
from rules.realm.wars import War

OTHER_TEXT: OtherText = {
    **shared.OTHER_TEXT,
    RealmState: "empires:keys control:values absent guests:values guest_offers:values generals victory",
    Battle: "scenario",
    Side: "generals magic_item",
    March: "origin tile",
    War: "tile",
    Deed: "verb what",
}
