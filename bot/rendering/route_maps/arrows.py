"""Orders as the sweeping arrows of a campaign map. Points are complex numbers here: x + yj."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from bot.rendering import faction_emblems, palette, turn_markers
from bot.rendering.cache import cached
from bot.rendering.canvas import Box, paste_at
from bot.rendering.palette import CREAM, INK, STONE
from bot.rendering.vector_shapes import Pen, Points, circle, closed_path

Curve = NDArray[np.complex128]

_STEPS = np.linspace(0, 1, 33)
_SHAFT = np.linspace(0, 1, 11)
_TAPER = 0.26 + 0.22 * _SHAFT
_EMBLEM_DISC = closed_path(circle(0.72))
# These are all in arrow widths. A path swings to its right, or to its left if that is negative.
_SWINGS = np.array([2, 4.5, 7, 10, -2, -4.5, -7, -10])
_HEAD = 1.7
_LONG_ENOUGH = 4.2
_SHORTEST = 3.2
_CHEVRON = np.array([0, -0.72 + 0.72j, -1.24 + 0.72j, -0.52, -1.24 - 0.72j, -0.72 - 0.72j])
_STRIDE = 1.0
_BESIDE = 1.15j


@dataclass(frozen=True)
class End:
    """One end of an arrow, with the icons and names around it that the arrow should stop short of."""

    at: complex
    obstructions: tuple[Box, ...]


@dataclass(frozen=True)
class ArrowPath:
    """The shaft bends from `tail` towards `pull` and on to `neck`. The head runs from there to `tip`."""

    tail: complex
    pull: complex
    neck: complex
    tip: complex


def plan_path(
    origin: End,
    target: End,
    obstacles: list[Box],
    width: float,
    keep_right: bool = False,
    lane: int = 0,
    keep_lane: bool = False,
) -> ArrowPath:
    """The straightest curve of which enough is not hidden by icons and names.

    Mutual attacks pass each other if both `keep_right`. Each further `lane` swings wider. Arrows that
    `keep_lane` do not swerve round obstacles, and so never into one another.
    """
    swings = _SWINGS[_SWINGS > 0] + 1 + 5 * lane if keep_right else _SWINGS
    if keep_lane:
        swings = swings[:1]
    pulls = (origin.at + target.at) / 2 + 1j * _unit(target.at - origin.at) * width * swings[:, None]
    curves = _bezier(origin.at, pulls, target.at, _STEPS)
    travelled = np.zeros(curves.shape)
    travelled[:, 1:] = np.abs(curves[:, 1:] - curves[:, :-1]).cumsum(axis=1) / width
    boxes = np.array([*origin.obstructions, *target.obstructions, *obstacles])[..., None, None]
    x, y, margin = curves.real, curves.imag, 0.2 * width
    inside = (x + margin > boxes[:, 0]) & (y + margin > boxes[:, 1])
    inside &= (x - margin < boxes[:, 2]) & (y - margin < boxes[:, 3])
    ours, theirs = len(origin.obstructions), len(origin.obstructions) + len(target.obstructions)
    leaves = (travelled * inside[:ours].any(axis=0)).max(axis=1)
    arrives = np.where(inside[ours:theirs].any(axis=0), travelled, travelled[:, -1:]).min(axis=1)
    hidden = inside[theirs:].any(axis=0).mean(axis=1) * travelled[:, -1]
    score = np.minimum(arrives - leaves, _LONG_ENOUGH) - 0.8 * hidden - 0.2 * np.abs(swings)
    best = score.argmax()
    end = max(arrives[best], min(_SHORTEST + 0.5, 0.8 * travelled[best, -1]))
    start = max(0, min(leaves[best] - 0.9, end - _SHORTEST))
    head = min(_HEAD, 0.6 * (end - start))
    marks_on_way = (start, (start + end - head) / 2, end - head, end)
    tail, middle, neck, tip = np.interp(marks_on_way, travelled[best], curves[best]).tolist()
    # The head is turned towards the target, which the sweep itself reaches only later.
    heading = _unit(_unit(tip - neck) + 1.5 * _unit(target.at - neck))
    pull = (2 * middle - (tail + neck) / 2 + neck - heading * abs(neck - tail) / 2) / 2
    return ArrowPath(tail, pull, neck, neck + heading * head * width)


def arrow(
    path: ArrowPath,
    width: float,
    colour: str | None,
    sealed: bool = False,
    armies: int = 1,
    faded: bool = False,
) -> tuple[Image.Image, Box]:
    """The sprite and where it lies. A sealed order is hollow, and bears a seal in place of an emblem."""
    spine = _bezier(path.tail, path.pull, path.neck, _SHAFT)
    heading = _unit(path.tip - path.neck)
    along = np.append(spine[1:] - spine[:-1], heading)
    flank = 1j * np.exp(1j * np.angle(along)) * _TAPER * width
    heel, barb = path.neck - 0.28 * width * heading, 1.1j * width * heading
    outline = _points(
        np.concatenate([spine + flank, [heel + barb, path.tip, heel - barb], (spine - flank)[::-1]])
    )
    margin = (1.6 if armies > 1 else 0.8) * width
    left, top = (outline.min(axis=0) - margin).astype(int).tolist()
    right, bottom = (outline.max(axis=0) + margin).astype(int).tolist()
    pen, ink = (
        Pen(right - left, bottom - top, (-left, -top)),
        palette.faction_rgb(colour) if colour else STONE,
    )
    outline_path, middle = closed_path(outline), complex(spine[5]) - complex(left, top)
    pen.shape(outline_path, None, width * 0.56, CREAM)
    if faded:
        pen.shape(
            outline_path,
            palette.tint(colour, 0.29) if colour else CREAM,
            width * 0.1,
            palette.mix(STONE, INK, 0.33),
        )
    else:
        pen.shape(outline_path, CREAM if sealed else ink, width * 0.17)
    if sealed:
        stitches = _points(np.append(spine, (path.neck + path.tip) / 2))
        pen.lines([stitches], width * 0.28, ink, dashes=(width * 0.3, width * 0.5))
    sprite = pen.image()
    if sealed:
        wax = turn_markers.seal(round(1.6 * width))
        sprite.alpha_composite(wax, Box.around(middle.real, middle.imag, *wax.size)[:2])
    elif colour and abs(path.neck - path.tail) > 2.8 * width:
        paste_at(sprite, _emblem_disc(colour, width), middle.real, middle.imag)
    if armies > 1:
        _draw_army_count(sprite, armies, middle, heading, width)
    return sprite, Box(left, top, right, bottom)


@cached
def _emblem_disc(colour: str, width: float) -> Image.Image:
    pen = Pen.centred(width, 1.6)
    _draw_emblem(pen, colour)
    return pen.image()


def _draw_emblem(pen: Pen, colour: str) -> None:
    """On its disc, at the pen's origin and in arrow widths."""
    ink = palette.faction_rgb(colour)
    pen.shape(_EMBLEM_DISC, ink, 0.14, INK)
    pen.shape(faction_emblems.emblem(colour, 0.48), palette.contrasting(ink))


