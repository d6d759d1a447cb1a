"""Damaged data never passes for sound, and never stops the campaigns that are sound."""

import sqlite3
from contextlib import closing

import pytest

from storage import backups
from storage.engines import UnusableDatabase, checked_url
from tests.bot.club import DAY, open_club, said


def spoil_a_page(file, words):
    """Garble the start of the first page that holds these words."""
    with closing(sqlite3.connect(file)) as database:
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    data = bytearray(file.read_bytes())
    start = data.index(words) // 4096 * 4096
    data[start : start + 64] = b"\xff" * 64
    file.write_bytes(data)


async def test_only_the_damaged_campaigns_are_paused_and_a_damaged_backup_is_refused(tmp_path, blank_maps):
    file = tmp_path / "tumult.db"
    async with open_club(f"sqlite:///{file}") as club:
        channels = {}
        for name in ("spoilt", "garbled", "sound"):
            channels[name] = club.channel = club.guild.create_text_channel(name)
            await club.start()
        await backups.back_up(checked_url(club.url), whole := tmp_path / "whole.db")
        # Long enough to have pages of its own.
        await club.sql(
            f"UPDATE states SET state = state || '{' ' * 9000}{chr(9) * 9000}' WHERE campaign_id = 1"
        )
        await club.sql("UPDATE states SET state = substr(state, 1, 500) WHERE campaign_id = 2")
        await backups.back_up(checked_url(club.url), garbled := tmp_path / "garbled.db")

        club.channel = channels["garbled"]
        assert "is damaged" in said(await club.slash(club.wardens, "status"))
        await club.stop()
        spoil_a_page(file, b"\t" * 2000)
        await club.restart()
        assert club.env.bot.damage.campaign_ids == (1, 2)
        await club.env.advance_time(3 * DAY)
        for name in ("spoilt", "garbled"):
            club.channel = channels[name]
            assert len(club.posts("part of its record is damaged")) == 1
            assert "Everything from before is safe" not in said(await club.slash(club.wardens, "ready"))
        club.channel = channels["sound"]
        assert await club.now() == (2, "downtime")

    new = checked_url(f"sqlite:///{tmp_path}/new.db")
    (cut := tmp_path / "cut.db").write_bytes(whole.read_bytes()[:-1000])
    for backup, words in ((cut, "cut short"), (garbled, "1 of its campaigns cannot be read")):
        with pytest.raises(UnusableDatabase, match=words):
            await backups.restore(backup, new)
    assert not (tmp_path / "new.db").exists()
    assert await backups.restore(garbled, new, with_damaged=True) == 3


async def test_a_garbled_deadline_stops_no_other_campaign(tmp_path, blank_maps):
    async with open_club(f"sqlite:///{tmp_path}/tumult.db") as club:
        garbled = club.channel
        await club.start()
        club.channel = club.guild.create_text_channel("sound")
        await club.start()
        await club.stop()
        await club.sql("UPDATE campaigns SET deadline = '2020-0x-01 00:00:00' WHERE id = 1")
        await club.restart()
        await club.wait_for_deadline()
        assert await club.now() == (1, "orders")
        club.channel = garbled
        assert club.post("part of its record is damaged")
