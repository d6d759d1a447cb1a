"""Times that people type, and deadlines at a set hour. Simulated time starts on Thursday 1 January 2026."""

from datetime import UTC, datetime, timedelta

from tests.bot.club import DAY, HOUR, choose, labels, read, said, stamp


def january(day, hour, minute=0):
    return datetime(2026, 1, day, hour, minute, tzinfo=UTC)


async def test_a_doubtful_hour_gets_buttons_and_a_named_zone_is_kept_until_erased(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    form = await choose(club.thorns, club.post("Battle of Tarn"), "Propose a time")
    asked = await club.thorns.submit_modal(form, {"when": "friday 7:30 EST"})
    assert labels(asked.response) == ["Fri 2 Jan, 07:30", "Fri 2 Jan, 19:30", "Cancel"]
    assert "clock of America" in said(asked)
    assert not club.posts("Proposed time")
    await club.thorns.click(asked.response, label="Fri 2 Jan, 19:30")
    assert stamp(january(3, 0, 30)) in read(club.dm(club.wardens, "Proposed time"))

    await club.restart()
    for member, meant in ((club.thorns, january(5, 0)), (club.wardens, january(4, 19))):
        assert stamp(meant) in said(await member.user.slash("battle time", when="sunday 19:00-22:00"))
    assert "no battle" in said(await club.reavers.user.slash("battle time", when="friday 7 CET")).lower()

    privacy = await club.thorns.user.slash("privacy")
    assert "time zone" in said(privacy)
    assert [zone for (zone,) in await club.sql("SELECT zone FROM person_zones")] == ["America/New_York"]
    sure = await club.thorns.user.click(privacy.response, label="Erase my identity")
    await club.thorns.user.click(sure.response, label="Erase it")
    assert not await club.sql("SELECT zone FROM person_zones")


async def test_a_weekly_phase_is_not_left_hours_and_keeps_its_hour_after_a_pause(club):
    await club.gather(battles="Sunday 22:00")
    asked = await club.set("orders", "friday 8:00")
    assert labels(asked.response) == ["Friday 08:00", "Friday 20:00", "Cancel"]
    await club.gm.click(asked.response, label="Friday 20:00")
    await club.slash(club.gm, "campaign start")
    await club.advance()
    await club.thorns.user.slash("order attack", location="Tarn")
    await club.slash(club.gm, "gm pause")
    await club.env.advance_time(14 * DAY + 7 * HOUR)
    await club.slash(club.gm, "gm resume")
    assert await club.deadline() == january(16, 20)
    await club.slash(club.gm, "gm deadline", when="+2d")
    await club.wait_for_deadline()
    assert (await club.now(), await club.deadline()) == ((1, "battles"), january(25, 22))


async def test_those_awaited_are_told_of_a_sooner_deadline(club):
    await club.start(orders="2 days at 20:00", timezone="CET")
    await club.env.advance_time(2 * HOUR + 7 * 60)
    for member in club.players.values():
        await club.slash(member, "ready")
    assert await club.deadline() == january(3, 19)
    await club.wardens.user.slash("order pass")
    await club.slash(club.gm, "gm deadline", when="+1d")
    asked = await club.slash(club.gm, "gm deadline", when="tomorrow 9")
    await club.gm.click(asked.response, label="Fri 2 Jan, 09:00")
    assert [len(club.dms(member, "forward")) for member in club.players.values()] == [0, 1, 1]
    assert stamp(january(2, 8)) in read(club.dm(club.reavers, "If you send nothing, you pass"))
    assert "not a time" in said(await club.slash(club.gm, "gm deadline", when=f"10h{'9' * 30}m jan 5"))
    await club.slash(club.gm, "gm deadline", when="15m")
    assert stamp(january(1, 2, 22)) in read(club.dm(club.reavers, "forward"))


async def test_a_game_after_the_deadline_warns_both_sides_and_offers_the_gm_an_extension(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    assert "after the deadline" in said(await club.thorns.user.slash("battle time", when="13 jan 7pm"))
    assert not club.dms(club.gm)
    await club.wardens.user.click(club.dm(club.wardens, "after the deadline"), label="Accept the time")
    for member in (club.thorns, club.wardens):
        assert "after the deadline" in read(club.dm(member, "Agreed time"))
    await club.gm.user.click(club.dm(club.gm, "Tarn"), label="Extend the deadline")
    assert await club.deadline() == january(13, 19) + timedelta(days=1)
    assert len(club.dms(club.gm, "too soon")) == 1

    await club.slash(club.gm, "gm deadline", when="13 jan 8pm")
    assert club.dm(club.wardens, "under three hours before the deadline")
    assert len(club.dms(club.gm, "too soon")) == 2
