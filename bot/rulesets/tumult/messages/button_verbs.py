"""The verbs of Tumult's own buttons."""

from enum import StrEnum


class TumultVerb(StrEnum):
    ROSTER = "roster"
    LEDGER = "ledger"
    RECRUIT = "recruit"
    IMPORT = "import"
    REPLENISH = "replenish"
    HERO = "hero"
    NAME_HERO = "namehero"
    MUSTER = "muster"
    PICK = "pick"
    SEAL = "seal"
    PASTE = "paste"
    AFTERMATH = "aftermath"
