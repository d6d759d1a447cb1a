from datetime import timedelta

from tests.bot.club import DAY, read, stamp


async def test_a_server_that_removes_the_bot_has_its_campaigns_deleted_after_30_days(club):
    await club.create()
    leaving, staying = club.guild, club.env.create_guild("Another Club")
    other_gm = staying.add_member(club.env.create_user("other"))
    await other_gm.slash(staying.create_text_channel("war"), "campaign create", name="Kept", map="small")
    club.env.backend.remove_guild(leaving.id)
    await club.env.settle()
    notice = read(club.dm(club.gm, "removed from the server of Vale War"))
    assert stamp(club.env.now() + timedelta(days=30)) in notice
    await club.env.advance_time(29 * DAY)
    await club.restart()
    assert await club.sql("SELECT name FROM campaigns ORDER BY id") == [("Vale War",), ("Kept",)]
    await club.env.advance_time(DAY + 1)
    assert await club.sql("SELECT name FROM campaigns") == [("Kept",)]
    assert await club.sql("SELECT count(*) FROM cards WHERE campaign_id = 1") == [(0,)]
    assert await club.sql("SELECT * FROM removals") == []
    assert len(club.dms(club.gm, "removed from the server")) == 1


async def test_a_server_that_invited_it_back_while_it_was_stopped_keeps_them(club):
    await club.create()
    await club.sql(f"INSERT INTO removals VALUES ({club.guild.id}, '2001-01-01 00:00:00')")
    await club.restart()
    assert await club.sql("SELECT name FROM campaigns") == [("Vale War",)]
    assert await club.sql("SELECT * FROM removals") == []
