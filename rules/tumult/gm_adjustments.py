"""`/gm adjust` in Tumult: control, gold, renown and traits."""

from dataclasses import dataclass
from typing import Self

from rules.core import names
from rules.core.amounts import BadAmount, changed, is_amount
from rules.core.ruleset import NEUTRAL, Action, Step, WrongPhase
from rules.core.values import PublicEvent, Refusal
from rules.tumult import legacy
from rules.tumult.roster import RostersOff
from rules.tumult.state import DOWNTIME, ORDERS, TumultGame, TumultState, ruleset_hooks


@dataclass(frozen=True)
class NothingToAdjust(Refusal):
    pass


@dataclass(frozen=True)
class LastLand(Refusal):
    pass


@dataclass(frozen=True)
class Adjusted(PublicEvent):
    adjustment: "Adjust"
    eliminated: tuple[str, ...] = ()


class Adjust(Action):
    """`50` sets an amount, and `+50` or `-50` changes it. A trait is given, or removed if `-` leads."""

    kind = "adjust"
    by_gm = True
    faction: str
    reason: str
    location: str | None = None
    gold: str | None = None
    renown: str | None = None
    trait: str | None = None

    def favours(self, game: TumultGame, faction: str) -> bool:
        # Taking a trait away may lift an injury.
        gives = self.location or self.trait or any(a and a[0] != "-" for a in (self.gold, self.renown))
        return faction == self.faction and bool(gives)

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        state = game.state
        of_a_faction = self.gold or self.renown or self.trait
        if not (of_a_faction or self.location):
            return NothingToAdjust()
        if self.gold and not state.settings.has_rosters:
            return RostersOff()
        name = names.find("faction", self.faction, [*state.factions, *([] if of_a_faction else [NEUTRAL])])
        if isinstance(name, Refusal):
            return name
        for amount in (self.gold, self.renown):
            if amount and not is_amount(amount):
                return BadAmount(amount)
        checked = self.but(faction=name)
        if self.trait:
            removing = self.trait.startswith("-")
            holdings = state.factions[name]
            hero = holdings.hero if legacy.traits_show_at_once(state) else holdings.known_hero
            among = hero.traits if removing else state.settings.traits
            what = "trait of that hero" if removing else "trait"
            trait = names.find(what, self.trait.lstrip("+- "), [trait.name for trait in among])
            if isinstance(trait, Refusal):
                return trait
            checked = checked.but(trait=f"-{trait}" if removing else trait)
        if self.location:
            # Standoffs and battle sizes rest on the map as it stood when Orders closed.
            if state.phase not in (DOWNTIME, ORDERS):
                return WrongPhase(state.phase, (DOWNTIME, ORDERS))
            location = names.find("location", self.location, game.board.by_name)
            if isinstance(location, Refusal):
                return location
            if name == NEUTRAL and set(state.control) == {location}:
                return LastLand()
            checked = checked.but(location=location)
        after = checked._adjusted_state(game)
        return after if isinstance(after, Refusal) else checked

    def apply(self, game: TumultGame, faction: str) -> Step:
        after = self._adjusted_state(game)
        assert not isinstance(after, Refusal)
        eliminated = tuple(name for name in game.state.playing if name not in after.playing)
        return Step(after, (Adjusted(self, eliminated),))

    def _adjusted_state(self, game: TumultGame) -> TumultState | Refusal:
        state = game.state if self.faction == NEUTRAL else self._adjust_holdings(game.state)
        if not self.location:
            return state
        control = sorted((state.control | {self.location: self.faction}).items())
        moved = state.but(control={land: holder for land, holder in control if holder != NEUTRAL})
        return ruleset_hooks(game).fit_to_map(game.board, moved)

    def _adjust_holdings(self, state: TumultState) -> TumultState:
        holdings = state.factions[self.faction]
        gold = changed(holdings.gold, self.gold) - holdings.gold if self.gold else 0
        earned = changed(holdings.renown, self.renown) if self.renown else holdings.renown
        renown = max(earned - holdings.renown, -holdings.unspent_renown)
        if gold or renown:
            holdings = holdings.record(state.turn, "adjusted", self.reason, gold=gold, renown=renown)
        hero = holdings.hero.lose(self.trait.removeprefix("-")) if self.trait else holdings.hero
        for trait in state.settings.traits:
            if trait.name == self.trait:
                hero = hero.gain(trait)
        return state.with_holdings(self.faction, holdings.but(renown=earned, hero=hero))
