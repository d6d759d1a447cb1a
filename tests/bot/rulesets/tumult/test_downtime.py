"""Rosters, musters and heroes, as players use them."""

import io
import re

from PIL import Image

from rules.core.dice import Dice
from tests.bot.club import DATA, VALE, choose, controls, labels, open_club, options, read, said
from tests.bot.parsing.army_lists.test_files import ROS
from tests.bot.parsing.test_tables import zipped

LIST = """Characters
Maud - 120 pts

Core
20 Halberdiers - 201 pts
Outriders - 150 pts

Rare
Steam Wagon - 265 pts"""


async def import_list(user, text):
    return await user.submit_modal(await user.slash("roster import"), {"list": text})


async def tick(user, message, names, menu=0):
    select = controls(message)[menu]
    values = [option.value for option in select.options if option.label.split(" · ")[0] in names]
    return (await user.select(message, values, custom_id=select.custom_id)).response


async def test_from_import_to_muster_losses_replenishment_a_trait_and_an_injury(database_url):
    seed = next(s for s in map(str, range(99)) if Dice(s).roll(6, 1, "injury", "Tarn", "Wardens") <= 3)
    async with open_club(database_url, seed=seed) as club:
        await club.start()
        me, rival = club.wardens.user, club.thorns.user
        offer = await import_list(me, f"{LIST}\nand some wolves maybe 3 or 4")
        assert "I read 4 units, 736 points in all" in said(offer)
        assert "> and some wolves maybe 3 or 4" in said(offer)
        assert "No units yet" in said(await me.slash("roster show"))
        assert "764 gold left" in said(await me.click(offer.response, label="Confirm: 736 gold"))
        assert "expired" in said(await me.click(offer.response, label="Confirm: 736 gold"))
        await me.slash("hero name", name="Maud the Unbowed")
        await club.attack(Thorns="Tarn")

        picker = (await choose(me, club.dm(club.wardens, "Battle of Tarn"), "Muster")).response
        picker = await tick(me, picker, ["Maud", "Halberdiers", "Steam Wagon"])
        assert "586 points, 86 too many" in read(picker)
        assert "Seal this list" not in labels(picker)
        # Of 120, 150, 201 and 265, the most that fits in 500 is 471.
        picker = (await me.click(picker, label="Suggest")).response
        assert "471 points, 29 to spare" in read(picker)
        assert "stays secret" in said(await me.click(picker, label="Seal this list"))
        assert "Their list is sealed" in read(club.post("Battle of Tarn"))

        async def others_see():
            for member in (club.gm, club.thorns, club.visitor):
                for command in ("status", "roster show", "roster ledger", "standings"):
                    await club.slash(member, command)
                await club.slash(member, "hero show", faction="Wardens")
                assert not await member.autocomplete(club.channel, "roster disband", "unit", "")
            histories = [
                club.channel.history(viewer=member) for member in (club.gm, club.thorns, club.visitor)
            ]
            histories += [club.dms(club.thorns), *(thread.history() for thread in club.channel.threads)]
            return "\n".join(read(m) for history in histories for m in history) + str(await club.export())

        seen = await others_see()
        assert not re.search(r"Halberdiers|Steam Wagon|\b764\b|\b471\b", seen)

        form = await rival.click((await rival.slash("battle muster")).response, label="Paste a list")
        assert "limit is 500. Drop 20" in said(await rival.submit_modal(form, {"list": "Archers - 520 pts"}))
        pasted = await rival.slash("battle muster", file=("army.txt", b"Archers - 300 pts\nWolves - 190 pts"))
        await rival.click(pasted.response, label="Seal this list")
        card = read(club.post("Battle of Tarn"))
        assert "Army (471): Maud 120, Halberdiers 201, Outriders 150." in card
        assert "Army (490): Archers 300, Wolves 190." in card

        photo = io.BytesIO()
        exif = Image.Exif()
        exif[0x010F] = "a camera at home"
        Image.new("RGB", (3200, 2400), "green").save(photo, "JPEG", exif=exif)
        await me.slash(
            "battle report",
            location="Tarn",
            winner="Wardens",
            losses="halberdiers 77",
            slain=True,
            story="We held the ford.\n# @everyone",
            photo=("table.jpg", photo.getvalue()),
        )
        await rival.click(club.dm(club.thorns, "Wardens report"), label="Confirm")
        news = read(club.post("Wardens hold Tarn"))
        assert "> “We held the ford. \\# @\N{ZERO WIDTH SPACE}everyone” — Wardens" in news
        assert "Maud the Unbowed fell at Tarn, and lives on with" in news
        posted = await club.post("From the field at Tarn").attachments[0].read()
        assert Image.open(io.BytesIO(posted)).size == (1600, 1200)
        assert b"a camera at home" not in posted

        sheet = (await me.click(club.dm(club.wardens, "Turn 2"), label="Roster")).response
        assert "Halberdiers · 201 points, 77 lost" in read(sheet)
        # 764, and 255 of revenue, less 39.
        assert "980 gold left" in said(await me.click(sheet, label="Replenish all (39 gold)"))
        assert "no losses to replenish" in said(await me.click(sheet, label="Replenish all (39 gold)"))
        hero = (await me.slash("hero show")).response
        assert "Turn 1: Won at Tarn against Thorns, and fell there." in read(hero)
        assert "0 renown left" in said(await choose(me, hero, "Arrogant"))
        assert "already has Arrogant" in said(await choose(me, hero, "Arrogant"))
        ledger = said(await me.slash("roster ledger"))
        for line in (
            "`+1500 gold` Starting gold",
            "`-265 gold` Recruited Steam Wagon",
            "`-3 renown` Bought Arrogant",
        ):
            assert line in ledger
        assert ledger.endswith("Balance: 980 gold, 0 renown")

        await club.attack(Thorns="Tarn")
        assert club.post("Maud the Unbowed gains Arrogant")
        card = read(club.post("Battle of Tarn"))
        assert "Arrogant: Has the Hatred special rule" in card
        assert "(injury)" in card
        seen = await others_see()
        assert not re.search(r"Steam Wagon|\b980\b|77 lost", seen)


