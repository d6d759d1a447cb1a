"""The real `tumult` process, pointed at the stand-in."""

import asyncio
import sys
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from subprocess import DEVNULL, PIPE, STDOUT

from tests.stand_in.server import PATIENCE, until
from tests.stand_in.world import TOKEN

TUMULT = Path(sys.executable).with_name("tumult")
_ROOT = Path(__file__).parents[2]


async def launch(discord, folder, *command, stdin=DEVNULL, stderr=PIPE, **environment):
    """It inherits no environment, so it can find no other Discord, token or database."""
    return await asyncio.create_subprocess_exec(
        *command,
        cwd=folder,
        env={"PYTHONPATH": str(_ROOT), "PYTHONUNBUFFERED": "1", **environment, **discord.environment},
        stdin=stdin,
        stdout=PIPE,
        stderr=stderr,
        start_new_session=True,
    )


async def finished(process):
    """Its exit code, output and errors."""
    try:
        out, errors = await asyncio.wait_for(process.communicate(), PATIENCE)
    finally:
        if process.returncode is None:
            process.kill()
            await process.wait()
    return process.returncode, out.decode(), errors.decode()


class Bot:
    def __init__(self, discord, process, shard):
        self._discord, self._shard = discord, shard
        self._earlier = discord.gateway.sessions.get(shard)
        self.process = process
        self.log = ""
        self._reading = asyncio.create_task(self._read())

    async def _read(self):
        while chunk := await self.process.stdout.read(2**16):
            self.log += chunk.decode(errors="replace")

    async def connected(self):
        def is_up():
            assert self.process.returncode is None, self.log
            return self._discord.gateway.sessions.get(self._shard) is not self._earlier

        await until(is_up)

    def family(self):
        """Its own process id and its children's. Linux only."""
        tasks = Path(f"/proc/{self.process.pid}/task").glob("*/children")
        return [self.process.pid, *(int(pid) for task in tasks for pid in task.read_text().split())]

    async def kill(self):
        """`kill -9`, of the bot alone. Its output ends only when its children have gone too."""
        with suppress(ProcessLookupError):
            self.process.kill()
        async with asyncio.timeout(PATIENCE):
            await asyncio.shield(self._reading)
            await self.process.wait()


@asynccontextmanager
async def running(discord, folder, database_url, *, wait=True, command=(TUMULT, "run"), **environment):
    process = await launch(
        discord,
        folder,
        *command,
        stderr=STDOUT,
        DISCORD_TOKEN=TOKEN,
        DATABASE_URL=database_url,
        **{"BACKUP_DAYS": "0"} | environment,
    )
    bot = Bot(discord, process, int(environment.get("SHARD_IDS", 0)))
    try:
        if wait:
            await bot.connected()
        yield bot
    finally:
        await bot.kill()
