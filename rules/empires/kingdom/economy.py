"""Support, entitlements, army sizes and the power that a turn should bring (Sections B.2, B.3 and B.5.1)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from rules.core.names import fold
from rules.empires.kingdom import listed_characters
from rules.empires.rulebook_tables import FEATURES
from rules.empires.state import EMPTY, EmpiresGame, EmpiresState, Kingdom
from rules.empires.territory import connections
from rules.maps.hex_map import Terrain

HEX_SUPPORT = 250
SMALLEST, LARGEST, LARGEST_TOTAL = 500, 2500, 3000
# The size at which an army may have a Lord, and allows a third army.
LORD_ARMY_SIZE = 2000
TOWER_WIZARD = 150
# For each pip of a conscription's D2.
CONSCRIPT_SUPPORT = 250
PRODUCTION_PER_POWER = 3
LEGENDARY_ADVANCES = 5
SLOTS = ("lord", "hero", "special", "rare")

_CONQUEST, _NEUTRAL_CONQUEST = 5, 3
_MERCENARY_PRODUCTION = 4
# In this order, since the bolt thrower is also called an Eagle Claw.
_ELVEN_PAIRS = ("bolt thrower", "eagle")

Breakdown = list[tuple[str, int]]


def rounded(points: int) -> int:
    """A Total Army Size: to the nearest 50, halves up."""
    return (min(points, LARGEST_TOTAL) + 25) // 50 * 50


def hex_support(state: EmpiresState, hex: str) -> int:
    land = state.lands[hex]
    barren = land.barren_until >= state.turn
    return 0 if barren else HEX_SUPPORT + FEATURES[land.feature or EMPTY].number("support")


def edicts(kingdom: Kingdom) -> dict[str, str]:
    return {entry.target: entry.what for entry in kingdom.entries("edict")}


def support(state: EmpiresState, name: str) -> Breakdown:
    kingdom, own = state.kingdoms[name], connections.heartland(state, name)
    idle = [
        hex
        for hex, edict in edicts(kingdom).items()
        if hex in own and (edict, state.lands[hex].feature) != ("industry", "fertile fields")
    ]
    return [
        ("hexes", sum(hex_support(state, hex) for hex in own)),
        *((boon.why, boon.support) for boon in kingdom.boons if boon.since <= state.turn <= boon.until),
        ("edicts", -sum(hex_support(state, hex) for hex in idle)),
        ("mercenaries", -sum(r.support for r in kingdom.retainers if r.since <= state.turn)),
    ]


def total(sums: Breakdown) -> int:
    return sum(amount for _, amount in sums)


def total_support(state: EmpiresState, name: str) -> int:
    return total(support(state, name))


def most_support(state: EmpiresState, name: str) -> int:
    """With no edict, and no mercenary to pay."""
    return total([part for part in support(state, name) if part[1] > 0])


def sizes(state: EmpiresState, name: str, wanted: Mapping[str, int | None]) -> dict[str, int]:
    """Armies with no set size share what the others leave, as far as their extras leave room under 3000.

    Set sizes shrink in proportion if they must.
    """
    found = {army: points or SMALLEST for army, points in wanted.items()}
    available = total_support(state, name)
    spare = available - sum(found.values())
    if spare < 0:
        return _shrunk(found, available)
    most = {
        army: min(LARGEST, LARGEST_TOTAL - total(extras(state, name, army)))
        for army, points in wanted.items()
        if not points
    }
    great = [army for army in most if most[army] >= LORD_ARMY_SIZE]
    if (
        len(found) == 3
        and max(found.values()) < LORD_ARMY_SIZE
        and great
        and spare >= LORD_ARMY_SIZE - SMALLEST
    ):
        found[great[0]], spare = LORD_ARMY_SIZE, spare - (LORD_ARMY_SIZE - SMALLEST)
    while spare and (growing := [army for army in most if found[army] < most[army]]):
        smallest = min(growing, key=found.__getitem__)
        step = min(25, spare, most[smallest] - found[smallest])
        found[smallest], spare = found[smallest] + step, spare - step
    return found


def _shrunk(wanted: Mapping[str, int], available: int) -> dict[str, int]:
    found = {army: points * available // sum(wanted.values()) for army, points in wanted.items()}
    if not (least := [army for army, points in found.items() if points < SMALLEST]):
        return found
    rest = _shrunk(
        {army: p for army, p in wanted.items() if army not in least}, available - SMALLEST * len(least)
    )
    return {army: rest.get(army, SMALLEST) for army in wanted}


def extras(state: EmpiresState, name: str, army: str) -> Breakdown:
    retainers = state.kingdoms[name].retainers
    return [
        *((r.name, r.points) for r in retainers if r.army == army and not r.power and r.since <= state.turn),
        *((c.name, TOWER_WIZARD) for c in state.characters[name] if c.tower and c.army == army),
    ]


def is_elven(kingdom: Kingdom) -> bool:
    return "high el" in fold(kingdom.race).replace("-", " ")


def entitlements(state: EmpiresState, name: str) -> Counter[str]:
    """By slot. A town's, which may be a hero, a special or a rare, is under `any`."""
    found: Counter[str] = Counter()
    for hex in connections.heartland(state, name):
        row = FEATURES[state.lands[hex].feature]
        found.update({slot: row.number(slot) for slot in (*SLOTS, "any") if row[slot]})
    found["lord"] += len(tributaries(state, name))
    if is_elven(state.kingdoms[name]):
        points = max(0, total_support(state, name))
        # The rulebook puts turn 6 in both bands, so it takes the better.
        early = points // 2000 if state.turn <= 6 else 0
        late = points // 2500 * 2 if state.turn >= 6 else 0
        found["special"] += max(early, late)
    return found


