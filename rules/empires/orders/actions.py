"""The actions that write a line on the order sheet, or strike one out."""

from math import ceil
from typing import Self

from rules.core import names
from rules.core.seals import SEALED_ORDERS
from rules.core.values import Refusal
from rules.empires import refusals
from rules.empires.orders import buildings, legality
from rules.empires.orders.legality import EDICTS, PACTS
from rules.empires.orders.sheet_edits import SheetEdit, army_named, land_named
from rules.empires.refusals import one_of
from rules.empires.rulebook_tables import WORKS
from rules.empires.state import EmpiresGame, EmpiresState, Entry
from rules.empires.territory import connections, neutrals

_SPELLINGS = {
    "civilisation": "civilization",
    "harbor": "harbour",
    "port": "harbour",
    "ceasefire": "cease-fire",
    "cease fire": "cease-fire",
    "watchtower": "watchtowers",
    "fertile fields": "farmland",
}


def _word(what: str, typed: str, offered: tuple[str, ...]) -> str | Refusal:
    return one_of(what, _SPELLINGS.get(names.fold(typed), typed), offered)


class SheetOrder(SheetEdit):
    @property
    def seals(self) -> str:
        return SEALED_ORDERS

    def entry(self) -> Entry:
        raise NotImplementedError

    def resolved_fields(self, game: EmpiresGame, name: str) -> dict[str, str | int | Refusal]:
        """Each field that is looked up or has a default."""
        return {}

    def normalised(self, game: EmpiresGame, name: str) -> Self | Refusal:
        found = self.resolved_fields(game, name)
        if refusal := next((value for value in found.values() if isinstance(value, Refusal)), None):
            return refusal
        normalised = self.but(**found)
        return legality.why_not(game, name, normalised.entry()) or normalised

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        new = self.entry()
        kept = (
            entry for entry in game.state.kingdoms[name].sheet if legality.key(entry) != legality.key(new)
        )
        return game.state.with_kingdom(name, sheet=(*kept, new))


class ArmyOrder(SheetOrder):
    """With no army named, it is for the first that has no order."""

    bears_on_limits = False
    hex: str
    army: str = ""

    def entry(self) -> Entry:
        return Entry.model_validate({"kind": self.kind, "target": self.hex, "what": self.army})

    def resolved_fields(self, game: EmpiresGame, name: str) -> dict[str, str | int | Refusal]:
        kingdom, hex = game.state.kingdoms[name], land_named(game, self.hex)
        orders = {entry.what: entry for entry in kingdom.entries("invade", "patrol")}
        # Sent twice, it is the same order, and not one for a second army.
        same = [army for army, entry in orders.items() if (entry.kind, entry.target) == (self.kind, hex)]
        free = [army for army in kingdom.armies if army not in orders]
        if self.army:
            return {"hex": hex, "army": army_named(self.army)}
        if not same and not free and len(kingdom.armies) > 1:
            given = tuple((army, orders[army].kind, orders[army].target) for army in kingdom.armies)
            return {"hex": hex, "army": refusals.WhichArmy(given)}
        return {"hex": hex, "army": [*same, *free, *kingdom.armies][0]}


class Invade(ArmyOrder):
    kind = "invade"

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        armies = game.state.kingdoms[faction].armies
        return [cls(hex=hex, army=army) for hex in legality.invadable(game, faction) for army in armies]


class Patrol(ArmyOrder):
    kind = "patrol"

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        hexes = [hex for friend in (faction, *game.state.allies(faction)) for hex in game.state.hexes(friend)]
        return [cls(hex=hex, army=army) for hex in hexes for army in game.state.kingdoms[faction].armies]


class Edict(SheetOrder):
    kind = "edict"
    hex: str
    edict: str

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        invaded = dict.fromkeys(entry.target for entry in game.state.kingdoms[faction].entries("invade"))
        return [
            cls(hex=hex, edict=edict) for hex in (*game.state.hexes(faction), *invaded) for edict in EDICTS
        ]

    def entry(self) -> Entry:
        return Entry(kind="edict", target=self.hex, what=self.edict)

    def resolved_fields(self, game: EmpiresGame, name: str) -> dict[str, str | int | Refusal]:
        return {"hex": land_named(game, self.hex), "edict": _word("edict", self.edict, tuple(EDICTS))}


