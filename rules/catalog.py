"""The rulesets that a campaign can be played under. The first is the default."""

from typing import Any

from rules.armies.ruleset import Armies
from rules.ruleset import Ruleset
from rules.tumult.ruleset import Tumult

RULESETS: dict[str, Ruleset[Any, Any]] = {ruleset.name: ruleset for ruleset in (Tumult(), Armies())}
DEFAULT_RULESET = next(iter(RULESETS))
