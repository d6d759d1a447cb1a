"""Rules that a later version corrected. Old logs still replay under them."""

from rules.core.versions import Versioned


def guests_need_no_consent(state: Versioned) -> bool:
    return state.rules_version < 2


def three_empires_ignore_the_unattacked(state: Versioned) -> bool:
    """With three empires, the attack of one that nobody attacked had no priority."""
    return state.rules_version < 2
