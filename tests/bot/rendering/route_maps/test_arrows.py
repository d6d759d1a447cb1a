import numpy as np

from bot.rendering.canvas import Box
from bot.rendering.route_maps.arrows import End, plan_path

WEST = End(100 + 500j, (Box(70, 470, 130, 530),))
EAST = End(400 + 500j, (Box(370, 470, 430, 530),))
WIDTH = 20


def test_an_arrow_stops_short_of_its_target_and_points_at_it():
    way = plan_path(WEST, EAST, [], WIDTH)
    assert 340 < way.tip.real < 375
    assert abs(np.angle((way.tip - way.neck) / (EAST.at - way.neck), deg=True)) < 10


def test_mutual_attacks_pass_on_their_right():
    eastward = plan_path(WEST, EAST, [], WIDTH, keep_right=True)
    westward = plan_path(EAST, WEST, [], WIDTH, keep_right=True)
    assert eastward.neck.imag > 500 + WIDTH / 2
    assert westward.neck.imag < 500 - WIDTH / 2


def test_a_second_arrow_on_the_same_route_swings_wider():
    first, second = (plan_path(WEST, EAST, [], WIDTH, keep_right=True, lane=lane) for lane in (0, 1))
    assert second.pull.imag > first.pull.imag + WIDTH


def test_an_arrow_takes_the_side_that_is_clear():
    assert plan_path(WEST, EAST, [Box(200, 495, 300, 700)], WIDTH).neck.imag < 500
    assert plan_path(WEST, EAST, [Box(200, 300, 300, 505)], WIDTH).neck.imag > 500
