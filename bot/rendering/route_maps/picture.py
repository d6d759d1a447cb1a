"""A route map and a scene as a picture."""

from collections import Counter
from enum import Enum, auto
from functools import cache, partial
from hashlib import sha256

import numpy as np
from PIL import Image, ImageDraw

from bot.rendering import army_banners, faction_emblems, legend, sprites, turn_markers
from bot.rendering.cache import CACHE, cached
from bot.rendering.canvas import Box, Stamp, blended, cut, encode
from bot.rendering.route_maps import army_banner_placement, arrows
from bot.rendering.route_maps.army_banner_placement import Pitched
from bot.rendering.route_maps.base_layer import Chart, invent, overlay
from bot.rendering.route_maps.label_placement import SIDE
from bot.rendering.route_maps.map_key import key_for
from bot.rendering.route_maps.territory_masks import Patch
from bot.rendering.scene import Scene
from rules.maps.route_map import Board


class _Style(Enum):
    OPEN = auto()
    SEALED = auto()
    RETREAT = auto()


def draw_route_map(board: Board, scene: Scene, background: bytes | None) -> bytes:
    identity = sha256(board.model_dump_json().encode() + (background or b"")).digest()
    chart = CACHE.get(identity, lambda: overlay(board, background) if background else invent(board))
    sheet = chart.sheet.copy()
    colours = {banner.faction: banner.colour for banner in scene.banners}
    held = {name: colours[faction] for name, faction in scene.control.items() if faction in colours}
    _colour_in(sheet, chart, identity, held)
    flights = _draw_arrows(sheet, chart, scene, board, colours)
    _draw_camps(sheet, chart, colours, army_banner_placement.pitch(chart, identity, scene.camps, flights))
    _draw_shields(sheet, chart, scene, held)
    _draw_marks(sheet, chart, scene, board)
    legend.fill_in(sheet, scene, _regions(board), key_for(scene, bool(board.regions), sheet.mode))
    return encode(sheet)


def _regions(board: Board) -> list[tuple[str, str]]:
    """Each region's name, with its size and bonus."""
    notes = []
    for region in board.regions:
        count = len(board.members[region.name])
        size = f"{count} location{'' if count == 1 else 's'}"
        notes.append((region.name, f"{region.bonus} · {size}" if region.bonus else size))
    return notes


def _colour_in(sheet: Image.Image, chart: Chart, identity: bytes, held: dict[str, str]) -> None:
    """Wash each held territory, and edge it in a deeper shade wherever its holder's realm ends."""
    holders, brush = [held.get(name) for name in chart.sites], ImageDraw.Draw(sheet)
    for number, (site, colour) in enumerate(zip(chart.sites.values(), holders, strict=True)):
        if colour:
            wash = CACHE.get((identity, number, colour), partial(_wash, chart, site.territory.ground, colour))
            sheet.paste(wash.face, site.territory.ground.box, wash.mask)
            for other, march in site.territory.marches:
                if holders[other] != colour:
                    brush.bitmap(march.box[:2], march.mask, sprites.edging(colour))


def _wash(chart: Chart, ground: Patch, colour: str) -> Stamp:
    left, top = ground.box[:2]
    tint = faction_emblems.wash(colour, chart.depth.crop(ground.box), left, top)
    tint.putalpha(ground.mask)
    return Stamp(blended(chart.sheet, tint, left, top), Image.fromarray(np.asarray(ground.mask) > 0))


def _draw_shields(sheet: Image.Image, chart: Chart, scene: Scene, held: dict[str, str]) -> None:
    size = _badge_size(chart)
    for name, site in chart.sites.items():
        x = site.x - SIDE * chart.icon_size
        if name in scene.conquests:
            burst = sprites.mark(turn_markers.conquest, size, sheet.mode)
            _press_behind(sheet, chart, burst, Box.around(x, site.y, *burst.face.size))
        if name in held:
            sprites.shield(held[name], size, sheet.mode).press(sheet, x, site.y)


