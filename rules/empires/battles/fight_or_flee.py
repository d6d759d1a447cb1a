"""Fight or flight, and how to fight: which armies, which garrison, and with whom (A.2.4, B.4, C.4)."""

from itertools import combinations
from typing import ClassVar, Self

from rules.battles.state import BATTLES
from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Refusal
from rules.empires import legacy, refusals
from rules.empires.battles.state import Clash, Party, Stance
from rules.empires.orders.sheet_edits import army_named
from rules.empires.refusals import one_of
from rules.empires.results.interim import opponents
from rules.empires.state import INTERIM, EmpiresGame, EmpiresState
from rules.empires.territory import connections

SEPARATELY = "separately"
NO_GARRISON = "none"


def contested(state: EmpiresState, kingdom: str) -> dict[str, Clash]:
    """The hexes at which a kingdom has a fight ahead."""
    return {
        clash.hex: clash for clash in state.clashes if not clash.is_over and opponents(state, clash, kingdom)
    }


def own(state: EmpiresState, parties: tuple[Party, ...], kingdom: str) -> list[str]:
    return [key for party in parties for key in party if state.forces[key].side == kingdom]


def garrisons(game: EmpiresGame, hex: str) -> list[str]:
    """The fortresses that could join the defence of a hex and have joined no battle yet, the mighty first."""
    state, land = game.state, game.state.lands[hex]
    friendly = state.hexes(land.owner) if land.owner else connections.provinces(state, land.kingdom)
    used = {side.garrison for battle in (*state.this_turn.battles, *state.battles) for side in battle.sides}
    forts = [
        f
        for f in friendly
        if state.lands[f].fortress and f not in used and hex in connections.radius(game, f, friendly)
    ]
    return sorted(forts, key=lambda fort: -state.lands[fort].fortress)


def garrison_for(game: EmpiresGame, kingdom: str, hex: str) -> str:
    """The one that the defender picked or else the largest, unless that is picked for a fight to come."""
    state, forts = game.state, garrisons(game, hex)
    picked = {s.hex: s.garrison for s in state.stances if s.kingdom == kingdom}
    if picked.get(hex) == NO_GARRISON:
        return ""
    if picked.get(hex) in forts:
        return picked[hex]
    kept_back = {picked.get(other) for other in contested(state, kingdom)}
    return next((fort for fort in forts if fort not in kept_back), "")


class StanceAction(Action):
    """`hex` may be left empty by a kingdom with one fight ahead."""

    on_demand = True
    phases: ClassVar[tuple[str, ...]] = (INTERIM,)
    hex: str = ""

    @property
    def seals(self) -> str:
        return f"stance {self.hex}"

    def check(self, game: EmpiresGame, faction: str) -> Self | Refusal:
        state, clashes = game.state, contested(game.state, faction)
        if state.phase not in self.phases:
            return WrongPhase(state.phase, (INTERIM,))
        if not self.hex and len(clashes) > 1:
            return refusals.WhichHex(tuple(clashes))
        hex = game.board.find(self.hex) if self.hex else next(iter(clashes), "")
        if isinstance(hex, Refusal):
            return hex
        if hex not in clashes:
            return refusals.NoFightThere(tuple(clashes))
        return self.but(hex=hex)._check(game, clashes[hex], faction)

    def _check(self, game: EmpiresGame, clash: Clash, faction: str) -> Self | Refusal:
        return self

    def stance(self, kingdom: str) -> Stance:
        raise NotImplementedError

    def apply(self, game: EmpiresGame, faction: str) -> Step:
        state, old = game.state, game.state.stance(faction, self.hex)
        stances = [*(stance for stance in state.stances if stance != old), self.stance(faction)]
        if state.phase == BATTLES and old and old.strikes:
            # Going back to a static defence holds for all of the turn's further combats.
            stances = [s.but(strikes=False) if s.kingdom == faction else s for s in stances]
        return Step(state.but(stances=tuple(sorted(stances, key=lambda s: (s.kingdom, s.hex)))))


class Flee(StanceAction):
    kind = "flee"

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [cls(hex=hex) for hex in contested(game.state, faction)]

    def stance(self, kingdom: str) -> Stance:
        return Stance(kingdom=kingdom, hex=self.hex, flees=True)


