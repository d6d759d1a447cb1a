import json

import pytest

from bot.cli.verify import verify
from tests.bot.club import DATA, choose, controls, labels, open_club, options, read, replies, said

MARCHES = (DATA / "marches.csv").read_bytes()
LIST = b"Lords\nDuke - 150 pts\nCore\nPikes - 300 pts\nSpecial\nGrail Guard - 200 pts\n"


@pytest.fixture
def seed():
    return "the marches"


async def start(club, table=MARCHES, **settings):
    """Wardens hold A1, A2 and B1, and Reavers C2, C3 and D2. Each has 1250 support."""
    await club.create(ruleset="empires", map_file=("marches.csv", table))
    for faction in ("Wardens", "Reavers"):
        await club.slash(club.players[faction], "campaign join", faction=faction)
    for name, value in ({"events": "off", "personae": "off"} | settings).items():
        assert "has changed" in said(await club.set(name, value))
    await club.slash(club.gm, "campaign start")
    return club.wardens.user, club.reavers.user


def last(result):
    return replies(result)[-1]


async def fill(person, message, start, **typed):
    return await person.submit_modal(await choose(person, message, start), typed)


async def test_a_campaign_is_played_to_a_winner(club, tmp_path):
    wardens, reavers = await start(club)
    assert club.post("Turn 1: rumours and mercenaries")
    prompt = club.dm(club.wardens, "Your sealed orders")
    assert "First army, 625 points: no order, so it patrols A1" in read(prompt)
    assert "Entitlements: 1 Lord, 1 Hero, 1 Special and 1 Rare" in read(prompt)
    assert "Support is your armies' points" in read(prompt) and "Power: none to spend" in read(prompt)
    assert "First army, 625 points: invade B2" in said(await wardens.slash("kingdom invade", hex="b2"))
    assert "You can reach" in said(await wardens.slash("kingdom invade", hex="D2"))
    assert "use `/kingdom invade`" in said(await wardens.slash("order attack", location="B2"))
    page = await wardens.click(prompt, label="Edicts")
    page = await choose(wardens, page.response, "Industry")
    assert "Support: 1000 (1250 from hexes, -250 for edicts)" in said(
        await choose(wardens, page.response, "A2")
    )
    assert "need at least 1000" in said(await wardens.slash("kingdom edict", hex="B1", edict="industry"))
    await club.advance()
    results = read(club.post("Turn 1: final results"))
    assert "Wardens take B2" in results
    assert "Wardens · 6.5 effective power (4 hexes, 1 power unspent)" in results
    assert "Reavers · 4 effective power (3 hexes, 0 power unspent)" in results

    await wardens.slash("kingdom build", hex="B2", work="fortress")
    assert "you have 1" in said(await wardens.slash("kingdom conscript"))
    await wardens.slash("kingdom army", army="1", points=900)
    await wardens.slash("kingdom invade", hex="C2")
    await reavers.slash("kingdom patrol", hex="C3")
    await club.advance()
    meeting = club.dm(club.wardens, "Armies meet at C2")
    # One message has the private report and the question that follows from it.
    assert "for you alone" in read(club.dm(club.reavers, "Armies meet at C2")).splitlines()[0]
    assert "Reavers defend with 1250 points: 2 armies combined" in read(meeting)
    assert "`D6: " in read(club.dm(club.reavers, "Scouting")) and "+1 defending" in read(
        club.dm(club.reavers, "Scouting")
    )
    await wardens.click(meeting, label="Fight")
    await reavers.slash("kingdom battle fight", armies="First")
    assert (await club.export())["battles"][0]["points"] == {"Wardens": 900, "Reavers": 650}
    card = club.post("Battle of C2")
    assert "The table: 4' × 4'" in read(card)
    await choose(club.wardens, card, "Wardens won: major")
    assert "That is a major victory for Wardens" in read(club.dm(club.reavers, "Wardens report"))
    settled = await reavers.click(club.dm(club.reavers, "Wardens report"), label="Confirm")
    assert "a major victory for Wardens" in said(settled)
    feats = club.dm(club.wardens, "How did it go")
    slew = controls(feats)[1]
    await wardens.select(feats, [slew.options[0].value], custom_id=slew.custom_id)
    form = await wardens.click(feats, label="Losses and story")
    await wardens.submit_modal(form, {"losses": "", "enemy": "", "story": "We *held* the bridge."})
    await wardens.slash("ready")
    await reavers.click(settled.response, label="Ready")
    assert await club.now() == (2, "battles")
    await reavers.click(
        club.dm(club.reavers, "slain the enemy general. Reavers may confirm"), label="Confirm"
    )
    results = "\n".join(map(read, club.posts()[-4:]))
    assert "We \\*held\\* the bridge." in results and "Wardens take C2 from Reavers" in results
    assert "of Reavers fell" in results
    assert "+1 for slaying the general" in read(club.dm(club.wardens, "Experience"))

    await wardens.slash("kingdom army", army="First", points=1200)
    await wardens.slash("kingdom invade", hex="D2")
    await reavers.slash("kingdom invade", hex="C2", army="Second")
    await reavers.slash("kingdom invade", hex="C2", army="First")
    await club.advance()
    if (await club.now())[1] == "interim":
        await club.advance()
    assert (await club.now())[1] == "council"
    await choose(reavers, club.dm(club.reavers, "Will you be a vassal?"), "Yes")
    assert club.dm(club.wardens, "Will you take them as vassals?")
    await wardens.slash("kingdom choose", answer="no")
    assert "They outlasted every rival" in read(club.post("Victory to Wardens"))
    (tmp_path / "campaign.json").write_text(json.dumps(await club.export()))
    verify(tmp_path / "campaign.json", None)


