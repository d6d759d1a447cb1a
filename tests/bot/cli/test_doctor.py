"""`tumult doctor`, against the stand-in."""

import asyncio
from contextlib import suppress

import pytest
from discord.http import Route

from bot.cli import doctor as doctor_command
from bot.cli.failure import Failure
from tests.databases import sql
from tests.stand_in.campaigns import found, referee_of
from tests.stand_in.process import TUMULT, finished, launch
from tests.stand_in.server import stand_in
from tests.stand_in.world import OWNER_ID, THREAD, TOKEN, Channel, new_id


@pytest.fixture
async def discord():
    async with stand_in() as discord:
        yield discord


@pytest.fixture
def doctor(discord, tmp_path):
    async def doctor(**environment):
        code, out, errors = await finished(await launch(discord, tmp_path, TUMULT, "doctor", **environment))
        return code, out.splitlines(), errors

    return doctor


async def test_a_sound_host_passes_and_a_newer_database_does_not(discord, doctor, database_url):
    async with referee_of(database_url) as referee:
        await found(referee, await discord.new_channel())
    code, lines, errors = await doctor(DISCORD_TOKEN=TOKEN, DATABASE_URL=database_url)
    assert (code, errors) == (0, "")
    assert [line.split()[:2] for line in lines] == [
        ["ok", "Token:"],
        ["ok", "Database:"],
        ["ok", "Permissions"],
    ]
    assert "1 running campaign" in lines[1]
    assert not discord.gateway.sessions
    assert not discord.commands

    await sql(database_url, "UPDATE alembic_version SET version_num = '9999'")
    code, lines, _ = await doctor(DISCORD_TOKEN=TOKEN, DATABASE_URL=database_url)
    assert code == 1
    assert lines[1].startswith("FAILED  Database: The database was written by a newer release")


async def test_it_names_what_is_wrong_in_each_channel(discord, doctor, tmp_path):
    url = f"sqlite:///{tmp_path}/tumult.db"
    lacking, hidden, gone, left, parent = [await discord.new_channel() for _ in range(5)]
    thread = Channel(new_id(), THREAD, parent.guild, parent)
    discord.channels[thread.id] = thread
    async with referee_of(url) as referee:
        for channel in (lacking, hidden, gone, left, thread):
            await found(referee, channel, players=2)
    await discord.deny(lacking, "embed_links", "attach_files")
    await discord.deny(hidden, "view_channel")
    await discord.delete(gone)
    await discord.remove_bot(left.guild)
    await discord.deny(parent, "send_messages_in_threads")
    code, lines, errors = await doctor(DISCORD_TOKEN=TOKEN, DATABASE_URL=url)
    assert (code, errors) == (1, "5 checks failed.\n")
    assert [line.split(": ", 1)[1] for line in lines[2:]] == [
        "The bot needs Embed Links and Attach Files.",
        "The bot needs View Channel.",
        "The channel is gone. The GM can use /gm move in another.",
        "The bot is no longer in that server. Invite it again.",
        "The bot needs Send Messages in Threads.",
    ]


async def test_it_goes_on_past_a_bad_token_and_makes_no_database(doctor, tmp_path):
    code, lines, _ = await doctor(DISCORD_TOKEN="old.bot.token")
    assert code == 1
    assert [line.split()[0] for line in lines] == ["FAILED", "FAILED", "skipped"]
    assert "may have been reset" in lines[0]
    assert "There is no database at tumult.db" in lines[1]
    assert not list(tmp_path.iterdir())


async def test_it_tries_a_channel_and_names_the_mend_for_what_fails(
    discord, tmp_path, monkeypatch, blank_maps, capsys
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Route, "BASE", discord.environment["DISCORD_API_URL"])
    monkeypatch.setenv("DISCORD_TOKEN", TOKEN)
    monkeypatch.setattr(doctor_command, "_SHARE", 1)

    async def trial(typed):
        with suppress(Failure):
            await asyncio.to_thread(doctor_command.doctor, typed)
        found = (line.split(": ", 1) for line in capsys.readouterr().out.splitlines())
        return {" ".join(subject.split()): words for subject, words in found}

    sound, strict, owner = await discord.new_channel(), await discord.new_channel(), discord.dm(OWNER_ID)
    report = await trial(f"https://discord.com/channels/{sound.guild.id}/{sound.id}")
    steps = ("Token", "Commands", "Channel", "Posting a map", "Editing", "Pinning", "Opening a thread")
    assert list(report) == [f"ok {step}" for step in (*steps, "Sending a DM", "Cleaning up")]
    [_, thread] = sound.guild.channels
    assert sound.messages + sound.pin_notices + thread.messages + owner.messages == []
    assert thread.archived
    # The card, its edit, the thread's post and the DM.
    assert len(discord.rest.deliveries) == 4

    await discord.deny(strict, "pin_messages", "create_public_threads")
    owner.refusal = 50278
    report = await trial(str(strict.id))
    assert "Pin Messages" in report["FAILED Pinning"]
    assert "Create Public Threads" in report["FAILED Opening a thread"]
    assert "allow Direct Messages" in report["FAILED Sending a DM"]
    assert report["ok Cleaning up"] and not strict.messages
    assert "invite the bot" in (await trial("404"))["FAILED Channel"]
    assert not list(tmp_path.iterdir())


async def test_a_campaigns_name_cannot_drive_the_hosts_terminal(discord, doctor, tmp_path):
    url = f"sqlite:///{tmp_path}/tumult.db"
    async with referee_of(url) as referee:
        await found(referee, await discord.new_channel(), players=2)
    await sql(url, "UPDATE campaigns SET name = 'Long\x1b]0;\x07\u202e War'")
    _, lines, _ = await doctor(DISCORD_TOKEN=TOKEN, DATABASE_URL=url)
    assert lines[2].startswith("ok      Permissions for Long]0; War in channel")
