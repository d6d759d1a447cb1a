"""Making a map from a number of players and a seed.

Every player's share of the land has the same locations and routes, turned about the centre, so with
all seats filled no start is better placed than another. The land is then bent so that this does not show.
"""

from itertools import cycle

import numpy as np

from rules.core.dice import Dice
from rules.core.game_map import MOST_SEATS
from rules.maps.region_bonuses import Bonus
from rules.maps.route_map import Board, Location, LocationType, Region
from rules.tumult.map_generator import geography
from rules.tumult.map_generator.geography import CENTRE, Land, Site
from rules.tumult.map_generator.place_names import Namer

# These change neither a battle's size nor its renown, so homelands can differ in them and stay level.
_HOME_BONUSES = (Bonus.BREADBASKET, Bonus.ANCIENT_MINES, Bonus.MUSTERFIELDS, Bonus.ANCIENT_TEMPLE)
# A share takes as many of these as it has neutral locations.
_NEUTRALS = (
    LocationType.VILLAGE,
    LocationType.FORTRESS,
    LocationType.VILLAGE,
    LocationType.TOWN,
    LocationType.VILLAGE,
    LocationType.TOWN,
    LocationType.VILLAGE,
)


def generate(players: int, seed: int) -> Board:
    """A connected map whose routes do not cross. The same players and seed always give the same one."""
    if not 2 <= players <= MOST_SEATS:
        raise ValueError(f"A map is for 2 to {MOST_SEATS} players, not {players}")
    rng = np.random.default_rng(Dice(str(seed)).roll(2**128, "map", players))
    shape = geography.generate_land(players, rng)
    namer = Namer(rng)
    kinds = _kinds(shape, rng)
    seats = {shape.rotated(site, turns): seat for seat, turns in _seating(players) for site in shape.start}
    regions = {
        Region(name=namer.region(bonus), bonus=bonus.value): sites for bonus, sites in _regions(shape, rng)
    }
    names = {site: namer.location(kinds[site.spot]) for sites in regions.values() for site in sites}
    locations = (
        Location(
            name=names[site],
            type=kinds[site.spot],
            routes=tuple(sorted(names[other] for other in shape.routes[site])),
            region=region.name,
            start=seats.get(site),
            x=shape.points[site][0],
            y=shape.points[site][1],
        )
        for region, sites in regions.items()
        for site in sites
    )
    return Board(locations=tuple(locations), regions=tuple(regions))


def _kinds(shape: Land, rng: np.random.Generator) -> dict[int, LocationType]:
    """The type of each spot, which is the same in every share."""
    capital, town = shape.start
    kinds = {
        CENTRE.spot: LocationType.FORTRESS,
        capital.spot: LocationType.CAPITAL,
        town.spot: LocationType.TOWN,
    }
    neutral = sorted({site.spot for site in shape.routes} - set(kinds))
    return kinds | {
        spot: _NEUTRALS[i] for spot, i in zip(neutral, rng.permutation(len(neutral)), strict=True)
    }


def _seating(players: int) -> list[tuple[int, int]]:
    """Each seat with its share. A new seat halves the widest gap, so that a part-filled map is spread out."""
    taken = [0]
    while len(taken) < players:
        ring = sorted(taken)
        left, right = max(zip(ring, [*ring[1:], players], strict=True), key=lambda gap: gap[1] - gap[0])
        taken.append((left + right) // 2)
    return list(enumerate(taken, 1))


def _regions(shape: Land, rng: np.random.Generator) -> list[tuple[Bonus, list[Site]]]:
    bonuses = cycle(_HOME_BONUSES[i] for i in rng.permutation(len(_HOME_BONUSES)))
    regions = []
    for turns in range(shape.players):
        regions.append((next(bonuses), [shape.rotated(site, turns) for site in shape.home]))
        if shape.borderland:
            regions.append(
                (Bonus.MOUNTAIN_FASTNESS, [shape.rotated(site, turns) for site in shape.borderland])
            )
    return [*regions, (Bonus.LAND_OF_LEGENDS, list(shape.central_region))]
