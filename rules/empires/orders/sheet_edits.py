"""What every change to an order sheet shares: it may not take the sheet further over any limit."""

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from rules.core.names import fold
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.seals import SEALED_ORDERS
from rules.core.values import Refusal
from rules.empires import refusals
from rules.empires.kingdom import economy, listed_characters
from rules.empires.kingdom.economy import LARGEST_TOTAL, LORD_ARMY_SIZE, SMALLEST, SheetTotals
from rules.empires.orders import legality
from rules.empires.refusals import one_of
from rules.empires.state import ARMIES, ORDERS, EmpiresGame, EmpiresState
from rules.empires.turn_context import TurnContext

_NUMBERS = {spelling: army for n, army in enumerate(ARMIES, 1) for spelling in (str(n), f"{n}{army[-2:]}")}


def army_named(typed: str) -> str | Refusal:
    short = fold(typed).removesuffix(" army").removeprefix("army ")
    return one_of("army", _NUMBERS.get(short, short), ARMIES)


def land_named(game: EmpiresGame, typed: str) -> str | Refusal:
    hex = game.board.find(typed)
    return hex if isinstance(hex, Refusal) or hex in game.state.lands else refusals.HexIsWater(hex)


@dataclass(frozen=True)
class Fault:
    # How far over the limit it is, for telling whether a change made it worse.
    size: int
    refusal: Refusal


def faults(game: EmpiresGame, name: str, totals: SheetTotals) -> dict[tuple[type[Refusal], str], Fault]:
    """Each limit that a sheet exceeds, by cause and army. After losing hexes, a new sheet may have some."""
    found: dict[tuple[type[Refusal], str], Fault] = {}
    state, support, sizes = game.state, economy.total(totals.support), totals.sizes
    kingdom = state.kingdoms[name]

    def add(excess: int, refusal: Refusal, army: str = "") -> None:
        if excess > 0:
            found[type(refusal), army] = Fault(excess, refusal)

    least_support = SMALLEST * len(sizes)
    add(-totals.power_left, refusals.TooLittlePower(economy.spending(kingdom), kingdom.power))
    add(least_support - support, refusals.TooLittleSupport(support, len(sizes), least_support))
    add(totals.excess_points, refusals.ArmiesOverSupport(support + totals.excess_points, support))
    add(totals.shortfall, refusals.OverEntitlements(totals.used, totals.entitlements))
    if len(sizes) == len(ARMIES) and max(sizes.values()) < LORD_ARMY_SIZE:
        add(1, refusals.ThirdArmyNotAllowed())
    for army, basic in sizes.items():
        leaders = [c for c in state.characters[name] if c.army == army and not c.tower]
        if not leaders:
            add(1, refusals.NoGeneral(army), army)
        lords = [leader for leader in leaders if leader.lord]
        allowed = 1 if basic >= LORD_ARMY_SIZE or any(lord.marshal for lord in lords) else 0
        add(len(lords) - allowed, refusals.TooManyLords(army), army)
        for size, refusal in listed_characters.faults(state, name, army):
            add(size, refusal, army)
        with_extras = basic + economy.total(economy.extras(state, name, army))
        add(with_extras - LARGEST_TOTAL, refusals.TooLargeWithExtras(army, with_extras), army)
    return found


class SheetEdit(Action):
    on_demand = True
    # Whether it can change what `faults` finds. That takes most of the time of a check.
    bears_on_limits: ClassVar[bool] = True

    def normalised(self, game: EmpiresGame, name: str) -> Self | Refusal:
        """With its names as the game spells them, or why it makes no sense."""
        return self

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        raise NotImplementedError

    def check(self, game: EmpiresGame, faction: str) -> Self | Refusal:
        if game.state.phase != ORDERS:
            return WrongPhase(game.state.phase, (ORDERS,))
        game = replace(game, state=game.state.with_kingdom(faction, submitted=True))
        normalised = self.normalised(game, faction)
        if isinstance(normalised, Refusal) or not self.bears_on_limits:
            return normalised
        edited = replace(game, state=normalised.edit(game, faction))
        after = faults(edited, faction, economy.sheet_totals(edited, faction))
        before = faults(game, faction, economy.sheet_totals(game, faction)) if after else {}
        worse = (
            fault.refusal
            for what, fault in after.items()
            if what not in before or fault.size > before[what].size
        )
        return next(worse, normalised)

    def apply(self, game: EmpiresGame, faction: str) -> Step:
        """Entries that depended on the old one go too, such as looting a hex that is no longer invaded."""
        context = TurnContext(
            replace(game, state=self.edit(game, faction).with_kingdom(faction, submitted=True))
        )
        # What is struck out is named, so a sheet that its player may not see waits until Orders closes.
        if self.seals == SEALED_ORDERS or not game.state.seals.newcomers:
            legality.prune(context, faction)
        return context.finish()
