"""One line of `tumult doctor`'s report."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """`passed` is None for a check that could not be made."""

    subject: str
    passed: bool | None
    words: str
