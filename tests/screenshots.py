"""Screenshots of a turn as Discord would show it: `python -m tests.screenshots FOLDER`.

Needs the `screenshots` extra, and `chromium` on the PATH.
"""

import asyncio
import shutil
import sys
from functools import partialmethod
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.async_api import BrowserType

from tests.bot.club import choose, open_club

# simcord would launch Playwright's own download of the browser.
BrowserType.launch = partialmethod(BrowserType.launch, executable_path=shutil.which("chromium"))


async def shoot(club, channel, viewer, path, height, width=560):
    async with club.env.preview(
        channel, viewers=[viewer], layout="channel", width=width, height=height
    ) as page:
        await page.screenshot(path, mode="viewport", allow_incomplete=True)


async def main(folder):
    with TemporaryDirectory() as scratch:
        async with open_club(f"sqlite:///{scratch}/tumult.db", seed="screenshots") as club:
            me = club.wardens.user

            async def both(name, height):
                await shoot(club, club.channel, club.visitor, folder / f"{name}-channel.png", height)
                await shoot(club, me.dm_channel, me, folder / f"{name}-dm.png", height)

            await club.start()
            await choose(me, club.dm(club.wardens), "Attack Crossway")
            await both("opening", 1300)
            await club.attack(Reavers="Crossway", Thorns="Tarn")
            await me.click(club.dm(club.wardens), label="Fight")
            await both("standoff", 1000)
            await club.reavers.user.slash("standoff withdraw")
            await club.thorns.user.slash("battle report", location="Tarn", winner="Thorns")
            await both("battles", 1300)
            await me.click(club.dm(club.wardens), label="Confirm")
            await me.slash("battle report", location="Crossway", winner="Wardens")
            await club.reavers.user.click(club.dm(club.reavers), label="Confirm")
            await both("announcement", 1000)


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    asyncio.run(main(Path(sys.argv[1])))
