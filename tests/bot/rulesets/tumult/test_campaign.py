"""Whole campaigns, as a group plays them."""

import hashlib
from datetime import timedelta

from rules.core.dice import Dice
from rules.core.log import Entry, replay
from tests.bot.club import DAY, choose, labels, options, read, said, stamp
from tests.rules.tumult.vale_game import TUMULT


async def test_a_campaign_by_dms_and_buttons_with_a_restart_in_the_standoff(club):
    wardens, reavers, thorns = (member.user for member in club.players.values())
    await club.create()
    await club.set("turns", 2)
    for faction, member in club.players.items():
        form = await member.click(club.post("Press Join"), label="Join")
        assert "You have joined" in said(await member.submit_modal(form, {"faction": faction}))
        assert club.dm(member, "Welcome to Vale War")
    await club.gm.click(club.post("Factions (3 of 3)"), label="Start (GM)")
    opening = club.post("Vale War begins")
    assert opening.attachments[0].description
    assert not labels(club.post("This lobby is closed"))

    prompt = club.dm(club.wardens, "Your lands: Greywall, Highkeep, Millford and Tarn")
    assert options(prompt)["Attack Oxbury (town)"].description == "Reavers · you 568 v 602 pts"
    receipt = await choose(wardens, prompt, "Attack Crossway")
    assert "attack Crossway" in said(receipt)
    assert stamp(await club.deadline()) in said(receipt)
    await reavers.slash("order attack", location="crossway")
    await thorns.slash("order attack", location="Tarn")
    for member in club.players.values():
        await member.user.click(club.dm(member, "Turn 1 of 2 · Downtime"), label="Ready")
    reveal = club.post("the armies march")
    assert "Standoff at Crossway: Wardens and Reavers" in read(reveal)
    assert "Thorns attack Wardens at Tarn" in read(reveal)
    assert reveal.attachments
    assert not club.dms(club.thorns, "Armies meet")

    await wardens.click(club.dm(club.wardens, "Armies meet at Crossway"), label="Fight")
    deadline, posted = await club.deadline(), len(club.posts())
    await club.restart()
    assert (await club.now(), await club.deadline(), len(club.posts())) == ((1, "standoff"), deadline, posted)
    await reavers.click(club.dm(club.reavers, "Armies meet at Crossway"), label="Withdraw")
    assert "Reavers try to withdraw, but are drawn in" in read(club.post("the standoff breaks"))

    card = read(club.post("Battle of Crossway"))
    assert "Wardens attack with 642 points" in card
    assert "500 battleground + 80 Greywall + 50 Millford + 10 Highkeep + 2.5 Tarn = 642" in card
    assert "Land of Legends" in card
    assert "+ 150 Mountain Fastness = 490, raised to the minimum of 500" in read(club.post("Battle of Tarn"))
    assert [(battle["location"], battle["points"]) for battle in (await club.export())["battles"]] == [
        ("Crossway", {"Wardens": 642, "Reavers": 585}),
        ("Tarn", {"Thorns": 500, "Wardens": 500}),
    ]
    await wardens.slash("battle report", location="Crossway", winner="wardens")
    await reavers.click(club.dm(club.reavers, "Wardens report a win"), label="Confirm")
    assert "Result: a win for Wardens, agreed" in read(club.post("Battle of Crossway"))
    await thorns.click(club.dm(club.thorns, "Battle of Tarn"), label="Thorns won")
    await club.wardens.click(club.post("Battle of Tarn"), label="Dispute")
    assert club.post("The result at Tarn is disputed").mentions[0].id == club.gm.id
    await club.slash(club.gm, "gm rule", location="Tarn", winner="draw")

    news = club.post("Turn 1: Wardens take Crossway")
    assert "Crossway falls to ◆ Wardens, who defeat Reavers" in read(news)
    assert "Thorns and Wardens fight to a draw at Tarn" in read(news)
    assert "1st ◆ Wardens · 4 renown (+4) · 5 lands · +305 gold" in read(news)
    assert stamp(club.env.now() + timedelta(days=1)) in read(news)
    assert news.attachments
    assert "1805 gold" in read(club.dm(club.wardens, "Turn 2 of 2"))

    assert "seed" not in await club.export()
    await club.advance(2)
    record = await club.export()
    assert (record["phase"], record["winners"], record["deadline"]) == ("ended", ["Wardens"], None)
    assert record["seed"] in read(club.post("Victory to Wardens"))
    assert hashlib.sha256(record["seed"].encode()).hexdigest() in read(opening)
    log = [Entry(faction=e["faction"], kind=e["kind"], details=e["details"]) for e in record["log"]]
    replayed = replay(TUMULT, TUMULT.board_type.model_validate(record["map"]), Dice(record["seed"]), log)
    assert replayed.state.model_dump(mode="json") == record["states"][-1]


