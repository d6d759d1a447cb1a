"""A route map and a scene as a picture."""

from collections import Counter
from enum import Enum, auto
from functools import cache, partial
from hashlib import sha256

import numpy as np
from PIL import Image, ImageDraw

from bot.rendering import army_banners, close_up, faction_emblems, legend, own_picture, sprites, turn_markers
from bot.rendering.cache import CACHE, cached
from bot.rendering.canvas import Box, MaskedSprite, composited, encode, masked
from bot.rendering.close_up import WHOLE_MAP, Window
from bot.rendering.route_maps import army_banner_placement, arrows
from bot.rendering.route_maps.army_banner_placement import PlacedBanners
from bot.rendering.route_maps.base_layer import BaseLayer, on_background, on_generated_land
from bot.rendering.route_maps.label_placement import BADGE_OFFSET
from bot.rendering.route_maps.map_key import key_for
from bot.rendering.route_maps.territory_masks import NOBODY, Patch
from bot.rendering.scene import Scene
from rules.maps.route_map import Board

_DENSITY = close_up.Density(comfortable=36, dense=100)
# How far past the frame an arrow runs to a location that lies outside a close-up.
_PAST_FRAME = 40


class _Style(Enum):
    OPEN = auto()
    SEALED = auto()
    RETREAT = auto()


def draw_route_map(board: Board, scene: Scene, background: bytes | None) -> bytes:
    map_digest = sha256(board.model_dump_json().encode() + (background or b"")).digest()
    whole = base = _base_layer(board, background, map_digest, WHOLE_MAP)
    spots = {name: complex(site.x, site.y) for name, site in whole.sites.items()}
    window = close_up.window_for(scene, whole.area, spots, lambda name: board[name].routes, _DENSITY)
    overview = None
    if window != WHOLE_MAP:
        base = _base_layer(board, background, map_digest, window)
        map_digest += repr(window).encode()
        shown = {name for name, site in base.sites.items() if base.area.inside.holds(site.x, site.y)}
        scene = close_up.within(scene, shown)
        overview = partial(close_up.overview, whole.canvas, whole.area, window)
    canvas = base.canvas.copy()
    colours = {banner.faction: banner.colour for banner in scene.banners}
    held = {name: colours[faction] for name, faction in scene.control.items() if faction in colours}
    _tint_territories(canvas, base, map_digest, held)
    arrow_boxes = _draw_arrows(canvas, base, scene, board, colours)
    _draw_camps(
        canvas, base, colours, army_banner_placement.place_banners(base, map_digest, scene.camps, arrow_boxes)
    )
    _draw_shields(canvas, base, scene, held)
    _draw_marks(canvas, base, scene, board)
    if overview or base.wraps:
        legend.restore_frame(canvas, base.canvas, base.area)
    legend.draw_panel(canvas, base.area, scene, _region_notes(board), key_for(board, scene, base), overview)
    return encode(canvas)


def _base_layer(board: Board, background: bytes | None, map_digest: bytes, window: Window) -> BaseLayer:
    def draw() -> BaseLayer:
        # A close-up reuses what is there.
        if window == WHOLE_MAP:
            CACHE.make_room()
        return on_background(board, background, window) if background else on_generated_land(board, window)

    return CACHE.get((map_digest, window), draw, costly=True)


def _region_notes(board: Board) -> list[tuple[str, str]]:
    """Each region's name, with its size and bonus."""
    notes = []
    for region in board.regions:
        count = len(board.members[region.name])
        size = f"{count} location{'' if count == 1 else 's'}"
        notes.append((region.name, f"{region.bonus} · {size}" if region.bonus else size))
    return notes


