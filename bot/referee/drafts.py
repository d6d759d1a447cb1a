"""Actions that a player is shown before they are made. Each person has one draft in a campaign at a time."""

import secrets
from collections.abc import Sequence

from pydantic import TypeAdapter

from bot.messages.components import Verb, custom_id
from bot.messages.post import Post
from bot.referee import actions
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import Expired, Refused
from rules.core import play
from rules.core.log import Entry
from rules.core.ruleset import Action
from storage.models import Draft

_ENTRIES = TypeAdapter(list[Entry])


async def save(transaction: CampaignTransaction, caller: Caller, choices: Sequence[Action]) -> list[str]:
    """Returns a button's id for each action. Pressing one uses up all of them."""
    faction, token = transaction.require_player(caller).name, secrets.token_hex(8)
    entries = [Entry(faction=faction, kind=action.kind, details=action.model_dump()) for action in choices]
    draft = Draft(
        campaign_id=transaction.row.id,
        user_id=caller.user_id,
        token=token,
        phase_number=transaction.require_running().state.phase_number,
        entries=_ENTRIES.dump_json(entries).decode(),
    )
    await transaction.session.merge(draft)
    return [custom_id(Verb.DRAFT, transaction.row.id, token, number) for number in range(len(choices))]


async def confirm(transaction: CampaignTransaction, caller: Caller, token: str, number: str) -> Post:
    faction = transaction.require_player(caller).name
    draft = await transaction.session.get(Draft, (transaction.row.id, caller.user_id))
    entry = _ENTRIES.validate_json(draft.entries)[int(number)] if draft and draft.token == token else None
    if not draft or not entry or entry.faction != faction:
        raise Refused(Expired())
    transaction.require_phase(draft.phase_number)
    await transaction.session.delete(draft)
    return actions.act(
        transaction, caller, play.action_types(transaction.ruleset)[entry.kind].model_validate(entry.details)
    )


async def discard(transaction: CampaignTransaction, user_id: int) -> None:
    if draft := await transaction.session.get(Draft, (transaction.row.id, user_id)):
        await transaction.session.delete(draft)
