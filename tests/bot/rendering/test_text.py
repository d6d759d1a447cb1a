import pytest

from bot.rendering.text import Face, fitted, legible, wrapped, write


@pytest.mark.parametrize("face", Face)
@pytest.mark.parametrize("name", ["Ærøskøbing", "Łódź", "Nguyễn", "Θεσσαλονίκη", "Київ", "$x$ \\frac{"])
def test_names_are_drawn_as_written(name, face):
    assert legible(name, face) == name
    assert write((name,), 30, face).getbbox() is not None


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
    assert legible(name) == drawn
    assert write((name,), 30).getbbox() is not None


def test_dollars_are_not_mathematics():
    assert write(("$x$",), 30).width > 2.5 * write(("x",), 30).width


def test_lines_break_evenly():
    assert wrapped("The Old Salt Road", 2) == ("The Old", "Salt Road")
    assert wrapped("Highkeep", 3) == ("Highkeep",)


@pytest.mark.parametrize("text", ["", "W" * 60, "a " * 30, "The War of the Border Princes"])
@pytest.mark.parametrize("lines", [1, 3])
def test_fitted_text_keeps_to_its_width(text, lines):
    assert fitted(text, 200, (40, 30), most_lines=lines).width <= 200
