"""One store for everything that is drawn once and used again, bounded by its size in bytes."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import fields, is_dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
import shapely
from PIL import Image

MOST_BYTES = 112_000_000
# An allowance for each Python object around the pixels.
_OVERHEAD = 200
_KEY_ALLOWANCE = 2000

_Result = TypeVar("_Result")
_Arguments = ParamSpec("_Arguments")


class Cache:
    """Evicts the least recently used. Only the one thread that draws may use it."""

    def __init__(self, most_bytes: int) -> None:
        self.most_bytes = most_bytes
        self.weight = 0
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()

    def get(self, key: Hashable, make: Callable[[], _Result]) -> _Result:
        result: _Result
        if key in self._entries:
            self._entries.move_to_end(key)
            result, _ = self._entries[key]
            return result
        result = make()
        weight = _size_in_bytes(result) + _KEY_ALLOWANCE
        self._entries[key] = result, weight
        self.weight += weight
        while self.weight > self.most_bytes:
            _, (_, freed) = self._entries.popitem(last=False)
            self.weight -= freed
        return result

    def clear(self) -> None:
        self._entries.clear()
        self.weight = 0


CACHE = Cache(MOST_BYTES)


def cached(draw: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Keep a function's results in `CACHE`. Callers share them, so they must not draw on them."""

    @wraps(draw)
    def wrapper(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        return CACHE.get((draw, args, *kwargs.items()), lambda: draw(*args, **kwargs))

    return wrapper


def _size_in_bytes(thing: object) -> int:
    match thing:
        case int() | float() | complex():
            held = 0
        case tuple() | list():
            held = sum(map(_size_in_bytes, thing))
        case Image.Image():
            # Pillow pads RGB pixels to four bytes.
            held = thing.width * thing.height * (1 if thing.mode in ("1", "L", "P") else 4)
        case np.ndarray():
            held = thing.nbytes
        case shapely.Geometry():
            held = 24 * shapely.get_num_coordinates(thing)
        case str() | bytes():
            held = len(thing)
        case dict():
            held = sum(map(_size_in_bytes, thing.values()))
        case _ if is_dataclass(thing):
            held = sum(_size_in_bytes(getattr(thing, field.name)) for field in fields(thing))
        case _:
            held = 0
    return held + _OVERHEAD
