import os

import pytest

from bot.cli.damage_report import advice, tell_host
from bot.cli.environment import Environment
from storage import backups
from storage.damage import Damage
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


@pytest.mark.parametrize("in_file", [None, "Page 5: btreeInitPage() returns error code 11"])
async def test_the_host_hears_of_all_campaigns_only_if_the_file_itself_is_damaged(club, caplog, in_file):
    await club.create()
    club.env.bot.damage = Damage(in_file, (1,))
    await tell_host(club.env.bot, Environment(database_url=club.url, _env_file=None))
    assert "I have paused 1 running campaign" in caplog.text and "tumult restore" in caplog.text
    assert ("their deadlines and news stop too" in caplog.text) == bool(in_file)
    caplog.clear()
