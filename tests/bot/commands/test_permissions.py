"""Who may use each command, button and form. One that is not in the table fails the test."""

import sqlite3
from contextlib import closing

import discord
import pytest

from bot.messages.components import Verb
from bot.rulesets.registry import PLUGINS
from rules.core import play
from rules.registry import RULESETS
from storage.engines import checked_url
from storage.models import Base, Heartbeat
from tests import command_reference
from tests.bot.club import said
from tests.databases import new_database

ANYONE = {"GM", "co-GM", "player", "outsider", "server manager"}
PLAYERS = {"player"}
GMS = {"GM", "co-GM"}
HEAD_GM = {"GM"}
HEAD_GM_OR_MANAGER = {"GM", "server manager"}
# A bounced DM opens for its reader alone, and the one here is the player's.
READER = {"player"}


def group(name, subcommands):
    return [f"/{name} {subcommand}" for subcommand in subcommands.split()]


# By the ruleset that each is tried under. A command is sent with its required options, and with those named
# after a colon. A button is its verb and the details in its id.
TABLE = {
    "tumult": [
        (ANYONE, ["/status", "/scout", "/map", "/standings", "/help", "/privacy"]),
        (ANYONE, group("campaign", "create map editor join settings rules-file export chronicle")),
        (ANYONE, group("hero", "show traits")),
        (
            ANYONE,
            [
                "status",
                "help",
                "mapfile",
                "rulesfile",
                "export",
                "join",
                "team|Wardens",
                "found|Wolves|",
                "hero",
            ],
        ),
        (ANYONE, ["/battle stand-in", "standin|1|Tarn|Reavers"]),
        (ANYONE, ["cancel", "erase", "which|token"]),
        (PLAYERS, ["/ready", "/reminders", *group("campaign", "colour leave")]),
        (PLAYERS, group("order", "show attack pass clear") + group("standoff", "fight withdraw")),
        (PLAYERS, group("battle", "report time dice concede aftermath muster")),
        (PLAYERS, group("roster", "show ledger recruit enlarge replenish disband import")),
        (PLAYERS, group("hero", "name buy")),
        (PLAYERS, ["p|1|ready", "s|1|ready", "draft|token|0", "colour|teal", "mute", "leave", "command"]),
        (PLAYERS, ["roster", "ledger", "recruit", "import", "replenish|1", "namehero", "time|1|Tarn"]),
        (PLAYERS, ["muster|1|Tarn", "pick|1|Tarn|0", "seal|1|Tarn|0", "paste|1|Tarn", "aftermath|1|Tarn"]),
        (PLAYERS | GMS, ["/campaign rename", "rename|Wolves|1"]),
        (GMS, ["rename|Long War|"]),
        (READER, ["letter|bounced"]),
        (GMS, ["/advance", "/hero traits:file", *group("campaign", "start end map:players settings:value")]),
        (GMS, group("gm", "rule deadline pause resume undo adjust replace admit fill remove move")),
        (GMS, ["p|1|rule|Tarn|draw", "s|1|rule|Tarn|draw", "start", "advance|1|sure", "undo|1", "end"]),
        (GMS, ["deadline|1|0|0", "resume", "retire|Wardens", "setting|orders|Friday 19:30"]),
        (GMS, ["setup", "fairstart", "/battle missions:file", "/battle missions:use"]),
        (ANYONE, ["/battle missions"]),
        (PLAYERS, ["/away", "/away:back"]),
        (HEAD_GM, ["/campaign delete", "/gm co-gm", "delete"]),
        (HEAD_GM_OR_MANAGER, ["/gm transfer"]),
    ],
    "armies": [
        (PLAYERS, ["/retreat", "/battle bonus", *group("order", "move defend split merge")]),
        (PLAYERS, ["split|1|Main Army"]),
    ],
    "realm": [
        (ANYONE, [*group("realm", "guest decks"), "guest|1|Wardens"]),
        (PLAYERS, group("realm", "attack assault scenario report occupy remove capture draw trade")),
        (PLAYERS, [*group("realm", "hand give play team vote absent present accept"), "hand", "myteam"]),
        (GMS, group("realm", "crown decks:file")),
    ],
    "empires": [
        (ANYONE, ["/kingdom rolls", "k|rolls"]),
        (PLAYERS, group("kingdom", "invade patrol edict build conscript incite pacify bid gift pact cancel")),
        (PLAYERS, group("kingdom", "choose sheet army list character assign dismiss race garrison")),
        (PLAYERS, group("kingdom battle", "fight flee combine strategy report")),
        (PLAYERS, ["k|sheet", "klist|1|First", "ksize|1|First", "kcharacter|1", "krace|1"]),
        (PLAYERS, ["kbid|1|Ogres", "kaccount|1|C4"]),
        (GMS, group("kingdom gm", "rumour offer persona beast")),
    ],
}
# A `p` or `s` button may hold any action. These are the GM's, and all others are a player's.
GM_ACTIONS = {"close", "setting", "table", "admit", "team", "end", "rule", "adjust", "crown"}
GM_ACTIONS |= {"roll-call", "rename"}
GM_ACTIONS |= {"rumour", "offer", "persona", "beast"}
GM_ACTIONS |= {"give-time", "take-over", "uphold-claim", "strike-claim", "stand-in", "free-side"}

