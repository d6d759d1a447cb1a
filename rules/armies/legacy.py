"""Rules that a later version corrected. Old logs still replay under them."""

from rules.core.versions import Versioned


def forgets_an_emptied_roster(state: Versioned) -> bool:
    """Disbanding every unit brought back the whole supply limit."""
    return state.rules_version < 2


def has_no_levies(state: Versioned) -> bool:
    """A Main Army fielded its roster's points, however few."""
    return state.rules_version < 2


def scattering_takes_every_unit(state: Versioned) -> bool:
    return state.rules_version < 2


def keeps_empty_regiments(state: Versioned) -> bool:
    return state.rules_version < 2
