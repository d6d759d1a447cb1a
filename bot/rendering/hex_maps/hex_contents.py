"""What stands in the hexes: features, shields, banners, marks and labels."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, cycle
from typing import NamedTuple

from bot.rendering import sprites, turn_markers
from bot.rendering.cache import cached
from bot.rendering.canvas import MaskedSprite, masked
from bot.rendering.hex_maps import feature_icons
from bot.rendering.hex_maps.base_layer import BaseLayer
from bot.rendering.scene import Scene, Site
from bot.rendering.text import Typeface, render_fitted

# Places in a hex, in radii from its centre. Lesser things take those of the ring, in this order.
_COORDINATE = -0.6j
_MIDDLE = 0.06j
_RING = (0.6, 0.43 + 0.44j, -0.43 + 0.44j, 0.56 - 0.38j, -0.56 - 0.38j, 0.46j)
_SHIELD = -0.59
_ORPHANED = -0.49 + 0.25j
_TEXT_BADGES = 0.68j
# How far a thing keeps from the end of an arrow, if it can.
_CLEARANCE = 0.4
_SIZES = {"capital": 0.88, "landmark": 0.6}


class Piece(NamedTuple):
    sprite: MaskedSprite
    location: str
    offset: complex
    over_arrows: bool = False


def icons_and_banners(
    base: BaseLayer,
    scene: Scene,
    seats: Mapping[str, int],
    colours: Mapping[str, str],
    ends: Mapping[str, Sequence[complex]],
) -> Iterator[Piece]:
    """The main thing in a hex takes its middle, and the rest stand around it, clear of arrows' `ends`."""
    radius, size = base.cell.radius, _badge_size(base)
    things = {site.location: feature_icons.things_in(site) for site in scene.sites}
    orphans = {site.location for site in scene.sites if site.orphaned}
    queues: dict[str, list[MaskedSprite]] = defaultdict(list)
    for name, found in things.items():
        queues[name] += [_icon(thing, round(_SIZES.get(thing, 0.8) * radius)) for thing in found[:1]]
    signs = sprites.marks_by_place(scene, seats, size, "P")
    for name, sprite in signs.items():
        queues[name].append(sprite)
    for camp in scene.camps:
        height = round(size * (0.78 if queues[camp.location] else 1.05))
        queues[camp.location].append(
            sprites.banner(colours.get(camp.faction), height, camp.armies, camp.defending, "P")
        )
    for name, queue in queues.items():
        lesser = things.get(name, [])[1:]
        queue += [_icon(thing, round((0.4 if len(lesser) > 2 else 0.52) * radius)) for thing in lesser]
        covered = [*ends.get(name, ()), *([_ORPHANED] if name in orphans else [])]
        hit = {at for at in _RING for end in covered if abs(at - end) < _CLEARANCE}
        ring = sorted(_RING, key=lambda at: at in hit)
        placed = [
            Piece(sprite, name, at, sprite is signs.get(name))
            for sprite, at in zip(queue, chain([_MIDDLE], cycle(ring)), strict=False)
        ]
        # Where they overlap, the middle lies lowest, and of the rest the more important lies on top.
        yield from placed[:1]
        yield from reversed(placed[1:])


def shields(base: BaseLayer, scene: Scene, held: Mapping[str, str]) -> Iterator[Piece]:
    size = round(0.92 * _badge_size(base))
    for name in scene.conquests:
        yield Piece(sprites.mark(turn_markers.conquest, round(0.95 * size), "P"), name, _SHIELD)
    for name, colour in held.items():
        yield Piece(sprites.shield(colour, size, "P"), name, _SHIELD)
    for site in scene.sites:
        if site.orphaned:
            yield Piece(_icon("orphaned", round(0.72 * size)), site.location, _ORPHANED)


def labels(base: BaseLayer, scene: Scene) -> Iterator[Piece]:
    kingdoms = defaultdict(list)
    for site in scene.sites:
        yield from _text_badges(site, base.cell.radius)
        if site.kingdom:
            kingdoms[site.kingdom].append(site)
    for sites in kingdoms.values():
        yield _kingdom_name(base, scene, sites)
    for name, sprite in base.coordinates.items():
        yield Piece(sprite, name, _COORDINATE)


def _text_badges(site: Site, radius: float) -> Iterator[Piece]:
    texts = [(f"→{site.tunnel}", False)] if site.tunnel else []
    texts += [(str(site.defenders), True)] if site.defenders else []
    badges = [_text_badge(text, round((0.32 - 0.07 * len(texts)) * radius + 7), dark) for text, dark in texts]
    left = -sum(badge.image.width for badge in badges) / 2
    for badge in badges:
        yield Piece(badge, site.location, _TEXT_BADGES + (left + badge.image.width / 2) / radius)
        left += badge.image.width


def _kingdom_name(base: BaseLayer, scene: Scene, sites: Sequence[Site]) -> Piece:
    """Its name goes in the emptiest of its hexes, as near the middle as may be."""
    middle = sum(base.centres[site.location] for site in sites) / len(sites)
    busy = {*scene.control, *scene.targets, *scene.battles, *scene.standoffs}
    occupied, has_badge, _, name = min(
        (
            bool(feature_icons.things_in(site)) or site.location in busy,
            bool(site.tunnel or site.defenders),
            abs(base.centres[site.location] - middle),
            site.location,
        )
        for site in sites
    )
    label = _label(sites[0].kingdom, base.cell.radius, 1 if occupied else 2)
    if not occupied:
        return Piece(label, name, _MIDDLE)
    return Piece(label, name, 0.36j if has_badge else 0.62j)


def _badge_size(base: BaseLayer) -> int:
    return round(0.42 * base.cell.radius + 6)


@cached
def _icon(thing: str, size: int) -> MaskedSprite:
    return masked(feature_icons.icon(thing, size), "P")


@cached
def _text_badge(text: str, size: int, dark: bool) -> MaskedSprite:
    return masked(feature_icons.text_badge(text, size, dark), "P")


@cached
def _label(name: str, radius: float, most_lines: int) -> MaskedSprite:
    size = round(0.26 * radius + 8)
    sizes = size, round(0.85 * size), round(0.7 * size)
    words = render_fitted(name, round(2.3 * radius), sizes, Typeface.ITALIC, most_lines=most_lines)
    return masked(feature_icons.rimmed(words, size / 11), "P")
