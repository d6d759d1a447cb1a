"""Records a release's exports of the demo and of random play, and the keys that it writes.

Run `python -m tests.releases.record_exports` at a release. The players are hostile: they send any action
that the rules accept, change their reports, and dispute; the GM undoes, adjusts and rules.
"""

import json
import lzma
import random
import subprocess
import sys
import typing
from collections import Counter
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from pydantic import BaseModel

from bot.parsing.maps import built_in_map, read_map
from rules.core import play
from rules.core.dice import Dice
from rules.core.log import Entry
from rules.core.ruleset import ENDED, GM, Game
from rules.core.values import Refusal
from rules.core.versions import RULES_VERSION
from rules.registry import RULESETS
from tests.releases import hostile_actions
from tests.releases.situations import situations
from tests.releases.staged_actions import staged_actions

HERE = Path(__file__).parent
KEYS = HERE.parents[1] / "bot/cli/releases"
NAMES = ("Wardens", "Reavers", "Thorns", "Crows")
# Each a map and the number of factions on it.
MAPS = {
    "tumult": (("vale.csv", 3), ("vale.csv", 2), ("vale.csv", 3)),
    "armies": (("vale.csv", 3), ("vale.csv", 2), ("vale.csv", 3)),
    "realm": (("road.csv", 4), ("four-crowns", 4), ("road.csv", 4)),
    "empires": (("three-fronts.csv", 3), ("marches.csv", 2), ("borderland.csv", 2), ("three-fronts.csv", 3)),
}
CAMPAIGNS_TRIED = 24
TURNS = 6


class Campaign:
    def __init__(self, ruleset, seed):
        self.seed, self.chance = seed, random.Random(seed)
        name, players = MAPS[ruleset.name][seed % len(MAPS[ruleset.name])]
        if name in ruleset.maps:
            board = built_in_map(ruleset, name)
        else:
            table = (HERE.parent / "data" / name).read_bytes()
            board = read_map(ruleset, table.replace(b"A3,fields,,2,", b"A3,fields,wizard tower,2,"))
        self.seats = dict(zip(NAMES[:players], board.seats, strict=False))
        dice, settings = Dice(f"{ruleset.name} {seed}"), ruleset.settings_type(turns=TURNS)
        self.game = Game(ruleset, board, dice, ruleset.open(board, self.seats, settings, dice))
        self.log = [Entry.start(self.seats, settings)]
        self.states = [self.game.state]
        self.not_undone = [0]
        self.seen = Counter()

    def save(self, game, entry):
        before = self.game.state
        self.seen.update(situations(before, entry, game.state))
        if game.state.phase_number != before.phase_number:
            self.not_undone.append(len(self.states))
            self.states.append(game.state)
        self.states[-1], self.game = game.state, game
        self.log.append(entry)

    def attempt(self, faction, action, member=None):
        made = play.move(replace(self.game, member=member), faction, action)
        if isinstance(made, Refusal):
            return False
        self.save(made.game, Entry.of(made))
        for move in play.automatic_moves(self.game):
            self.save(move.game, Entry.of(move))
        return True

    def send(self, faction, kind, member=None, /, **details):
        return self.attempt(faction, play.action_types(self.game.ruleset)[kind](**details), member)

    def undo(self):
        if len(self.not_undone) > 1:
            previous = self.states[self.not_undone[-2]]
            del self.not_undone[-2:]
            old = self.game.dice
            dice = Dice(old.fingerprint) if self.game.state.phase == ENDED else old
            self.save(play.reopen(self.game, previous, new_dice=dice), Entry.undo(old.seed, dice.seed))

    def act_at_random(self):
        game, chance = self.game, self.chance
        faction = GM if chance.random() < 0.1 else chance.choice(game.ruleset.playing(game.state))
        member = hostile_actions.member(game, faction, chance)
        kinds = [kind for kind in play.action_types(game.ruleset).values() if kind.by_gm == (faction == GM)]
        chance.shuffle(kinds)
        if game.state.phase == "battles" and chance.random() < 0.75:
            kinds.sort(key=lambda kind: kind.kind not in hostile_actions.AT_BATTLE)
        for kind in kinds:
            actions = hostile_actions.actions(replace(game, member=member), faction, kind, chance)
            chance.shuffle(actions)
            if any(self.attempt(faction, action, member) for action in actions[:12]):
                return

    def play_phase(self):
        """Computer players give the orders that lead to battles, and random actions come on top."""
        number, phase = self.game.state.phase_number, self.game.state.phase

        def is_open():
            return self.game.state.phase_number == number

        for faction in self.game.ruleset.playing(self.game.state):
            if is_open() and phase != "battles" and self.chance.random() < 0.7:
                game = self.game
                dice = game.dice.apart(number, faction)
                for action in game.ruleset.computer(game.board.public(), play.view(game, faction), dice):
                    if is_open():
                        self.attempt(faction, action)
        for faction, kind, details in staged_actions(self, self.chance):
            if not is_open():
                break
            self.send(faction, kind, details.pop("member", None), **details)
        for _ in range(self.chance.randint(2, 22 if phase == "battles" else 7)):
            if is_open() and phase != "council":
                self.act_at_random()
        if is_open():
            self.send(GM, "close")
        for battle in self.game.state.battles:
            if is_open():
                self.send(GM, "rule", location=battle.location, winner=self.chance.choice(battle.factions))
        if self.chance.random() < 0.06:
            self.undo()

    def play_to_the_end(self):
        for faction in self.game.ruleset.teams(self.game.state) if self.game.ruleset.name == "realm" else ():
            self.send(GM, "team", faction=faction, members=hostile_actions.TEAMS[faction])
        for _ in range(40):
            if self.game.state.phase != ENDED:
                self.play_phase()
        self.send(GM, "end")
        self.undo()
        self.play_phase()
        self.send(GM, "end")

    def export(self):
        game = self.game
        seen = play.view(game, None)
        stamp = {"rules_version": RULES_VERSION} if RULES_VERSION > 1 else {}
        return {
            "format": 1,
            **stamp,
            "name": "Random play",
            "ruleset": game.ruleset.name,
            "turn": seen.turn,
            "phase": seen.phase,
            "deadline": None,
            "paused": False,
            "factions": [
                {"name": name, "start": self.seats.get(name, 3), "colour": "teal"} for name in seen.factions
            ],
            "settings": seen.settings.summary(),
            **game.ruleset.export(game.board, seen),
            "winners": list(seen.winners),
            "seed_sha256": game.dice.fingerprint,
            "seed": game.dice.seed,
            "map": game.board.model_dump(mode="json"),
            "log": [
                {"at": "2027-01-08T19:00:00+00:00"} | entry.model_dump(mode="json") for entry in self.log
            ],
            "states": [state.model_dump(mode="json") for state in self.states],
        }


