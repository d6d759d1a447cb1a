"""One store for everything that is drawn once and used again, bounded by its weight in bytes."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import fields, is_dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
from PIL import Image

MOST_BYTES = 112_000_000
# An allowance for each Python object around the pixels.
_OVERHEAD = 200
_KEY_ALLOWANCE = 2000

_Made = TypeVar("_Made")
_Arguments = ParamSpec("_Arguments")


class Cache:
    """Forgets what was used longest ago. It belongs to the one thread that draws."""

    def __init__(self, most_bytes: int) -> None:
        self.most_bytes = most_bytes
        self.weight = 0
        self._kept: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()

    def get(self, key: Hashable, make: Callable[[], _Made]) -> _Made:
        made: _Made
        if key in self._kept:
            self._kept.move_to_end(key)
            made, _ = self._kept[key]
            return made
        made = make()
        weight = _weigh(made) + _KEY_ALLOWANCE
        self._kept[key] = made, weight
        self.weight += weight
        while self.weight > self.most_bytes:
            _, (_, freed) = self._kept.popitem(last=False)
            self.weight -= freed
        return made

    def clear(self) -> None:
        self._kept.clear()
        self.weight = 0


CACHE = Cache(MOST_BYTES)


def cached(draw: Callable[_Arguments, _Made]) -> Callable[_Arguments, _Made]:
    """Keep a function's results in `CACHE`. Callers share them, so they must not draw on them."""

    @wraps(draw)
    def remembered(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Made:
        return CACHE.get((draw, args, *kwargs.items()), lambda: draw(*args, **kwargs))

    return remembered


def _weigh(thing: object) -> int:
    match thing:
        case Image.Image():
            # Pillow pads RGB pixels to four bytes.
            held = thing.width * thing.height * (1 if thing.mode in ("1", "L", "P") else 4)
        case np.ndarray():
            held = thing.nbytes
        case str() | bytes():
            held = len(thing)
        case tuple() | list():
            held = sum(map(_weigh, thing))
        case dict():
            held = sum(map(_weigh, thing.values()))
        case _ if is_dataclass(thing):
            held = sum(_weigh(getattr(thing, field.name)) for field in fields(thing))
        case _:
            held = 0
    return held + _OVERHEAD
