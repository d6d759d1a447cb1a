import asyncio

from bot.workers.fair_queue import FairQueue


async def test_a_newcomer_goes_before_the_rest_of_a_flood_and_a_cancelled_waiter_holds_nobody_up():
    queue, served = FairQueue(), []

    async def work(owner):
        async with queue.turn(owner):
            served.append(owner)
            await asyncio.sleep(0.005)

    tasks = [asyncio.create_task(work(owner)) for owner in ("flood", "flood", "flood", "gone", "newcomer")]
    await asyncio.sleep(0)
    tasks[3].cancel()
    await asyncio.wait(tasks)
    assert served == ["flood", "newcomer", "flood", "flood"]
