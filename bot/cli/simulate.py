"""`tumult simulate`: how fair a map is, by many games between computer players."""

import json
import re
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

from bot.cli import house_rules, maps
from bot.cli.failure import Failure
from bot.parsing.free_text import without_controls
from bot.parsing.rules_file import RulesFile
from bot.simulation import report
from bot.simulation.games import MOST_TURNS, Simulation
from bot.simulation.statistics import Statistics
from bot.simulation.workers import WorkerLost, cores, play_all
from rules.core.game_map import Map
from rules.core.names import UnknownName
from rules.core.presets import PRESETS, RULEBOOK
from rules.core.ruleset import Ruleset
from rules.core.settings import Settings
from rules.core.values import Refusal
from rules.maps.symmetric_maps import default_map
from rules.registry import DEFAULT_RULESET, RULESETS

_MOST_WORKERS = 256
# What a shell reports for a program that Ctrl-C ended.
_INTERRUPTED = 130


def simulate(
    ruleset: Annotated[
        str | None,
        typer.Option(help=f"One of: {', '.join(RULESETS)}.", show_default="the first that suits the map"),
    ] = None,
    file: Annotated[
        str | None,
        typer.Option(
            "--map", help="A CSV or XLSX file, or a built-in map.", show_default="one that suits the preset"
        ),
    ] = None,
    games: Annotated[int, typer.Option(min=1, help="How many campaigns to play.")] = 1000,
    seed: Annotated[int, typer.Option(help="The same seed gives the same result.")] = 1,
    players: Annotated[
        int | None, typer.Option(help="They take the first seats.", show_default="all")
    ] = None,
    preset: Annotated[str, typer.Option(help=f"One of: {', '.join(PRESETS)}.")] = RULEBOOK,
    rules_file: Annotated[Path | None, typer.Option(help="House rules, from /campaign rules-file.")] = None,
    changes: Annotated[
        list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="A setting. Repeat it for more.")
    ] = None,
    max_turns: Annotated[int, typer.Option(min=1, help="A longer game counts as not finished.")] = MOST_TURNS,
    workers: Annotated[
        int | None,
        typer.Option(min=1, max=_MOST_WORKERS, help="Processes.", show_default="one for each core"),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")] = False,
    plot: Annotated[Path | None, typer.Option(help="A PNG file to draw the result in as well.")] = None,
) -> None:
    """Play many campaigns between computer players, and show how fair each start is."""
    own_rules = house_rules.read(rules_file) if rules_file else None
    ruleset = ruleset or (own_rules.ruleset if own_rules else None)
    if file is None:
        rules = maps.ruleset_named(ruleset or DEFAULT_RULESET)
        file = default_map(rules, _house_rules(rules, preset, rules_file, own_rules), players)
    rules, board = maps.identify(file, ruleset)
    settings = _house_rules(rules, preset, rules_file, own_rules)
    settings = _settings(rules, board, settings, changes or ())
    simulation = Simulation(rules.name, board, settings, _players(rules, board, players), seed, max_turns)
    if plot and (plot.suffix.lower() != ".png" or not plot.parent.is_dir()):
        raise Failure(f"Cannot write {plot}: a plot needs a name that ends in .png, in a folder that exists.")

    statistics = _run(simulation, games, workers or cores())
    heading = report.heading(simulation, Path(file).name, statistics)
    if as_json:
        typer.echo(json.dumps(report.as_json(simulation, file, statistics), indent=2))
    else:
        typer.echo(without_controls(heading))
        Console().print(report.table(statistics))
        typer.echo("\n".join(report.remarks(simulation, statistics)))
    if plot:
        _draw(plot, heading, statistics)


def _house_rules(
    ruleset: Ruleset[Any, Any], preset: str, path: Path | None, file: RulesFile | None
) -> Settings:
    settings = house_rules.preset_named(preset)(ruleset.settings_type())
    return house_rules.apply(path, file, ruleset.name, settings) if path and file else settings


def _players(ruleset: Ruleset[Any, Any], board: Map, wanted: int | None) -> int:
    least, most = ruleset.seats[0], min(ruleset.seats[-1], len(board.seats))
    if most < least:
        raise Failure(f"The {ruleset.name} rules need {least} seats, and this map has {most}.")
    if wanted is not None and not least <= wanted <= most:
        allowed = f"{least} to {most}" if least < most else least
        raise Failure(f"This map is for {allowed} players under the {ruleset.name} rules, not {wanted}.")
    return wanted or most


def _settings(ruleset: Ruleset[Any, Any], board: Map, settings: Settings, changes: Sequence[str]) -> Settings:
    for change in changes:
        name, equals, value = change.partition("=")
        if not equals or isinstance(settings.find(name), Refusal):
            raise Failure(
                f"Cannot set {change}. Write NAME=VALUE, with one of: {', '.join(settings.listing())}."
            )
        settings = _accepted(ruleset, settings.change(name, value))
    return _accepted(ruleset, ruleset.check_settings(board, settings, None))


def _accepted(ruleset: Ruleset[Any, Any], settings: Settings | Refusal) -> Settings:
    if isinstance(settings, UnknownName):
        hint = f" Did you mean {settings.near[0]}?" if settings.near else ""
        raise Failure(f"There is no {settings.what} called {settings.typed}.{hint}")
    if isinstance(settings, Refusal):
        # It brings in discord.py, which a run that succeeds can do without.
        from bot.rulesets.registry import PLUGINS

        raise Failure(re.sub(r"\\(.)|\*\*|`", r"\1", PLUGINS[ruleset.name].presenter.explain(settings)))
    return settings


def _run(simulation: Simulation, games: int, workers: int) -> Statistics:
    statistics = Statistics(simulation.factions.values())
    columns = ("Playing", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(elapsed_when_finished=True))
    try:
        with (
            Progress(*columns, console=Console(stderr=True), refresh_per_second=4) as bar,
            closing(play_all(simulation, games, workers)) as outcomes,
        ):
            task = bar.add_task("", total=games)
            for outcome in outcomes:
                statistics.add(outcome)
                bar.advance(task)
    except KeyboardInterrupt:
        typer.echo(f"Stopped after {statistics.games:,} of {games:,} games.", err=True)
        raise typer.Exit(_INTERRUPTED) from None
    except WorkerLost:
        raise Failure("A worker stopped early. If no error stands above, try fewer --workers.") from None
    return statistics


def _draw(path: Path, title: str, statistics: Statistics) -> None:
    # matplotlib takes most of a second to import.
    from bot.simulation.plot import plot

    try:
        path.write_bytes(plot(title, statistics))
    except OSError as error:
        raise Failure(f"Cannot write {path}: {error.strerror}.") from None
    typer.echo(f"Wrote {path}.", err=True)
