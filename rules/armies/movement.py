"""From the reveal to the battles: merges and splits, then defences, then moves."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations

from rules.armies import legacy
from rules.armies.defence_bonus import DEFAULT_BONUS
from rules.armies.state import MAIN_ARMY, ArmiesGame, ArmiesState, Army, Plan
from rules.tumult import battles
from rules.tumult.state import Battle, Side, Standoff


def by_location(armies: Iterable[Army]) -> dict[str, list[Army]]:
    places = defaultdict(list)
    for army in armies:
        places[army.location].append(army)
    return dict(sorted(places.items()))


def factions_of(armies: Iterable[Army]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(army.faction for army in armies))


def valid_plans(state: ArmiesState) -> dict[str, dict[str, Plan]]:
    """The plans, less any split that purchases since have left with nothing on one side."""

    def stands(faction: str, army: str, plan: Plan) -> bool:
        units = {unit.id for unit in state.units(faction, army)}
        leaving = units & set(plan.units)
        return plan.kind != "split" or 0 < len(leaving) < len(units)

    return {
        faction: {army: plan for army, plan in plans.items() if stands(faction, army, plan)}
        for faction, plans in state.plans.items()
    }


def empty_regiments(state: ArmiesState) -> tuple[Army, ...]:
    """Those with no unit that is fit to fight."""
    if legacy.keeps_empty_regiments(state):
        return ()
    regiments = (army for army in state.armies if army.name != MAIN_ARMY)
    return tuple(a for a in regiments if not any(unit.strength for unit in state.units(a.faction, a.name)))


def disband(state: ArmiesState, regiments: Iterable[Army]) -> ArmiesState:
    """Their orders lapse, and any unit that was wiped out waits in the Main Army to be replenished."""
    for regiment in regiments:
        faction = regiment.faction
        state = state.with_units_in_main_army(faction, regiment.name)
        state = state.with_armies([army for army in state.armies if army != regiment])
        if faction in state.plans:
            plans = {
                name: plan
                for name, plan in state.plans[faction].items()
                if name != regiment.name and (plan.kind, plan.target) != ("merge", regiment.name)
            }
            # It still counts as having answered, or the others could tell which army had the order.
            state = state.but(plans=state.plans | {faction: plans})
    return state


def march(game: ArmiesGame) -> ArmiesState:
    """Every army at the place that its order takes it to, with the standoffs that result."""
    plans = valid_plans(game.state)
    state = _after_splits_and_merges(game.state, plans)
    armies = []
    for army in state.armies:
        plan = plans.get(army.faction, {}).get(army.name)
        goal = plan.target if plan and plan.kind == "move" else None
        armies.append(army.but(origin=army.location, goal=goal, defending=plan == Plan(kind="defend")))
    checked = _head_on_moves(game, armies)
    armies = [
        army.but(checked=True)
        if (army.origin, army.goal) in checked
        else army.but(location=army.goal or army.location)
        for army in armies
    ]
    standoffs = []
    for location, present in by_location(armies).items():
        movers = factions_of(army for army in present if army.has_moved)
        # Whoever moves to the ground of a head-on clash joins its battle without being asked.
        if len(movers) > 1 and not any(army.checked for army in present):
            standoffs.append(Standoff(location=location, owner=None, attackers=movers))
    return state.with_armies(armies).but(standoffs=tuple(standoffs), plans={})


def withdraw(state: ArmiesState) -> ArmiesState:
    """Where every mover withdrew, they are all back home at once."""
    abandoned = {standoff.location for standoff in state.standoffs if not any(standoff.answers.values())}
    return state.with_armies(
        [army.but(location=army.origin) if army.location in abandoned else army for army in state.armies]
    )


def set_up_battles(game: ArmiesGame) -> tuple[Battle, ...]:
    """A battle wherever rivals share a location. One faction's armies are one side."""
    return tuple(
        _battle(game, location, present)
        for location, present in by_location(game.state.armies).items()
        if len(factions_of(present)) > 1
    )


def _battle(game: ArmiesGame, location: str, present: list[Army]) -> Battle:
    owner = game.state.control.get(location)
    owner_last = sorted(factions_of(present), key=lambda faction: faction == owner)
    sides = tuple(
        _side(game, location, [army for army in present if army.faction == faction]) for faction in owner_last
    )
    return Battle(location=location, owner=owner, sides=sides)


def _side(game: ArmiesGame, location: str, armies: list[Army]) -> Side:
    state = game.state
    faction = armies[0].faction
    called = tuple(army.name for army in armies)
    side = battles.side(game, location, faction)
    if state.keeps_a_roster(faction):
        strength = sum(unit.strength for unit in state.units(faction, *called))
        levies = 0 if legacy.has_no_levies(state) else state.settings.levies(called, strength)
        side = side.but(size=side.size.but(points=min(side.size.points, strength + levies)), levies=levies)
    return side.but(armies=called, edge=DEFAULT_BONUS if any(army.defending for army in armies) else "")


def _after_splits_and_merges(state: ArmiesState, plans: dict[str, dict[str, Plan]]) -> ArmiesState:
    armies = list(state.armies)
    for army in state.armies:
        plan = plans.get(army.faction, {}).get(army.name)
        if not plan or plan.kind not in ("split", "merge"):
            continue
        if plan.kind == "split":
            armies.append(Army(faction=army.faction, name=plan.target, location=army.location))
        else:
            armies.remove(army)
        holdings = state.factions[army.faction]
        roster = tuple(
            unit.but(army=plan.target)
            if unit.army == army.name and (plan.kind == "merge" or unit.id in plan.units)
            else unit
            for unit in holdings.roster
        )
        state = state.with_holdings(army.faction, holdings.but(roster=roster))
    return state.with_armies(armies)


def _clash_is_at_first(game: ArmiesGame, first: str, second: str) -> bool:
    """A head-on clash is fought at the richer end of the route. The dice break a tie."""
    lead = game.board[first].supply - game.board[second].supply
    if lead:
        return lead > 0
    return game.dice.roll(2, game.state.turn, "clash", first, second) == 1


def _head_on_moves(game: ArmiesGame, armies: list[Army]) -> set[tuple[str | None, str | None]]:
    """The moves, from and to, that never set out, because the clash is fought where they start."""
    checked: set[tuple[str | None, str | None]] = set()
    for one, other in combinations([army for army in armies if army.goal], 2):
        if one.faction != other.faction and (one.goal, other.goal) == (other.location, one.location):
            first, second = sorted((one.location, other.location))
            is_at_first = _clash_is_at_first(game, first, second)
            checked.add((first, second) if is_at_first else (second, first))
    return checked
