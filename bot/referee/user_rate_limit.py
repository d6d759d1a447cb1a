"""How fast one person may ask for what is costly: pictures and uploads."""

from collections import OrderedDict
from datetime import datetime, timedelta

BURST = 20
REFILL = timedelta(seconds=6)


class UserRateLimit:
    def __init__(self) -> None:
        # When each person's allowance is whole again, in the order in which they last spent.
        self._whole_at: OrderedDict[int, datetime] = OrderedDict()

    def spend(self, user_id: int, now: datetime) -> datetime | None:
        """None if they may go ahead, or else when they may."""
        while self._whole_at and next(iter(self._whole_at.values())) <= now:
            self._whole_at.popitem(last=False)
        whole_at = max(self._whole_at.get(user_id, now), now) + REFILL
        if (free_at := whole_at - BURST * REFILL) > now:
            return free_at
        self._whole_at[user_id] = whole_at
        self._whole_at.move_to_end(user_id)
        return None
