"""Players who come and go, GMs who change, and what is stored of them."""

from datetime import timedelta

from storage.models import Base
from tests.bot.club import DAY, HOUR, choose, labels, read, said


async def test_a_replacement_gets_the_faction_and_time_and_the_leaver_loses_its_secrets(club):
    club.block(club.thorns.user.dm_channel, code=50007)
    await club.start()
    await club.advance()
    await club.slash(club.thorns, "order attack", location="Tarn")
    await club.slash(club.thorns, "ready")
    ping, status = club.post("your DMs are closed"), (await club.slash(club.thorns, "status")).response
    await club.env.advance_time(2 * DAY - HOUR)
    for person, words in (
        (club.wardens, "already plays Wardens"),
        (club.guild.add_member(club.env.create_user("b", bot=True)), "not a bot"),
    ):
        assert words in said(await club.slash(club.gm, "gm replace", faction="Thorns", person=person))
    await club.slash(club.gm, "gm replace", faction="thorns", person=club.visitor)
    assert await club.deadline() == club.env.now() + timedelta(days=1)

    assert "expired" in said(await club.thorns.click(ping, label="Show my message"))
    assert "not a player" in said(await choose(club.thorns, status, "Pass"))
    for command in ("order show", "roster show"):
        assert "not a player" in said(await club.slash(club.thorns, command))
    assert "Tarn" not in said(await club.slash(club.thorns, "status"))

    assert not club.dms(club.visitor)
    taken = await club.visitor.click(club.post("The GM has handed"), label="Take command")
    assert "Whatever was sealed before stands" in said(taken) and "attack Tarn" not in said(taken)
    assert "Ready" in labels(taken.followups[-1])
    await club.advance()
    assert club.dm(club.visitor, "Battle of Tarn")


async def test_computer_warlords_fill_seats_and_are_fought_by_stand_in_or_dice(club):
    await club.create(
        map_file=("duel.csv", b"name,type,routes,start\nA,town,B;C,1\nB,town,,2\nC,town,,3\nD,town,A,1\n")
    )
    await club.set("unplayed", "wait")
    await club.slash(club.wardens, "campaign join", faction="Wardens")
    await club.slash(club.gm, "gm fill")
    assert "All 3 starts" in said(await club.slash(club.gm, "gm fill"))
    await club.slash(club.gm, "gm remove", faction="Black Lances")
    await club.slash(club.gm, "campaign start")
    me = club.wardens.user
    await me.slash("order attack", location="B")
    for _ in range(2):
        await me.slash("ready")
    assert "have a stand-in play this army" in read(club.post("Battle of B"))
    assert "Agreed time" in said(await me.slash("battle time", when="2 days", location="B"))
    assert "Settled: a draw" in said(await me.slash("battle report", location="B", winner="draw"))
    assert "decided by the dice" in said(await me.slash("battle dice"))
    assert club.post("Standings")


async def test_after_two_silent_turns_the_gm_is_offered_a_replacement(club):
    await club.start()
    for offers in (0, 2):
        await club.wardens.user.slash("order pass")
        await club.advance(2)
        assert len(club.dms(club.gm, "sent nothing for two turns")) == offers
    await club.reavers.user.slash("ready")
    assert "expired" in said(
        await club.gm.user.click(club.dm(club.gm, "Reavers"), label="Hand them to the computer")
    )
    await club.gm.user.click(club.dm(club.gm, "Thorns"), label="Hand them to the computer")
    assert club.post("handed ★ Thorns to the computer")
    await club.wardens.user.slash("ready")
    assert await club.now() == (3, "orders")


async def test_a_latecomer_takes_what_is_left_of_a_free_start(club):
    await club.create()
    for faction in ("Wardens", "Reavers"):
        await club.slash(club.players[faction], "campaign join", faction=faction)
    await club.slash(club.gm, "campaign start")
    await club.attack(Wardens="Ashby")
    assert "is taken" in said(
        await club.slash(club.gm, "gm admit", faction="Late", person=club.thorns, start=1)
    )
    await club.slash(club.gm, "gm admit", faction="Late", person=club.thorns)
    control = (await club.export())["control"]
    assert (control["Thornhold"], control["Ashby"]) == ("Late", "Wardens")
    assert "1500 gold" in said(await club.thorns.click(club.post("admitted"), label="Take command"))
    assert "Balance: 1500 gold" in said(await club.thorns.user.slash("roster ledger"))
    assert "will need `/gm admit` again" in said(await club.slash(club.gm, "gm undo"))
    await club.slash(club.gm, "gm undo", force=True)
    assert "not a player" in said(await club.slash(club.thorns, "order show"))


