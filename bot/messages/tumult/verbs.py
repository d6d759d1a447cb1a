"""The verbs of Tumult's own buttons, and of those of `armies`."""

from enum import StrEnum


class TumultVerb(StrEnum):
    SPLIT = "split"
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
