import json

import pytest

from bot.cli.verify import verify
from tests.bot.club import DATA, DAY, choose, labels, options, read, replies, said


@pytest.fixture
def seed():
    return "the marches"


async def against_the_computer(club):
    await club.start()
    await club.slash(club.gm, "gm replace", faction="Wardens")
    await club.attack(Thorns="Tarn")


async def test_a_result_against_no_voice_stands_at_once_as_one_sides_word(club):
    await against_the_computer(club)
    await club.slash(club.thorns, "battle report", location="Tarn", winner="Thorns")
    assert "on one side's word" in read(club.post("Battle of Tarn"))
    await club.advance((await club.now())[1] == "battles")
    assert "That is one side's word" in read(club.post("Tarn falls"))


async def test_a_stand_in_speaks_for_the_computer(club, tmp_path):
    await against_the_computer(club)
    assert "Wardens at Tarn" in read(club.post("Stand-in wanted"))
    assert "no side of their own" in said(await club.slash(club.thorns, "battle stand-in", location="Tarn"))
    taken = await club.visitor.click(club.post("Battle of Tarn"), label="Stand in for Wardens")
    assert "You stand in for Wardens at Tarn, against Thorns" in said(taken)
    assert "Wardens at Tarn" not in read(club.post("Turn 1 · Battles"))
    late = await club.slash(club.gm, "battle stand-in", location="Tarn", side="Wardens")
    assert "Someone already stands in" in said(late)
    for command in ("roster show", "order show", "battle concede"):
        assert "not a player" in said(await club.slash(club.visitor, command))

    # The computer's offer of dice and its Ready no longer count.
    await club.slash(club.thorns, "battle dice", location="Tarn")
    await club.slash(club.thorns, "ready")
    await club.slash(club.thorns, "battle report", location="Tarn", winner="Thorns")
    assert (await club.export())["control"]["Tarn"] == "Wardens"
    assert "Proposed time" in said(await club.visitor.user.slash("battle time", when="tomorrow 19:00"))
    await club.visitor.user.click(club.dm(club.visitor, "Thorns report"), label="Dispute")
    await club.slash(club.visitor, "battle report", location="tarn", winner="Wardens")
    await club.thorns.user.click(club.dm(club.thorns, "Disputed"), label="Accept: Wardens won")
    assert "agreed by the players" in read(club.post("Battle of Tarn"))

    await club.gm.click(replies(await club.slash(club.gm, "campaign end"))[-1], label="End the campaign")
    record = json.dumps(await club.export())
    assert str(club.visitor.id) not in record
    (tmp_path / "campaign.json").write_text(record)
    verify(tmp_path / "campaign.json", None)


