"""Where banners stand: close by their location, and clear of names, icons, shields, marks and each other."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from bot.rendering import army_banners
from bot.rendering.cache import CACHE
from bot.rendering.canvas import FRAME, Box
from bot.rendering.route_maps.base_layer import BaseLayer
from bot.rendering.route_maps.label_placement import BADGE_OFFSET
from bot.rendering.scene import Camp

# Rows of left, top, right and bottom.
Boxes = NDArray[np.int32]
# Each camp, with its banner's size and place.
PlacedBanners = list[tuple[Camp, int, Box]]

# A smaller banner is lost in Discord's preview.
_MIN_SIZE = 34
# In banner sizes: how far from its location a banner may stand.
_REACH = 5
_STEPS = 71
_MOST_SPOTS = 2000


def place_banners(
    base: BaseLayer, map_digest: bytes, armies: Sequence[Camp], arrows: Sequence[Box]
) -> PlacedBanners:
    """Lone camps and defenders have the first choice. Banners step aside for `arrows` if there is room."""
    arrow_boxes = np.array(arrows, np.int32).reshape(-1, 4)
    crowds = Counter(camp.location for camp in armies)
    taken = np.zeros((len(armies), 4), np.int32)
    placed: PlacedBanners = []
    for camp in sorted(armies, key=lambda camp: (crowds[camp.location], not camp.defending)):
        size = _size(base, crowds[camp.location])
        shape = army_banners.banner(None, size, min(camp.armies, 2), camp.defending).size
        spots, costs = CACHE.get(
            (map_digest, camp.location, size, shape),
            partial(_candidate_spots, base, camp.location, size, shape),
        )
        others = taken[: len(placed)]
        # Most banners find room among their first few spots, and the rest need not be scored.
        for count in (40, 300, _MOST_SPOTS):
            totals = (
                costs[:count]
                + 60 * _overlap(spots[:count], others)
                + 8 * _overlap(spots[:count], arrow_boxes)
            )
            best = totals.argmin()
            if totals[best] <= costs[count - 1]:
                break
        taken[len(placed)] = spots[best]
        placed.append((camp, size, Box(*spots[best].tolist())))
    return placed


def needs_leader_line(banner: Box, icon: Box, size: int) -> bool:
    """Whether a banner stands too far from its location's icon to be seen to belong to it."""
    across = max(banner.left - icon.right, icon.left - banner.right, 0)
    return across > 0.2 * size or not icon.top - 0.5 * size < banner.bottom < icon.bottom + size


def _size(base: BaseLayer, crowd: int) -> int:
    if crowd < 3:
        shrink = 1.0
    elif crowd < 6:
        shrink = 0.85
    else:
        shrink = 0.68
    return round(shrink * max(_MIN_SIZE, 0.56 * base.icon_size + 12))


def _candidate_spots(
    base: BaseLayer, name: str, size: int, shape: tuple[int, int]
) -> tuple[Boxes, NDArray[np.float64]]:
    """Places for a banner of that shape, with their costs, the best first."""
    site, (width, height) = base.sites[name], shape
    reach = _REACH * size
    across, down = np.meshgrid(*[np.linspace(-reach, reach, _STEPS)] * 2)
    left = np.clip(site.x + across.ravel() - width / 2, FRAME, base.area.inside.right - width)
    top = np.clip(site.y + down.ravel() - height / 2, FRAME, base.area.inside.bottom - height)
    spots = np.column_stack([left, top, left, top]).astype(np.int32) + np.array([0, 0, *shape], np.int32)
    centres = left + width / 2 + 1j * (top + height / 2)
    home = complex(site.x, site.y)
    near = [
        other
        for other in base.sites.values()
        if abs(complex(other.x, other.y) - home) < 2 * reach + 2 * base.icon_size
    ]
    # The places of the shield and the mark are kept free even when empty, so that a banner stays put.
    badge = 0.76 * base.icon_size + 9
    keep_clear = [other.name for other in near if other.name]
    keep_clear += [other.icon for other in near if other is not site]
    # A banner may be planted behind its own location's roofs.
    keep_clear.append(site.icon._replace(top=site.icon.top + base.icon_size // 8))
    keep_clear += [
        Box.around(other.x + side * BADGE_OFFSET * base.icon_size, other.y, badge, badge)
        for other in near
        for side in (-1, 1)
    ]
    distance = np.abs(centres - home)
    costs = 90 * _overlap(spots, np.array(keep_clear)) + distance / size
    costs += 1.5 * _overlap(spots, np.array(base.region_names, np.int32).reshape(-1, 4))
    # A banner seems to belong to whatever its foot is nearest to, so above the icon is preferred.
    feet = left + 0.3 * width + 1j * (top + height)
    foot_distance = np.abs(feet - home)
    costs += 0.35 * foot_distance / size
    if rivals := [complex(other.x, other.y) for other in near if other is not site]:
        nearest = np.abs(feet[:, None] - np.array(rivals)).min(axis=1)
        costs += 5 * np.maximum(0, foot_distance - nearest) / size
    best = costs.argsort(kind="stable")[:_MOST_SPOTS]
    return spots[best], costs[best]


def _overlap(spots: Boxes, boxes: Boxes) -> NDArray[np.float64]:
    """How much of `boxes` lies under each of the spots, as a share of the spot."""
    ours = spots.T[..., None]
    boxes = boxes[
        ((boxes[:, :2] < spots[:, 2:].max(axis=0)) & (boxes[:, 2:] > spots[:, :2].min(axis=0))).all(axis=1)
    ]
    across = np.minimum(ours[2], boxes[:, 2]) - np.maximum(ours[0], boxes[:, 0])
    down = np.minimum(ours[3], boxes[:, 3]) - np.maximum(ours[1], boxes[:, 1])
    shared = (np.maximum(across, 0) * np.maximum(down, 0)).sum(axis=1)
    share = shared / (spots[:, 2:] - spots[:, :2]).prod(axis=1)
    # Even a grazed corner counts for something.
    return np.asarray(share + np.where(shared > 0, 0.05, 0))
