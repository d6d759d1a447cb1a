"""The slash commands that the demo's players send in `armies`."""

from functools import partial

from bot.rulesets.demo_play import DemoPlay
from bot.rulesets.tumult.demo_play import COMMAND_NAMES, commands
from rules.armies.orders import Defend, Move

DEMO_PLAY = DemoPlay(partial(commands, {**COMMAND_NAMES, Move: "order move", Defend: "order defend"}))
