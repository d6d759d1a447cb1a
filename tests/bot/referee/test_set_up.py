"""Presets, the Set up form, rules files and a fair map. Simulated time starts on Thursday 1 January 2026."""

from datetime import UTC, datetime
from io import BytesIO

import pytest
from PIL import Image

from tests.bot.club import VALE, labels, read, said

ANSWERS = {"often": ["Every two weeks"], "evening": ["Tuesday"], "zone": "CET", "length": ["2 months"]}


async def submit(club, **answers):
    form = await club.gm.click(club.post("Factions ("), label="Set up")
    boxes = {row["component"]["custom_id"] for row in form.modal["components"]}
    typed = ANSWERS | {"size": "2000"} | answers
    return await club.gm.submit_modal(form, {name: typed[name] for name in boxes})


async def test_set_up_says_what_was_chosen_and_when_it_ends_and_one_ready_does_for_a_turn(club):
    await club.gather()
    assert "Nothing has changed" in said(await submit(club, zone="Mordor"))
    assert "is set up" in said(await submit(club))
    card = read(club.post("Factions (3 of 3)"))
    assert "hold the most locations after turn 4" in card.lower()
    assert "2 weeks. Play by Tuesday evening: results are due on Wednesday at 20:00 (Europe" in card
    # Battles opens by Monday the 5th, so it closes on the 14th, and three more fortnights follow.
    assert f"turn 4 ends around <t:{int(datetime(2026, 2, 25, 19, tzinfo=UTC).timestamp())}:D>" in card

    again = await club.gm.click(club.post("Factions ("), label="Set up")
    boxes = [row["component"] for row in again.modal["components"]]
    chosen = [option["label"] for box in boxes for option in box.get("options", ()) if option.get("default")]
    assert chosen == ["Every two weeks", "Tuesday", "2 months"]
    await club.set("comeback", "off")
    await submit(club)
    assert (await club.export())["settings"]["comeback"] == "off"

    await club.gm.click(club.post("Factions ("), label="Start (GM)")
    await club.thorns.user.slash("order attack", location="Tarn")
    for member in (club.wardens, club.reavers):
        await member.user.slash("order pass")
    for member in club.players.values():
        await member.user.slash("ready")
    assert (await club.now(), await club.deadline()) == (
        (1, "battles"),
        datetime(2026, 1, 14, 19, tzinfo=UTC),
    )
    assert not club.posts("seal your orders")


async def test_a_rules_file_opens_the_next_campaign_with_the_same_rules(club):
    assert "rulebook" in said(await club.create(preset="pub"))
    await club.create(ruleset="armies", preset="Club")
    await club.set("regiments", 5)
    before = (await club.export())["settings"]
    assert before["victory"] == "territory"
    listed = await club.slash(club.visitor, "campaign settings")
    [file] = (await club.visitor.click(listed.response, label="Rules file")).response.attachments
    data = await file.read()
    await club.slash(club.gm, "campaign end")

    for wrong, words in (
        (data.replace(b"\nregiments", b"\nregimens"), "Did you mean regiments?"),
        (data.replace(b'"capitals"', b'"Atlantis"'), "does not fit this map"),
        (b"#" * 300_000, "limit of 200 KB"),
    ):
        assert words in said(await club.create(rules_file=("rules.toml", wrong)))
    await club.create(name="Next Season", rules_file=(file.filename, data))
    record = await club.export()
    assert (record["name"], record["ruleset"], record["settings"]) == ("Next Season", "armies", before)


async def test_a_rules_file_whose_mission_suits_another_map_is_taken_with_a_warning(club):
    rules = b'[[missions]]\nname = "Last Stand"\ntext = "Hold"\nsuits = ["Tarn", "Atlantis"]\n'
    created = said(await club.create(rules_file=("rules.toml", rules)))
    assert "Last Stand suits Atlantis, which this map does not have." in created
    assert (await club.export())["phase"] == "lobby"


