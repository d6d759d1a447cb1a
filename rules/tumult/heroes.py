"""Heroes: their names, the traits that renown buys, and the injuries of the slain."""

from dataclasses import dataclass
from typing import Self

from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Refusal
from rules.tumult.holdings import Hero, Purchase
from rules.tumult.roster import CannotAfford
from rules.tumult.state import DOWNTIME, Injury, TumultGame
from rules.tumult.traits import Trait

# A slain hero is injured on a D6 of this or less.
INJURED_ON = 3


@dataclass(frozen=True)
class AlreadyHas(Refusal):
    trait: str


def for_sale(game: TumultGame) -> dict[str, Trait]:
    return {trait.name: trait for trait in game.state.settings.traits if not trait.injury}


def roll_injury(game: TumultGame, turn: int, location: str, faction: str, hero: Hero) -> Injury:
    roll = game.dice.roll(6, turn, "injury", location, faction)
    lacking = [trait for trait in game.state.settings.traits if trait.injury and not hero.has(trait)]
    trait = None
    if roll <= INJURED_ON and lacking:
        trait = lacking[game.dice.roll(len(lacking), turn, "which injury", location, faction) - 1]
    return Injury(faction=faction, location=location, roll=roll, trait=trait)


class NameHero(Action):
    kind = "name-hero"
    name: str

    def apply(self, game: TumultGame, faction: str) -> Step:
        holdings = game.state.factions[faction]
        return Step(game.state.with_holdings(faction, holdings.but(hero=holdings.hero.but(name=self.name))))


class BuyTrait(Action):
    kind = "trait"
    trait: str

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return [cls(trait=name) for name in for_sale(game)] if game.state.phase == DOWNTIME else []

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        if game.state.phase != DOWNTIME:
            return WrongPhase(game.state.phase, (DOWNTIME,))
        holdings = game.state.factions[faction]
        cost = game.state.settings.trait_cost
        traits = for_sale(game)
        name = names.find("trait for sale", self.trait, traits)
        if isinstance(name, Refusal):
            return name
        if holdings.hero.has(traits[name]):
            return AlreadyHas(name)
        if cost > holdings.unspent_renown:
            return CannotAfford("renown", cost, holdings.unspent_renown)
        return self.but(trait=name)

    def apply(self, game: TumultGame, faction: str) -> Step:
        holdings, cost = game.state.factions[faction], game.state.settings.trait_cost
        trait = for_sale(game)[self.trait]
        purchase = Purchase(number=holdings.next_line, trait=trait, renown=cost)
        holdings = holdings.record(game.state.turn, "trait", trait.name, renown=-cost)
        holdings = holdings.but(hero=holdings.hero.gain(trait), purchases=(*holdings.purchases, purchase))
        return Step(game.state.with_holdings(faction, holdings))
