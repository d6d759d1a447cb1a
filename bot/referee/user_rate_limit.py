"""How fast one person may ask for what is costly: pictures, uploads and reading a campaign."""

import asyncio
from collections import OrderedDict
from datetime import datetime, timedelta
from weakref import WeakValueDictionary

BURST = 20
REFILL = timedelta(seconds=6)


class UserRateLimit:
    def __init__(self) -> None:
        # When each person's allowance is full again, in the order in which they last spent.
        self._refilled_at: OrderedDict[int, datetime] = OrderedDict()
        self._locks: WeakValueDictionary[int, asyncio.Lock] = WeakValueDictionary()

    def one_at_a_time(self, user_id: int) -> asyncio.Lock:
        """Or else twenty exports at once would take every connection to the database."""
        return self._locks.setdefault(user_id, asyncio.Lock())

    def spend(self, user_id: int, now: datetime) -> datetime | None:
        """None if they may go ahead, or else when they may."""
        while self._refilled_at and next(iter(self._refilled_at.values())) <= now:
            self._refilled_at.popitem(last=False)
        refilled_at = max(self._refilled_at.get(user_id, now), now) + REFILL
        if (free_at := refilled_at - BURST * REFILL) > now:
            return free_at
        self._refilled_at[user_id] = refilled_at
        self._refilled_at.move_to_end(user_id)
        return None
