import io

from PIL import Image

from bot.referee import create
from tests.bot.club import VALE, choose, labels, read, said, shown


async def test_missing_permissions_are_named(club):
    club.permit(attach_files=False, embed_links=False)
    assert "without Embed Links and Attach Files" in said(await club.create())
    assert "no campaign in this channel" in said(await club.slash(club.gm, "status"))


async def test_the_default_map_seats_eight(club):
    await club.slash(club.gm, "campaign create", name="War")
    assert club.post("Factions (0 of 8)").attachments
    record = await club.export()
    assert (record["phase"], record["ruleset"], set(record["control"].values())) == (
        "lobby",
        "tumult",
        {None},
    )


async def test_a_map_can_be_generated(club):
    await club.slash(club.gm, "campaign create", name="War", map="generate", players=5)
    assert "generated for 5 players" in read(club.post("Factions (0 of 5)"))


async def test_what_cannot_be_created(club):
    broken = ("bad.csv", b"name,type,routes,start\nA,town,Bee,1\nBea,castle,A,2\n")
    for options, words in (
        ({"name": "@everyone"}, "cannot be the name"),
        ({"name": "x" * 61}, "up to 60 characters"),
        ({"ruleset": "chess"}, "Choose tumult, armies, realm or empires"),
        ({"map": "atlantis", "map_file": None}, "Choose border-princes"),
        ({"map": "border-princes"}, "more than one map"),
        ({"map_file": broken}, "Row 3"),
        ({"map_file": ("huge.csv", b"a" * 2_000_000)}, "limit of 1 MB"),
        ({"background": ("photo.png", b"not a picture")}, "not a PNG"),
    ):
        given = {"name": "War", "map_file": VALE} | options
        result = await club.slash(club.gm, "campaign create", **{k: v for k, v in given.items() if v})
        assert result.ephemeral
        assert words in said(result)
    assert "server's channel" in said(await club.gm.user.slash("campaign create", name="War"))
    assert not club.posts()
    await club.create()
    assert "already running" in said(await club.create(name="Another"))


async def test_a_long_list_of_mistakes_takes_one_message_and_a_file(club):
    rows = "".join(f"Place {n},castle{n},Place {n + 1},\n" for n in range(60))
    result = await club.create(map_file=("bad.csv", f"name,type,routes,start\n{rows}".encode()))
    assert not result.followups
    assert "castle0" in said(result)
    listed = (await result.response.attachments[0].read()).decode()
    assert all(f"“castle{n}”" in listed for n in range(60))


async def test_joining_choosing_a_start_and_leaving(club):
    await club.create()
    await club.slash(club.wardens, "campaign join", faction="Wardens", start=3)
    assert "at least two players" in said(await club.slash(club.gm, "campaign start"))
    for options, words in (
        ({"faction": "WÁRDENS"}, "is taken"),
        ({"faction": "Draw"}, "is taken"),
        ({"faction": "[a](b)"}, "cannot be the name"),
        ({"faction": "evil\N{RIGHT-TO-LEFT OVERRIDE}"}, "cannot be the name"),
        ({"faction": "Reavers", "start": 3}, "start 3 is taken. Choose 1 or 2"),
        ({"faction": "Reavers", "start": 9}, "There is no start"),
    ):
        assert words in said(await club.slash(club.reavers, "campaign join", **options))
    await club.slash(club.reavers, "campaign join", faction="Reavers")
    await club.slash(club.thorns, "campaign join", faction="Thorns")
    assert "All 3 starts" in said(await club.slash(club.gm, "campaign join", faction="Late"))
    await club.slash(club.thorns, "campaign leave")
    await club.slash(club.reavers, "campaign join", faction="Corsairs")
    assert len(club.posts()) == 1
    assert "Only the GM" in said(await club.slash(club.wardens, "campaign start"))
    await club.slash(club.gm, "campaign start")
    control = (await club.export())["control"]
    assert (control["Thornhold"], control["Highkeep"], control["Redport"]) == ("Wardens", "Corsairs", None)
    assert "already started" in said(await club.slash(club.thorns, "campaign join", faction="Thorns"))


async def test_a_form_that_was_open_during_a_restart_still_joins(club):
    await club.create()
    form = await club.wardens.click(club.post(), label="Join")
    await club.restart()
    await club.wardens.submit_modal(form, {"faction": "Wardens"})
    assert "Wardens" in read(club.post("Factions (1 of 3)"))


async def test_players_pick_their_colours(club):
    await club.create()
    joined = await club.slash(club.wardens, "campaign join", faction="Wardens")
    await choose(club.wardens, joined.response, f"{(await emblem(club, 'teal'))} Teal")
    await club.slash(club.reavers, "campaign join", faction="Reavers")
    assert "teal is taken" in said(await club.slash(club.reavers, "campaign colour", colour="Teal"))
    await club.slash(club.reavers, "campaign colour", colour="pink")
    assert [faction["colour"] for faction in (await club.export())["factions"]] == ["teal", "pink"]


