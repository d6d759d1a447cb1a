"""Rules that a later version corrected. Old logs still replay under them."""

from rules.core.versions import Versioned


def needs_ready_twice(state: Versioned) -> bool:
    """Ready in Downtime did not count for Orders."""
    return state.rules_version < 2