def broadest(campaigns):
    """A few campaigns that between them have every situation that any of them has."""
    unseen = {situation for campaign in campaigns for situation in campaign.seen}
    chosen = []
    while unseen:
        chosen.append(max(campaigns, key=lambda campaign: len(unseen & set(campaign.seen))))
        unseen -= set(chosen[-1].seen)
    return chosen


def add_fields(keys, path, annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        keys[path] = list(annotation.model_fields)
        for name, field in annotation.model_fields.items():
            add_fields(keys, f"{path}.{name}", field.annotation)
    for argument in typing.get_args(annotation):
        add_fields(keys, path, argument)


def keys_of(ruleset, campaigns):
    keys = {}
    for path, kind in (("state", ruleset.state_type), ("map", ruleset.board_type), ("log", Entry)):
        add_fields(keys, path, kind)
    for name, kind in play.action_types(ruleset).items():
        add_fields(keys, f"log.{name}", kind)
    keys["summary"] = list(campaigns[0].export())
    keys["summary.settings"] = list(campaigns[0].game.state.settings.summary())
    for state in campaigns[0].states:
        game = replace(campaigns[0].game, state=state)
        for name, rows in ruleset.export(game.board, play.view(game, None)).items():
            if isinstance(rows, list) and rows:
                keys[f"summary.{name}"] = list(rows[0])
    return keys


def record(release, tried=CAMPAIGNS_TRIED):
    (folder := HERE / release).mkdir(exist_ok=True)
    keys = {}
    for name, ruleset in RULESETS.items():
        campaigns = [Campaign(ruleset, seed) for seed in range(tried)]
        for campaign in campaigns:
            campaign.play_to_the_end()
        chosen = broadest(campaigns)
        exports = json.dumps([campaign.export() for campaign in chosen])
        (folder / f"{name}-random.json.xz").write_bytes(lzma.compress(exports.encode()))
        keys[name] = keys_of(ruleset, chosen)
        seen = sum((campaign.seen for campaign in chosen), Counter())
        print(name, len(chosen), "campaigns:", dict(sorted(seen.items())))
        print("Never sent:", sorted(set(play.action_types(ruleset)) - set(seen)), flush=True)
    listing = {"release": [int(part) for part in release.split(".")], "rules_version": RULES_VERSION}
    rulesets = []
    for name, paths in keys.items():
        lines = ",\n".join(f"  {json.dumps(path)}: {json.dumps(names)}" for path, names in paths.items())
        rulesets.append(f' "{name}": {{\n{lines}\n }}')
    text = json.dumps(listing)[:-1] + ', "keys": {\n' + ",\n".join(rulesets) + "\n}}\n"
    (KEYS / f"{release}.json").write_text(text)


def record_demos(release):
    for name in RULESETS:
        with TemporaryDirectory() as out:
            tumult = Path(sys.executable).with_name("tumult")
            subprocess.run([tumult, "demo", "--ruleset", name, "--seed", "1", "--out", out], check=True)
            export = Path(out, "campaign.json").read_bytes()
        (HERE / release / f"{name}-demo.json.xz").write_bytes(lzma.compress(export))


if __name__ == "__main__":
    record(version("tumult-bot"))
    record_demos(version("tumult-bot"))
