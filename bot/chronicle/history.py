"""All that a chronicle is made from. It is public, and its text is plain."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from bot.messages.chronicle_chapter import Chapter
from bot.messages.formatting import count, series
from bot.rendering.scene import Scene


@dataclass(frozen=True)
class Turn:
    # 0 is the opening.
    number: int
    scene: Scene
    chapter: Chapter


@dataclass(frozen=True)
class History:
    name: str
    rules: str
    # Each faction's colour, by seat.
    colours: Mapping[str, str]
    # The opening, and each finished turn.
    turns: tuple[Turn, ...]
    is_over: bool
    winners: tuple[str, ...]

    @property
    def summary(self) -> str:
        length = count(self.turns[-1].number, "turn")
        if self.winners:
            return f"Victory to {series(self.winners)}, after {length}."
        return f"Ended with no winner, after {length}." if self.is_over else f"The story so far: {length}."

    @property
    def measures(self) -> list[str]:
        return list(dict.fromkeys(measure for turn in self.turns for measure in turn.chapter.scores))

    def scores_by_turn(self, measure: str, faction: str) -> Iterator[tuple[int, float]]:
        """A faction's score at each turn for which it has one."""
        for turn in self.turns:
            score = turn.chapter.scores.get(measure, {}).get(faction)
            if score is not None:
                yield turn.number, score

    @property
    def photos(self) -> list[str]:
        """Their keys, as often as each is shown."""
        tales = (tale for turn in self.turns for tale in turn.chapter.battles)
        return [story.photo for tale in tales for story in tale.stories if story.photo]


def format_score(number: float) -> str:
    return f"{number:,.2f}".rstrip("0").rstrip(".")
