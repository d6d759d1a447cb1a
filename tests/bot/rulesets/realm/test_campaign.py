import json

from bot.cli.verify import verify
from tests.bot.club import DATA, DAY, HOUR, choose, controls, options, read, said

ROAD = ("road.csv", (DATA / "road.csv").read_bytes())


async def gather(club, **settings):
    """Wardens are Aldric, Brenna and Corvin; Reavers, Dagna and Edric; Thorns, Freya. Crows come later."""
    await club.create(ruleset="realm", map_file=ROAD)
    people = {
        name: club.newcomer(name.lower())
        for name in ("Aldric", "Brenna", "Corvin", "Dagna", "Edric", "Freya")
    }
    for name, faction in zip(
        people, ("Wardens", "wardens", None, "Reavers", "Reavers", "Thorns"), strict=True
    ):
        if faction:
            joined = await club.slash(people[name], "campaign join", faction=faction)
        else:
            joined = await choose(people[name], club.post("Factions ("), "Join Wardens")
        assert f"Your general is {name}" in said(joined)
    for name, value in settings.items():
        await club.set(name, value)
    return people


async def start(club, **settings):
    people = await gather(club, **settings)
    people["Garrick"] = club.newcomer("garrick")
    await club.slash(people["Garrick"], "campaign join", faction="Crows")
    await club.slash(club.gm, "campaign start")
    return people


async def order(club, people, **targets):
    for ruler, target in targets.items():
        assert "sealed order" in said(await people[ruler].user.slash("realm attack", empire=target))
    await club.advance()


async def rule_all(club, winner):
    for battle in (await club.export())["battles"]:
        if not battle["winner"]:
            ruling = winner if winner in battle["points"] else "draw"
            await club.slash(club.gm, "gm rule", location=battle["location"], winner=ruling)


async def test_uneven_teams_play_through_a_fall_to_a_winner(club, tmp_path):
    people = await start(club, turns=3)
    aldric, brenna, dagna, edric = (people[name].user for name in ("Aldric", "Brenna", "Dagna", "Edric"))
    assert "for your ruler, Aldric" in said(await brenna.slash("realm attack", empire="Reavers"))
    assert "use `/realm attack`" in said(await aldric.slash("order attack", location="A2"))
    await choose(aldric, club.dm(people["Aldric"], "You rule"), "Attack Reavers")
    assert club.dm(people["Brenna"], "sealed order: attack Reavers")
    assert not club.posts("attack Reavers")
    await order(club, people, Dagna="Thorns", Freya="Crows", Garrick="Thorns")
    news = read(club.post("the armies march"))
    assert "Wardens attack Reavers. It stands: nobody attacks Wardens" in news
    assert "Reavers attack Thorns. It is cancelled: Wardens attack Reavers" in news
    record = await club.export()
    assert record["wars"][0] == {"attacker": "Wardens", "defender": "Reavers", "mutual": False}
    assert sorted(b["points"]["Reavers"] for b in record["battles"][:2]) == [2000, 2500]
    assert len(club.channel.threads) == 3

    allied = club.post("fight as allies, with 1250 points each")
    lone = dagna if "Led by Dagna" in read(allied) else edric
    reported = await choose(
        lone, lone.dm_channel.history()[-1], "0 of 2 allied armies withdrew, and the lone army withdrew"
    )
    assert "You report a win for Wardens" in said(reported)
    assert "Settled" in said(await people["Aldric"].click(club.post("fight as allies"), label="Confirm"))
    await rule_all(club, "Wardens")
    assert "Wardens: 3 points (won 2, drew 0, lost 0)" in read(club.post("the spoils"))
    assert "Wardens are spending now" in said(await dagna.slash("realm occupy", tile="A3"))
    assert list(options(club.dm(people["Aldric"]))) == ["Occupy A2 (1 point)"]
    chain = await choose(aldric, club.dm(people["Aldric"]), "Occupy A2")
    chain = await choose(aldric, chain.response, "Occupy A3")
    drawn = said(await aldric.click(chain.response, label="Draw a tactic"))
    tactic = drawn.removeprefix("You draw ").partition(" (tactic)")[0]
    assert club.dm(people["Brenna"], tactic)
    await club.advance(3)

    assert "Brenna now holds" in said(await aldric.slash("realm give", card=tactic, general="brenna"))
    warning = await aldric.slash("realm assault", empire="Reavers")
    await aldric.click(warning.response, label="Go ahead")
    assert "assaulting the capital of Reavers" in read(club.dm(people["Freya"]))
    await order(club, people, Dagna="Thorns", Freya="Crows", Garrick="Thorns")
    await choose(aldric, club.dm(people["Aldric"]), "Siege")
    assert "You bring" in said(await choose(brenna, (await brenna.slash("realm hand")).response, "Play"))
    assert "scenario: Siege" in read(club.post("a tactic, face down"))
    assert not club.posts(tactic)
    assert tactic not in json.dumps(await club.export())
    await rule_all(club, "Wardens")
    await aldric.slash("realm capture", tile="a4")
    fall = read(club.post("The fall of Reavers"))
    assert "Dagna" in fall.splitlines()[-2] and fall.splitlines()[-2].endswith("Thorns.")
    assert "The team of Crows" in said(await edric.slash("realm team"))

    await club.slash(club.gm, "gm undo", force=True)
    assert "The team of Crows" in said(await edric.slash("realm team"))
    await club.slash(club.gm, "gm undo", force=True)
    assert "The team of Reavers" in said(await edric.slash("realm team"))
    await club.advance()
    await aldric.slash("realm capture", tile="A4")
    while (await club.now())[1] != "ended":
        await club.advance()
    assert club.post("Victory to Wardens")
    (tmp_path / "campaign.json").write_text(record := json.dumps(await club.export()))
    verify(tmp_path / "campaign.json", None)
    assert str(aldric.id) not in record


