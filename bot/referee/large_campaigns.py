"""Keeping a large campaign's rules off the event loop. Its computer players can take seconds a turn."""

import asyncio
import inspect
from collections.abc import Awaitable, Callable
from functools import partial, wraps
from typing import Concatenate, ParamSpec, TypeVar

from bot.referee.campaign_transaction import CampaignTransaction

_T = TypeVar("_T")
_Arguments = ParamSpec("_Arguments")
_Moves = Callable[Concatenate[CampaignTransaction, _Arguments], None]

# The letters of its map and state, once and again for each computer player. Below this a thread costs more.
_LARGE = 150_000


def _computers(transaction: CampaignTransaction) -> int:
    return sum(not faction.players for faction in transaction.row.factions)


def _is_large(transaction: CampaignTransaction) -> bool:
    return (len(transaction.row.board) + len(transaction.saved_state)) * (
        1 + _computers(transaction)
    ) > _LARGE


async def run(
    use_case: Callable[[CampaignTransaction], _T | Awaitable[_T]], transaction: CampaignTransaction
) -> _T:
    if _is_large(transaction):
        return await in_thread(use_case, transaction)
    result = use_case(transaction)
    return await result if inspect.isawaitable(result) else result


async def in_thread(
    use_case: Callable[[CampaignTransaction], _T | Awaitable[_T]], transaction: CampaignTransaction
) -> _T:
    """A plain function runs in a thread, and has the session to itself until it returns.

    A coroutine must stay on the loop for its queries, so the computer's moves are made after it, in a thread.
    """
    # One use case may run another.
    outer, transaction.put_off = transaction.put_off, None
    put_off: list[Callable[[], None]] = []
    try:
        result = await asyncio.to_thread(use_case, transaction)
        transaction.put_off = put_off
        reply: _T = await result if inspect.isawaitable(result) else result
        transaction.put_off = None
        for moves in put_off:
            await asyncio.to_thread(moves)
    finally:
        transaction.put_off = outer
    return reply


def may_be_put_off(play: _Moves[_Arguments]) -> _Moves[_Arguments]:
    """For what makes the computer's moves."""

    @wraps(play)
    def now_or_later(
        transaction: CampaignTransaction, /, *args: _Arguments.args, **kwargs: _Arguments.kwargs
    ) -> None:
        if transaction.put_off is not None and _computers(transaction):
            transaction.put_off.append(partial(play, transaction, *args, **kwargs))
        else:
            play(transaction, *args, **kwargs)

    return now_or_later
