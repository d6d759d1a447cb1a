from hypothesis import given
from hypothesis import strategies as st

from bot.messages.pagination import pages
from bot.messages.post import Button, Embed, Post, Section
from rules.core.names import size

texts = st.builds(
    lambda pieces, times: "".join(pieces) * times,
    st.lists(
        st.sampled_from(["word ", "x" * 300, "\n", "\N{CROSSED SWORDS}", "\N{DRAGON}" * 50]), min_size=1
    ),
    st.integers(1, 40),
)


@given(texts, texts, st.lists(texts, max_size=30), st.integers(0, 60))
def test_pages_fit_discords_limits_and_lose_nothing(text, description, sections, buttons):
    embed = Embed(title="Title", text=description, sections=[Section(name="Name", text=s) for s in sections])
    post = Post(text=text, embed=embed, buttons=[Button(label="b", id=str(n)) for n in range(buttons)])
    parts = pages(post)
    embeds = [page.embed for page in parts if page.embed]
    assert all(size(page.text) <= 2000 and len(page.buttons) <= 25 for page in parts)
    for card in embeds:
        assert size(card.text) <= 4096
        assert len(card.sections) <= 25
        assert all(size(section.text) <= 1024 for section in card.sections)
        assert size(card.title + card.text + "".join(s.name + s.text for s in card.sections)) <= 6000
    assert all(page.text for page in parts)
    kept = [page.text for page in parts if not page.text.startswith(("More choices:", "**Title**"))]
    kept += [card.text for card in embeds] + [section.text for card in embeds for section in card.sections]
    assert "".join("".join(kept).split()) == "".join("".join([text, description, *sections]).split())
    assert [button for page in parts for button in page.buttons] == list(post.buttons)
