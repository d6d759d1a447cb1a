"""Asking Discord whether someone is still in a campaign's server. It needs no privileged intent."""

import asyncio
import logging
from collections import OrderedDict
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from enum import Enum, auto
from functools import partial
from typing import TypeVar

import aiohttp
import discord
from sqlalchemy.exc import NoResultFound

from bot.logs import safe_summary
from bot.referee import departures
from bot.referee.transactions import Referee
from bot.refusals import CampaignGone, Refused
from storage import campaigns
from storage.engines import Unavailable

_log = logging.getLogger(__name__)

_K = TypeVar("_K")
_V = TypeVar("_V")

# How old an answer may be.
AT_ONCE = timedelta()
WITHIN_A_MINUTE = timedelta(seconds=55)
_FOR_THE_SILENT = timedelta(hours=12)
# Autocomplete and forms must be answered within three seconds.
_PATIENCE_SECONDS = 2
_MOST_KEPT = 10_000
_UNKNOWN_SERVER, _UNKNOWN_MEMBER, _UNKNOWN_USER, _MISSING_ACCESS = 10004, 10007, 10013, 50001


class Standing(Enum):
    MEMBER = auto()
    GONE = auto()
    # Discord did not answer.
    UNKNOWN = auto()
    # The server is deleted, or the bot is out of it, so Discord will not answer later either.
    NO_SERVER = auto()


class Membership:
    def __init__(self, client: discord.Client, referee: Referee) -> None:
        self._client, self._referee = client, referee
        # A campaign never changes servers.
        self._servers: OrderedDict[int, int] = OrderedDict()
        # By campaign and person.
        self._answers: OrderedDict[tuple[int, int], tuple[Standing, datetime]] = OrderedDict()
        self._to_check: dict[tuple[int, int], bool] = {}
        self._checking: asyncio.Task[None] | None = None

    async def standing(
        self, campaign_id: int, user_id: int, within: timedelta, seen_in: int | None = None
    ) -> Standing:
        """`seen_in` is the server that they are acting from. A departure is recorded and announced."""
        server, key, now = await self._server_of(campaign_id), (campaign_id, user_id), self._referee.clock()
        if seen_in == server:
            standing = Standing.MEMBER
        elif (kept := self._answers.get(key)) and now - kept[1] < within:
            return kept[0]
        else:
            standing = await self._ask(server, user_id)
        _keep(self._answers, key, (standing, now))
        if standing is Standing.GONE:
            await self._referee.change(campaign_id, partial(departures.record, user_id=user_id))
        return standing

    def check_silent(self, campaign_id: int, people: Mapping[int, bool]) -> None:
        """Look people up one by one, so that nothing waits. Each comes with whether they had left."""
        self._to_check |= {(campaign_id, user_id): had_left for user_id, had_left in people.items()}
        if self._to_check and (not self._checking or self._checking.done()):
            self._checking = asyncio.create_task(self._check_in_turn())

    async def stop(self) -> None:
        if self._checking:
            self._checking.cancel()
            await asyncio.wait([self._checking])

    async def _check_in_turn(self) -> None:
        while self._to_check:
            campaign_id, user_id = key = next(iter(self._to_check))
            had_left = self._to_check.pop(key)
            try:
                # The next reminder looks again.
                with suppress(Refused, Unavailable):
                    found = await self.standing(
                        campaign_id, user_id, AT_ONCE if had_left else _FOR_THE_SILENT
                    )
                    if had_left and found is Standing.MEMBER:
                        await self._referee.change(
                            campaign_id, partial(departures.note_return, user_id=user_id)
                        )
            except Exception:
                _log.exception("Could not check who is still in the server of campaign %d", campaign_id)

    async def _server_of(self, campaign_id: int) -> int:
        if not (server := self._servers.get(campaign_id)):
            async with self._referee.database.look_up() as session:
                try:
                    server = await campaigns.server_of(session, campaign_id)
                except NoResultFound:
                    raise Refused(CampaignGone()) from None
            _keep(self._servers, campaign_id, server)
        return server

    async def _ask(self, server: int, user_id: int) -> Standing:
        try:
            async with asyncio.timeout(_PATIENCE_SECONDS):
                # It is not in the cache if it is on another process's shard.
                guild = self._client.get_guild(server) or await self._client.fetch_guild(server)
                await guild.fetch_member(user_id)
        except (discord.HTTPException, aiohttp.ClientError, OSError) as error:
            code = getattr(error, "code", None)
            if code in (_UNKNOWN_MEMBER, _UNKNOWN_USER):
                return Standing.GONE
            if code in (_UNKNOWN_SERVER, _MISSING_ACCESS):
                return Standing.NO_SERVER
            _log.warning("Discord could not say who is in server %d: %s", server, safe_summary(error))
            return Standing.UNKNOWN
        return Standing.MEMBER


def _keep(cache: OrderedDict[_K, _V], key: _K, value: _V) -> None:
    cache[key] = value
    cache.move_to_end(key)
    if len(cache) > _MOST_KEPT:
        cache.popitem(last=False)
