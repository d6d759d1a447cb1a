"""What the drawing process is asked to do. It is apart from the worker, so that it imports no ruleset."""

from functools import lru_cache

from bot.rendering.alt_text import describe
from bot.rendering.scene import Scene
from rules.core.game_map import Map


def draw_and_describe(
    kind: type[Map], stored: str, background: bytes | None, scene: Scene
) -> tuple[bytes, str]:
    # matplotlib takes most of a second to import, which the event loop cannot spare.
    from bot.rendering.picture import draw

    board = load_board(kind, stored)
    return draw(board, scene, background), describe(board, scene)


@lru_cache(maxsize=4)
def load_board(kind: type[Map], stored: str) -> Map:
    return kind.model_validate_json(stored)
