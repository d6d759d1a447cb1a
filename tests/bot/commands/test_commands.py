"""Commands and buttons, used rightly and wrongly."""

from importlib import import_module

from bot.rulesets.registry import PLUGINS
from rules.core.values import Refusal
from rules.tumult import turn
from tests.bot.club import VALE, choose, labels, options, read, replies, said, stamp


async def test_autocomplete_offers_only_legal_targets_with_owner_and_sizes(club):
    await club.start()
    offered = await club.wardens.user.autocomplete("order attack", "location", "")
    # Ashby: Wardens 250 + 25 + 8 + 5 and Thorns 250 + 100, both raised to the floor.
    assert {choice["value"]: choice["name"] for choice in offered} == {
        "Ashby": "Ashby · Thorns · you 500 v 500 pts",
        "Crossway": "Crossway · neutral · you 642 pts, no defender",
        "Oxbury": "Oxbury · Reavers · you 568 v 602 pts",
    }
    assert [c["value"] for c in await club.wardens.user.autocomplete("order attack", "location", "OX")] == [
        "Oxbury"
    ]
    assert await club.visitor.autocomplete(club.channel, "order attack", "location", "") == []


async def test_autocomplete_for_reports_and_rulings(club):
    await club.start()
    await club.attack(Thorns="Tarn", Reavers="Millford")

    async def values(member, *where, **filled):
        return [choice["value"] for choice in await member.autocomplete(club.channel, *where, "", **filled)]

    assert await values(club.thorns, "battle report", "location") == ["Tarn"]
    assert await values(club.wardens, "battle report", "winner", location="tarn") == [
        "Thorns",
        "Wardens",
        "draw",
    ]
    assert await values(club.gm, "gm rule", "location") == ["Millford", "Tarn"]
    assert await values(club.thorns, "gm rule", "location") == []


async def test_a_refusal_is_private_names_the_way_on_and_changes_nothing(club):
    await club.gather()
    assert "not started yet" in said(await club.slash(club.wardens, "order pass"))
    await club.slash(club.gm, "campaign start")
    await club.wardens.user.slash("order attack", location="Ashby")

    async def refuses(cases):
        before = await club.export(), len(club.posts())
        for member, command, given, words in cases:
            result = await club.slash(member, command, **given)
            assert result.ephemeral
            assert words in said(result)
        assert (await club.export(), len(club.posts())) == before

    await refuses(
        [
            (
                club.wardens,
                "order attack",
                {"location": "Redport"},
                "You can attack Ashby, Crossway or Oxbury",
            ),
            (club.wardens, "order attack", {"location": "Tarn"}, "already yours"),
            (club.wardens, "order attack", {"location": "Crosway"}, "Did you mean Crossway?"),
            (club.wardens, "order attack", {"location": "x" * 6000}, "There is no location"),
            (club.wardens, "standoff fight", {}, "this is the Downtime phase"),
            (club.wardens, "battle report", {"location": "Tarn", "winner": "draw"}, "belongs to the Battles"),
            (club.wardens, "scout", {"location": "Atlantis"}, "There is no location"),
            (club.wardens, "map", {"turn": 7}, "no turn 7"),
            (club.wardens, "advance", {"force": True}, f"Ask <@{club.gm.id}>"),
            (club.wardens, "campaign end", {"force": True}, "Only the GM"),
            (club.visitor, "order pass", {}, "not a player"),
            (club.gm, "ready", {}, "not a player"),
        ]
    )
    assert "attack Ashby" in said(await club.wardens.user.slash("order show"))
    await club.advance(2)
    await refuses(
        [
            (club.wardens, "order pass", {}, "Downtime or Orders phase, and this is the Battles"),
            (club.wardens, "battle report", {"location": "Tarn", "winner": "draw"}, "This turn has Ashby"),
            (club.wardens, "battle report", {"location": "Ashby", "winner": "me"}, "Wardens, Thorns or draw"),
            (club.reavers, "battle report", {"location": "Ashby", "winner": "draw"}, "not a side"),
            (club.reavers, "ready", {}, "not waiting for you"),
        ]
    )


def test_every_refusal_has_words():
    def kinds(base):
        return [kind for child in base.__subclasses__() for kind in (child, *kinds(child))]

    def worded(package):
        return import_module(f"{package}.refusals").explain.registry

    shared = {*worded("bot.messages"), *worded("bot.messages.battles")}
    own = {kind for name in PLUGINS for kind in worded(f"bot.rulesets.{name}.messages")}
    assert [kind.__name__ for kind in kinds(Refusal) if kind not in shared | own] == []


async def test_a_pass_is_an_answer_and_a_cleared_order_is_not(club):
    await club.start()
    await club.advance()
    await club.wardens.user.slash("order pass")
    await club.reavers.user.slash("order attack", location="Crossway")
    assert "no order yet" in said(await club.reavers.user.slash("order clear"))
    asked = await club.slash(club.gm, "advance")
    assert "waiting for ● Reavers and ★ Thorns." in said(asked)
    assert await club.now() == (1, "orders")
    await club.gm.click(asked.response, label="Close it now")
    assert "Wardens hold their ground.\n● Reavers and ★ Thorns sent no order." in read(
        club.post("no army marches")
    )
    assert "phase that has closed" in said(await club.gm.click(asked.response, label="Close it now"))
    assert await club.now() == (2, "downtime")


