from io import BytesIO
from itertools import permutations

import numpy as np
import pytest
import shapely
from PIL import Image, ImageChops

from bot.rendering import legend
from bot.rendering.alt_text import LONGEST, describe
from bot.rendering.cache import CACHE
from bot.rendering.canvas import FRAME, HEIGHT, MAP_WIDTH, Box, MaskedSprite
from bot.rendering.close_up import WHOLE_MAP
from bot.rendering.faction_colours import COLOURS
from bot.rendering.hex_maps import arrows, coasts_and_rivers, grid, hex_contents, map_key
from bot.rendering.hex_maps.base_layer import draw_base_layer, public_terrain
from bot.rendering.picture import draw
from bot.rendering.scene import Arrow, Banner, Camp, Scene, Site
from rules.maps.hex_map import HexBoard
from tests.bot.rendering.hex_maps.boards import FEATURES, mid_game_on_hexes, random_hex_board, sketch

VALE = sketch("~.hf.", "s...M", ".l.h.", rivers="B2 C2 D2")
CELL, CENTRES = grid.lay_out(VALE)
QUIET = Scene(
    title="Trial",
    banners=(Banner(faction="Reds", colour="red"), Banner(faction="Blues", colour="blue")),
    control={"A2": "Reds", "E3": "Blues"},
)
ATTACK = Arrow(faction="Reds", origin="A2", target="E3")
CROWDED = Site(
    location="C2",
    feature="city",
    tunnel="E1",
    fortress=2,
    watchtower=True,
    landmark=True,
    defenders=750,
    beast=True,
    orphaned=True,
    kingdom="Morn",
)


def opened(scene, board=VALE):
    return Image.open(BytesIO(draw(board, scene))).convert("RGB").crop((0, 0, MAP_WIDTH, HEIGHT))


def change(**news):
    box = ImageChops.difference(opened(QUIET), opened(QUIET.but(**news))).getbbox()
    return box and Box(*box)


def marked(**fields):
    hexes = tuple(tile.but(**fields.get(tile.name, {})) for tile in VALE.hexes)
    return HexBoard(hexes=hexes, impassable=VALE.impassable)


def test_the_boards_secrets_reach_neither_picture_nor_words():
    secretive = marked(
        A2={"feature": "capital", "start": 1},
        B1={"tunnel": "E1", "scenario": "Ambush"},
        E1={"tunnel": "B1", "feature": "city", "kingdom": "Morn"},
    )
    scene = QUIET.but(unexplored=("B1", "E1"))
    plain = draw(VALE, scene)
    CACHE.clear()
    assert draw(secretive, scene) == plain
    assert describe(secretive, scene) == describe(VALE, scene)


def test_the_lobby_shows_seats_and_still_no_secrets():
    lobby = Scene(title="Trial", seats=True)
    seated, secretive = marked(A2={"start": 1}), marked(A2={"start": 1, "feature": "capital"})
    assert opened(lobby, seated) != opened(lobby)
    assert draw(seated, lobby) == draw(secretive, lobby)
    assert describe(secretive, lobby) == "Map of Trial: 15 hexes. Seat 1 starts with A2."


def test_everything_that_a_hex_may_hold_looks_different_and_stays_by_it(monkeypatch):
    monkeypatch.setattr(hex_contents, "with_far_mouths", lambda scene: scene)
    sites = [Site(location="C2", feature=feature) for feature in FEATURES]
    sites += [Site(location="C2", **{field: value}) for field, value in CROWDED if field != "location"][1:]
    scenes = [QUIET.but(sites=(site,)) for site in [*sites, Site(location="C2", fortress=1), CROWDED]]
    lists = ("battles", "standoffs", "conquests", "targets", "guarded", "unexplored")
    scenes += [QUIET.but(**{field: ("C2",)}) for field in lists]
    scenes.append(QUIET.but(camps=(Camp(faction="Reds", location="C2"),)))
    before, home, looks = opened(QUIET), CELL.box(CENTRES["C2"]), set()
    for scene in scenes:
        after = opened(scene)
        box = ImageChops.difference(before, after).getbbox()
        assert box, scene
        assert (np.subtract(box, home) * (-1, -1, 1, 1)).max() < 0.15 * CELL.radius, scene
        looks.add(after.crop(home).tobytes())
    assert len(looks) == len(scenes)


