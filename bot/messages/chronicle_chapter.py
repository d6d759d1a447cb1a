"""One turn of the chronicle. All of it is public, and all its text is plain: whoever shows it escapes it."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Story:
    faction: str
    text: str
    # The key of a stored photo.
    photo: str = ""


@dataclass(frozen=True)
class Tale:
    """A battle. `text` gives its sides and its result."""

    title: str
    text: str
    stories: tuple[Story, ...] = ()


@dataclass(frozen=True)
class Chapter:
    # For the chart: each measure, such as Territory, with each faction's figure.
    scores: Mapping[str, Mapping[str, float]]
    battles: tuple[Tale, ...] = ()
    news: tuple[str, ...] = ()
    # A line on each faction's heroes as they now stand.
    heroes: tuple[Story, ...] = ()