def slots_used(state: EmpiresState, name: str) -> Counter[str]:
    kingdom = state.kingdoms[name]
    used = Counter(
        "lord" if character.lord else "hero" for character in state.characters[name] if not character.tower
    )
    halves: Counter[tuple[str, str, str]] = Counter()
    for army_name, army in kingdom.armies.items():
        for unit in army.units:
            slot, called = fold(unit.category), fold(unit.name)
            kind = next((word for word in _ELVEN_PAIRS if word in called), "") if is_elven(kingdom) else ""
            if slot in ("special", "rare") and (kind or unit.paired):
                halves[(slot, kind, "") if kind else (slot, called, army_name)] += 1
            elif slot in ("special", "rare"):
                used[slot] += 1
    for (slot, *_), count in halves.items():
        used[slot] += (count + 1) // 2
    return used


def shortfall(has: Counter[str], used: Counter[str]) -> int:
    """What is lacking once Lords stand in for heroes, rares for specials, and towns for either."""
    lords, rares = has["lord"] - used["lord"], has["rare"] - used["rare"]
    heroes = has["hero"] + max(0, lords) - used["hero"]
    specials = has["special"] + max(0, rares) - used["special"]
    lacking = sum(-left for left in (heroes, specials, rares) if left < 0)
    return max(0, -lords) + max(0, lacking - has["any"])


def liege_lords(state: EmpiresState, name: str) -> list[str]:
    """Those to whom it owes a point of power each turn."""
    return [pact.kingdoms[1] for pact in state.pacts if (pact.kind, pact.kingdoms[0]) == ("vassalage", name)]


def tributaries(state: EmpiresState, name: str) -> list[str]:
    return [
        neutral for neutral, kingdom in state.neutrals.items() if state.lands[kingdom.capital].owner == name
    ]


def production(game: EmpiresGame, name: str) -> Breakdown:
    """From the hexes under Industry that it holds now."""
    state, kingdom = game.state, game.state.kingdoms[name]
    made = []
    for hex, edict in edicts(kingdom).items():
        if edict == "industry" and state.lands[hex].owner == name:
            column = "mountain production" if game.board[hex].terrain is Terrain.MOUNTAINS else "production"
            made.append((hex, FEATURES[state.lands[hex].feature].number(column)))
    if kingdom.has_bonus("production", state.turn):
        made.append(("special mercenaries", _MERCENARY_PRODUCTION))
    return made


def lacks_required_lists(state: EmpiresState, name: str) -> bool:
    return state.settings.lists == "required" and not listed_characters.has_lists(state, name)


def income(game: EmpiresGame, name: str, basic: Sequence[int]) -> Breakdown:
    """The power that the turn brings if it ends as things stand, apart from conquests."""
    state, kingdom = game.state, game.state.kingdoms[name]
    civilized = [
        hex
        for hex, edict in edicts(kingdom).items()
        if edict == "civilization" and state.lands[hex].owner == name
    ]
    has_legend = any(len(character.advances) >= LEGENDARY_ADVANCES for character in state.characters[name])
    has_sent_all = kingdom.submitted and not lacks_required_lists(state, name)
    sources = [
        ("your capital", 1 if kingdom.capital and has_sent_all else 0),
        ("tribute", len(tributaries(state, name))),
        ("strength of arms", basic.count(LARGEST)),
        ("civilization", 2 * len(civilized)),
        ("industry", (kingdom.production + total(production(game, name))) // PRODUCTION_PER_POWER),
        ("a living legend", 1 if has_legend else 0),
    ]
    return [source for source in sources if source[1]]


def capital_prize(state: EmpiresState, capital: str) -> int:
    """The power for conquering it."""
    is_a_players = any(kingdom.capital == capital for kingdom in state.kingdoms.values())
    return _CONQUEST if is_a_players else _NEUTRAL_CONQUEST


def _effective_power_of(feature: str) -> float:
    if FEATURES[feature]["mega"]:
        return 2
    return 1 if feature == EMPTY else 1.5


def effective_power(state: EmpiresState, name: str, looted: Sequence[str]) -> float:
    features = [state.lands[hex].feature for hex in state.hexes(name) if hex not in looted]
    return float(state.kingdoms[name].power + sum(map(_effective_power_of, features)))


@dataclass(frozen=True)
class SheetTotals:
    """A kingdom's support, army sizes, entitlements and power, with its order sheet as it stands."""

    support: Breakdown
    sizes: Mapping[str, int]
    # By how much the armies' set sizes exceed the support.
    excess_points: int
    entitlements: Counter[str]
    used: Counter[str]
    power_left: int
    income: Breakdown

    @property
    def shortfall(self) -> int:
        return shortfall(self.entitlements, self.used)


def sheet_totals(game: EmpiresGame, name: str) -> SheetTotals:
    state, kingdom = game.state, game.state.kingdoms[name]
    parts, wanted = support(state, name), {army: kept.points for army, kept in kingdom.armies.items()}
    basic = sizes(state, name, wanted)
    return SheetTotals(
        support=parts,
        sizes=basic,
        excess_points=max(0, sum(points or SMALLEST for points in wanted.values()) - total(parts)),
        entitlements=entitlements(state, name),
        used=slots_used(state, name),
        power_left=kingdom.power - spending(kingdom),
        income=income(game, name, list(basic.values())),
    )


def spending(kingdom: Kingdom) -> int:
    return sum(entry.power for entry in kingdom.entries("build", "conscript", "incite", "pacify"))