async def test_teams_in_the_lobby_and_after(club):
    people = await gather(club)
    assert "needs 4 factions" in said(await club.slash(club.gm, "campaign start"))
    await club.slash(people["Freya"], "campaign join", faction="Wardens")
    assert "full team" in said(await club.slash(people["Edric"], "campaign join", faction="Wardens"))
    await club.slash(people["Edric"], "campaign join", faction="Crows")
    await club.slash(club.gm, "gm fill")
    await club.slash(club.gm, "campaign start")
    assert [faction["name"] for faction in (await club.export())["factions"]][:3] == [
        "Wardens",
        "Reavers",
        "Crows",
    ]
    aldric, brenna, corvin, freya = (people[name].user for name in ("Aldric", "Brenna", "Corvin", "Freya"))
    for voter in (brenna, corvin, freya):
        assert not club.posts("now rules")
        await voter.slash("realm vote", general="Corvin")
    assert "Corvin" in read(club.post("now rules"))
    assert "for your ruler, Corvin" in said(await aldric.slash("ready"))
    await corvin.click((await corvin.slash("campaign leave")).response, label="Leave the campaign")
    assert "Aldric" in read(club.post("now rules"))
    await club.slash(club.gm, "gm admit", faction="reavers", person=club.wardens)
    assert "The team of Reavers" in said(await club.slash(club.wardens, "realm team"))
    await club.slash(club.gm, "realm crown", general="Garrick")
    assert "sealed order" in said(await club.slash(club.wardens, "realm attack", empire="Wardens"))


async def test_a_guest_fights_but_learns_no_secret_and_an_assault_must_come_early(club):
    people = await start(club)
    aldric, freya = people["Aldric"].user, people["Freya"].user
    for tile in ("A2", "A3"):
        await club.slash(club.gm, "gm adjust", faction="Wardens", location=tile, reason="A head start")
    await club.env.advance_time(DAY + HOUR)
    assert "first half" in said(await aldric.slash("realm assault", empire="Reavers"))
    await club.slash(club.gm, "gm pause")
    assert "first half" in said(await aldric.slash("realm assault", empire="Reavers"))
    await club.slash(club.gm, "gm resume")
    assert "first half" in said(await aldric.slash("realm assault", empire="Reavers"))
    await freya.slash("realm attack", empire="Crows")
    assert "I have asked the ruler" in said(await club.slash(club.visitor, "realm guest", empire="Thorns"))
    await freya.click(club.dm(people["Freya"], "offers to fight for you"), label="Accept the guest")
    for command in ("order show", "realm hand"):
        assert "not a player" in said(await club.slash(club.visitor, command))
    assert "sealed" not in said(await club.slash(club.visitor, "status"))
    await freya.slash("realm absent")
    await order(club, people, Aldric="Crows", Dagna="Wardens", Garrick="Thorns")
    card = (await club.slash(club.visitor, "status")).response
    assert "Led by Hilda" in read(card)
    assert "You report a win for Thorns" in said(await club.visitor.click(card, label="Thorns won"))
    assert "no use for `losses`" in said(
        await freya.slash("battle report", location="A1", winner="draw", losses="x 1")
    )
    erase = await club.visitor.click(
        (await club.slash(club.visitor, "privacy")).response, label="Erase my identity"
    )
    await club.visitor.click(erase.response, label="Erase it")
    assert (club.visitor.id,) not in await club.sql("SELECT user_id FROM members")


async def test_the_gm_replaces_a_deck_and_a_ruler_trades_three_for_one(club):
    people = await start(club)
    table = b"name,kind,text\n" + b"".join(b"**Fog %d,tactic,@everyone hides\n" % n for n in range(4))
    assert "Only the GM" in said(await club.slash(people["Aldric"], "realm decks", file=("cards.csv", table)))
    await club.slash(club.gm, "realm decks", file=("cards.csv", table))
    listed = (await club.slash(club.visitor, "realm decks")).response
    assert (await listed.attachments[0].read()).count(b"tactic") == 4
    await order(club, people, Aldric="Reavers", Dagna="Wardens", Freya="Crows", Garrick="Thorns")
    await rule_all(club, "Thorns")
    freya = people["Freya"].user
    for _ in range(3):
        await freya.slash("realm draw", deck="Tactic")
    hand = (await freya.slash("realm hand")).response
    assert "@everyone" not in hand.content
    [menu] = [item for item in controls(hand) if item.placeholder.endswith("magic item")]
    ticks = [option.value for option in menu.options]
    assert "exactly three" in said(await freya.select(hand, ticks[:2], custom_id=menu.custom_id))
    assert "You trade in" in said(await freya.select(hand, ticks, custom_id=menu.custom_id))
    assert club.post("draw 3 tactics and trade three cards for a magic item")


async def test_a_card_shows_how_its_points_were_scaled(club):
    people = await start(club, **{"points-scale": "33%"})
    # Three Wardens meet two Reavers. A ruler who gave no order would attack at random.
    await order(club, people, Aldric="Reavers", Dagna="Wardens", Freya="Crows", Garrick="Thorns")
    assert "The rulebook's 2500 points × 33% = 825 a side." in read(club.post("fight as allies"))
    assert club.post("The rulebook's 2000 points × 33% = 660 a side.")
