"""Whether a map's hexes and outlines fit the picture that it is to be drawn on. Each gives what is wrong."""

from rules.maps.hex_grid_fit import fit_grid
from rules.maps.hex_map import HexBoard
from rules.maps.picture_columns import rings
from rules.maps.route_map import Board

# As a share of the distance between columns.
_MOST_DRIFT = 0.25
_MOST_COLUMNS = 100
# How many times over the boxes round the outlines may cover the picture. It bounds the memory of a drawing.
_MOST_COVER = 12
_IN_EDITOR = "The map editor fits the grid for you."


def hex_problems(board: HexBoard, width: int, height: int) -> list[str]:
    grid = fit_grid(board)
    if grid is None:
        return [
            "A hex map on your own picture needs x and y columns: each hex's centre, in pixels from the left "
            f"and from the top. Two hexes in opposite corners are enough. {_IN_EDITOR}"
        ]
    if grid.across <= 0 or not 0.35 < grid.half_height / grid.across < 0.9:
        return [f"These x and y do not make hexes with flat tops, with A1 at the top left. {_IN_EDITOR}"]
    drifts = {
        tile.name: abs(complex(tile.x, tile.y) - grid.centre(tile))
        for tile in board.hexes
        if tile.x is not None and tile.y is not None
    }
    worst = max(drifts, key=drifts.__getitem__)
    if drifts[worst] > _MOST_DRIFT * grid.across:
        return [
            f"The x and y of {worst} are {drifts[worst]:.0f} pixels off the grid that the others make. "
            f"Columns B, D, F… must sit half a hex lower than A, C, E…. {_IN_EDITOR}"
        ]
    if grid.across * _MOST_COLUMNS < max(width, height):
        return ["The hexes are too small for this picture. Crop it, or give x and y in its pixels."]
    centres = {tile.name: grid.centre(tile) for tile in board.hexes}
    # A printed grid often ends in half hexes, whose centres lie on the very edge.
    slack = _MOST_DRIFT * grid.across
    outside = [
        name
        for name, at in centres.items()
        if not (-slack <= at.real <= width + slack and -slack <= at.imag <= height + slack)
    ]
    if outside:
        more = f" and {len(outside) - 5} more" if len(outside) > 5 else ""
        return [
            f"These hexes lie off the picture, which is {width} by {height}: {', '.join(outside[:5])}{more}."
        ]
    return []


def outline_problems(board: Board, width: int, height: int) -> list[str]:
    problems, cover = [], 0.0
    for place in board.locations:
        if points := [point for ring in rings(place.outline) for point in ring]:
            across, down = zip(*points, strict=True)
            wide = min(max(across), width) - max(min(across), 0)
            high = min(max(down), height) - max(min(down), 0)
            cover += max(wide, 0) * max(high, 0)
            if wide <= 0 or high <= 0:
                problems.append(f"The outline of {place.name} covers none of the picture. Give it in pixels.")
    if cover > _MOST_COVER * width * height:
        problems.append("Too many outlines stretch across most of the picture. Keep each near its location.")
    return problems
