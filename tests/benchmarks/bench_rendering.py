"""Map rendering against a plain networkx plot of the same graph at the same size."""

from collections.abc import Iterator
from io import BytesIO
from statistics import median

import matplotlib.figure
import networkx as nx
import numpy as np
import shapely
from PIL import Image

from bot.rendering import background_image
from bot.rendering.cache import CACHE
from bot.rendering.canvas import HEIGHT, WIDTH
from bot.rendering.picture import draw
from bot.rendering.scene import Scene
from rules.maps.hex_map import HexBoard
from rules.maps.route_map import Board
from tests.benchmarks.boards import mid_game, random_board
from tests.benchmarks.figures import Figure, ratio, seconds
from tests.bot.rendering.hex_maps.boards import mid_game_on_hexes, random_hex_board


def measure() -> Iterator[Figure]:
    small, large = random_board(40), random_board(400)
    # Imports and font files are paid for once by each side, before anything is timed.
    _plot(small)
    draw(small, mid_game(small, 1))

    plots, busy, quiet = [], [], []
    for turn in range(2, 17):
        plots.append(seconds(_plot, small))
        busy.append(seconds(draw, small, mid_game(small, turn)))
    for turn in range(2, 17):
        quiet.append(seconds(draw, small, mid_game(small, turn, factions=4)))
    baseline = median(plots)
    yield ratio("New turn, 12 factions / baseline", median(busy), baseline, 0.22)
    yield ratio("New turn, 4 factions / baseline", median(quiet), baseline, 0.22)

    first = _first_drawing(small)
    yield ratio("First drawing of 40 / baseline", first, baseline, 8)
    yield ratio("First drawing of 400 / of 40", _first_drawing(large), first, 12)
    first = _first_drawing(random_board(40, coordinates=False))
    yield ratio("Without coordinates: first drawing of 40 / baseline", first, baseline, 8)
    laid_out = _first_drawing(random_board(400, coordinates=False))
    yield ratio("Without coordinates: first drawing of 400 / of 40", laid_out, first, 12)

    boards = [random_board(count, seed) for count in (10, 40, 150, 400, 500) for seed in (0, 1)]
    sizes, weights = [], []
    for board in boards:
        sizes.append(len(draw(board, mid_game(board, 3, min(12, len(board.locations) // 2)))))
        weights.append(CACHE.weight)
    yield Figure("Largest picture of ten maps, MB", max(sizes) / 1e6, 1.5)
    yield Figure("Cache at its fullest over those maps, MB", max(weights) / 1e6, CACHE.most_bytes / 1e6)
    yield from _hexes(small)
    yield from _own_picture(small)
    yield from _close_ups(large)


def _hexes(plotted: Board) -> Iterator[Figure]:
    """The baseline is the same plot of 40 locations, however many hexes there are."""
    plots = []
    for name, board, factions, reach in (
        ("63 hexes, 4 factions, long arrows", random_hex_board(9, 7), 4, 4),
        ("130 hexes, 12 factions, features and mist", random_hex_board(13, 10), 12, 1),
    ):
        CACHE.clear()
        draw(board, mid_game_on_hexes(board, 1, factions, reach))
        turns = []
        for turn in range(2, 17):
            plots.append(seconds(_plot, plotted))
            turns.append(seconds(draw, board, mid_game_on_hexes(board, turn, factions, reach)))
        yield ratio(f"New turn, {name} / baseline", median(turns), median(plots[-15:]), 0.22)
    small, large = random_hex_board(8, 5), random_hex_board(20, 20)
    first = _first_drawing(small, mid_game_on_hexes(small, 1, 12))
    yield ratio("First drawing of 40 hexes / baseline", first, median(plots), 8)
    yield ratio(
        "First drawing of 400 hexes / of 40",
        _first_drawing(large, mid_game_on_hexes(large, 1, 12)),
        first,
        12,
    )
    boards = [random_hex_board(*shape) for shape in ((8, 5), (13, 10), (20, 20), (25, 20))]
    sizes = [len(draw(board, mid_game_on_hexes(board, 3, 12, reach))) for board in boards for reach in (1, 4)]
    yield Figure("Largest of eight hex pictures, MB", max(sizes) / 1e6, 1.5)


def _own_picture(plotted: Board) -> Iterator[Figure]:
    """The same 40 locations on a wide, grainy picture, each with the ground nearest to it as its outline."""
    spots = np.array([(place.x, place.y) for place in plotted.locations]) * (1700, 900) + 50
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(spots), ordered=True))
    rings = shapely.segmentize(shapely.intersection(cells, shapely.box(0, 0, 1800, 1000)), 5)
    outlines = [" ".join(f"{x:.1f},{y:.1f}" for x, y in shapely.get_coordinates(ring)) for ring in rings]
    places = zip(plotted.locations, spots.tolist(), outlines, strict=True)
    board = Board(locations=tuple(at.but(x=x, y=y, outline=outline) for at, (x, y), outline in places))
    grain = np.random.default_rng(0).integers(190, 230, (500, 900, 3), np.uint8)
    background = background_image.pack(Image.fromarray(grain).resize((1800, 1000)))
    CACHE.clear()
    first = seconds(draw, board, mid_game(board, 1), background)
    plots, turns = [], []
    for turn in range(2, 17):
        plots.append(seconds(_plot, plotted))
        turns.append(seconds(draw, board, mid_game(board, turn), background))
    yield ratio("On a picture with outlines: first drawing / baseline", first, median(plots), 12)
    yield ratio("On a picture with outlines: new turn / baseline", median(turns), median(plots), 0.22)


def _close_ups(board: Board) -> Iterator[Figure]:
    scene = mid_game(board, 1)
    CACHE.clear()
    whole = seconds(draw, board, scene)
    closer = [seconds(draw, board, scene.but(near=place.name)) for place in board.locations[:5]]
    yield ratio("New close-up of 400 / first drawing of 400", median(closer), whole, 0.6)


def _plot(board: Board) -> None:
    figure = matplotlib.figure.Figure((WIDTH / 100, HEIGHT / 100), dpi=100)
    spots = {place.name: (place.x, place.y) for place in board.locations}
    nx.draw_networkx(board.graph, spots, ax=figure.add_subplot(), with_labels=True)
    figure.savefig(BytesIO(), format="png")


def _first_drawing(board: Board | HexBoard, scene: Scene | None = None) -> float:
    times = []
    for _ in range(3):
        CACHE.clear()
        times.append(seconds(draw, board, scene or mid_game(board, 1)))
    return median(times)
