"""From the reveal to the battles: merges and splits, then defences, then moves."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations

from rules.armies.defence_bonus import DEFAULT_EDGE
from rules.armies.state import ArmiesGame, ArmiesState, Army, Plan
from rules.tumult import battles
from rules.tumult.state import Battle, Side, Standoff


def by_location(armies: Iterable[Army]) -> dict[str, list[Army]]:
    places = defaultdict(list)
    for army in armies:
        places[army.location].append(army)
    return dict(sorted(places.items()))


def factions_of(armies: Iterable[Army]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(army.faction for army in armies))


def carried_out(state: ArmiesState) -> dict[str, dict[str, Plan]]:
    """The plans, less any split that purchases since have left with nothing on one side."""

    def stands(faction: str, army: str, plan: Plan) -> bool:
        units = {unit.id for unit in state.units(faction, army)}
        return plan.kind != "split" or set() < units & set(plan.units) < units

    return {
        faction: {army: plan for army, plan in plans.items() if stands(faction, army, plan)}
        for faction, plans in state.plans.items()
    }


def march(game: ArmiesGame) -> ArmiesState:
    """Every army at the place that its order takes it to, with the standoffs that result."""
    plans = carried_out(game.state)
    state = _reorganised(game.state, plans)
    armies = []
    for army in state.armies:
        plan = plans.get(army.faction, {}).get(army.name)
        goal = plan.target if plan and plan.kind == "move" else None
        armies.append(army.but(origin=army.location, goal=goal, defending=plan == Plan(kind="defend")))
    checked = _head_on(game, armies)
    armies = [
        army.but(checked=True)
        if (army.origin, army.goal) in checked
        else army.but(location=army.goal or army.location)
        for army in armies
    ]
    standoffs = tuple(
        Standoff(location=location, owner=None, attackers=movers)
        for location, present in by_location(armies).items()
        if len(movers := factions_of(army for army in present if army.has_moved)) > 1
        # Whoever moves to the ground of a head-on clash joins its battle without being asked.
        and not any(army.checked for army in present)
    )
    return state.with_armies(armies).but(standoffs=standoffs, plans={})


def withdraw(state: ArmiesState) -> ArmiesState:
    """Where every mover withdrew, they are all back home at once."""
    abandoned = {standoff.location for standoff in state.standoffs if not any(standoff.answers.values())}
    return state.with_armies(
        [army.but(location=army.origin) if army.location in abandoned else army for army in state.armies]
    )


def engage(game: ArmiesGame) -> tuple[Battle, ...]:
    """A battle wherever rivals share a location. One faction's armies are one side."""
    return tuple(
        Battle(
            location=location,
            owner=game.state.control.get(location),
            sides=tuple(
                _side(game, location, [army for army in present if army.faction == faction])
                for faction in sorted(
                    factions_of(present), key=lambda name: name == game.state.control.get(location)
                )
            ),
        )
        for location, present in by_location(game.state.armies).items()
        if len(factions_of(present)) > 1
    )


def _side(game: ArmiesGame, location: str, armies: list[Army]) -> Side:
    state, faction, called = game.state, armies[0].faction, tuple(army.name for army in armies)
    side = battles.side(game, location, faction)
    if state.keeps_a_roster(faction):
        strength = sum(unit.strength for unit in state.units(faction, *called))
        side = side.but(size=side.size.but(points=min(side.size.points, strength)))
    return side.but(armies=called, edge=DEFAULT_EDGE if any(army.defending for army in armies) else "")


def _reorganised(state: ArmiesState, plans: dict[str, dict[str, Plan]]) -> ArmiesState:
    armies = list(state.armies)
    for army in state.armies:
        plan = plans.get(army.faction, {}).get(army.name)
        if not plan or plan.kind not in ("split", "merge"):
            continue
        if plan.kind == "split":
            armies.append(Army(faction=army.faction, name=plan.target, location=army.location))
        else:
            armies.remove(army)
        books = state.factions[army.faction]
        roster = tuple(
            unit.but(army=plan.target)
            if unit.army == army.name and (plan.kind == "merge" or unit.id in plan.units)
            else unit
            for unit in books.roster
        )
        state = state.with_books(army.faction, books.but(roster=roster))
    return state.with_armies(armies)


def _head_on(game: ArmiesGame, armies: list[Army]) -> set[tuple[str | None, str | None]]:
    """The moves, from and to, that never set out, because the clash is fought where they start."""
    checked: set[tuple[str | None, str | None]] = set()
    for one, other in combinations([army for army in armies if army.goal], 2):
        if one.faction != other.faction and (one.goal, other.goal) == (other.location, one.location):
            first, second = sorted((one.location, other.location))
            lead = game.board[first].supply - game.board[second].supply
            first_wins = lead > 0 if lead else game.dice.roll(2, game.state.turn, "clash", first, second) == 1
            checked.add((first, second) if first_wins else (second, first))
    return checked
