"""A player's or the GM's action, whether it came as a command or as a button."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import get_origin

from pydantic import ValidationError

from bot.messages import campaign, components
from bot.messages.post import Post
from bot.referee import turns
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import Expired, OtherOption, OtherRuleset, Refused, SecondHalf, Stale
from rules.core import play
from rules.core.names import fold
from rules.core.ruleset import GM, Action


def action_type_for(transaction: CampaignTransaction, kind: str | type[Action]) -> type[Action]:
    """A command that several rulesets share names its action's `kind`, and means this ruleset's class."""
    found = play.action_types(transaction.ruleset).get(kind) if isinstance(kind, str) else kind
    if not found:
        raise Refused(OtherRuleset(transaction.presenter.title, transaction.presenter.order_command))
    return found


def build(transaction: CampaignTransaction, kind: str, **options: object) -> Action:
    """An option that is None was not given."""
    action_type, given = (
        action_type_for(transaction, kind),
        {name: o for name, o in options.items() if o is not None},
    )
    if extra := tuple(name for name in given if name not in action_type.model_fields):
        raise Refused(OtherOption(transaction.presenter.title, extra))
    return action_type.model_validate(given)


def checked(transaction: CampaignTransaction, caller: Caller, action: Action) -> Action:
    """The action as the rules would take it from this caller. Nothing is saved."""
    faction = _actor(transaction, caller, type(action))
    member = transaction.member(caller.user_id) if faction else None
    return turns.try_move(transaction, faction, action, member).action


def act(transaction: CampaignTransaction, caller: Caller, action: Action, *, sure: bool = False) -> Post:
    faction = _actor(transaction, caller, type(action))
    move = turns.try_move(
        transaction, faction, action, transaction.member(caller.user_id) if faction else None
    )
    if action.first_half_only and turns.is_second_half(transaction):
        raise Refused(SecondHalf(move.game.state.phase))
    # Not the actor's context: a guest acts for a faction whose secrets are not theirs.
    audience = partial(transaction.context_for, caller) if faction else transaction.context
    taken, context = move.action, audience()
    if not sure and (warning := campaign.ready_warning(context, taken)):
        return campaign.confirm_action(context, taken, warning)
    if not sure and (warning := transaction.presenter.warning(context, taken)):
        return campaign.confirm_action(context, taken, warning)
    if faction:
        turns.mark_active(transaction, caller)
    turns.save_and_continue(transaction, move)
    after = audience()
    return campaign.receipt(after, taken, phase_closed=after.view.phase_number != context.view.phase_number)


def press(
    transaction: CampaignTransaction,
    caller: Caller,
    moment: str,
    kind: str,
    *details: str,
    sure: bool = False,
) -> Post:
    """A button is checked like a command, against whoever pressed it, and must also be of this phase."""
    try:
        action_type = play.action_types(transaction.ruleset)[kind]
        action = action_type.model_validate(_fields(action_type, details))
    except (KeyError, ValidationError):
        raise Refused(Expired()) from None
    _actor(transaction, caller, action_type)
    state = transaction.require_running().state
    if moment != str(components.turn_or_phase(action, state)):
        raise Refused(Stale(state.turn, state.phase))
    return act(transaction, caller, play.named_as_now(transaction.require_running(), action), sure=sure)


def _fields(kind: type[Action], details: tuple[str, ...]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for number, (name, field) in enumerate(kind.model_fields.items()):
        if get_origin(field.annotation) is tuple:
            return fields | {name: details[number:]}
        if number < len(details):
            fields[name] = details[number]
    return fields


def legal_values(
    transaction: CampaignTransaction,
    caller: Caller,
    kind: type[Action],
    field: str,
    filled: Mapping[str, str],
) -> Sequence[tuple[str, str]]:
    """The label and value of each legal `field`, given the options that are `filled` already."""
    faction = _actor(transaction, caller, kind)
    game = replace(
        transaction.require_running(), member=transaction.member(caller.user_id) if faction else None
    )
    legal = list(play.choices(game, faction, kind))
    for name, typed in filled.items():
        legal = [action for action in legal if fold(str(getattr(action, name))) == fold(typed)] or legal
    context = transaction.context_for(caller) if faction else transaction.context()
    by_value = {str(getattr(action, field)): action for action in legal if getattr(action, field) != ""}
    return [
        (transaction.presenter.label(context, action, field), value) for value, action in by_value.items()
    ]


def _actor(transaction: CampaignTransaction, caller: Caller, kind: type[Action]) -> str:
    if kind.by_gm:
        transaction.require_gm(caller)
        return GM
    member = transaction.member(caller.user_id)
    host = (
        transaction.ruleset.host(transaction.game.state, member, kind)
        if member and transaction.game
        else None
    )
    return host or transaction.require_player(caller).name
