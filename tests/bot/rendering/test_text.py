import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager

from bot.rendering import installed_fonts
from bot.rendering.cache import CACHE
from bot.rendering.text import Typeface, drawable, render_fitted, render_lines, wrapped


@pytest.fixture(autouse=True)
def installed(monkeypatch):
    """The paths of the computer's fonts, which are none to begin with."""
    paths = []
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: paths)
    installed_fonts.east_asian.cache_clear()
    yield paths
    installed_fonts.east_asian.cache_clear()


def test_an_installed_font_draws_chinese_and_japanese(installed, tmp_path):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 800), (1000, 800), (1000, 0)):
        pen.lineTo(corner)
    pen.closePath()
    font = FontBuilder(1000, isTTF=True)
    font.setupGlyphOrder([".notdef", "block"])
    font.setupCharacterMap(dict.fromkeys(map(ord, "长安さ"), "block"))
    font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "block": pen.glyph()})
    font.setupHorizontalMetrics({".notdef": (1000, 0), "block": (1000, 0)})
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.save(tmp_path / "wqy-blocks.ttf")
    (tmp_path / "NotoSansCJK-Damaged.ttc").write_bytes(b"not a font")
    installed += map(str, tmp_path.iterdir())
    assert drawable("长安さ") == "长安さ"
    assert drawable("Keep") == "Keep"
    # Three solid blocks, each 0.86 of the size wide.
    left, _, right, _ = render_lines(("长安さ",), 100).getbbox()
    assert right - left == pytest.approx(258, abs=3)
    CACHE.clear()


@pytest.mark.parametrize("face", Typeface)
@pytest.mark.parametrize("name", ["Ærøskøbing", "Łódź", "Nguyễn", "Θεσσαλονίκη", "Київ", "$x$ \\frac{"])
def test_names_are_drawn_as_written(name, face):
    assert drawable(name, face) == name
    assert render_lines((name,), 30, face).getbbox() is not None


@pytest.mark.parametrize(
    ("name", "drawn"),
    [
        ("東京 Tower", "?? Tower"),
        ("🏰 Keep", "Keep"),
        ("🏰", "?"),
        ("Ｋｅｅｐ", "Keep"),
        ("Cafe\u0301", "Café"),
        ("Two\nlines\u202e\0", "Two lines"),
    ],
)
def test_what_no_font_has_degrades_without_boxes(name, drawn):
    assert drawable(name) == drawn
    assert render_lines((name,), 30).getbbox() is not None


def test_dollars_are_not_mathematics():
    assert render_lines(("$x$",), 30).width > 2.5 * render_lines(("x",), 30).width


def test_lines_break_evenly():
    assert wrapped("The Old Salt Road", 2) == ("The Old", "Salt Road")
    assert wrapped("Highkeep", 3) == ("Highkeep",)


@pytest.mark.parametrize("text", ["", "W" * 60, "a " * 30, "The War of the Border Princes"])
@pytest.mark.parametrize("lines", [1, 3])
def test_fitted_text_keeps_to_its_width(text, lines):
    assert render_fitted(text, 200, (40, 30), most_lines=lines).width <= 200
