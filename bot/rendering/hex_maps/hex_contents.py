"""What stands in the hexes: features, shields, banners, marks and their lettering."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, cycle
from typing import NamedTuple

from bot.rendering import sprites, turn_markers
from bot.rendering import text as lettering
from bot.rendering.cache import cached
from bot.rendering.canvas import Stamp, cut
from bot.rendering.hex_maps import feature_icons
from bot.rendering.hex_maps.base_layer import Chart
from bot.rendering.scene import Scene, Site
from bot.rendering.text import Face

# Places in a hex, in radii from its centre. Lesser things take those of the ring, in this order.
_COORDINATE = -0.6j
_MIDDLE = 0.06j
_RING = (0.6, 0.43 + 0.44j, -0.43 + 0.44j, 0.56 - 0.38j, -0.56 - 0.38j, 0.46j)
_SHIELD = -0.59
_CHAIN = -0.49 + 0.25j
_PLATES = 0.68j
# How far a thing keeps from the end of an arrow, if it can.
_CLEARANCE = 0.4
_SIZES = {"capital": 0.88, "landmark": 0.6}


class Piece(NamedTuple):
    stamp: Stamp
    location: str
    offset: complex
    over_arrows: bool = False


def standing(
    chart: Chart,
    scene: Scene,
    seats: Mapping[str, int],
    colours: Mapping[str, str],
    ends: Mapping[str, Sequence[complex]],
) -> Iterator[Piece]:
    """The greatest thing in a hex takes its middle, and the rest stand around it, clear of arrows' `ends`."""
    radius, size = chart.cell.radius, _badge_size(chart)
    things = {site.location: feature_icons.standing(site) for site in scene.sites}
    orphans = {site.location for site in scene.sites if site.orphaned}
    queues: dict[str, list[Stamp]] = defaultdict(list)
    for name, found in things.items():
        queues[name] += [_icon(thing, round(_SIZES.get(thing, 0.8) * radius)) for thing in found[:1]]
    signs = sprites.pressing(scene, seats, size, "P")
    for name, stamp in signs.items():
        queues[name].append(stamp)
    for camp in scene.camps:
        height = round(size * (0.78 if queues[camp.location] else 1.05))
        queues[camp.location].append(
            sprites.banner(colours.get(camp.faction), height, camp.armies, camp.defending, "P")
        )
    for name, queue in queues.items():
        lesser = things.get(name, [])[1:]
        queue += [_icon(thing, round((0.4 if len(lesser) > 2 else 0.52) * radius)) for thing in lesser]
        covered = [*ends.get(name, ()), *([_CHAIN] if name in orphans else [])]
        hit = {at for at in _RING for end in covered if abs(at - end) < _CLEARANCE}
        ring = sorted(_RING, key=hit.__contains__)
        placed = [
            Piece(stamp, name, at, stamp is signs.get(name))
            for stamp, at in zip(queue, chain([_MIDDLE], cycle(ring)), strict=False)
        ]
        # Where they overlap, the middle lies lowest, and of the rest the more pressing lies on top.
        yield from placed[:1] + placed[:0:-1]


def shields(chart: Chart, scene: Scene, held: Mapping[str, str]) -> Iterator[Piece]:
    size = round(0.92 * _badge_size(chart))
    for name in scene.conquests:
        yield Piece(sprites.mark(turn_markers.conquest, round(0.95 * size), "P"), name, _SHIELD)
    for name, colour in held.items():
        yield Piece(sprites.shield(colour, size, "P"), name, _SHIELD)
    for site in scene.sites:
        if site.orphaned:
            yield Piece(_icon("orphaned", round(0.72 * size)), site.location, _CHAIN)


def writing(chart: Chart, scene: Scene) -> Iterator[Piece]:
    kingdoms = defaultdict(list)
    for site in scene.sites:
        yield from _plates(site, chart.cell.radius)
        if site.kingdom:
            kingdoms[site.kingdom].append(site)
    for sites in kingdoms.values():
        yield _kingdom(chart, scene, sites)
    for name, stamp in chart.coordinates.items():
        yield Piece(stamp, name, _COORDINATE)


def _plates(site: Site, radius: float) -> Iterator[Piece]:
    texts = [(f"→{site.tunnel}", False)] if site.tunnel else []
    texts += [(str(site.defenders), True)] if site.defenders else []
    plates = [_plate(text, round((0.32 - 0.07 * len(texts)) * radius + 7), dark) for text, dark in texts]
    left = -sum(plate.face.width for plate in plates) / 2
    for plate in plates:
        yield Piece(plate, site.location, _PLATES + (left + plate.face.width / 2) / radius)
        left += plate.face.width


def _kingdom(chart: Chart, scene: Scene, sites: Sequence[Site]) -> Piece:
    """Its name goes in the emptiest of its hexes, as near the middle as may be."""
    middle = sum(chart.centres[site.location] for site in sites) / len(sites)
    busy = {*scene.control, *scene.targets, *scene.battles, *scene.standoffs}
    built, plated, _, name = min(
        (
            bool(feature_icons.standing(site)) or site.location in busy,
            bool(site.tunnel or site.defenders),
            abs(chart.centres[site.location] - middle),
            site.location,
        )
        for site in sites
    )
    label = _label(sites[0].kingdom, chart.cell.radius, 1 if built else 2)
    return Piece(label, name, (0.36j if plated else 0.62j) if built else _MIDDLE)


def _badge_size(chart: Chart) -> int:
    return round(0.42 * chart.cell.radius + 6)


@cached
def _icon(thing: str, size: int) -> Stamp:
    return cut(feature_icons.icon(thing, size), "P")


@cached
def _plate(text: str, size: int, dark: bool) -> Stamp:
    return cut(feature_icons.plate(text, size, dark), "P")


@cached
def _label(name: str, radius: float, most_lines: int) -> Stamp:
    size = round(0.26 * radius + 8)
    sizes = size, round(0.85 * size), round(0.7 * size)
    words = lettering.fitted(name, round(2.3 * radius), sizes, Face.ITALIC, most_lines=most_lines)
    return cut(feature_icons.rimmed(words, size / 11), "P")
