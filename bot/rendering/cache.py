"""One store for everything that is drawn once and used again, bounded by its size in bytes."""

import pickle
import zlib
from collections import OrderedDict
from collections.abc import Callable, Hashable
from contextlib import ExitStack, suppress
from dataclasses import fields, is_dataclass
from functools import wraps
from tempfile import TemporaryFile
from typing import IO, Any, ParamSpec, TypeVar

import numpy as np
import shapely
from PIL import Image

MOST_BYTES = 70_000_000
# Each is an open file of a megabyte or so, and macOS allows a process 256.
MOST_PACKED = 150
# An allowance for each Python object around the pixels.
_OVERHEAD = 200
_KEY_ALLOWANCE = 2000

_Result = TypeVar("_Result")
_Arguments = ParamSpec("_Arguments")


class Cache:
    """Evicts the least recently used. Only the one thread that draws may use it.

    What is `costly` to make is packed into a temporary file when it is evicted, since unpacking a map's
    base layer is far quicker than drawing it. The files have no name, and go when the process does.
    """

    def __init__(self, most_bytes: int, most_packed: int = 0) -> None:
        self._most_packed = most_packed
        self._packed: OrderedDict[Hashable, IO[bytes]] = OrderedDict()
        self.most_bytes = most_bytes
        self.weight = 0
        self._entries: OrderedDict[Hashable, tuple[Any, int, bool]] = OrderedDict()

    def get(self, key: Hashable, make: Callable[[], _Result], *, costly: bool = False) -> _Result:
        result: _Result
        if key in self._entries:
            self._entries.move_to_end(key)
            result, _, _ = self._entries[key]
            return result
        if costly and key in self._packed:
            self._packed.move_to_end(key)
            self._packed[key].seek(0)
            result = pickle.loads(zlib.decompress(self._packed[key].read()))
        else:
            result = make()
        weight = _size_in_bytes(result) + _KEY_ALLOWANCE
        self._entries[key] = result, weight, costly
        self.weight += weight
        self.shrink_to(self.most_bytes)
        return result

    def shrink_to(self, most_bytes: int) -> None:
        while self.weight > most_bytes:
            evicted_key, (evicted, freed, was_costly) = self._entries.popitem(last=False)
            self.weight -= freed
            if was_costly and evicted_key not in self._packed:
                self._pack(evicted_key, evicted)

    def _pack(self, key: Hashable, thing: object) -> None:
        # With no room on the disk, it is made again when it is needed.
        with suppress(OSError), ExitStack() as unless_kept:
            file = unless_kept.enter_context(TemporaryFile())
            file.write(zlib.compress(pickle.dumps(thing), level=1))
            file.flush()
            unless_kept.pop_all()
            self._packed[key] = file
        if len(self._packed) > self._most_packed:
            self._packed.popitem(last=False)[1].close()

    def clear(self) -> None:
        self._entries.clear()
        while self._packed:
            self._packed.popitem()[1].close()
        self.weight = 0


CACHE = Cache(MOST_BYTES, MOST_PACKED)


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
