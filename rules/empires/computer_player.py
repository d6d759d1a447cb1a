"""A computer king. It is given the map, its own view and dice of its own, and nothing else."""

from collections.abc import Iterator

from rules.battles.computer_player import settles
from rules.battles.state import BATTLES
from rules.core import play
from rules.core.dice import Dice
from rules.core.ruleset import Action, View
from rules.core.values import Refusal
from rules.empires.battles import dice_battles, fight_or_flee, setup
from rules.empires.battles.fight_or_flee import Combine, Fight, Flee
from rules.empires.battles.reports import OfferDice, Retire, Strategy
from rules.empires.kingdom import economy
from rules.empires.kingdom.army_actions import Appoint, Resize
from rules.empires.orders import legality
from rules.empires.orders.actions import (
    Bid,
    Build,
    Conscript,
    Declare,
    Edict,
    Gift,
    Incite,
    Invade,
    Pacify,
    Patrol,
)
from rules.empires.results import player_decisions
from rules.empires.results.player_decisions import Decide
from rules.empires.rulebook_tables import FEATURES
from rules.empires.state import EMPTY, INTERIM, ORDERS, THIRD, EmpiresGame
from rules.empires.territory import connections, neutrals
from rules.empires.visibility import EmpiresSight
from rules.maps.hex_map import CAPITAL

_BEST_EDICTS = {"city": "civilization", CAPITAL: "civilization", "town": "war footing"}
_GROWTH = ("city", "mighty fortress", "town")


def decide(view: View, dice: Dice) -> list[Action]:
    sight = view.sight_as(EmpiresSight)
    game, me = sight.known, str(view.faction)
    answers: list[Action] = [
        Decide(answer=dice.pick(question.options, question.about), about=question.about)
        for question in player_decisions.unanswered(game.state, me)
    ]
    if view.phase == ORDERS and not game.state.kingdoms[me].submitted:
        return [*answers, *_Planner(game, me, dice).plan()]
    if view.phase == INTERIM:
        return [*answers, *_choose_stances(sight, me, dice)]
    return [*answers, *_settle_battles(game, me, dice)] if view.phase == BATTLES else answers


