"""Limits for single routes. Discord publishes no figures, and tells a bot each in its answers' headers."""

import re
import time
from dataclasses import dataclass

from tests.stand_in.faults import limited

# Each has its own allowance in each channel: so many requests in so many seconds.
LIMITS = {
    "post": (r"POST /api/channels/(\d+)/messages", 5, 1),
    "edit": (r"PATCH /api/channels/(\d+)/messages/\d+", 5, 1),
    "pin": (r"PUT /api/channels/(\d+)/messages/pins/\d+", 5, 5),
    "thread": (r"POST /api/channels/(\d+)/messages/\d+/threads", 50, 300),
    "sync": (r"PUT /api/applications/(\d+)/commands", 2, 60),
}


@dataclass
class _Window:
    ends: float
    left: int


class RouteLimits:
    def __init__(self):
        self._windows = {}

    def take(self, line):
        """The headers for the answer to a request, and the refusal if it is one too many."""
        for bucket, (pattern, most, seconds) in LIMITS.items():
            if match := re.fullmatch(pattern, line):
                return self._take(bucket, match[1], most, seconds)
        return {}, None

    def _take(self, bucket, place, most, seconds):
        now, window = time.monotonic(), self._windows.get((bucket, place))
        if not window or window.ends <= now:
            window = self._windows[bucket, place] = _Window(now + seconds, most)
        window.left -= 1
        wait = round(window.ends - now + 0.001, 3)
        headers = {
            "X-RateLimit-Bucket": bucket,
            "X-RateLimit-Limit": str(most),
            "X-RateLimit-Remaining": str(max(window.left, 0)),
            "X-RateLimit-Reset": str(time.time() + wait),
            "X-RateLimit-Reset-After": str(wait),
        }
        if window.left < 0:
            return headers | {"X-RateLimit-Scope": "user"}, limited(wait, is_global=False)
        return headers, None
