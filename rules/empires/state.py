"""What a Mighty Empires campaign remembers."""

from typing import Any, Literal, Self

from rules.core.ruleset import Game, State
from rules.core.values import Prose, Value
from rules.empires.battles.state import Battle, Clash, Force, Scouted, Stance
from rules.empires.journal import Line
from rules.empires.settings import EmpiresSettings
from rules.maps.hex_map import HexBoard

ORDERS = "orders"
INTERIM = "interim"
COUNCIL = "council"

ARMIES = FIRST, SECOND, THIRD = "First", "Second", "Third"
EMPTY = "empty"

STATS = ("M", "WS", "BS", "S", "T", "W", "I", "A", "Ld")
HERO_PROFILE = (4, 5, 5, 4, 4, 2, 5, 3, 8)
LORD_PROFILE = (4, 6, 5, 4, 4, 3, 6, 4, 9)


class Defenders(Value):
    race: str
    points: int
    # For a well defended feature.
    bonus: int = 0


class Land(Value):
    """A hex. Until it is `explored`, all of this is secret."""

    owner: str = ""
    explored: bool = False
    # Empty text until it is placed or rolled for.
    feature: str = ""
    tunnel: str = ""
    landmark: str = ""
    # An Arcane Node's.
    lore: str = ""
    # 2 is a mighty one. `garrison` is what its holder says of the troops.
    fortress: int = 0
    garrison: str = ""
    watchtower: int = 0
    defenders: Defenders | None = None
    # Whether followers who came with an unlikely ally defend it.
    sworn: bool = False
    # The neutral kingdom that it began in.
    kingdom: str = ""
    # The last turn in which it gives no support, and those in which a battle was fought here.
    barren_until: int = 0
    battle_turns: tuple[int, ...] = ()
    wizard_died: bool = False
    # By the hex's present holder. The next one gets a wizard again.
    wizard_dismissed: bool = False


class NeutralKingdom(Value):
    """Its provinces are those of its hexes that have the same owner as its capital, or like it have none."""

    race: str
    capital: str
    # What pacifying has done to its army.
    change: int = 0
    known_to: tuple[str, ...] = ()
    is_public: bool = False
    battle_turn: int = -1


class Character(Value):
    name: str
    army: str = FIRST
    lord: bool = False
    marshal: bool = False
    wizard: bool = False
    # The hex of a wizard who comes with a tower.
    tower: str = ""
    profile: tuple[int, ...] = HERO_PROFILE
    # Skills that their army book gives them already.
    knows: tuple[str, ...] = ()
    experience: int = 0
    # The turn and name in which they first gained experience. Unlike the name, it never changes.
    debut: str = ""
    # Each a stat, a skill, or a choice that is still to be made.
    advances: tuple[str, ...] = ()
    # Each with the enemy who dealt it.
    injuries: tuple[tuple[str, str], ...] = ()


class Unit(Value):
    name: str
    points: int
    category: str
    # Two of it fill one slot.
    paired: bool = False


class Army(Value):
    # Its Basic Army Size, or None for a share of the support that is left.
    points: int | None = None
    units: tuple[Unit, ...] = ()
    scouts: bool = False
    # Its Basic Army Size when Orders last closed.
    fielded: int | None = None


class Retainer(Value):
    """Anything beyond the Basic Army Size: mercenaries, dramatis personae and magic items."""

    name: str
    points: int
    text: Prose = ""
    army: str = FIRST
    # Its upkeep, or on offer its least bid. One that costs power is special, and joins no army.
    support: int = 0
    power: int = 0
    bonus: str = ""
    since: int = 0
    until: int | None = None
    # The hex that it comes with or, among neutrals, that it defends.
    hex: str = ""


class Boon(Value):
    """Support from looting or conscription."""

    why: Prose
    support: int
    since: int
    until: int


EntryKind = Literal[
    "invade", "patrol", "edict", "build", "conscript", "incite", "pacify", "bid", "gift", "pact"
]


class Entry(Value):
    """A line of an order sheet. `what` is an army, an edict, a work or a pact."""

    kind: EntryKind
    target: str = ""
    what: str = ""
    power: int = 0
    # The support of a bid, or the dice of an incitement.
    amount: int = 0


