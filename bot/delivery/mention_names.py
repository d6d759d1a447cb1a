"""A name beside each mention that pings nobody, since a phone may show such a mention as a bare number."""

import re
from collections import OrderedDict
from contextlib import suppress

import discord

from bot.delivery.discord_errors import REQUEST_FAILED
from bot.messages.formatting import escape
from bot.messages.pagination import pages
from bot.messages.post import Post

# One in brackets stands behind the name of a faction or a general already.
_MENTION = re.compile(r"\([^()\n]*\)|(?<!\\)<@([1-9]\d*)>")
_MOST_REMEMBERED = 10_000


class MentionNames:
    """User names are kept in memory only."""

    def __init__(self, client: discord.Client) -> None:
        self._client = client
        self._names: OrderedDict[int, str] = OrderedDict()

    def remember(self, user: discord.abc.User) -> None:
        """Whoever uses a command is known without a request."""
        self._names[user.id] = user.name
        self._names.move_to_end(user.id)
        if len(self._names) > _MOST_REMEMBERED:
            self._names.popitem(last=False)

    async def add_to(self, page: Post) -> Post:
        """The page is left as it is if the names would not fit."""
        text = await self._named(page.text, page.pings)
        embed = page.embed
        if embed:
            sections = [part.but(text=await self._named(part.text)) for part in embed.sections]
            embed = embed.but(text=await self._named(embed.text), sections=tuple(sections))
        if (text, embed) == (page.text, page.embed):
            return page
        first, *overflow = pages(page.but(text=text, embed=embed))
        return page if overflow else first

    async def _named(self, text: str, pinged: tuple[int, ...] = ()) -> str:
        unpinged = {int(user_id) for user_id in _MENTION.findall(text) if user_id} - set(pinged)
        names = {str(user_id): await self._name(user_id) for user_id in sorted(unpinged)}

        def with_name(match: re.Match[str]) -> str:
            name = names.get(match[1])
            return f"{match[0]} ({escape(name)})" if name else match[0]

        return _MENTION.sub(with_name, text)

    async def _name(self, user_id: int) -> str | None:
        if user_id not in self._names:
            with suppress(*REQUEST_FAILED):
                self.remember(await self._client.fetch_user(user_id))
        return self._names.get(user_id)
