"""Sending the map editor, with a campaign's map or an upload inside."""

import asyncio
from pathlib import PurePath

from bot.editor.page import editor_page
from bot.messages import editor
from bot.messages.post import Post
from bot.parsing import map_drafts
from bot.parsing.map_drafts import Draft
from bot.parsing.maps import write_map
from bot.referee import queries
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.create import MapRequest
from bot.referee.transactions import Referee
from bot.refusals import Refused
from bot.workers import upload_worker
from bot.workers.process import OverLimit
from rules.core.game_map import Map
from rules.core.names import fold
from rules.core.spreadsheet import BrokenFile
from rules.registry import RULESETS
from storage import campaigns


async def blank() -> Post:
    return await _post(editor.BLANK, Draft())


async def with_map(referee: Referee, caller: Caller, campaign_id: int) -> Post:
    async def load(transaction: CampaignTransaction) -> tuple[str, str, Map, bytes | None]:
        ruleset, _, background = await campaigns.map_of(transaction.session, campaign_id)
        return transaction.row.name, ruleset, queries.known_map(transaction, caller), background

    name, ruleset, board, background = await referee.read(campaign_id, load)
    table = await asyncio.to_thread(write_map, RULESETS[ruleset], board)
    draft = await upload_worker.run(caller.user_id, map_drafts.stored_draft, table, background)
    return await _post(editor.WITH_MAP, draft, name, ruleset)


async def with_file(caller: Caller, file_name: str, data: bytes) -> Post:
    limit = map_drafts.MOST_PICTURE_BYTES_FOR_DISCORD
    draft: Draft = await upload_worker.run(caller.user_id, map_drafts.read_draft, data, limit)
    return await _post(editor.WITH_FILE, draft, PurePath(file_name).stem)


async def instead_of(refused: Refused, caller: Caller, request: MapRequest, ruleset: str) -> Post:
    """The editor, if the upload that was refused is one that it can make a map of. Otherwise the refusal."""
    # A file that was too costly to read once is not read again.
    is_costly = isinstance(refused.__cause__, OverLimit)
    if request.file is None or is_costly or not isinstance(refused.refusal, BrokenFile):
        raise refused
    draft: Draft | None = await upload_worker.run(
        caller.user_id, map_drafts.draft_to_offer, request.file, request.background
    )
    if draft is None:
        raise refused
    lead = editor.FOR_PLACES if draft.text or draft.sheets else editor.FOR_PICTURE
    return await _post(lead, draft, PurePath(request.file_name).stem, fold(ruleset))


async def _post(lead: str, draft: Draft, name: str = "", ruleset: str = "") -> Post:
    return editor.with_page(lead, await asyncio.to_thread(editor_page, draft, name, ruleset), draft.note)
