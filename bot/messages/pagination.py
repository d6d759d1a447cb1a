"""Splitting a post into messages that fit Discord's limits, with nothing cut off."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from bot.messages.post import Button, Embed, Menu, Post, Section
from rules.core.names import size

_T = TypeVar("_T")

_TEXT = 2000
_EMBED = 6000
_EMBED_TEXT = 4096
_SECTION = 1024
_SECTIONS = 25
_SUMMARY = 300
_ROWS = 5
BUTTONS_IN_A_ROW = 5
MOST_OPTIONS = 25
MOST_FILES = 10
# A section needs a name, and this one shows as none.
_CONTINUED = "\N{ZERO WIDTH SPACE}"


def pages(post: Post) -> list[Post]:
    """One message for each page. The picture, files and controls go with the last of the words."""
    parts = [Post(text=text, pings=post.pings) for text in _split(post.text, _TEXT)] or [Post()]
    if post.embed:
        first, *rest = _embeds(post.embed)
        parts[-1:] = [parts[-1].but(embed=first), *(Post(embed=embed) for embed in rest)]
        parts = [part if part.text else part.but(text=_in_plain_text(post.embed, part)) for part in parts]
    parts[-1] = parts[-1].but(picture=post.picture, photos=post.photos, files=post.files)
    rows: list[Menu | Sequence[Button]] = [
        *(part for menu in post.menus for part in _menus(menu)),
        *batches(post.buttons, BUTTONS_IN_A_ROW),
    ]
    for number, batch in enumerate(batches(rows, _ROWS)):
        if number:
            parts.append(Post(text="More choices:"))
        menus = tuple(row for row in batch if isinstance(row, Menu))
        buttons = tuple(button for row in batch if not isinstance(row, Menu) for button in row)
        parts[-1] = parts[-1].but(menus=menus, buttons=buttons)
    return [
        part.but(
            card=post.card and (f"{post.card}#{number}" if number else post.card),
            repeats=post.repeats,
            pin=post.pin,
            thread=post.thread,
        )
        for number, part in enumerate(parts)
    ]


def with_preface(preface: str, page: Post) -> Post | None:
    """None if they do not fit one message, or if the page may be rewritten or dropped."""
    text = f"{preface}\n\n{page.text}"
    return None if size(text) > _TEXT or page.card or page.repeats else page.but(text=text)


def _in_plain_text(whole: Embed, page: Post) -> str:
    """Someone who has turned link previews off sees no embed, and must not get a blank message."""
    if page.embed and page.embed.title:
        return f"**{whole.title}**" + _split(f": {whole.text}", _SUMMARY)[0].partition("\n")[0].rstrip(": ")
    return f"**{whole.title}**, continued"


def batches(items: Sequence[_T], most: int) -> list[Sequence[_T]]:
    return [items[start : start + most] for start in range(0, len(items), most)]


def _menus(menu: Menu) -> Iterator[Menu]:
    parts = batches(menu.options, MOST_OPTIONS)
    for number, options in enumerate(parts, 1):
        count = f" ({number} of {len(parts)})" if len(parts) > 1 else ""
        yield menu.but(placeholder=menu.placeholder + count, options=tuple(options))


def _split(text: str, most: int) -> list[str]:
    """Break at the end of a line if possible, or else between words."""
    parts = []
    while size(text) > most:
        head = text.encode("utf-16-le")[: most * 2].decode("utf-16-le", errors="ignore")
        end = next((at for mark in "\n " if (at := head.rfind(mark)) > 0), len(head))
        parts.append(text[:end])
        text = text[end:].lstrip()
    return [part for part in (*parts, text) if part.strip()]


def _embeds(embed: Embed) -> list[Embed]:
    embeds = [Embed(text=text, colour=embed.colour) for text in _split(embed.text, _EMBED_TEXT) or [""]]
    embeds[0] = embeds[0].but(title=embed.title)
    for section in embed.sections:
        for number, text in enumerate(_split(section.text, _SECTION)):
            part = Section(name=_CONTINUED if number else section.name, text=text)
            last = embeds[-1]
            used = size(last.title + last.text) + sum(size(s.name + s.text) for s in (*last.sections, part))
            if used > _EMBED or len(last.sections) == _SECTIONS:
                embeds.append(last := Embed(colour=embed.colour))
            embeds[-1] = last.but(sections=(*last.sections, part))
    return embeds
