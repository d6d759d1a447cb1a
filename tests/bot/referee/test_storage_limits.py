from io import BytesIO

import pytest
from PIL import Image

from bot.referee import storage_limits
from bot.refusals import Refused
from tests.bot.club import read, said

COUNTED = "SELECT record_bytes, picture_bytes FROM storage_use"
STORED = """SELECT (SELECT sum(length(state)) FROM states) + (SELECT sum(length(entry)) FROM log),
    (SELECT length(board) FROM campaigns) + (SELECT sum(length(data)) FROM photos)"""


def picture(colour):
    Image.new("RGB", (300, 200), colour).save(file := BytesIO(), "PNG")
    return "photo.png", file.getvalue()


async def test_a_replaced_photo_is_dropped_and_a_full_campaign_can_still_end(club, monkeypatch):
    await club.start()
    await club.attack(Thorns="Tarn")
    refused = await club.slash(club.visitor, "battle aftermath", photo=("photo.png", b"never read"))
    assert "not a PNG" not in said(refused)
    for colour in ("red", "green", "blue"):
        await club.slash(
            club.thorns, "battle report", location="Tarn", winner="Thorns", photo=picture(colour)
        )
    assert await club.sql("SELECT count(*) FROM photos") == [(1,)]
    [(record, pictures)] = await club.sql(STORED)
    assert await club.sql(COUNTED) == [(record, pictures)]

    monkeypatch.setattr(storage_limits, "MOST_PICTURE_BYTES", pictures)
    refused = await club.slash(club.wardens, "battle aftermath", photo=picture("white"))
    assert "without the photo" in said(refused)
    monkeypatch.setattr(storage_limits, "MOST_RECORD_BYTES", record)
    assert "play cannot go on" in said(await club.slash(club.gm, "advance", force=True))
    await club.wait_for_deadline()
    assert "play cannot go on" in read(club.post("I have paused the campaign"))
    assert await club.sql(STORED) == [(record, pictures)]
    await club.slash(club.gm, "campaign end", force=True)
    assert await club.now() == (1, "ended")


async def test_one_player_or_gm_uses_up_only_their_own_room(club, monkeypatch):
    await club.start()
    # A list adds over 200 bytes a unit: to the log, the roster, the purchases and the ledger.
    monkeypatch.setattr(storage_limits, "MOST_FACTION_BYTES", 4000)
    units = "\n".join(f"Spearmen - {20 + n} pts" for n in range(30)).encode()
    preview = await club.slash(club.thorns, "roster import", file=("list.txt", units))
    button = preview.followups[-1] if preview.followups else preview.response
    assert "room again next turn" in said(await club.thorns.click(button, custom_id=_first_button(button)))
    assert "sealed order" in said(await club.slash(club.thorns, "order attack", location="Tarn"))
    # The order has used more than this, under whatever name.
    monkeypatch.setattr(storage_limits, "MOST_FACTION_BYTES", 100)
    await club.slash(club.thorns, "campaign rename", name="Briars")
    assert "room again next turn" in said(await club.slash(club.thorns, "order pass"))
    assert "room again" not in said(await club.slash(club.wardens, "order pass"))

    # Each campaign counts 100 KB beside what it holds, and uploads stop at four fifths.
    monkeypatch.setattr(storage_limits, "MOST_GM_BYTES", 200_000)
    monkeypatch.setattr(storage_limits, "MOST_SERVER_BYTES", 350_000)
    await club.slash(club.gm, "campaign end", force=True)
    assert "This GM's campaigns" in said(await club.create())
    club.gm = club.wardens
    assert "is open" in said(await club.create())
    club.gm, club.channel = club.reavers, club.guild.create_text_channel("third")
    assert "This server's campaigns" in said(await club.create())


async def test_a_server_that_others_have_filled_stops_only_a_long_campaign(club):
    await club.create()
    await club.slash(club.gm, "campaign end")
    await club.start()
    await club.sql("UPDATE storage_use SET record_bytes = 1000000000 WHERE campaign_id = 1")
    await club.sql("UPDATE storage_use SET record_bytes = 1999999 WHERE campaign_id = 2")
    await club.advance()
    await club.sql("UPDATE storage_use SET record_bytes = 10999999 WHERE campaign_id = 2")
    assert "This GM's campaigns" in said(await club.slash(club.gm, "advance", force=True))


async def test_a_blocked_channel_stops_what_only_adds_messages_but_not_play(club, monkeypatch):
    await club.start()
    monkeypatch.setattr(storage_limits, "MOST_WAITING_MESSAGES", 1)
    club.block(club.channel)
    await club.advance()
    [(waiting,)] = await club.sql("SELECT count(*) FROM outbox")
    assert "still wait to be posted" in said(await club.slash(club.thorns, "campaign colour", colour="black"))
    assert await club.sql("SELECT count(*) FROM outbox") == [(waiting,)]
    assert "sealed order" in said(await club.slash(club.thorns, "order attack", location="Tarn"))
    await club.slash(club.gm, "campaign end", force=True)
    assert await club.now() == (1, "ended")


async def test_a_side_that_is_no_faction_has_the_same_allowance(club):
    await club.start()

    def as_a_neutral_side(transaction):
        added = transaction.growth.record_bytes = storage_limits.MOST_FACTION_BYTES + 1
        transaction.growth.first_move = "Bandits", added

    with pytest.raises(Refused) as refused:
        await club.env.bot.referee.change(1, as_a_neutral_side)
    assert refused.value.refusal.whose == "faction"


def _first_button(reply):
    return reply.message.components[0].children[0].custom_id
