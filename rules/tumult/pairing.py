"""One game a turn: turning the battles on the map into one game for each player."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations, count
from typing import Self

from rules.battles.state import BATTLES
from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import PublicEvent, Refusal
from rules.maps.route_map import LONGEST_LOCATION_NAME
from rules.tumult import battles, matching
from rules.tumult.matching import Pair
from rules.tumult.state import Battle, Pairing, Stake, TumultGame, TumultState
from rules.tumult.supply import BattleSize, battle_size, level_points

OPEN_FIELD = "Open Field"


@dataclass(frozen=True)
class Paired(PublicEvent):
    turn: int
    games: tuple[Battle, ...]
    pairing: Pairing


@dataclass(frozen=True)
class ComputerChallenged(PublicEvent):
    game: Battle


@dataclass(frozen=True)
class NoByeToUse(Refusal):
    pass


def pair(game: TumultGame) -> TumultState:
    """The state with the turn's games in place of its battles."""
    state = game.state
    computers = _unpaired_computers(state)
    away = tuple(name for name in state.playing if name in state.away and name not in computers)
    players = [name for name in state.playing if name not in (*away, *computers)]
    stakes = _stakes(game)
    fewest = min((state.byes.get(name, 0) for name in players), default=0)
    pairs, bye = matching.match(
        players,
        may_have_bye=[name for name in players if state.byes.get(name, 0) == fewest],
        shared_supply={
            two: game.board.supplies[stake.location]
            for two in combinations(players, 2)
            if (stake := _richest_shared(stakes, two))
        },
        repeats={two: _repeats(state, two) for two in combinations(players, 2)},
        dice=game.dice.apart(state.turn, "pairing"),
    )
    games: list[Battle] = []
    met = dict(state.met)
    for one, other in pairs:
        games.append(_game(game, stakes, (one, other), games))
        met[one] = met.get(one, {}) | {other: met.get(one, {}).get(other, 0) + 1}
    return state.but(
        battles=tuple(games),
        pairing=Pairing(stakes=stakes, bye=bye, away=away, computers=computers),
        away={name: until for name, until in state.away.items() if until},
        byes=state.byes | ({bye: fewest + 1} if bye else {}),
        met=met,
    )


def undecided_bye(state: TumultState) -> str | None:
    """The faction with the bye, while it may still play one of the computer's."""
    pairing = state.pairing
    if not pairing or not pairing.computers or any(pairing.bye in game.factions for game in state.battles):
        return None
    return pairing.bye


class ChallengeComputer(Action):
    """The bye plays a computer's faction after all, through a stand-in."""

    kind = "challenge"
    faction: str

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return [cls(faction=name) for name in game.state.pairing.computers] if game.state.pairing else []

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        state = game.state
        if state.phase != BATTLES:
            return WrongPhase(state.phase, (BATTLES,))
        if not state.pairing or undecided_bye(state) != faction:
            return NoByeToUse()
        rival = names.find("faction of the computer's", self.faction, state.pairing.computers)
        return rival if isinstance(rival, Refusal) else self.but(faction=rival)

    def apply(self, game: TumultGame, faction: str) -> Step:
        state = game.state
        assert state.pairing
        added = _game(game, state.pairing.stakes, (faction, self.faction), state.battles)
        added = battles.with_mission(game, added).but(challenged=self.faction)
        after = state.but(battles=(*state.battles, added)).unready(faction, self.faction)
        return Step(after, (ComputerChallenged(added),))


def _unpaired_computers(state: TumultState) -> tuple[str, ...]:
    computers = tuple(name for name in state.playing if name in state.computers)
    return () if state.settings.pair_computers == "on" or computers == state.playing else computers


def _stakes(game: TumultGame) -> tuple[Stake, ...]:
    state = game.state
    stakes = [Stake(location=b.location, owner=b.owner, points=b.points) for b in state.battles]
    for location, attacker in state.lone_attackers().items():
        points = battles.side(game, location, attacker).size.points
        stakes.append(Stake(location=location, owner=None, points={attacker: points}))
    return tuple(sorted(stakes, key=lambda stake: (-game.board.supplies[stake.location], stake.location)))


def _richest_shared(stakes: Sequence[Stake], two: Pair) -> Stake | None:
    return next((stake for stake in stakes if set(two) <= set(stake.points)), None)


def _repeats(state: TumultState, two: Pair) -> int:
    """A third meeting is worse than two second ones, and last turn's opponent worse than an earlier one."""
    one, other = two
    last_games = state.last_turn.battles if state.last_turn else ()
    just_met = any(set(two) <= set(game.factions) for game in last_games)
    return 2 * state.met.get(one, {}).get(other, 0) ** 2 + just_met


def _game(game: TumultGame, stakes: Sequence[Stake], two: Pair, others: Collection[Battle]) -> Battle:
    taken = [other.location for other in others]
    if stake := _richest_shared(stakes, two):
        place = stake.location
        name = _numbered(place, [*taken, *game.board.places]) if place in taken else place
        return Battle(
            location=name,
            played_at=None if name == place else place,
            owner=stake.owner,
            sides=tuple(battles.side(game, place, side) for side in stake.points if side in two),
        )
    sizes = {side: _size_at_own_target(game, side) for side in two}
    points = level_points(*sizes.values())
    sides = tuple(battles.side_of_size(game, side, size.but(points=points)) for side, size in sizes.items())
    name = _numbered(OPEN_FIELD, [*taken, *game.board.places])
    return Battle(location=name, played_at="", owner=None, sides=sides)


def _size_at_own_target(game: TumultGame, faction: str) -> BattleSize:
    state, sizing = game.state, game.state.sizing
    if target := state.orders.get(faction):
        return battle_size(game.board, state.control, faction, target, sizing)
    return BattleSize(contributions=(), fastness=0, before_floor=0, points=sizing.floor, sizing=sizing)


def _numbered(name: str, taken: Collection[str]) -> str:
    """`name`, or else the first of `name 2`, `name 3` and so on that is free."""
    folded = set(map(names.fold, taken))
    if names.fold(name) not in folded:
        return name
    numbered = (f"{name[: LONGEST_LOCATION_NAME - 4].rstrip()} {number}" for number in count(2))
    return next(free for free in numbered if names.fold(free) not in folded)