def _draw_arrows(
    sheet: Image.Image, chart: Chart, scene: Scene, board: Board, colours: dict[str, str]
) -> list[Box]:
    """Returns the parts of the arrows that banners should leave in sight."""
    width = 0.2 * chart.icon_size + 10
    every = [(order, _Style.OPEN) for order in scene.arrows]
    every += [(order, _Style.SEALED) for order in scene.sealed]
    every += [(order, _Style.RETREAT) for order in scene.retreats]
    # Where armies stand on the map, those that go together share one arrow, which bears their number.
    fielded = bool(scene.camps or scene.retreats)
    orders = list(Counter(every).items()) if fielded else [(entry, 1) for entry in every]
    abreast = Counter((order.origin, order.target) for (order, _), _ in orders)
    ends = cache(partial(_end, chart, scene))
    lanes: Counter[tuple[str, str]] = Counter()
    flights = []
    for (order, style), armies in orders:
        way = order.origin, order.target
        near = {*board[order.origin].routes, *board[order.target].routes}.difference(way)
        obstacles = [box for name in near for box in ends(name).clutter]
        curve = arrows.course(
            ends(order.origin),
            ends(order.target),
            obstacles,
            width,
            keep_right=abreast[way] + abreast[order.target, order.origin] > 1,
            lane=lanes[way],
            keep_lane=fielded and abreast[way] > 1,
        )
        lanes[way] += 1
        _press_behind(
            sheet, chart, *_arrow(curve, width, colours.get(order.faction), style, armies, sheet.mode)
        )
        flights += arrows.footprint(curve, width, armies)
    return flights


def _draw_camps(sheet: Image.Image, chart: Chart, colours: dict[str, str], pitched: Pitched) -> None:
    for camp, size, box in pitched:
        site = chart.sites[camp.location]
        if army_banner_placement.astray(box, site.icon, size):
            foot = round(box.left + 0.2 * size), round(box.bottom - 0.15 * size)
            _press_behind(sheet, chart, *_tether(foot, (round(site.x), round(site.y)), size, sheet.mode))
    for camp, size, box in pitched:
        stamp = sprites.banner(colours.get(camp.faction), size, camp.armies, camp.defending, sheet.mode)
        _press_behind(sheet, chart, stamp, box)


def _press_behind(sheet: Image.Image, chart: Chart, stamp: Stamp, box: Box) -> None:
    """Put a stamp on the sheet as if it lay under the icons and names."""
    before = sheet.crop(box)
    sheet.paste(stamp.face, box, stamp.mask)
    sheet.paste(before, box, chart.foreground.crop(box))


def _end(chart: Chart, scene: Scene, name: str) -> arrows.End:
    site, size = chart.sites[name], _badge_size(chart)
    clutter = [site.icon, *([site.name] if site.name else [])]
    marked = name in scene.battles or name in scene.standoffs or name in scene.targets
    shield = 1.5 if name in scene.conquests else 1.05 * (name in scene.control)
    for side, span in ((-1, shield * size), (1, 1.2 * marked * size)):
        if span:
            clutter.append(Box.around(site.x + side * SIDE * chart.icon_size, site.y, span, span))
    return arrows.End(complex(site.x, site.y), tuple(clutter))


def _draw_marks(sheet: Image.Image, chart: Chart, scene: Scene, board: Board) -> None:
    size = _badge_size(chart)
    seats = {place.name: place.start for place in board.locations if scene.seats and place.start is not None}
    for name, stamp in sprites.pressing(scene, seats, size, sheet.mode).items():
        site = chart.sites[name]
        stamp.press(sheet, site.x + SIDE * chart.icon_size, site.y)


@cached
def _arrow(
    way: arrows.Course, width: float, colour: str | None, style: _Style, armies: int, mode: str
) -> tuple[Stamp, Box]:
    if style is _Style.RETREAT:
        sprite, box = arrows.retreat(way, width, colour, armies)
    else:
        sprite, box = arrows.arrow(way, width, colour, style is _Style.SEALED, armies)
    return cut(sprite, mode), box


@cached
def _tether(foot: tuple[int, int], home: tuple[int, int], size: int, mode: str) -> tuple[Stamp, Box]:
    sprite, box = army_banners.tether(foot, home, size)
    return cut(sprite, mode), box


def _badge_size(chart: Chart) -> int:
    return round(0.66 * chart.icon_size + 8)
