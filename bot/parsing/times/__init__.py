"""Times as people type them: `36h`, `friday 8pm CET`, `tomorrow 19:00-22:00`, `2027-01-08 20:00`."""

from bot.parsing.times.parser import Reading, TypedTime, read_time

__all__ = ["Reading", "TypedTime", "read_time"]
