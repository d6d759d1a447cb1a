"""A picture in words, for those who use a screen reader."""

from collections import Counter
from collections.abc import Iterator, Sequence

from bot.atlas.scene import Arrow, Camp, Scene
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
    def places(names: Sequence[str], most: int = most_named) -> str:
        return _listed(names) if 0 < len(names) <= most else _count(len(names), "location")

    heading = ", ".join(part for part in (scene.title, scene.subtitle) if part)
    regions = f" in {_count(len(board.regions), 'region')}" if board.regions else ""
    yield f"Map of {heading or 'the campaign'}: {_count(len(board.locations), 'location')}{regions}."
    if winners := [banner.faction for banner in scene.banners if banner.winner]:
        yield f"Won by {_listed(winners)}."
    for arrow, strength in _columns(scene, scene.sealed):
        yield f"Your sealed order: {arrow.origin} to {arrow.target}{strength}."
    for lead, names in (
        ("You may move to" if scene.camps else "You may attack", scene.targets),
        ("Battle at", scene.battles),
        ("Standoff at", scene.standoffs),
        ("Newly conquered:", scene.conquests),
    ):
        if names:
            # Armies take many words, which must not cost the battles their names.
            yield f"{lead} {places(names, max(most_named, 3) if scene.camps else most_named)}."
    for banner in scene.banners:
        held = [name for name, faction in scene.control.items() if faction == banner.faction]
        holding = "eliminated" if banner.eliminated else places(held)
        camps = [camp for camp in scene.camps if camp.faction == banner.faction]
        forces = f"; {_forces(camps, most_named)}" if camps else ""
        yield f"{banner.faction} ({banner.colour}): {holding}{forces}."
    for arrow, strength in _columns(scene, scene.retreats):
        yield f"Retreat by {arrow.faction} from {arrow.origin} to {arrow.target}{strength}."
    lead, towards = ("March", "to") if scene.camps else ("Attack", "on")
    for arrow, strength in _columns(scene, scene.arrows):
        yield f"{lead} by {arrow.faction} from {arrow.origin} {towards} {arrow.target}{strength}."
    if scene.seats:
        for seat in board.seats:
            lands = [place.name for place in board.locations if place.start == seat]
            yield f"Seat {seat} starts with {places(lands)}."


def _forces(camps: Sequence[Camp], most_named: int) -> str:
    if len(camps) > most_named:
        defending = sum(camp.armies for camp in camps if camp.defending)
        return _armies(sum(camp.armies for camp in camps)) + (f", {defending} defending" if defending else "")
    return _listed(
        [
            f"{_armies(camp.armies)} {'defending' if camp.defending else 'at'} {camp.location}"
            for camp in camps
        ]
    )


def _columns(scene: Scene, arrows: Sequence[Arrow]) -> list[tuple[Arrow, str]]:
    """Where armies stand on the map, those that go together are told of once, with their number."""
    if not (scene.camps or scene.retreats):
        return [(arrow, "") for arrow in arrows]
    return [(arrow, f" ({_armies(count)})" if count > 1 else "") for arrow, count in Counter(arrows).items()]


def _armies(number: int) -> str:
    return "1 army" if number == 1 else f"{number} armies"


def _listed(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
