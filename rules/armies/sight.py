"""What a faction, or the public, may know of the armies."""

from collections.abc import Mapping
from dataclasses import dataclass

from rules.armies.state import ArmiesGame, Army, Fate, Plan
from rules.tumult import sight as tumult


@dataclass(frozen=True)
class ArmiesSight(tumult.Sight):
    armies: tuple[Army, ...]
    fates: tuple[Fate, ...]
    # The viewer's own, by army.
    plans: Mapping[str, Plan]
    retreats: Mapping[str, str]


def sight(game: ArmiesGame, faction: str | None) -> ArmiesSight:
    state = game.state
    return ArmiesSight(
        **vars(tumult.sight(game, faction)),
        armies=state.armies,
        fates=state.fates,
        plans=state.plans.get(faction or "", {}),
        retreats=state.retreats.get(faction or "", {}),
    )
