"""Stories, reasons and traits name no person and hold no control character."""

import json

from tests.bot.club import said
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
