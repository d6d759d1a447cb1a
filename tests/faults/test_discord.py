"""The real process, when Discord fails or shuts it out."""

import asyncio
import os
import signal
import sys
from pathlib import Path

import pytest
import pytest_asyncio

from tests.faults.stage import SEALED, TARGET, announced, open_stage
from tests.stand_in import faults
from tests.stand_in.process import TUMULT, finished, launch
from tests.stand_in.rest import PER_SECOND
from tests.stand_in.server import until
from tests.stand_in.world import THREAD, TOKEN, new_id

pytestmark = pytest.mark.asyncio(loop_scope="module")


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def stage(tmp_path_factory):
    async with open_stage("sqlite", tmp_path_factory.mktemp("discord")) as stage:
        yield stage


def posts_to(table):
    return f"POST /api/channels/{table.channel.id}/messages$"


async def test_after_each_passing_failure_the_news_appears_once_and_in_order(stage):
    failures = {
        "429": faults.rate_limit(0.2),
        "429 from a proxy": faults.status(429),
        "500": faults.status(500),
        "502 after posting": faults.status(502, after=True),
        "503": faults.status(503),
        "reset": faults.reset(),
        "reset after posting": faults.reset(after=True),
        "not HTTP": faults.garbage,
    }

    async def suffer(fault):
        table = await stage.table()
        injected = stage.discord.inject(posts_to(table), fault)
        for number in (11, 12, 13):
            await stage.announce(table, number)
        await stage.delivered(table)
        return injected.hits, announced(table.channel)

    outcomes = dict(zip(failures, await asyncio.gather(*map(suffer, failures.values())), strict=True))
    assert outcomes == dict.fromkeys(failures, (1, [11, 12, 13]))
    assert "will be tried again" in stage.bot.log
    assert TOKEN not in stage.bot.log


@pytest.mark.parametrize("path", ["/callback", "/webhooks/"])
@pytest.mark.parametrize("fault", [faults.reset(), faults.reset(after=True)], ids=["before", "after"])
async def test_an_order_is_taken_once_and_answered_through_a_reset(stage, path, fault):
    table = await stage.table()
    injected = stage.discord.inject(path, fault)
    assert SEALED in await stage.order(table)
    assert injected.hits == 1
    assert (await stage.kinds(table)).count("attack") == 1


async def test_an_order_that_discord_called_failed_is_not_taken(stage):
    table = await stage.table()
    stage.discord.inject("/callback", faults.status(404))
    await stage.discord.begin(table.players["Wardens"], table.channel, "order attack", location=TARGET)
    await until(lambda: "/order could not be acknowledged" in stage.bot.log)
    assert "attack" not in await stage.kinds(table)


async def test_a_second_bot_is_refused_and_what_another_acknowledged_is_not_taken(stage, tmp_path):
    second = await launch(stage.discord, tmp_path, TUMULT, "run", DISCORD_TOKEN=TOKEN, DATABASE_URL=stage.url)
    code, _, errors = await finished(second)
    assert (code, errors.startswith("Another tumult run is using")) == (1, True)

    async def acknowledged_already(request, carry_out):
        return faults.error(400, 40060)

    table = await stage.table()
    stage.discord.inject("/callback", acknowledged_already)
    await stage.discord.begin(table.players["Wardens"], table.channel, "order attack", location=TARGET)
    await until(lambda: "/order was answered by another process" in stage.bot.log)
    assert "attack" not in await stage.kinds(table)


async def test_a_command_sent_during_a_reconnect_is_carried_out_once(stage):
    table = await stage.table()
    session = stage.discord.gateway.sessions[0]
    resumes = session.resumes
    await stage.discord.gateway.reconnect()
    assert SEALED in await stage.order(table)
    await until(lambda: session.resumes == resumes + 1)
    assert (await stage.kinds(table)).count("attack") == 1
    await stage.set_deadlines([table], 0)
    await until(lambda: table.channel.saying("seal your orders"))


async def park(stage, table):
    """Returns once the GM has been told, and a neighbouring campaign has shown that it is not held up."""
    for number in (11, 12):
        await stage.announce(table, number)
    await until(lambda: stage.discord.dm(table.gm).saying("I cannot post"))
    await stage.announce(table, 13)
    other = await stage.table()
    await stage.announce(other, 20)
    await until(lambda: announced(other.channel))
    assert announced(table.channel) == []


async def mended(stage, table, channel):
    await stage.delivered(table)
    assert announced(channel) == [11, 12, 13]
    assert len(stage.discord.dm(table.gm).saying("I cannot post")) == 1


async def test_news_waits_for_lost_permissions(stage):
    table = await stage.table()
    await stage.discord.deny(table.channel, "send_messages")
    await park(stage, table)
    await stage.discord.deny(table.channel)
    await mended(stage, table, table.channel)


async def test_news_for_a_deleted_channel_follows_the_campaign_to_another(stage):
    table = await stage.table()
    await stage.discord.delete(table.channel)
    await park(stage, table)
    new = await stage.discord.new_channel(table.channel.guild)
    assert "has moved" in (await stage.discord.slash(table.gm, new, "gm move")).text
    await mended(stage, table, new)


