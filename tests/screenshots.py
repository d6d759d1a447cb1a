"""Screenshots as Discord would show them: `python -m tests.screenshots FOLDER`.

`turn.png`, `realm-turn.png` and `empires-sheet.png` are the manual's, for docs/images. The others are for
looking over a change. Needs the `screenshots` extra, and `chromium` on the PATH.
"""

import asyncio
import shutil
import sys
from functools import partialmethod
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.async_api import BrowserType

from tests.bot.club import DATA, choose, open_club

GAP = 8

# simcord would launch Playwright's own download of the browser.
BrowserType.launch = partialmethod(BrowserType.launch, executable_path=shutil.which("chromium"))


async def shoot(club, channel, viewer, path, height, width=560):
    async with club.env.preview(
        channel, viewers=[viewer], layout="channel", width=width, height=height
    ) as page:
        await page.screenshot(path, mode="viewport", allow_incomplete=True)


async def portrait(club, message, viewer, path):
    """One message, whole."""
    channel = club.channel if message.guild else viewer.dm_channel
    async with club.env.preview(channel, viewers=[viewer], width=560, height=1200) as page:
        await page.screenshot(path, target=message, allow_incomplete=True)
    return path


def side_by_side(path, *parts):
    """In 256 colours, to keep the manual small. The parts are removed."""
    images = [Image.open(part).convert("RGB") for part in parts]
    size = sum(image.width + GAP for image in images) - GAP, max(image.height for image in images) + GAP
    sheet, left = Image.new("RGB", size, images[0].getpixel((0, 0))), 0
    for image, part in zip(images, parts, strict=True):
        sheet.paste(image, (left, GAP))
        left += image.width + GAP
        part.unlink()
    sheet.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=3, dither=Image.Dither.NONE).save(
        path, optimize=True
    )


async def tumult(club, folder):
    me = club.wardens.user

    async def both(name, height):
        await shoot(club, club.channel, club.visitor, folder / f"{name}-channel.png", height)
        await shoot(club, me.dm_channel, me, folder / f"{name}-dm.png", height)

    await club.start(timezone="Europe/London")
    prompt = await portrait(club, club.dm(club.wardens), me, folder / "prompt.png")
    await choose(me, club.dm(club.wardens), "Attack Crossway")
    await both("opening", 1300)
    offer = await me.slash("roster import", file=("list.txt", (DATA / "lists/list-builder.txt").read_bytes()))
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
    picker = await me.click((await me.slash("battle muster", location="Crossway")).response, label="Suggest")
    await me.click(picker.response, label="Seal this list")
    await both("battles", 1400)
    await shoot(club, club.channel.threads[0], club.wardens, folder / "thread.png", 1000)
    await me.click(club.dm(club.wardens, "Thorns report"), label="Confirm")
    story = "The bridge held for three hours. So did we."
    await me.slash("battle report", location="Crossway", winner="Wardens", slain=True, story=story)
    await club.reavers.user.click(club.dm(club.reavers), label="Confirm")
    await both("announcement", 1000)
    news = await portrait(club, club.post("Standings"), club.visitor, folder / "news.png")
    side_by_side(folder / "turn.png", prompt, news)
    for command in ("hero show", "roster ledger", "help"):
        await me.slash(command)
    await shoot(club, me.dm_channel, me, folder / "hero-dm.png", 1700)


async def realm(club, folder):
    await club.slash(club.gm, "campaign create", name="Four Crowns", ruleset="realm")
    for member, team in ((club.wardens, "Wardens"), (club.thorns, "Wardens"), (club.reavers, "Reavers")):
        await club.slash(member, "campaign join", faction=team)
    await club.slash(club.gm, "gm fill")
    await club.slash(club.gm, "campaign start")
    await club.wardens.user.slash("realm attack", empire="Reavers")
    await club.reavers.user.slash("realm attack", empire="Ashen Host")
    await club.advance()
    side_by_side(
        folder / "realm-turn.png",
        await portrait(club, club.post("the armies march"), club.visitor, folder / "orders.png"),
        await portrait(club, club.dm(club.wardens, "Battle of"), club.wardens.user, folder / "card.png"),
    )


async def empires(club, folder):
    me = club.wardens.user
    await club.slash(club.gm, "campaign create", name="Twin Lakes", ruleset="empires")
    await club.slash(club.wardens, "campaign join", faction="Wardens")
    await club.slash(club.gm, "gm fill")
    await club.slash(club.gm, "campaign start")
    prompt = await portrait(club, club.dm(club.wardens, "Your sealed orders"), me, folder / "prompt.png")
    await me.slash("kingdom invade", hex="B2")
    await me.slash("kingdom patrol", hex="C2")
    await me.slash("kingdom edict", hex="C1", edict="industry")
    filled = await portrait(club, club.dm(club.wardens, "Edict at C1"), me, folder / "filled.png")
    side_by_side(folder / "empires-sheet.png", prompt, filled)


async def main(folder):
    for play in (tumult, realm, empires):
        with TemporaryDirectory() as scratch:
            async with open_club(f"sqlite:///{scratch}/tumult.db", seed="screenshots") as club:
                await play(club, folder)


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    asyncio.run(main(Path(sys.argv[1])))
