"""The real process, while people in other servers send what once froze or exhausted it."""

import asyncio
import gc
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks import command_traffic, hostile_files, memory, stored_campaigns
from tests.benchmarks.command_traffic import Traffic, p99, to_acknowledge
from tests.benchmarks.figures import Figure, ratio
from tests.stand_in.campaigns import found, referee_of
from tests.stand_in.process import running
from tests.stand_in.server import stand_in
from tests.stand_in.world import new_id

_DENSE_LOBBIES = 10


def measure() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        yield from asyncio.run(_measure(Path(folder)))


async def _measure(folder):
    url = f"sqlite:///{folder}/tumult.db"
    # Made first, since a pause of the stand-in's would be put down to the bot.
    maps = [
        hostile_files.long_number(),
        hostile_files.piled_accents(),
        hostile_files.one_part_as_every_sheet(),
        hostile_files.mistyped_routes(),
    ]
    photo, dense = hostile_files.blank_photo(), [hostile_files.dense_map(n) for n in range(_DENSE_LOBBIES)]
    async with stand_in() as discord:
        async with referee_of(url) as referee:
            original = await stored_campaigns.played(referee, discord, 2)
            orders = await stored_campaigns.orders_of(referee, original)
            bystanders = await stored_campaigns.multiply(referee, [original], 50)
            await stored_campaigns.settle_in(referee, discord, bystanders)
            table = await found(referee, await discord.new_channel())
        known = [(bystander, orders) for bystander in bystanders]
        traffic = Traffic(discord, known, known)

        async def send_everything():
            most_replies = await _refused_maps(discord, maps)
            await _imports(discord, table)
            await _photos(discord, table, photo)
            map_wait = await _dense_lobbies(discord, dense, original)
            await _computer_kings(discord)
            return most_replies, map_wait

        gc.disable()
        try:
            bare = await command_traffic.bare_p99(traffic, folder)
            async with running(discord, folder, url) as bot, memory.peak(bot) as peak:
                await discord.slash(original.gm, original.channel, "map")
                sent, (most_replies, map_wait) = await traffic.during(send_everything(), typing=False)
        finally:
            gc.enable()
    assert "Traceback" not in bot.log, bot.log
    replies = [e.replies[0].at - e.sent_at for e in sent.commands if e.replies]
    return [
        ratio(
            "Slowest acknowledgement / a bare bot's p99", max(map(to_acknowledge, sent.commands)), bare, 100
        ),
        Figure("Peak memory of all processes, MB", peak.total, 512, peak.working),
        Figure("Most messages in reply to one file", most_replies, 1),
        Figure("Another server's /map behind the dense lobbies, s", map_wait),
        Figure("Commands without a reply", len(sent.commands) - len(replies), 0, f"of {len(sent.commands)}"),
        Figure(
            "p99 time to the full reply, s", p99(replies), working=f"the slowest took {max(replies):.1f} s"
        ),
    ]


async def _refused_maps(discord, maps):
    exchanges = []
    for file in maps:
        channel = await discord.new_channel()
        exchanges.append(await discord.begin(new_id(), channel, "campaign create", name="War", map_file=file))
        reply = await exchanges[-1].reply()
        assert "cannot use that file" in reply.text, reply.text
    await asyncio.sleep(1)
    return max(len(exchange.replies) for exchange in exchanges)


async def _imports(discord, table):
    for player, letter in zip(table.players.values(), "A\ufdfa", strict=False):
        for points in (10, 11):
            file = hostile_files.same_name_list(letter, points)
            exchange = await discord.begin(player, table.channel, "roster import", file=file)
            await exchange.reply()
            await asyncio.sleep(1)
            preview = exchange.replies[-1]
            assert preview.controls, preview.text
            await discord.click(player, preview, preview.controls[0]["label"])


async def _photos(discord, table, photo):
    for sender in (new_id(), table.players["Wardens"]):
        six = (discord.slash(sender, table.channel, "battle aftermath", photo=photo) for _ in range(6))
        await asyncio.gather(*six)


async def _dense_lobbies(discord, maps, other):
    """Returns how long a map of another server then takes."""
    sender, guild, asked = new_id(), None, []
    for file in maps:
        channel = await discord.new_channel(guild)
        guild = channel.guild
        reply = await discord.slash(sender, channel, "campaign create", name="Dense", map_file=file)
        assert "is open" in reply.text, reply.text
        asked.append(await discord.begin(sender, channel, "map"))
    began = time.monotonic()
    assert (await discord.slash(other.gm, other.channel, "map")).files
    waited = time.monotonic() - began
    for exchange in asked:
        await exchange.reply()
    return waited


async def _computer_kings(discord):
    gm, channel, file = new_id(), await discord.new_channel(), hostile_files.largest_empire()
    reply = await discord.slash(gm, channel, "campaign create", name="Huge", ruleset="empires", map_file=file)
    assert "is open" in reply.text, reply.text
    await discord.slash(gm, channel, "campaign join", faction="Wardens")
    await discord.slash(gm, channel, "gm fill")
    await discord.slash(gm, channel, "campaign start")
    for _ in range(4):
        reply = await discord.slash(gm, channel, "advance", force=True)
        assert "You have closed" in reply.text, reply.text