def test_a_border_runs_between_rivals_and_not_within_a_realm():
    edge = (CENTRES["C1"] + CENTRES["C2"]) / 2

    def ink(holder):
        picture = opened(QUIET.but(control={"C1": holder, "C2": "Reds"}))
        return np.asarray(picture.crop(Box.around(edge.real, edge.imag + 8, 60, 4))).mean(axis=(0, 1))

    red, green, _ = ink("Blues")
    assert red > 2 * green
    assert ink("Reds")[1] > green + 50


@pytest.mark.parametrize("kind", ["arrows", "sealed", "cancelled", "retreats"])
def test_an_arrow_runs_from_its_origin_to_its_target(kind):
    box = change(**{kind: (ATTACK,)})
    assert box.left == pytest.approx(CENTRES["A2"].real, abs=0.6 * CELL.radius)
    assert box.right == pytest.approx(CENTRES["E3"].real, abs=0.6 * CELL.radius)


def test_open_sealed_and_cancelled_attacks_look_different():
    kinds = ("arrows", "sealed", "cancelled")
    assert len({opened(QUIET.but(**{kind: (ATTACK,)})).tobytes() for kind in kinds}) == 3


def test_mutual_attacks_pass_each_other():
    there = Arrow(faction="Reds", origin="A2", target="E2")
    back = Arrow(faction="Blues", origin="E2", target="A2")
    base = draw_base_layer(public_terrain(VALE), WHOLE_MAP)
    layers = [Image.new("P", (MAP_WIDTH, HEIGHT)) for _ in range(2)]
    for layer, placed in zip(layers, arrows.plan(base, QUIET.but(arrows=(there, back)), {}), strict=True):
        arrows.draw(layer, base, [placed])
    one, other = (np.asarray(layer) > 0 for layer in layers)
    assert (one & other).sum() < 0.05 * one.sum()


def test_an_arrow_whose_origin_is_its_target_points_at_its_hex():
    box, centre = change(arrows=(Arrow(faction="Reds", origin="C2", target="C2"),)), CENTRES["C2"]
    assert shapely.box(*box).distance(shapely.Point(centre.real, centre.imag)) < 0.5 * CELL.radius


def test_a_river_takes_no_short_cut_across_a_bend():
    # B2, C2 and C3 all touch. Sides count clockwise from north.
    board = sketch(".....", ".....", ".....", ".....", rivers="A2 B2 C2 C3 D3")
    courses = coasts_and_rivers.river_sides(board)
    assert (courses["B2"], courses["C2"], courses["C3"]) == ([1, 5], [3, 4], [0, 2])


def test_a_river_ends_in_water_or_else_at_the_edge_or_else_at_a_spring():
    assert coasts_and_rivers.river_sides(sketch("...", "...", "..l", rivers="B1 B2")) == {
        "B1": [3, 0],
        "B2": [0, 2],
    }
    assert coasts_and_rivers.river_sides(sketch("...", "...", "...", rivers="B2 B3"))["B2"] == [3]


@pytest.mark.parametrize(("columns", "rows"), [(1, 1), (26, 1), (1, 26), (26, 19), (19, 26)])
def test_any_shape_of_map_fits_the_frame(columns, rows):
    cell, centres = grid.lay_out(sketch(*["." * columns] * rows))
    frame = shapely.box(FRAME, FRAME, MAP_WIDTH, HEIGHT - FRAME)
    assert all(frame.contains(cell.outline(centre)) for centre in centres.values())


