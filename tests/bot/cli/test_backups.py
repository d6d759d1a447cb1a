import asyncio
import io
import stat
from datetime import UTC, datetime

import pytest
from PIL import Image
from typer.testing import CliRunner

from bot.app import create_bot
from bot.cli.app import app
from storage.database import Database
from tests.bot.club import said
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
