"""A sleep that can be cut short."""

import asyncio


class InterruptibleSleep:
    """Waits in `asyncio.sleep`, never on an event: that is how simulated Discord knows that a bot is idle."""

    def __init__(self) -> None:
        self._sleep: asyncio.Task[None] | None = None
        self.woken = False

    def wake(self) -> None:
        self.woken = True
        if self._sleep:
            self._sleep.cancel()

    async def sleep(self, seconds: float) -> None:
        """Returns early, or at once, if `wake` was called since `woken` was last cleared."""
        if self.woken:
            return
        self._sleep = asyncio.create_task(asyncio.sleep(seconds))
        try:
            await asyncio.wait([self._sleep])
        finally:
            self._sleep.cancel()
            self._sleep = None
