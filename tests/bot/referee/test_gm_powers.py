"""A GM who plays cannot turn an undo or a ruling against the others."""

import hashlib
import json

import pytest

from bot.cli.failure import Failure
from bot.cli.verify import verify
from tests.bot.club import HOUR, labels, read, replies, said


async def start_with_a_playing_gm(club):
    club.players["Thorns"] = club.gm
    await club.start()


async def undo(club):
    assert "You have reopened" in said(await club.slash(club.gm, "gm undo", force=True))


async def end(club):
    await club.gm.click(replies(await club.slash(club.gm, "campaign end"))[-1], label="End the campaign")


async def test_what_a_newcomer_cannot_see_stands_unless_they_replace_it(club):
    await club.start()
    await club.slash(club.wardens, "order attack", location="Crossway")
    await club.slash(club.reavers, "order attack", location="Ashby")
    await club.slash(club.gm, "gm replace", faction="Wardens", person=club.gm)
    await club.slash(club.gm, "gm replace", faction="Reavers", person=club.visitor)
    assert club.post("A GM has taken this seat")
    await club.advance()
    shown = said(await club.slash(club.gm, "order show"))
    assert "Crossway" not in shown and "stands, unless you replace it" in shown
    await club.slash(club.visitor, "order attack", location="Crossway")
    assert "attack Crossway" in said(await club.slash(club.visitor, "order show"))
    await club.advance()
    assert "Standoff at Crossway: Wardens and Reavers" in read(club.post("the armies march"))


async def test_undoing_the_end_clears_what_was_sealed_and_starts_a_new_seed(club, tmp_path, capsys):
    await club.start()
    await club.slash(club.wardens, "order attack", location="Crossway")
    await end(club)
    first = await club.export()
    await undo(club)
    second_hash = (await club.export())["seed_sha256"]
    assert second_hash != first["seed_sha256"] and second_hash in read(club.post("has reopened"))
    assert "no order yet" in said(await club.slash(club.wardens, "order show"))
    await club.attack(Thorns="Tarn")
    await club.advance()
    await end(club)
    record, file = await club.export(), tmp_path / "campaign.json"
    assert hashlib.sha256(record["seed"].encode()).hexdigest() == second_hash
    file.write_text(json.dumps(record))
    verify(file, first["seed_sha256"])
    assert second_hash in capsys.readouterr().out
    for forged in (first["seed"], "0" * 64):
        file.write_text(
            json.dumps(record | {"seed": forged, "seed_sha256": hashlib.sha256(forged.encode()).hexdigest()})
        )
        with pytest.raises(Failure, match="its seed"):
            verify(file, first["seed_sha256"])


@pytest.mark.parametrize("undos", [1, 2])
async def test_a_gm_who_changes_a_revealed_order_must_wait_for_the_others(club, undos):
    await start_with_a_playing_gm(club)
    await club.attack(Wardens="Crossway", Reavers="Crossway")
    for _ in range(undos):
        await undo(club)
    await club.slash(club.wardens, "ready")
    await club.slash(club.gm, "order attack", location="Tarn")
    assert "Thorns, a GM's faction, have changed" in read(club.post("have changed what they had sealed"))
    await club.advance(undos - 1)
    assert "stays open until everyone else is Ready" in said(await club.slash(club.gm, "advance", force=True))
    await club.slash(club.gm, "gm deadline", when="15m")
    await club.env.advance_time(HOUR)
    assert await club.now() == (1, "orders")
    await club.slash(club.reavers, "ready")
    assert "stays open" in said(await club.slash(club.gm, "advance", force=True))
    await club.slash(club.wardens, "ready")
    await club.advance()


async def test_the_gms_own_favour_is_said_and_a_dispute_goes_to_a_co_gm_with_no_side(club):
    await start_with_a_playing_gm(club)
    await club.slash(club.gm, "gm adjust", faction="Thorns", gold="-5", reason="A fine")
    await club.slash(club.gm, "gm adjust", faction="Thorns", gold="+500", reason="A slip")
    assert "own favour" not in read(club.post("A fine"))
    assert "in the GM's own favour: they play Thorns" in read(club.post("A slip"))
    await club.slash(club.gm, "gm co-gm", person=club.visitor)
    await club.attack(Thorns="Tarn")
    await club.slash(club.gm, "battle report", location="Tarn", winner="Thorns")
    await club.slash(club.wardens, "battle report", location="Tarn", winner="Wardens")
    asked = club.post("The turn waits for your ruling")
    assert f"<@{club.visitor.id}>" in asked.content and f"<@{club.gm.id}>" not in asked.content
    assert "You have a side in that battle" in said(await club.gm.click(asked, label="Rule: Thorns won"))
    assert "Rule: Draw" in labels(replies(await club.slash(club.visitor, "status"))[0])
    await club.slash(club.gm, "gm co-gm", person=club.visitor, remove=True)
    await club.slash(club.gm, "gm rule", location="Tarn", winner="Thorns")
    assert "in the GM's own favour" in read(club.post("The GM rules Tarn"))


async def test_a_ruling_on_the_game_that_decides_the_gms_attack_is_in_their_favour(club):
    club.players["Thorns"] = club.gm
    await club.start(pairing="one-game")
    await club.attack(Wardens="Oxbury", Thorns="Tarn")
    await club.slash(club.gm, "gm rule", location="Oxbury", winner="Reavers")
    assert "in the GM's own favour" in read(club.post("The GM rules Oxbury"))
