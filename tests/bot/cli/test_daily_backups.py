import asyncio
import errno
from datetime import date

import pytest

from bot.cli import daily_backups
from bot.cli.daily_backups import back_up_once
from bot.cli.environment import Environment
from storage import backups
from storage.engines import UnusableDatabase
from tests.databases import sql


async def test_a_week_is_kept_and_a_failed_backup_costs_no_older_one(club, tmp_path, monkeypatch):
    folder = tmp_path / "backups"
    environment = Environment(database_url=club.url, backup_dir=folder)
    await asyncio.to_thread(back_up_once, environment, date(2027, 1, 1))
    assert not folder.exists()

    await club.create()
    name = environment.data_file("").name
    folder.mkdir()
    others = {folder / "by-hand.db", folder / f"{name}-test-2020-01-01.daily.db"}
    week = [folder / f"{name}-2027-01-0{day}.daily.db" for day in range(1, 9)]
    for file in (*others, *week[:7]):
        file.touch()

    async def refuse(*_, **__):
        raise UnusableDatabase("It is damaged.")

    with monkeypatch.context() as patch, pytest.raises(UnusableDatabase):
        patch.setattr(backups, "restore", refuse)
        await asyncio.to_thread(back_up_once, environment, date(2027, 1, 8))
    assert set(folder.iterdir()) == {*others, *week[:7]}

    for _ in range(2):
        await asyncio.to_thread(back_up_once, environment, date(2027, 1, 8))
    assert set(folder.iterdir()) == {*others, *week[1:]}
    assert week[-1].stat().st_mode & 0o777 == 0o600
    assert await sql(f"sqlite:///{week[-1]}", "SELECT name FROM campaigns") == [("Vale War",)]

    await club.sql("UPDATE campaigns SET board = '{}'")
    await asyncio.to_thread(back_up_once, environment, date(2027, 1, 9))
    assert set(folder.iterdir()) == {*others, *week[1:], folder / f"{name}-2027-01-09.daily-with-damage.db"}


async def test_the_host_hears_once_a_day_of_a_full_disk(tmp_path, monkeypatch, caplog):
    environment, alerts, tries = Environment(backup_dir=tmp_path), [], []
    (tmp_path / f"{environment.data_file('').name}-2020-01-01.daily.db").touch()

    async def fill_up(job):
        tries.append(job)
        environment.backup_days = 7 if len(tries) < 3 else 0
        raise OSError(errno.ENOSPC, "No space left on device")

    async def alert(report):
        alerts.append(report)

    monkeypatch.setattr(daily_backups, "_in_own_process", fill_up)
    monkeypatch.setattr(daily_backups, "_LOOK_EVERY_SECONDS", 0)
    await daily_backups.keep_backing_up(environment, alert)
    [told] = alerts
    assert str(tmp_path) in told and "No space left" in told
    assert caplog.messages == [told, told]
