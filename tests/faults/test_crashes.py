"""`kill -9` at seeded moments while a campaign of each ruleset is played.

KILLS and KILL_SEED set how many, and which. KILL_ON=postgres uses the server that TEST_DATABASE_URL names.
"""

import asyncio
import os
from collections import Counter
from contextlib import asynccontextmanager
from pathlib import Path
from random import Random

import pytest

from rules.registry import RULESETS
from tests.databases import SERVER, new_database, sql
from tests.faults.play import Play
from tests.faults.stage import announced
from tests.stand_in import faults
from tests.stand_in.campaigns import found, referee_of
from tests.stand_in.process import running
from tests.stand_in.server import stand_in, until

KILLS = int(os.environ.get("KILLS", "3"))
SEED = int(os.environ.get("KILL_SEED", "1"))
KIND = os.environ.get("KILL_ON", "sqlite")
MOMENTS = ("after a post", "in play", "at a reply", "in start-up", "before a post")
# Each campaign's most in one life of the bot, which is killed then at the latest.
MOVES = 40


@pytest.fixture
async def discord():
    async with stand_in() as discord:
        yield discord


@asynccontextmanager
async def playing(play, chance, tables):
    """Play goes on through the block. Yields a future that is done when it has run out of moves."""
    games = [asyncio.create_task(play.go_on(table, Random(chance.random()), MOVES)) for table in tables]
    everyone = asyncio.gather(*games, return_exceptions=True)
    try:
        yield everyone
    finally:
        for game in games:
            game.cancel()
        for outcome in await everyone:
            if isinstance(outcome, Exception):
                raise outcome


async def kill_at(moment, bot, play, chance):
    """Returns the moment at which it did die."""
    if moment == "in start-up":
        await asyncio.sleep(chance.uniform(0.5, 2))
        return moment
    died, wait, skip = (
        asyncio.get_running_loop().create_future(),
        chance.uniform(0.1, 3),
        chance.randrange(20),
    )

    async def kill(request, carry_out):
        response = faults.error(503) if moment == "before a post" else await carry_out()
        bot.process.kill()
        died.set_result(moment)
        return response

    await bot.connected()
    if moment != "in play":
        play.discord.inject(
            "/webhooks/" if moment == "at a reply" else "/channels/.*/messages", kill, skip=skip
        )
    async with playing(play, chance, play.tables) as out_of_moves:
        timeout = wait if moment == "in play" else None
        await asyncio.wait([died, out_of_moves], timeout=timeout, return_when=asyncio.FIRST_COMPLETED)
        play.discord.rest.injected.clear()
        await bot.kill()
    return died.result() if died.done() else "in play"


async def test_kill_9_loses_nothing_and_repeats_nothing(discord, tmp_path):
    moments = Counter()
    async with new_database(KIND, tmp_path) as url, referee_of(url, seed=str(SEED)) as referee:
        play = Play(discord, referee, url)
        await play.open(shards=[0] * len(RULESETS), rulesets=RULESETS)
        for number in range(KILLS):
            # With no connection left open, it is the bot that recovers the file.
            await referee.database.close()
            async with running(discord, tmp_path, url, wait=False) as bot:
                chance = Random(f"{SEED} {number}")
                moments[await kill_at(MOMENTS[number % len(MOMENTS)], bot, play, chance)] += 1
            assert "Traceback" not in bot.log, bot.log
            async with referee_of(_as_left(url)) as play.referee:
                await play.audit_records()
                await play.audit_messages()
            play.referee = referee
        await referee.database.close()
        async with running(discord, tmp_path, url):
            await asyncio.gather(*(play.order(table, Random(SEED)) for table in play.tables))
            await asyncio.gather(*map(play.advance, play.tables))
            await play.drained()
        counts, messages = await play.audit_records(), await play.audit_messages()
        await play.audit_news()
        assert KIND != "sqlite" or await sql(url, "PRAGMA integrity_check") == [("ok",)]
    assert counts["orders"] and counts["advances"]
    print(f"\nKills: {dict(moments)}. Kept: {dict(counts)}.")
    print(f"{messages} messages. Sent again, and shown once thanks to their nonce: {discord.rest.repeats}.")


def _as_left(url):
    """A copy of SQLite's files as the crash left them, so that looking does not mend the bot's own."""
    if KIND != "sqlite":
        return url
    file = Path(url.removeprefix("sqlite:///"))
    for ending in ("", "-wal"):
        source, copy = Path(f"{file}{ending}"), file.with_name(f"copy.db{ending}")
        copy.write_bytes(source.read_bytes() if source.exists() else b"")
    return f"sqlite:///{file.with_name('copy.db')}"


async def test_past_the_nonce_window_only_the_message_in_flight_appears_twice(discord, tmp_path):
    url, never = f"sqlite:///{tmp_path}/tumult.db", asyncio.Event()
    async with referee_of(url) as referee:
        table = await found(referee, await discord.new_channel())
    await sql(url, "DELETE FROM outbox")
    discord.inject("POST .*/messages$", faults.held(never), skip=1)
    async with running(discord, tmp_path, url):
        for value in ("11", "12", "13"):
            await discord.slash(table.gm, table.channel, "campaign settings", name="turns", value=value)
        await until(lambda: 12 in announced(table.channel))
    never.set()
    discord.rest.forget_nonces()
    async with running(discord, tmp_path, url):
        await until(lambda: 13 in announced(table.channel))
    assert announced(table.channel) == [11, 12, 12, 13]


@pytest.mark.skipif(not SERVER, reason="TEST_DATABASE_URL is not set")
async def test_of_two_processes_the_survivor_closes_and_delivers_for_both(discord, tmp_path):
    async with new_database("postgres", tmp_path) as url, referee_of(url) as referee:
        play, chance = Play(discord, referee, url), Random(SEED)
        await play.open(shards=[0, 1, 1])
        async with (
            running(discord, tmp_path, url, SHARD_COUNT="2", SHARD_IDS="0") as survivor,
            running(discord, tmp_path, url, SHARD_COUNT="2", SHARD_IDS="1") as victim,
        ):
            await asyncio.gather(*(play.go_on(table, Random(chance.random()), 15) for table in play.tables))
            await play.drained()
            orphan, dead = play.tables[1], asyncio.Event()
            # It dies holding the claim on a message that Discord has taken.
            injected = discord.inject(f"POST /api/channels/{orphan.channel.id}/messages$", faults.held(dead))
            await play.advance(orphan)
            await until(lambda: injected.hits)
            await victim.kill()
            dead.set()

            async def phase():
                return await referee.read(orphan.id, lambda transaction: transaction.game.state.phase_number)

            async def has_closed():
                return await phase() > before

            before, player = await phase(), orphan.players["Wardens"]
            await play.bring_deadline(orphan)
            await until(has_closed)
            assert "The Long War" in (await discord.slash(player, discord.dm(player), "standings")).text
            await play.drained()
        assert (await play.audit_records())["orders"]
        await play.audit_messages()
        await play.audit_news()
    assert "Traceback" not in survivor.log + victim.log