async def test_news_and_dms_wait_for_the_bot_to_be_invited_again(stage):
    table = await stage.table()
    await stage.discord.remove_bot(table.channel.guild)
    stranger = stage.discord.dm(table.players["Reavers"])
    stranger.refusal = 50278
    await park(stage, table)
    await stage.set_deadlines([table], 0)
    await stage.set_aside(stranger.recipient)
    stranger.refusal = None
    await stage.discord.invite(table.channel.guild)
    await mended(stage, table, table.channel)
    assert len(await until(lambda: stranger.saying("Orders"))) == 1
    assert not table.channel.saying("DMs are closed")


async def test_more_hung_channels_than_the_dispatcher_has_slots_hold_up_no_other(stage):
    tables, answer = [await stage.table() for _ in range(9)], asyncio.Event()
    *hung, sound = tables
    channels = [c for t in hung for c in (t.channel, *map(stage.discord.dm, t.players.values()))]
    paths = "|".join(f"/channels/{channel.id}/" for channel in channels)
    injected = stage.discord.inject(paths, faults.held(answer), times=len(channels))
    try:
        await asyncio.gather(*map(stage.advance, hung))
        await until(lambda: injected.hits == len(channels))
        await stage.announce(sound, 20)
        await until(lambda: announced(sound.channel), seconds=30)
    finally:
        answer.set()


async def test_a_thread_whose_opening_was_cut_off_is_found_again(stage):
    table = await stage.table()
    discord, place = stage.discord, "Kelpwick"
    await discord.slash(
        table.gm, table.channel, "gm adjust", faction="Wardens", reason="Test", location=place
    )
    assert "sealed order" in await stage.order(table, "Quarrygate")
    injected = discord.inject("/threads", faults.reset(after=True))
    for _ in range(2):
        await stage.advance(table)
    await stage.delivered(table)
    [thread] = [channel for channel in table.channel.guild.channels if channel.kind == THREAD]
    assert injected.hits == 1
    assert len(thread.messages) == len(thread.saying("Wardens")) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="It finds the render worker in /proc")
async def test_maps_are_drawn_after_the_render_worker_is_killed(stage):
    table = await stage.table()
    assert (await stage.discord.slash(table.gm, table.channel, "map")).files
    [render_worker] = [pid for pid in stage.bot.family() if b"bot.workers.child" in _command_line(pid)]
    os.kill(render_worker, signal.SIGKILL)
    assert (await stage.discord.slash(table.gm, table.channel, "map")).files


def _command_line(pid):
    return Path(f"/proc/{pid}/cmdline").read_bytes()


async def test_a_backlog_is_paced_under_the_global_limit(stage):
    tables, rest = [await stage.table() for _ in range(16)], stage.discord.rest
    refused, sent = rest.statuses[429], rest.statuses[200]
    await stage.set_deadlines(tables, 0)
    for table in tables:
        await until(lambda table=table: table.channel.saying("seal your orders"))
        await stage.delivered(table)
    assert rest.statuses[200] - sent > 2 * PER_SECOND
    # A busy machine can bunch a few together. Without pacing, each of the send slots would be refused.
    assert rest.statuses[429] - refused < 10


async def test_an_edit_reopens_an_archived_thread_and_waits_for_a_locked_one(stage):
    discord = stage.discord
    thread, gm = discord.new_thread(await discord.new_channel()), new_id()
    await discord.slash(gm, thread, "campaign create", name="In a Thread", map="small")
    [card] = await until(lambda: thread.messages)
    thread.archived = True
    await discord.slash(new_id(), thread, "campaign join", faction="Wardens")
    await until(lambda: "Wardens" in card.text, seconds=30)
    thread.archived = thread.locked = True
    await discord.slash(new_id(), thread, "campaign join", faction="Reavers")
    await until(lambda: discord.dm(gm).saying("unlock it"))
    thread.locked = False
    await discord.slash(new_id(), thread, "campaign join", faction="Thorns")
    await until(lambda: "Reavers" in card.text and "Thorns" in card.text)


async def test_a_private_thread_needs_the_bot_as_a_member(stage):
    discord, table = stage.discord, await stage.table()
    thread = discord.new_thread(await discord.new_channel(table.channel.guild), private=True, has_bot=False)
    assert "Mention me" in (await discord.slash(table.gm, thread, "campaign create", name="Hidden")).text
    assert "Mention me" in (await discord.slash(table.gm, thread, "gm move")).text
    thread.has_bot = True
    assert "has moved" in (await discord.slash(table.gm, thread, "gm move")).text


async def test_a_menu_is_reset_after_a_pick_in_private_too(stage):
    table = await stage.table()
    player = table.players["Wardens"]
    await stage.advance(table)
    [prompt] = await until(lambda: stage.discord.dm(player).saying("Orders"))
    private = await stage.discord.slash(player, table.channel, "status")
    for message in (prompt, private):
        before = message.text, message.controls, message.files
        assert SEALED in (await stage.discord.choose(player, message, f"Attack {TARGET}")).text
        await until(lambda message=message: message.edits, seconds=30)
        assert (message.text, message.controls, message.files) == before


async def test_the_log_names_a_refused_field_and_a_refused_pin(stage):
    table = await stage.table()
    stage.discord.inject(posts_to(table), faults.invalid("embeds.0.title", "Must be 256 or fewer in length."))
    stage.discord.inject(f"{table.channel.id}/messages/pins", faults.status(403))
    await stage.announce(table, 11)
    await stage.advance(table)
    await stage.delivered(table)
    await until(lambda: "In embeds.0.title: Must be 256 or fewer in length." in stage.bot.log, seconds=10)
    await until(lambda: f"Could not pin the status card in channel {table.channel.id}" in stage.bot.log, 10)
