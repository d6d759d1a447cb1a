"""What real clients need of replies, cards and files."""

from icalendar import Calendar

from tests.bot.club import HOUR, choose, shown


async def test_a_battle_from_its_lobby_to_a_second_agreed_time(club):
    await club.start()
    # A follow-up in place of "thinking…" is deprecated.
    to_webhooks = [
        (r.method, r.path.split("/")[-1]) for r in club.env.http_requests if "/webhooks/" in r.path
    ]
    assert set(to_webhooks) == {("PATCH", "@original")}
    # A mention that pings nobody may show as a number.
    lobby = shown(club.post("Run by"))
    assert f"{club.gm.mention} (gm)" in lobby
    assert f"{club.wardens.mention} (one)" in lobby

    await club.attack(Thorns="Tarn")
    card, entries = club.post("Battle of Tarn"), []
    for when in ("in 3 days", "in 2 days"):
        asked = len(club.env.http_requests)
        form = await choose(club.wardens, card, "Propose a time")
        # Until the card is edited, a client that cancels the form cannot pick that option again.
        assert [r.path for r in club.env.http_requests[asked:] if r.method == "PATCH"] == [
            f"/channels/{club.channel.id}/messages/{card.id}"
        ]
        await club.wardens.submit_modal(form, {"when": when})
        await club.thorns.click(card := club.post("Battle of Tarn"), label="Accept the time")
        [file] = club.dm(club.wardens, "Agreed time").attachments
        entries += Calendar.from_ical(await file.read()).events
        await club.env.advance_time(HOUR)
    first, second = entries
    assert second["uid"] == first["uid"]
    assert second.decoded("dtstart") < first.decoded("dtstart")
    assert second["sequence"] > first["sequence"]
    assert second.decoded("dtstamp") > first.decoded("dtstamp")
