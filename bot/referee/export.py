"""The export: what the public may know now and, once the campaign has ended, everything."""

import gzip
import json
from typing import Any

from bot.messages.post import File, Post
from bot.messages.words import bold
from bot.referee.sitting import Sitting
from storage import campaigns

FORMAT = 1
# Discord takes 10 MiB.
_MOST_BYTES = 10_000_000


async def export(sitting: Sitting) -> Post:
    record = _public(sitting) | (await _secrets(sitting) if sitting.is_over else {})
    file = File(name="campaign.json", data=json.dumps(record, ensure_ascii=False, indent=1).encode())
    if len(file.data) > _MOST_BYTES:
        file = File(name="campaign.json.gz", data=gzip.compress(file.data))
    holds = "its whole record, with the seed and the log" if sitting.is_over else "all that is public so far"
    return Post(text=f"{bold(sitting.row.name)}: {holds}.", files=(file,))


def _public(sitting: Sitting) -> dict[str, Any]:
    brief = sitting.brief()
    seen = brief.seen
    return {
        "format": FORMAT,
        "name": brief.name,
        "ruleset": brief.ruleset,
        "turn": seen.turn if seen else 0,
        "phase": brief.phase,
        "deadline": brief.deadline.isoformat(timespec="seconds") if brief.deadline else None,
        "paused": brief.paused,
        "factions": [{"name": n, "start": s.number, "colour": s.colour} for n, s in brief.seats.items()],
        "settings": brief.settings.summary(),
        **sitting.ruleset.export(brief.board, seen.sight if seen else None),
        "winners": list(seen.winners) if seen else [],
        "seed_sha256": brief.fingerprint,
    }


async def _secrets(sitting: Sitting) -> dict[str, Any]:
    log = await campaigns.log(sitting.session, sitting.row.id)
    states = await campaigns.states(sitting.session, sitting.row.id)
    return {
        "seed": sitting.row.seed,
        "map": json.loads(sitting.row.board),
        "log": [{"at": row.at.isoformat(timespec="seconds")} | json.loads(row.entry) for row in log],
        "states": [json.loads(row.state) for row in states],
    }