async def test_co_gms_a_transfer_and_a_server_managers_right(club):
    await club.start()
    manager = club.newcomer("manager", manage_guild=True)
    await club.slash(club.gm, "gm co-gm", person=club.visitor)
    assert "has paused" in said(await club.slash(club.visitor, "gm pause"))
    for command in ("gm transfer", "gm co-gm"):
        assert "not a co-GM" in said(await club.slash(club.visitor, command, person=club.visitor))
    await club.slash(club.gm, "gm co-gm", person=club.visitor, remove=True)
    await club.slash(club.gm, "gm transfer", person=club.wardens)
    for member in (club.visitor, club.gm, manager):
        assert f"Ask <@{club.wardens.id}>" in said(await club.slash(member, "gm resume"))
    assert "Only the GM" in said(await club.slash(club.reavers, "gm transfer", person=club.reavers))
    await club.slash(manager, "gm transfer", person=club.reavers)
    assert club.post(f"A server manager has made <@{club.reavers.id}> the GM")
    assert "has resumed" in said(await club.slash(club.reavers, "gm resume"))


async def test_a_campaign_moves_and_its_undelivered_news_follows(club):
    await club.start()
    club.block(club.channel, status=404, code=10003)
    await club.attack(Thorns="Tarn")
    assert "already" in said(await club.slash(club.gm, "gm move"))
    old, club.channel = club.channel, club.guild.create_text_channel("new")
    assert "Only the GM" in said(await club.slash(club.thorns, "gm move"))
    await club.slash(club.gm, "gm move")
    for words in (
        "the armies march",
        "Thorns attack with",
        "Vale War · Turn 1 · Battles",
        "has moved Vale War",
    ):
        assert len(club.posts(words)) == 1
    assert "no campaign in this channel" in said(await club.visitor.slash(old, "status"))
    await club.slash(club.gm, "gm rule", location="Tarn", winner="Thorns")
    assert club.post("Thorns take Tarn")


async def stored(club):
    return {table: await club.sql(f"SELECT * FROM {table}") for table in Base.metadata.tables}


async def test_a_person_has_their_identity_erased(club):
    await club.start()
    await club.slash(club.gm, "gm transfer", person=club.thorns)
    club.block(club.thorns.user.dm_channel, code=50007)
    await club.slash(club.thorns, "roster import", file=("list.txt", b"Archers - 100 pts"))
    club.block(club.channel)
    await club.slash(club.thorns, "advance", force=True)
    page = await club.slash(club.thorns, "privacy")
    assert "What I store" in said(page)
    asked = await club.thorns.click(page.response, label="Erase my identity")
    assert str(club.thorns.id) in str(await stored(club))
    await club.thorns.click(asked.response, label="Erase it")
    assert str(club.thorns.id) not in str(await stored(club))
    assert (await club.export())["control"]["Ashby"] == "Thorns"
    assert "a server manager" in said(await club.slash(club.wardens, "advance"))
    await club.slash(club.newcomer("manager", manage_guild=True), "gm transfer", person=club.gm)
    await club.advance()


async def test_the_gm_deletes_a_campaign_after_confirming(club):
    await club.start()
    prompt = club.dm(club.wardens)
    assert "Only the GM" in said(await club.slash(club.wardens, "campaign delete"))
    asked = await club.slash(club.gm, "campaign delete")
    assert await club.now() == (1, "downtime")
    await club.gm.click(asked.response, label="Delete the campaign")
    assert club.post("The GM has deleted Vale War")
    assert [table for table, rows in (await stored(club)).items() if rows] == ["heartbeat"]
    await club.start()
    assert "no longer exists" in said(await club.wardens.user.click(prompt, label="Ready"))
