"""Undo, adjustments, and verifying the record that they leave."""

import copy
import gzip
import json

from typer.testing import CliRunner

from bot.cli.app import app
from tests.bot.club import DAY, labels, read, said


async def undo(club):
    return await club.slash(club.gm, "gm undo", force=True)


async def adjust(club, faction, **changes):
    return await club.slash(club.gm, "gm adjust", faction=faction, reason="A slip", **changes)


async def test_undo_across_a_resolution_keeps_submissions_and_dice(club):
    await club.start()
    assert "nothing to undo" in said(await undo(club))
    await club.attack(Thorns="Tarn", Reavers="Millford")
    await club.thorns.user.slash("battle report", location="Tarn", winner="Thorns")
    await club.advance()
    first, resolved = read(club.post("Standings")), await club.export()
    await club.env.advance_time(DAY / 2)

    asked = await club.slash(club.gm, "gm undo")
    assert await club.now() == (2, "downtime")
    await club.gm.click(asked.response, label="Undo")
    assert "phase that has closed" in said(await club.gm.click(asked.response, label="Undo"))
    assert club.post("The GM has reopened Turn 1 · Battles")
    assert (await club.export())["control"]["Tarn"] == "Wardens"
    assert (await club.deadline() - club.env.now()).days == 10
    assert labels(club.post("Battle of Tarn")) == ["Confirm", "Dispute"]
    assert club.post("Battle of Tarn").id > club.post("reopened").id
    await club.advance()
    assert read(club.post("Standings")).split("begins")[0] == first.split("begins")[0]
    assert (await club.export())["control"] == resolved["control"]

    for phase in ("battles", "orders", "downtime"):
        await undo(club)
        assert await club.now() == (1, phase)
    assert "attack Tarn" in said(await club.thorns.user.slash("order show"))