class _Planner:
    """It tries each idea on what it knows, and keeps those that the rules accept."""

    def __init__(self, game: EmpiresGame, me: str, dice: Dice) -> None:
        self.game, self.me, self.dice = game, me, dice
        self.kept: list[Action] = []

    def attempt(self, action: Action) -> bool:
        made = play.move(self.game, self.me, action)
        if isinstance(made, Refusal):
            return False
        self.game = made.game
        self.kept.append(action)
        return True

    def by_chance(self, one_in: int, purpose: str) -> bool:
        return self.dice.roll(one_in, purpose) == 1

    def plan(self) -> list[Action]:
        self._issue_edicts()
        self._raise_troops()
        self._order_armies()
        self._spend_power()
        self._bid_and_make_pacts()
        return self.kept

    def _issue_edicts(self) -> None:
        state = self.game.state
        spare = economy.most_support(state, self.me) - 2 * economy.LARGEST
        for hex in self.dice.shuffled(connections.heartland(state, self.me), "edicts"):
            feature = state.lands[hex].feature
            wanted = _BEST_EDICTS.get(feature, "industry")
            if feature in legality.EDICTS["provoke"] and self.by_chance(12, f"provoke {hex}"):
                self.attempt(Edict(hex=hex, edict="provoke"))
                continue
            is_free = feature == "fertile fields"
            if is_free or spare >= economy.hex_support(state, hex) or self.by_chance(12, hex):
                is_issued = self.attempt(Edict(hex=hex, edict=wanted))
                if is_issued and not is_free:
                    spare -= economy.hex_support(state, hex)

    def _raise_troops(self) -> None:
        support = economy.total_support(self.game.state, self.me)
        if THIRD not in self.game.state.kingdoms[self.me].armies and support >= 4500:
            self.attempt(Resize(army=THIRD))
        if self.by_chance(3, "hero"):
            self.attempt(Appoint(name=f"Captain {self.game.state.turn}"))

    def _order_armies(self) -> None:
        state, me = self.game.state, self.me
        sizes = economy.sheet_totals(self.game, me).sizes
        targets = list(legality.invadable(self.game, me))
        rivals = [
            hex
            for hex, land in state.lands.items()
            if land.owner not in ("", me) and not state.pact(me, land.owner)
        ]
        threatened = self.game.board.steps(rivals, 1)
        capital = state.kingdoms[me].capital
        for army in sorted(sizes, key=lambda army: -sizes[army]):
            is_last = army == min(reversed(list(sizes)), key=sizes.__getitem__) and len(sizes) > 1
            guards = is_last and (
                capital in threatened
                or (set(threatened) & set(state.hexes(me)) and self.by_chance(2, "guard"))
            )
            worth = {hex: self._invasion_value(hex, sizes[army]) for hex in targets}
            best = max(worth, key=worth.__getitem__, default="")
            if not guards and best and worth[best] > 0 and self.attempt(Invade(hex=best, army=army)):
                targets.remove(best)
                if state.lands[best].owner and self.by_chance(4, f"spoil {best}"):
                    self.attempt(Edict(hex=best, edict=self.dice.pick(("loot", "raze"), "spoil")))
                continue
            border = [
                hex
                for hex in connections.heartland(state, me)
                if hex in threatened and capital not in threatened
            ]
            self.attempt(Patrol(hex=self.dice.pick(border or [capital], "patrol"), army=army))

    def _invasion_value(self, hex: str, points: int) -> float:
        land = self.game.state.lands[hex]
        odds = points / max(1, neutrals.strength(self.game.state, hex))
        if odds <= 0.9:
            return 0
        prize = 2
        if land.explored and land.feature != EMPTY:
            prize += 1
        if land.explored and FEATURES[land.feature]["mega"]:
            prize += 2
        return prize * min(1, odds - 0.8) + self.dice.roll(100, "whim", hex) / 100

    def _spend_power(self) -> None:
        state, me, dice = self.game.state, self.me, self.dice
        if not state.kingdoms[me].power or state.turn >= state.settings.turns:
            return
        if self.by_chance(4, "pacify") and (talks := play.choices(self.game, me, Pacify)):
            self.attempt(dice.pick(talks, "pacify"))
        if self.by_chance(5, "incite") and (incitements := Incite.candidates(self.game, me)):
            self.attempt(
                dice.pick(incitements, "incite").but(power=dice.roll(max(1, state.turn // 3), "incite"))
            )
        if self.by_chance(8, "conscript"):
            self.attempt(Conscript())
        works = Build.candidates(self.game, me)
        if works and self.by_chance(4, "folly"):
            work = dice.pick(sorted({build.work for build in works}), "folly")
            self.attempt(dice.pick([build for build in works if build.work == work], "site"))
        growth = [build for work in _GROWTH for build in works if build.work == work]
        if self.by_chance(2, "build"):
            for build in growth:
                if self.attempt(build):
                    break

    def _bid_and_make_pacts(self) -> None:
        state, me = self.game.state, self.me
        for offer in state.offers:
            if self.by_chance(8, offer.name):
                self.attempt(
                    Bid(mercenaries=offer.name, support=offer.support + 25 * self.dice.roll(3, "bid"))
                )
        neighbours = {state.lands[hex].owner for hex in connections.reach(self.game, me)}
        for other in state.playing:
            pact = state.pact(me, other)
            if pact and self.by_chance(8, f"break {other}"):
                self.attempt(Declare(kingdom=other, pact="break"))
            elif pact or (other in neighbours and self.by_chance(4, f"peace {other}")):
                self.attempt(Declare(kingdom=other, pact="alliance" if pact else "cease-fire"))
            if other in state.allies(me) and self.by_chance(6, f"gift {other}"):
                self.attempt(Gift(kingdom=other))


def _choose_stances(sight: EmpiresSight, me: str, dice: Dice) -> Iterator[Action]:
    game, state = sight.known, sight.known.state
    for hex, clash in fight_or_flee.contested(state, me).items():
        if state.stance(me, hex):
            continue
        own = setup.size(state, tuple(fight_or_flee.own(state, clash.parties, me)), clash.hex)
        strongest = max(foe.points for foe in sight.foes if foe.hex == hex)
        friends = [
            c
            for c in play.choices(game, me, Combine)
            if isinstance(c, Combine) and c.hex == hex and c.keeper == me
        ]
        if friends and clash.guards and dice.roll(2, "combine", hex) == 1:
            yield friends[0]
        elif own * 3 < strongest * 2 and hex != state.kingdoms[me].capital:
            yield Flee(hex=hex)
        else:
            yield Fight(hex=hex)


def _settle_battles(game: EmpiresGame, me: str, dice: Dice) -> Iterator[Action]:
    for battle in game.state.battles:
        if me not in battle.factions:
            continue
        if not battle.result:
            follows = set(battle.side(me).kingdoms) & set(battle.fleeing) and me not in battle.stand_ins
            if follows and not battle.reports and me not in battle.fleeing:
                yield Retire(location=battle.location)
                continue
            is_new = battle.location not in game.state.strategies.get(me, {})
            # Once it has offered dice, a strategy of its own could settle the battle under its next move.
            if is_new and me not in battle.dice_offers:
                yield Strategy(
                    location=battle.location,
                    strategy=dice.pick(dice_battles.strategies(battle, battle.side(me)), battle.location),
                )
        yield from settles(battle, me, OfferDice(location=battle.location))
