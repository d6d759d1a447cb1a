"""Made-up lists in the builders' own files, and in workbooks."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.parsing.army_lists import ArmyList, ListedUnit, parse_list, read_list
from rules.core.spreadsheet import BrokenFile
from tests.bot.parsing.army_lists.test_uploads import refusal
from tests.bot.parsing.test_tables import line, workbook, zipped

ROS = """<?xml version="1.0" encoding="UTF-8"?>
<roster name="Fog" xmlns="http://www.battlescribe.net/schema/rosterSchema">
<costs><cost name="CP" value="3"/><cost name=" pts" value="435.0"/></costs>
<costLimits><costLimit name="pts" value="500"/></costLimits>
<forces><force name="Army">
 <selections>
  <selection name="Battle size"/>
  <selection name="Fen Pikes" number="1">
   <categories><category name="Foot" primary="false"/><category name="Core" primary="true"/></categories>
   <selections><selection name="Pikeman" number="20">
    <costs><cost name=" pts" value="160"/><cost name="CP" value="3"/></costs>
    <selections><selection name="Shield" number="20"><costs><cost name=" pts" value="5"/></costs></selection>
    </selections>
   </selection></selections>
  </selection>
 </selections>
 <forces><force name="Eel Riders"><costs><cost name=" pts" value="150"/></costs><selections>
  <selection name="Reeve" customName="Old Æda"><costs><cost name=" pts" value="120"/></costs></selection>
 </selections></force></forces>
