"""Dice that can be audited: a roll depends on the seed and on what it is for, and on nothing else."""

import hashlib
import hmac
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

_T = TypeVar("_T")


@dataclass(frozen=True)
class Dice:
    seed: str = field(repr=False)
    # A renamed faction's name, and the one that it began with and still rolls under.
    first_names: tuple[tuple[str, str], ...] = field(default=(), kw_only=True)

    @cached_property
    def fingerprint(self) -> str:
        """The SHA-256 of the seed's text, which is posted at the start."""
        return hashlib.sha256(self.seed.encode()).hexdigest()

    def roll(self, sides: int, *purpose: str | int) -> int:
        """1 to `sides`. `purpose` names the turn, the reason and the place; the same one rolls the same."""
        if self.first_names:
            # The turn and the reason come first, and a faction that is named after one must not move them.
            purpose = (*purpose[:2], *map(self._as_first_named, purpose[2:]))
        digest = hmac.digest(self.seed.encode(), "|".join(map(str, purpose)).encode(), "sha256")
        return int.from_bytes(digest) % sides + 1

    def _as_first_named(self, part: str | int) -> str | int:
        if isinstance(part, int):
            return part
        name, mark, rest = part.partition("|")
        return dict(self.first_names).get(name, name) + mark + rest

    def apart(self, *purpose: str | int) -> "Dice":
        """Dice with a derived seed, for code that must not learn the real one, such as a computer player."""
        return Dice(f"{self.roll(2**128, *purpose):x}", first_names=self.first_names)

    def pick(self, among: Sequence[_T], *purpose: str | int) -> _T:
        return among[self.roll(len(among), *purpose) - 1]

    def shuffled(self, things: Iterable[_T], *purpose: str | int) -> list[_T]:
        return sorted(things, key=lambda thing: self.roll(2**64, *purpose, self._label(thing)))

    def _label(self, thing: object) -> str:
        """A pair of factions is drawn under their first names too."""
        if self.first_names and type(thing) is tuple:
            return str(tuple(self._as_first_named(p) if isinstance(p, str) else p for p in thing))
        return str(thing)
