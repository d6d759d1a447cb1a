"""What the bot reports. `test_run.py` asks the real process."""

from bot.delivery import dispatcher


async def test_failing_deliveries_and_overdue_deadlines_are_problems(club, monkeypatch):
    # Simulated Discord waits out a short sleep in real time.
    monkeypatch.setattr(dispatcher, "_BACK_OFF", (0, 60))
    await club.start()
    bot = club.env.bot

    async def problems():
        with club.env.time_context():
            return await bot.problems()

    assert await problems() == []
    club.block(club.channel, status=503, code=0)
    await club.set("turns", 12)
    assert await problems() == ["it cannot deliver to 1 place"]
    club.env.backend.faults.clear()
    # A channel that shuts it out is the GM's to mend.
    club.block(club.channel)
    await club.env.advance_time(60)
    assert await problems() == []
    await club.sql("UPDATE campaigns SET deadline = '2001-01-01 00:00:00'")
    assert await problems() == ["it is behind with the deadlines of 1 campaign"]
