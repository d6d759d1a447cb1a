"""A picture in words, for those who use a screen reader."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from bot.rendering.scene import Arrow, Camp, Scene, Site
from rules.core.game_map import Map
from rules.maps.hex_map import CAPITAL, HexBoard
from rules.maps.route_map import Board

# Discord's limit for an attachment's description.
LONGEST = 1024
_MOST_NAMED = 6


def describe(board: Map, scene: Scene) -> str:
    """Whole sentences, the most urgent first. On a crowded map, counts replace lists of places."""
    for most_named in (len(board.places), _MOST_NAMED, 3, 0):
        if isinstance(board, HexBoard):
            sentences = list(_hex_map_sentences(board, scene, most_named))
        else:
            assert isinstance(board, Board)
            sentences = list(_route_map_sentences(board, scene, most_named))
        if len(text := " ".join(sentences)) <= LONGEST:
            return text
    kept: list[str] = []
    for sentence in sentences:
        if len(" ".join([*kept, sentence])) <= LONGEST:
            kept.append(sentence)
    return " ".join(kept)


def _route_map_sentences(board: Board, scene: Scene, most_named: int) -> Iterator[str]:
    def places(names: Sequence[str], most: int = most_named) -> str:
        return _listed(names) if 0 < len(names) <= most else _count(len(names), "location")

    regions = f" in {_count(len(board.regions), 'region')}" if board.regions else ""
    yield from _opening_sentences(scene, _count(len(board.locations), "location") + regions)
    for arrow, strength in _grouped_arrows(scene, scene.sealed):
        yield f"Your sealed order: {arrow.origin} to {arrow.target}{strength}."
    for lead, names in (
        ("You may move to" if scene.camps else "You may attack", scene.targets),
        ("Battle at", scene.battles),
        ("Standoff at", scene.standoffs),
        ("Newly conquered:", scene.conquests),
    ):
        if names:
            # Armies make the text long, so up to three of these places are named even then.
            yield f"{lead} {places(names, max(most_named, 3) if scene.camps else most_named)}."
    for banner in scene.banners:
        held = [name for name, faction in scene.control.items() if faction == banner.faction]
        holding = "eliminated" if banner.eliminated else places(held)
        camps = [camp for camp in scene.camps if camp.faction == banner.faction]
        forces = f"; {_describe_armies(camps, most_named)}" if camps else ""
        yield f"{banner.faction} ({banner.colour}): {holding}{forces}."
    for arrow, strength in _grouped_arrows(scene, scene.retreats):
        yield f"Retreat by {arrow.faction} from {arrow.origin} to {arrow.target}{strength}."
    lead, towards = ("March", "to") if scene.camps else ("Attack", "on")
    for arrow, strength in _grouped_arrows(scene, scene.arrows):
        yield f"{lead} by {arrow.faction} from {arrow.origin} {towards} {arrow.target}{strength}."
    if scene.seats:
        for seat in board.seats:
            lands = [place.name for place in board.locations if place.start == seat]
            yield f"Seat {seat} starts with {places(lands)}."


def _hex_map_sentences(board: HexBoard, scene: Scene, most_named: int) -> Iterator[str]:
    """Like the picture, it takes all that stands in a hex from the scene, and none of it from the board."""

    def places(names: Sequence[str], most: int = most_named) -> str:
        return _listed(names) if 0 < len(names) <= most else _hexes(len(names))

    mist = f", {len(scene.unexplored)} unexplored" if scene.unexplored else ""
    yield from _opening_sentences(scene, _hexes(len(board.hexes)) + mist)
    for arrow in scene.sealed:
        yield f"Your sealed order: {_from_to(arrow)}."
    for lead, names in (
        ("You may attack", scene.targets),
        ("Battle at", scene.battles),
        ("Standoff at", scene.standoffs),
        ("Newly conquered:", scene.conquests),
    ):
        if names:
            yield f"{lead} {places(names, max(most_named, 3))}."
    capitals = [site.location for site in scene.sites if site.feature == CAPITAL]
    for banner in scene.banners:
        held = [name for name, faction in scene.control.items() if faction == banner.faction]
        parts = ["eliminated" if banner.eliminated else places(held)]
        parts += [f"capital {name}" for name in capitals if name in held]
        if camps := [camp for camp in scene.camps if camp.faction == banner.faction]:
            parts.append(_describe_armies(camps, most_named))
        yield f"{banner.faction} ({banner.colour}): {'; '.join(parts)}."
    for lead, arrows in (
        ("Attack", scene.arrows),
        ("Cancelled attack", scene.cancelled),
        ("Retreat", scene.retreats),
    ):
        for arrow in arrows:
            yield f"{lead} by {arrow.faction}: {_from_to(arrow)}."
    if scene.seats:
        for seat in board.seats:
            yield f"Seat {seat} starts with {places([t.name for t in board.hexes if t.start == seat])}."
    if scene.guarded:
        yield f"Your patrols cover {places(scene.guarded)}."
    found = defaultdict(list)
    for site in scene.sites:
        for thing in _contents(site):
            if thing != "Capital" or site.location not in scene.control:
                found[thing].append(site.location)
    for thing, where in found.items():
        yield f"{thing}: {places(where, max(most_named, 1))}."


def _contents(site: Site) -> list[str]:
    things = {
        "The Beast": site.beast,
        site.feature.capitalize(): site.feature and not (site.tunnel and site.feature == "tunnel"),
        f"Tunnel to {site.tunnel}": site.tunnel,
        "Mighty fortress" if site.fortress > 1 else "Fortress": site.fortress,
        "Watchtower": site.watchtower,
        "Landmark": site.landmark,
        f"Neutral army of {site.defenders} points": site.defenders,
        "Orphaned": site.orphaned,
        f"Neutral kingdom {site.kingdom}": site.kingdom,
    }
    return [thing for thing, there in things.items() if there]


def _opening_sentences(scene: Scene, extent: str) -> Iterator[str]:
    heading = ", ".join(part for part in (scene.title, scene.subtitle) if part)
    yield f"Map of {heading or 'the campaign'}: {extent}."
    if scene.near:
        yield f"It is shown close up, near {scene.near}."
    if winners := [banner.faction for banner in scene.banners if banner.winner]:
        yield f"Won by {_listed(winners)}."


def _from_to(arrow: Arrow) -> str:
    return arrow.target if arrow.origin == arrow.target else f"{arrow.origin} to {arrow.target}"


def _hexes(number: int) -> str:
    return "1 hex" if number == 1 else f"{number} hexes"


def _describe_armies(camps: Sequence[Camp], most_named: int) -> str:
    if len(camps) > most_named:
        defending = sum(camp.armies for camp in camps if camp.defending)
        return _armies(sum(camp.armies for camp in camps)) + (f", {defending} defending" if defending else "")
    return _listed(
        [
            f"{_armies(camp.armies)} {'defending' if camp.defending else 'at'} {camp.location}"
            for camp in camps
        ]
    )


def _grouped_arrows(scene: Scene, arrows: Sequence[Arrow]) -> list[tuple[Arrow, str]]:
    """Where armies stand on the map, identical arrows are described once, with their number."""
    if not (scene.camps or scene.retreats):
        return [(arrow, "") for arrow in arrows]
    return [(arrow, f" ({_armies(count)})" if count > 1 else "") for arrow, count in Counter(arrows).items()]


def _armies(number: int) -> str:
    return "1 army" if number == 1 else f"{number} armies"


def _listed(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
