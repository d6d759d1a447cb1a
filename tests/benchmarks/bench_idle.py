"""The memory that one club's bot holds between turns."""

import asyncio
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.rendering import worker
from tests.benchmarks import memory
from tests.benchmarks.figures import Figure
from tests.stand_in.campaigns import found, referee_of
from tests.stand_in.process import running
from tests.stand_in.server import stand_in

_LIST = Path(__file__).parents[1] / "data/lists/list-builder.txt"


def measure() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        yield from asyncio.run(_measure(Path(folder), _LIST.read_bytes()))


async def _measure(folder, army_list):
    url = f"sqlite:///{folder}/tumult.db"
    async with stand_in() as discord:
        async with referee_of(url) as referee:
            table = await found(referee, await discord.new_channel(), map_name="border-princes", players=6)
        async with running(discord, folder, url, BACKUP_DAYS="7") as bot, memory.peak(bot) as peak:
            for player in table.players.values():
                await discord.slash(player, table.channel, "roster import", file=army_list)
                [target, *_] = await discord.offers(player, table.channel, "order attack", "location")
                await discord.slash(player, table.channel, "order attack", location=target)
            for _ in range(4):
                await discord.slash(table.gm, table.channel, "advance", force=True)
            assert (await discord.slash(table.gm, table.channel, "map")).files
            await asyncio.sleep(worker.LIMITS.idle_seconds + 15)
            idle = memory.resident(bot)
    assert "Traceback" not in bot.log, bot.log
    return [
        Figure("Memory of all processes between turns, MB", idle.total, 160, idle.working),
        Figure("The same at its peak, in a turn, MB", peak.total, working=peak.working),
    ]
