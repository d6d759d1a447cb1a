"""What goes first, and what is left out, when more waits than can be sent at once."""

import asyncio
import time

import discord
import pytest

from bot import scheduler
from bot.delivery import dispatcher
from bot.referee import lookup
from bot.referee.campaign_transaction import Caller
from tests.bot.club import DAY, HOUR, controls, read


async def _queue_a_battle(club):
    await club.start()
    await club.advance()
    await club.env.bot._dispatcher.stop()
    await club.slash(club.thorns, "order attack", location="Tarn")
    await club.advance()


async def _start_overdue_on_sqlite(club):
    if club.env.bot.referee.database.is_shared:
        pytest.skip("PostgreSQL queues a campaign's changes by its row's lock")
    await club.start()
    await club.sql("UPDATE campaigns SET deadline = '2020-01-01 00:00:00'")


async def test_the_news_of_every_channel_goes_first(club, monkeypatch):
    monkeypatch.setattr(dispatcher, "_SEND_SLOTS", 1)
    channels = []
    for has_threads in (True, False):
        club.permit(create_public_threads=has_threads)
        channels.append(club.channel)
        await club.start()
        await club.advance()
    # From here on the messages pile up: an edit of the status card, then the turn's.
    await club.env.bot._dispatcher.stop()
    for club.channel in channels:
        await club.slash(club.thorns, "order attack", location="Tarn")
        await club.advance()
    await club.sql("DELETE FROM outbox WHERE post LIKE '%The GM has closed%'")
    await club.sql(f"CREATE TABLE dms AS SELECT * FROM outbox WHERE address = {club.thorns.id}")
    before, asked = len(club.dms(club.thorns)), len(club.env.http_requests)
    await club.restart()
    await club.env.advance_time(DAY / 100)

    sent = [
        r for r in club.env.http_requests[asked:] if r.method != "GET" and r.path.startswith("/channels/")
    ]
    assert [(r.path, "the armies march" in r.json["content"]) for r in sent[:2]] == [
        (f"/channels/{channel.id}/messages", True) for channel in channels
    ]
    edits = [number for number, request in enumerate(sent) if request.method == "PATCH"]
    assert len(edits) == 2
    assert min(edits) > max(
        number for number, request in enumerate(sent) if request.path.endswith("/threads")
    )
    [thread] = channels[0].threads
    assert club.thorns.mention in read(thread.history()[-1])
    assert len(club.dms(club.thorns)) == before + 2

    # The same two DMs, now late. Only that of the campaign where no thread has pinged them is sent.
    monkeypatch.setattr(dispatcher, "_REPEAT_IS_LATE_SECONDS", -1)
    await club.sql("INSERT INTO outbox SELECT * FROM dms")
    await club.restart()
    [late] = club.dms(club.thorns)[before + 2 :]
    assert {item.custom_id.split("|")[1] for item in controls(late)[1:]} == {"2"}


async def test_a_late_card_pings_its_players_itself_and_its_thread_fills_when_it_is_used(club, monkeypatch):
    await _queue_a_battle(club)
    await club.sql("CREATE TABLE dms AS SELECT * FROM outbox WHERE is_dm")
    await club.sql("DELETE FROM outbox WHERE is_dm")
    before = len(club.dms(club.thorns))
    monkeypatch.setattr(dispatcher, "_REPEAT_IS_LATE_SECONDS", -1)
    asked = len(club.env.http_requests)
    await club.restart()
    await club.env.advance_time(DAY / 100)

    [card] = [
        request.json
        for request in club.env.http_requests[asked:]
        if request.path.endswith("/messages") and "to be played" in request.json["content"]
    ]
    sides = club.thorns, club.wardens
    assert {int(pinged) for pinged in card["allowed_mentions"]["users"]} == {side.id for side in sides}
    assert all(side.mention in card["content"] for side in sides)
    assert card["embeds"][0]["title"] == "Battle of Tarn"
    assert card["components"]
    [thread] = club.channel.threads
    assert not any(controls(message) for message in thread.history())
    await club.sql("INSERT INTO outbox SELECT * FROM dms")
    await club.restart()
    assert len(club.dms(club.thorns)) == before

    await club.slash(club.thorns, "battle report", location="Tarn", winner="Thorns")
    [copy] = [message for message in thread.history() if " v " in read(message)]
    assert all(side.mention in read(copy) for side in sides)
    assert "Confirm" in [item.label for item in controls(copy) if hasattr(item, "label")]