async def test_starting_five_on_the_border_princes_offers_a_fair_map(club):
    await club.slash(club.gm, "campaign create", name="Five")
    await club.slash(club.gm, "campaign join", faction="Wardens")
    await club.slash(club.gm, "gm fill", seats=4)
    offer = (await club.slash(club.gm, "campaign start")).response
    assert labels(offer) == ["Start on a fair map", "Start on this map", "Cancel"]
    assert await club.now() == (0, "lobby")
    assert "has started" in said(await club.gm.click(offer, label="Start on a fair map"))
    assert "generated for 5 players" in read(club.post("Factions (5 of 5)"))
    assert "already started" in said(await club.gm.click(offer, label="Start on this map"))


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ({}, "border-princes"),
        ({"preset": "club"}, "eight-earldoms"),
        ({"preset": "club", "ruleset": "armies"}, "eight-earldoms"),
        ({"preset": "club", "map": "border-princes"}, "border-princes"),
        ({"preset": "club", "players": 3}, "generated for 3"),
    ],
)
async def test_a_club_gets_a_symmetric_map_unless_the_gm_names_another(club, options, name):
    await club.slash(club.gm, "campaign create", name="Club Night", **options)
    assert f"Map: {name}" in read(club.post("Factions ("))


async def test_a_full_symmetric_map_starts_with_no_question(club):
    await club.slash(club.gm, "campaign create", name="Club Night", preset="club")
    await club.slash(club.gm, "campaign join", faction="Wardens")
    await club.slash(club.gm, "gm fill", seats=7)
    assert "has started" in said(await club.slash(club.gm, "campaign start"))


@pytest.mark.parametrize("preset", ["rulebook", "club"])
async def test_four_who_are_set_up_are_offered_the_four_dales_and_keep_what_starts_it_has(club, preset):
    await club.slash(club.gm, "campaign create", name="Club Night", preset=preset)
    await club.slash(club.wardens, "campaign join", faction="Wardens", start=3)
    await club.slash(club.reavers, "campaign join", faction="Reavers", start=7)
    await club.slash(club.gm, "gm fill", seats=2)
    await submit(club)
    settings = (await club.export())["settings"]
    offer = await club.slash(club.gm, "campaign start")
    assert "I can begin on four-dales, a map for exactly 4" in said(offer)
    assert "has started" in said(await club.gm.click(offer.response, label="Start on a fair map"))
    card = read(club.post("Factions (4 of 4)"))
    assert "Map: four-dales" in card
    assert f"<@{club.wardens.id}> · start 3" in card
    assert f"<@{club.reavers.id}> · start 4" in card
    assert (await club.export())["settings"] == settings


async def test_the_ninth_to_join_a_club_is_told_how_the_gm_can_make_room(club):
    await club.slash(club.gm, "campaign create", name="Club Night", preset="club")
    await club.slash(club.gm, "campaign join", faction="Wardens")
    await club.slash(club.gm, "gm fill", seats=7)
    assert "makes one for up to 12" in said(await club.slash(club.reavers, "campaign join", faction="Ninth"))
    await club.slash(club.gm, "campaign map", map="twelve-harbours")
    await club.slash(club.gm, "gm fill", seats=4)
    assert "No map for these rules has more" in said(
        await club.slash(club.reavers, "campaign join", faction="Thirteenth")
    )


async def test_a_fair_map_takes_nothing_of_the_gms_unannounced(club):
    await club.slash(club.gm, "campaign create", name="Club Night", preset="club", map="border-princes")
    await club.slash(club.gm, "campaign join", faction="Wardens")
    await club.slash(club.gm, "gm fill", seats=2)
    await club.slash(club.gm, "battle missions", file=("own.csv", b"name,text,suits\nSiege,Hold it,Valdoria"))
    warning = "Siege suits Valdoria, which this map does not have"
    Image.new("RGB", (1600, 1600)).save(picture := BytesIO(), "PNG")
    await club.slash(club.gm, "campaign map", background=("map.png", picture.getvalue()))
    offer = await club.slash(club.gm, "campaign start")
    assert "background picture would be lost" in said(offer)

    assert warning in said(await club.slash(club.gm, "campaign map", map_file=VALE))
    assert "expired" in said(await club.gm.click(offer.response, label="Start on a fair map"))
    assert "Map: vale.csv" in read(club.post("Factions ("))

    assert warning not in said(await club.slash(club.gm, "campaign map", map="border-princes"))
    await club.slash(club.gm, "gm fill", seats=1)
    await club.set("domination", "Valdoria")
    offer = await club.slash(club.gm, "campaign start")
    assert "background" not in said(offer)
    refusal = await club.gm.click(offer.response, label="Start on a fair map")
    assert "`domination` does not fit" in said(refusal)
    await club.set("domination", "capitals")
    offer = await club.slash(club.gm, "campaign start")
    assert warning in said(await club.gm.click(offer.response, label="Start on a fair map"))
    assert "Map: four-dales" in read(club.post("Factions (4 of 4)"))
