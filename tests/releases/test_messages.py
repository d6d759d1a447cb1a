"""What a release left in its outbox is delivered, and what it posted can still be pressed."""

import json
import logging
import sqlite3
from contextlib import asynccontextmanager, closing
from datetime import datetime

import pytest
import simcord

from bot.app import create_bot
from tests.bot.club import open_club, shown, without_names
from tests.releases import recorded
from tests.releases.record_messages import copy_database, press, world

# These open the same form, but corrected rules refuse the list that 0.2.0 took: it is not on the roster,
# and it has no Lord for the Grand Marshall.
NOW_REFUSED = {"0.2.0/messages": ("paste", "klist (menu)")}


@pytest.fixture
def patient_start(monkeypatch):
    """simcord gives a starting bot five seconds to fall idle, and this one has many maps to draw."""
    settle = simcord.Env._settle_internal

    async def patiently(self, *arguments, **options):
        return await settle(self, *arguments, **options | {"timeout": 60})

    monkeypatch.setattr(simcord.Env, "_settle_internal", patiently)


@asynccontextmanager
async def upgraded(name, tmp_path, caplog, *, with_outbox=False):
    """Today's bot, started on the recorded database at the time of the recording."""
    async with open_club(f"sqlite:///{tmp_path}/unused.db") as club:
        channels, people, ids = world(club)
        release = recorded.with_new_ids(recorded.read(name), ids)
        await club.env.advance_time((datetime.fromisoformat(release["at"]) - club.env.now()).total_seconds())
        with closing(sqlite3.connect(tmp_path / "old.db")) as database:
            database.executescript(release["database"])
            # The messages that these name were never posted in this Discord.
            database.execute("DELETE FROM cards")
            for row in release["outbox"] if with_outbox else ():
                columns = [column for column in row if column not in ("id", "ruleset")]
                values = ", ".join(f":{column}" for column in columns)
                database.execute(f"REPLACE INTO outbox ({', '.join(columns)}) VALUES ({values})", row)
            database.commit()
        club.url = f"sqlite:///{tmp_path}/old.db"
        await club.env.restart_bot(create_bot(club.url))
        yield club, channels, people, release
    assert not [record.exc_text or record.msg for record in caplog.records if record.levelno >= logging.ERROR]


@pytest.mark.parametrize("name", recorded.names("messages"))
async def test_waiting_messages_are_delivered(name, tmp_path, caplog, patient_start):
    async with upgraded(name, tmp_path, caplog, with_outbox=True) as (club, channels, people, release):
        posts = [json.loads(row["post"]) for row in release["outbox"]]
        parts = {part for post in posts for part in post}
        assert parts >= {"text", "embed", "picture", "photos", "files", "menus", "buttons", "card", "thread"}
        assert await club.sql("SELECT post FROM outbox WHERE NOT set_aside") == []

        places = {channel.id: [channel, *channel.threads] for channel in channels.values()}
        places |= {person.id: [person.user.dm_channel] for person in people.values()}
        assert any(channel.threads for channel in channels.values())
        latest = {
            (row["address"], post.get("card")): post
            for row, post in zip(release["outbox"], posts, strict=True)
        }
        drawn = set()
        for row, post in zip(release["outbox"], posts, strict=True):
            if "card" in post and latest[row["address"], post["card"]] is not post:
                # A later post has replaced it.
                continue
            words = post.get("text") or post.get("embed", {}).get("title", "")
            files = [file["name"] for file in post.get("files", ())]
            if post.get("photos"):
                files.append("battle-1.jpg")
            if picture := post.get("picture"):
                files.append("map.png" if "scene" in picture else "chronicle.gif")
                drawn.add(row["ruleset"] if "scene" in picture else "chronicle")
            messages = [message for place in places[row["address"]] for message in place.history()]
            assert any(
                words in without_names(shown(message))
                and set(files) <= {file.filename for file in message.attachments}
                for message in messages
            ), (words, files)
        assert drawn == {"tumult", "armies", "realm", "empires", "chronicle"}


@pytest.mark.parametrize("name", recorded.names("messages"))
async def test_posted_controls_do_what_they_did(name, tmp_path, caplog, blank_maps):
    """Each opens the same form, logs the same kind of action, and is refused only if it was then."""
    async with upgraded(name, tmp_path, caplog) as (club, channels, people, release):
        copy_database(tmp_path / "old.db", tmp_path / "saved.db")
        outcomes = {}
        for control in release["controls"]:
            copy_database(tmp_path / "saved.db", tmp_path / "old.db")
            channel, person = channels[control["channel"]], people[control["person"]]
            outcomes[control["key"]], _ = await press(club, channel, person, control)
        expected = {control["key"]: control["outcome"] for control in release["controls"]}
        for key in NOW_REFUSED.get(name, ()):
            expected[key] |= {"refused": True, "logged": None}
        assert outcomes == expected
