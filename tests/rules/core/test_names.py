import pytest

from rules.core.names import UnknownName, find

NAMES = ("Château Noir", "Crossway", "King's Rest", "Łódź", "Ακρόπολη")


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("  chateau   NOIR ", "Château Noir"),
        ("king’s rest", "King's Rest"),
        ("lodz", "Łódź"),
        ("ΑΚΡΟΠΟΛΗ", "Ακρόπολη"),
    ],
)
def test_case_accents_and_spaces_do_not_matter(typed, name):
    assert find("location", typed, NAMES) == name


def test_a_near_miss_is_suggested_and_not_guessed():
    assert find("location", "Crosway", NAMES) == UnknownName("location", "Crosway", ("Crossway",))
    assert find("location", "zzz", NAMES).near == ()
