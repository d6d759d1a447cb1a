"""What shared code knows of any ruleset's map."""

from collections.abc import Collection
from typing import Self

from rules.core import names
from rules.core.values import Value

MOST_SEATS = 12


class Map(Value):
    """A campaign's map, which never changes once the campaign starts."""

    @property
    def seats(self) -> tuple[int, ...]:
        """The seat numbers that players may take, in order."""
        raise NotImplementedError

    @property
    def places(self) -> Collection[str]:
        raise NotImplementedError

    def find(self, typed: str) -> str | names.UnknownName:
        """The place that someone means."""
        return names.find("location", typed, self.places)

    def public(self) -> Self:
        """The map without anything that players have yet to discover."""
        return self
