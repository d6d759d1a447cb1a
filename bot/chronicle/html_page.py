"""The chronicle as one HTML page that needs no script and no network."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from functools import partial

from jinja2 import Environment, PackageLoader, StrictUndefined

from bot.chronicle.history import History, Turn, format_score
from bot.chronicle.pictures import PagePicture
from bot.messages.formatting import count
from bot.parsing.free_text import without_controls
from bot.rendering.faction_colours import COLOURS

_SECURITY_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def _data_url(picture: PagePicture) -> str:
    return f"data:image/{picture.kind};base64,{b64encode(picture.data).decode()}"


_TEMPLATES = Environment(
    loader=PackageLoader("bot.chronicle"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
_TEMPLATES.filters.update(data_url=_data_url, format_score=format_score)


def render_page(
    history: History, chart: PagePicture, maps: Sequence[PagePicture], photos: Mapping[str, PagePicture]
) -> bytes:
    """`maps` go with the turns from the first on, and `photos` are those that there is room for."""
    # As one text with an emoji in it, the page would take four times its size, and be copied twice.
    pieces = _TEMPLATES.get_template("page.html").generate(
        history=history,
        chart=chart,
        maps=maps,
        photos=photos,
        missing_photos=len([key for key in history.photos if key not in photos]),
        colours={faction: COLOURS[name] for faction, name in history.colours.items() if name in COLOURS},
        scored_factions=partial(_scored_factions, history),
        security_policy=_SECURITY_POLICY,
        count=count,
    )
    return b"".join(without_controls(piece).encode(errors="replace") for piece in pieces)


def _scored_factions(history: History, turn: Turn) -> list[str]:
    """The factions that have a score in `turn`, in the order of its standings."""
    ranked = [banner.faction for banner in turn.scene.banners]
    return [
        faction
        for faction in dict.fromkeys([*ranked, *history.colours])
        if any(faction in scores for scores in turn.chapter.scores.values())
    ]
