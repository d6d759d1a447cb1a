"""Writes this version's database, with a campaign in each phase: `python -m tests.releases.record`."""

import asyncio
import json
import sqlite3
from contextlib import closing
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.bot.club import DATA, open_club

PHASES = ("lobby", "downtime", "orders", "standoff", "battles", "retreats", "ended")
# Each of these rulesets has a campaign in its battles, in a channel of its name.
ON_HEXES = ("realm", "empires")


def world(club):
    """A channel for each phase, and the id of everything in Discord that the database names."""
    channels = {phase: club.guild.create_text_channel(phase) for phase in (*ON_HEXES, *PHASES)}
    named = {"guild": club.guild, "gm": club.gm, **club.players, **channels}
    return channels, {name: thing.id for name, thing in named.items()}


async def play_armies_until_a_retreat(club):
    await club.create(ruleset="armies")
    for faction, start in (("Wardens", 3), ("Reavers", 1)):
        await club.slash(club.players[faction], "campaign join", faction=faction, start=start)
    await club.set("turns", 4)
    await club.slash(club.gm, "campaign start")
    await club.slash(club.wardens, "roster recruit", name="Spears", points=200)
    await club.slash(club.wardens, "hero name", name="Maud")
    await club.slash(club.reavers, "order move", army="Main Army", location="Greywall")
    for location in ("Ashby", "Crossway", "Greywall"):
        await club.slash(club.wardens, "order move", army="Main Army", location=location)
        await club.advance(2)
    await club.slash(club.gm, "gm rule", location="Greywall", winner="Wardens")


async def play_realm_into_battle(club):
    await club.create(ruleset="realm", map_file=("road.csv", (DATA / "road.csv").read_bytes()))
    for member, faction in ((club.wardens, "Wardens"), (club.thorns, "Wardens"), (club.reavers, "Reavers")):
        await club.slash(member, "campaign join", faction=faction)
    await club.slash(club.gm, "gm fill")
    await club.set("turns", 2)
    await club.slash(club.gm, "campaign start")
    while (await club.now()) != (2, "orders"):
        await club.advance()
    await club.slash(club.thorns, "realm vote", general="Brenna")
    while (await club.now())[1] != "battles":
        await club.advance()


async def play_empires_into_battle(club):
    await club.create(ruleset="empires", map_file=("marches.csv", (DATA / "marches.csv").read_bytes()))
    for faction in ("Wardens", "Reavers"):
        await club.slash(club.players[faction], "campaign join", faction=faction)
    for name, value in (("turns", 1), ("events", "off")):
        await club.set(name, value)
    await club.slash(club.gm, "campaign start")
    await club.slash(club.wardens, "kingdom list", army="First", file=("list.txt", b"Core\nSpears - 600 pts"))
    await club.slash(club.wardens, "kingdom invade", hex="C2")
    await club.slash(club.reavers, "kingdom invade", hex="B2")
    await club.advance(2)
    await club.slash(club.wardens, "kingdom battle strategy", strategy="flank attack")


async def play_until(club, phase):
    await club.gather(turns=1)
    if phase == "lobby":
        return
    await club.slash(club.gm, "campaign start")
    await club.slash(club.wardens, "roster recruit", name="Spears", points=200, category="Core")
    await club.slash(club.wardens, "hero name", name="Maud")
    await club.slash(club.wardens, "order attack", location="Crossway")
    if phase == "downtime":
        return
    await club.advance(2)
    await club.slash(club.gm, "gm undo", force=True)
    await club.slash(club.reavers, "order attack", location="Crossway")
    if phase == "orders":
        await club.slash(club.gm, "gm pause")
        return
    await club.advance()
    await club.slash(club.wardens, "standoff fight")
    if phase == "standoff":
        return
    await club.advance()
    picker = await club.wardens.click(
        (await club.slash(club.wardens, "battle muster")).response, label="Suggest"
    )
    await club.wardens.click(picker.response, label="Seal this list")
    await club.slash(club.wardens, "battle time", when="2 days")
    await club.slash(club.wardens, "battle report", location="Crossway", winner="Wardens", losses="Spears 50")
    if phase == "ended":
        # So that its last news is still in the outbox.
        club.block(club.channel)
        await club.advance()


async def record(path):
    with TemporaryDirectory() as folder:
        async with open_club(f"sqlite:///{folder}/tumult.db") as club:
            channels, ids = world(club)
            for phase, club.channel in channels.items():
                own = {
                    "retreats": play_armies_until_a_retreat,
                    "realm": play_realm_into_battle,
                    "empires": play_empires_into_battle,
                }
                await (own[phase](club) if phase in own else play_until(club, phase))
        with (
            closing(sqlite3.connect(f"{folder}/tumult.db")) as database,
            path.open("x", encoding="utf-8") as file,
        ):
            print(f"-- {json.dumps(ids)}", *database.iterdump(), sep="\n", file=file)


if __name__ == "__main__":
    asyncio.run(record(Path(__file__).with_name(f"{version('tumult-bot')}.sql")))
