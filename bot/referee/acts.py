"""A player's or the GM's action, whether it came as a command or as a button."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import get_origin

from pydantic import ValidationError

from bot.messages import campaign, controls
from bot.messages.post import Post
from bot.referee import turns
from bot.referee.sitting import Caller, Sitting
from bot.refusals import Expired, OtherOption, OtherRuleset, Refused, SecondHalf, Stale
from rules import play
from rules.names import fold
from rules.ruleset import GM, Action


def kind_named(sitting: Sitting, kind: str | type[Action]) -> type[Action]:
    """A command that several rulesets share names its action's `kind`, and means this ruleset's class."""
    found = play.action_types(sitting.ruleset).get(kind) if isinstance(kind, str) else kind
    if not found:
        raise Refused(OtherRuleset(sitting.herald.title, sitting.herald.order_command))
    return found


def build(sitting: Sitting, kind: str, **options: object) -> Action:
    """An option that is None was not given."""
    action_type, given = kind_named(sitting, kind), {name: o for name, o in options.items() if o is not None}
    if extra := tuple(name for name in given if name not in action_type.model_fields):
        raise Refused(OtherOption(sitting.herald.title, extra))
    return action_type.model_validate(given)


def act(sitting: Sitting, caller: Caller, action: Action, *, sure: bool = False) -> Post:
    faction = _actor(sitting, caller, type(action))
    move = turns.attempt(sitting, faction, action, sitting.member(caller.user_id) if faction else None)
    if action.first_half_only and turns.is_second_half(sitting):
        raise Refused(SecondHalf(move.game.state.phase))
    # Not the actor's brief: a guest acts for a faction whose secrets are not theirs.
    audience = partial(sitting.brief_for, caller) if faction else sitting.brief
    checked, brief = move.action, audience()
    if not sure and (warning := sitting.herald.warning(brief, checked)):
        return campaign.confirm_action(brief, checked, warning)
    if faction:
        turns.note_presence(sitting, caller)
    turns.keep(sitting, move)
    after = audience()
    return campaign.receipt(after, checked, phase_closed=after.view.phase_number != brief.view.phase_number)


def press(
    sitting: Sitting, caller: Caller, moment: str, kind: str, *details: str, sure: bool = False
) -> Post:
    """A button is checked like a command, against whoever pressed it, and must also be of this phase."""
    try:
        action_type = play.action_types(sitting.ruleset)[kind]
        action = action_type.model_validate(_fields(action_type, details))
    except (KeyError, ValidationError):
        raise Refused(Expired()) from None
    _actor(sitting, caller, action_type)
    state = sitting.require_running().state
    if moment != str(controls.moment(action, state)):
        raise Refused(Stale(state.turn, state.phase))
    return act(sitting, caller, action, sure=sure)


def _fields(kind: type[Action], details: tuple[str, ...]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for number, (name, field) in enumerate(kind.model_fields.items()):
        if get_origin(field.annotation) is tuple:
            return fields | {name: details[number:]}
        if number < len(details):
            fields[name] = details[number]
    return fields


def suggest(
    sitting: Sitting, caller: Caller, kind: type[Action], field: str, filled: Mapping[str, str]
) -> Sequence[tuple[str, str]]:
    """The label and value of each legal `field`, given the options that are `filled` already."""
    faction = _actor(sitting, caller, kind)
    game = replace(sitting.require_running(), member=sitting.member(caller.user_id) if faction else None)
    legal = list(play.choices(game, faction, kind))
    for name, typed in filled.items():
        legal = [action for action in legal if fold(str(getattr(action, name))) == fold(typed)] or legal
    brief = sitting.brief_for(caller) if faction else sitting.brief()
    by_value = {str(getattr(action, field)): action for action in legal if getattr(action, field) != ""}
    return [(sitting.herald.label(brief, action, field), value) for value, action in by_value.items()]


def _actor(sitting: Sitting, caller: Caller, kind: type[Action]) -> str:
    if kind.by_gm:
        sitting.require_gm(caller)
        return GM
    member = sitting.member(caller.user_id)
    host = sitting.ruleset.host(sitting.game.state, member, kind) if member and sitting.game else None
    return host or sitting.require_player(caller).name