async def emblem(club, colour):
    [choice] = await club.wardens.autocomplete(club.channel, "campaign colour", "colour", colour)
    return choice["name"].split()[-1]


async def test_the_lobby_offers_its_map_to_edit_and_takes_it_back(club):
    await club.gather()
    before = await club.post("Factions").attachments[0].read()
    file = (await club.gm.click(club.post("Factions"), label="Map file")).response.attachments[0]
    edited = ("mine.csv", (await file.read()).replace(b"Tarn", "Éwe Fell".encode()))
    assert "Only the GM" in said(await club.slash(club.wardens, "campaign map", map_file=edited))
    await club.slash(club.gm, "campaign map", map_file=edited)
    assert await club.post("Factions").attachments[0].read() != before
    assert "has 2 starts and 3 have joined" in said(await club.slash(club.gm, "campaign map", players=2))
    await club.slash(club.gm, "campaign start")
    assert (await club.export())["control"]["Éwe Fell"] == "Wardens"
    assert "already started" in said(await club.slash(club.gm, "campaign map", map="small"))


async def test_a_gms_own_picture_lies_under_the_map(club):
    file = io.BytesIO()
    Image.new("RGB", (300, 200), "#ff00ff").save(file, "PNG")
    await club.create(background=("art.png", file.getvalue()))
    picture = Image.open(io.BytesIO(await club.post().attachments[0].read())).convert("RGB")
    red, green, blue = picture.resize((1, 1), Image.Resampling.BOX).getpixel((0, 0))
    assert min(red, blue) > green + 40


async def test_settings_are_read_by_anyone_and_changed_by_the_gm(club):
    await club.gather()
    assert "`battles` 10 days" in said(await club.slash(club.visitor, "campaign settings"))
    assert "Only the GM" in said(await club.slash(club.wardens, "campaign settings", name="turns", value="1"))
    assert "Did you mean turns?" in said(await club.set("turn", 3))
    assert "a whole number from 1 to 1000" in said(await club.set("turns", "lots"))
    assert "Did you mean Crossway?" in said(await club.set("domination", "Tarn, Crosway"))
    assert "`name` option" in said(await club.slash(club.gm, "campaign settings", value="3"))
    offered = await club.gm.autocomplete(club.channel, "campaign settings", "value", "", name="unplayed")
    assert [choice["value"] for choice in offered] == ["dice", "defender", "wait"]
    await club.set("victory", "domination + territory")
    assert club.post("Hold 2 of the 3 capitals or hold the most locations after turn 8.")
    await club.slash(club.gm, "campaign start")
    assert "can no longer change" in said(await club.set("starting-gold", 5))
    await club.advance(2)
    assert "already turn 2" in said(await club.set("turns", 1))
    await club.set("turns", 2)
    assert club.post("changed `turns` from 8 to 2")
    await club.advance(2)
    assert (await club.export())["winners"] == ["Wardens"]


async def test_domination_needs_something_to_dominate(club):
    await club.create(map_file=("two.csv", b"name,type,routes,start\nA,town,B,1\nB,town,,2\n"))
    assert "no capitals" in said(await club.set("victory", "domination"))


async def test_a_lobby_can_be_called_off(club):
    await club.gather()
    await club.slash(club.gm, "campaign end")
    assert club.post("called off Vale War")
    assert not labels(club.post("Factions"))
    assert await club.now() == (0, "ended")


async def test_odd_names_stay_plain_text(club):
    table = (
        "name,type,routes,start,region,bonus\n@everyone,town,[a](b),1,# R,**free** <@1>\n[a](b),town,,2,,\n"
    )
    await club.create(name="$x$ *War*", map_file=("odd.csv", table.encode()))
    await club.slash(club.wardens, "campaign join", faction="_a_ $x^$")
    await club.slash(club.reavers, "campaign join", faction="1. ~~b~~")
    await club.slash(club.gm, "campaign start")
    await club.slash(club.wardens, "scout", location="@everyone")
    await club.slash(club.wardens, "order attack", location="<@&1> ||https://x.example||")
    await club.attack(Wardens="[a](b)", Reavers="@everyone")
    await club.advance()
    messages = [*club.channel.history(viewer=club.wardens), *club.dms(club.wardens)]
    everything = "\n".join(map(shown, messages))
    assert r"\[a\](b)" in everything
    for markup in ("@everyone", "[a](b)", "*War*", "_a_", "~~b~~", "**free**", "<@1>", "<@&1>", "||", "://"):
        assert markup not in everything
    assert not any(message.mention_everyone for message in messages)
    assert club.post("Standings").attachments


async def test_a_server_runs_a_limited_number_of_campaigns(club, monkeypatch):
    monkeypatch.setattr(create, "MOST_PER_SERVER", 1)
    await club.create()
    first, club.channel = club.channel, club.guild.create_text_channel("second")
    assert "limit of 1 running" in said(await club.create())
    await club.gm.slash(first, "campaign end")
    assert "is open" in said(await club.create())
