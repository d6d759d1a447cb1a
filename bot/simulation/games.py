"""One campaign between computer players, and what is worth keeping of it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from rules.battles.battle_action import BattleChanged
from rules.battles.state import Battle
from rules.core import play
from rules.core.dice import Dice
from rules.core.game_map import Map
from rules.core.ruleset import ENDED, AnyGame, Game
from rules.core.settings import Settings
from rules.core.values import Event
from rules.registry import RULESETS

MOST_TURNS = 200


@dataclass(frozen=True)
class Outcome:
    finished: bool
    turns: int
    # The start that is given the win. Lots are drawn among those that `shared` it.
    winner: int | None
    shared: bool
    # How many were fought in each turn.
    battles: Mapping[int, int]
    # The turn in which each start was knocked out, if it was.
    knocked_out: Mapping[int, int]
    # How often a faction that was in the campaign had no game in a turn, one, and so on.
    games: Mapping[int, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Simulation:
    """What a run's games have in common. Each game depends on this and on its number alone."""

    ruleset: str
    board: Map
    settings: Settings
    players: int
    seed: int
    most_turns: int = MOST_TURNS

    @property
    def factions(self) -> dict[str, int]:
        """Each with its start. They take the first seats."""
        return {f"Start {seat}": seat for seat in self.board.seats[: self.players]}

    def opening(self, number: int) -> AnyGame:
        ruleset, dice = RULESETS[self.ruleset], Dice(f"{self.seed}/{number}")
        return Game(ruleset, self.board, dice, ruleset.open(self.board, self.factions, self.settings, dice))

    def play(self, number: int) -> Outcome:
        try:
            return self._play(number)
        except Exception as error:
            error.add_note(f"This was game {number} of seed {self.seed}, counting from 0.")
            raise

    def _play(self, number: int) -> Outcome:
        game, starts = self.opening(number), self.factions
        state, battles, knocked_out = game.state, Counter[int](), dict[int, int]()
        games, played = Counter[int](), Counter[str]()
        began = game.ruleset.playing(state)
        for move in play.automatic_moves(game, starts):
            # The move that ends a turn leaves the game in the next, so what it did belongs to this one.
            turn, state = state.turn, move.game.state
            for battle in _settled(move.events):
                battles[turn] += 1
                played.update(set(battle.factions))
            playing = game.ruleset.playing(state)
            if len(playing) + len(knocked_out) != len(starts):
                knocked_out = {
                    s: knocked_out.get(s, turn) for name, s in starts.items() if name not in playing
                }
            if state.turn > turn or state.phase == ENDED:
                games.update(played[name] for name in began)
                played, began = Counter(), playing
            if state.turn > self.most_turns and state.phase != ENDED:
                break
        winners = sorted(starts[name] for name in state.winners)
        return Outcome(
            finished=state.phase == ENDED,
            turns=min(state.turn, self.most_turns),
            winner=game.dice.pick(winners, "lots") if winners else None,
            shared=len(winners) > 1,
            battles=battles,
            knocked_out=knocked_out,
            games=games,
        )


def _settled(events: Iterable[Event]) -> Iterator[Battle]:
    for event in events:
        if isinstance(event, BattleChanged) and event.battle.result and not event.before.result:
            yield event.battle
