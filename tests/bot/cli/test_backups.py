import asyncio
import io
import shutil
import sqlite3
import stat
from contextlib import closing
from datetime import UTC, datetime

import pytest
from PIL import Image
from typer.testing import CliRunner

from bot.app import create_bot
from bot.cli.app import app
from storage.database import Database
from tests.bot.club import open_club, said
from tests.databases import KINDS, new_database, sql


async def tumult(url, *arguments):
    result = await asyncio.to_thread(
        CliRunner().invoke, app, list(map(str, arguments)), env={"DATABASE_URL": url}
    )
    assert result.exception is None or isinstance(result.exception, SystemExit), result.exc_info
    return result.exit_code, result.output


@pytest.mark.parametrize("kind", KINDS)
async def test_a_backup_of_a_running_bot_is_restored_and_played_on(club, kind, tmp_path):
    art = io.BytesIO()
    Image.new("RGB", (300, 200), "teal").save(art, "PNG")
    await club.gather()
    await club.slash(club.gm, "campaign map", background=("art.png", art.getvalue()))
    await club.slash(club.gm, "campaign start")
    await club.wardens.user.slash("order attack", location="Crossway")
    file, before = tmp_path / "backup.db", await club.export()
    assert await tumult(club.url, "backup", file) == (
        0,
        f"Saved 1 campaign to {file}. It holds sealed orders, so keep it private.\n",
    )
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    saved = file.read_bytes()
    assert "exists already" in (await tumult(club.url, "backup", file))[1]
    assert "holds campaigns" in (await tumult(club.url, "restore", file))[1]

    async with new_database(kind, tmp_path) as url:
        assert (await tumult(url, "restore", file))[0] == 0
        await club.env.restart_bot(create_bot(url))
        assert await club.export() == before
        await club.advance(2)
        assert club.post("Wardens take Crossway").attachments[0].filename == "map.jpg"
        club.channel = club.guild.create_text_channel("second")
        assert "is open" in said(await club.create())
        await club.restart()
    assert file.read_bytes() == saved


async def test_what_is_refused(database_url, tmp_path):
    file, empty = tmp_path / "backup.db", f"sqlite:///{tmp_path}/empty.db"
    assert "no database at" in (await tumult(empty, "backup", file))[1]
    assert "Cannot read" in (await tumult(empty, "restore", file))[1]
    await Database(database_url).migrate()
    assert "Cannot write" in (await tumult(database_url, "backup", tmp_path / "nowhere/backup.db"))[1]
    await tumult(database_url, "backup", file)
    for name, data in (("cut.db", file.read_bytes()[:9000]), ("notes.txt", b"notes " * 99), ("nothing", b"")):
        (tmp_path / name).write_bytes(data)
        code, output = await tumult(empty, "restore", tmp_path / name)
        assert (code, str(tmp_path / name) in output) == (1, True)
    assert not (tmp_path / "empty.db").exists()
    await sql(database_url, f"INSERT INTO heartbeat VALUES (1, '{datetime.now(UTC):%Y-%m-%d %H:%M:%S}')")
    assert "A bot is using" in (await tumult(database_url, "restore", file))[1]


async def test_nothing_is_lost_or_passed_for_sound(tmp_path, blank_maps):
    live, copy, good = (tmp_path / name for name in ("live.db", "copy.db", "good.db"))
    async with open_club(f"sqlite:///{live}") as club:
        await club.start()
        await club.attack(Thorns="Tarn")
        Image.new("RGB", (300, 200), "teal").save(photo := io.BytesIO(), "PNG")
        await club.slash(club.thorns, "battle aftermath", photo=("photo.png", photo.getvalue()))
        await tumult(club.url, "backup", good)
        for suffix in ("", "-wal"):
            shutil.copyfile(f"{live}{suffix}", f"{copy}{suffix}")
    assert "Restored 1 campaign" in (await tumult(f"sqlite:///{tmp_path}/from-copy.db", "restore", copy))[1]

    for number, (damage, on_restore, on_backup) in enumerate(
        (
            ("UPDATE photos SET data = zeroblob(length(data))", "1 of its campaigns", "fails its check"),
            ("UPDATE log SET at = '20x7'", "is damaged", "is garbled"),
        )
    ):
        spoilt = shutil.copyfile(good, tmp_path / f"spoilt-{number}.db")
        with closing(sqlite3.connect(spoilt)) as database:
            database.executescript(damage)
        code, output = await tumult(f"sqlite:///{tmp_path}/new.db", "restore", spoilt)
        assert (code, on_restore in output) == (1, True)
        code, output = await tumult(f"sqlite:///{spoilt}", "backup", tmp_path / f"backup-{number}.db")
        assert (code, on_backup in output) == (1, True)
