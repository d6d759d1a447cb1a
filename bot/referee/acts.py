"""A player's or the GM's action, whether it came as a command or as a button."""

from collections.abc import Mapping, Sequence

from pydantic import ValidationError

from bot.messages import campaign, controls
from bot.messages.post import Post
from bot.referee import turns
from bot.referee.sitting import Caller, Sitting
from bot.refusals import Expired, Refused, Stale
from rules import play
from rules.names import fold
from rules.ruleset import GM, Action


def act(sitting: Sitting, caller: Caller, action: Action, *, sure: bool = False) -> Post:
    faction = _actor(sitting, caller, type(action))
    move = turns.attempt(sitting, faction, action)
    checked, brief = move.action, sitting.brief(faction or None)
    if not sure and (warning := sitting.herald.warning(brief, checked)):
        return campaign.confirm_action(brief, checked, warning)
    if faction:
        turns.note_presence(sitting, caller)
    turns.keep(sitting, move)
    after = sitting.brief(faction or None)
    return campaign.receipt(after, checked, phase_closed=after.view.phase_number != brief.view.phase_number)


def press(
    sitting: Sitting, caller: Caller, moment: str, kind: str, *details: str, sure: bool = False
) -> Post:
    """A button is checked like a command, against whoever pressed it, and must also be of this phase."""
    try:
        action_type = play.action_types(sitting.ruleset)[kind]
        action = action_type.model_validate(dict(zip(action_type.model_fields, details, strict=False)))
    except (KeyError, ValidationError):
        raise Refused(Expired()) from None
    _actor(sitting, caller, action_type)
    state = sitting.require_running().state
    if moment != str(controls.moment(action, state)):
        raise Refused(Stale(state.turn, state.phase))
    return act(sitting, caller, action, sure=sure)


def suggest(
    sitting: Sitting, caller: Caller, kind: type[Action], field: str, filled: Mapping[str, str]
) -> Sequence[tuple[str, str]]:
    """The label and value of each legal `field`, given the options that are `filled` already."""
    faction = _actor(sitting, caller, kind)
    legal = [action for action in play.choices(sitting.require_running(), faction) if type(action) is kind]
    for name, typed in filled.items():
        legal = [action for action in legal if fold(str(getattr(action, name))) == fold(typed)] or legal
    brief = sitting.brief(faction or None)
    by_value = {str(getattr(action, field)): action for action in legal}
    return [(sitting.herald.label(brief, action, field), value) for value, action in by_value.items()]


def _actor(sitting: Sitting, caller: Caller, kind: type[Action]) -> str:
    if kind.by_gm:
        sitting.require_gm(caller)
        return GM
    return sitting.require_player(caller).name
