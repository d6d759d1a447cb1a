"""One game a turn, absences, missions, battle size and the `rosters` setting, as players meet them."""

import json

from bot.cli.verify import verify
from tests.bot.club import DAY, choose, labels, read, said


async def test_a_card_says_whom_at_what_points_and_for_what_and_the_news_says_why(club, tmp_path):
    await club.gather(pairing="one-game", points_scale="200%", points_step=50, points_floor=1000)
    table = b"name,text,suits\nThe *Ford*,Hold it @everyone.,Oxbury; Atlantis\n"
    assert "Atlantis, which this map does not have" in said(
        await club.slash(club.gm, "battle missions", file=("m.csv", table))
    )
    await club.slash(club.gm, "campaign start")
    assert "= 642.5, × 200% = 1285, rounded down to 1250" in said(
        await club.slash(club.visitor, "scout", location="Crossway")
    )
    await club.attack(Wardens="Oxbury", Thorns="Tarn")
    card = read(club.post("Battle of Oxbury"))
    # Twice 568 and 602.5, rounded down to 50.
    assert "Wardens attack with 1100 points" in card
    assert "Reavers defend with 1200 points" in card
    assert r"Mission: The \*Ford\*." in card
    assert "@everyone" not in card
    assert "Attack on Oxbury: they take it if they win this game." in card
    assert "Defence of Tarn: Thorns have the bye, so a win keeps it, a draw is rolled for" in card
    assert "you take it if Wardens lose their game" in read(club.dm(club.thorns, "You have the bye"))

    assert "your game in it stands" in said(await club.reavers.user.slash("away", until="2 days"))
    await club.slash(club.gm, "gm rule", location="Oxbury", winner="Reavers")
    news = read(club.post("Standings"))
    assert "Oxbury holds for ● Reavers: Reavers beat Wardens." in news
    assert "Tarn falls to ★ Thorns: Thorns had the bye (a draw) and Wardens lost their game." in news

    # Reavers' two days are over when Orders closes on the third.
    await club.wardens.user.click(club.dm(club.wardens, "Turn 2 of 8"), label="Away for the next game")
    await club.wait_for_deadline()
    await club.env.advance_time(2 * DAY)
    assert (await club.export())["battles"] == [
        {"location": "Open Field", "points": {"Reavers": 1000, "Thorns": 1000}, "winner": None}
    ]
    assert "Wardens are away" in read(club.post("Turn 2: the games"))
    await club.slash(club.gm, "campaign end", force=True)
    (tmp_path / "campaign.json").write_text(json.dumps(await club.export()))
    verify(tmp_path / "campaign.json", None)


async def test_a_lone_player_plays_the_computer_and_with_rosters_off_reads_nothing_of_gold(club):
    await club.create(preset="club")
    await club.set("rosters", "off")
    await club.slash(club.wardens, "campaign join", faction="Wardens")
    await club.slash(club.gm, "gm fill", seats=2)
    await club.slash(club.gm, "campaign start")
    player = club.wardens.user
    assert "keeps no books" in said(await player.slash("roster show"))
    await player.slash("help")
    await player.slash("scout", location="Millford")
    await club.attack(Wardens="Oxbury")
    if await club.now() == (1, "standoff"):
        await club.advance()
    assert (await club.export())["battles"] == []
    await choose(player, club.dm(club.wardens, "You have the bye"), "Play Ashen Host")
    [game] = (await club.export())["battles"]
    form = await choose(club.wardens, club.post("Mission:"), "Losses and story")
    assert [row["component"]["custom_id"] for row in form.modal["components"]] == ["slain", "story"]
    await club.slash(club.gm, "gm rule", location=game["location"], winner="Wardens")
    assert (await club.export())["control"]["Oxbury"] == "Wardens"
    told = [m for m in (*club.posts(), *club.dms(club.wardens)) if "`rosters`" not in read(m)]
    words = " ".join(" ".join([read(message), *labels(message)]) for message in told).lower()
    assert "gold" not in words
    assert "roster" not in words


async def test_a_comeback_and_a_disbanded_regiment_are_announced(club):
    await club.create(ruleset="armies", preset="club")
    for faction, member in club.players.items():
        await club.slash(member, "campaign join", faction=faction)
    await club.slash(club.gm, "campaign start")
    for place in ("Ashby", "Saltmarsh"):
        await club.slash(club.gm, "gm adjust", faction="Wardens", location=place, reason="To begin")
    for unit in ("Spears", "Horse"):
        await club.slash(club.wardens, "roster recruit", name=unit, points=100)
    await club.slash(club.wardens, "order split", army="Main Army", name="Scouts", units="Horse")
    await club.slash(club.reavers, "order move", army="Main Army", location="Saltmarsh")
    await club.advance(2)
    await club.slash(club.wardens, "roster disband", unit="Horse")
    assert "will disband" in said(await club.slash(club.wardens, "order show"))
    await club.slash(club.reavers, "order move", army="Main Army", location="Thornhold")
    await club.advance(2)
    assert club.posts("Wardens (Scouts) have no troops left, and disband")
    await club.slash(club.gm, "gm rule", location="Thornhold", winner="Reavers")
    news = read(club.post("the fall of Thorns"))
    assert "but will be back" in news
    assert "Thorns return at Crossway." in news
    assert club.dms(club.thorns, "you return with your hero")
    assert club.dms(club.thorns, "Your lands: Crossway")


async def test_no_replacement_is_offered_for_one_who_is_away_until_they_miss_a_turn_after_it(club):
    await club.start(pairing="one-game", rosters="off", downtime="off", orders="off", battles="off")
    listed = said(await club.slash(club.gm, "campaign settings"))
    assert "`rosters`" in listed and "gold" not in listed and "revenue" not in listed
    for member in (club.reavers, club.thorns):
        await member.user.slash("away", until="2 days")
    for turn in (1, 2, 3, 4, 5):
        if turn == 4:
            await club.env.advance_time(3 * DAY)
        await club.wardens.user.slash("order pass")
        while (await club.now())[0] == turn:
            await club.advance()
        assert len(club.dms(club.gm, "Thorns have sent nothing")) == (turn >= 4)
