"""Reading a scenario file. Each ruleset's test knows its own lines."""

import re
from pathlib import Path

import pytest

from bot.parsing.maps import read_map
from rules.registry import RULESETS
from tests.rules.tumult.vale_game import DATA, FACTIONS, LoadedDice, RulesGame


def scenarios(*rulesets):
    paths = sorted(path for ruleset in rulesets for path in Path(__file__).parent.glob(f"{ruleset}/*.txt"))
    return pytest.mark.parametrize("path", paths, ids=lambda path: f"{path.parent.name}/{path.stem}")


def run(path, run_line, factions=FACTIONS, **settings):
    lines = [re.findall(r"[\w%-]+", line.partition("#")[0]) for line in path.read_text().splitlines()]
    (_, map_name), *steps = filter(None, lines)
    assert any(words[0] in ("expect", "refused") for words in steps)
    ruleset = RULESETS[path.parent.name]
    board = read_map(ruleset, (DATA / f"{map_name}.csv").read_bytes())
    table = RulesGame(board, factions, LoadedDice("test"), ruleset, **settings)
    for words in steps:
        print(*words)
        run_line(table, words)
