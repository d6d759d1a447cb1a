"""A seeded walk of random commands and presses. Nothing may be apologised for, logged or left unanswered.

`TUMULT_WALKS=50 TUMULT_STEPS=400 pytest tests/bot/test_random_play.py` looks further.
"""

import json
import logging
import os
import random

import discord
import pytest

from bot.terminal.verify import verify
from storage.models import SavedState
from tests.bot.club import controls, open_club, read, replies, said

WALKS = int(os.environ.get("TUMULT_WALKS", 2))
STEPS = int(os.environ.get("TUMULT_STEPS", 105))

ODD = (" ", "@everyone", "[a](b)", "**x", "-", "0", "-1", "²", "draw", "neutral", "🐉" * 30, "x" * 300)
PLACES = ("Crossway", "Tarn", "Ashby", "Oxbury", "Millford", "Saltmarsh", "Thornhold", "Redport")
FACTIONS = ("Wardens", "Reavers", "Thorns", "Latecomers")
UNITS = ("Spears", "Knights")
ARMIES = ("Main Army", "1st Regiment", "Knights")
# What is typed into an option or a form's box of this name.
TYPED = {
    "location": PLACES,
    "faction": FACTIONS,
    "winner": (*FACTIONS, "draw"),
    "name": UNITS,
    "unit": UNITS,
    "units": (*UNITS, "Spears, Knights"),
    "army": ARMIES,
    "into": ARMIES,
    "bonus": ("Prepared Ambuscade", "ready"),
    "category": ("Core", "Rare"),
    "points": ("40", "300"),
    "list": ("Core\nSpears - 200 pts\nKnights - 250 pts", "Spears - 90 pts"),
    "losses": ("Spears 20", "Knights all", "none"),
    "story": ("A dark day.",),
    "when": ("+1d", "2h", "friday 8pm", "40 days", "off"),
    "trait": ("Arrogant", "-Arrogant", "Lost Eye"),
    "gold": ("+50", "0"),
    "renown": ("9", "-1"),
    "reason": ("A slip",),
    "colour": ("teal", "red"),
}
SETTINGS = (("unplayed", "wait"), ("unplayed", "dice"), ("battles", "off"), ("victory", "domination, renown"))
SHORT = {"turns": STEPS // 35, "downtime": "10m", "orders": "10m", "standoff": "10m", "battles": "30m"}
# `close_in` takes two turns.
OPENING_SETTINGS = {"tumult": SHORT, "armies": SHORT | {"turns": STEPS // 35 + 2, "retreats": "10m"}}
# Each a weight, a command and its options. `?` marks one that is sometimes left out.
BY_PLAYERS = (
    (4, "ready", ""),
    (4, "status", ""),
    (3, "standoff fight", "location?"),
    (5, "battle report", "location winner losses? slain? story?"),
    (2, "roster recruit", "name points category?"),
    *((1, f"order {verb}", "") for verb in ("pass", "clear", "show")),
    *((1, f"battle {verb}", "location?") for verb in ("muster", "dice", "concede")),
    *((1, f"roster {verb}", "") for verb in ("show", "ledger", "import", "replenish")),
    *((1, command, "") for command in ("standings", "help", "hero show", "campaign leave")),
    (1, "standoff withdraw", "location?"),
    (1, "battle time", "when location?"),
    (1, "battle aftermath", "location? losses? slain? story?"),
    (1, "roster enlarge", "unit points"),
    (1, "roster disband", "unit"),
    (1, "hero buy", "trait"),
    (1, "hero name", "name"),
    (1, "campaign colour", "colour"),
    (1, "scout", "location"),
    (1, "map", "turn?"),
)
# The walks take the rulesets in turn, and each adds its own commands.
BY_RULESET = {
    "tumult": ((10, "order attack", "location"),),
    "armies": (
        (14, "order move", "army location"),
        (3, "order defend", "army"),
        (3, "order split", "army units name?"),
        (2, "order merge", "army into?"),
        (1, "order clear", "army"),
        (1, "roster recruit", "name points army"),
        (1, "battle bonus", "bonus location?"),
        (2, "retreat", "army location"),
    ),
}
BY_THE_GM = (
    (12, "advance", "force"),
    (3, "gm undo", "force?"),
    (3, "gm adjust", "faction reason location? gold? renown? trait?"),
    (2, "gm rule", "location winner"),
    (2, "gm replace", "faction person?"),
    (2, "gm resume", ""),
    (1, "gm pause", ""),
    (1, "gm deadline", "when"),
    (1, "gm admit", "faction person?"),
    (1, "status", ""),
)
COMPLETED = ("location", "winner", "unit", "army", "into", "bonus")
ORDERS = ("order attack", "order move", "order defend", "order split", "order merge")
# The commands that are likelier in each phase, so that the walk gets somewhere.
TIMELY = {
    "downtime": (*ORDERS, "roster", "hero", "battle aftermath"),
    "orders": (*ORDERS, "ready"),
    "standoff": ("standoff",),
    "battles": ("battle", "gm rule"),
    "retreats": ("retreat",),
    "ended": ("gm undo",),
}


class Walk:
    def __init__(self, club, seed, ruleset):
        self.club, self.dice = club, random.Random(seed)
        self.by_players = (*BY_RULESET[ruleset], *BY_PLAYERS)
        self.people = [*club.players.values(), club.visitor, club.gm]
        # The private replies with controls that each person has been given.
        self.private = {person: [] for person in self.people}
        self.trail = []

    async def step(self):
        moves = {self.play: 45, self.press: 30, self.referee: 14, self.wait: 2, self.change_a_setting: 1}
        await self.dice.choices(list(moves), list(moves.values()))[0]()

    async def play(self):
        await self.command(self.dice.choices(self.people, (6, 6, 6, 2, 1))[0], self.by_players)

    async def referee(self):
        await self.command(self.dice.choices(self.people, (1, 0, 0, 1, 20))[0], BY_THE_GM)

    async def change_a_setting(self):
        self.trail.append(setting := self.dice.choice(SETTINGS))
        await self.heed(self.club.gm, await self.club.set(*setting))

    async def wait(self):
        if (await self.club.export())["deadline"]:
            self.trail.append("the deadline passes")
            await self.club.wait_for_deadline()

    async def command(self, person, table):
        [(state,)] = await self.club.sql(
            f"SELECT state FROM {SavedState.__tablename__} ORDER BY id DESC LIMIT 1"
        )
        timely = TIMELY[json.loads(state)["phase"]]
        weights = [weight * (6 if command.startswith(timely) else 1) for weight, command, _ in table]
        [(_, command, wanted)] = self.dice.choices(table, weights)
        options = {}
        for option in wanted.split():
            if not option.endswith("?") or self.dice.random() < 0.4:
                name = option.removesuffix("?")
                options[name] = await self.value(person, command, name, options)
        self.trail.append((person.name, command, options))
        await self.heed(person, await self.club.slash(person, command, **options))

    async def value(self, person, command, name, filled):
        if name in ("force", "slain"):
            return self.dice.random() < 0.8
        if name in ("points", "turn"):
            return self.dice.choice((1, 2, 150))
        if name == "person":
            return self.dice.choice(self.people)
        if name in COMPLETED and self.dice.random() < 0.85:
            words = {other: typed for other, typed in filled.items() if other in COMPLETED}
            if offers := await person.autocomplete(self.club.channel, command, name, "", **words):
                return self.dice.choice(offers)["value"]
        return self.typed(name)

    def typed(self, name):
        return self.dice.choice(ODD if self.dice.random() < 0.1 else TYPED[name])

    async def press(self):
        """Mostly on a recent message, and sometimes on a stale one or twice."""
        person = self.dice.choice(self.people)
        actor, messages = self.dice.choice(
            (
                (person, self.club.posts()),
                (person.user, self.club.dms(person)),
                (person, self.private[person]),
            )
        )
        messages = [message for message in messages if controls(message)]
        if not messages:
            return
        message = self.dice.choice(messages[-3:] if self.dice.random() < 0.8 else messages)
        item = self.dice.choice(controls(message))
        values = [self.dice.choice(item.options).value] if hasattr(item, "options") else None
        for _ in range(self.dice.choice((1, 1, 1, 2))):
            if item.to_dict() not in [other.to_dict() for other in self.controls_now(message)]:
                return
            self.trail.append((person.name, item.custom_id, values))
            if values:
                result = await actor.select(message, values, custom_id=item.custom_id)
            else:
                result = await actor.click(message, custom_id=item.custom_id)
            await self.heed(person, result, actor)

    def controls_now(self, message):
        stored = self.club.env.backend.get_message(
            getattr(message, "message", message).channel.id, message.id
        )
        return [item for row in stored.components for item in discord.ActionRow(row).children]

    async def heed(self, person, result, actor=None):
        assert result.acknowledged, self.trail
        if result.modal:
            boxes = [row["component"] for row in result.modal["components"]]
            typed = {box["custom_id"]: self.fill(box) for box in boxes}
            self.trail.append(typed)
            result = await (actor or person).submit_modal(result, typed)
        assert result.response, self.trail
        assert "Sorry," not in said(result), self.trail
        self.private[person] += [reply for reply in replies(result) if reply.ephemeral]

    def fill(self, box):
        if "max_length" not in box:
            return self.dice.random() < 0.5
        return self.typed(box["custom_id"])[: box["max_length"] // 2].strip() or "?"


async def close_in(club):
    """Play up to a battle with a regiment nearby, which so short a walk would seldom reach by chance."""
    for unit in (*UNITS, "Bows"):
        await club.slash(club.wardens, "roster recruit", name=unit, points=200)
    await club.slash(club.wardens, "order split", army="Main Army", units="Bows")
    await club.slash(club.reavers, "order move", army="Main Army", location="Oxbury")
    await club.advance(2)
    await club.slash(club.wardens, "order move", army="1st Regiment", location="Millford")
    await club.advance(2)
    await club.slash(club.wardens, "order defend", army="1st Regiment")
    await club.slash(club.reavers, "order move", army="Main Army", location="Millford")
    await club.advance(2)


@pytest.mark.parametrize("seed", range(WALKS))
async def test_random_play(seed, tmp_path, caplog, monkeypatch):
    # Drawing would take most of the time, and has tests of its own.
    monkeypatch.setattr("bot.atlas.picture.draw", lambda *_: b"\x89PNG")
    async with open_club(f"sqlite:///{tmp_path}/tumult.db", seed=f"walk {seed}") as club:
        ruleset = list(BY_RULESET)[seed % len(BY_RULESET)]
        walk = Walk(club, seed, ruleset)
        await club.create(ruleset=ruleset)
        for faction, member in club.players.items():
            await club.slash(member, "campaign join", faction=faction)
        for name, value in OPENING_SETTINGS[ruleset].items():
            assert "has changed" in said(await club.set(name, value))
        if seed % 3 == 0:
            # A free start, for a latecomer.
            await club.slash(club.thorns, "campaign leave")
        await club.slash(club.gm, "campaign start")
        if ruleset == "armies":
            await close_in(club)
        for _ in range(STEPS):
            await walk.step()
            errors = [record for record in caplog.records if record.levelno >= logging.ERROR]
            assert not errors, walk.trail
        await club.slash(club.gm, "campaign end", force=True)
        told = [*club.posts(), *(message for person in walk.people for message in club.dms(person))]
        assert not [text for text in map(read, told) if "Sorry," in text]
        (tmp_path / "campaign.json").write_text(json.dumps(await club.export()))
    verify(tmp_path / "campaign.json", None)