@pytest.mark.parametrize("row", ["~", ".l", "M ."])
def test_a_map_needs_no_land_no_river_and_no_unbroken_coast(row):
    assert draw(sketch(row), Scene(title="Trial")).startswith(b"\x89PNG")


def test_the_key_lists_only_what_is_shown(monkeypatch):
    monkeypatch.setattr(legend, "key", lambda entries, *_: [meaning for _, meaning in entries])
    monkeypatch.setattr(map_key, "_key", map_key._key.__wrapped__)
    scene = QUIET.but(sites=(Site(location="A2", feature="port", defenders=500),), cancelled=(ATTACK,))
    assert map_key.key_for(sketch(".M"), scene) == ["Fields", "Impassable", "Port", "Defenders", "Cancelled"]


def test_a_busy_turn_fits_discords_limits():
    board = random_hex_board(13, 10)
    scene = mid_game_on_hexes(board, 3, len(COLOURS))
    data = draw(board, scene)
    assert Image.open(BytesIO(data)).size == (2000, 1400)
    assert len(data) < 1_500_000
    assert len(words := describe(board, scene)) <= LONGEST
    assert all(banner.faction in words for banner in scene.banners)


def test_the_words_tell_what_the_picture_shows():
    scene = QUIET.but(
        sites=(Site(location="A2", feature="capital"), Site(location="C2", tunnel="E1", defenders=750)),
        cancelled=(ATTACK,),
        battles=("C2",),
        unexplored=("B1",),
    )
    assert describe(VALE, scene) == (
        "Map of Trial: 15 hexes, 1 unexplored. Battle at C2. Reds (red): A2; capital A2. Blues (blue): E3. "
        "Cancelled attack by Reds: A2 to E3. Tunnel to E1: C2. Neutral army of 750 points: C2."
    )


def test_a_tunnel_is_drawn_at_its_far_mouth_too():
    near = Site(location="C2", feature="tunnel", tunnel="E1")
    far = Site(location="E1", tunnel="C2")
    assert opened(QUIET.but(sites=(near,))) == opened(QUIET.but(sites=(near, far)))
    assert change(sites=(near,)).right > CENTRES["E1"].real


def test_unexplored_fields_are_darker_in_grey():
    def grey(scene):
        at = CENTRES["E1"]
        return np.median(opened(scene).convert("L").crop(Box.around(at.real, at.imag, 140, 140)))

    assert grey(QUIET) - grey(QUIET.but(unexplored=("E1",))) > 20


def test_arrows_a_shield_and_a_mark_in_one_hex_leave_each_other_in_sight(monkeypatch):
    held = QUIET.but(control={"C2": "Blues", "B1": "Reds", "C1": "Reds"}, battles=("C2",))
    ways = [("Reds", "B1", "C2"), ("Reds", "C1", "C2"), ("Blues", "C2", "C1"), ("Reds", "B2", "C2")]
    orders = tuple(Arrow(faction=faction, origin=one, target=other) for faction, one, other in ways)
    covered = []

    def note(sprite, left, top):
        layer = Image.new("1", (MAP_WIDTH, HEIGHT))
        layer.paste(sprite.mask, (left, top))
        covered.append(np.asarray(layer))

    def note_piece(sprite, _, x, y):
        if abs(complex(x, y) - CENTRES["C2"]) < 0.85 * CELL.radius:
            note(sprite, *Box.around(x, y, *sprite.image.size)[:2])

    def note_arrows(_, base, placed):
        for order, sprite, box, _ in placed:
            note(
                sprite, box.left + int(CENTRES[order.target].real), box.top + int(CENTRES[order.target].imag)
            )

    monkeypatch.setattr(MaskedSprite, "paste_centred", note_piece)
    monkeypatch.setattr(arrows, "draw", note_arrows)
    draw(VALE, held.but(arrows=orders))
    # Four arrows, the shield, the battle's mark and the coordinate.
    assert len(covered) == 7
    for one, other in permutations(covered, 2):
        assert (one & other).sum() < 0.2 * one.sum()
