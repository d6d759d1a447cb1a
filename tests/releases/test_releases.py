"""Every release's database opens whole, and its campaigns play on."""

import json
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bot.app import create_bot
from bot.cli.verify import verify
from rules.core.versions import RULES_VERSION
from storage import backups
from storage.engines import checked_url
from tests.bot.club import open_club, said
from tests.releases.record import ON_HEXES, PHASES, world

RELEASES = sorted(Path(__file__).parent.glob("*.sql"))
KEPT = {"realm": ("realm team", "backed by Brenna"), "empires": ("kingdom army", "Spears 600")}
pytestmark = pytest.mark.usefixtures("blank_maps")


def load(dump, path, ids):
    """The dump names things by the ids that they had when it was recorded."""
    header, statements = dump.read_text(encoding="utf-8").split("\n", 1)
    new = {str(old): str(ids[name]) for name, old in json.loads(header.removeprefix("--")).items()}
    with closing(sqlite3.connect(path)) as database:
        database.executescript(re.sub(r"\b\d{17,20}\b", lambda old: new.get(old[0], old[0][1:]), statements))


async def finish(club, tmp_path):
    while (await club.now())[1] != "ended":
        await club.advance()
    record = await club.export()
    (tmp_path / "campaign.json").write_text(json.dumps(record))
    verify(tmp_path / "campaign.json", None)
    assert record["rules_version"] == RULES_VERSION
    return record


def test_there_is_a_release():
    assert RELEASES


@pytest.mark.parametrize("dump", RELEASES, ids=lambda dump: dump.stem)
async def test_a_released_database_plays_on(dump, database_url, tmp_path):
    async with open_club(f"sqlite:///{tmp_path}/unused.db") as club:
        channels, ids = world(club)
        load(dump, old := tmp_path / "old.db", ids)
        if database_url.startswith("sqlite"):
            database_url = f"sqlite:///{old}"
        else:
            await backups.restore(old, checked_url(database_url))
        await club.env.restart_bot(create_bot(database_url))

        # The first release had no hex maps.
        for ruleset in ON_HEXES if dump.stem != "0.1.0" else ():
            club.channel = channels[ruleset]
            assert (await club.now())[1] == "battles"
            command, words = KEPT[ruleset]
            assert words in said(await club.slash(club.wardens, command))
            log = (await finish(club, tmp_path))["log"]
            assert log[0].get("rules_version", 1) <= log[-1]["rules_version"] == RULES_VERSION
        for phase in PHASES:
            club.channel = channels[phase]
            assert (await club.export())["phase"] == phase
            if phase == "lobby":
                await club.slash(club.gm, "campaign start")
                await club.slash(club.wardens, "order attack", location="Crossway")
            else:
                assert "Spears · 200 points" in said(await club.slash(club.wardens, "roster show"))
                assert "Maud" in said(await club.slash(club.visitor, "hero show", faction="Wardens"))
            if phase == "orders":
                assert "has resumed" in said(await club.slash(club.gm, "gm resume"))
                await club.slash(club.reavers, "order pass")
            if phase == "standoff":
                await club.advance()
                await club.slash(club.wardens, "battle report", location="Crossway", winner="Wardens")
            record = await finish(club, tmp_path)
            assert (record["winners"], record["control"]["Crossway"]) == (["Wardens"], "Wardens")
            assert len(club.posts("Victory to Wardens")) == 1
        assert "50 lost" in said(await club.slash(club.wardens, "roster show"))