def _tint_territories(canvas: Image.Image, base: BaseLayer, map_digest: bytes, held: dict[str, str]) -> None:
    """Tint each held territory, with a darker border wherever its holder's land ends."""
    holders, brush = [held.get(name) for name in base.sites], ImageDraw.Draw(canvas)
    for number, (site, colour) in enumerate(zip(base.sites.values(), holders, strict=True)):
        if colour and site.territory:
            ground = site.territory.ground
            tint = CACHE.get((map_digest, number, colour), partial(_tinted_territory, base, ground, colour))
            canvas.paste(tint, ground.box, CACHE.get((map_digest, number), partial(_covered, ground)))
            ink = (
                own_picture.holder_ink(colour, base.picture.is_dark)
                if base.picture
                else sprites.border_colour_index(colour)
            )
            for other, strip in site.territory.border_strips:
                if other == NOBODY or holders[other] != colour:
                    brush.bitmap(strip.box[:2], strip.mask, ink)


def _covered(ground: Patch) -> Image.Image:
    """Pasting through a mask that is all or nothing takes a fraction of the time."""
    return Image.fromarray(np.asarray(ground.mask) > 0)


def _tinted_territory(base: BaseLayer, ground: Patch, colour: str) -> Image.Image:
    if base.picture:
        return base.picture.tinted(ground.box, colour, ground.mask)
    assert base.depth
    left, top = ground.box[:2]
    tint = faction_emblems.patterned_tint(colour, base.depth.crop(ground.box), left, top)
    tint.putalpha(ground.mask)
    return composited(base.canvas, tint, left, top)


def _draw_shields(canvas: Image.Image, base: BaseLayer, scene: Scene, held: dict[str, str]) -> None:
    size = _badge_size(base)
    for name, site in base.sites.items():
        x = site.x - BADGE_OFFSET * base.icon_size
        if name in scene.conquests:
            burst = sprites.mark(turn_markers.conquest, size, canvas.mode)
            _paste_behind(canvas, base, burst, Box.around(x, site.y, *burst.image.size))
        if name in held:
            sprites.shield(held[name], size, canvas.mode).paste_centred(canvas, x, site.y)


def _draw_arrows(
    canvas: Image.Image, base: BaseLayer, scene: Scene, board: Board, colours: dict[str, str]
) -> list[Box]:
    """Returns the parts of the arrows that banners should leave in sight."""
    width = 0.2 * base.icon_size + 10
    every = [(order, _Style.OPEN) for order in scene.arrows]
    every += [(order, _Style.SEALED) for order in scene.sealed]
    every += [(order, _Style.RETREAT) for order in scene.retreats]
    # Where armies stand on the map, those that go together share one arrow, which bears their number.
    has_armies = bool(scene.camps or scene.retreats)
    orders = list(Counter(every).items()) if has_armies else [(entry, 1) for entry in every]
    arrows_on_route = Counter((order.origin, order.target) for (order, _), _ in orders)
    ends = cache(partial(_arrow_end, base, scene))
    lanes: Counter[tuple[str, str]] = Counter()
    arrow_boxes = []
    for (order, style), armies in orders:
        way = order.origin, order.target
        near = {*board[order.origin].routes, *board[order.target].routes}.difference(way)
        obstacles = [box for name in near for box in ends(name).obstructions]
        for origin, target in _stretches(base, ends(order.origin), ends(order.target), base.wraps.get(way)):
            curve = arrows.plan_path(
                origin,
                target,
                obstacles,
                width,
                keep_right=arrows_on_route[way] + arrows_on_route[order.target, order.origin] > 1,
                lane=lanes[way],
                keep_lane=has_armies and arrows_on_route[way] > 1,
            )
            sprite, box = _arrow(curve, width, colours.get(order.faction), style, armies, canvas.mode)
            _paste_behind(canvas, base, sprite, box)
            arrow_boxes += arrows.footprint(curve, width, armies)
        lanes[way] += 1
    return arrow_boxes


