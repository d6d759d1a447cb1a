"""A Tumult game on the Vale, played straight through the rules."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from bot.parsing.maps import read_map
from rules.core import play
from rules.core.common_actions import Close
from rules.core.dice import Dice
from rules.core.log import Entry
from rules.core.ruleset import ENDED, GM, Game
from rules.core.values import Refusal
from rules.registry import RULESETS

TUMULT, ARMIES = RULESETS["tumult"], RULESETS["armies"]
DATA = Path(__file__).parents[2] / "data"
VALE = read_map(TUMULT, (DATA / "vale.csv").read_bytes())
FACTIONS = ("Wardens", "Reavers", "Thorns")


@dataclass(frozen=True)
class LoadedDice(Dice):
    """Rolls what a test says, for any purpose that has the word it is loaded for."""

    loaded: dict = field(default_factory=dict)

    def roll(self, sides, *purpose):
        for word in purpose:
            if self.loaded.get(word):
                return self.loaded[word].pop(0)
        return super().roll(sides, *purpose)


class RulesGame:
    def __init__(self, board=VALE, factions=FACTIONS, dice=None, ruleset=TUMULT, **settings):
        seats = {name: seat for seat, name in enumerate(factions, 1)}
        dice, chosen = dice or Dice("test"), ruleset.settings_type(**settings)
        self.game = Game(ruleset, board, dice, ruleset.open(board, seats, chosen, dice))
        self.log = [Entry.start(seats, chosen)]

    @property
    def state(self):
        return self.game.state

    def arrange(self, **changes):
        self.game = replace(self.game, state=self.state.but(**changes))

    def attempt(self, faction, action, computers=(), member=None):
        """Returns the refusal, or None once the move and all that follows from it are made."""
        made = play.move(replace(self.game, member=member), faction, action)
        if isinstance(made, Refusal):
            return made
        self.follow([made])
        self.follow(play.automatic_moves(self.game, computers))
        return None

    def follow(self, moves):
        for move in moves:
            self.game = move.game
            self.log.append(Entry.of(move))

    def do(self, faction, action):
        assert self.attempt(faction, action) is None

    def close(self):
        self.do(GM, Close())

    def run_to(self, phase):
        turn = self.state.turn
        while self.state.phase != phase:
            assert self.state.turn == turn, f"the turn had no {phase} phase"
            self._close_and_check_phase_ended()

    def resolve(self):
        turn = self.state.turn
        while self.state.turn == turn and self.state.phase != ENDED:
            self._close_and_check_phase_ended()

    def _close_and_check_phase_ended(self):
        before = self.state.phase_number
        self.close()
        assert self.state.phase_number != before, "the phase is held open"
