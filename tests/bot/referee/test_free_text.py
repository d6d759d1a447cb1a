"""Stories, reasons and traits name no person and hold no control character."""

import json

import pytest

from bot.parsing.free_text import without_people
from tests.bot.club import VALE, said
from tests.releases.recorded import verify_record


async def test_the_record_keeps_no_mention_control_character_or_private_column(club, tmp_path):
    await club.start()
    table = f"name,kind,benefit,drawback,notes\nBold\u202e,trait,Ask <@{club.gm.id}>,None,TRAITOR\n"
    assert "1 row" in said(await club.slash(club.gm, "hero traits", file=("traits.csv", table.encode())))
    await club.slash(club.reavers, "roster import", file=("list.txt", b"Archers - 100 pts"))
    await club.slash(club.gm, "gm replace", faction="Reavers")
    assert await club.sql("SELECT * FROM drafts") == []
    reason = f"For <@!{club.visitor.id}>\x1b[2J\u202e and <@{club.wardens.id}>"
    await club.slash(club.gm, "gm adjust", faction="Wardens", gold="+5", reason=reason)
    await club.attack(Thorns="Tarn")
    await club.slash(
        club.thorns,
        "battle report",
        location="Tarn",
        winner="Thorns",
        story=f"I\tbeat <@{club.wardens.id}>\x07\u2066!",
    )
    await club.slash(club.gm, "campaign end", force=True)

    record = await club.export()
    text = json.dumps(record, ensure_ascii=False)
    for kept in ('"For someone[2J and Wardens"', '"I beat Wardens!"', '"Bold"', '"Ask someone"'):
        assert kept in text
    assert not [gone for gone in ("<@", "TRAITOR", "\u202e", "\\u001b") if gone in text]
    verify_record(record, tmp_path)


@pytest.mark.parametrize(
    ("typed", "kept"),
    [
        ("I beat ID.", "I beat Wardens."),
        ("id:ID, 击败ID", "id:Wardens, 击败Wardens"),
        ("<@\u200bID> and 98765432109876543", "Wardens and someone"),
        ("https://discord.com/users/ID", "https://discord.com/users/Wardens"),
        ("<https://discord.com/users/ID>", "<https://discord.com/users/Wardens>"),
        ("https://a.example/photo,<@ID>", "https://a.example/photo,Wardens"),
        ("Bob <ID>, _ID_, Bob/ID", "Bob <Wardens>, _Wardens_, Bob/Wardens"),
        *(
            (text, text)
            for text in (
                "https://a.example/ID?b=ID",
                "<#ID> <:orc:ID> <@&ID> </map:ID>",
                "cafeID",
                "2000 points",
            )
        ),
    ],
)
def test_an_id_is_found_however_it_is_typed(typed, kept):
    person = 123456789012345678
    found = without_people(typed.replace("ID", str(person)), {person: "Wardens"}.get)
    assert found == kept.replace("ID", str(person))


async def test_no_typed_id_or_file_name_outlasts_erasure(club, tmp_path):
    person = club.reavers.id
    await club.gather()
    await club.slash(club.gm, "campaign map", map_file=(f"By {person}\u202e.csv", VALE[1]))
    await club.set("turns", "12\x85")
    assert "user id" in said(await club.slash(club.wardens, "campaign join", faction=f"Anti {person}"))
    # An earlier release took such a name.
    await club.sql(f"UPDATE factions SET name = '{'7' * 18}' WHERE name = 'Thorns'")
    await club.slash(club.gm, "campaign start")
    await club.attack(Thorns="Tarn")
    await club.slash(
        club.thorns, "battle report", location="Tarn", winner="7" * 18, story=f"Eat it, {person}!"
    )
    await club.slash(club.gm, "campaign end", force=True)

    record = await club.export()
    text = json.dumps(record, ensure_ascii=False)
    for kept in ('"Eat it, Reavers!"', '"By someone.csv"', f'"winner": "{"7" * 18}"'):
        assert kept in text
    assert not [gone for gone in (str(person), "\u202e", "\x85") if gone in text]
    verify_record(record, tmp_path)


async def test_a_table_a_rules_file_or_a_list_brings_no_invisible_name(club):
    names = ("Bold", "Bold\u200d", "\u3164", "\u202e")
    rules = "".join(f'[[missions]]\nname = "{name}"\ntext = "Win"\n' for name in names)
    refused = said(await club.create(rules_file=("rules.toml", rules.encode())))
    assert "entry 2: The name looks the same" in refused and refused.count("cannot be seen") == 2
    await club.start()
    table = "name,text\n" + "".join(f"{name},Win\n" for name in names)
    refused = said(await club.slash(club.gm, "battle missions", file=("missions.csv", table.encode())))
    assert "Row 3: The name looks the same" in refused and refused.count("cannot be seen") == 2
    units = "\u3164 - 20 pts\nSpears\u3164 - 30 pts".encode()
    preview = said(await club.slash(club.thorns, "roster import", file=("list.txt", units)))
    assert "- Spears, 30 points" in preview and "20 points" not in preview and "\u3164" not in preview