async def test_a_campaign_on_deadlines_alone(club):
    await club.start(turns=2, unplayed="defender")
    await club.wardens.user.slash("order attack", location="Crossway")
    await club.reavers.user.slash("order attack", location="Crossway")
    await club.thorns.user.slash("order attack", location="Tarn")
    for days, phase, following in (
        (1, (1, "downtime"), (1, "orders")),
        (2, (1, "orders"), (1, "standoff")),
        (1, (1, "standoff"), (1, "battles")),
        (10, (1, "battles"), (2, "downtime")),
    ):
        await club.env.advance_time(days * DAY - 1)
        assert await club.now() == phase
        await club.env.advance_time(1)
        assert await club.now() == following
    assert "withdraw, and there is no battle" in read(club.post("the standoff breaks"))
    await club.thorns.user.slash("order attack", location="Crossway")
    await club.restart()
    await club.env.advance_time(3 * DAY)
    record = await club.export()
    assert (record["phase"], record["control"]["Crossway"]) == ("ended", "Thorns")
    # One renown each for the draw at Tarn, and then four lands against three.
    assert "with 1 renown, ahead of Thorns on the tie-break" in read(club.post("Victory to Wardens"))


async def test_dice_settle_a_battle_that_nobody_reports(club):
    await club.start(turns=1)
    await club.attack(Thorns="Tarn")
    await club.wait_for_deadline()
    record = await club.export()
    dice = Dice(record["seed"])
    thorns, wardens = (
        [dice.roll(6, 1, "battle", "Tarn", side, die) for die in (1, 2)] for side in ("Thorns", "Wardens")
    )
    assert f"Thorns {thorns[0]}+{thorns[1]}+2 = {sum(thorns) + 2}" in read(club.post("Standings"))
    assert record["control"]["Tarn"] == ("Thorns" if sum(thorns) > sum(wardens) else "Wardens")


async def test_a_dispute_holds_the_turn_past_its_deadline(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    await club.thorns.user.slash("battle report", location="Tarn", winner="Thorns")
    await club.wardens.user.slash("battle report", location="Tarn", winner="Wardens")
    assert "must rule on the dispute at Tarn" in said(await club.slash(club.gm, "advance", force=True))
    await club.env.advance_time(30 * DAY)
    assert await club.now() == (1, "battles")
    assert len(club.posts("the turn cannot go on yet")) == 1
    assert "Only the GM" in said(await club.thorns.click(club.post("is disputed"), label="Rule: Thorns won"))
    await club.gm.click(club.post("is disputed"), label="Rule: Thorns won")
    assert "Wardens lose the bonus of Uplands" in read(club.post("Thorns take Tarn"))


async def test_a_late_report_can_still_be_answered(club):
    await club.start(unplayed="wait")
    await club.attack(Thorns="Tarn")
    await club.env.advance_time(20 * DAY)
    await club.thorns.user.slash("battle report", location="Tarn", winner="Thorns")
    assert await club.deadline() == club.env.now() + timedelta(days=1)
    await club.env.advance_time(DAY)
    assert (await club.export())["control"]["Tarn"] == "Thorns"


async def test_a_phase_that_is_off_has_no_deadline(club):
    await club.start(downtime="off")
    await club.env.advance_time(20 * DAY)
    record = await club.export()
    assert (record["phase"], record["deadline"]) == ("downtime", None)
    assert "has no deadline" in said(await club.wardens.user.slash("status"))


async def test_an_eliminated_player_is_told_and_no_longer_awaited(club):
    await club.start()
    for target in ("Ashby", "Thornhold"):
        await club.attack(Wardens=target)
        await club.slash(club.gm, "gm rule", location=target, winner="Wardens")
    assert "Wardens now rule all of Thornwood (Ancient Mines" in read(club.post("the fall of Thorns"))
    assert "campaign is over" in read(club.dm(club.thorns))
    assert "are eliminated" in said(await club.thorns.user.slash("order pass"))
    for member in (club.wardens, club.reavers):
        await member.user.slash("ready")
    assert await club.now() == (3, "orders")


async def test_the_computer_plays_on_for_someone_who_leaves(club):
    await club.start()
    asked = await club.thorns.user.slash("campaign leave")
    await club.thorns.user.click(asked.response, label="Leave the campaign")
    letters = len(club.dms(club.thorns))
    for member in (club.wardens, club.reavers):
        await member.user.slash("ready")
    for member in (club.wardens, club.reavers):
        await member.user.click((await member.user.slash("ready")).response, label="Go ahead")
    assert "Thorns march on" in read(club.post("armies march")) or "Thorns attack" in read(
        club.post("armies march")
    )
    assert len(club.dms(club.thorns)) == letters
    assert "not a player" in said(await club.slash(club.thorns, "order show"))


async def test_the_gm_ends_a_campaign_after_confirming_and_the_channel_is_free_again(club):
    await club.start()
    await club.gm.click((await club.slash(club.gm, "campaign end")).response, label="Cancel")
    assert await club.now() == (1, "downtime")
    await club.gm.click((await club.slash(club.gm, "campaign end")).response, label="End the campaign")
    record = await club.export()
    assert (record["phase"], record["winners"]) == ("ended", [])
    assert record["seed"] in read(club.post("The GM has ended the campaign"))
    assert "has ended" in said(await club.wardens.user.slash("order pass"))
    await club.create(name="Second War")
    assert (await club.export())["name"] == "Second War"