def _draw_camps(canvas: Image.Image, base: BaseLayer, colours: dict[str, str], placed: PlacedBanners) -> None:
    for camp, size, box in placed:
        site = base.sites[camp.location]
        if army_banner_placement.needs_leader_line(box, site.icon, size):
            foot = round(box.left + 0.2 * size), round(box.bottom - 0.15 * size)
            _paste_behind(
                canvas, base, *_leader_line(foot, (round(site.x), round(site.y)), size, canvas.mode)
            )
    for camp, size, box in placed:
        sprite = sprites.banner(colours.get(camp.faction), size, camp.armies, camp.defending, canvas.mode)
        _paste_behind(canvas, base, sprite, box)


def _paste_behind(canvas: Image.Image, base: BaseLayer, sprite: MaskedSprite, box: Box) -> None:
    """Paste a sprite as if it lay under the icons and names."""
    before = canvas.crop(box)
    canvas.paste(sprite.image, box, sprite.mask)
    canvas.paste(before, box, base.foreground.crop(box))


def _arrow_end(base: BaseLayer, scene: Scene, name: str) -> arrows.End:
    site, size = base.sites[name], _badge_size(base)
    obstructions = [site.icon]
    if site.name:
        obstructions.append(site.name)
    offset = BADGE_OFFSET * base.icon_size
    if name in scene.conquests or name in scene.control:
        shield_span = (1.5 if name in scene.conquests else 1.05) * size
        obstructions.append(Box.around(site.x - offset, site.y, shield_span, shield_span))
    if name in scene.battles or name in scene.standoffs or name in scene.targets:
        obstructions.append(Box.around(site.x + offset, site.y, 1.2 * size, 1.2 * size))
    return arrows.End(complex(site.x, site.y), tuple(obstructions))


def _stretches(
    base: BaseLayer, origin: arrows.End, target: arrows.End, wrap: float | None
) -> list[tuple[arrows.End, arrows.End]]:
    """The ends of the arrow to draw. One that goes round the back of the map leaves it and comes in again."""
    pairs = [(origin, target)]
    if wrap:
        pairs = [(origin, arrows.End(target.at + wrap, ())), (arrows.End(origin.at - wrap, ()), target)]
    return [
        (_within_reach(base, one, other), _within_reach(base, other, one))
        for one, other in pairs
        if any(base.area.inside.holds(end.at.real, end.at.imag) for end in (one, other))
    ]


def _within_reach(base: BaseLayer, end: arrows.End, other: arrows.End) -> arrows.End:
    """An end far outside the frame is drawn nearer, on the same line, so that more of the arrow shows."""
    at = end.at
    while not base.area.inside.holds(at.real, at.imag, _PAST_FRAME):
        at += (other.at - at) / 20
    return end if at == end.at else arrows.End(at, ())


def _draw_marks(canvas: Image.Image, base: BaseLayer, scene: Scene, board: Board) -> None:
    size = _badge_size(base)
    seats = {place.name: place.start for place in board.locations if scene.seats and place.start is not None}
    for name, sprite in sprites.marks_by_place(scene, seats, size, canvas.mode).items():
        site = base.sites[name]
        sprite.paste_centred(canvas, site.x + BADGE_OFFSET * base.icon_size, site.y)


@cached
def _arrow(
    way: arrows.ArrowPath, width: float, colour: str | None, style: _Style, armies: int, mode: str
) -> tuple[MaskedSprite, Box]:
    if style is _Style.RETREAT:
        sprite, box = arrows.retreat(way, width, colour, armies)
    else:
        sprite, box = arrows.arrow(way, width, colour, style is _Style.SEALED, armies)
    return masked(sprite, mode), box


@cached
def _leader_line(
    foot: tuple[int, int], home: tuple[int, int], size: int, mode: str
) -> tuple[MaskedSprite, Box]:
    sprite, box = army_banners.leader_line(foot, home, size)
    return masked(sprite, mode), box


def _badge_size(base: BaseLayer) -> int:
    return round(0.66 * base.icon_size + 8)
