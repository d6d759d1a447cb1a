"""A map of named locations joined by routes."""

from collections.abc import Collection, Mapping
from enum import StrEnum
from functools import cached_property

import networkx as nx

from rules.core.game_map import Map
from rules.core.values import Value
from rules.maps.picture_columns import Style

MOST_LOCATIONS = 500
# A button's id holds a location and a faction, and Discord allows it 100 characters.
LONGEST_LOCATION_NAME = 40


class LocationType(StrEnum):
    VILLAGE = "village"
    TOWN = "town"
    FORTRESS = "fortress"
    CAPITAL = "capital"


SUPPLY = {
    LocationType.VILLAGE: 250,
    LocationType.TOWN: 500,
    LocationType.FORTRESS: 800,
    LocationType.CAPITAL: 1000,
}


class Location(Value):
    """`routes` names every neighbour: a route stands at both of its ends."""

    name: str
    type: LocationType
    routes: tuple[str, ...]
    region: str | None = None
    start: int | None = None
    x: float | None = None
    y: float | None = None
    # Its shape on the GM's own picture, for `picture_columns.rings`.
    outline: str = ""
    # In place of its type's.
    own_supply: int | None = None

    @property
    def supply(self) -> int:
        return SUPPLY[self.type] if self.own_supply is None else self.own_supply


class Region(Value):
    name: str
    bonus: str | None = None


class Board(Map):
    """Either every location has coordinates or none has."""

    locations: tuple[Location, ...]
    regions: tuple[Region, ...] = ()
    style: tuple[Style, ...] = ()

    @cached_property
    def by_name(self) -> Mapping[str, Location]:
        return {location.name: location for location in self.locations}

    def __getitem__(self, name: str) -> Location:
        return self.by_name[name]

    @property
    def seats(self) -> tuple[int, ...]:
        return tuple(sorted({place.start for place in self.locations if place.start is not None}))

    @property
    def places(self) -> Collection[str]:
        return self.by_name

    @cached_property
    def supplies(self) -> Mapping[str, int]:
        return {location.name: location.supply for location in self.locations}

    @cached_property
    def graph(self) -> "nx.Graph[str]":
        return nx.from_dict_of_lists({location.name: location.routes for location in self.locations})

    @cached_property
    def members(self) -> Mapping[str, tuple[str, ...]]:
        """Each region's locations."""
        return {
            region.name: tuple(place.name for place in self.locations if place.region == region.name)
            for region in self.regions
        }

    def within(self, steps: int, of: str) -> Mapping[str, int]:
        """The locations at most `steps` from `of`, nearest first, each with its distance."""
        if (steps, of) not in self._within_cache:
            self._within_cache[steps, of] = nx.single_source_shortest_path_length(
                self.graph, of, cutoff=steps
            )
        return self._within_cache[steps, of]

    @cached_property
    def _within_cache(self) -> dict[tuple[int, str], Mapping[str, int]]:
        return {}