async def test_a_deadline_does_not_overtake_the_changes_that_were_queued_before_it(club):
    await _start_overdue_on_sqlite(club)
    bot, phases = club.env.bot, []

    def note_phase(transaction):
        phases.append(transaction.game.state.phase)

    await asyncio.gather(
        *(bot.referee.change(1, note_phase) for _ in range(12)), bot._scheduler._process_due()
    )
    await bot.referee.change(1, note_phase)
    assert phases == ["downtime"] * 12 + ["orders"]


async def test_a_deadline_does_not_overtake_a_queue_of_commands_that_must_find_their_campaign(club):
    await _start_overdue_on_sqlite(club)
    bot, phases = club.env.bot, []

    async def command():
        found = await lookup.find(bot.referee, Caller(club.wardens.id), "Vale War", lookup.Role.PLAYER)
        await bot.referee.change(found, lambda transaction: phases.append(transaction.game.state.phase))

    await asyncio.gather(*(command() for _ in range(30)), bot._scheduler._process_due())
    # Those that are reading at the very moment race with it.
    assert phases[:20] == ["downtime"] * 20


async def test_while_many_campaigns_close_nothing_but_announcements_is_sent(club, monkeypatch):
    monkeypatch.setattr(scheduler, "_MANY_DUE", 2)
    for name in ("first", "second"):
        club.channel = club.guild.create_text_channel(name)
        await club.start()
        await club.advance()
        await club.slash(club.thorns, "order attack", location="Tarn")
    await club.sql("UPDATE campaigns SET deadline = (SELECT max(deadline) FROM campaigns), remind_at = NULL")
    process, asked, sent_before = scheduler.Scheduler._process, len(club.env.http_requests), []

    async def slowly(*arguments):
        await asyncio.to_thread(time.sleep, 0.5)
        requests = (r for r in club.env.http_requests[asked:] if r.path.startswith("/channels/"))
        sent_before.append([r.json.get("content", "") for r in requests if r.method != "GET"])
        return await process(*arguments)

    monkeypatch.setattr(scheduler.Scheduler, "_process", slowly)
    await club.wait_for_deadline()
    # By then the first campaign has had time for its card, its thread and its DMs.
    _, before_the_second = sent_before
    assert all("the armies march" in text for text in before_the_second)
    assert club.post("the armies march")
    assert len(club.channel.threads) == 1


async def test_a_late_card_is_not_sent_again_while_its_thread_cannot_be_opened(club, monkeypatch):
    await _queue_a_battle(club)
    monkeypatch.setattr(dispatcher, "_REPEAT_IS_LATE_SECONDS", -1)
    create_thread, failures = discord.TextChannel.create_thread, [TimeoutError()] * 5

    async def failing(*arguments, **options):
        if failures:
            raise failures.pop()
        return await create_thread(*arguments, **options)

    monkeypatch.setattr(discord.TextChannel, "create_thread", failing)
    await club.restart()
    await club.env.advance_time(HOUR)
    assert len(club.posts("Battle of Tarn")) == 1
    assert len(club.channel.threads) == 1


async def test_players_are_pinged_if_a_card_went_out_in_time_and_its_second_try_was_late(club, monkeypatch):
    await _queue_a_battle(club)
    send, by_nonce = discord.PartialMessageable.send, {}

    async def losing_the_answer_to_the_card(channel, *, nonce, **parts):
        """Discord answers a nonce that it knows with the message that it has."""
        if nonce not in by_nonce:
            by_nonce[nonce] = await send(channel, nonce=nonce, **parts)
            if channel.id == club.channel.id and "to be played" in parts["content"]:
                monkeypatch.setattr(dispatcher, "_REPEAT_IS_LATE_SECONDS", -1)
                raise TimeoutError
        return by_nonce[nonce]

    monkeypatch.setattr(discord.PartialMessageable, "send", losing_the_answer_to_the_card)
    await club.restart()
    await club.env.advance_time(HOUR)
    assert len(club.posts("Battle of Tarn")) == 1
    [thread] = club.channel.threads
    assert any(club.thorns.mention in read(message) for message in thread.history())
