"""The export: what the public may know now and, once the campaign has ended, everything."""

import asyncio
import gzip
import json
from collections.abc import AsyncIterator, Iterable
from io import BytesIO
from typing import Any

from bot.messages.formatting import bold
from bot.messages.post import File, Post
from bot.referee.campaign_transaction import CampaignTransaction
from rules.core.versions import RULES_VERSION
from storage import campaigns

FORMAT = 1
# Discord takes 10 MiB.
_MOST_BYTES = 10_000_000
_ENTRIES_AT_ONCE, _STATES_AT_ONCE = 200, 5


async def export(transaction: CampaignTransaction) -> Post:
    file = await _file(_parts(transaction))
    holds = (
        "its whole record, with the seed and the log" if transaction.is_over else "all that is public so far"
    )
    return Post(text=f"{bold(transaction.row.name)}: {holds}.", files=(file,))


def _public(transaction: CampaignTransaction) -> dict[str, Any]:
    context = transaction.context()
    seen = context.seen
    return {
        "format": FORMAT,
        "rules_version": RULES_VERSION,
        "name": context.name,
        "ruleset": context.ruleset,
        "turn": seen.turn if seen else 0,
        "phase": context.phase,
        "deadline": context.deadline.isoformat(timespec="seconds") if context.deadline else None,
        "paused": context.paused,
        "factions": [{"name": n, "start": s.number, "colour": s.colour} for n, s in context.seats.items()],
        "settings": context.settings.summary(),
        **transaction.ruleset.export(context.board, seen),
        "winners": list(seen.winners) if seen else [],
        "seed_sha256": context.fingerprint,
    }


async def _parts(transaction: CampaignTransaction) -> AsyncIterator[str]:
    """The JSON, piece by piece. What is stored goes in unparsed, one log entry or state to a line."""
    row, session = transaction.row, transaction.session
    if not transaction.is_over:
        yield json.dumps(_public(transaction), ensure_ascii=False, indent=1)
        return
    summary = json.dumps(_public(transaction) | {"seed": row.seed}, ensure_ascii=False, indent=1)
    yield summary.removesuffix("\n}") + f',\n "map": {row.board},\n "log": ['
    last_id = 0
    while entries := await campaigns.log(session, row.id, last_id, _ENTRIES_AT_ONCE):
        dated = (f'{{"at":"{one.at.isoformat(timespec="seconds")}",{one.entry[1:]}' for one in entries)
        yield _items(dated, is_first=not last_id)
        last_id = entries[-1].id
    yield '\n ],\n "states": ['
    last_id = 0
    while states := await campaigns.states(session, row.id, last_id, _STATES_AT_ONCE):
        yield _items((saved.state for saved in states), is_first=not last_id)
        last_id = states[-1].id
    yield "\n ]\n}"


def _items(texts: Iterable[str], *, is_first: bool) -> str:
    return ("\n  " if is_first else ",\n  ") + ",\n  ".join(texts)


async def _file(parts: AsyncIterator[str]) -> File:
    """Packed once it is too large. The event loop is free between parts, and they are never all in memory."""
    data = bytearray()
    async for part in parts:
        data += part.encode()
        if len(data) > _MOST_BYTES:
            break
        await asyncio.sleep(0)
    else:
        return File(name="campaign.json", data=bytes(data))
    with gzip.GzipFile(fileobj=(packed := BytesIO()), mode="wb", compresslevel=6) as file:
        await asyncio.to_thread(file.write, data)
        data.clear()
        async for part in parts:
            await asyncio.to_thread(file.write, part.encode())
    return File(name="campaign.json.gz", data=packed.getvalue())
