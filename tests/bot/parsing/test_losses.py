import pytest

from bot.parsing.losses import read_losses
from bot.refusals import BadLosses


@pytest.mark.parametrize(
    ("typed", "losses"),
    [
        ("Spearmen 40, Knights ALL", (("Spearmen", 40), ("Knights", None))),
        ("Spearmen #2: 40 pts\n\n1st Company - 5;", (("Spearmen #2", 40), ("1st Company", 5))),
        ("Maud, the Unbowed = 120", (("Maud, the Unbowed", 120),)),
        ("none", ()),
    ],
)
def test_losses(typed, losses):
    assert read_losses(typed) == losses


def test_the_line_that_cannot_be_read_is_named():
    assert read_losses("Spearmen 40\nsome knights\nArchers 5") == BadLosses("some knights")
