"""The dispatcher and the scheduler, when Discord or the rules fail."""

import pytest

from bot.referee.user_rate_limit import BURST, REFILL
from bot.rendering import picture
from tests.bot.club import DAY, HOUR, VALE, choose, read, said


@pytest.mark.parametrize("code", [50007, 50278])
async def test_a_player_with_closed_dms_completes_a_standoff_from_the_channel(club, code):
    club.block(club.wardens.user.dm_channel, code=code)
    await club.start()
    ping = club.post("your DMs are closed")
    assert [user.id for user in ping.mentions] == [club.wardens.id]
    assert "for someone else" in said(await club.reavers.click(ping, label="Show my message"))
    prompt = await club.wardens.click(ping, label="Show my message")
    assert prompt.ephemeral
    await choose(club.wardens, prompt.response, "Attack Crossway")
    await club.attack(Reavers="Crossway")
    prompt = await club.wardens.click(club.post("your DMs are closed"), label="Show my message")
    await club.wardens.click(prompt.response, label="Fight")
    await club.reavers.user.slash("standoff withdraw")
    assert await club.now() == (1, "battles")


async def test_a_failed_post_is_sent_again_with_the_same_nonce_and_in_order(club):
    await club.start()
    await club.advance()
    club.block(club.channel, status=503, code=0, times=1)
    before, asked = len(club.posts()), len(club.env.http_requests)
    await club.advance()
    await club.env.advance_time(60)
    news = [read(message).splitlines()[0] for message in club.posts()[before:]]
    assert news == [
        "-# The GM has closed the Orders phase of turn 1.",
        "## Turn 1: no army marches",
        "## Turn 1: all quiet on the borders",
    ]
    path = f"/channels/{club.channel.id}/messages"
    first, again, following, *_ = (r.json["nonce"] for r in club.env.http_requests[asked:] if r.path == path)
    assert first == again != following


async def test_a_blocked_channel_holds_up_nothing_and_loses_nothing(club):
    await club.start()
    before = len(club.posts())
    club.block(club.channel)
    await club.attack(Wardens="Crossway")
    assert club.dm(club.reavers, "Turn 2")
    await club.env.advance_time(3 * HOUR)
    assert len(club.posts()) == before
    assert len(club.dms(club.gm, "I cannot post")) == 1
    club.env.backend.faults.clear()
    await club.restart()
    assert [len(club.posts(words)) for words in ("armies march", "Wardens take Crossway")] == [1, 1]
    assert club.post("armies march").id < club.post("Wardens take Crossway").id


async def test_a_card_that_was_deleted_is_posted_anew(club):
    await club.create()
    await club.post().delete()
    await club.slash(club.wardens, "campaign join", faction="Wardens")
    await club.slash(club.reavers, "campaign join", faction="Reavers")
    assert len(club.posts("Factions")) == len(club.posts("Factions (2 of 3)")) == 1


async def test_news_goes_out_when_its_map_cannot_be_drawn(club, monkeypatch, caplog):
    await club.start()
    monkeypatch.setattr(picture, "draw", lambda *_: 1 / 0)
    await club.advance(2)
    assert "could not draw the map" in read(club.post("Standings"))
    assert "ZeroDivisionError" in caplog.text
    caplog.clear()


@pytest.mark.parametrize("damage", ["'{}'", "replace(state, 'Wardens\":{', 'Nobody\":{')"])
async def test_a_campaign_that_cannot_be_closed_stops_and_the_others_go_on(club, caplog, damage):
    await club.start()
    first = club.channel
    club.channel = club.guild.create_text_channel("second")
    await club.start()
    await club.sql(f"UPDATE states SET state = {damage} WHERE campaign_id = 1")
    await club.env.advance_time(3 * DAY)
    assert await club.now() == (2, "downtime")
    club.channel = first
    assert len(club.posts("I have paused the campaign")) == 1
    assert "campaign 1" in caplog.text
    caplog.clear()


async def test_past_the_limit_on_pictures_a_reply_comes_without_its_map(club):
    await club.start()
    for _ in range(BURST):
        assert (await club.slash(club.wardens, "map")).response.attachments
    status = await club.slash(club.wardens, "status")
    assert not status.response.attachments
    assert "You have no order yet" in said(status)
    assert "left this map out" in said(status)
    assert (await club.slash(club.reavers, "map")).response.attachments
    await club.env.advance_time(REFILL.total_seconds())
    assert (await club.slash(club.wardens, "map")).response.attachments


async def test_past_the_limit_on_uploads_a_file_is_refused(club):
    for _ in range(BURST):
        assert "cannot use that file" in said(await club.create(map_file=("empty.csv", b"name")))
    assert "many files" in said(await club.create(map_file=VALE))
    assert not club.posts()
    await club.env.advance_time(REFILL.total_seconds())
    await club.create(map_file=VALE)
    assert club.posts("Vale War")


async def test_of_the_edits_that_waited_only_the_last_is_sent(club):
    await club.start()
    await club.advance()
    club.env.inject_error(
        "PATCH", f"/channels/{club.channel.id}/messages/*", status=403, code=50001, times=None
    )
    for player in club.players.values():
        await club.slash(player, "order pass")
    club.env.backend.faults.clear()
    asked = len(club.env.http_requests)
    await club.env.advance_time(DAY)
    assert [request.method for request in club.env.http_requests[asked:]].count("PATCH") == 1
    assert "Waiting for" not in read(club.post("Vale War · Turn 1"))


async def test_a_dm_channel_is_opened_once_and_forgotten_when_its_player_leaves(club):
    await club.start()
    await club.restart()
    asked, before = len(club.env.http_requests), len(club.dms(club.wardens))
    await club.advance()
    assert len(club.dms(club.wardens)) == before + 1
    assert "/users/@me/channels" not in [request.path for request in club.env.http_requests[asked:]]
    kept = f"SELECT count(*) FROM cards WHERE address = {club.wardens.id}"
    assert await club.sql(kept) == [(1,)]
    await club.slash(club.gm, "gm replace", faction="Wardens")
    assert await club.sql(kept) == [(0,)]


async def test_a_garbled_message_holds_up_none_behind_it(club, caplog):
    await club.start()
    await club.env.bot._dispatcher.stop()
    await club.advance()
    await club.sql("UPDATE outbox SET post = '{x' WHERE post LIKE '%The GM has closed%'")
    await club.restart()
    assert len(club.posts("is damaged, and I cannot send it")) == 1
    assert club.post("seal your orders")
    assert await club.sql("SELECT count(*) FROM outbox") == [(0,)]
    assert "in the outbox is damaged" in caplog.text
    caplog.clear()
