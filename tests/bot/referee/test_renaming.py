import json

from bot.cli.verify import verify
from tests.bot.club import labels, read, said


async def test_a_faction_is_renamed_in_the_middle_of_a_battle(club, tmp_path):
    await club.start()
    await club.attack(Thorns="Tarn")
    await club.slash(club.thorns, "battle report", location="Tarn", winner="Thorns")
    claim = club.dm(club.wardens, "confirm or dispute")
    assert "now called" in said(await club.thorns.user.slash("campaign rename", name="Briars"))
    assert "Briars" in read(club.post("Battle of Tarn"))
    for name in ("Thorns", "briars", "Tarn", "draw"):
        assert "is taken" in said(await club.wardens.user.slash("campaign rename", name=name))
    for name in ("Bri\N{CYRILLIC SMALL LETTER A}rs", "Brlars", "Briars.", "Thoms"):
        assert "looks too much like" in said(await club.wardens.user.slash("campaign rename", name=name))
    assert "Only the GM" in said(
        await club.slash(club.wardens, "campaign rename", name="X", faction="Briars")
    )

    await club.wardens.user.click(claim, label="Confirm")
    assert (await club.export())["control"]["Tarn"] == "Briars"
    await club.slash(club.gm, "campaign rename", name="Wolves", faction="Reavers")
    assert club.post("By the GM's choice, Reavers are now called")
    assert (await club.slash(club.reavers, "map", turn=0)).response.attachments
    assert "Ledger of Wolves" in said(await club.slash(club.reavers, "roster ledger"))
    await club.slash(club.gm, "gm undo", force=True)
    await club.advance()
    await club.slash(club.gm, "campaign end", force=True)

    assert len(club.post("The chronicle of").attachments) == 3
    record = await club.export()
    assert [faction["name"] for faction in record["factions"]] == ["Wardens", "Wolves", "Briars"]
    (tmp_path / "campaign.json").write_text(json.dumps(record))
    verify(tmp_path / "campaign.json", None)


async def test_a_gm_who_plays_is_asked_what_to_rename(club):
    await club.create()
    await club.slash(club.gm, "campaign rename", name="Long War")
    await club.slash(club.gm, "campaign join", faction="Wardens")
    asked = await club.slash(club.gm, "campaign rename", name="Wolves")
    assert labels(asked.response) == ["My faction", "The campaign", "Cancel"]
    await club.gm.click(asked.response, label="My faction")
    record = await club.export()
    assert (record["name"], record["factions"][0]["name"]) == ("Long War", "Wolves")
    assert "Long War" in read(club.post("Factions (1 of 3)"))


async def test_a_former_name_spoils_nobodys_button(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    await club.slash(club.visitor, "battle stand-in", side="Wardens")
    # The record calls the first volunteer Aldric, and so does the button that accepts them.
    for name in ("Aldric", "Briars"):
        await club.slash(club.thorns, "campaign rename", name=name)
    offer = club.dm(club.wardens, "offers to play")
    assert "now stands in" in said(await club.wardens.user.click(offer, label="Accept the stand-in"))
