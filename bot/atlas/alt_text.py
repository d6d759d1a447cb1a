"""A picture in words, for those who use a screen reader."""

from collections.abc import Iterator, Sequence

from bot.atlas.scene import Scene
from rules.board import Board

# Discord's limit for an attachment's description.
LONGEST = 1024
_MOST_NAMED = 6


def describe(board: Board, scene: Scene) -> str:
    """Whole sentences, the most pressing first. On a crowded map, lists of places give way to counts."""
    for most_named in (len(board.locations), _MOST_NAMED, 3, 0):
        sentences = list(_sentences(board, scene, most_named))
        if len(text := " ".join(sentences)) <= LONGEST:
            return text
    kept: list[str] = []
    for sentence in sentences:
        if len(" ".join([*kept, sentence])) <= LONGEST:
            kept.append(sentence)
    return " ".join(kept)


def _sentences(board: Board, scene: Scene, most_named: int) -> Iterator[str]:
    def places(names: Sequence[str]) -> str:
        return _listed(names) if 0 < len(names) <= most_named else _count(len(names), "location")

    heading = ", ".join(part for part in (scene.title, scene.subtitle) if part)
    regions = f" in {_count(len(board.regions), 'region')}" if board.regions else ""
    yield f"Map of {heading or 'the campaign'}: {_count(len(board.locations), 'location')}{regions}."
    if winners := [banner.faction for banner in scene.banners if banner.winner]:
        yield f"Won by {_listed(winners)}."
    for arrow in scene.sealed:
        yield f"Your sealed order: {arrow.origin} to {arrow.target}."
    for lead, names in (
        ("You may attack", scene.targets),
        ("Battle at", scene.battles),
        ("Standoff at", scene.standoffs),
        ("Newly conquered:", scene.conquests),
    ):
        if names:
            yield f"{lead} {places(names)}."
    for banner in scene.banners:
        held = [name for name, faction in scene.control.items() if faction == banner.faction]
        holding = "eliminated" if banner.eliminated else places(held)
        yield f"{banner.faction} ({banner.colour}): {holding}."
    for arrow in scene.arrows:
        yield f"Attack by {arrow.faction} from {arrow.origin} on {arrow.target}."
    if scene.seats:
        for seat in board.seats:
            lands = [place.name for place in board.locations if place.start == seat]
            yield f"Seat {seat} starts with {places(lands)}."


def _listed(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
