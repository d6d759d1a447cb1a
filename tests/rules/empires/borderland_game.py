"""A Mighty Empires game on the Borderland, with nothing left to chance that a test does not ask for.

    A       B         C   D        E        F         G
1   W cap.  W         .   R        R cap.   river     .
2   W       tunnel    .   .        R        river     tunnel
3   .       .         .   lake     .        river     .
4   Vael    Vael      .   lake     .        river     T
5   V cap.  .         .   .        .        T         T cap.

Columns B, D and F sit half a hex lower. Each start has 1250 support, and Vael has a town at A4.
"""

from dataclasses import replace

from bot.parsing.maps import read_map
from rules.core.common_actions import Ready
from rules.core.ruleset import ENDED
from rules.empires.battles import setup
from rules.empires.kingdom import economy
from rules.empires.state import Defenders, Pact
from rules.registry import RULESETS
from tests.rules.tumult.vale_game import DATA, LoadedDice, RulesGame

EMPIRES = RULESETS["empires"]
BORDERLAND = read_map(EMPIRES, (DATA / "borderland.csv").read_bytes())
W, R, T = "Wardens", "Reavers", "Thorns"
QUIET = {"events": "off", "mercenaries": "off", "personae": "off"}


class TameDice(LoadedDice):
    """Unless they are loaded, every hex is empty (3 and 4), looting goes unpunished, and no secret is out."""

    def roll(self, sides, *purpose):
        if not any(self.loaded.get(word) for word in purpose):
            if "exploration" in purpose:
                return 3 + purpose[-1]
            if "looting" in purpose:
                return 6
            if {"discovery", "word spreads", "falls"} & set(purpose):
                return 1
        return super().roll(sides, *purpose)


class Borderland(RulesGame):
    def __init__(self, factions=(W, R), board=BORDERLAND, **settings):
        super().__init__(board, factions, TameDice("borderland"), EMPIRES, **QUIET | settings)

    def load(self, word, *faces):
        self.game.dice.loaded[word] = list(faces)

    def land(self, hex, **changes):
        self.game = replace(self.game, state=self.state.with_land(hex, **changes))

    def kingdom(self, name, **changes):
        self.game = replace(self.game, state=self.state.with_kingdom(name, **changes))

    def give(self, name, *hexes, **features):
        """`give(W, "C1", C2="town")`. A hex named without a feature is empty, unless the map says."""
        for hex in (*hexes, *features):
            feature = features.get(hex) or self.state.lands[hex].feature or "empty"
            self.land(hex, owner=name, explored=True, feature=feature)

    def defend(self, hex, points, feature="town", bonus=0):
        defenders = Defenders(race="Empire", points=points, bonus=bonus)
        self.land(hex, explored=True, feature=feature, defenders=defenders)

    def make_pact(self, one, other, kind):
        self.arrange(pacts=(*self.state.pacts, Pact(kingdoms=(one, other), kind=kind, since=1)))

    def skip_to(self, turn):
        self.arrange(turn=turn, this_turn=self.state.this_turn.but(number=turn))

    def refusal_type(self, name, action):
        """The class of the action's refusal, or None once it is done."""
        refusal = self.attempt(name, action)
        return None if refusal is None else type(refusal)

    def send(self):
        """Everyone is Ready, which closes Orders."""
        for name in self.state.playing:
            self.do(name, Ready())

    def play(self):
        """A whole turn in which everyone has sent their orders."""
        turn = self.state.turn
        self.send()
        if self.state.turn == turn and self.state.phase != ENDED:
            self.resolve()

    def sheet_totals(self, name=W):
        return economy.sheet_totals(self.game, name)

    def support(self, name=W):
        return economy.total(self.sheet_totals(name).support)

    def power(self, name=W):
        return self.state.kingdoms[name].power

    def owner(self, hex):
        return self.state.lands[hex].owner

    def feature(self, hex):
        return self.state.lands[hex].feature

    def fielded(self, name=W):
        return [army.fielded for army in self.state.kingdoms[name].armies.values()]

    def roster(self, name=W):
        return self.state.characters[name]

    def guards(self, hex):
        """The side and total size of each force that stands to defend a hex."""
        [clash] = [clash for clash in self.state.clashes if clash.hex == hex]
        return [
            (self.state.forces[party[0]].side, setup.size(self.state, party, hex)) for party in clash.guards
        ]

    def lines(self, topic):
        """Of this turn and the last."""
        turns = filter(None, (self.state.last_turn, self.state.this_turn))
        return [line for turn in turns for line in turn.journal if line.topic == topic]
