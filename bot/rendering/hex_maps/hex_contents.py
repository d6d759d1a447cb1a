"""What stands in the hexes: features, shields, banners, marks and labels."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import IntEnum, auto
from functools import cache
from itertools import cycle
from typing import NamedTuple

from PIL import Image, ImageOps

from bot.rendering import sprites, turn_markers
from bot.rendering.cache import cached
from bot.rendering.canvas import MaskedSprite, masked
from bot.rendering.hex_maps import feature_icons
from bot.rendering.hex_maps.base_layer import BaseLayer, coordinate_size
from bot.rendering.hex_maps.placement import Disc, Shape, arrange
from bot.rendering.scene import Scene, Site
from bot.rendering.text import Typeface, render_fitted

# Where things stand if nothing is in their way, in radii from the centre. Lesser things take the ring.
_COORDINATE = -0.6j
_MIDDLE = 0.06j
_RING = (0.6, 0.4 + 0.48j, -0.4 + 0.48j, 0.5 - 0.42j, -0.5 - 0.42j)
_SHIELD = -0.59
_ORPHANED = 0.1 + 0.25j
_TEXT_BADGES = 0.68j
_SIZES = {"capital": 0.88, "landmark": 0.6}
# All but the label shrink in a hex with that many things and ends of arrows, the largest number first.
_CROWDED = ((7.5, 0.7), (6, 0.84))


class Layer(IntEnum):
    """From the lowest. Arrows lie over the first only."""

    MIDDLE = auto()
    LESSER = auto()
    SIGNS = auto()
    LABELS = auto()


class Piece(NamedTuple):
    sprite: MaskedSprite
    location: str
    offset: complex
    layer: Layer


class _Thing(NamedTuple):
    """Sprites that move together, each with its offset from the thing's own centre."""

    parts: Sequence[tuple[MaskedSprite, complex]]
    shape: Shape
    layer: Layer


class _Contents(NamedTuple):
    """All that one hex holds. It leaves out which hex, so that those that look alike share one drawing."""

    holder_colour: str | None
    features: tuple[str, ...]
    # Each text, and whether it is on a dark ground.
    badges: tuple[tuple[str, bool], ...]
    orphaned: bool
    # Each one's colour, its number of armies, and whether it defends.
    camps: tuple[tuple[str | None, int, bool], ...]
    sign: Callable[[int], Image.Image] | None
    seat: int | None
    conquest: bool
    kingdom: str

    def scale(self, arrow_ends: int) -> float:
        count = len(self.features) + len(self.badges) + len(self.camps) + 1.5 * arrow_ends
        count += bool(self.holder_colour) + bool(self.sign)
        return next((scale for least, scale in _CROWDED if count >= least), 1)


def pieces(
    base: BaseLayer,
    scene: Scene,
    seats: Mapping[str, int],
    colours: Mapping[str, str],
    arrows: Mapping[str, Sequence[Disc]],
    ends: Mapping[str, int],
) -> Iterator[Piece]:
    """`arrows` are the parts of each hex that they cover, and `ends` how many start or stop there."""
    sites, kingdoms = {site.location: site for site in scene.sites}, dict(_kingdom_names(base, scene))
    camps: dict[str, tuple[tuple[str | None, int, bool], ...]] = defaultdict(tuple)
    for camp in scene.camps:
        camps[camp.location] += ((colours.get(camp.faction), camp.armies, camp.defending),)
    radius, mode = base.cell.radius, base.canvas.mode
    for name in base.shown:
        site, label = sites.get(name), base.coordinates.get(name)
        contents = _Contents(
            colours.get(scene.control.get(name, "")),
            tuple(feature_icons.things_in(site)) if site else (),
            _badges(site) if site else (),
            bool(site and site.orphaned),
            camps[name],
            sprites.sign_at(scene, name),
            seats.get(name),
            name in scene.conquests,
            kingdoms.get(name, ""),
        )
        things, shapes = _things(contents, radius, contents.scale(ends.get(name, 0)), mode)
        if label:
            # It chooses its place straight after whatever takes the middle.
            place = 1 if shapes and shapes[0].home == _MIDDLE else 0
            coordinate = _Thing([(label, 0)], _coordinate_shape(len(name), radius), Layer.LABELS)
            things = (*things[:place], coordinate, *things[place:])
            shapes = (*shapes[:place], coordinate.shape, *shapes[place:])
        for thing, at in zip(things, arrange(shapes, tuple(arrows.get(name, ()))), strict=True):
            for sprite, offset in thing.parts:
                yield Piece(sprite, name, at + offset, thing.layer)


@cached
def _things(
    contents: _Contents, radius: float, scale: float, mode: str
) -> tuple[tuple[_Thing, ...], tuple[Shape, ...]]:
    """In the order in which they choose their places, and their shapes alone."""
    size = round(scale * (0.42 * radius + 6))
    homes = cycle(_RING)
    standing = [
        _Thing([(sprite, 0)], Shape(next(homes) if number else _MIDDLE, width / 2 / radius), layer)
        for number, (sprite, width, layer) in enumerate(_standing(contents, radius, scale, size, mode))
    ]
    things = [*standing[:1], *_shield(contents, radius, round(0.92 * size), mode)]
    things += [thing for thing in standing[1:] if thing.layer is Layer.SIGNS]
    for text, dark in contents.badges:
        badge = feature_icons.text_badge(text, round((0.3 - 0.07 * len(contents.badges)) * radius + 7), dark)
        things.append(_label_thing(masked(badge, mode), _TEXT_BADGES, radius))
    things += [thing for thing in standing[1:] if thing.layer is not Layer.SIGNS]
    if contents.kingdom:
        label = _label(contents.kingdom, radius, 1 if standing else 2, mode)
        things.append(_label_thing(label, 0.62j if standing else _MIDDLE, radius))
    return tuple(things), tuple(thing.shape for thing in things)


