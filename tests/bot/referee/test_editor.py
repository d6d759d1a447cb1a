from tests.bot.club import said
from tests.bot.editor.pages import BURGS, contents_of, picture, saved_vale


async def page_in(result):
    [file] = result.response.attachments
    assert file.filename == "map-editor.html"
    return contents_of(await file.read())


async def test_a_picture_brings_the_editor_and_its_saved_file_makes_a_campaign(club):
    blank = await page_in(await club.slash(club.gm, "campaign editor"))
    assert (blank["text"], blank["picture"]) == ("", b"")

    offer = await club.create(map_file=("vale.png", picture()))
    assert "That is a picture" in said(offer)
    assert (await page_in(offer))["picture"] == picture()
    assert await club.sql("select * from campaigns") == []

    assert "you are its GM" in said(await club.create(map_file=("vale.tumult", saved_vale())))
    page = await page_in(await club.slash(club.visitor, "campaign editor"))
    assert (page["name"], page["size"]) == ("Vale War", [200, 200])
    assert "Highkeep,capital,Uplands" in page["text"]

    offer = await club.slash(club.gm, "campaign map", map_file=("burgs.csv", BURGS))
    assert "places but no routes" in said(offer)
    assert [row[0] for row in (await page_in(offer))["sheets"][0]] == ["name", "Ashby", "Tarn", "Oxbury"]
    assert "Highkeep" in (await club.export())["control"]


async def test_only_the_gm_in_the_lobby_gets_a_maps_secrets(club):
    table = b"hex,terrain,features,start\nA1,fields,capital,1\nA2,forest,deep mine,\nA3,fields,capital,2"
    await club.create(ruleset="empires", map_file=("secret.csv", table))
    assert "deep mine" in (await page_in(await club.slash(club.gm, "campaign editor")))["text"]
    public = await page_in(await club.slash(club.visitor, "campaign editor"))
    assert (public["ruleset"], "A2,forest" in public["text"], "mine" in public["text"]) == (
        "empires",
        True,
        False,
    )
    own = await club.slash(club.visitor, "campaign editor", map_file=("mine.csv", table))
    assert (await page_in(own))["text"] == table.decode()
