"""A seeded walk of random commands and presses. Nothing may be apologised for, logged or left unanswered.

`TUMULT_WALKS=50 TUMULT_STEPS=400 pytest tests/bot/test_random_play.py` looks further.
"""

import json
import logging
import os
import random

import discord
import pytest

from bot.cli.verify import verify
from rules.realm.decks import Deck, built_in
from storage.models import SavedState
from tests.bot.club import DATA, controls, open_club, read, replies, said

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
    "empire": FACTIONS,
    "deck": tuple(Deck),
    **dict.fromkeys(("tile", "general", "card", "first", "second", "third"), ("A2", "Aldric", "Oathstone")),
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
BY_TEAMS = (
    *((3, f"realm {verb}", "empire") for verb in ("attack", "assault", "guest")),
    *((3, f"realm {verb}", "tile") for verb in ("scenario", "occupy", "remove", "capture")),
    *((1, f"realm {verb}", "general?") for verb in ("absent", "present")),
    *((1, f"battle {verb}", "location?") for verb in ("dice", "concede")),
    *(
        (1, command, "")
        for command in ("realm hand", "realm team", "order show", "campaign leave", "privacy")
    ),
    *((3, command, "") for command in ("ready", "status")),
    (3, "battle report", "location winner"),
    (1, "battle time", "when location?"),
    (1, "realm vote", "general"),
    (2, "realm draw", "deck"),
    (1, "realm give", "card general"),
    (2, "realm play", "card location?"),
    (1, "realm trade", "first second third deck"),
)
BY_THE_GM_OF_TEAMS = (*BY_THE_GM, (4, "gm admit", "faction person"), (1, "realm crown", "general"))
COMPLETED = ("location", "winner", "unit", "army", "into", "bonus")
COMPLETED += ("empire", "tile", "general", "card", "first", "second", "third")
ORDERS = ("order attack", "order move", "order defend", "order split", "order merge")
# The commands that are likelier in each phase, so that the walk gets somewhere.
TIMELY = {
    "downtime": (*ORDERS, "roster", "hero", "battle aftermath"),
    "orders": (*ORDERS, "ready", "realm attack", "realm assault"),
    "muster": ("realm scenario", "realm guest"),
    "spoils": ("realm occupy", "realm remove", "realm capture", "realm draw", "realm trade"),
    "standoff": ("standoff",),
    "battles": ("battle", "gm rule", "realm play"),
    "retreats": ("retreat",),
    "ended": ("gm undo",),
}


pytestmark = pytest.mark.usefixtures("blank_maps")


class Walk:
    def __init__(self, club, seed, by_players, by_the_gm=BY_THE_GM, team_mates=()):
        self.club, self.dice = club, random.Random(seed)
        self.by_players, self.by_the_gm, self.mates = by_players, by_the_gm, len(team_mates)
        self.people = [*club.players.values(), club.visitor, club.gm, *team_mates]
        # The private replies with controls that each person has been given.
        self.private = {person: [] for person in self.people}
        self.trail = []

    async def run(self, steps, caplog, record):
        club = self.club
        for _ in range(steps):
            await self.step()
            assert not [logged for logged in caplog.records if logged.levelno >= logging.ERROR], self.trail
        await club.slash(club.gm, "campaign end", force=True)
        told = [*club.posts(), *(message for person in self.people for message in club.dms(person))]
        assert not [text for text in map(read, told) if "Sorry," in text]
        record.write_text(json.dumps(await club.export()))

    async def step(self):
        moves = {self.play: 45, self.press: 30, self.referee: 14, self.wait: 2, self.change_a_setting: 1}
        await self.dice.choices(list(moves), list(moves.values()))[0]()

    async def play(self):
        [person] = self.dice.choices(self.people, (6, 6, 6, 2, 1, *[2] * self.mates))
        await self.command(person, self.by_players)

    async def referee(self):
        await self.command(self.dice.choices(self.people[:5], (1, 0, 0, 1, 20))[0], self.by_the_gm)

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


async def storm(club):
    """Play up to the fall of Reavers."""
    await club.slash(club.gm, "gm adjust", faction="Wardens", location="A3", reason="A head start")
    warning = await club.slash(club.wardens, "realm assault", empire="Reavers")
    await club.wardens.click(warning.response, label="Go ahead")
    await club.slash(club.thorns, "realm attack", empire="Ashen Host")
    await club.slash(club.gm, "gm admit", faction="Ashen Host", person=club.visitor)
    await club.slash(club.visitor, "realm attack", empire="Thorns")
    await club.advance()
    for battle in (await club.export())["battles"]:
        winner = "Wardens" if "Wardens" in battle["points"] else "draw"
        await club.slash(club.gm, "gm rule", location=battle["location"], winner=winner)
    await club.slash(club.wardens, "realm capture", tile="A4")
    assert club.post("The fall of Reavers")


@pytest.mark.parametrize("seed", range(WALKS))
async def test_random_play(seed, tmp_path, caplog):
    async with open_club(f"sqlite:///{tmp_path}/tumult.db", seed=f"walk {seed}") as club:
        ruleset = list(BY_RULESET)[seed % len(BY_RULESET)]
        walk = Walk(club, seed, (*BY_RULESET[ruleset], *BY_PLAYERS))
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
        await walk.run(STEPS, caplog, tmp_path / "campaign.json")
    verify(tmp_path / "campaign.json", None)


@pytest.mark.parametrize("seed", range((WALKS + 1) // 2))
async def test_random_play_in_teams(seed, tmp_path, caplog):
    """Every other walk opens with the fall of an empire."""
    async with open_club(f"sqlite:///{tmp_path}/tumult.db", seed=f"walk {seed}") as club:
        mates = [club.newcomer(name) for name in ("four", "five", "six")]
        walk = Walk(club, seed, BY_TEAMS, BY_THE_GM_OF_TEAMS, mates)
        await club.create(ruleset="realm", map_file=("road.csv", (DATA / "road.csv").read_bytes()))
        for faction, member in (
            *club.players.items(),
            *zip(("Wardens", "Wardens", "Reavers"), mates, strict=True),
        ):
            await club.slash(member, "campaign join", faction=faction)
        for phase in ("orders", "muster", "battles", "spoils"):
            assert "has changed" in said(await club.set(phase, "30m"))
        await club.slash(club.gm, "gm fill")
        await club.slash(club.gm, "campaign start")
        if seed % 2 == 0:
            await storm(club)
        await walk.run(STEPS // 2, caplog, tmp_path / "campaign.json")
        assert not [card for card in built_in() if card.deck is Deck.TACTIC and club.posts(card.name)]
    verify(tmp_path / "campaign.json", None)
