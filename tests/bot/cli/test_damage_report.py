import os

from bot.cli.damage_report import advice
from bot.cli.environment import Environment
from storage import backups
from storage.engines import checked_url
from tests.databases import add_tables


async def test_the_host_is_pointed_past_a_damaged_backup_to_the_newest_sound_one(tmp_path):
    environment = Environment(database_url=f"sqlite:///{tmp_path}/tumult.db", _env_file=None)
    await add_tables(environment.database_url)
    assert "There is no sound backup" in await advice(environment)

    (tmp_path / "backups").mkdir()
    old, sound, cut = (tmp_path / f"backups/tumult-1970-01-0{day}.daily.db" for day in (1, 2, 3))
    await backups.back_up(checked_url(environment.database_url), old)
    sound.write_bytes(old.read_bytes())
    cut.write_bytes(old.read_bytes()[:-1000])
    for days, file in enumerate((old, sound, cut)):
        os.utime(file, (days * 86400, days * 86400))
    told = await advice(environment)
    assert "from 02 January 1970, 00:00 UTC" in told
    assert told.endswith(f'tumult restore "{sound}"')
