"""Nobody's word stands against someone who has not had time to see it."""

from datetime import timedelta

from tests.bot.club import DAY, HOUR, labels, read, replies, said, stamp


async def until_a_minute_before_the_deadline(club):
    await club.env.advance_time((await club.deadline() - club.env.now()).total_seconds() - 60)


async def report(club, member, winner):
    return said(await club.slash(member, "battle report", location="Tarn", winner=winner))


async def test_a_report_in_the_last_minute_waits_a_day_for_its_answer(club):
    await club.start(battles="2 hours")
    await club.attack(Thorns="Tarn")
    await until_a_minute_before_the_deadline(club)
    stands = club.env.now() + timedelta(days=1)
    assert f"it stands {stamp(stands)}" in await report(club, club.thorns, "Thorns")
    await club.env.advance_time(2 * 60)
    assert "Wardens have not answered the report of Tarn by Thorns" in read(
        club.post("The deadline has come")
    )

    # Neither a shorter deadline nor a Ready lets it stand sooner.
    await club.slash(club.gm, "gm deadline", when="15m")
    assert "Ready is no answer" in said(await club.slash(club.wardens, "ready"))
    await club.env.advance_time(23 * HOUR)
    assert await club.now() == (1, "battles")
    await club.wardens.user.click(club.dm(club.wardens, "Thorns report"), label="Dispute")
    assert club.dm(club.thorns, "Wardens say otherwise")
    await club.env.advance_time(2 * HOUR)
    assert "must rule on the dispute at Tarn" in read(club.post("cannot go on yet"))

    # The claimant gives way, which the disputer is asked to confirm.
    await report(club, club.thorns, "Wardens")
    await club.wardens.user.click(club.dm(club.wardens, "Disputed"), label="Accept: Wardens won")
    assert (await club.export())["control"]["Tarn"] == "Wardens"
    assert "/gm undo" in await report(club, club.wardens, "draw")
    assert "/gm undo" in said(await club.slash(club.gm, "gm rule", location="Tarn", winner="draw"))


async def test_one_change_of_report_gains_time_and_the_next_goes_to_the_gm(club):
    await club.start(battles="2 hours", **{"answer-time": "3 hours"})
    await club.attack(Thorns="Tarn")
    await until_a_minute_before_the_deadline(club)
    await report(club, club.thorns, "Wardens")
    await club.env.advance_time(2 * HOUR)
    await report(club, club.thorns, "draw")
    await club.env.advance_time(2 * HOUR)
    assert await club.now() == (1, "battles")
    assert "changed twice" in await report(club, club.thorns, "Thorns")
    await club.env.advance_time(DAY)
    assert await club.now() == (1, "battles")
    await club.gm.click(club.post("The turn waits for your ruling"), label="Rule: Draw")
    assert (await club.export())["control"]["Tarn"] == "Wardens"


async def test_advance_names_what_it_leaves_unanswered(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    await club.slash(club.wardens, "battle dice")
    assert "Take back my offer of dice" in labels(club.post("Battle of Tarn"))
    assert "no longer offer" in said(await club.slash(club.wardens, "battle dice", withdraw=True))
    await report(club, club.thorns, "Thorns")
    asked = await club.slash(club.gm, "advance")
    assert "Wardens have not answered the report of Tarn" in said(asked)
    await club.gm.click(replies(asked)[-1], label="Close it now")
    assert "Wardens have not answered the report of Tarn" in read(club.post("now stand unanswered"))
    assert (await club.export())["control"]["Tarn"] == "Thorns"
