"""What a campaign with armies on the map remembers, beyond what Tumult does."""

from collections.abc import Collection
from typing import ClassVar, Literal, Self

from rules.core.ruleset import Game
from rules.core.settings import Length, phase_length
from rules.core.values import Value
from rules.maps.route_map import MOST_LOCATIONS, Board
from rules.tumult.holdings import Unit
from rules.tumult.settings import TumultSettings, whole_number
from rules.tumult.state import Conquest, TumultState

RETREATS = "retreats"
MAIN_ARMY = "Main Army"


class ArmiesSettings(TumultSettings):
    # Armies that meet must fight, so these two are fixed and are no settings here.
    pairing: ClassVar[Literal["map"]] = "map"  # type: ignore[misc]
    pair_computers: ClassVar[Literal["off"]] = "off"  # type: ignore[misc]

    retreats: Length = phase_length("1 day", "the Retreats phase")
    # With the Main Army that is 4 menus of orders at the default, and at most 10.
    regiments: int = whole_number(3, "The most regiments that a faction may split off", 0, 9, "2", "3", "5")

    def levies(self, armies: Collection[str], strength: int) -> int:
        """The points that a side with a roster is lent, so that a Main Army has at least the floor."""
        is_lent = MAIN_ARMY in armies and self.rosters != "required"
        return max(0, self.points_floor - strength) if is_lent else 0


class Army(Value):
    """All of it is public. Its units name it, and they stay in the faction's own holdings."""

    faction: str
    name: str
    location: str
    # The rest lasts from the reveal to the end of the turn.
    origin: str | None = None
    goal: str | None = None
    defending: bool = False
    # It met an enemy head-on, and fights at home.
    checked: bool = False
    # Where it may retreat to, while it has a choice.
    ways_out: tuple[str, ...] = ()

    @property
    def has_moved(self) -> bool:
        return self.origin not in (None, self.location)

    def at_rest(self, location: str) -> "Army":
        return Army(faction=self.faction, name=self.name, location=location)


class Plan(Value):
    """An army's order. `target` is a location, the new regiment's name, or the army to merge into."""

    kind: Literal["move", "defend", "split", "merge"]
    target: str = ""
    units: tuple[int, ...] = ()


class ArmyOutcome(Value):
    """Why an army is where it is after a turn. `at` is where it fought, or where it meant to go."""

    faction: str
    army: str
    what: Literal[
        "marched", "withdrew", "stood", "repelled", "retreated", "choosing", "scattered", "re-formed"
    ]
    origin: str
    at: str
    location: str | None
    ways_out: tuple[str, ...] = ()


class ArmiesState(TumultState):
    """`orders` says only who has answered, with None for each. The orders themselves are the `plans`."""

    settings: ArmiesSettings
    armies: tuple[Army, ...] = ()
    # By faction and then army. Secret until their phase closes.
    plans: dict[str, dict[str, Plan]] = {}
    retreats: dict[str, dict[str, str]] = {}
    # Of the last turn.
    fates: tuple[ArmyOutcome, ...] = ()
    # Factions that have lost units by scattering, whose roster counts even if that emptied it.
    bereaved: tuple[str, ...] = ()
    # Factions that have fought with a roster, and so keep one for good.
    fought_with_roster: tuple[str, ...] = ()

    def armies_of(self, faction: str) -> dict[str, Army]:
        return {army.name: army for army in self.armies if army.faction == faction}

    def units(self, faction: str, *armies: str) -> list[Unit]:
        return [unit for unit in self.factions[faction].roster if unit.army in armies]

    def keeps_a_roster(self, faction: str) -> bool:
        has_kept_one = (
            faction in (*self.bereaved, *self.fought_with_roster) or len(self.armies_of(faction)) > 1
        )
        return super().keeps_a_roster(faction) or (has_kept_one and self.settings.has_rosters)

    def after_comeback(self, board: Board, comeback: Conquest) -> Self:
        """An army that stood on the land which is handed over moves to the nearest that its faction keeps."""
        state = super().after_comeback(board, comeback)
        steps = board.within(MOST_LOCATIONS, of=comeback.location)
        kept = [land for land, holder in state.control.items() if holder == comeback.taken_from]
        nearest = min(kept, key=lambda land: (steps[land], -board.supplies[land], land), default="")
        armies = [
            army.at_rest(nearest) if army.location == comeback.location else army for army in state.armies
        ]
        return state.with_armies(
            [*armies, Army(faction=comeback.faction, name=MAIN_ARMY, location=comeback.location)]
        )

    def with_units_in_main_army(self, faction: str, regiment: str) -> Self:
        holdings = self.factions[faction]
        roster = tuple(
            unit.but(army=MAIN_ARMY) if unit.army == regiment else unit for unit in holdings.roster
        )
        return self.with_holdings(faction, holdings.but(roster=roster))

    def with_plans(self, faction: str, plans: dict[str, Plan]) -> Self:
        """A faction has answered once it has any plan. Whether it had all would hint at what they are."""
        state = self.without_orders(faction)
        if not plans:
            return state
        return state.but(
            plans=dict(sorted((state.plans | {faction: dict(sorted(plans.items()))}).items())),
            orders=dict(sorted((state.orders | {faction: None}).items())),
        )

    def without_orders(self, faction: str) -> Self:
        return (
            super().without_orders(faction).but(plans={f: p for f, p in self.plans.items() if f != faction})
        )

    def with_armies(self, armies: list[Army]) -> Self:
        seats = list(self.factions)
        return self.but(
            armies=tuple(sorted(armies, key=lambda a: (seats.index(a.faction), a.name != MAIN_ARMY, a.name)))
        )


ArmiesGame = Game[Board, ArmiesState]
