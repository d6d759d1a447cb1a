import pytest

from bot.parsing.tables import read_table
from rules.core.dice import Dice
from rules.tumult import missions
from rules.tumult.missions import Mission
from rules.tumult.orders import Attack
from tests.rules.tumult.vale_game import VALE, RulesGame


def read(text):
    return missions.read(read_table(text.encode(), missions.COLUMNS))


def test_the_twelve_built_in_missions_read_as_a_table_and_name_only_types():
    ours = missions.built_in()
    assert len(ours) == 12
    assert not any(mission.unknown_places(VALE) for mission in ours)
    assert read("\n".join("\t".join(row) for row in missions.table(ours))) == ours


@pytest.mark.parametrize(
    ("suits", "fits"),
    [
        ((), True),
        (("Town",), True),
        (("lowfields",), True),
        (("village", "Oxbury"), True),
        (("Coast", "Tarn"), False),
    ],
)
def test_a_battle_gets_a_mission_that_suits_its_type_region_or_name(suits, fits):
    mission = Mission(name="Ford", text="Hold it.", suits=suits)
    table = RulesGame(missions=[mission, Mission(name="Siege", text="Storm it.", suits=["fortress"])])
    table.do("Wardens", Attack(location="Oxbury"))
    table.run_to("battles")
    assert table.state.battles[0].mission == (mission if fits else None)


def test_the_dice_vary_the_mission_and_an_open_field_gets_one_that_suits_anywhere():
    drawn = set()
    for seed in range(12):
        table = RulesGame(dice=Dice(str(seed)), missions=missions.built_in(), pairing="one-game")
        table.run_to("battles")
        drawn.add(table.state.battles[0].mission)
    assert len(drawn) > 1
    assert {mission.suits for mission in drawn} == {()}


def test_each_kind_of_place_may_have_its_own_column():
    [mission] = read("Name,Text,Types,Regions\nFord,Hold it.,town | village,Coast\n")
    assert mission.suits == ("town", "village", "Coast")


def test_mistakes_are_listed_together():
    mistakes = read("name,text,suit\nFord,Hold it.,town\nford,,\n").mistakes
    assert [(mistake.row, mistake.text[:16]) for mistake in mistakes] == [
        (None, "A column is head"),
        (3, "The text must ha"),
        (3, "Row 2 has the sa"),
    ]