async def test_lists_characters_dealings_and_the_gms_part(club):
    wardens, reavers = await start(club, mercenaries="off")
    sent = said(await wardens.slash("kingdom list", army="first", file=("list.txt", LIST)))
    assert "I read 3 units, 650 points" in sent and "Second army: 600 points" in sent
    armies = last(await wardens.slash("kingdom army"))
    two = "Heroes\nCaptain - 50 pts\nCore\nPikes - 250 pts\nSpecial\nBows - 100 pts\nBows - 100 pts"
    assert "3 Special" in said(await fill(wardens, armies, "Second army: paste", list=two, pairs=""))
    assert "Noted" in said(await fill(wardens, armies, "Second army: paste", list=two, pairs="bows"))
    assert "with scouts" in said(await fill(wardens, armies, "Second army: set", points="550", scouts=True))
    assert "2 Hero" in said(await fill(wardens, armies, "Take on a hero", name="Maud", wizard=False))
    assert "(High Elves)" in said(await fill(wardens, armies, "Name your race", race="High Elves"))
    assert "nine numbers" in said(await wardens.slash("kingdom character", name="Alaric", profile="4 x"))
    assert "Maud (Grand Marshall)" in said(
        await wardens.slash("kingdom character", name="alaric", rename="Maud")
    )

    assert "Only the GM" in said(await club.slash(club.wardens, "kingdom gm rumour", text="Lies"))
    await club.slash(club.gm, "kingdom gm rumour", text="**Wolves** @everyone")
    assert "\\*\\*Wolves" in club.post("Rumour").content
    await club.slash(club.gm, "kingdom gm offer", name="Orc Boyz", points=225)
    await club.slash(club.gm, "kingdom gm persona", name="The Stranger", points=100, side="reavers", turns=2)
    await club.slash(club.gm, "kingdom gm beast", name="Three dragons", points=1500)
    await club.slash(club.gm, "gm adjust", faction="Reavers", power="+2", reason="A slip")
    assert "no use for `gold`" in said(
        await club.slash(club.gm, "gm adjust", faction="Reavers", gold="5", reason="x")
    )
    dealings = (await reavers.click(club.dm(club.reavers, "sealed orders"), label="Dealings")).response
    assert "Bid 250 support for Orc Boyz" in said(
        await fill(reavers, dealings, "Orc Boyz", support="250", power="")
    )
    await choose(reavers, dealings, "Agree to a cease-fire")
    power = (await reavers.click(club.dm(club.reavers, "sealed orders"), label="Spend power")).response
    sheet = last(await choose(reavers, (await choose(reavers, power, "Mine")).response, "C3"))
    assert "Power: 1 left of 2" in read(sheet)
    assert "Power: 2 left of 2" in said(await choose(reavers, sheet, "Work at C3"))
    await wardens.slash("kingdom pact", kingdom="Reavers", pact="ceasefire")
    await club.advance()
    news = read(club.post("interim results"))
    assert "agree a cease-fire" in news and "Reavers hire Orc Boyz from next turn, for 250 support" in news
    assert "Pikes 300" in said(await wardens.slash("kingdom army"))
    assert "Support: 1000 (1250 from hexes, -250 for mercenaries)" in said(
        await reavers.slash("kingdom sheet")
    )
    await club.slash(club.gm, "gm undo", force=True)
    assert "Bid 250 support" in said(await reavers.slash("order show"))


async def test_a_battle_against_neutrals_is_settled_by_dice_with_a_strategy(club):
    wardens, _ = await start(club)
    await wardens.slash("kingdom invade", hex="C1")
    await wardens.slash("kingdom invade", hex="C1", army="Second")
    await club.advance()
    await choose(wardens, club.dm(club.wardens, "Armies meet"), "C1: fight one army at a time")
    for location in ("C1", "C1b"):
        assert [battle["location"] for battle in (await club.export())["battles"]] == [location]
        offer = await wardens.slash("battle dice")
        assert labels(offer.response) == ["Direct attack", "Surprise attack", "Flank attack"]
        assert "Flank attack against" in said(await wardens.click(offer.response, label="Flank attack"))
    assert club.post("Unit recovery")
    assert (await club.now())[0] == 2


