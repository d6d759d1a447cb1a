"""A spreadsheet's contents, whatever file they came in."""

from collections.abc import Mapping
from dataclasses import dataclass

from rules.core.names import size
from rules.core.values import Refusal


@dataclass(frozen=True)
class Row:
    """`number` is the row as a spreadsheet shows it. `cells` are tidied text under folded headers."""

    number: int
    cells: Mapping[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")


@dataclass(frozen=True)
class Mistake:
    """`text` is a plain sentence with the way to mend it. It quotes the file, so escape it before posting."""

    row: int | None
    text: str


@dataclass(frozen=True)
class BrokenFile(Refusal):
    """Everything that is wrong with an upload."""

    mistakes: tuple[Mistake, ...]


def wrong_lengths(row: Row, longest: Mapping[str, int]) -> list[str]:
    """A sentence for each of those columns whose cell is empty or too long."""
    return [
        f"The {column} must have 1 to {most} characters."
        for column, most in longest.items()
        if not 1 <= size(row[column]) <= most
    ]
