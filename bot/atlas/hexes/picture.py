"""A hex board and a scene as a picture.

A board may hold secrets, so only its survey and its seats are drawn. All that stands in a hex is in the scene.
"""

from collections import defaultdict
from collections.abc import Mapping
from hashlib import sha256

from PIL import Image

from bot.atlas import legend, lettering, marks, stamps
from bot.atlas.cache import CACHE, cached
from bot.atlas.hexes import features, flights, grounds
from bot.atlas.hexes.chart import Chart, chart, survey
from bot.atlas.hexes.key import key_for
from bot.atlas.lettering import Face
from bot.atlas.scene import Scene, Site
from bot.atlas.sheet import Stamp, cut, encode
from rules.hexes import HexBoard

# Where things go in a hex, in radii from its centre.
_COORDINATE = -0.6j
_GREATEST = 0.04j
_LESSER = (0.42 + 0.42j, -0.42 + 0.42j, 0.56 - 0.36j, -0.56 - 0.36j, 0.42j)
_SHIELD, _MARK = -0.6, 0.6
_PLATES = 0.68j


def draw(board: HexBoard, scene: Scene) -> bytes:
    known = survey(board)
    identity = sha256(
        "".join(f"{n} {t} {r}," for n, t, r in known[0]).encode() + repr(known[1]).encode()
    ).digest()
    land = CACHE.get(identity, lambda: chart(known))
    sheet = land.sheet.copy()
    colours = {banner.faction: banner.colour for banner in scene.banners}
    held = {name: colours[faction] for name, faction in scene.control.items() if faction in colours}
    grounds.lay(sheet, land, identity, scene, held)
    for site in scene.sites:
        _draw_site(sheet, land, site)
    _draw_shields(sheet, land, scene, held)
    _name_kingdoms(sheet, land, scene)
    flights.draw(sheet, land, scene, colours)
    for site in scene.sites:
        _draw_plates(sheet, land, site)
    signs = _marks(land, board, scene)
    _draw_camps(sheet, land, scene, colours, signs)
    for name, stamp in signs.items():
        _press(sheet, land, stamp, name, _MARK)
    for name, stamp in land.coordinates.items():
        _press(sheet, land, stamp, name, _COORDINATE)
    legend.fill_in(sheet, scene, (), key_for(board, scene))
    return encode(sheet)


def _press(sheet: Image.Image, land: Chart, stamp: Stamp, name: str, offset: complex) -> None:
    at = land.centres[name] + offset * land.cell.radius
    stamp.press(sheet, at.real, at.imag)


def _draw_site(sheet: Image.Image, land: Chart, site: Site) -> None:
    for rank, (thing, at) in enumerate(zip(features.standing(site), (_GREATEST, *_LESSER), strict=False)):
        size = 0.48 if rank else 0.6 if thing == "landmark" else 0.92 if thing == "capital" else 0.8
        _press(sheet, land, _icon(thing, round(size * land.cell.radius)), site.location, at)


def _draw_plates(sheet: Image.Image, land: Chart, site: Site) -> None:
    texts = [(f"→{site.tunnel}", False)] * bool(site.tunnel) + [(str(site.defenders), True)] * bool(
        site.defenders
    )
    radius = land.cell.radius
    plates = [_plate(text, round((0.26 - 0.03 * len(texts)) * radius + 7), dark) for text, dark in texts]
    left = -sum(plate.face.width for plate in plates) / 2
    for plate in plates:
        _press(sheet, land, plate, site.location, _PLATES + (left + plate.face.width / 2) / radius)
        left += plate.face.width


def _draw_shields(sheet: Image.Image, land: Chart, scene: Scene, held: Mapping[str, str]) -> None:
    size = _badge_size(land)
    for name in scene.conquests:
        _press(sheet, land, stamps.mark(marks.conquest, round(0.9 * size), "P"), name, _SHIELD)
    for name, colour in held.items():
        _press(sheet, land, stamps.shield(colour, size, "P"), name, _SHIELD)
    for site in scene.sites:
        if site.orphaned:
            _press(sheet, land, _icon("orphaned", round(0.7 * size)), site.location, _SHIELD + 0.06 + 0.28j)


def _name_kingdoms(sheet: Image.Image, land: Chart, scene: Scene) -> None:
    """Each name goes in the emptiest of its kingdom's hexes, as near the middle as may be."""
    kingdoms = defaultdict(list)
    for site in scene.sites:
        if site.kingdom:
            kingdoms[site.kingdom].append(site)
    for kingdom, sites in kingdoms.items():
        middle = sum(land.centres[site.location] for site in sites) / len(sites)
        plated, built, _, name = min(
            (
                bool(site.tunnel or site.defenders),
                bool(features.standing(site)) or site.location in scene.control,
                abs(land.centres[site.location] - middle),
                site.location,
            )
            for site in sites
        )
        label = _kingdom(kingdom, land.cell.radius, 1 if built else 2)
        _press(sheet, land, label, name, (0.36j if plated else 0.6j) if built else 0.1j)


def _marks(land: Chart, board: HexBoard, scene: Scene) -> dict[str, Stamp]:
    seats = {tile.name: tile.start for tile in board.hexes if scene.seats and tile.start is not None}
    return stamps.pressing(scene, seats, _badge_size(land), "P")


def _draw_camps(
    sheet: Image.Image, land: Chart, scene: Scene, colours: Mapping[str, str], signs: Mapping[str, Stamp]
) -> None:
    """Banners stand where a mark would, or beside it. Rivals' step down and to the left."""
    pitched = dict.fromkeys(signs, 1)
    for camp in scene.camps:
        rank = pitched.get(camp.location, 0)
        pitched[camp.location] = rank + 1
        size = round(0.8 * _badge_size(land))
        stamp = stamps.banner(colours.get(camp.faction), size, camp.armies, camp.defending, "P")
        _press(sheet, land, stamp, camp.location, _MARK - 0.04j + min(rank, 3) * (-0.36 + 0.1j))


def _badge_size(land: Chart) -> int:
    return round(0.42 * land.cell.radius + 6)


@cached
def _icon(thing: str, size: int) -> Stamp:
    return cut(features.icon(thing, size), "P")


@cached
def _plate(text: str, size: int, dark: bool) -> Stamp:
    return cut(features.plate(text, size, dark), "P")


@cached
def _kingdom(name: str, radius: float, most_lines: int) -> Stamp:
    size = round(0.26 * radius + 8)
    sizes = size, round(0.85 * size), round(0.7 * size)
    words = lettering.fitted(name, round(2.3 * radius), sizes, Face.ITALIC, most_lines=most_lines)
    return cut(features.rimmed(words, size / 11), "P")