async def test_an_order_counts_without_ready_and_advance_need_not_ask(club):
    await club.start()
    await club.advance()
    await club.wardens.user.slash("order attack", location="Crossway")
    await club.reavers.user.slash("order pass")
    await club.thorns.user.slash("order pass")
    assert await club.now() == (1, "orders")
    await club.slash(club.gm, "advance")
    assert (await club.export())["control"]["Crossway"] == "Wardens"
    assert club.post("The GM has closed the Orders phase of turn 1")


async def test_old_buttons_do_nothing(club):
    await club.start()
    wardens, prompt = club.wardens.user, club.dm(club.wardens, "Downtime")
    await club.advance()
    assert "phase that has closed" in said(await wardens.click(prompt, label="Ready"))
    # An order may be given in either phase, so the menu lasts the turn.
    assert "attack Crossway" in said(await choose(wardens, prompt, "Attack Crossway"))
    await club.advance()
    assert "It is now turn 2, Downtime" in said(await choose(wardens, prompt, "Attack Ashby"))
    assert "no order yet" in said(await wardens.slash("order show"))


async def test_a_button_is_checked_against_whoever_presses_it(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    await club.thorns.click(club.post("Battle of Tarn"), label="Thorns won")
    for member, words in (
        (club.visitor, "not a player"),
        (club.reavers, "not a side"),
        (club.thorns, "your own"),
    ):
        assert words in said(await member.click(club.post("Battle of Tarn"), label="Confirm"))
    old = club.dm(club.wardens, "Thorns report a win")
    await club.thorns.user.slash("battle report", location="Tarn", winner="draw")
    assert "has changed" in said(await club.wardens.user.click(old, label="Confirm"))
    assert await club.now() == (1, "battles")


async def test_status_says_what_to_do_by_when_with_the_buttons(club):
    await club.gather()
    assert "Join" in labels((await club.slash(club.visitor, "status")).response)
    await club.slash(club.gm, "campaign start")
    status = await club.wardens.click(club.post("begins"), label="What do I do?")
    assert stamp(await club.deadline()) in said(status)
    await choose(club.wardens, status.response, "Attack Crossway")
    await club.attack(Reavers="Crossway", Thorns="Tarn")
    assert "Nothing is waiting for you" in said(await club.thorns.user.slash("status"))
    status = await club.slash(club.wardens, "status")
    assert "If any side fights, all are in the battle" in said(status)
    await club.wardens.click(status.response, label="Fight")
    gm_status = await club.slash(club.gm, "status")
    assert "Waiting for ● Reavers." in said(gm_status)
    await club.reavers.user.slash("standoff withdraw")
    assert [labels(reply)[:3] for reply in replies(await club.slash(club.wardens, "status"))] == [
        ["Wardens won", "Reavers won", "Draw"],
        ["Thorns won", "Wardens won", "Draw"],
    ]
    assert "phase that has closed" in said(
        await club.gm.click(gm_status.response, label="Close this phase (GM)")
    )


async def test_scout_shows_the_sums(club):
    await club.start()
    text = said(await club.reavers.user.slash("scout", location="greywall"))
    assert "Wardens defend with 1080 points" in text
    assert "800 battleground + 100 Highkeep + 25 Tarn + 5 Millford + 150 Mountain Fastness = 1080" in text
    assert "Reavers would field 807 points" in text
    assert "Thorns" not in text


async def test_help_works_anywhere(club):
    assert "`/order attack`" in said(await club.visitor.user.slash("help"))
    await club.start(turns=5)
    assert "most renown after turn 5" in said(await club.slash(club.visitor, "help"))


async def test_any_past_turn_can_be_seen_again(club):
    await club.start(turns=2)

    async def picture(turn):
        [attachment] = (await club.slash(club.visitor, "map", turn=turn)).response.attachments
        return attachment.description, await attachment.read()

    opening = await picture(0)
    await club.attack(Wardens="Crossway")
    first = await picture(1)
    await club.attack(Reavers="Crossway")
    await club.slash(club.gm, "gm rule", location="Crossway", winner="Reavers")
    assert (await picture(0), await picture(1)) == (opening, first)
    assert "After turn 1" in first[0]
    assert "After turn 2" in (await picture(2))[0]
    assert "1st ● Reavers · 4 renown · 4 lands" in said(await club.slash(club.visitor, "standings"))


async def test_a_person_in_two_campaigns_on_two_servers(club):
    await club.start()
    other = club.env.create_guild("Other Club")
    channel = other.create_text_channel("war")
    me, rival = other.add_member(club.wardens.user), other.add_member(club.env.create_user("rival"))
    await rival.slash(channel, "campaign create", name="Second War", map_file=VALE)
    await me.slash(channel, "campaign join", faction="Mine", start=3)
    await rival.slash(channel, "campaign join", faction="Theirs")
    await rival.slash(channel, "campaign start")
    user = me.user

    asked = await user.slash("order attack", location="Tarn")
    assert "Which campaign" in said(asked)
    assert "attack Tarn" in said(await user.click(asked.response, label="Second War"))
    assert "expired" in said(await user.click(asked.response, label="Vale War"))
    await choose(user, club.dm(club.wardens, "Vale War · Turn 1"), "Attack Oxbury")
    assert "attack Tarn" in said(await me.slash(channel, "order show"))
    assert "attack Oxbury" in said(await user.slash("order show", campaign="vale war"))
    [choice] = await user.autocomplete("order show", "campaign", "sec")
    assert "attack Tarn" in said(await user.slash("order show", campaign=choice["value"]))
    assert "no campaign of yours" in said(await club.reavers.user.slash("status", campaign=choice["value"]))


async def test_commands_in_a_thread_and_in_another_channel(club):
    await club.start()
    await club.env.bot.get_channel(club.channel.id).create_thread(name="chat", message=club.post("begins"))
    await club.env.settle()
    assert "Waiting for" in said(await club.visitor.slash(club.channel.threads[0], "status"))
    elsewhere = club.guild.create_text_channel("general")
    assert "sealed order" in said(await club.wardens.slash(elsewhere, "order pass"))
    assert "no campaign in this channel" in said(await club.gm.slash(elsewhere, "advance", force=True))
    assert "not in a campaign" in said(await club.visitor.user.slash("status"))


async def test_more_than_25_targets_are_all_on_the_menus(club):
    rows = "".join(f"Place {n:02},village,Hub,{2 if n == 0 else ''}\n" for n in range(30))
    await club.create(map_file=("star.csv", f"name,type,routes,start\nHub,capital,,1\n{rows}".encode()))
    await club.slash(club.wardens, "campaign join", faction="Wardens")
    await club.slash(club.reavers, "campaign join", faction="Reavers")
    await club.slash(club.gm, "campaign start")
    assert len(options(club.dm(club.wardens))) == 31
    assert "attack Place 29" in said(
        await choose(club.wardens.user, club.dm(club.wardens), "Attack Place 29")
    )


async def test_twelve_sides_with_the_longest_names_fit_discords_limits(club):
    hub = "H" * 40
    rows = "".join(
        f"{f'{n:02}' * 20},capital,{hub},{n},Region {n},{'A long bonus. ' * 14}\n" for n in range(1, 13)
    )
    table = f"name,type,routes,start,region,bonus\n{hub},capital,,,,\n{rows}"
    await club.create(name="N" * 60, map_file=("big.csv", table.encode()))
    club.players = {
        f"{n:02}" + "*" * 30: club.guild.add_member(club.env.create_user(f"p{n}")) for n in range(12)
    }
    for faction, member in club.players.items():
        await club.slash(member, "campaign join", faction=faction)
    await club.slash(club.gm, "campaign start")
    await club.attack(**dict.fromkeys(club.players, hub))
    first, *others = club.players.values()
    await first.user.slash("standoff fight")
    await club.advance()
    assert sum(read(message).count("attack with 1100 points") for message in club.posts()) == 12
    card = next(message for message in club.posts() if "Draw" in labels(message))
    await first.click(card, label=labels(card)[0])
    await others[0].user.click(club.dm(others[0], "may confirm"), label="Confirm")
    await club.advance()
    assert (await club.export())["control"][hub] == "00" + "*" * 30


async def test_an_unexpected_error_gets_an_apology_and_changes_nothing(club, monkeypatch, caplog):
    await club.start()
    await club.wardens.user.slash("order attack", location="Crossway")
    await club.advance()
    posted = len(club.posts())
    monkeypatch.setattr(turn, "resolve", lambda game: 1 / 0)
    assert "Sorry, something went wrong" in said(await club.slash(club.gm, "advance", force=True))
    assert (await club.now(), len(club.posts())) == ((1, "orders"), posted)
    assert "ZeroDivisionError" in caplog.text
    assert "Crossway" not in caplog.text
    caplog.clear()


async def test_a_database_error_does_not_log_the_order(club, caplog):
    await club.start()
    await club.sql("ALTER TABLE log RENAME TO mislaid")
    assert "nothing was saved" in said(await club.wardens.user.slash("order attack", location="Crossway"))
    assert "no order yet" in said(await club.wardens.user.slash("order show"))
    assert "INSERT INTO log" in caplog.text
    assert "Crossway" not in caplog.text
    caplog.clear()


async def test_ready_in_a_battle_says_what_it_leads_to(club):
    await club.start()
    await club.attack(Thorns="Tarn")
    assert "If nobody reports, dice settle it" in said(await club.thorns.user.slash("ready"))


async def test_only_the_gm_moves_a_campaign(club):
    await club.start()
    assert "Only the GM can do that" in said(await club.slash(club.visitor, "gm move"))