async def test_a_reopened_phase_stays_open_until_it_is_closed_or_everyone_is_ready(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    await club.slash(club.gm, "gm rule", location="Tarn", winner="Thorns")
    await undo(club)
    assert "`/advance` closes" in said(
        await club.slash(club.gm, "gm rule", location="Tarn", winner="Wardens")
    )
    await club.slash(club.gm, "gm replace", faction="Thorns")
    for member in (club.wardens, club.reavers):
        assert await club.now() == (1, "battles")
        await member.user.click((await member.user.slash("status")).response, label="Ready")
    assert (await club.now(), (await club.export())["control"]["Tarn"]) == ((2, "downtime"), "Wardens")
    assert "Balance: 1755 gold, 3 renown" in said(await club.wardens.user.slash("roster ledger"))


async def test_a_button_from_an_undone_phase_never_works_again(club):
    await club.start()
    await club.advance(2)
    me = club.wardens.user
    spears = await me.slash("roster recruit", name="Spears", points=10)
    await undo(club)
    await club.advance()
    await me.slash("roster recruit", name="Dragon", points=900)
    assert "phase that has closed" in said(await me.click(spears.response, label="Take it back"))


async def test_an_adjustment_that_takes_a_last_land_says_so(club):
    await club.start()
    for land in ("Ashby", "Thornhold"):
        await adjust(club, "Reavers", location=land)
    assert club.post("Thorns have lost their last land")
    assert "campaign is over" in read(club.dm(club.thorns))


async def test_going_back_to_downtime_keeps_the_orders_given_since(club):
    await club.start()
    await club.advance()
    await club.wardens.user.slash("order attack", location="Crossway")
    await undo(club)
    assert "attack Crossway" in said(await club.wardens.user.slash("order show"))


async def test_adjustments_are_public_and_tell_no_secret(club):
    await club.start()
    await club.wardens.user.slash("order attack", location="Ashby")
    for faction, changes, words in (
        ("Wardens", {}, "Say what to change"),
        ("Wardens", {"gold": "lots"}, "not an amount"),
        ("Wardns", {"gold": "5"}, "Did you mean Wardens?"),
        ("Wardens", {"trait": "-Arrogant"}, "no trait of that hero"),
    ):
        assert words in said(await adjust(club, faction, **changes))
    await adjust(club, "wardens", gold="-9000", renown="+4", trait="lost eye")
    post = read(club.post("By the GM's hand"))
    assert "the gold of ◆ Wardens changes by -9000" in post
    assert "gains Lost Eye" in post
    assert "> A slip" in post
    assert "`-1500 gold, +4 renown` Adjusted by the GM: A slip" in said(
        await club.wardens.user.slash("roster ledger")
    )
    await club.advance()
    await adjust(club, "neutral", location="Tarn")
    assert (await club.export())["control"]["Tarn"] is None
    assert "Your sealed order: pass" in read(club.dm(club.wardens, "changed the map"))
    assert all(len(club.dms(member, "changed the map")) == 1 for member in club.players.values())
    assert "Waiting for ● Reavers and ★ Thorns." in said(await club.slash(club.gm, "status"))


async def test_verify_replays_undos_and_adjustments_and_names_what_was_tampered_with(club, tmp_path):
    def verify(record, *arguments, pack=bytes):
        (tmp_path / "campaign.json").write_bytes(pack(json.dumps(record).encode()))
        result = CliRunner().invoke(app, ["verify", str(tmp_path / "campaign.json"), *arguments])
        assert result.exception is None or isinstance(result.exception, SystemExit)
        return result.exit_code, result.output

    await club.start(turns=2)
    await club.wardens.user.slash("roster recruit", name="Spears", points=100)
    await club.attack(Thorns="Tarn")
    await club.slash(club.gm, "gm deadline", when="+1d")
    await club.advance()
    assert "exported before the end" in verify(await club.export())[1]
    await undo(club)
    await club.advance()
    await adjust(club, "Reavers", location="Crossway", renown="9")
    await club.advance(2)
    await undo(club)
    assert "The dice have a new seed" in read(club.post("reopened"))
    await club.advance()
    record = await club.export()
    assert record["winners"] == ["Reavers"]
    assert [entry["kind"] for entry in record["log"]].count("undo") == 2
    assert "deadline" in [entry["details"].get("act") for entry in record["log"]]
    posted = read(club.post("Vale War begins")).split("`")[1]
    assert verify(record, "--hash", posted)[0] == verify(record, pack=gzip.compress)[0] == 0
    assert verify(record, "--hash", "0" * 64)[0] == 1

    def entry(record, kind):
        return next(entry for entry in record["log"] if entry["kind"] == kind)

    for tamper, words in (
        (lambda r: r.update(seed="0"), "its seed has the SHA-256"),
        (lambda r: r.update(winners=["Thorns"]), "in the summary, winners → 1 is 'Thorns'"),
        (lambda r: r["control"].update(Oxbury="Thorns"), "control → Oxbury"),
        (
            lambda r: r["states"][1]["factions"]["Wardens"].update(gold=5),
            "state 2 (turn 1, orders), factions → Wardens → gold is 5",
        ),
        (
            lambda r: r["states"][3]["last_turn"]["battles"][0]["result"]["rolls"][0].update(dice=[7, 7]),
            "rolls → 1 → dice",
        ),
        (lambda r: entry(r, "attack")["details"].update(location="Crossway"), "orders → Thorns"),
        (lambda r: entry(r, "attack")["details"].update(location="Highkeep"), "is not a move"),
        (lambda r: entry(r, "adjust")["details"].update(renown="8"), "renown"),
        (lambda r: r["log"].pop(), "before the end"),
        (lambda r: r["states"].pop(), "more states"),
        (lambda r: r.pop("map"), "it lacks 'map'"),
        (lambda r: r.update(log=7), "wrong form"),
    ):
        tampered = copy.deepcopy(record)
        tamper(tampered)
        code, output = verify(tampered)
        assert code == 1
        assert words in output
    assert "not a campaign's export" in verify([1, 2])[1]
