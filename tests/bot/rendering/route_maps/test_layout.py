import networkx as nx
import numpy as np
import pytest
import shapely
from scipy.spatial.distance import pdist

from bot.rendering.route_maps import roads, terrain, territory_masks
from bot.rendering.route_maps.geography import generate_geography
from bot.rendering.route_maps.layout import lay_out
from tests.benchmarks.boards import board_of, random_board

SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]
AWKWARD = {
    "two": board_of(nx.path_graph(2)),
    "in a line": board_of(nx.cycle_graph(12), [(step, 0) for step in range(12)]),
    "all in one spot": board_of(nx.path_graph(5), [(3, 3)] * 5),
    "some in one spot": board_of(nx.path_graph(6), [(0, 0)] * 5 + [(1, 0)]),
    "vast": board_of(nx.cycle_graph(4), [(x * 1e308, y * -1e308) for x, y in SQUARE]),
    "tiny": board_of(nx.cycle_graph(4), [(x * 1e-12, y * 1e-15) for x, y in SQUARE]),
    "a hub": board_of(nx.star_graph(20)),
    "all joined": board_of(nx.complete_graph(8)),
    "ordinary": random_board(40),
}


def crossings(layout):
    lines = shapely.linestrings(layout.spots[layout.routes])
    return shapely.STRtree(lines).query(lines, "crosses").shape[1] // 2


@pytest.mark.parametrize("name", AWKWARD)
def test_each_location_has_room_and_stands_on_its_own_land(name):
    layout = lay_out(AWKWARD[name])
    owners = territory_masks.pixel_owners(generate_geography(layout, roads.plan(layout)))
    assert pdist(layout.spots).min() > 1.5 * layout.icon_size
    assert [owners[y, x] for x, y in layout.spots.astype(int)] == list(range(len(layout.spots)))


def test_coordinates_keep_their_bearings_with_y_downwards():
    north_west, north_east, south_east, _ = lay_out(board_of(nx.cycle_graph(4), SQUARE)).spots
    assert north_west[0] < north_east[0] == south_east[0]
    assert north_west[1] == north_east[1] < south_east[1]


@pytest.mark.parametrize("count", [10, 40, 150])
def test_a_flat_map_without_coordinates_gets_no_crossings(count):
    assert crossings(lay_out(random_board(count, coordinates=False))) == 0


def test_five_locations_all_joined_get_the_one_crossing_that_they_must_have():
    assert crossings(lay_out(board_of(nx.complete_graph(5)))) == 1


def wheel_without(one, other):
    """Location 0 in the middle of six others, with every route between neighbours but one."""
    graph, turns = nx.wheel_graph(7), np.arange(6) * np.pi / 3
    graph.remove_edge(one, other)
    layout = lay_out(board_of(graph, [(0, 0), *zip(np.cos(turns), np.sin(turns), strict=True)]))
    lines = roads.plan(layout)
    return layout, lines, generate_geography(layout, lines)


def test_the_sea_parts_coastal_neighbours_without_a_route():
    layout, _, geography = wheel_without(1, 2)
    assert not geography.land.contains(shapely.LineString(layout.spots[[1, 2]]))
    assert geography.land.contains(shapely.LineString(layout.spots[[2, 3]]))


def test_mountains_part_inland_neighbours_without_a_route():
    layout, lines, geography = wheel_without(0, 1)
    impassable = [border for border in geography.borders if border.impassable]
    assert {border.between for border in impassable} == {(0, 1)}
    peaks = shapely.multipoints(
        [peak[:2] for peak in terrain.mountain_spots(geography, lines, layout.icon_size)]
    )
    ridge = shapely.union_all([border.line for border in impassable])
    assert shapely.hausdorff_distance(peaks, ridge) < layout.icon_size / 2


def test_a_road_swings_round_a_location_in_its_way():
    layout = lay_out(board_of(nx.cycle_graph(3), [(0, 0), (1, 0), (2, 0)]))
    # The routes are in order: 0 to 1, 0 to 2, 1 to 2.
    bypass = roads.plan(layout)[1]
    assert bypass[[0, -1]] == pytest.approx(layout.spots[[0, 2]])
    assert shapely.LineString(bypass).distance(shapely.Point(layout.spots[1])) > layout.icon_size


def test_a_map_with_too_many_routes_is_joined_up_by_a_few_roads():
    layout = lay_out(board_of(nx.complete_graph(60)))
    road_graph = nx.Graph(layout.routes[layout.has_road].tolist())
    assert len(layout.routes) == 60 * 59 // 2
    assert len(road_graph) == 60
    assert nx.is_connected(road_graph)
    assert road_graph.number_of_edges() < len(layout.routes) / 3