async def test_recruiting_by_hand_and_taking_it_back(club):
    await club.start()
    me = club.wardens.user
    form = await me.click((await me.slash("roster show")).response, label="Recruit a unit")
    assert "not a number of points" in said(await me.submit_modal(form, {"name": "Spears", "points": "lots"}))
    bought = await me.slash("roster recruit", name="Spears", points=200, category="core units")
    assert "Spears (Core), 200 points, recruited for 200 gold" in said(bought)
    assert "That costs 1301 gold, and you have 1300" in said(
        await me.slash("roster enlarge", unit="Spears", points=1301)
    )
    assert "Did you mean Spears?" in said(await me.slash("roster disband", unit="Spear"))
    await me.slash("roster enlarge", unit="spears", points=50)
    assert "later purchase first" in said(await me.click(bought.response, label="Take it back"))
    await choose(me, (await me.slash("roster show")).response, "Enlarged Spears")
    assert "1500 gold" in said(await me.click(bought.response, label="Take it back"))
    assert "already been taken back" in said(await me.click(bought.response, label="Take it back"))
    await club.advance()
    assert "belongs to the Downtime phase" in said(await me.slash("roster import"))


async def test_the_musterfields_discount_is_offered_where_it_applies(club):
    await club.create(map_file=("vale.csv", VALE[1].replace(b"Mountain Fastness", b"The Musterfields")))
    for faction in ("Wardens", "Reavers"):
        await club.slash(club.players[faction], "campaign join", faction=faction)
    await club.slash(club.gm, "campaign start")
    me = club.wardens.user
    assert "gold left" in said(await me.slash("roster recruit", name="Giant", points=1300, category="Rare"))
    offer = (await me.slash("roster recruit", name="Spears", points=301, category="Core")).response
    assert labels(offer) == ["Musterfields on Spears: 151 gold", "Cancel"]
    assert "49 gold left" in said(await me.click(offer, label=labels(offer)[0]))
    assert "9 gold left" in said(await me.slash("roster recruit", name="Bows", points=40, category="Core"))


