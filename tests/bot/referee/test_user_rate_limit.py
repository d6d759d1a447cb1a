import asyncio

from bot.referee.user_rate_limit import UserRateLimit


async def test_one_persons_reads_wait_for_each_other_and_for_nobody_elses():
    limit, steps = UserRateLimit(), []

    async def read(person, name):
        async with limit.one_at_a_time(person):
            steps.append(f"{name} begins")
            await asyncio.sleep(0)
            steps.append(f"{name} ends")

    await asyncio.gather(read(1, "first"), read(1, "second"), read(2, "other"))
    assert steps == [
        "first begins",
        "other begins",
        "first ends",
        "other ends",
        "second begins",
        "second ends",
    ]
