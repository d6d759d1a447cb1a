"""Tumult with armies on the map, as a group plays it."""

import json

from bot.cli.verify import verify
from tests.bot.club import DAY, choose, controls, options, read, said


async def start(club, **settings):
    await club.create(ruleset="armies")
    for faction, member in club.players.items():
        await club.slash(member, "campaign join", faction=faction)
    for name, value in settings.items():
        await club.set(name, value)
    await club.slash(club.gm, "campaign start")


async def armies(club):
    return {(army["faction"], army["name"]): army["location"] for army in (await club.export())["armies"]}


async def test_a_campaign_to_a_winner(club, tmp_path):
    await start(club, turns=4)
    wardens, reavers, thorns = (member.user for member in club.players.values())
    assert "use `/order move`" in said(await wardens.slash("order attack", location="Crossway"))
    for name, points in (("Spears", 700), ("Horse, light", 300)):
        await wardens.slash("roster recruit", name=name, points=points)
    form = await choose(wardens, (await wardens.slash("status")).response, "Split off")
    split = await wardens.submit_modal(form, {"name": "Scouts", "units": "Horse, light"})
    assert "Main Army at Highkeep: split off Scouts with Horse, light" in said(split)
    await choose(reavers, club.dm(club.reavers), "Move to Oxbury")
    assert "no route to Tarn" in said(await thorns.slash("order move", army="main army", location="Tarn"))
    await thorns.slash("order move", army="main army", location="Ashby")
    await club.advance(2)
    assert "Horse" not in "".join(map(read, club.posts()))
    assert "Reavers (Main Army) march from Redport to Oxbury" in read(club.post("Standings"))

    await wardens.slash("order move", army="Main Army", location="Greywall")
    assert "Scouts at Highkeep: no order, so it stays put" in said(await wardens.slash("order show"))
    assert len(controls(club.dm(club.wardens, "Turn 2"))[1].options) == 4
    [offer] = await wardens.autocomplete("order move", "location", "mill", army="Scouts")
    assert offer["name"] == "Millford · yours · no enemy army · you 300 pts"
    await wardens.slash("order move", army="Scouts", location="Millford")
    for user in (reavers, thorns):
        await user.slash("order move", army="Main Army", location="Crossway")
    await club.advance(2)
    await reavers.click(club.dm(club.reavers, "Armies meet at Crossway"), label="Fight")
    await thorns.slash("standoff withdraw")
    await club.slash(club.gm, "gm rule", location="Crossway", winner="Reavers")
    assert "Thorns (Main Army) are repelled from Crossway, and go back to Ashby" in read(
        club.post("Standings")
    )

    await wardens.slash("order defend", army="Main Army")
    await reavers.slash("order move", army="Main Army", location="Greywall")
    await club.advance(2)
    await wardens.click(club.dm(club.wardens, "pick a bonus"), label="Prepared Ambuscade")
    card = read(club.post("Battle of Greywall"))
    assert "Defending with Prepared Ambuscade" in card
    assert "= 1080, but the troops here come to 700" in card
    assert list(options((await wardens.slash("battle muster")).response)) == ["Spears · 700"]
    for user in (reavers, wardens):
        await user.slash("battle report", location="Greywall", winner="Reavers")
    assert "must retreat to Highkeep or Tarn" in read(club.post("Reavers take Greywall"))
    await club.restart()
    assert await club.now() == (3, "retreats")
    assert "not at that battle" in said(await wardens.slash("battle aftermath", losses="Horse, light 5"))
    await wardens.slash("battle aftermath", losses="Spears 100")
    await choose(wardens, club.dm(club.wardens, "must leave Greywall"), "Retreat to Tarn")
    assert "retreat to Tarn" in read(club.post("The beaten fall back"))
    assert (await armies(club))["Wardens", "Main Army"] == "Tarn"

    await club.slash(club.gm, "gm undo", force=True)
    assert "can retreat only to" in said(
        await wardens.slash("retreat", army="Main Army", location="Millford")
    )
    await wardens.slash("retreat", army="Main Army", location="Highkeep")
    await club.env.advance_time(4 * DAY)
    record = await club.export()
    assert (record["phase"], record["winners"]) == ("ended", ["Reavers"])
    assert (await armies(club))["Wardens", "Main Army"] == "Highkeep"
    assert "100 lost" in said(await wardens.slash("roster show"))
    assert (await club.slash(club.visitor, "map", turn=3)).response.attachments
    (tmp_path / "campaign.json").write_text(json.dumps(record))
    verify(tmp_path / "campaign.json", None)


async def test_splitting_and_merging_by_command(club):
    await start(club)
    me = club.wardens.user
    for name in ("Spears", "Bows", "Horse"):
        await me.slash("roster recruit", name=name, points=100)
    await me.slash("order split", army="Main Army", units="bows, horse")
    await club.advance(2)
    assert "Bows · 100 points · 1st Regiment" in said(await me.slash("roster show"))
    await me.slash("order move", army="Main Army", location="Greywall")
    assert "contradicts your order" in said(await me.slash("order merge", army="1st regiment"))
    await me.slash("order clear", army="Main Army")
    assert "be joined by 1st Regiment" in said(await me.slash("order merge", army="1st regiment"))
    assert "No order" in [option.label for option in controls((await me.slash("status")).response)[0].options]
    await club.advance()
    await club.slash(club.gm, "gm undo", force=True)
    await club.advance(2)
    assert [name for faction, name in await armies(club) if faction == "Wardens"] == ["Main Army"]


async def test_the_gm_cannot_give_away_land_under_an_army_and_a_latecomer_gets_one(club):
    await club.create(ruleset="armies")
    for faction in ("Wardens", "Reavers"):
        await club.slash(club.players[faction], "campaign join", faction=faction)
    await club.slash(club.gm, "campaign start")
    refused = await club.slash(club.gm, "gm adjust", faction="Reavers", location="Highkeep", reason="A slip")
    assert "so it stays theirs" in said(refused)
    await club.slash(club.gm, "gm adjust", faction="Reavers", location="Tarn", reason="A slip")
    await club.slash(club.gm, "gm admit", faction="Late")
    assert (await armies(club))["Late", "Main Army"] == "Thornhold"
    assert "Armies: ★ Late (Main Army)" in said(await club.wardens.user.slash("scout", location="Thornhold"))


async def test_a_command_for_armies_in_plain_tumult_names_the_right_one(club):
    await club.start()
    me = club.wardens.user
    for command, given in (
        ("order move", {"location": "Tarn"}),
        ("order split", {"units": "Spears"}),
        ("retreat", {"location": "Tarn"}),
    ):
        assert "use `/order attack`" in said(await me.slash(command, army="Main Army", **given))
    assert "no separate armies" in said(
        await me.slash("roster recruit", name="Spears", points=1, army="Scouts")
    )


async def test_a_split_that_will_lapse_is_marked_and_the_computer_can_take_over(club):
    await start(club)
    me = club.wardens.user
    for name in ("Spears", "Bows"):
        await me.slash("roster recruit", name=name, points=100)
    await me.slash("order split", army="Main Army", units="Bows")
    await me.slash("roster disband", unit="Bows")
    assert "which will lapse" in said(await me.slash("order show"))
    assert "You pass" in said(await me.slash("order pass"))
    assert "to the computer" in said(await club.slash(club.gm, "gm replace", faction="Reavers"))