</force></forces></roster>"""
FOG = ArmyList(
    (ListedUnit("Fen Pikes", 165, "Core"), ListedUnit("Eel Riders", 150, ""), ListedUnit("Old Æda", 120, "")),
    435,
    (),
)


def priced(name, points, currency="pts", **more):
    return {"name": name, "costs": [{"name": currency, "value": points}], **more}


def roster(*selections, total=0, currency="pts"):
    return json.dumps({"roster": priced("Fog", total, currency, forces=[{"selections": selections}])})


def test_a_roster_is_read_however_it_is_sent():
    assert read_list(ROS.encode(), "fog.ros") == FOG
    assert read_list(ROS.encode("utf-16"), "fog.txt") == FOG
    assert read_list(zipped({"Fog.ros": ROS, "__MACOSX/._Fog.ros": "x"}), "fog.rosz") == FOG
    assert parse_list(f"```xml\n{ROS}\n```") == FOG


def test_new_recruits_json_may_be_far_larger_than_text():
    pikes = priced("Fen Pikes", 160, selections=[priced("Shield", 5)], rules="Hold. " * 100_000)
    pikes["categories"] = [{"name": "Foot"}, {"name": "Core", "primary": True}]
    assert read_list(roster(pikes, total=165).encode()) == ArmyList(FOG.units[:1], 165, ())


def test_a_game_may_pay_in_something_else():
    assert parse_list(roster(priced("Reeve", 60, "gold"), total=60, currency="gold")).total == 60


def test_a_discount_is_shown():
    army = parse_list(roster(priced("Reeve", 120), priced("Favour", -20), total=100))
    assert (army.total, army.stated_total, army.not_understood) == (120, 100, ("Favour [-20 pts]",))


def on(points, **more):
    return {"points": points, "active": True, **more}


@pytest.mark.parametrize(
    ("more", "points"),
    [
        ({}, 70),
        ({"strength": None, "minimum": 5}, 35),
        ({"equipment": [on(1, perModel=True), on(9, active=False)], "armor": [on(4)]}, 84),
        ({"options": [{"points": 25, "stackable": True, "stackableCount": 2}]}, 120),
        ({"options": [on(5, options=[on(2, perModel=True), on(9, active=False)])]}, 95),
        ({"options": [{"points": 5, "alwaysActive": True}]}, 75),
        ({"options": [{"points": 5, "alwaysActive": True, "armyComposition": "other"}]}, 70),
        ({"command": [on(5, magic={"selected": [{"points": 10, "amount": 2}]}, options=[on(3)])]}, 98),
        ({"command": [on(5)], "options": [on(0, name_en="Detachment")]}, 70),
        ({"mounts": [on(16, options=[on(4)]), on(99, requiredMagicItem="Bridle")]}, 90),
        ({"items": [{"selected": [{"points": 30, "perModel": True, "perModelPoints": 2}]}]}, 90),
        ({"items": [{"selected": [{"points": 30, "perUnitPoints": 15}]}]}, 85),
        ({"items": [{"selected": [{"points": 30, "perUnitPoints": 15}]}], "unitType": "characters"}, 100),
        ({"detachments": [{"points": 6, "strength": 5, "armor": [on(1, perModel=True)]}]}, 105),
    ],
)
def test_old_world_builder_is_added_up_and_its_limit_is_no_total(more, points):
    unit = {"name_en": "Fen Pikes", "points": 7, "strength": 10, **more}
    data = json.dumps({"name": "Fog", "army": "fenfolk", "points": 2000, "characters": [], "core": [unit]})
    assert read_list(data.encode()) == ArmyList((ListedUnit("Fen Pikes", points, "Core"),), None, ())


@pytest.mark.parametrize(
    ("make", "why"),
    [
        (lambda: ROS.replace("<roster ", '<!DOCTYPE roster [<!ENTITY a "b">]><roster '), "entities"),
        (lambda: "<roster>" + "<forces>" * 101, "nested"),
        (lambda: '{"roster":' * 101 + "1" + "}" * 101, "nested"),
        (lambda: "[" * 100_000, "nested"),
        (lambda: ROS.ljust(5 * 1024 * 1024 + 1), "5 MB"),
        (lambda: zipped({"a.ros": ROS.ljust(5 * 1024 * 1024 + 1)}), "5 MB"),
        (lambda: zipped({"a.ros": ROS, "b.ros": ROS}), "several"),
        (lambda: zipped({"a.ros": ROS})[:-30], "damaged"),
        (lambda: ROS[:-20], "cut short"),
        (lambda: ROS[200:], "beginning"),
        (lambda: roster(priced("Reeve", float("inf"))), "damaged"),
        (lambda: roster(priced("Reeve", 0)), "no unit"),
        (lambda: '[{"core": []}, {"core": []}]', "not one list"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused(make, why):
    data = make()
    assert why in refusal(read_list(data if isinstance(data, bytes) else data.encode(), "fog.ros"))


KEYS = [
    "roster",
    "forces",
    "selections",
    "costs",
    "name",
    "value",
    "core",
    "name_en",
    "points",
    "options",
    "active",
    "magic",
    "selected",
]
VALUES = st.recursive(
    st.sampled_from([None, True, 7, -1.5, 10**400, "pts", "Reeve", "\ud800"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(KEYS), inner, max_size=4),
    max_leaves=8,
)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.dictionaries(st.sampled_from(KEYS), VALUES, max_size=4))
def test_any_json_is_read_within_bounds_or_refused(node):
    for text in (roster(node), json.dumps({"core": [node]})):
        read = parse_list(text)
        assert isinstance(read, BrokenFile) or all(1 <= unit.points <= 100_000 for unit in read.units)


TABLE = (
    line(2, "Category", "Unit", "Points", columns="BCD")
    + line(3, "Heroes", "Reeve", 120, columns="BCD")
    + line(5, "Core", "Fen Pikes", 165, columns="BCD")
    + line(6, "Total", 285, columns="CD")
)
IN_TABLE = ArmyList((ListedUnit("Reeve", 120, "Heroes"), ListedUnit("Fen Pikes", 165, "Core")), 285, ())


def test_a_unit_merged_over_two_rows_counts_once():
    merged = '<mergeCells><mergeCell ref="C3:C4"/><mergeCell ref="D3:D4"/></mergeCells>'
    assert read_list(workbook(TABLE, after=merged)) == IN_TABLE


def test_a_sheet_needs_no_header():
    assert read_list(workbook(line(1, "Reeve", 120) + line(2, "Fen Pikes", 20, 165))).total == 285
    assert read_list(workbook(line(1, "Reeve - 120") + line(2, "20 Fen Pikes - 165"))).total == 285


def test_a_second_list_in_a_workbook_is_mentioned():
    army = read_list(workbook(line(1, "Notes"), TABLE, line(1, "Giant", 200)))
    assert (army.units, army.not_understood) == (IN_TABLE.units, ("Sheet 3 (only sheet 2 is read)",))


def test_a_list_in_ods():
    def cell(value):
        typed = f'"float" office:value="{value}"' if isinstance(value, int) else '"string"'
        return f"<table:table-cell office:value-type={typed}><text:p>{value}</text:p></table:table-cell>"

    rows = [
        ("Category", "Unit", "Points"),
        ("Heroes", "Reeve", 120),
        ("Core", "Fen Pikes", 165),
        ("", "Total", 285),
    ]
    table = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    content = (
        "<office:document-content><office:body><office:spreadsheet>"
        f'<table:table table:name="Army">{table}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": content,
    }
    assert read_list(zipped(parts), "army.ods") == IN_TABLE
