"""What the rulebook leaves to the GM. The channel is told of each."""

from typing import Self

from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Refusal
from rules.empires import refusals
from rules.empires.events import beast
from rules.empires.journal import EVERYONE
from rules.empires.orders import mercenaries_and_pacts
from rules.empires.orders.sheet_edits import land_named
from rules.empires.state import ORDERS, Beast, EmpiresGame, Retainer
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