def _standing(
    contents: _Contents, radius: float, scale: float, size: int, mode: str
) -> list[tuple[MaskedSprite, float, Layer]]:
    """Features, marks and banners, the main one first. Each has its width without its clear margin."""
    queue: list[tuple[MaskedSprite, float, Layer]] = []
    for feature in contents.features[:1]:
        side = round(_SIZES.get(feature, 0.8) * radius)
        queue.append((_icon(feature, side, mode, scale), 0.9 * scale * side, Layer.MIDDLE))
    if contents.sign:
        queue.append((sprites.mark(contents.sign, size, mode), 1.15 * size, Layer.SIGNS))
    elif contents.seat:
        queue.append((masked(turn_markers.seat(contents.seat, size), mode), size, Layer.SIGNS))
    for colour, armies, defending in contents.camps:
        height = round(size * (0.78 if queue else 1.05))
        queue.append((sprites.banner(colour, height, armies, defending, mode), 1.2 * height, Layer.LESSER))
    side = round(0.52 * radius)
    return queue + [
        (_icon(feature, side, mode, scale), 0.9 * scale * side, Layer.LESSER)
        for feature in contents.features[1:]
    ]


def _shield(contents: _Contents, radius: float, size: int, mode: str) -> list[_Thing]:
    parts: list[tuple[MaskedSprite, complex]] = []
    if contents.conquest:
        parts.append((sprites.mark(turn_markers.conquest, round(0.9 * size), mode), 0))
    if contents.holder_colour:
        parts.append((sprites.shield(contents.holder_colour, size, mode), 0))
    if contents.orphaned:
        parts.append((_icon("orphaned", round(0.72 * size), mode), _ORPHANED))
    shape = Shape(_SHIELD, (0.66 if contents.conquest else 0.5) * size / radius)
    return [_Thing(parts, shape, Layer.SIGNS)] if parts else []


def with_far_mouths(scene: Scene) -> Scene:
    """A tunnel that is known at one end says where it comes out, so it is drawn there too."""
    sites = {site.location: site for site in scene.sites}
    for site in scene.sites:
        if site.tunnel and not (far := sites.get(site.tunnel) or Site(location=site.tunnel)).tunnel:
            sites[site.tunnel] = far.but(tunnel=site.location)
    return scene.but(sites=tuple(sites.values()))


def _label_thing(sprite: MaskedSprite, home: complex, radius: float) -> _Thing:
    half_width, half_height = sprite.image.width / 2 / radius, min(0.17, sprite.image.height / 2 / radius)
    return _Thing([(sprite, 0)], Shape(home, half_height, max(0, half_width - half_height)), Layer.LABELS)


@cache
def _coordinate_shape(letters: int, radius: float) -> Shape:
    letter = 0.6 * coordinate_size(radius) / radius
    return Shape(_COORDINATE, 0.17, max(0, letters * letter / 2 - 0.13))


def _badges(site: Site) -> tuple[tuple[str, bool], ...]:
    tunnel = [(f"→{site.tunnel}", False)] if site.tunnel else []
    return (*tunnel, (str(site.defenders), True)) if site.defenders else tuple(tunnel)


def _kingdom_names(base: BaseLayer, scene: Scene) -> Iterator[tuple[str, str]]:
    """Each name goes in the emptiest hex of its kingdom, as near the middle as may be."""
    kingdoms = defaultdict(list)
    for site in scene.sites:
        if site.kingdom:
            kingdoms[site.kingdom].append(site)
    busy = {*scene.control, *scene.targets, *scene.battles, *scene.standoffs}
    for kingdom, sites in kingdoms.items():
        middle = sum(base.centres[site.location] for site in sites) / len(sites)
        *_, name = min(
            (
                bool(feature_icons.things_in(site)) or site.location in busy,
                bool(site.tunnel or site.defenders),
                abs(base.centres[site.location] - middle),
                site.location,
            )
            for site in sites
        )
        yield name, kingdom


@cached
def _icon(thing: str, size: int, mode: str, scale: float = 1) -> MaskedSprite:
    """Scaling the usual drawing is quicker than drawing a smaller one."""
    return masked(ImageOps.scale(feature_icons.icon(thing, size), scale), mode)


@cached
def _label(name: str, radius: float, most_lines: int, mode: str) -> MaskedSprite:
    size = round(0.26 * radius + 8)
    sizes = size, round(0.85 * size), round(0.7 * size)
    words = render_fitted(name, round(2.3 * radius), sizes, Typeface.ITALIC, most_lines=most_lines)
    return masked(feature_icons.rimmed(words, size / 11), mode)
