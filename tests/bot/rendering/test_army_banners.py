from io import BytesIO
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from PIL import Image, ImageChops

from bot.rendering import background_image
from bot.rendering.alt_text import describe
from bot.rendering.cache import CACHE
from bot.rendering.canvas import MAP_WIDTH, Box
from bot.rendering.faction_colours import COLOURS
from bot.rendering.picture import draw
from bot.rendering.route_maps import army_banner_placement, map_key
from bot.rendering.route_maps.base_layer import on_generated_land
from bot.rendering.scene import Arrow, Banner, Camp, Scene
from tests.benchmarks.boards import board_of

ROW = board_of(nx.path_graph(3), [(100, 200), (400, 200), (700, 200)], ["West", "Middle", "East"])
CAMP = Camp(faction="red", location="Middle")
MARCH = Arrow(faction="red", origin="West", target="Middle")
BATTLE = Scene(
    title="Trial",
    banners=tuple(Banner(faction=colour, colour=colour) for colour in COLOURS),
    control={"Middle": "blue"},
    battles=("Middle",),
)
FIELDED = BATTLE.but(camps=(CAMP,))
CROWD = tuple(CAMP.but(faction=colour, armies=2, defending=colour == "blue") for colour in COLOURS)


@pytest.fixture(scope="module")
def base():
    return on_generated_land(ROW)


def grey(scene, background=None):
    return Image.open(BytesIO(draw(ROW, scene, background))).convert("L").crop((0, 0, MAP_WIDTH, 1400))


def differ_in_preview(one, other):
    return np.count_nonzero(np.asarray(ImageChops.difference(one.reduce(4), other.reduce(4))) > 50) > 15


def apart(one, other):
    return (
        one.right <= other.left
        or other.right <= one.left
        or one.bottom <= other.top
        or other.bottom <= one.top
    )


@pytest.mark.parametrize("scenes", [
    [BATTLE, *(BATTLE.but(camps=(camp,)) for camp in (CAMP, CAMP.but(armies=2), CAMP.but(defending=True)))],
    [FIELDED.but(**{kind: (MARCH,) * many}) for kind in ("arrows", "sealed", "retreats") for many in (1, 4)],
], ids=["camps", "arrows"])  # fmt: skip
def test_signs_differ_in_grey_at_the_size_of_discords_preview(scenes):
    for one, other in combinations(map(grey, scenes), 2):
        assert differ_in_preview(one, other)


def test_a_camp_shows_on_a_background():
    background = background_image.pack(Image.new("RGB", (800, 400), "white"))
    assert differ_in_preview(grey(BATTLE, background), grey(FIELDED, background))


def test_twelve_banners_cover_no_name_no_mark_and_not_each_other(base):
    site = base.sites["Middle"]
    mark = Box.around(site.x + 0.82 * base.icon_size, site.y, 0.7 * base.icon_size, 0.7 * base.icon_size)
    boxes = [box for _, _, box in army_banner_placement.place_banners(base, b"row", CROWD, [])]
    assert len(boxes) == 12
    assert all(apart(one, other) for one, other in combinations([site.name, mark, *boxes], 2))


def test_a_banner_steps_aside_for_an_arrow(base):
    [(_, _, usual)] = army_banner_placement.place_banners(base, b"row", [CAMP], [])
    [(_, _, moved)] = army_banner_placement.place_banners(base, b"row", [CAMP], [usual])
    assert apart(usual, moved)


def test_a_new_turn_with_the_same_armies_draws_no_new_sprites():
    scene = BATTLE.but(camps=CROWD, retreats=(MARCH,), control={"Middle": "blue", "East": "red"})
    draw(ROW, scene)
    weight = CACHE.weight
    draw(ROW, scene.but(control={"Middle": "blue"}))
    assert CACHE.weight == weight


def test_the_key_speaks_of_marches_only_where_there_are_armies(monkeypatch, base):
    monkeypatch.setattr(map_key, "_key", lambda meanings, *_: meanings)
    scene = Scene(title="", arrows=(MARCH,), targets=("East",))
    assert map_key.key_for(ROW, scene, base) == ("Route", "No route", "Attack", "May attack")
    scene = scene.but(camps=CROWD, retreats=(MARCH,))
    assert map_key.key_for(ROW, scene, base)[2:] == (
        "Army",
        "Armies",
        "Defending",
        "March",
        "Retreat",
        "May move",
    )


def test_armies_in_words():
    scene = BATTLE.but(
        banners=BATTLE.banners[:2],
        camps=(CAMP.but(location="West", armies=2), CAMP.but(faction="blue", defending=True)),
        arrows=(MARCH, MARCH),
        retreats=(MARCH.but(origin="Middle", target="West"),),
    )
    assert describe(ROW, scene).endswith(
        "red (red): 0 locations; 2 armies at West. blue (blue): Middle; 1 army defending Middle. "
        "Retreat by red from Middle to West. March by red from West to Middle (2 armies)."
    )