async def test_one_command_reports_a_margin_feats_and_losses(club):
    wardens, _ = await start(club)
    await wardens.slash("kingdom invade", hex="C1")
    await wardens.slash("kingdom invade", hex="C1", army="Second")
    await club.advance()
    await wardens.slash("kingdom battle fight", armies="separately")
    [general] = options(last(await wardens.slash("kingdom battle report")))
    assert "You can choose" in said(
        await wardens.slash("kingdom battle report", winner="draw", fell="Nobody")
    )
    assert (await club.export())["battles"][0]["winner"] is None
    # These neutrals have only their general to challenge.
    told = {"challenges": f"{general}, {general}", "losses": "200", "enemy_losses": 100, "story": "So close."}
    reported = await wardens.slash("kingdom battle report", winner="neutrals", margin="Massacre", **told)
    assert "a major victory for Neutrals" in said(reported)
    await wardens.slash("ready")
    assert "+1 for a challenge" in read(club.dm(club.wardens, "Experience"))
    assert "of 100 lost points return" in read(club.post("Unit recovery"))
    assert (await club.export())["battles"][0]["location"] == "C1b"


async def seen_by_others(url, table, bid, units):
    """All that Reavers, the GM and the channel are shown, words and pictures, until the interim results."""
    async with open_club(url, seed="secrets") as club:
        wardens, reavers = await start(club, table, mercenaries="off")
        await club.slash(club.gm, "kingdom gm offer", name="Orc Boyz", points=100)
        assert "Noted" in said(await wardens.slash("kingdom list", army="First", file=("list.txt", units)))
        assert "Noted" in said(await wardens.slash("kingdom bid", mercenaries="Orc Boyz", support=bid))
        await reavers.slash("kingdom bid", mercenaries="Orc Boyz", support=250)
        await reavers.slash("kingdom invade", hex="B2")
        asked = []
        for _ in range(2):
            for person in (club.reavers, club.gm):
                for command in (
                    "map",
                    "status",
                    "standings",
                    "kingdom rolls",
                    "campaign export",
                    "campaign map",
                ):
                    asked += replies(await club.slash(person, command))
                asked += replies(await club.slash(person, "scout", location="A4"))
            completed = await club.reavers.autocomplete(club.channel, "kingdom invade", "hex", "")
            await club.advance()
        messages = [*asked, *club.posts(), *club.dms(club.reavers)]
        files = [
            (file.description, await file.read()) for message in messages for file in message.attachments
        ]
        return [(read(m), [item.to_dict() for item in controls(m)]) for m in messages], files, completed


async def test_unexplored_hexes_neutral_kingdoms_bids_and_lists_stay_secret(tmp_path):
    other_map = (
        MARCHES.replace(b"town", b"deep mine").replace(b"capital,,Vael", b"city,,").replace(b"Vael", b"")
    )
    other_list = LIST.replace(b"Grail Guard - 200", b"Wyverns - 250")
    one = await seen_by_others(f"sqlite:///{tmp_path}/1.db", MARCHES, 100, LIST)
    other = await seen_by_others(f"sqlite:///{tmp_path}/2.db", other_map, 200, other_list)
    assert sum(data.startswith(b"\x89PNG") for _, data in one[1]) > 6
    assert one == other


async def test_fight_or_flee_warns_of_a_lost_cause_and_asks_before_the_only_capital_is_given_up(club):
    wardens, reavers = await start(club)
    await club.slash(club.gm, "gm adjust", faction="Wardens", location="C2", feature="city", reason="A test")
    await club.slash(club.gm, "gm adjust", faction="Wardens", location="B2", reason="A test")
    for army in ("First", "Second"):
        await wardens.slash("kingdom army", army=army, points=750)
        await wardens.slash("kingdom invade", hex="D2", army=army)
    assert "the First invades D2 and the Second invades D2" in said(
        await wardens.slash("kingdom invade", hex="C3")
    )
    await reavers.slash("kingdom invade", hex="C2", army="Second")
    await club.advance()
    meeting = club.dm(club.reavers, "Armies meet at D2")
    assert "Wardens invade with 1500 points: 2 armies combined" in read(meeting)
    assert "A lost cause" in read(meeting) and "loses no troops" not in read(meeting)
    asked = await reavers.click(meeting, label="Flee")
    assert "you are eliminated unless you become a vassal" in said(asked)
    assert "you will flee" in said(await reavers.click(asked.response, label="Go ahead"))


async def test_a_number_of_thousands_of_digits_is_refused(club):
    wardens, _ = await start(club)
    assert "3000" in said(await wardens.slash("kingdom battle report", losses="9" * 6000)).replace(",", "")
