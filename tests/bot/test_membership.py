"""People who are banned from the server or leave it, and can still DM the bot."""

from tests.bot.club import DAY, HOUR, read, said

GONE = "no longer in that campaign's server"


def ban(club, member):
    club.env.backend.apply_ban(club.guild.id, member.id, None)


def lookups(club):
    return sum("/members/" in request.path for request in club.env.http_requests)


async def test_a_banned_gm_can_do_nothing_from_that_moment_and_the_channel_is_told_once(club):
    await club.start()
    asked = await club.gm.user.slash("campaign delete")
    ban(club, club.gm)
    assert GONE in said(await club.gm.user.click(asked.response, label="Delete the campaign"))
    assert GONE in said(await club.gm.user.slash("gm pause"))
    [notice] = club.posts("no longer in this server")
    assert "/gm transfer" in read(notice)
    assert "server manager" in said(await club.slash(club.wardens, "gm pause"))

    club.guild.add_member(club.gm.user)
    assert "has paused" in said(await club.gm.user.slash("gm pause"))
    assert club.post("back in this server")


async def test_a_ban_stops_what_would_be_posted_at_once_and_an_order_within_a_minute(club):
    await club.start()
    await club.env.advance_time(60)
    for location in ("Tarn", "Crossway", "Tarn"):
        await club.thorns.user.slash("order attack", location=location)
    await club.slash(club.wardens, "order pass")
    assert lookups(club) == 1

    ban(club, club.reavers)
    assert GONE in said(await club.reavers.user.slash("order pass"))
    assert not await club.reavers.user.autocomplete("order attack", "location", "")
    heard = len(club.dms(club.reavers))
    await club.advance(2)
    assert len(club.dms(club.reavers)) == heard
    await club.slash(club.gm, "campaign rename", faction="Reavers", name="Raiders")
    await club.gm.user.click(club.dm(club.gm, "no longer in the server"), label="Hand them to the computer")
    assert await club.sql("SELECT departed FROM campaigns") == [(None,)]

    for member, options in ((club.thorns, {"story": "Rude words"}), (club.wardens, {})):
        await member.user.slash("status")
        ban(club, member)
        assert GONE in said(
            await member.user.slash("battle report", location="Tarn", winner="draw", **options)
        )
    assert not await club.sql("SELECT id FROM log WHERE entry LIKE '%report%'")
    assert len(club.dms(club.gm, "no longer in the server")) == 3


async def test_if_discord_cannot_say_an_order_passes_but_not_the_gm_or_someone_known_to_be_gone(club):
    await club.start()
    ban(club, club.reavers)
    await club.env.advance_time(60)
    await club.reavers.user.slash("status")
    club.env.inject_error("GET", "/guilds/*/members/*", status=503, times=None)
    await club.env.advance_time(60)
    assert "sealed order" in said(await club.thorns.user.slash("order attack", location="Tarn"))
    assert GONE in said(await club.reavers.user.slash("order pass"))
    assert "cannot tell me" in said(await club.gm.user.slash("gm pause"))
    assert "has paused" in said(await club.slash(club.gm, "gm pause"))


async def test_those_who_go_without_a_word_are_found_at_a_reminder_or_when_a_dm_bounces(club):
    await club.start()
    club.guild.remove_member(club.wardens)
    club.block(club.wardens.user.dm_channel, code=50278)
    await club.env.advance_time(60)
    await club.advance()
    assert "Wardens" in read(club.dm(club.gm, "no longer in the server"))
    assert not club.posts("your DMs are closed")
    club.guild.add_member(club.wardens.user)
    await club.slash(club.wardens, "status")
    assert "Wardens" in read(club.dm(club.gm, "is back in the server"))
    club.guild.remove_member(club.gm)
    await club.env.advance_time(DAY + 1)
    assert club.post("no longer in this server")
    manager, elsewhere = club.newcomer("manager", manage_guild=True), club.guild.create_text_channel("other")
    await manager.slash(elsewhere, "gm transfer", person=club.thorns, campaign="Vale War")
    assert club.post("A server manager has made")


async def test_a_stand_in_is_reminded_and_looked_for_as_a_player_is(club):
    await club.start()
    await club.slash(club.gm, "gm co-gm", person=club.reavers)
    await club.attack(Thorns="Tarn")
    await club.slash(club.visitor, "battle stand-in", side="Wardens")
    await club.wardens.user.click(club.dm(club.wardens, "offers to play"), label="Accept the stand-in")
    await club.slash(club.thorns, "battle time", when="2 days")
    await club.visitor.user.click(club.dm(club.visitor, "Proposed time"), label="Accept the time")
    await club.slash(club.gm, "gm deadline", when="50h")
    assert club.dm(club.visitor, "forward")
    assert club.dm(club.visitor, "under three hours before the deadline")
    await club.env.advance_time(47.5 * HOUR)
    assert club.dm(club.visitor, "the battle of Tarn starts")

    await club.slash(club.gm, "gm deadline", when="8 days")
    await club.slash(club.thorns, "battle report", location="Tarn", winner="Thorns")
    for member in (club.visitor, club.reavers):
        ban(club, member)
    await club.env.advance_time(5 * DAY + 1)
    assert "a win for Thorns stands" in read(club.dm(club.visitor, "Reminder"))
    assert club.dm(club.gm, "Reavers is no longer in the server")
    assert club.dm(club.wardens, "no longer in the server")
    assert GONE in said(
        await club.visitor.user.click(club.dm(club.visitor, "Thorns report"), label="Confirm")
    )
    assert GONE in said(await club.reavers.user.slash("gm rule", location="Tarn", winner="draw"))
    freed = await club.gm.user.click(club.dm(club.gm, "stands in for Wardens"), label="Free that side (GM)")
    assert "no stand-in now" in said(freed)

    club.guild.add_member(club.reavers.user)
    await club.env.advance_time(3 * DAY - HOUR)
    assert club.dm(club.gm, "is back in the server")
