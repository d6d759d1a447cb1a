"""Invented names that suit a location's type or a region's bonus."""

from collections.abc import Sequence

import numpy as np

from rules.maps.region_bonuses import Bonus
from rules.maps.route_map import LocationType

# No stem is used twice on a map, so the first letters of a name are enough to pick it.
_STEMS = """
    Adder Alder Amber Anvil Ash Badger Barrow Bell Birch Bitter Black Bracken Bram Briar Bright Brock Candle
    Chalk Cinder Clover Cold Copper Crag Crane Crow Dagger Dawn Deep Drake Dun Dusk Eagle Elder Elm Ember
    Falcon Fallow Fern Flint Fox Frost Gallow Garnet Gilt Gloam Gorse Grey Grim Hammer Hare Hart Hawk Hazel
    Heather Heron High Holly Honey Hound Iron Ivy Jasper Kestrel Kings Lantern Lark Linden Long Marl Mist Moon
    Moss Nettle Night Oak Otter Owl Pike Pine Queens Quill Raven Red Reed Rime Rook Rose Rowan Rush Sable Salt
    Sedge Shadow Silver Slate Sorrel Sparrow Stag Star Stone Storm Sun Swan Tallow Tansy Thistle Thorn Thunder
    Umber Viper Weasel Whit Willow Winter Witch Wolf Wren Wyrm Yarrow Yew
"""
_LOCATIONS = {
    LocationType.VILLAGE: (
        "{}by, {}cote, {}dell, {}fen, {}ley, {}mere, {}stead, {}thorpe, {}well, {}wick, {} Hollow"
    ),
    LocationType.TOWN: "{}bridge, {}bury, {}ford, {}gate, {}ham, {}market, {}stow, {}ton, {} Cross, {} Mills",
    LocationType.FORTRESS: "{}guard, {}hold, {}keep, {}wall, {}watch, {} Tower, {} Bastion, Fort {}",
    LocationType.CAPITAL: "{}court, {}crown, {}hall, {}haven, {}minster, {}spire, {}throne",
}
_REGIONS = {
    Bonus.BREADBASKET: "{} Vale, The {} Meads, The {}fields",
    Bonus.ANCIENT_MINES: "The {} Hills, The {} Delves, The {} Scar",
    Bonus.MUSTERFIELDS: "The {} March, The {} Downs, The {} Riding",
    Bonus.MOUNTAIN_FASTNESS: "The {} Peaks, The {} Fells, The {} Heights",
    Bonus.LAND_OF_LEGENDS: "The {} Kingdom, The {} Realm, Old {}land",
    Bonus.ANCIENT_TEMPLE: "The {} Weald, {} Forest, The {} Moors",
}


class Namer:
    """Gives out one map's names, each of them once."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._chance = rng
        self._stems = [str(stem) for stem in rng.permutation(_STEMS.split())]

    def location(self, kind: LocationType) -> str:
        return self._name(_LOCATIONS[kind].split(", "))

    def region(self, bonus: Bonus) -> str:
        return self._name(_REGIONS[bonus].split(", "))

    def _name(self, forms: Sequence[str]) -> str:
        stem = self._stems.pop()
        # "Hartton" and "Ashhold" are hard to read.
        sayable = [form for form in forms if f"{{}}{stem[-1]}" not in form]
        return sayable[self._chance.integers(len(sayable))].format(stem)
