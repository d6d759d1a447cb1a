"""Rules that a later version corrected. Old logs still replay under them."""

from rules.core.versions import Versioned


def one_partner_flees_for_both(state: Versioned) -> bool:
    return state.rules_version < 2


def any_number_of_challenges(state: Versioned) -> bool:
    return state.rules_version < 2
