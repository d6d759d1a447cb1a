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

from tests.bot.club import DATA, choose, open_club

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

            await club.start(timezone="Europe/London")
            await choose(me, club.dm(club.wardens), "Attack Crossway")
            await both("opening", 1300)
            offer = await me.slash(
                "roster import", file=("list.txt", (DATA / "lists/list-builder.txt").read_bytes())
            )
            await me.click(offer.response, label="Confirm: 742 gold")
            await me.slash("hero name", name="Maud the Unbowed")
            await me.slash("roster show")
            await shoot(club, me.dm_channel, me, folder / "roster-dm.png", 1400)
            await club.attack(Reavers="Crossway", Thorns="Tarn")
            await me.click(club.dm(club.wardens), label="Fight")
            await both("standoff", 1000)
            await club.reavers.user.slash("standoff withdraw")
            await club.reavers.user.slash("battle time", when="saturday 7pm")
            await me.click(club.dm(club.wardens), label="Accept the time")
            await club.thorns.user.slash("battle report", location="Tarn", winner="Thorns")
            picker = await me.click(
                (await me.slash("battle muster", location="Crossway")).response, label="Suggest"
            )
            await me.click(picker.response, label="Seal this list")
            await both("battles", 1400)
            await shoot(club, club.channel.threads[0], club.wardens, folder / "thread.png", 1000)
            await me.click(club.dm(club.wardens, "Thorns report"), label="Confirm")
            story = "The bridge held for three hours. So did we."
            await me.slash("battle report", location="Crossway", winner="Wardens", slain=True, story=story)
            await club.reavers.user.click(club.dm(club.reavers), label="Confirm")
            await both("announcement", 1000)
            for command in ("hero show", "roster ledger", "help"):
                await me.slash(command)
            await shoot(club, me.dm_channel, me, folder / "hero-dm.png", 1700)


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    asyncio.run(main(Path(sys.argv[1])))
