"""Actions that a player is shown before they are made. Each person has one draft in a campaign at a time."""

import secrets
from collections.abc import Sequence

from pydantic import TypeAdapter

from bot.messages.controls import Verb, control
from bot.messages.post import Post
from bot.referee import acts
from bot.referee.sitting import Caller, Sitting
from bot.refusals import Expired, Refused
from rules import play
from rules.log import Entry
from rules.ruleset import Action
from storage.models import Draft

_ENTRIES = TypeAdapter(list[Entry])


async def hold(sitting: Sitting, caller: Caller, actions: Sequence[Action]) -> list[str]:
    """Returns a button's id for each action. Pressing one uses up all of them."""
    faction, token = sitting.require_player(caller).name, secrets.token_hex(8)
    entries = [Entry(faction=faction, kind=action.kind, details=action.model_dump()) for action in actions]
    draft = Draft(
        campaign_id=sitting.row.id,
        user_id=caller.user_id,
        token=token,
        phase_number=sitting.require_running().state.phase_number,
        entries=_ENTRIES.dump_json(entries).decode(),
    )
    await sitting.session.merge(draft)
    return [control(Verb.DRAFT, sitting.row.id, token, number) for number in range(len(actions))]


async def confirm(sitting: Sitting, caller: Caller, token: str, number: str) -> Post:
    faction = sitting.require_player(caller).name
    draft = await sitting.session.get(Draft, (sitting.row.id, caller.user_id))
    entry = _ENTRIES.validate_json(draft.entries)[int(number)] if draft and draft.token == token else None
    if not draft or not entry or entry.faction != faction:
        raise Refused(Expired())
    sitting.require_phase(draft.phase_number)
    await sitting.session.delete(draft)
    return acts.act(
        sitting, caller, play.action_types(sitting.ruleset)[entry.kind].model_validate(entry.details)
    )
