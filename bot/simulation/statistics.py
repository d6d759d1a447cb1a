"""Many outcomes as figures. Only whole numbers are added up, so their order makes no difference."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from math import sqrt
from statistics import NormalDist

from bot.simulation.games import Outcome

# A start is fair enough if it wins between these multiples of an equal share.
FAIR = (0.7, 1.3)
_Z = NormalDist().inv_cdf(0.975)


@dataclass(frozen=True)
class Share:
    """A start's part of the wins as a multiple of an equal part, with its 95% confidence interval."""

    share: float
    low: float
    high: float

    @property
    def is_unfair(self) -> bool:
        """Whether the whole interval is outside what is fair."""
        return self.high < FAIR[0] or self.low > FAIR[1]

    @property
    def is_in_range(self) -> bool:
        return FAIR[0] <= self.share <= FAIR[1]


@dataclass(frozen=True)
class KnockOuts:
    count: int
    mean_turn: float | None
    first_turn: int | None


class Statistics:
    def __init__(self, starts: Iterable[int]) -> None:
        self.games = self.finished = self.shared = self.peaceful = 0
        self.wins = dict.fromkeys(starts, 0)
        self._games_in_a_turn = Counter[int]()
        # Each of these is by turn.
        self._reached, self._battles = Counter[int](), Counter[int]()
        self._knocked_out = {start: Counter[int]() for start in self.wins}

    def add(self, outcome: Outcome) -> None:
        self.games += 1
        if outcome.finished:
            self.finished += 1
        if outcome.shared:
            self.shared += 1
        if not outcome.battles:
            self.peaceful += 1
        if outcome.winner is not None:
            self.wins[outcome.winner] += 1
        self._reached.update(range(1, outcome.turns + 1))
        self._battles.update(outcome.battles)
        self._games_in_a_turn.update(outcome.games)
        for start, turn in outcome.knocked_out.items():
            self._knocked_out[start][turn] += 1

    @property
    def won(self) -> int:
        return sum(self.wins.values())

    @property
    def shares(self) -> dict[int, Share]:
        """By Wilson's score interval. Empty until a game is won."""
        won, players = self.won, len(self.wins)

        def share(wins: int) -> Share:
            middle, spread = wins + _Z**2 / 2, _Z * sqrt(wins * (won - wins) / won + _Z**2 / 4)
            low, high = (min(1, max(0, (middle + side) / (won + _Z**2))) for side in (-spread, spread))
            return Share(players * wins / won, players * low, players * high)

        return {start: share(wins) for start, wins in self.wins.items()} if won else {}

    @property
    def turns_per_game(self) -> float:
        return self._reached.total() / self.games

    @property
    def battles_per_turn(self) -> float:
        return self._battles.total() / self._reached.total()

    @property
    def games_per_player_turn(self) -> dict[str, float]:
        """The share of player-turns with no game, with one, and with more."""
        counts, total = self._games_in_a_turn, self._games_in_a_turn.total()
        parts = {"0": counts[0], "1": counts[1], "2+": total - counts[0] - counts[1]}
        return {games: part / total if total else 0 for games, part in parts.items()}

    @property
    def battles_by_turn(self) -> list[float]:
        """From turn 1 on, the mean over the games that lasted so long."""
        return [self._battles[turn] / games for turn, games in sorted(self._reached.items())]

    @property
    def knock_outs_by_turn(self) -> list[int]:
        return [sum(turns[turn] for turns in self._knocked_out.values()) for turn in sorted(self._reached)]

    def knock_outs(self, *starts: int) -> KnockOuts:
        turns = sum((self._knocked_out[start] for start in starts), Counter[int]())
        count = turns.total()
        mean = sum(turn * games for turn, games in turns.items()) / count if count else None
        return KnockOuts(count, mean, min(turns, default=None))
