"""The rulesets that a campaign can be played under. The first is the default."""

from functools import lru_cache
from typing import Any

from rules.armies.ruleset import Armies
from rules.core.game_map import Map
from rules.core.ruleset import Ruleset
from rules.empires.ruleset import Empires
from rules.realm.ruleset import Realm
from rules.tumult.ruleset import Tumult

RULESETS: dict[str, Ruleset[Any, Any]] = {
    ruleset.name: ruleset for ruleset in (Tumult(), Armies(), Realm(), Empires())
}
DEFAULT_RULESET = next(iter(RULESETS))


# The stored length of a map of about 150 locations with no outlines.
_ORDINARY_MAP_LENGTH = 30_000


def load_board(ruleset: str, stored: str) -> Map:
    """Cached. A map that is read again must work out its distances again, and the old one is slow to free."""
    load = _load_ordinary_board if len(stored) <= _ORDINARY_MAP_LENGTH else _load_large_board
    return load(ruleset, stored)


def _read_board(ruleset: str, stored: str) -> Map:
    board: Map = RULESETS[ruleset].board_type.model_validate_json(stored)
    return board


_load_ordinary_board = lru_cache(maxsize=256)(_read_board)
_load_large_board = lru_cache(maxsize=32)(_read_board)
