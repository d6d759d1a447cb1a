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


@lru_cache(maxsize=64)
def load_board(ruleset: str, stored: str) -> Map:
    board: Map = RULESETS[ruleset].board_type.model_validate_json(stored)
    return board
