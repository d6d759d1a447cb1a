"""Rules that a later version corrected. Old logs still replay under them."""

from rules.core.versions import Versioned


def needs_ready_twice(state: Versioned) -> bool:
    """Ready in Downtime did not count for Orders."""
    return state.rules_version < 2


def conceding_earns_renown(state: Versioned) -> bool:
    return state.rules_version < 2


def musters_any_pasted_list(state: Versioned) -> bool:
    """A pasted list was not compared with the roster."""
    return state.rules_version < 2


def traits_show_at_once(state: Versioned) -> bool:
    """A trait was public, and the GM's to remove, before its Downtime had closed."""
    return state.rules_version < 2
