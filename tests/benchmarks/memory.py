"""The memory of a running bot and its workers, which come and go. Linux only."""

import asyncio
import re
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

_LOOK_EVERY_SECONDS = 0.05


@dataclass
class Memory:
    """In MB for each process, the bot's own first."""

    parts: tuple[float, ...] = ()

    @property
    def total(self):
        return sum(self.parts)

    @property
    def working(self):
        return " + ".join(f"{part:.0f}" for part in self.parts)


def resident(bot, field="VmRSS"):
    """Shared pages count in each process. `VmHWM` is each one's highest so far."""
    parts = []
    # A worker or a thread may end while it is looked at.
    with suppress(OSError):
        for pid in bot.family():
            if found := re.search(rf"{field}:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()):
                parts.append(int(found[1]) * 1024 / 1e6)
    return Memory(tuple(parts))


@asynccontextmanager
async def peak(bot):
    """The largest sum, over the processes that are alive together, of each one's own peak."""
    highest = Memory()

    async def watch():
        while True:
            if (now := resident(bot, "VmHWM")).total > highest.total:
                highest.parts = now.parts
            await asyncio.sleep(_LOOK_EVERY_SECONDS)

    watching = asyncio.create_task(watch())
    try:
        yield highest
    finally:
        watching.cancel()
