"""What the rulebook leaves to the GM, and the GM's corrections to the map. The channel is told of each."""

from typing import Self

from rules.core import names
from rules.core.amounts import BadAmount, changed, is_amount
from rules.core.ruleset import NEUTRAL, Action, Step, WrongPhase
from rules.core.values import Refusal
from rules.empires import refusals
from rules.empires.events import beast
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import upkeep
from rules.empires.orders import mercenaries_and_pacts
from rules.empires.orders.sheet_edits import land_named
from rules.empires.state import ORDERS, Beast, EmpiresGame, Retainer
from rules.empires.territory import control, neutrals
from rules.empires.turn_context import TurnContext

_MOST_OFFERS = 10


class GmAction(Action):
    by_gm = True

    def check(self, game: EmpiresGame, faction: str) -> Self | Refusal:
        return self._check(game) if game.state.phase == ORDERS else WrongPhase(game.state.phase, (ORDERS,))

    def _check(self, game: EmpiresGame) -> Self | Refusal:
        return self

    def apply(self, game: EmpiresGame, faction: str) -> Step:
        context = TurnContext(game)
        self._do(context)
        return context.finish()

    def _do(self, context: TurnContext) -> None:
        raise NotImplementedError


class Rumour(GmAction):
    kind = "rumour"
    text: str

    def _do(self, context: TurnContext) -> None:
        context.note("Rumour", self.text, to=EVERYONE)


class Offer(GmAction):
    """With `power` they are special, and their `text` is for the players to apply."""

    kind = "offer"
    name: str
    points: int
    power: int = 0
    text: str = ""

    def _check(self, game: EmpiresGame) -> Self | Refusal:
        if any(names.fold(offer.name) == names.fold(self.name) for offer in game.state.offers):
            return refusals.NameTaken(self.name)
        if len(game.state.offers) >= _MOST_OFFERS:
            return refusals.TooMany(_MOST_OFFERS, "offers")
        return self

    def _do(self, context: TurnContext) -> None:
        mercenaries_and_pacts.offer(
            context,
            Retainer(
                name=self.name, points=self.points, support=self.points, power=self.power, text=self.text
            ),
        )
        context.update(ready=())


class Persona(GmAction):
    """`side` is a kingdom, or a hex whose neutrals they stand with."""

    kind = "persona"
    name: str
    points: int
    side: str
    turns: int = 1
    text: str = ""

    def favours(self, game: EmpiresGame, faction: str) -> bool:
        return faction == self.side

    def _check(self, game: EmpiresGame) -> Self | Refusal:
        side, hex = names.find("kingdom or hex", self.side, game.state.playing), land_named(game, self.side)
        found = hex if isinstance(side, Refusal) and isinstance(hex, str) else side
        return found if isinstance(found, Refusal) else self.but(side=found)

    def _do(self, context: TurnContext) -> None:
        persona = Retainer(
            name=self.name, points=self.points, text=self.text, until=context.turn + self.turns - 1
        )
        mercenaries_and_pacts.place_persona(context, persona, self.side)


class DescribeBeast(GmAction):
    """The one that woke last or, if none is abroad, the next to wake."""

    kind = "beast"
    name: str
    points: int

    def _check(self, game: EmpiresGame) -> Self | Refusal:
        return self if beast.SMALLEST <= self.points <= beast.LARGEST else refusals.BadBeastSize()

    def _do(self, context: TurnContext) -> None:
        *others, last = context.state.beasts or (Beast(name="", points=0),)
        context.update(beasts=(*others, last.but(name=self.name, points=self.points)))
        which = f"The Beast at {last.hex}" if last.hex else "The next Beast to wake"
        context.note("The Beast", f"{which} is {self.name}, {self.points} points.", to=EVERYONE)


class Adjust(GmAction):
    """`power` is a new total, or a change such as `+1`. Orders that become illegal lapse as Orders closes."""

    kind = "adjust"
    faction: str
    reason: str
    location: str | None = None
    power: str | None = None

    def favours(self, game: EmpiresGame, faction: str) -> bool:
        return faction == self.faction and (bool(self.location) or not str(self.power).startswith("-"))

    def _check(self, game: EmpiresGame) -> Self | Refusal:
        factions = game.state.playing if self.power else (*game.state.playing, NEUTRAL)
        name = names.find("kingdom", self.faction, factions)
        hex = land_named(game, self.location) if self.location else None
        if isinstance(name, Refusal):
            return name
        if isinstance(hex, Refusal):
            return hex
        if self.power and not is_amount(self.power):
            return BadAmount(self.power)
        # Refusing an unexplored capital would tell the GM where a neutral kingdom lies.
        is_capital = hex and any(kingdom.capital == hex for kingdom in game.state.kingdoms.values())
        if is_capital or not (hex or self.power):
            return refusals.NothingToAdjust()
        return self.but(faction=name, location=hex)

    def _do(self, context: TurnContext) -> None:
        owner = "" if self.faction == NEUTRAL else self.faction
        if self.location:
            neutrals.explore(context, self.location, is_defended=not owner)
            control.hand_over(context, self.location, owner)
            context.note(
                "The GM's hand",
                f"{self.location} now belongs to {owner or 'nobody'}: {self.reason}",
                to=EVERYONE,
            )
        if self.power:
            power = changed(context.state.kingdoms[owner].power, self.power)
            context.update_kingdom(owner, power=power)
            context.note("The GM's hand", f"{owner} now have {power} power: {self.reason}", to=EVERYONE)
        for name in context.state.playing:
            upkeep.fit_to_territory(context, name)
        upkeep.appoint_neutral_leaders(context)
