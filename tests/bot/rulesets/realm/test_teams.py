from tests.bot.club import DAY, HOUR, controls, read, said
from tests.bot.rulesets.realm.test_campaign import ROAD, gather, order, rule_all, start

WARS = {"Aldric": "Reavers", "Dagna": "Wardens", "Freya": "Crows", "Garrick": "Thorns"}


async def leave(member):
    await member.user.click((await member.user.slash("campaign leave")).response, label="Leave the campaign")


async def test_an_undo_does_not_take_a_newcomer_for_someone_who_left(club):
    people = await start(club)
    await order(club, people, **WARS)
    await leave(people["Dagna"])
    assert club.post("Dagna left the campaign")
    assert said(await people["Edric"].user.slash("status")).count("Battle of") == 2
    await club.slash(club.gm, "gm admit", faction="Crows", person=club.visitor)
    await club.slash(club.gm, "gm undo", force=True)
    assert "The team of Crows\n- Garrick" in said(await club.slash(club.visitor, "realm team"))
    shown = said(await club.slash(club.visitor, "order show"))
    assert "You took over during this phase" in shown and "attack" not in shown


async def test_whoever_joined_a_team_first_rules_it(club):
    people = await gather(club)
    moved = said(await club.slash(people["Aldric"], "campaign join", faction="Reavers"))
    assert "Your general is Aldric. Dagna" in moved
    await club.slash(club.gm, "gm fill")
    late = said(await club.slash(club.visitor, "campaign join", faction="Latecomers"))
    assert "give its name: Wardens, Reavers, Thorns or Ashen Host" in late
    await club.slash(club.gm, "campaign start")
    assert "for your ruler, Dagna" in said(await people["Aldric"].user.slash("ready"))

    await club.env.advance_time(DAY + HOUR)
    assert [name for name in people if club.dms(people[name], "Reminder")] == ["Brenna", "Dagna", "Freya"]
    assert "Ready: Ashen Host" in said(await club.slash(club.gm, "status"))
    await club.slash(club.gm, "gm admit", faction="Ashen Host", person=club.visitor)
    assert "Ready:" not in said(await club.slash(club.gm, "status"))


async def test_a_ruler_answers_for_a_guest_and_an_erased_guest_is_not_paired(club):
    people = await start(club)
    await club.slash(club.visitor, "realm guest", empire="Thorns")
    await club.slash(club.thorns, "realm guest", empire="Crows")
    for ruler in ("Freya", "Garrick"):
        assert "fights for you this turn" in said(await people[ruler].user.slash("realm accept"))
    erase = await club.thorns.click(
        (await club.slash(club.thorns, "privacy")).response, label="Erase my identity"
    )
    await club.thorns.click(erase.response, label="Erase it")
    for name in ("Freya", "Dagna", "Edric"):
        await people[name].user.slash("realm absent")
    await order(club, people, **WARS)
    assert club.post("Reavers have nobody present")
    assert [list(battle["points"].values()) for battle in (await club.export())["battles"]] == [[2000, 2000]]
    await people["Garrick"].user.slash(
        "battle report", location=(await club.export())["battles"][0]["location"], winner="Crows"
    )
    assert club.dm(people["Freya"], "Crows report a win for Crows")
    assert "miss the battles of turn 2" in said(await people["Garrick"].user.slash("realm absent"))


async def test_only_a_battles_generals_are_reminded_of_its_time(club):
    people = await start(club)
    await order(club, people, **WARS)
    await people["Dagna"].user.slash("battle time", when="3h")
    await people["Aldric"].click(club.post("Proposed time"), label="Accept the time")
    fighting = read(club.post("Agreed time"))
    await club.env.advance_time(2 * HOUR + 60)
    reminded = [name for name in people if club.dms(people[name], "the battle of")]
    assert reminded == [name for name in people if name in fighting]
    assert "Dagna" in reminded and "Edric" not in reminded


async def test_the_longest_names_and_a_large_hand_fit_discords_menus(club):
    road = ROAD[1].replace(b"Ambush", b"S" * 60)
    await club.create(ruleset="realm", name="C" * 60, map_file=("road.csv", road))
    await club.slash(club.wardens, "campaign join", faction="W" * 32)
    await club.slash(club.reavers, "campaign join", faction="W" * 32)
    await club.slash(club.gm, "gm fill")
    table = "name,kind,text\n" + "".join(f"{n:N>40},tactic,{'t' * 300}\n" for n in range(30))
    await club.slash(club.gm, "realm decks", file=("cards.csv", table.encode()))
    await club.slash(club.gm, "campaign start")
    await club.advance()
    rows = (f'{{"card":{{"name":"{n:N>40}","deck":"tactic","text":"{"t" * 300}"}}}}' for n in range(26))
    dealt = f'"hand":[{",".join(rows)}]'
    [(number, state)] = await club.sql("SELECT id, state FROM states ORDER BY id DESC LIMIT 1")
    state = state.replace('"hand":[]', dealt, 1).replace("'", "''")
    await club.sql(f"UPDATE states SET state = '{state}' WHERE id = {number}")
    assert "N25" in said(await club.wardens.user.slash("realm hand"))
    await rule_all(club, "W" * 32)
    hand = await club.wardens.user.slash("realm hand")
    trades = [item for item in controls(hand.followups[-1]) if item.placeholder.startswith("Tick three")]
    assert [len(menu.options) for menu in trades] == [25, 25]


async def test_the_gm_takes_one_player_out_of_a_team(club):
    people = await start(club)
    assert "does not play Reavers" in said(
        await club.slash(club.gm, "gm remove", faction="Reavers", person=people["Aldric"])
    )
    await club.slash(club.gm, "gm remove", faction="Wardens", person=people["Aldric"])
    assert "Brenna" in read(club.post("now rules"))
    assert "not a player" in said(await club.slash(people["Aldric"], "order show"))


async def test_a_stand_in_against_allies_reports_who_withdrew(club):
    people = await start(club)
    await order(club, people, **WARS)
    [place] = [b["location"] for b in (await club.export())["battles"] if 2500 in b["points"].values()]
    await club.slash(club.visitor, "battle stand-in", location=place, side="Reavers")
    [general] = [person for person in people.values() if club.dms(person, "offers to play")]
    await general.user.click(club.dm(general, "offers to play"), label="Accept the stand-in")
    assert "`/realm report`" in said(await club.slash(club.visitor, "status"))
    reported = await club.slash(club.visitor, "realm report", allies_withdrew=2, lone_withdrew=False)
    assert "You report a win for Reavers" in said(reported)
