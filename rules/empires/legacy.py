"""Rules that a later version corrected. Old logs still replay under them."""

from rules.core.versions import Versioned


def one_partner_flees_for_both(state: Versioned) -> bool:
    return state.rules_version < 2


def a_loser_lowers_the_margin_freely(state: Versioned) -> bool:
    return state.rules_version < 2


def any_number_of_challenges(state: Versioned) -> bool:
    return state.rules_version < 2


def allies_fight_over_a_hex(state: Versioned) -> bool:
    return state.rules_version < 2


def lists_need_no_characters(state: Versioned) -> bool:
    """Nor did a list keep its characters from leaving, or lose those who had."""
    return state.rules_version < 2


def pacifying_ignores_the_garrison(state: Versioned) -> bool:
    return state.rules_version < 2


def a_dismissed_wizard_is_dead(state: Versioned) -> bool:
    return state.rules_version < 2


def nodes_have_no_lore(state: Versioned) -> bool:
    return state.rules_version < 2


def cards_omit_scouted_neutrals(state: Versioned) -> bool:
    return state.rules_version < 2


def rebels_are_paid_in_public(state: Versioned) -> bool:
    return state.rules_version < 2
