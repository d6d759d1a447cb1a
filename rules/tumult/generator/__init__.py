"""Making a map from a number of players and a seed."""

import math

from rules.board import Board, Kind, Location


def generate(players: int, seed: int) -> Board:
    """A ring of capitals with a town between each two."""
    count = 2 * players
    names = [f"{'Town' if i % 2 else 'Capital'} {i // 2 + 1}" for i in range(count)]
    return Board(
        locations=tuple(
            Location(
                name=name,
                type=Kind.TOWN if i % 2 else Kind.CAPITAL,
                routes=(names[i - 1], names[(i + 1) % count]),
                start=None if i % 2 else i // 2 + 1,
                x=round(100 * math.cos(math.tau * i / count)),
                y=round(100 * math.sin(math.tau * i / count)),
            )
            for i, name in enumerate(names)
        )
    )
