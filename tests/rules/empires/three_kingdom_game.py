"""Three kingdoms on a small map, with armies of any size that a test asks for.

A patrol at C2 covers all of the Wardens' land: C1, C2, C3, B2 and D2. The Reavers border B2 and C3, and the
Thorns D2 and C3. All three border the empty, neutral C4. The neutral kingdom of Vael is A4, B4 and A5.
"""

from bot.parsing.maps import read_map
from rules.battles.reports import Confirm
from rules.empires.battles.reports import OfferDice, Report, Strategy
from rules.empires.kingdom.army_actions import Resize
from rules.empires.orders.actions import Invade, Patrol
from rules.empires.state import Boon, Character, Defenders
from rules.empires.turn_context import TurnContext
from rules.registry import RULESETS
from tests.rules.tumult.vale_game import DATA, FACTIONS, LoadedDice, RulesGame

EMPIRES = RULESETS["empires"]
BOARD = read_map(EMPIRES, (DATA / "three-fronts.csv").read_bytes())
WARDENS, REAVERS, THORNS = FACTIONS
# The Grand Marshall, who leads the First army, and the hero who leads the Second.
LEADERS = {WARDENS: ("Wanda", "Will"), REAVERS: ("Rolf", "Rita"), THORNS: ("Thea", "Tom")}


class Fronts(RulesGame):
    def __init__(self, **settings):
        quiet = {"events": "off", "mercenaries": "off", "personae": "off"}
        super().__init__(BOARD, FACTIONS, LoadedDice("fronts"), EMPIRES, **quiet | settings)
        for name, (lord, hero) in LEADERS.items():
            self.kingdom(name, boons=(Boon(why="a test", support=5000, since=1, until=9),))
            led = Character(name=lord, lord=True, marshal=True), Character(name=hero, army="Second")
            self.arrange(characters=self.state.characters | {name: led})
        self.land("C4", explored=True, feature="empty")

    def load(self, **faces):
        """By a word of the roll's purpose."""
        self.game.dice.loaded.update({word.replace("_", " "): list(some) for word, some in faces.items()})

    def land(self, hex, **changes):
        self.arrange(lands=self.state.with_land(hex, **changes).lands)

    def kingdom(self, name, **changes):
        self.arrange(kingdoms=self.state.with_kingdom(name, **changes).kingdoms)

    def neutrals_hold(self, hex, points):
        self.land(hex, explored=True, feature="mine", defenders=Defenders(race="Dwarves", points=points))

    def character(self, name):
        return next((c for led in self.state.characters.values() for c in led if c.name == name), None)

    def change(self, name, **changes):
        characters = {
            holder: tuple(c.but(**changes) if c.name == name else c for c in led)
            for holder, led in self.state.characters.items()
        }
        self.arrange(characters=characters)

    def enlist(self, kingdom, **character):
        led = (*self.state.characters[kingdom], Character(**character))
        self.arrange(characters=self.state.characters | {kingdom: led})

    def experience(self, *names):
        return [self.character(name).experience for name in names]

    def owner(self, hex):
        return self.state.lands[hex].owner

    def invade(self, kingdom, hex, points=1000, army="First"):
        self.do(kingdom, Resize(army=army, points=points))
        self.do(kingdom, Invade(hex=hex, army=army))

    def patrol(self, points=1000, second=None):
        """The Wardens' First army patrols C2. The Second joins it if it has points, or else is away at C4."""
        self.do(WARDENS, Resize(army="First", points=points))
        self.do(WARDENS, Patrol(hex="C2", army="First"))
        self.do(WARDENS, Resize(army="Second", points=second or 500))
        self.do(WARDENS, Patrol(hex="C2", army="Second") if second else Invade(hex="C4", army="Second"))

    def meet(self, *answers):
        """Closes Orders, gives each (kingdom, answer), and goes on to the first round, if there is one."""
        self.close()
        for kingdom, answer in answers:
            self.do(kingdom, answer)
        if self.state.phase == "interim":
            self.close()

    @property
    def battle(self):
        [battle] = self.state.battles
        return battle

    def play(self, winner, margin="minor", *told):
        """Every kingdom agrees on the result, each (kingdom, action) is told, and the round closes."""
        first, *others = self.battle.factions
        self.do(first, Report(winner=winner, margin=margin))
        for other in others:
            if not self.battle.result:
                self.do(other, Confirm(winner=winner))
        for kingdom, action in told:
            self.do(kingdom, action)
        self.close()

    def roll(self, *faces, attack="direct attack", defence="hold"):
        """Every kingdom agrees to dice. Unless it is told otherwise, the strategies add nothing."""
        self.load(battle=faces)
        battle = self.battle
        for side, strategy in zip(battle.sides, (attack, defence), strict=True):
            for kingdom in side.kingdoms:
                self.do(kingdom, Strategy(strategy=strategy))
        for kingdom in battle.factions:
            self.do(kingdom, OfferDice())

    def run_step(self, step, *arguments):
        """Runs one step of the rules by itself, and returns what it does."""
        context = TurnContext(self.game)
        found = step(context, *arguments)
        self.arrange(**dict(context.finish().state))
        return found

    def lines(self, topic):
        turns = filter(None, (self.state.last_turn, self.state.this_turn))
        return [line for turn in turns for line in turn.journal if line.topic == topic]


def raid(attacker=1000, defender=1000, table=None, hex="B2"):
    """The Reavers' First army meets the Wardens' patrol."""
    table = table or Fronts()
    table.patrol(defender)
    table.invade(REAVERS, hex, attacker)
    table.meet()
    return table


def two_raids(*answers, table=None, defender=1000):
    """One patrol faces the Reavers at B2 and then, as the dice have it, the Thorns at D2."""
    table = table or Fronts()
    table.patrol(defender)
    table.invade(REAVERS, "B2")
    table.invade(THORNS, "D2")
    table.load(combats=[1, 3, 2])
    table.meet(*answers)
    return table
