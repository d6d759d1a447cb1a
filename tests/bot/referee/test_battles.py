"""Battles between people who are far apart."""

from datetime import UTC, datetime

from icalendar import Calendar

from tests.bot.club import HOUR, choose, labels, read, said, stamp

# Simulated time starts on Thursday 1 January 2026.
FRIDAY = datetime(2026, 1, 2, 19, tzinfo=UTC)


async def test_a_battle_has_a_thread_where_a_time_is_agreed(club):
    club.permit(create_public_threads=True)
    await club.start()
    await club.attack(Thorns="Tarn")
    [thread] = club.channel.threads
    card = thread.last_message
    assert thread.id == club.post("Thorns attack with 500 points").id
    assert thread.name == "Turn 1: Battle of Tarn"
    assert {user.id for user in card.mentions} == {club.thorns.id, club.wardens.id}

    form = await choose(club.thorns, card, "Propose a time")
    await club.thorns.submit_modal(form, {"when": "saturday 8pm"})
    old = club.dm(club.wardens, "Proposed time")
    await club.thorns.slash(thread, "battle time", when="friday 8pm Europe/Berlin")
    assert "Another time" in said(await club.wardens.user.click(old, label="Accept the time"))
    assert stamp(FRIDAY) in said(await club.wardens.click(thread.last_message, label="Accept the time"))
    assert f"Agreed time: {stamp(FRIDAY)}" in read(club.post("Battle of Tarn"))
    for member in (club.thorns, club.wardens):
        [event] = Calendar.from_ical(await club.dm(member, "Agreed time").attachments[0].read()).events
        assert (event.start, event["summary"]) == (FRIDAY, "Battle of Tarn (Vale War)")

    await club.env.advance_time((FRIDAY - club.env.now()).total_seconds() - HOUR)
    assert [len(club.dms(member, "Tarn starts")) for member in club.players.values()] == [1, 0, 1]
    await club.thorns.click(card, label="Thorns won")
    await club.wardens.click(card, label="Confirm")
    assert any("Result: a win for Thorns" in read(message) for message in thread.history())


async def test_without_the_permission_for_threads_it_stays_in_the_channel(club):
    club.permit(create_public_threads=False)
    await club.start()
    await club.attack(Thorns="Tarn")
    assert "after the deadline" in said(await club.thorns.user.slash("battle time", when="20 days"))
    assert not club.channel.threads
    assert len(club.posts("Thorns attack with")) == 1
    assert labels(club.post("Proposed time")) == ["Accept the time"]


async def test_a_thread_that_was_deleted_holds_nothing_up(club):
    club.permit(create_public_threads=True)
    await club.start()
    await club.attack(Thorns="Tarn")
    club.env.inject_error(
        "*", f"/channels/{club.channel.threads[0].id}/*", status=404, code=10003, times=None
    )
    await club.thorns.user.slash("battle time", when="2 days")
    assert labels(club.post("Proposed time")) == ["Accept the time"]


async def test_a_side_concedes_after_confirming(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    asked = await choose(club.wardens, club.post("Battle of Tarn"), "Concede")
    assert await club.now() == (1, "battles")
    assert "Settled: a win for Thorns" in said(await club.wardens.click(asked.response, label="Go ahead"))
    assert "It was conceded" in read(club.post("Thorns take Tarn"))


async def test_of_three_sides_one_concedes_and_two_agree_to_dice(club):
    await club.start()
    await club.attack(Wardens="Crossway", Reavers="Crossway", Thorns="Crossway")
    await club.wardens.user.slash("standoff fight")
    await club.advance()
    await club.thorns.user.click((await club.thorns.user.slash("battle concede")).response, label="Go ahead")
    assert "You have conceded" in said(
        await club.thorns.user.slash("battle report", location="Crossway", winner="draw")
    )
    assert "Thorns won" not in labels(club.post("Battle of Crossway"))
    await club.wardens.user.slash("battle dice")
    assert await club.now() == (1, "battles")
    settled = said(await club.reavers.user.click(club.dm(club.reavers, "by dice, if"), label="Agree to dice"))
    assert "decided by the dice: Wardens" in settled
    assert "Thorns" not in settled
    assert await club.now() == (2, "downtime")