def retreat(path: ArrowPath, width: float, colour: str | None, armies: int = 1) -> tuple[Image.Image, Box]:
    """The sprite and where it lies: a broken trail of chevrons, with the emblem at its rear."""
    spine = np.append(_bezier(path.tail, path.pull, path.neck, _STEPS), complex(path.tip))
    left, top = (_points(spine).min(axis=0) - 2 * width).astype(int).tolist()
    right, bottom = (_points(spine).max(axis=0) + 2 * width).astype(int).tolist()
    spine -= complex(left, top)
    travelled = np.append(0, np.abs(np.diff(spine)).cumsum()) / width

    def behind_tip(widths: float) -> complex:
        return complex(np.interp(travelled[-1] - widths, travelled, spine))

    strides = max(2, int((travelled[-1] - (2.4 if colour else 0)) / _STRIDE))
    chevrons = []
    for stride in range(strides):
        point, rear = behind_tip(stride * _STRIDE), behind_tip(stride * _STRIDE + 1)
        chevrons.append(_points(point + _CHEVRON * _unit(point - rear) * width * (1 if stride else 1.15)))
    pen, ink = Pen(right - left, bottom - top), palette.faction_rgb(colour) if colour else STONE
    for chevron in chevrons:
        pen.shape(chevron, CREAM, width * 0.56, CREAM)
    for chevron in chevrons:
        pen.shape(chevron, ink, width * 0.13)
    rear = behind_tip(strides * _STRIDE + 0.55)
    if colour:
        pen.move(rear.real, rear.imag, width)
        pen.shape(_EMBLEM_DISC, CREAM, 0.4, CREAM)
        _draw_emblem(pen, colour)
    sprite = pen.image()
    if armies > 1:
        _draw_army_count(sprite, armies, rear, _unit(behind_tip(0) - rear), width)
    return sprite, Box(left, top, right, bottom)


def footprint(path: ArrowPath, width: float, armies: int = 1) -> list[Box]:
    """What must stay in sight for an arrow to be read: its head, its middle and its number."""
    head, middle = (2 * path.neck + path.tip) / 3, (path.tail + 2 * path.pull + path.neck) / 4
    number = [middle + _BESIDE * width * _unit(path.tip - path.neck)] if armies > 1 else []
    return [Box.around(at.real, at.imag, 1.8 * width, 1.8 * width) for at in (head, middle, *number)]


def _draw_army_count(
    sprite: Image.Image, armies: int, emblem_centre: complex, heading: complex, width: float
) -> None:
    """Put the number of armies beside an arrow's emblem or seal, on the outside of the sweep."""
    at = emblem_centre + _BESIDE * width * heading
    paste_at(sprite, turn_markers.army_count(armies, round(1.25 * width)), at.real, at.imag)


def _bezier(start: complex, pull: complex | Curve, end: complex, steps: Points) -> Curve:
    """A quadratic Bézier curve."""
    return np.asarray(start + steps * (2 * (pull - start) + steps * (start - 2 * pull + end)))


def _unit(step: complex) -> complex:
    return step / abs(step) if step else 1


def _points(curve: Curve) -> Points:
    return curve.view(np.float64).reshape(-1, 2)
