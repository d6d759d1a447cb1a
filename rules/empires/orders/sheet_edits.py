"""What every change to an order sheet shares: it may leave no book further out of balance than it was."""

from dataclasses import dataclass, replace
from typing import Self

from rules.core.names import fold
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Refusal
from rules.empires.kingdom import economy
from rules.empires.kingdom.economy import GREAT_ARMY, LARGEST_TOTAL, SMALLEST, Books
from rules.empires.orders import legality
from rules.empires.refusals import Illegal, Why, illegal, one_of
from rules.empires.state import ARMIES, ORDERS, EmpiresGame, EmpiresState
from rules.empires.turn_context import Work

_NUMBERS = {spelling: army for n, army in enumerate(ARMIES, 1) for spelling in (str(n), f"{n}{army[-2:]}")}


def army_named(typed: str) -> str | Illegal:
    short = fold(typed).removesuffix(" army").removeprefix("army ")
    return one_of("army", _NUMBERS.get(short, short), ARMIES)


def land_named(game: EmpiresGame, typed: str) -> str | Refusal:
    hex = game.board.find(typed)
    return hex if isinstance(hex, Refusal) or hex in game.state.lands else illegal(Why.WATER, hex)


@dataclass(frozen=True)
class Fault:
    # How far out it is, for telling whether a change made it worse.
    size: int
    refusal: Illegal


def faults(game: EmpiresGame, name: str, books: Books) -> dict[tuple[Why, str], Fault]:
    """All that is wrong with a kingdom's books. Lost hexes can leave a sheet so when it opens."""
    found: dict[tuple[Why, str], Fault] = {}
    state, support, sizes = game.state, economy.total(books.support), books.sizes
    kingdom = state.kingdoms[name]

    def add(size: int, why: Why, *facts: str | int, army: str = "") -> None:
        if size > 0:
            found[why, army] = Fault(size, illegal(why, *facts))

    add(-books.power_left, Why.TOO_LITTLE_POWER, economy.spending(kingdom), kingdom.power)
    add(SMALLEST * len(sizes) - support, Why.TOO_LITTLE_SUPPORT, support, len(sizes), SMALLEST * len(sizes))
    add(books.overdraft, Why.OVER_SUPPORT, support + books.overdraft, support)
    slots = (
        *(books.used[slot] for slot in economy.SLOTS),
        *(books.entitlements[s] for s in (*economy.SLOTS, "any")),
    )
    add(books.shortfall, Why.OVER_ENTITLEMENTS, *slots)
    add(len(sizes) == len(ARMIES) and max(sizes.values()) < GREAT_ARMY, Why.THIRD_ARMY)
    for army, basic in sizes.items():
        leaders = [c for c in state.characters[name] if c.army == army and not c.tower]
        lords = [c for c in leaders if c.lord]
        add(not leaders, Why.NO_GENERAL, army, army=army)
        allowed = int(basic >= GREAT_ARMY or any(lord.marshal for lord in lords))
        add(len(lords) - allowed, Why.LORDS, army, army=army)
        whole = basic + economy.total(economy.extras(state, name, army))
        add(whole - LARGEST_TOTAL, Why.TOO_LARGE, army, whole, army=army)
    return found


class Edit(Action):
    on_demand = True

    def spelt(self, game: EmpiresGame, name: str) -> Self | Refusal:
        """With its names as the game spells them, or why it makes no sense."""
        return self

    def edit(self, game: EmpiresGame, name: str) -> EmpiresState:
        raise NotImplementedError

    def check(self, game: EmpiresGame, faction: str) -> Self | Refusal:
        if game.state.phase != ORDERS:
            return WrongPhase(game.state.phase, (ORDERS,))
        game = replace(game, state=game.state.with_kingdom(faction, submitted=True))
        spelt = self.spelt(game, faction)
        if isinstance(spelt, Refusal):
            return spelt
        edited = replace(game, state=spelt.edit(game, faction))
        after = faults(edited, faction, economy.books(edited, faction))
        before = faults(game, faction, economy.books(game, faction)) if after else {}
        worse = (
            fault.refusal
            for what, fault in after.items()
            if what not in before or fault.size > before[what].size
        )
        return next(worse, spelt)

    def apply(self, game: EmpiresGame, faction: str) -> Step:
        """What leaned on the old entry goes with it, such as looting a hex that is not invaded."""
        work = Work(replace(game, state=self.edit(game, faction).with_kingdom(faction, submitted=True)))
        legality.prune(work, faction)
        return work.step()
