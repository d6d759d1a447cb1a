"""Tumult's settings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field

from rules.core import names
from rules.core.points_scale import Scale, percent, scale_setting
from rules.core.settings import Length, Setting, Settings, phase_length, setting
from rules.core.spreadsheet import Row
from rules.core.values import Refusal
from rules.maps.route_map import Board, LocationType
from rules.tumult import missions as mission_table
from rules.tumult import traits as trait_table
from rules.tumult.missions import Mission
from rules.tumult.supply import FLOOR, Sizing
from rules.tumult.traits import Trait

CAPITALS = "capitals"
MISSIONS = "missions"


class Victory(StrEnum):
    DOMINATION = "domination"
    WARLORD_KING = "warlord-king"
    RENOWN = "renown"
    TERRITORY = "territory"
    # Always in force, so no GM chooses it.
    LAST_STANDING = "last-standing"


TIMED = (Victory.RENOWN, Victory.TERRITORY)


@dataclass(frozen=True)
class NoCapitals(Refusal):
    pass


@dataclass(frozen=True)
class GoldAlreadyDealt(Refusal):
    pass


def _normalise_victory(text: str) -> str:
    words = re.split(r"[\s,+;&]+", re.sub(r"warlord[ _]king", "warlord-king", text.lower()))
    chosen = {Victory(word) for word in words if word not in ("", "and", "or")}
    if not chosen or Victory.LAST_STANDING in chosen or chosen >= set(TIMED):
        raise ValueError(text)
    return ", ".join(victory for victory in Victory if victory in chosen)


def _normalise_percent(text: str) -> str:
    """`10%`, `10`, `0.1` and `1/10` are all a tenth."""
    match = re.fullmatch(r"(\d{1,3}) ?%?|(0?[.,]\d{1,4}|\d{1,3}/[1-9]\d{0,2})", text)
    if not match:
        raise ValueError(text)
    share = Fraction(match[1]) if match[1] else Fraction(match[2].replace(",", ".")) * 100
    if share.denominator != 1 or share > 100:
        raise ValueError(text)
    return f"{share}%"


def _one_word(text: str) -> str:
    return "-".join(text.lower().replace("_", " ").split())


Switch = Annotated[Literal["on", "off"], BeforeValidator(_one_word)]


def whole_number(default: int, about: str, least: int, most: int, *examples: str) -> int:
    takes = f"a whole number from {least} to {most}"
    field: int = setting(default, about, takes, *examples, ge=least, le=most)
    return field


@lru_cache(maxsize=64)
def _sizing(scale: str, growth: int, step: int, floor: int) -> Sizing:
    """Cached, because every target that is weighed or listed asks for it."""
    return Sizing(scale=percent(scale), growth=growth, step=step, floor=floor)


class TumultSettings(Settings):
    victory: Annotated[str, AfterValidator(_normalise_victory)] = setting(
        "renown",
        "How the campaign is won",
        "renown or territory (most after the last turn), domination, warlord-king, or a mix with one timed",
        *("renown", "territory", "domination", "warlord-king", "domination, renown", "warlord-king, renown"),
    )
    turns: int = whole_number(8, "The last turn of a timed victory", 1, 1000, "6", "8", "12")
    domination: str = setting(
        CAPITALS,
        "What to hold for a domination victory",
        "locations with commas between them, or capitals for more than half of the map's capitals",
        CAPITALS,
        max_length=600,
    )
    downtime: Length = phase_length("1 day", "Downtime")
    orders: Length = phase_length("2 days", "Orders")
    standoff: Length = phase_length("1 day", "a Standoff")
    battles: Length = phase_length("10 days", "the Battles phase")
    unplayed: Annotated[Literal["dice", "defender", "wait"], BeforeValidator(str.lower)] = setting(
        "dice",
        "What settles a battle that nobody reports",
        "dice, defender (it is a draw) or wait (the phase stays open)",
        *("dice", "defender", "wait"),
    )
    starting_gold: int = whole_number(1500, "Each faction's gold at the start", 0, 1_000_000, "1500", "2000")
    revenue: Annotated[str, AfterValidator(_normalise_percent)] = setting(
        "10%",
        "The share of its supply that a location pays in gold each turn",
        "a whole percentage from 0% to 100%",
        *("5%", "10%", "20%"),
    )
    renown_battle: int = whole_number(1, "Renown for taking part in a battle", 0, 100, "1", "2")
    renown_win: int = whole_number(2, "Further renown for winning it", 0, 100, "2", "3")
    trait_cost: int = whole_number(3, "The renown that a hero's trait costs", 0, 100, "3", "5")
    pairing: Annotated[Literal["map", "one-game"], BeforeValidator(_one_word)] = setting(
        "map",
        "Who plays whom",
        "map (every battle is played) or one-game (everyone gets one game a turn)",
        *("map", "one-game"),
    )
    pair_computers: Switch = setting(
        "off", "Whether one-game pairs the computer's factions like people", "on or off", "on", "off"
    )
    points_scale: Scale = scale_setting()
    points_growth: int = whole_number(
        0, "Points added to each army for each turn after the first", 0, 5000, "0", "100", "250"
    )
    points_step: int = whole_number(
        1, "Armies are rounded down to a multiple of this", 1, 1000, "1", "25", "50"
    )
    points_floor: int = whole_number(
        FLOOR, "The fewest points that an army is allowed", 1, 20_000, "50", "500", "1000"
    )
    comeback: Switch = setting(
        "off", "Whether a faction that loses its last land returns", "on or off", "on", "off"
    )
    rosters: Annotated[Literal["optional", "required", "off"], BeforeValidator(_one_word)] = setting(
        "optional",
        "Whether players keep their armies' books here",
        "optional, required (a side fields only what it has bought) or off",
        *("optional", "required", "off"),
    )
    traits: tuple[Trait, ...] = Field(default_factory=trait_table.built_in)
    missions: tuple[Mission, ...] = ()

    tables = {"traits": trait_table.COLUMNS, MISSIONS: mission_table.COLUMNS}
    usual_points = 600

    def table(self, name: str) -> Sequence[Sequence[str]]:
        return mission_table.table(self.missions) if name == MISSIONS else trait_table.table(self.traits)

    def with_table(self, name: str, rows: Sequence[Row]) -> Self | Refusal:
        if name == MISSIONS:
            missions = mission_table.read(rows)
            return missions if isinstance(missions, Refusal) else self.but(missions=missions)
        traits = trait_table.read(rows)
        return traits if isinstance(traits, Refusal) else self.but(traits=traits)

    def in_use(self) -> list[Setting]:
        unused = () if self.has_rosters else ("starting-gold", "revenue")
        return [listed for listed in super().in_use() if listed.name not in unused]

    def with_club_tables(self) -> Self:
        return self.but(missions=self.missions or mission_table.built_in())

    @property
    def one_game(self) -> bool:
        return self.pairing == "one-game"

    @property
    def has_rosters(self) -> bool:
        return self.rosters != "off"

    @property
    def victories(self) -> tuple[Victory, ...]:
        return tuple(Victory(word) for word in self.victory.split(", "))

    @property
    def timed(self) -> Victory | None:
        """The measure that decides after the last turn, if there is a last turn."""
        return next((victory for victory in self.victories if victory in TIMED), None)

    @property
    def last_turn(self) -> int | None:
        return self.turns if self.timed else None

    @property
    def revenue_percent(self) -> int:
        return percent(self.revenue)

    def sizing(self, turn: int) -> Sizing:
        return _sizing(
            self.points_scale, self.points_growth * (turn - 1), self.points_step, self.points_floor
        )

    def to_dominate(self, board: Board) -> tuple[tuple[str, ...], int]:
        """The locations that count for domination, and how many of them win it."""
        if self.domination == CAPITALS:
            capitals = tuple(place.name for place in board.locations if place.type is LocationType.CAPITAL)
            return capitals, len(capitals) // 2 + 1
        chosen = tuple(self.domination.split(", "))
        return chosen, len(chosen)

    def checked_against(self, board: Board) -> "TumultSettings | Refusal":
        """These settings with their locations spelt as `board` spells them, if they can be won on it."""
        chosen = []
        if names.fold(self.domination) != CAPITALS:
            for typed in re.split(r"[,;|]", self.domination.strip(",;| ")):
                found = names.find("location", typed.strip(), board.by_name)
                if isinstance(found, Refusal):
                    return found
                chosen.append(found)
        fitted = self.but(domination=", ".join(dict.fromkeys(chosen)) or CAPITALS)
        if Victory.DOMINATION in self.victories and not fitted.to_dominate(board)[0]:
            return NoCapitals()
        return fitted
