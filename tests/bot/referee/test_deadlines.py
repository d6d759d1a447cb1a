"""Deadlines, reminders, pauses and outages."""

from datetime import UTC, datetime, timedelta

import pytest

from tests.bot.club import DAY, HOUR, read, said, stamp


async def retime(club, when):
    return await club.slash(club.gm, "gm deadline", when=when)


async def test_a_moved_deadline_shows_old_and_new_and_the_cards_follow(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    old = await club.deadline()
    new = old + timedelta(days=1)
    reply = said(await retime(club, "+1d"))
    assert f"Was: {stamp(old)}" in reply
    assert f"Now: {stamp(new)}" in reply
    assert club.post("moved the deadline")
    [status] = club.posts("Vale War · Turn 1")
    for card in (status, club.post("Battle of Tarn")):
        assert stamp(new) in read(card)
    assert "Which do you mean" in said(await retime(club, "03/04"))
    assert "in the past" in said(await retime(club, "2025-01-08 20:00"))
    assert "Only the GM" in said(await club.slash(club.thorns, "gm deadline", when="10m"))
    await retime(club, "10m")
    await club.env.advance_time(600)
    assert await club.now() == (2, "downtime")


async def test_a_double_click_extends_once_and_a_far_move_asks_first(club):
    await club.start()
    old = await club.deadline()
    status = (await club.slash(club.gm, "status")).response
    await club.gm.click(status, label="One more day (GM)")
    assert "has moved since" in said(await club.gm.click(status, label="One more day (GM)"))
    asked = await retime(club, "+40d")
    assert await club.deadline() == old + timedelta(days=1)
    for _ in range(2):
        await club.gm.click(asked.response, label="Move it")
    assert await club.deadline() == old + timedelta(days=41)
    await retime(club, "off")
    assert (await club.export())["deadline"] is None


async def test_a_weekly_deadline_keeps_its_hour_over_a_clock_change(club):
    # It is Thursday 1 January 2026. London's clocks go forward on Sunday 29 March.
    await club.env.advance_time((datetime(2026, 3, 26, tzinfo=UTC) - club.env.now()).total_seconds())
    await club.start(timezone="Europe/London", downtime="Friday 20:00", orders="Friday 20:00")
    assert await club.deadline() == datetime(2026, 3, 27, 20, tzinfo=UTC)
    await club.wait_for_deadline()
    assert await club.deadline() == datetime(2026, 4, 3, 19, tzinfo=UTC)
    await retime(club, "monday 8pm")
    assert await club.deadline() == datetime(2026, 3, 30, 19, tzinfo=UTC)


async def test_reminders_go_to_the_awaited_and_can_be_muted(club):
    await club.start()
    await club.advance()
    await club.wardens.user.slash("order pass")
    await club.env.advance_time(DAY - 1)
    assert not club.dms(club.reavers, "Reminder")
    await club.env.advance_time(1)
    reminder = club.dm(club.reavers, "Reminder")
    assert "If you send nothing, you pass" in read(reminder)
    await club.reavers.user.click(reminder, label="Mute reminders")
    await club.restart()
    await club.env.advance_time(22 * HOUR)
    assert [len(club.dms(member, "Reminder")) for member in club.players.values()] == [0, 1, 2]
    assert "I will remind you" in said(await club.reavers.user.slash("reminders", on=True))


async def test_a_reminder_that_is_still_queued_when_the_deadline_moves_is_dropped(club):
    await club.start()
    await club.advance()
    club.block(club.wardens.user.dm_channel, status=503, code=0, times=1)
    await club.env.advance_time(DAY)
    await retime(club, "5 days")
    await club.env.advance_time(HOUR)
    assert club.dms(club.reavers, "Reminder")
    assert not club.dms(club.wardens, "Reminder")


async def test_one_pinned_status_card_is_kept_current(club):
    club.permit(pin_messages=True)
    await club.start()
    await club.advance()
    await club.wardens.user.slash("order pass")
    [card] = club.channel.pinned_messages()
    assert "Vale War · Turn 1 · Orders" in read(card)
    assert "Waiting for ● Reavers and ★ Thorns." in read(card)
    assert stamp(await club.deadline()) in read(card)


async def test_a_pause_keeps_the_time_remaining_and_closes_nothing(club):
    await club.start()
    await club.env.advance_time(10 * HOUR)
    await club.slash(club.gm, "gm pause")
    assert "paused" in read(club.post("Vale War · Turn 1"))
    assert "is paused" in said(await retime(club, "+1d"))
    await club.env.advance_time(30 * DAY)
    await club.restart()
    assert "sealed order" in said(await club.wardens.user.slash("order pass"))
    assert not club.dms(club.reavers, "Reminder")
    await club.slash(club.gm, "gm resume")
    assert await club.deadline() == club.env.now() + timedelta(hours=14)
    assert "not paused" in said(await club.slash(club.gm, "gm resume"))
    await club.slash(club.gm, "gm pause")
    for member in club.players.values():
        await member.user.slash("ready")
    assert await club.now() == (1, "downtime")
    await club.slash(club.gm, "gm resume")
    assert await club.now() == (1, "orders")
    assert len(club.posts("The GM has paused")) == len(club.posts("The GM has resumed")) == 2


@pytest.mark.parametrize(("left", "given"), [(5 * HOUR, 5 * HOUR), (600, HOUR)])
async def test_an_outage_gives_back_the_time_that_it_took(club, left, given):
    await club.start()
    await club.env.advance_time(DAY - left)
    await club.outage(20 * DAY)
    assert await club.now() == (1, "downtime")
    assert await club.deadline() == club.env.now() + timedelta(seconds=given)
    assert club.post("I was offline")


async def test_a_blink_or_a_phase_that_awaits_nobody_closes_at_once_and_only_that_phase(club):
    await club.start()
    await club.env.advance_time(DAY - 60)
    await club.outage(240)
    assert await club.now() == (1, "orders")
    for member in club.players.values():
        await member.user.slash("order pass")
    await club.outage(20 * DAY)
    assert await club.now() == (2, "downtime")
    assert await club.deadline() == club.env.now() + timedelta(days=1)
    assert not club.posts("I was offline")


async def test_nothing_closes_while_the_gateway_is_down(club):
    await club.start()
    await club.env.advance_time(DAY - 2 * HOUR)
    await club.restart()
    club.env.bot.dispatch("disconnect")
    await club.env.advance_time(5 * HOUR)
    assert await club.now() == (1, "downtime")
    club.env.bot.dispatch("resumed")
    await club.env.settle()
    for _ in range(3):
        await club.now()
    assert await club.deadline() == club.env.now() + timedelta(hours=2)


async def test_a_campaign_runs_to_victory_with_no_gm_and_a_player_who_never_answers(club):
    await club.start(turns=3)
    while (now := await club.now())[1] != "ended":
        for member, faction in ((club.wardens, "Wardens"), (club.reavers, "Reavers")):
            if now[1] == "orders":
                target = (await member.user.autocomplete("order attack", "location", ""))[0]["value"]
                await member.user.slash("order attack", location=target)
            for battle in (await club.export())["battles"]:
                if faction in battle["points"]:
                    await member.user.slash("battle report", location=battle["location"], winner="Wardens")
        if await club.now() == now:
            await club.wait_for_deadline()
    assert (await club.export())["winners"] == ["Wardens"]
    assert len(club.dms(club.gm, "Thorns have sent nothing for two turns")) == len(club.dms(club.gm)) == 1
