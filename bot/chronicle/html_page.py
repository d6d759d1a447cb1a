"""The chronicle as one HTML page that needs no script and no network."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from html import escape

from bot.chronicle.history import History, Turn, figure
from bot.chronicle.pictures import Plate
from bot.messages.chronicle_chapter import Story, Tale
from bot.messages.formatting import count
from bot.rendering.faction_colours import COLOURS

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
# Discord shows the first lines of a file.
_TOP = "<!doctype html>\n<!--\n\nDownload this file, and open it in a browser.\n\n-->\n"
_STYLE = """
body{margin:0 auto;max-width:50rem;padding:0 1rem 2rem;background:#fcf8e8;color:#302018;
font:1.06rem/1.5 Georgia,'Times New Roman',serif;overflow-wrap:anywhere;-webkit-text-size-adjust:100%}
header,footer{text-align:center;margin:2rem 0 1rem}
h1{font-size:2.1rem;line-height:1.15;margin:.3rem 0}
h2{display:flex;justify-content:space-between;align-items:baseline;margin:2.5rem 0 .7rem;
border-bottom:3px double #b89c6c}
h2 a{font-size:.9rem;font-weight:normal}
h3{margin:1.3rem 0 .2rem;font-size:1.15rem;color:#8c1c18}
p,ul{margin:.4rem 0}ul{padding-left:1.2rem}
a{color:#705030}small,cite,footer{color:#705030}
nav{display:flex;flex-wrap:wrap;gap:.3rem;justify-content:center;margin:1rem 0}
nav a{min-width:2.6rem;line-height:2.6rem;text-align:center;background:#f0e4c0;border-radius:.3rem;
text-decoration:none}
img{display:block;max-width:100%;height:auto;margin:.5rem auto}
.map{width:calc(100% + 2rem);max-width:none;margin:0 -1rem .8rem}
.chart{width:34rem}
blockquote{margin:.7rem 0;padding:.1rem 0 .1rem .8rem;border-left:3px solid #b89c6c;overflow:hidden}
blockquote p{font-style:italic;white-space:pre-line}cite{font-style:normal}
.scores{overflow-x:auto}table{width:100%;border-collapse:collapse;margin:1rem 0;font-size:.95rem}
th,td{padding:.25rem .3rem;border-bottom:1px solid #e0d2ac;text-align:right;overflow-wrap:normal}
tr>:first-child{text-align:left;overflow-wrap:anywhere;min-width:7rem}tbody th{font-weight:normal}
@media print{section{break-before:page}nav,h2 a{display:none}}
"""


class _Markup(str):
    """HTML that was made here. Any other text is escaped as it goes in."""


def _tag(tag: str, /, *parts: str, **attributes: str | int) -> _Markup:
    said = "".join(f' {k.strip("_").replace("_", "-")}="{escape(str(v))}"' for k, v in attributes.items())
    inside = "".join(part if isinstance(part, _Markup) else escape(part) for part in parts)
    return _Markup(f"<{tag}{said}>" if tag in ("img", "meta") else f"<{tag}{said}>{inside}</{tag}>")


def _image(plate: Plate, alt: str = "", **attributes: str) -> _Markup:
    source = f"data:image/{plate.kind};base64,{b64encode(plate.data).decode()}"
    width, height = plate.size
    return _tag("img", alt=alt or plate.alt, width=width, height=height, **attributes, src=source)


class Page:
    def __init__(
        self, history: History, chart: Plate, maps: Sequence[Plate], photos: Mapping[str, Plate]
    ) -> None:
        """`maps` go with the turns from the first on, and `photos` are those that there is room for."""
        self._annals, self._chart, self._maps, self._photos = history, chart, maps, photos

    def write(self) -> bytes:
        history = self._annals
        head = _tag(
            "head",
            _tag("meta", charset="utf-8"),
            _tag("title", f"The chronicle of {history.name}"),
            _tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
            _tag("meta", http_equiv="Content-Security-Policy", content=_POLICY),
            _tag("style", _Markup(_STYLE)),
        )
        missing = sum(key not in self._photos for key in history.photos)
        body = _tag(
            "body",
            _tag(
                "header",
                _tag("small", "The chronicle of"),
                _tag("h1", history.name),
                _tag("p", history.summary),
            ),
            self._scores(history.turns[-1]),
            _image(self._chart, class_="chart"),
            _tag(
                "nav",
                *(_tag("a", str(t.number), href=f"#turn-{t.number}") for t in history.turns[1:]),
                id="turns",
            ),
            *map(self._turn, history.turns),
            _tag(
                "footer",
                _tag("p", f"There was no room here for {count(missing, 'photo')}.") if missing else "",
                _tag("p", f"Played by the rules of {history.rules}."),
            ),
        )
        return f"{_TOP}{_tag('html', head, body, lang='en')}\n".encode(errors="replace")

    def _turn(self, turn: Turn) -> _Markup:
        chapter, number = turn.chapter, turn.number
        quiet = number and not chapter.battles and not chapter.news
        heroes = [_tag("li", self._flag(hero.faction), " · ", hero.text) for hero in chapter.heroes]
        return _tag(
            "section",
            _tag("h2", f"Turn {number}" if number else "The opening", _tag("a", "All turns", href="#turns")),
            *(_image(plate, class_="map") for plate in self._maps[number : number + 1]),
            _tag("p", "All was quiet on the borders.") if quiet else "",
            *map(self._tale, chapter.battles),
            _tag("h3", "Other news") if chapter.battles and chapter.news else "",
            _tag("ul", *(_tag("li", line) for line in chapter.news)) if chapter.news else "",
            *((_tag("h3", "Heroes"), _tag("ul", *heroes)) if heroes else ()),
            self._scores(turn),
            id=f"turn-{number}",
        )

    def _tale(self, tale: Tale) -> _Markup:
        stories = (self._story(tale, story) for story in tale.stories)
        return _tag("article", _tag("h3", tale.title), _tag("p", tale.text), *stories)

    def _story(self, tale: Tale, story: Story) -> str:
        photo = self._photos.get(story.photo)
        if not photo and not story.text:
            return ""
        return _tag(
            "blockquote",
            _tag("p", story.text, dir="auto") if story.text else "",
            _image(photo, f"{tale.title}, by {story.faction}") if photo else "",
            _tag("cite", self._flag(story.faction)),
        )

    def _scores(self, turn: Turn) -> _Markup:
        scores = turn.chapter.scores
        ranked = [banner.faction for banner in turn.scene.banners]
        rows = (
            _tag(
                "tr",
                _tag("th", self._flag(name), scope="row"),
                *(_tag("td", figure(each[name]) if name in each else "–") for each in scores.values()),
            )
            for name in dict.fromkeys([*ranked, *self._annals.colours])
            if any(name in each for each in scores.values())
        )
        heads = _tag("tr", _tag("th", "Faction"), *(_tag("th", measure) for measure in scores))
        return _tag("div", _tag("table", _tag("thead", heads), _tag("tbody", *rows)), class_="scores")

    def _flag(self, faction: str) -> _Markup:
        """`bdi` keeps a name's direction of writing from spreading to the words around it."""
        colour = COLOURS.get(self._annals.colours.get(faction, ""))
        emblem = (
            _tag("span", f"{colour.emblem}\N{NO-BREAK SPACE}", style=f"color:{colour.hex}") if colour else ""
        )
        return _Markup(emblem + _tag("bdi", faction))
