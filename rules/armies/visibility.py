"""What a faction, or the public, may know of the armies."""

from collections.abc import Mapping
from dataclasses import dataclass

from rules.armies.movement import valid_plans
from rules.armies.state import ArmiesGame, Army, ArmyOutcome, Plan
from rules.tumult import visibility as tumult


@dataclass(frozen=True)
class ArmiesSight(tumult.TumultSight):
    armies: tuple[Army, ...]
    fates: tuple[ArmyOutcome, ...]
    # The viewer's own, by army.
    plans: Mapping[str, Plan]
    retreats: Mapping[str, str]
    # The points in each, if the viewer keeps a roster.
    strengths: Mapping[str, int]
    # Those whose split will lapse, since one part would have no unit.
    lapsing: tuple[str, ...]


def sight(game: ArmiesGame, faction: str | None) -> ArmiesSight:
    state = game.state
    me = faction or ""
    counted = state.armies_of(me) if faction and state.keeps_a_roster(me) else ()
    return ArmiesSight(
        **vars(tumult.sight(game, faction)),
        armies=state.armies,
        fates=state.fates,
        strengths={army: sum(unit.strength for unit in state.units(me, army)) for army in counted},
        lapsing=tuple(army for army in state.plans.get(me, ()) if army not in valid_plans(state)[me]),
        plans=state.plans.get(me, {}),
        retreats=state.retreats.get(me, {}),
    )
