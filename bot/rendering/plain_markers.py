"""A plain sign for each type of location, for maps on which castles would be out of place."""

from PIL import Image

from bot.rendering.cache import cached
from bot.rendering.palette import CREAM, INK
from bot.rendering.vector_shapes import Pen, circle, rectangle, star
from rules.maps.route_map import LocationType

_SHAPES = {
    LocationType.VILLAGE: circle(0.17),
    LocationType.TOWN: circle(0.27),
    LocationType.FORTRESS: rectangle(-0.26, -0.26, 0.26, 0.26),
    LocationType.CAPITAL: circle(0.36),
}
_CENTRES = {
    LocationType.TOWN: circle(0.11),
    LocationType.FORTRESS: rectangle(-0.12, -0.12, 0.12, 0.12),
    LocationType.CAPITAL: star(5, 0.29, 0.12),
}


@cached
def marker(kind: LocationType, size: int) -> Image.Image:
    """It has a dark line within a light one, so that it shows on any ground."""
    pen = Pen.centred(size)
    pen.shape(_SHAPES[kind], CREAM, 0.17, CREAM)
    pen.shape(_SHAPES[kind], CREAM, 0.075, INK)
    if kind in _CENTRES:
        pen.shape(_CENTRES[kind], INK)
    return pen.image()