class Fight(StanceAction):
    """Between battles it can still pick a garrison for a later one, and go back to a static defence."""

    kind = "fight"
    phases = (INTERIM, BATTLES)
    armies: str = ""
    garrison: str = ""
    strike: bool = False

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        found = []
        for hex in contested(game.state, faction):
            forts = garrisons(game, hex) if game.state.lands[hex].owner == faction else []
            found += [cls(hex=hex), cls(hex=hex, strike=True)]
            found += [
                cls(hex=hex, armies=armies) for armies in (SEPARATELY, *game.state.kingdoms[faction].armies)
            ]
            if forts:
                # The first is the default, which the plain Fight already stands for.
                found += [cls(hex=hex, garrison=fort) for fort in (*forts[1:], NO_GARRISON)]
        return found

    def _check(self, game: EmpiresGame, clash: Clash, faction: str) -> Self | Refusal:
        state, old = game.state, game.state.stance(faction, self.hex)
        guards, invaders = own(state, clash.guards, faction), own(state, clash.invaders, faction)
        is_under_way = len(clash.invaders) <= 1 and any(
            battle.hex == self.hex and faction in battle.factions for battle in state.battles
        )
        is_too_late = self.armies or self.strike or invaders or is_under_way or (old and old.flees)
        if state.phase == BATTLES and is_too_late:
            return refusals.BattlesHaveBegun()
        patrols = [name for key in guards if (name := state.forces[key].name)]
        if len(patrols) > 1:
            ways = patrols
        elif len(invaders) > 1:
            ways = [SEPARATELY]
        else:
            ways = []
        army = army_named(self.armies)
        typed = self.armies if isinstance(army, Refusal) else army
        armies = one_of("way to use your armies there", typed, ways) if self.armies else ""
        forts = [*garrisons(game, self.hex), NO_GARRISON] if guards else []
        garrison = one_of("garrison that can join in", self.garrison, forts) if self.garrison else ""
        if isinstance(armies, Refusal):
            return armies
        if isinstance(garrison, Refusal):
            return garrison
        threats = sum(
            len(other.invaders)
            for other in state.clashes
            if set(own(state, other.guards, faction)) & set(guards)
        )
        if self.strike and (not patrols or threats < 2):
            return refusals.CannotStrikeFirst()
        return self.but(armies=armies, garrison=garrison)

    def stance(self, kingdom: str) -> Stance:
        return Stance(
            kingdom=kingdom, hex=self.hex, armies=self.armies, garrison=self.garrison, strikes=self.strike
        )


class Combine(StanceAction):
    """It holds if each names the other. If their keepers differ, the victors fight for the hex."""

    kind = "combine"
    partner: str
    keeper: str = ""

    @classmethod
    def candidates(cls, game: EmpiresGame, faction: str) -> list[Self]:
        return [
            cls(hex=hex, partner=partner, keeper=keeper)
            for hex in contested(game.state, faction)
            for partner in game.state.playing
            for keeper in (faction, partner)
        ]

    def _check(self, game: EmpiresGame, clash: Clash, faction: str) -> Self | Refusal:
        state = game.state
        invading = [name for name in state.playing if own(state, clash.invaders, name)]
        others = [name for name in invading if name != faction and faction in invading]
        partner = one_of("fellow invader there", self.partner, others)
        if isinstance(partner, Refusal):
            return partner
        keeper = names.find("partner", self.keeper or faction, (faction, partner))
        return keeper if isinstance(keeper, Refusal) else self.but(partner=partner, keeper=keeper)

    def stance(self, kingdom: str) -> Stance:
        return Stance(kingdom=kingdom, hex=self.hex, partner=self.partner, keeper=self.keeper)


def form_parties(state: EmpiresState, clash: Clash) -> Clash:
    """A kingdom's armies combine unless it said otherwise. So do allies, and two that named each other."""

    def stance(side: str) -> Stance:
        return state.stance(side, clash.hex) or Stance(kingdom=side, hex=clash.hex)

    def grouped(parties: tuple[Party, ...]) -> tuple[Party, ...]:
        alone: list[Party] = []
        groups: dict[tuple[str, ...], Party] = {}
        for (key,) in parties:
            force, said = state.forces[key], stance(state.forces[key].side)
            if force.kind != "army" or said.armies == SEPARATELY:
                alone.append((key,))
            elif said.armies in ("", force.name):
                agreed = said.partner and stance(said.partner).partner == force.side
                banner = tuple(sorted((force.side, said.partner))) if agreed else (force.side,)
                groups[banner] = (*groups.get(banner, ()), key)
        return (*groups.values(), *alone)

    invaders = grouped(clash.invaders)
    if not legacy.allies_fight_over_a_hex(state):
        invaders = _with_allies_combined(state, clash.hex, invaders)
    return clash.but(invaders=invaders, guards=grouped(clash.guards))


def are_allied(state: EmpiresState, one: Party, other: Party) -> bool:
    """Whether an alliance or a vassalage binds any kingdom of one party to any of the other."""
    friends = {ally for key in one for ally in state.allies(state.forces[key].side)}
    return any(state.forces[key].side in friends for key in other)


def _with_allies_combined(state: EmpiresState, hex: str, parties: tuple[Party, ...]) -> tuple[Party, ...]:
    """One that flees stays apart, so that it does not take its allies with it."""

    def stands(party: Party) -> bool:
        stances = (state.stance(state.forces[key].side, hex) for key in party)
        return not any(stance and stance.flees for stance in stances)

    combined = [party for party in parties if stands(party)]
    while pairs := [pair for pair in combinations(combined, 2) if are_allied(state, *pair)]:
        one, other = pairs[0]
        combined = [(*one, *other) if party == one else party for party in combined if party != other]
    if len(combined) == sum(map(stands, parties)):
        return parties
    return (*combined, *(party for party in parties if not stands(party)))
