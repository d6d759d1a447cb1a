"""What the bot says when people do not, and what it does not say twice."""

import pytest

from tests.bot.club import DAY, labels, read, said


async def test_a_dispute_that_nobody_rules_on_reminds_the_gm_and_then_the_channel(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    for member, winner in ((club.thorns, "Thorns"), (club.wardens, "Wardens")):
        await club.slash(member, "battle report", location="Tarn", winner=winner)
    assert "/gm transfer" in said(await club.slash(club.thorns, "status"))
    await club.env.advance_time(DAY + 1)
    assert "Rule: Draw" in labels(club.dm(club.gm, "cannot go on without you"))
    assert not club.posts("standstill")
    await club.env.advance_time(59 * DAY)
    assert ["/gm transfer" in read(post) for post in club.posts("standstill")] == [True] * 3
    posted = (r.json for r in club.env.http_requests if r.path == f"/channels/{club.channel.id}/messages")
    assert sum(bool(post["allowed_mentions"].get("users")) for post in posted) == 1
    assert all(message.content for message in club.posts())


@pytest.mark.parametrize("ruleset", ["tumult", "empires"])
async def test_three_turns_in_which_nobody_acts_pause_the_campaign(club, ruleset):
    await club.slash(club.gm, "campaign create", name="Quiet", ruleset=ruleset, players=2)
    for faction in ("Wardens", "Reavers"):
        await club.slash(club.players[faction], "campaign join", faction=faction)
    await club.slash(club.wardens, "reminders", on=False)
    await club.slash(club.gm, "campaign start")
    await club.env.advance_time(45 * DAY)
    record = await club.export()
    assert (record["turn"], record["paused"]) == (4, True)
    [notice] = club.posts("I have paused it")
    await club.gm.click(notice, label="Resume (GM)")
    assert club.dm(club.wardens, "running again")


async def test_closed_dms_get_one_ping_a_phase_and_its_button_shows_all_that_bounced(club):
    await club.start()
    await club.advance()
    club.block(club.wardens.user.dm_channel, code=50007)
    await club.thorns.user.slash("order attack", location="Tarn")
    await club.advance()
    await club.slash(club.thorns, "battle time", when="friday 8pm")
    await club.slash(club.thorns, "battle report", location="Tarn", winner="Thorns")
    [ping] = club.posts("your DMs are closed")
    shown = said(await club.wardens.click(ping, label="Show my message"))
    assert "Proposed time" in shown
    assert "confirm or dispute" in shown


async def test_ready_with_no_order_asks_first_and_everyone_hears_of_the_end(club):
    await club.start(turns=1)
    await club.advance()
    await club.wardens.user.slash("order attack", location="Crossway")
    await club.reavers.user.slash("order pass")
    for member in (club.wardens, club.reavers):
        assert "You are ready" in said(await member.user.slash("ready"))
    asked = await club.thorns.user.slash("ready")
    assert "you pass" in said(asked)
    assert await club.now() == (1, "orders")
    await club.thorns.user.click(asked.response, label="Go ahead")
    endings = [club.dms(member, "The final standings") for member in club.players.values()]
    assert [["you have won" in read(dm) for dm in dms] for dms in endings] == [[True], [False], [False]]
    for command in ("help", "privacy", "campaign settings", "hero traits"):
        reply = await club.slash(club.wardens, command)
        assert all(message.content for message in (reply.response, *reply.followups))


async def test_campaigns_of_one_name_can_be_told_apart(club):
    await club.gather()
    club.channel = club.guild.create_text_channel("second")
    assert "Only the GM" in said(await club.slash(club.visitor, "gm move"))
    assert "Only the GM" in said(await club.slash(club.wardens, "gm move"))
    await club.gather()
    asked = await club.wardens.user.slash("status")
    assert labels(asked.response) == ["1. Vale War · #second", "2. Vale War · #campaign"]


async def test_a_team_name_that_may_be_mistyped_is_asked_about(club):
    await club.slash(club.gm, "campaign create", name="Crowns", ruleset="realm")
    await club.slash(club.wardens, "campaign join", faction="Wardens")
    asked = await club.slash(club.reavers, "campaign join", faction="Wardnes")
    await club.reavers.click(asked.response, label="Join Wardens")
    assert "Did you mean Wardens" in said(
        await club.slash(club.gm, "gm admit", faction="Warden", person=club.gm)
    )
    asked = await club.slash(club.thorns, "campaign join", faction="Red Wardens", start=3)
    await club.thorns.click(asked.response, label="Lead a team called Red Wardens")
    factions = (await club.export())["factions"]
    assert [(faction["name"], faction["start"]) for faction in factions] == [
        ("Wardens", 1),
        ("Red Wardens", 3),
    ]
    assert "whoever leads" in said(await club.slash(club.reavers, "campaign rename", name="Mine"))


async def test_nobody_is_told_what_they_know_already(club):
    await club.start()
    await club.slash(club.thorns, "order attack", location="Tarn")
    await club.slash(club.thorns, "ready")
    await club.env.advance_time(3 * DAY + 1)
    assert [len(club.dms(member, "Turn 1 of 8 · Orders")) for member in club.players.values()] == [1, 1, 0]
    assert not club.dms(club.reavers, "keep your gold")
    assert "Thorns 500 v Wardens 500" in club.dm(club.thorns, "Battle of Tarn").content

    # Battles runs from 4 to 14 January, with reminders on the 11th and two hours before its end.
    await club.slash(club.thorns, "battle time", when="12 jan 7pm")
    await club.wardens.user.click(club.dm(club.wardens, "Proposed time"), label="Accept the time")
    await club.env.advance_time(8 * DAY)
    assert not club.dms(club.thorns, "Reminder")
    await club.env.advance_time(2 * DAY - 60)
    assert len(club.dms(club.thorns, "Reminder")) == 1
