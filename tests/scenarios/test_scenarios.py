import re
from pathlib import Path

import pytest

from bot.intake.maps import read_map
from rules.phases import ChangeSetting
from rules.ruleset import GM
from rules.tumult.orders import Attack, Pass
from rules.tumult.reports import Confirm, Dispute, Report, Rule
from rules.tumult.standoffs import Fight, Withdraw
from tests.rules.table_top import DATA, TUMULT, LoadedDice, TableTop

VERDICTS = {"report": Report, "confirm": Confirm, "dispute": Dispute, "rule": Rule}


def move(table, words):
    match words:
        case [faction, "attack", place]:
            return faction, Attack(location=place)
        case [faction, "pass"]:
            return faction, Pass()
        case [faction, "fight" | "withdraw" as verb, *at]:
            table.run_to("standoff")
            return faction, (Fight if verb == "fight" else Withdraw)(location=at[1] if at else None)
        case [faction, verb, place, winner] if verb in VERDICTS:
            table.run_to("battles")
            return GM if faction == "GM" else faction, VERDICTS[verb](location=place, winner=winner)
    raise SyntaxError(words)


def expect(table, words):
    match words:
        case ["battle", "at", place, *sides]:
            table.run_to("battles")
            [battle] = [battle for battle in table.state.battles if battle.location == place]
            points = {side.faction: str(side.size.points) for side in battle.sides}
            assert points == dict(zip(sides[::2], sides[1::2], strict=True))
        case ["standoff", "at", place, *sides]:
            table.run_to("standoff")
            assert [set(s.sides) for s in table.state.standoffs if s.location == place] == [set(sides)]
        case [faction, "hold", *places]:
            assert {table.state.control.get(place, "nobody") for place in places} == {faction}
        case [faction, "have", amount, what]:
            assert getattr(table.state.factions[faction], what) == int(amount)
        case ["turn", turn, phase]:
            assert (table.state.turn, table.state.phase) == (int(turn), phase)
        case [victory, "victory", "for", *winners]:
            assert (table.state.phase, table.state.victory) == ("ended", victory)
            assert set(table.state.winners) == set(winners)
        case _:
            raise SyntaxError(words)


def follow(table, words):
    state = table.state
    match words:
        case ["expect", *rest]:
            expect(table, rest)
        case ["set", name, *value]:
            table.do(GM, ChangeSetting(name=name, value=", ".join(value)))
        case ["dice", purpose, *faces]:
            table.game.dice.loaded[purpose] = [int(face) for face in faces]
        case ["refused", reason, *rest]:
            assert type(table.attempt(*move(table, rest))).__name__ == reason
        case [faction, "hold", *places]:
            control = state.control | dict.fromkeys(places, faction)
            table.arrange(control={place: holder for place, holder in control.items() if holder != "nobody"})
        case [faction, "have", amount, "renown"]:
            table.arrange(
                factions=state.factions | {faction: state.factions[faction].but(renown=int(amount))}
            )
        case ["deadline"]:
            table.close()
        case ["resolve"]:
            table.resolve()
        case _:
            table.do(*move(table, words))


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("tumult/*.txt")), ids=lambda path: path.stem
)
def test_scenario(path):
    lines = [re.findall(r"[\w%-]+", line.partition("#")[0]) for line in path.read_text().splitlines()]
    (_, map_name), *steps = filter(None, lines)
    assert any(words[0] in ("expect", "refused") for words in steps)
    table = TableTop(read_map(TUMULT, (DATA / f"{map_name}.csv").read_bytes()), dice=LoadedDice("test"))
    for words in steps:
        print(*words)
        follow(table, words)
