import pytest
from typer.testing import CliRunner

from bot.cli.app import app
from bot.parsing.map_drafts import read_draft
from tests.bot.club import VALE
from tests.bot.editor.pages import BURGS, contents_of, picture, saved_vale


@pytest.fixture(autouse=True)
def opened(monkeypatch, tmp_path):
    addresses = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("webbrowser.open", lambda address: addresses.append(address) or True)
    return addresses


def tumult_map(*arguments):
    return CliRunner().invoke(app, ["map", *arguments])


def test_it_writes_the_page_with_any_file_inside_and_opens_it(tmp_path, opened):
    def edit(name, data=None):
        if data:
            (tmp_path / name).write_bytes(data)
        assert tumult_map("edit", name, "--no-browser").exit_code == 0
        return contents_of((tmp_path / "map-editor.html").read_bytes())

    assert tumult_map("edit").stdout == "Wrote map-editor.html, and opened it.\n"
    saved = edit("vale.tumult", saved_vale())
    assert (saved["name"], saved["text"], saved["picture"]) == ("vale", VALE[1].decode(), picture())
    assert edit("sheet.png", picture())["picture"] == picture()
    assert edit("twin-lakes")["ruleset"] == "empires"
    assert "Třebíč" in edit("mistaken.csv", "name,type\nTřebíč,město\nPlzeň,\nŽďár,".encode("cp1250"))["text"]
    assert "Mine" in edit("no routes.csv", b"name,type,x,y,notes\nA,town,1,1,Mine\nB,town,5,5,")["text"]
    [[header, ashby, *_]] = edit("burgs.csv", BURGS)["sheets"]
    assert (ashby[:2], ashby[header.index("routes")]) == (["Ashby", "capital"], "Tarn; Oxbury")
    many = "name,type,x,y\n" + "".join(f"P{n},town,{n % 25},{n // 25}\n" for n in range(501))
    assert "501 places. Only the first 100" in edit("many.csv", many.encode())["note"]
    assert opened == [(tmp_path / "map-editor.html").as_uri()]


def test_it_says_what_it_cannot_open(tmp_path):
    (tmp_path / "notes.txt").write_text("Bring dice.")
    (tmp_path / "cut.png").write_bytes(picture()[:60])
    (tmp_path / "vale.csv").write_bytes(VALE[1])
    for arguments, words in (
        (["notes.txt"], "I found no header"),
        (["cut.png"], "damaged or cut short"),
        (["missing.csv"], "Cannot read missing.csv"),
        (["vale.csv", "-o", "vale.csv"], "would be written over"),
    ):
        result = tumult_map("edit", *arguments)
        assert (result.exit_code, words in result.stderr) == (1, True), result.stderr
    assert not (tmp_path / "map-editor.html").exists()


def test_the_other_commands_take_the_saved_file(tmp_path, monkeypatch):
    monkeypatch.setattr("bot.rendering.picture.draw", lambda board, scene, background: background)
    (tmp_path / "vale.tumult").write_bytes(saved_vale())
    (tmp_path / "huge.tumult").write_bytes(saved_vale((900, 901)))
    (tmp_path / "sheet.png").write_bytes(picture())
    assert "10 locations" in tumult_map("check", "vale.tumult").stdout
    assert "Give x and y in the picture's pixels" in tumult_map("check", "huge.tumult").stderr
    assert "tumult map edit" in tumult_map("check", "sheet.png").stderr
    assert tumult_map("render", "vale.tumult", "-o", "out.png").exit_code == 0
    assert b"drawn at 200x200" in (tmp_path / "out.png").read_bytes()


def test_a_picture_too_large_for_a_message_is_scaled_down_and_keeps_its_coordinates():
    draft = read_draft(picture((2000, 400), "BMP"), most_picture_bytes=100_000)
    assert (len(draft.picture) < 100_000, draft.size) == (True, (2000, 400))
