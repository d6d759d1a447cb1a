"""The export: what the public may know now and, once the campaign has ended, everything."""

import gzip
import json
from typing import Any

from bot.messages.formatting import bold
from bot.messages.post import File, Post
from bot.referee.campaign_transaction import CampaignTransaction
from rules.core.versions import RULES_VERSION
from storage import campaigns

FORMAT = 1
# Discord takes 10 MiB.
_MOST_BYTES = 10_000_000


async def export(transaction: CampaignTransaction) -> Post:
    record = _public(transaction) | (await _secrets(transaction) if transaction.is_over else {})
    file = File(name="campaign.json", data=json.dumps(record, ensure_ascii=False, indent=1).encode())
    if len(file.data) > _MOST_BYTES:
        file = File(name="campaign.json.gz", data=gzip.compress(file.data))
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


async def _secrets(transaction: CampaignTransaction) -> dict[str, Any]:
    log = await campaigns.log(transaction.session, transaction.row.id)
    states = await campaigns.states(transaction.session, transaction.row.id)
    return {
        "seed": transaction.row.seed,
        "map": json.loads(transaction.row.board),
        "log": [{"at": row.at.isoformat(timespec="seconds")} | json.loads(row.entry) for row in log],
        "states": [json.loads(row.state) for row in states],
    }