class Build(SheetOrder):
    kind = "build"
    hex: str
    work: str

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        power = game.state.kingdoms[faction].power
        return [
            cls(hex=hex, work=row["name"])
            for hex in game.state.hexes(faction)
            for row in WORKS.rows
            if row.number("cost") <= power and buildings.suits(game.state.lands[hex], row)
        ]

    def entry(self) -> Entry:
        return Entry(kind="build", target=self.hex, what=self.work, power=WORKS[self.work].number("cost"))

    def resolved_fields(self, game: EmpiresGame, name: str) -> dict[str, str | int | Refusal]:
        return {"hex": land_named(game, self.hex), "work": _word("work", self.work, tuple(WORKS.by_name))}


class Conscript(SheetOrder):
    kind = "conscript"
    power: int = 1

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [cls(power=power + 1) for power in range(ceil(game.state.turn / 3))]

    def entry(self) -> Entry:
        return Entry(kind="conscript", power=self.power)


class Incite(SheetOrder):
    """With no number of dice, it rolls the fewest, which are the least likely to miscast."""

    kind = "incite"
    hex: str
    power: int = 1
    dice: int = 0

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [cls(hex=hex) for hex, land in game.state.lands.items() if land.owner not in ("", faction)]

    def entry(self) -> Entry:
        return Entry(kind="incite", target=self.hex, power=self.power, amount=self.dice)

    def resolved_fields(self, game: EmpiresGame, name: str) -> dict[str, str | int | Refusal]:
        return {"hex": land_named(game, self.hex), "dice": self.dice or self.power + 1}


class Pacify(SheetOrder):
    kind = "pacify"
    hex: str
    power: int = 1

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [
            cls(hex=hex, power=power + 1)
            for hex in connections.reach(game, faction)
            for power in range(ceil(neutrals.strength(game.state, hex) / 1000))
        ]

    def entry(self) -> Entry:
        return Entry(kind="pacify", target=self.hex, power=self.power)

    def resolved_fields(self, game: EmpiresGame, name: str) -> dict[str, str | int | Refusal]:
        return {"hex": land_named(game, self.hex)}


class Bid(SheetOrder):
    """A `support` or `power` of 0 stands for the least that the mercenaries accept."""

    kind = "bid"
    mercenaries: str
    support: int = 0
    power: int = 0

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [cls(mercenaries=offer.name) for offer in game.state.offers]

    def entry(self) -> Entry:
        return Entry(kind="bid", target=self.mercenaries, power=self.power, amount=self.support)

    def resolved_fields(self, game: EmpiresGame, name: str) -> dict[str, str | int | Refusal]:
        offers = {offer.name: offer for offer in game.state.offers}
        found = one_of("company for hire", self.mercenaries, offers)
        if isinstance(found, Refusal):
            return {"mercenaries": found}
        offer = offers[found]
        power = 0
        if offer.power:
            power = self.power or offer.power
        return {"mercenaries": found, "support": self.support or offer.support, "power": power}


class Gift(SheetOrder):
    kind = "gift"
    kingdom: str
    power: int = 1

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [cls(kingdom=name) for name in game.state.playing]

    def entry(self) -> Entry:
        return Entry(kind="gift", target=self.kingdom, power=self.power)

    def resolved_fields(self, game: EmpiresGame, name: str) -> dict[str, str | int | Refusal]:
        return {"kingdom": names.find("kingdom", self.kingdom, game.state.playing)}


class Declare(SheetOrder):
    kind = "pact"
    kingdom: str
    pact: str

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [cls(kingdom=name, pact=pact) for name in game.state.playing for pact in PACTS]

    def entry(self) -> Entry:
        return Entry(kind="pact", target=self.kingdom, what=self.pact)

    def resolved_fields(self, game: EmpiresGame, name: str) -> dict[str, str | int | Refusal]:
        return {
            "kingdom": names.find("kingdom", self.kingdom, game.state.playing),
            "pact": _word("pact", self.pact, PACTS),
        }


class Cancel(SheetEdit):
    kind = "cancel"
    line: str

    @property
    def seals(self) -> str:
        return SEALED_ORDERS

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [cls(line=legality.key(entry)) for entry in game.state.kingdoms[faction].sheet]

    def normalised(self, game: EmpiresGame, name: str) -> Self | Refusal:
        line = one_of(
            "line of your sheet", self.line, [choice.line for choice in self.candidates(game, name)]
        )
        return line if isinstance(line, Refusal) else self.but(line=line)

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        kept = (entry for entry in game.state.kingdoms[name].sheet if legality.key(entry) != self.line)
        return game.state.with_kingdom(name, sheet=tuple(kept))
