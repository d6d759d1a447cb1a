"""The chronicle, as a club gets it."""

import asyncio
import logging
from base64 import b64decode
from html.parser import HTMLParser
from io import BytesIO

import numpy as np
import pytest
from PIL import Image

from bot.chronicle import builder, score_chart
from bot.chronicle.builder import ChronicleBuilder, TooManyChronicles
from bot.chronicle.history import History, Turn
from bot.chronicle.html_page import render_page
from bot.delivery import payload
from bot.messages.chronicle_chapter import Chapter, Story, Tale
from bot.referee import user_rate_limit
from bot.rendering.scene import Scene
from tests.bot.club import open_club, read, said

HOSTILE_TEXT = "<script>alert(1)</script> & \"$x^2$\" <img src='//a.example/b'>"


class ParsedPage(HTMLParser):
    """A page's tags, and the words of each section."""

    def __init__(self, page):
        super().__init__()
        self.tags, self.words, self._section = [], {}, "front"
        self.feed(page.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self._section = dict(attributes)["id"] if tag == "section" else self._section

    def handle_data(self, data):
        self.words[self._section] = f"{self.words.get(self._section, '')} {data.strip()}".rstrip()

    def pictures(self, words):
        found = [tag["src"] for name, tag in self.tags if name == "img" and words in tag["alt"]]
        return [Image.open(BytesIO(b64decode(source.split(",")[1]))) for source in found]


async def files_of(message):
    return {file.filename: await file.read() for file in message.attachments}


async def asked(club):
    return await files_of((await club.slash(club.visitor, "campaign chronicle")).response)


def photo(seed):
    file = BytesIO()
    Image.fromarray(np.random.default_rng(seed).integers(0, 255, (300, 400, 3), np.uint8)).save(file, "JPEG")
    return "table.jpg", file.getvalue()


async def fight_for_oxbury(club, **account):
    await club.attack(Wardens="Oxbury", Thorns="Tarn")
    await club.slash(club.gm, "gm rule", location="Tarn", winner="draw")
    await club.slash(club.wardens, "battle report", location="Oxbury", winner="Wardens", **account)
    await club.slash(club.reavers, "battle report", location="Oxbury", winner="Wardens")
    if await club.now() == (1, "battles"):
        await club.advance()


@pytest.fixture
async def club(tmp_path):
    """On SQLite alone, as the pictures are what takes the time."""
    async with open_club(f"sqlite:///{tmp_path}/tumult.db") as club:
        yield club


async def test_it_tells_each_finished_turn_as_text_and_keeps_secrets(club):
    await club.create(name="War &amp; $Peace$")
    for faction, member in club.players.items():
        await club.slash(member, "campaign join", faction=faction)
    await club.slash(club.gm, "campaign start")
    await club.slash(club.wardens, "hero name", name="Maud &lt; $1$")
    await club.slash(club.wardens, "roster recruit", name="Hidden Pikes", points=200)
    await fight_for_oxbury(club, story=HOSTILE_TEXT, photo=photo(1))
    late = "Word came late."
    await club.slash(club.reavers, "battle aftermath", location="Oxbury", story=late)
    before = await asked(club)
    page = ParsedPage(before["chronicle.html"])

    assert list(page.words) == ["front", "turn-0", "turn-1"]
    assert "War &amp; $Peace$ The story so far: 1 turn." in page.words["front"]
    for words in (HOSTILE_TEXT, late, "Maud &lt; $1$", "Wardens win, and take Oxbury", "It is a draw."):
        assert words in page.words["turn-1"]
    # The Wardens start with four lands and the Reavers with three.
    assert "Wardens 4 0" in page.words["turn-0"]
    assert "Wardens 5 " in page.words["turn-1"]
    assert "Reavers 2 " in page.words["turn-1"]
    assert not {"script", "b", "i", "link"} & {name for name, _ in page.tags}
    links = [tag[key] for _, tag in page.tags for key in ("src", "href") if key in tag]
    assert all(link.startswith(("data:image/", "#")) for link in links)
    assert len(page.pictures("Map of")) == Image.open(BytesIO(before["chronicle.gif"])).n_frames == 2
    assert len(page.pictures("Battle of Oxbury, by Wardens")) == 1
    assert b"Hidden Pikes" not in before["chronicle.html"]

    # A sealed order changes nothing, even for the player who gave it.
    await club.slash(club.wardens, "order attack", location="Redport")
    assert await files_of((await club.slash(club.wardens, "campaign chronicle")).response) == before

    # Nor is the turn in which the GM ends it a chapter.
    await club.advance(2)
    await club.slash(club.gm, "campaign end", force=True)
    last = ParsedPage((await files_of(club.post("The chronicle of")))["chronicle.html"])
    assert list(last.words) == ["front", "turn-0", "turn-1"]
    assert "Ended with no winner, after 1 turn." in last.words["front"]
    assert last.words["turn-1"] == page.words["turn-1"]


async def test_a_victory_brings_the_chronicle_with_its_last_turn(club):
    await club.create(ruleset="armies")
    for faction in ("Wardens", "Reavers"):
        await club.slash(club.players[faction], "campaign join", faction=faction)
    await club.set("turns", 1)
    await club.slash(club.gm, "campaign start")
    await club.slash(club.wardens, "order move", army="Main Army", location="Millford")
    await club.advance(2)
    ending, chronicle = club.posts()[-2:]
    assert "Victory to Wardens" in read(ending)
    files = await files_of(chronicle)
    assert list(files) == ["chronicle.gif", "scores.png", "chronicle.html"]
    assert "Territory: Wardens 4 and Reavers 3. Renown: Wardens 0 and" in chronicle.attachments[1].description
    page = ParsedPage(files["chronicle.html"])
    assert list(page.words) == ["front", "turn-0", "turn-1"]
    assert "Victory to Wardens, after 1 turn." in page.words["front"]


async def test_there_is_none_until_a_turn_has_finished(club):
    await club.gather()
    assert "no chronicle yet" in said(await club.slash(club.visitor, "campaign chronicle"))
    await club.slash(club.gm, "campaign start")
    assert "no chronicle yet" in said(await club.slash(club.visitor, "campaign chronicle"))
    await club.slash(club.gm, "campaign end", force=True)
    assert not club.posts("chronicle")
    assert "ended before its first turn" in said(await club.slash(club.visitor, "campaign chronicle"))


async def test_short_of_room_it_keeps_every_map_and_counts_the_photos_left_out(club, monkeypatch):
    monkeypatch.setattr(builder, "MOST_BYTES", 220_000)
    await club.start()
    await fight_for_oxbury(club, photo=photo(1))
    for member, location in ((club.reavers, "Oxbury"), (club.thorns, "Tarn")):
        await club.slash(member, "battle aftermath", location=location, photo=photo(len(location)))
    files = await asked(club)
    page = ParsedPage(files["chronicle.html"])
    assert max(map(len, files.values())) <= 220_000
    assert len(page.pictures("Map of")) == Image.open(BytesIO(files["chronicle.gif"])).n_frames == 2
    shown = len(page.pictures("Battle of"))
    assert shown < 3
    assert f"no room here for {3 - shown} photo" in page.words["turn-1"]


async def test_a_chronicle_that_fails_or_hangs_loses_no_other_message(club, monkeypatch, caplog):
    async def fail(*_):
        raise MemoryError

    async def hang(*_):
        await asyncio.sleep(3600)

    await club.start()
    await club.advance(2)
    monkeypatch.setattr(ChronicleBuilder, "_compose", fail)
    await club.slash(club.gm, "campaign end", force=True)
    ending, apology = club.posts()[-2:]
    assert "The GM has ended the campaign" in read(ending)
    assert "could not make the chronicle" in read(apology)
    assert [record.levelno for record in caplog.records] == [logging.ERROR]

    monkeypatch.setattr(ChronicleBuilder, "_compose", hang)
    monkeypatch.setattr(payload, "_CHRONICLE_SECONDS", 0.05)
    await club.slash(club.gm, "gm undo", force=True)
    await club.slash(club.gm, "campaign end", force=True)
    assert "too busy to make the chronicle" in read(club.post())

    monkeypatch.setattr(user_rate_limit, "BURST", 1)
    await club.slash(club.visitor, "map")
    assert "asked for many pictures" in said(await club.slash(club.visitor, "campaign chronicle"))


async def test_only_four_wait_at_once(monkeypatch):
    async def make(_, campaign_id):
        await asyncio.sleep(0)
        return campaign_id

    monkeypatch.setattr(ChronicleBuilder, "_make", make)
    writer = ChronicleBuilder(None, None)
    *made, fifth = await asyncio.gather(*map(writer.make, range(5)), return_exceptions=True)
    assert (made, type(fifth), await writer.make(5)) == ([0, 1, 2, 3], TooManyChronicles, 5)


def test_any_measures_and_any_text_are_shown_as_they_are():
    odd = r"$\frac{$ <i>"
    chapters = (
        Chapter({odd: {odd: -1.5}}),
        Chapter(
            {odd: {odd: 1200.25, "Latecomers": 0}, "Cities": {"Latecomers": 0}},
            battles=(Tale(HOSTILE_TEXT, HOSTILE_TEXT, (Story(odd, HOSTILE_TEXT),)),),
            news=(HOSTILE_TEXT,),
            heroes=(Story(odd, HOSTILE_TEXT),),
        ),
    )
    turns = tuple(Turn(number, Scene(title=odd), chapter) for number, chapter in enumerate(chapters))
    history = History(HOSTILE_TEXT, "Tumult", {odd: "red", "Latecomers": "blue"}, turns, True, (odd,))
    drawn = score_chart.draw(history)
    colours = {colour for _, colour in Image.open(BytesIO(drawn.data)).getcolors(1_000_000)}
    assert {(0xC2, 0x2F, 0x28), (0x2A, 0x66, 0xC0)} <= colours
    page = ParsedPage(render_page(history, drawn, (), {}))
    assert page.words["turn-1"].count(HOSTILE_TEXT) == 5
    assert f"{odd} -1.5" in page.words["turn-0"]
    assert "Latecomers" not in page.words["turn-0"]
    assert f"{odd} 1,200.25 –" in page.words["turn-1"]
    assert [name for name, _ in page.tags if name in ("script", "i", "img")] == ["img"]
