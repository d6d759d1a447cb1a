"""The options `--preset` and `--rules-file`."""

from collections.abc import Callable
from pathlib import Path

from bot.cli import maps
from bot.cli.failure import Failure
from bot.parsing import rules_file
from bot.parsing.rules_file import RulesFile
from rules.core.presets import PRESETS
from rules.core.settings import Settings
from rules.core.spreadsheet import BrokenFile


def preset_named(name: str) -> Callable[[Settings], Settings]:
    if name not in PRESETS:
        raise Failure(f"There is no preset called {name}. Choose from: {', '.join(PRESETS)}.")
    return PRESETS[name]


def read(path: Path) -> RulesFile:
    file = rules_file.parse(maps.read_file(path, rules_file.MOST_BYTES))
    if isinstance(file, BrokenFile):
        raise maps.cannot_use(path, file)
    return file


def apply(path: Path, file: RulesFile, ruleset: str, settings: Settings) -> Settings:
    changed = rules_file.apply(file, ruleset, settings)
    if isinstance(changed, BrokenFile):
        raise maps.cannot_use(path, changed)
    return changed
