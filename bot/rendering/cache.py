"""One store for everything that is drawn once and used again, bounded by its size in bytes."""

import pickle
from collections import OrderedDict
from collections.abc import Callable, Hashable
from contextlib import ExitStack, suppress
from dataclasses import fields, is_dataclass
from functools import wraps
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple, ParamSpec, TypeVar

import numpy as np
import shapely
from isal import igzip
from PIL import Image

MOST_BYTES = 70_000_000
# Enough for the sprites of several drawn maps.
USUAL_SPRITE_BYTES = 18_000_000
# A whole map and its close-up, or a map with many pictures waiting and one that a command asks for.
_MOST_UNPACKED = 2
# Each is an open file of a megabyte or so, and macOS allows a process 256.
MOST_PACKED = 150
# An allowance for each Python object around the pixels.
_OVERHEAD = 200
_KEY_ALLOWANCE = 2000

# Pillow then builds a large image from pieces, which fit the gaps that dropped sprites leave in memory.
Image.core.set_block_size(64 * 1024)  # type: ignore[attr-defined]

_Result = TypeVar("_Result")
_Arguments = ParamSpec("_Arguments")


class _Entry(NamedTuple):
    thing: Any
    weight: int

    @classmethod
    def of(cls, thing: object) -> "_Entry":
        return cls(thing, _size_in_bytes(thing) + _KEY_ALLOWANCE)


class Cache:
    """Evicts the least recently used. Only the one thread that draws may use it.

    Of what is `costly` to make, which is a map's base layer, only the last two stay in memory. The others are
    packed into temporary files, which have no name and go when the process does. All else counts as a sprite.
    """

    def __init__(self, most_bytes: int, most_packed: int = 0, sprite_bytes: int = USUAL_SPRITE_BYTES) -> None:
        self.most_bytes = most_bytes
        self._most_packed = most_packed
        self._usual_sprite_bytes = sprite_bytes
        self._sprites: OrderedDict[Hashable, _Entry] = OrderedDict()
        self._sprite_bytes = 0
        self._unpacked: OrderedDict[Hashable, _Entry] = OrderedDict()
        self._packed: OrderedDict[Hashable, IO[bytes]] = OrderedDict()

    @property
    def weight(self) -> int:
        return self._sprite_bytes + sum(entry.weight for entry in self._unpacked.values())

    def get(self, key: Hashable, make: Callable[[], _Result], *, costly: bool = False) -> _Result:
        entries = self._unpacked if costly else self._sprites
        if entry := entries.get(key):
            entries.move_to_end(key)
        else:
            if costly:
                entry = self._unpack_or_make(key, make)
            else:
                entry = _Entry.of(make())
                self._sprite_bytes += entry.weight
            entries[key] = entry
            self._drop_sprites(self._room_for_sprites())
            while self.weight > self.most_bytes:
                self._pack_oldest()
        result: _Result = entry.thing
        return result

    def make_room(self) -> None:
        """For drawing a new map, which takes several times the memory that keeping it does."""
        while self._unpacked:
            self._pack_oldest()
        self._drop_sprites(self._usual_sprite_bytes // 2)

    def clear(self) -> None:
        self._sprites.clear()
        self._sprite_bytes = 0
        self._unpacked.clear()
        while self._packed:
            self._packed.popitem()[1].close()

    def _room_for_sprites(self) -> int:
        """A map in full colour has a heavier base layer than usual, and heavier sprites too."""
        base = next((entry.weight for entry in reversed(self._unpacked.values())), 0)
        return max(0, min(max(self._usual_sprite_bytes, 3 * base // 2), self.most_bytes - base))

    def _drop_sprites(self, down_to: int) -> None:
        while self._sprite_bytes > down_to:
            self._sprite_bytes -= self._sprites.popitem(last=False)[1].weight

    def _pack_oldest(self) -> None:
        key, entry = self._unpacked.popitem(last=False)
        if key in self._packed:
            return
        # With no room on the disk, it is made again when it is needed.
        with suppress(OSError), ExitStack() as unless_kept:
            file = unless_kept.enter_context(TemporaryFile())
            with igzip.IGzipFile("", "wb", 1, file) as packed:  # type: ignore[no-untyped-call]
                pickle.dump(entry, packed, pickle.HIGHEST_PROTOCOL)
            file.flush()
            unless_kept.pop_all()
            self._packed[key] = file
        if len(self._packed) > self._most_packed:
            self._packed.popitem(last=False)[1].close()

    def _unpack_or_make(self, key: Hashable, make: Callable[[], object]) -> _Entry:
        if key in self._packed:
            self._packed.move_to_end(key)
        while len(self._unpacked) >= _MOST_UNPACKED:
            self._pack_oldest()
        if not (file := self._packed.get(key)):
            return _Entry.of(make())
        file.seek(0)
        with igzip.IGzipFile("", "rb", fileobj=file) as packed:  # type: ignore[no-untyped-call]
            entry: _Entry = pickle.load(packed)
        return entry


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
            # A sprite in full colour is its own mask.
            held = sum(map(_size_in_bytes, {id(part): part for part in thing}.values()))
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