REFUSALS = ("Only the GM can do that", "You are not a player", "is for someone else")
LIST = "Core\nSpears - 500 pts"
# What is typed into an option or a form's box: by its name, or else by an option's type.
BY_NAME = {"faction": "Wardens", "empire": "Wardens", "when": "+1d", "list": LIST, "points": 500}
BY_NAME |= {"support": 100, "power": 1, "players": 2, "deck": "tactic"}
BY_TYPE = {3: "C4", 4: 1, 5: True, 11: ("list.txt", LIST.encode())}
PERSON = 6


def listed():
    return [entry for rows in TABLE.values() for _, entries in rows for entry in entries]


def commands():
    return dict(leaf for command in command_reference.tree() for leaf in command_reference.leaves(command))


def test_every_command_is_listed():
    assert {entry[1:].partition(":")[0] for entry in listed() if entry.startswith("/")} == set(commands())


def test_every_button_and_form_is_listed():
    verbs = set(Verb)
    for commands in (plugin.commands for plugin in PLUGINS.values()):
        verbs |= {*commands.reads, *commands.changes, *commands.revisions, *commands.forms}
    assert {entry.partition("|")[0] for entry in listed() if not entry.startswith("/")} == verbs


def test_the_gms_actions_are_listed():
    kinds = [kind for ruleset in RULESETS.values() for kind in play.action_types(ruleset).values()]
    assert {kind.kind for kind in kinds if kind.by_gm} == GM_ACTIONS
    assert not {kind.kind for kind in kinds if not kind.by_gm} & GM_ACTIONS


@pytest.fixture
async def database_url(tmp_path):
    """SQLite alone, since its file can be put back after each try."""
    async with new_database("sqlite", tmp_path) as url:
        yield url


def rows(database):
    tables = (table.name for table in Base.metadata.sorted_tables if table is not Heartbeat.__table__)
    return [database.execute(f"SELECT * FROM {table}").fetchall() for table in tables]


async def send_command(club, person, entry, commands):
    name, _, extra = entry[1:].partition(":")
    options = {}
    for option in commands[name].get("options", []):
        if option["type"] == PERSON and option.get("required"):
            options[option["name"]] = club.thorns
        elif option.get("required") or option["name"] == extra:
            typed = BY_NAME.get(option["name"], BY_TYPE[option["type"]])
            options[option["name"]] = option["choices"][0]["value"] if option.get("choices") else typed
    return await club.slash(person, name, **options)


async def press_button(club, person, entry):
    """It is posted in the channel, where anyone can press it."""
    verb, *details = entry.split("|")
    view = discord.ui.View().add_item(
        discord.ui.Button(label="Go", custom_id="|".join([verb, "1", *details]))
    )
    view.stop()
    message = await club.env.bot.get_channel(club.channel.id).send(view=view)
    return await person.click(message, label="Go")


async def answer(club, person, entry, commands):
    if entry.startswith("/"):
        result = await send_command(club, person, entry, commands)
    else:
        result = await press_button(club, person, entry)
    if result.modal:
        boxes = [row["component"] for row in result.modal["components"]]
        typed = {b["custom_id"]: str(BY_NAME.get(b["custom_id"], "C4")) for b in boxes if b.get("required")}
        result = await person.submit_modal(result, typed)
    return said(result)


@pytest.mark.parametrize("ruleset", RULESETS)
async def test_only_those_in_the_table_may_use_each(club, ruleset):
    """Whoever may is not refused for who they are. Whoever may not is told so, and changes nothing."""
    people = {
        "GM": club.gm,
        "co-GM": club.reavers,
        "player": club.wardens,
        "outsider": club.visitor,
        "server manager": club.newcomer("manager", manage_guild=True),
    }
    await club.slash(club.gm, "campaign create", name="Everything", ruleset=ruleset)
    await club.slash(club.wardens, "campaign join", faction="Wardens")
    await club.slash(club.gm, "gm co-gm", person=club.reavers)
    await club.slash(club.gm, "gm fill", seats=3)
    await club.slash(club.gm, "campaign start")
    await club.sql(
        "INSERT INTO outbox (campaign_id, address, is_dm, nonce, post, is_reminder, blocked, set_aside) "
        f"""VALUES (1, {club.wardens.id}, 1, 'bounced', '{{"text": "Your orders"}}', 0, 0, 1)"""
    )
    known, wrong = commands(), []
    with (
        closing(sqlite3.connect(checked_url(club.url).database)) as database,
        closing(sqlite3.connect(":memory:")) as saved,
    ):
        database.backup(saved)
        before = rows(saved)
        for allowed, entry in ((allowed, entry) for allowed, entries in TABLE[ruleset] for entry in entries):
            for role, person in people.items():
                text = await answer(club, person, entry, known)
                refused, changed = any(words in text for words in REFUSALS), rows(database) != before
                if refused == (role in allowed) or (refused and changed):
                    wrong.append(f"{entry}, from the {role}: {text[:100]}")
                if changed:
                    saved.backup(database)
    assert not wrong, "\n".join(wrong)
