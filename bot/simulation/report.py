"""A simulation's statistics as a table and as JSON."""

from collections.abc import Iterator
from typing import Any

from rich import box
from rich.table import Table

from bot.messages.formatting import counted, series
from bot.simulation.games import Simulation
from bot.simulation.statistics import FAIR, Statistics


def as_json(simulation: Simulation, map_name: str, statistics: Statistics) -> dict[str, Any]:
    return {
        "games": statistics.games,
        "finished": statistics.finished,
        "wins": statistics.wins,
        "shared": statistics.shared,
        "shares": {start: vars(share) for start, share in statistics.shares.items()},
        "turns_per_game": statistics.turns_per_game,
        "battles_per_turn": statistics.battles_per_turn,
        "battles_by_turn": statistics.battles_by_turn,
        "games_per_player_turn": statistics.games_per_player_turn,
        "games_without_battle": statistics.peaceful,
        "knock_outs": {start: vars(statistics.knock_outs(start)) for start in statistics.wins},
        "knock_outs_by_turn": statistics.knock_outs_by_turn,
        "ruleset": simulation.ruleset,
        "map": map_name,
        "seed": simulation.seed,
        "max_turns": simulation.most_turns,
        "settings": simulation.settings.summary(),
    }


def heading(simulation: Simulation, map_name: str, statistics: Statistics) -> str:
    games = counted(statistics.games, "game")
    return (
        f"{map_name}: {games} of {simulation.ruleset}, {simulation.players} players, seed {simulation.seed}"
    )


def table(statistics: Statistics) -> Table:
    made, shares = Table(box=box.SIMPLE_HEAD), statistics.shares
    for name in ("Start", "Wins", "Of all", "Share", "95% interval", "Knocked out", "Mean turn"):
        made.add_column(name, justify="right", overflow="fold")
    for start, wins in statistics.wins.items():
        share, out = shares.get(start), statistics.knock_outs(start)
        part = ("-",) * 3
        if share:
            part = (
                f"{wins / statistics.won:.1%}",
                f"{share.share:.2f}",
                f"{share.low:.2f} to {share.high:.2f}",
            )
        when = f"{out.mean_turn:.1f}" if out.count else "-"
        style = "bold red" if share and share.is_unfair else None
        made.add_row(str(start), f"{wins:,}", *part, f"{out.count / statistics.games:.1%}", when, style=style)
    return made


def remarks(simulation: Simulation, statistics: Statistics) -> Iterator[str]:
    yield from _fairness(statistics)
    if statistics.shared:
        yield f"{counted(statistics.shared, 'game')} ended in a shared victory, given to one start by lot."
    if unfinished := statistics.games - statistics.finished:
        yield f"{counted(unfinished, 'game')} did not finish by turn {simulation.most_turns} (--max-turns)."
    turns, battles = statistics.turns_per_game, statistics.battles_per_turn
    yield f"Games lasted {turns:.1f} turns, with {battles:.1f} battles a turn."
    none, one, more = statistics.games_per_player_turn.values()
    yield f"A player had no game in {none:.0%} of turns, one in {one:.0%}, and two or more in {more:.0%}."
    if statistics.peaceful:
        yield f"{counted(statistics.peaceful, 'game')} had no battle."
    out = statistics.knock_outs(*statistics.wins)
    if out.count:
        yield (
            f"Knock-outs: {out.count / statistics.games:.2f} a game, in turn {out.mean_turn:.1f} on average "
            f"and turn {out.first_turn} at the earliest."
        )
    else:
        yield "Nobody was knocked out."


def _fairness(statistics: Statistics) -> Iterator[str]:
    shares, aim = statistics.shares, f"{FAIR[0]} to {FAIR[1]}"
    if not shares:
        yield "No game was won, so there are no shares."
        return
    unfair = [start for start, share in shares.items() if share.is_unfair]
    doubtful = [start for start, share in shares.items() if not share.is_in_range and not share.is_unfair]
    explanation = "A share of 1 is an equal part of the wins."
    if not unfair and not doubtful:
        explanation += f" Every start is within {aim}."
    yield explanation
    if unfair:
        yield f"Clearly outside {aim}: {_starts(unfair)}."
    if doubtful:
        yield f"Outside {aim}, but more games would be needed to be sure: {_starts(doubtful)}."


def _starts(starts: list[int]) -> str:
    return f"start{'s' if len(starts) > 1 else ''} {series(map(str, starts))}"