async def test_an_uploaded_list_and_what_is_wrong_with_others(club):
    await club.start(**{"starting-gold": 800})
    me = club.wardens.user

    async def upload(data):
        return await me.slash("roster import", file=("list.txt", data))

    builder = (DATA / "lists/list-builder.txt").read_text(encoding="utf-8")
    offer = await upload(builder.encode("utf-16"))
    assert "I read 6 units, 742 points in all" in said(offer)
    await me.click(offer.response, label="Confirm: 742 gold")
    assert "your roster already" in said(await upload(builder.encode()))
    assert "own total as 750" in said(await upload(builder.replace("742", "750").encode()))
    short = await upload((DATA / "lists/list-recruit.txt").read_bytes())
    assert "You are 230 short" in said(short)
    assert not labels(short.response)
    assert "larger than 200 KB" in said(await upload(b"x" * 300_000))
    large_roster = zipped({"Fog.ros": ROS.ljust(300_000)})
    assert "I read 3 units, 435 points in all" in said(await upload(large_roster))
    assert "I read 3 units, 435 points in all" in said(await upload(ROS.ljust(300_000).encode()))
    assert "export" in said(await upload(b'{"points": 2000, "core": []}')).lower()


async def test_a_roster_of_sixty_units_can_be_mustered(club):
    await club.start()
    me = club.wardens.user
    offer = await import_list(
        me, "\n".join(f"Unit {chr(65 + n // 10)}{chr(97 + n % 10)} - 20 pts" for n in range(60))
    )
    await me.click([offer.response, *offer.followups][-1], label="Confirm: 1200 gold")
    await club.attack(Thorns="Tarn")
    picker = (await me.slash("battle muster")).response
    assert len(options(picker)) == 60
    picker = await tick(me, picker, ["Unit Aa", "Unit Ab"])
    picker = await tick(me, picker, ["Unit Fj"], menu=2)
    picker = await tick(me, picker, ["Unit Ab"])
    assert "Unit Ab 20, Unit Fj 20" in said(await me.click(picker, label="Seal this list"))
    assert "2 units: 40 points" in said(await me.slash("battle muster"))


async def test_whoever_confirms_last_can_still_record_losses_and_a_story(club):
    await club.start()
    me = club.wardens.user
    await me.slash("roster recruit", name="Spears", points=200)
    await club.attack(Thorns="Tarn")
    await club.thorns.user.slash("battle report", location="Tarn", winner="Thorns")
    settled = (await me.click(club.dm(club.wardens, "Thorns report"), label="Confirm")).response
    form = await me.click(settled, label="Losses and story")
    assert "Spears: 0" in str(form.modal)
    await me.submit_modal(form, {"losses": "Spears: all", "slain": True, "story": "A dark day."})
    assert "A dark day." in read(club.post("Late word from Tarn"))
    assert "fell at Tarn" in read(club.post("Late word from Tarn"))
    assert "200 lost" in said(await me.slash("roster show"))
    await club.advance()
    assert "phase that has closed" in said(await me.click(settled, label="Losses and story"))


async def test_the_gm_replaces_the_table_of_traits(club):
    await club.gather(**{"trait-cost": 0})
    table = await (await club.slash(club.visitor, "hero traits")).response.attachments[0].read()
    mine = ("traits.csv", table.replace(b"Berserker", b"Tea Drinker"))
    assert "Only the GM" in said(await club.slash(club.wardens, "hero traits", file=mine))
    broken = ("t.csv", b"name,kind,benefit,drawback\nOdd,curse,Good,\n")
    assert said(await club.slash(club.gm, "hero traits", file=broken)).count("Row 2") == 2
    await club.slash(club.gm, "hero traits", file=mine)
    await club.slash(club.gm, "campaign start")
    assert "gains Tea Drinker" in said(await club.wardens.user.slash("hero buy", trait="tea drinker"))
    await club.slash(
        club.gm, "hero traits", file=("t.csv", b"Name;Kind;Benefit;Drawback\nOdd;Trait;Good;Bad\n")
    )
    assert [c["value"] for c in await club.wardens.user.autocomplete("hero buy", "trait", "")] == ["Odd"]
    assert "Tea Drinker" in said(await club.wardens.user.slash("hero show"))
    assert "Tea Drinker" not in said(await club.slash(club.reavers, "hero show", faction="Wardens"))
    probe = await club.slash(club.gm, "gm adjust", faction="Wardens", trait="-Tea Drinkers", reason="To see")
    assert "Did you mean" not in said(probe)
    await club.advance()
    assert "Tea Drinker" in said(await club.slash(club.visitor, "hero show", faction="Wardens"))
