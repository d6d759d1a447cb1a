"""What a benchmark reports."""

import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """A measurement and the most or the least that it may be. One without a target only informs."""

    name: str
    value: float
    most: float | None = None
    working: str = ""
    least: float | None = None

    @property
    def missed(self) -> bool:
        too_high = self.most is not None and self.value > self.most
        return too_high or (self.least is not None and self.value < self.least)

    def __str__(self) -> str:
        bounds = (("at most", self.most), ("at least", self.least))
        target = " ".join(f"{words} {bound:g}" for words, bound in bounds if bound is not None)
        verdict = target and f"{target:<13} {'MISSED' if self.missed else 'met'}"
        return f"{self.name:<54}{self.value:>7.3g}  {verdict:<21}{self.working}".rstrip()


def ratio(name: str, taken: float, baseline: float, most: float | None = None) -> Figure:
    return Figure(name, taken / baseline, most, f"{taken * 1000:.1f} ms / {baseline * 1000:.1f} ms")


def seconds(work: Callable[..., object], *arguments: object) -> float:
    """Processor time, which other programs on the machine disturb less than they do the clock."""
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start
