"""The real `tumult run` process, against a stand-in on loopback."""

import asyncio
import os
import pty
import signal

import pytest
from typer.testing import CliRunner

from bot.cli.app import app
from tests.stand_in import faults
from tests.stand_in import process as processes
from tests.stand_in.campaigns import found, referee_of
from tests.stand_in.process import TUMULT, finished, running
from tests.stand_in.server import stand_in, until
from tests.stand_in.world import TOKEN


@pytest.fixture
async def discord():
    async with stand_in() as discord:
        yield discord


@pytest.fixture
async def launch(discord, tmp_path):
    started = []

    async def launch(**options):
        process = await processes.launch(discord, tmp_path, TUMULT, "run", **options)
        started.append(process)
        return process

    yield launch
    for process in started:
        if process.returncode is None:
            process.kill()
            await process.wait()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
async def test_it_migrates_syncs_prints_its_invite_and_stops_cleanly(discord, launch, tmp_path, stop):
    (tmp_path / ".env").write_text(f'DISCORD_TOKEN="{TOKEN}"\r\n', encoding="utf-8-sig")
    process = await launch()
    await until(discord.gateway.is_connected)
    process.send_signal(stop)
    code, out, errors = await finished(process)
    assert (code, errors) == (0, "")
    assert "oauth2/authorize?client_id=123" in out
    assert TOKEN not in out
    assert {"campaign", "order", "advance"} <= {command["name"] for command in discord.commands}
    # Guilds alone, which is not privileged.
    assert discord.gateway.sessions[0].intents == 1
    # SQLite removes its journal when the last connection is closed.
    assert sorted(file.name for file in tmp_path.glob("*.db*")) == ["tumult.db"]


@pytest.mark.parametrize(
    ("environment", "words"),
    [
        ({}, "DISCORD_TOKEN is not set"),
        ({"DISCORD_TOKEN": "1234567890"}, "looks like the Application ID"),
        ({"DISCORD_TOKEN": "old.bot.token"}, "may have been reset"),
        ({"DISCORD_TOKEN": TOKEN, "DATABASE_URL": "tumult.db"}, "DATABASE_URL is not"),
    ],
)
async def test_a_failure_is_one_plain_line(launch, environment, words):
    code, _, errors = await finished(await launch(**environment))
    assert code == 1
    assert words in errors
    assert len(errors.splitlines()) == 1


async def test_at_a_terminal_it_asks_for_the_token(discord, launch):
    keyboard, terminal = pty.openpty()
    process = await launch(stdin=terminal)
    try:
        assert b"needs your bot's token" in await asyncio.wait_for(process.stdout.readline(), 60)
        # The hidden prompt throws away whatever was typed before it appears.
        for _ in range(100):
            os.write(keyboard, f"{TOKEN}\n".encode())
            await asyncio.sleep(0.2)
            if discord.gateway.is_connected():
                break
        assert discord.gateway.is_connected()
    finally:
        os.close(keyboard)
        os.close(terminal)


async def test_it_outlasts_a_bad_first_minute_and_syncs_only_what_has_changed(discord, tmp_path):
    url, handshake = f"sqlite:///{tmp_path}/tumult.db", asyncio.Event()

    async def refuse_late(request, carry_out):
        await handshake.wait()
        return faults.error(503)

    def health():
        return CliRunner().invoke(app, ["health"], env={"DATABASE_URL": url})

    gone = await discord.new_channel()
    async with referee_of(url) as referee:
        table = await found(referee, gone, players=2)
    await discord.remove_bot(gone.guild)
    discord.inject("GET /api/users/@me", faults.status(503))
    discord.inject("PUT .*/commands", faults.status(503))
    refused = discord.inject("GET /gateway", refuse_late)
    async with running(discord, tmp_path, url, wait=False, BACKUP_DAYS="7") as bot:
        await until(lambda: refused.hits or bot.process.returncode)
        assert "(it answered 503). Trying again in 1 second." in bot.log
        assert "is running" not in bot.log
        await until(lambda: "not connected" in health().output)
        handshake.set()
        await bot.connected()
        await until(lambda: discord.commands and "Tumult is running as Tumult" in bot.log)
        await until(lambda: list(tmp_path.glob("backups/tumult-*.daily.db")))
        await until(lambda: health().exit_code == 0)
        assert (tmp_path / "tumult.db").stat().st_mode & 0o777 == 0o600
        # It was removed while it was not running.
        await until(lambda: discord.dm(table.gm).saying("I will delete"))
    assert 'File "' not in bot.log and "Unclosed" not in bot.log
    assert "not running" in health().output
    async with running(discord, tmp_path, url):
        assert discord.rest.syncs == 1


async def test_a_refused_sync_is_quoted_whole(discord, launch):
    discord.inject(
        "PUT .*/commands", faults.invalid("0.options.1.description", "Too long. " * 30 + "The end.")
    )
    code, _, errors = await finished(await launch(DISCORD_TOKEN=TOKEN))
    assert code == 1
    assert errors.startswith("Discord refused the slash commands")
    assert "The end." in errors
