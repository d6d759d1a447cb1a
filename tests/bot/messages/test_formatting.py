import pytest

from bot.messages.formatting import escape


@pytest.mark.parametrize(
    ("typed", "posted"),
    [
        ("Maud's 2nd Lancers, reformed", "Maud's 2nd Lancers, reformed"),
        ("Lancers_2", "Lancers\\_2"),
        ("1. Lancers", "1\\. Lancers"),
        ("Lancers\n- Spears", "Lancers\n\\- Spears"),
        ("Lancers\t", "Lancers "),
        ("All @everyone", "All @\N{ZERO WIDTH SPACE}everyone"),
    ],
)
def test_only_what_discord_would_read_as_markup_is_escaped(typed, posted):
    assert escape(typed) == posted
