import pytest

from bot.rendering.text import Typeface, drawable, render_fitted, render_lines, wrapped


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
