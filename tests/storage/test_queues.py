import asyncio

import pytest

from storage.queues import Queues


async def write(queues, *, is_urgent):
    async with queues.only_writer(is_urgent=is_urgent):
        await asyncio.sleep(0)


@pytest.mark.parametrize("work", [write, Queues.wait_to_read])
async def test_an_urgent_transaction_waits_for_three_of_a_flood_which_keeps_its_order(work):
    queues, served = Queues(), []

    async def one(name):
        await work(queues, is_urgent=name == "urgent")
        served.append(name)

    await asyncio.gather(*map(one, [*range(8), "urgent"]))
    assert served == [0, 1, 2, "urgent", 3, 4, 5, 6, 7]
