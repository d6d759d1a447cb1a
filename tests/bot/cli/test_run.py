"""The real `tumult run` process, against a stand-in on loopback."""

import asyncio
import os
import pty
import signal

import pytest

from tests.stand_in import process as processes
from tests.stand_in.process import TUMULT, finished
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
