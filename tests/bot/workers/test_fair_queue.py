import asyncio
import threading
import time

import pytest

from bot.workers.fair_queue import FairQueue


async def test_a_newcomer_goes_before_the_rest_of_a_flood_and_a_cancelled_waiter_holds_nobody_up():
    queue, served, all_have_come = FairQueue("test"), [], threading.Event()

    def work(owner):
        all_have_come.wait()
        served.append(owner)
        time.sleep(0.05)

    owners = "flood", "flood", "flood", "gone", "newcomer"
    tasks = [asyncio.create_task(queue.run(owner, lambda owner=owner: work(owner))) for owner in owners]
    await asyncio.sleep(0)
    tasks[3].cancel()
    await asyncio.wait([tasks[3]])
    all_have_come.set()
    await asyncio.wait(tasks)
    assert served == ["flood", "newcomer", "flood", "flood"]


async def test_the_next_job_begins_while_the_event_loop_is_busy():
    queue, second_ran = FairQueue("test"), threading.Event()
    tasks = [asyncio.create_task(queue.run("club", job)) for job in (lambda: 1, second_ran.set)]
    await asyncio.sleep(0)
    assert second_ran.wait(30)
    assert await asyncio.gather(*tasks) == [1, None]


async def test_a_job_that_fails_raises_for_its_owner_alone():
    queue = FairQueue("test")
    with pytest.raises(ZeroDivisionError):
        await queue.run("one", lambda: 1 / 0)
    assert await queue.run("another", lambda: 2) == 2
