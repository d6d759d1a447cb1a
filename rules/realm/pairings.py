"""Between the orders and the battles: scenarios and pairings."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Self

from rules.battles.state import lettered
from rules.core.points_scale import percent
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Refusal
from rules.realm import teams
from rules.realm.state import MUSTER, Battle, RealmGame, Side
from rules.realm.wars import War

# The points of each side, by the number of armies on the larger one.
POINTS = {1: 2000, 2: 2500, 3: 3000, 4: 3500}


@dataclass(frozen=True)
class NotTheAttacker(Refusal):
    pass


@dataclass(frozen=True)
class NotYourScenario(Refusal):
    tile: str
    tiles: tuple[str, ...]


def scenario_tiles(game: RealmGame, empire: str) -> list[str]:
    """The tiles whose scenario it may choose."""
    return [tile for tile in game.state.tiles(empire) if tile != game.state.empires[empire].capital]


def with_scenarios(game: RealmGame, *, fill_unchosen: bool) -> tuple[War, ...]:
    """The dice choose where the attacker has no choice or, for `fill_unchosen`, has made none."""
    state = game.state
    wars = list(game.state.this_turn.wars)
    for number, war in enumerate(wars):
        own = scenario_tiles(game, war.attacker)
        if not war.tile and (fill_unchosen or len({game.board[tile].scenario for tile in own}) < 2):
            others = [tile for tile in game.board.land if all(tile != other.tile for other in wars)]
            wild = [tile for tile in others if tile not in state.control]
            tiles = own or wild or [state.empires[war.defender].capital]
            wars[number] = war.but(tile=game.dice.pick(tiles, state.turn, "scenario", war.attacker))
    return tuple(wars)


class ChooseScenario(Action):
    kind = "scenario"
    tile: str

    @classmethod
    def candidates(cls, game: RealmGame, faction: str) -> list[Self]:
        return [cls(tile=tile) for tile in scenario_tiles(game, faction) if game.state.phase == MUSTER]

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        if game.state.phase != MUSTER:
            return WrongPhase(game.state.phase, (MUSTER,))
        if all(war.attacker != faction for war in game.state.this_turn.wars):
            return NotTheAttacker()
        tile = game.board.find(self.tile)
        own = scenario_tiles(game, faction)
        if isinstance(tile, Refusal):
            return tile
        return self.but(tile=tile) if tile in own else NotYourScenario(tile, tuple(own))

    def apply(self, game: RealmGame, faction: str) -> Step:
        wars = (
            war.but(tile=self.tile) if war.attacker == faction else war for war in game.state.this_turn.wars
        )
        return Step(game.state.with_turn(wars=tuple(wars)))


def forfeits(game: RealmGame, empire: str) -> bool:
    return bool(game.state.empires[empire].team.members) and not teams.present(game.state, empire)


def rulebook_points(generals: Iterable[Collection[str]]) -> int:
    """What both sides field, given the generals of each."""
    return POINTS[max(1, *map(len, generals))]


def scaled(points: int, scale: str) -> int:
    return points * percent(scale) // 100


def pair(game: RealmGame, war: War) -> list[Battle]:
    """One battle for each general of the smaller side. Beyond four allies, the rest sit the turn out."""
    empires = war.attacker, war.defender
    if any(forfeits(game, empire) for empire in empires):
        return []
    drawn = [
        game.dice.shuffled(teams.present(game.state, name), game.state.turn, "pairing") for name in empires
    ]
    number = max(1, min(map(len, drawn)))
    battles = []
    for index in range(number):
        generals = [tuple(names[index::number][: max(POINTS)]) for names in drawn]
        points = scaled(rulebook_points(generals), game.state.settings.points_scale)
        one, other = (
            Side(empire=e, generals=g, points=points) for e, g in zip(empires, generals, strict=True)
        )
        location = lettered(war.tile, index) if number > 1 else war.tile
        battles.append(Battle(location=location, scenario=game.board[war.tile].scenario, sides=(one, other)))
    return battles