async def test_a_persons_side_needs_their_consent_and_they_can_take_it_back(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    assert "Thorns at Tarn or Wardens at Tarn" in said(await club.slash(club.reavers, "battle stand-in"))
    assert "I have asked" in said(await club.slash(club.reavers, "battle stand-in", side="wardens"))
    refused = await club.slash(club.reavers, "battle report", location="Tarn", winner="Thorns")
    assert "You are not a side" in said(refused)
    await club.wardens.user.click(club.dm(club.wardens, "offers to play"), label="Accept the stand-in")
    assert "You stand in for Wardens" in said(await club.slash(club.reavers, "status"))
    await club.wardens.click(replies(await club.slash(club.wardens, "status"))[0], label="Play it myself")
    refused = await club.slash(club.reavers, "battle report", location="Tarn", winner="Thorns")
    assert "You are not a side" in said(refused)


async def test_a_stand_in_gives_neutrals_a_voice_against_claims_too(club):
    marches = (DATA / "marches.csv").read_bytes()
    await club.create(ruleset="empires", map_file=("marches.csv", marches))
    for faction in ("Wardens", "Reavers"):
        await club.slash(club.players[faction], "campaign join", faction=faction)
    await club.set("events", "off")
    await club.slash(club.gm, "campaign start")
    await club.slash(club.wardens, "kingdom invade", hex="C1")
    await club.advance(2)
    [general] = options(replies(await club.slash(club.wardens, "kingdom battle report"))[-1])
    await club.slash(club.wardens, "kingdom battle report", slew=general)
    taken = await club.slash(club.reavers, "battle stand-in")
    assert "You stand in for Neutrals at C1" in said(taken)
    # What was claimed before there was anyone to answer is put to the stand-in.
    assert not club.posts("The GM rules")
    assert "You have confirmed" in said(await club.reavers.click(replies(taken)[-1], label="Confirm"))
    await choose(club.wardens, club.post("Battle of C1"), "Wardens won: major")
    assert "That is a major victory for Wardens" in read(club.dm(club.reavers, "Wardens report"))
    assert "Waiting for the stand-in for Neutrals" in read(club.post("Turn 1 · Battles"))
    await club.slash(club.reavers, "kingdom battle report", winner="Wardens", margin="minor")
    ruling = club.post("Wardens claim a major victory, but Neutrals say otherwise")
    await club.env.advance_time(5 * DAY)
    assert await club.now() == (1, "battles")
    assert "rule on a claim at C1, with its buttons" in read(club.post("cannot go on yet"))
    assert labels(ruling) == ["Rule: it stands", "Rule: it falls"]
    await club.gm.click(ruling, label="Rule: it falls")
    await club.slash(club.wardens, "ready")
    assert "a minor victory for Wardens" in read(club.post("Turn 1: final results"))


async def test_a_stand_in_with_two_battles_says_which_and_the_computer_takes_up_what_they_leave(club):
    await club.start()
    await club.slash(club.gm, "gm replace", faction="Wardens")
    await club.attack(Thorns="Tarn", Reavers="Millford")
    await club.slash(club.visitor, "battle stand-in", location="Tarn")
    second = await club.slash(club.visitor, "battle stand-in", location="Millford")
    assert "Tarn" not in said(second)
    assert "You have battles at Millford and Tarn" in said(await club.slash(club.visitor, "battle dice"))
    suggested = await club.visitor.autocomplete(club.channel, "battle dice", "location", "")
    assert "Tarn" in str(suggested)
    status = read(club.post("Turn 1 · Battles"))
    assert "Waiting for the stand-in for Wardens" in status and "Ready: Wardens" not in status

    await club.slash(club.reavers, "battle dice", location="Millford")
    await club.visitor.click(second.response, label="Step down")
    assert "decided by the dice" in read(club.post("Battle of Millford"))


async def test_a_player_is_not_held_to_the_dice_that_their_stand_in_offered(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    await club.slash(club.visitor, "battle stand-in", side="Wardens")
    await club.wardens.user.click(club.dm(club.wardens, "offers to play"), label="Accept the stand-in")
    assert "the battle that your stand-in plays" in said(await club.slash(club.wardens, "ready"))
    await club.slash(club.visitor, "battle dice")
    await club.wardens.click(replies(await club.slash(club.wardens, "status"))[0], label="Play it myself")
    assert "You have offered" in said(await club.slash(club.thorns, "battle dice"))


async def test_a_gm_who_frees_the_side_that_they_fight_is_named_in_the_channel(club):
    club.permit(create_public_threads=True)
    club.players["Thorns"] = club.gm
    await against_the_computer(club)
    await club.slash(club.visitor, "battle stand-in", location="Tarn")
    await club.slash(club.gm, "battle report", location="Tarn", winner="Thorns")
    await club.gm.click(replies(await club.slash(club.gm, "status"))[0], label="Free that side (GM)")
    assert "in the GM's own favour" in read(club.post("The GM has freed a side"))


async def test_the_bye_cannot_take_a_persons_land_by_claiming_to_have_beaten_the_computer(club):
    await club.start(pairing="one-game")
    await club.slash(club.gm, "gm replace", faction="Reavers")
    await club.slash(club.wardens, "away")
    await club.attack(Thorns="Tarn")
    await choose(club.thorns.user, club.dm(club.thorns, "You have the bye"), "Play Reavers")
    [game] = (await club.export())["battles"]
    win = {"location": game["location"], "winner": "Thorns"}
    assert "Someone must play Reavers" in said(await club.slash(club.thorns, "battle report", **win))
    await club.slash(club.visitor, "battle stand-in")
    await club.slash(club.thorns, "battle report", **win)
    await club.visitor.user.click(club.dm(club.visitor, "Thorns report"), label="Confirm")
    assert (await club.export())["control"]["Tarn"] == "Thorns"
