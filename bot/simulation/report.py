"""A simulation's statistics as a table and as JSON."""

from collections.abc import Iterator
from typing import Any

from rich import box
from rich.table import Table

from bot.messages.formatting import counted, series
from bot.simulation.games import Trial
from bot.simulation.statistics import FAIR, Tally


def as_json(trial: Trial, map_name: str, tally: Tally) -> dict[str, Any]:
    return {
        "games": tally.games,
        "finished": tally.finished,
        "wins": tally.wins,
        "shared": tally.shared,
        "shares": {start: vars(share) for start, share in tally.shares.items()},
        "turns_per_game": tally.turns_per_game,
        "battles_per_turn": tally.battles_per_turn,
        "battles_by_turn": tally.battles_by_turn,
        "games_without_battle": tally.peaceful,
        "knock_outs": {start: vars(tally.knock_outs(start)) for start in tally.wins},
        "knock_outs_by_turn": tally.knock_outs_by_turn,
        "ruleset": trial.ruleset,
        "map": map_name,
        "seed": trial.seed,
        "max_turns": trial.most_turns,
        "settings": trial.settings.summary(),
    }


def heading(trial: Trial, map_name: str, tally: Tally) -> str:
    games = counted(tally.games, "game")
    return f"{map_name}: {games} of {trial.ruleset}, {trial.players} players, seed {trial.seed}"


def table(tally: Tally) -> Table:
    made, shares = Table(box=box.SIMPLE_HEAD), tally.shares
    for name in ("Start", "Wins", "Of all", "Share", "95% interval", "Knocked out", "Mean turn"):
        made.add_column(name, justify="right", overflow="fold")
    for start, wins in tally.wins.items():
        share, out = shares.get(start), tally.knock_outs(start)
        part = ("-",) * 3
        if share:
            part = (f"{wins / tally.won:.1%}", f"{share.share:.2f}", f"{share.low:.2f} to {share.high:.2f}")
        when = f"{out.mean_turn:.1f}" if out.count else "-"
        style = "bold red" if share and share.is_unfair else None
        made.add_row(str(start), f"{wins:,}", *part, f"{out.count / tally.games:.1%}", when, style=style)
    return made


def remarks(trial: Trial, tally: Tally) -> Iterator[str]:
    yield from _fairness(tally)
    if tally.shared:
        yield f"{counted(tally.shared, 'game')} ended in a shared victory, given to one start by lot."
    if unfinished := tally.games - tally.finished:
        yield f"{counted(unfinished, 'game')} did not finish by turn {trial.most_turns} (--max-turns)."
    yield f"Games lasted {tally.turns_per_game:.1f} turns, with {tally.battles_per_turn:.1f} battles a turn."
    if tally.peaceful:
        yield f"{counted(tally.peaceful, 'game')} had no battle."
    out = tally.knock_outs(*tally.wins)
    if out.count:
        yield (
            f"Knock-outs: {out.count / tally.games:.2f} a game, in turn {out.mean_turn:.1f} on average "
            f"and turn {out.first_turn} at the earliest."
        )
    else:
        yield "Nobody was knocked out."


def _fairness(tally: Tally) -> Iterator[str]:
    shares, aim = tally.shares, f"{FAIR[0]} to {FAIR[1]}"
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