class Kingdom(Value):
    # Empty from its loss until the Council has met.
    capital: str
    race: str = ""
    power: int = 0
    production: int = 0
    armies: dict[str, Army] = {FIRST: Army(), SECOND: Army()}
    retainers: tuple[Retainer, ...] = ()
    boons: tuple[Boon, ...] = ()
    # Lasting penalties that only the players can apply.
    notes: tuple[Prose, ...] = ()
    sheet: tuple[Entry, ...] = ()
    submitted: bool = False
    incited_turn: int = -1
    # The power that it has paid to rebels. Until the end the others count it as unspent, or they would know.
    secretly_spent: int = 0
    # Where its capital was, and who took it.
    lost: tuple[str, str] | None = None
    eliminated: bool = False

    def entries(self, *kinds: EntryKind) -> list[Entry]:
        return [entry for entry in self.sheet if entry.kind in kinds]

    def has_bonus(self, bonus: str, turn: int) -> bool:
        return any(retainer.bonus == bonus and retainer.since <= turn for retainer in self.retainers)


class Pact(Value):
    """In a vassalage, the vassal comes first."""

    kingdoms: tuple[str, str]
    kind: Literal["cease-fire", "alliance", "vassalage"]
    since: int
    broken: bool = False


class Beast(Value):
    name: str
    points: int
    # Empty for one that the GM has described before it wakes.
    hex: str = ""


class March(Value):
    kingdom: str
    origin: str
    target: str


class Turn(Value):
    """The course of one turn. All but the journal's private lines is public."""

    number: int
    journal: tuple[Line, ...] = ()
    marches: tuple[March, ...] = ()
    battles: tuple[Battle, ...] = ()
    conquests: tuple[str, ...] = ()
    looted: tuple[str, ...] = ()


class EmpiresState(State):
    settings: EmpiresSettings
    lands: dict[str, Land]
    kingdoms: dict[str, Kingdom]
    neutrals: dict[str, NeutralKingdom] = {}
    # By kingdom, and for a neutral one by `neutral_holder(name)`.
    characters: dict[str, tuple[Character, ...]] = {}
    pacts: tuple[Pact, ...] = ()
    beasts: tuple[Beast, ...] = ()
    offers: tuple[Retainer, ...] = ()
    # Dramatis personae who stand with neutrals.
    champions: tuple[Retainer, ...] = ()
    this_turn: Turn = Turn(number=1)
    last_turn: Turn | None = None
    victory: Literal["power", "survival"] | None = None

    # The rest lasts from the close of Orders to the end of the turn.
    forces: dict[str, Force] = {}
    clashes: tuple[Clash, ...] = ()
    scouted: tuple[Scouted, ...] = ()
    stances: tuple[Stance, ...] = ()
    # Those of the round that is open.
    battles: tuple[Battle, ...] = ()
    # By kingdom, and then by battle or by question.
    strategies: dict[str, dict[str, str]] = {}
    answers: dict[str, dict[str, str]] = {}
    pacified: dict[str, str] = {}
    bountiful: tuple[str, ...] = ()

    @property
    def playing(self) -> tuple[str, ...]:
        return tuple(name for name, kingdom in self.kingdoms.items() if not kingdom.eliminated)

    def hexes(self, kingdom: str) -> list[str]:
        return [name for name, land in self.lands.items() if land.owner == kingdom]

    def pact(self, one: str, other: str) -> Pact | None:
        return next((pact for pact in self.pacts if {one, other} == set(pact.kingdoms)), None)

    def allies(self, kingdom: str) -> list[str]:
        pacts = (pact for pact in self.pacts if kingdom in pact.kingdoms and pact.kind != "cease-fire")
        return [name for pact in pacts for name in pact.kingdoms if name != kingdom]

    def stance(self, kingdom: str, hex: str) -> Stance | None:
        return next((s for s in self.stances if (s.kingdom, s.hex) == (kingdom, hex)), None)

    def with_kingdom(self, name: str, **changes: Any) -> Self:
        return self.but(kingdoms=self.kingdoms | {name: self.kingdoms[name].but(**changes)})

    def with_land(self, hex: str, **changes: Any) -> Self:
        return self.but(lands=self.lands | {hex: self.lands[hex].but(**changes)})

    def with_characters(self, holder: str, characters: tuple[Character, ...]) -> Self:
        return self.but(characters=self.characters | {holder: characters})


def neutral_holder(neutral_kingdom: str) -> str:
    """The key of a neutral kingdom's characters. No faction's name has a `|`, so the two cannot collide."""
    return f"|{neutral_kingdom}"


EmpiresGame = Game[HexBoard, EmpiresState]
