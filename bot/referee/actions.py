"""A player's or the GM's action, whether it came as a command or as a button."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import get_origin

from pydantic import ValidationError

from bot.messages import campaign, components, gm_powers
from bot.messages.battles import answers, cards
from bot.messages.post import Post
from bot.referee import speakers, turns
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.speakers import Speaker
from bot.refusals import Expired, ForAnotherGM, OtherOption, OtherRuleset, Refused, SecondHalf, Stale
from rules.battles.battle_action import BattleAction
from rules.core import play
from rules.core.names import fold
from rules.core.play import Move
from rules.core.ruleset import Action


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
    return _try(transaction, _speaker(transaction, caller, action), action).action


def act(transaction: CampaignTransaction, caller: Caller, action: Action, *, sure: bool = False) -> Post:
    speaker = _speaker(transaction, caller, action)
    move = _try(transaction, speaker, action)
    if action.first_half_only and turns.is_second_half(transaction):
        raise Refused(SecondHalf(move.game.state.phase))
    # Not the speaker's context: a guest or a stand-in acts for a faction whose secrets are not theirs.
    audience = transaction.context if action.by_gm else partial(transaction.context_for, caller)
    taken, context = move.action, audience()
    if not sure and (warning := campaign.ready_warning(context, taken)):
        return campaign.confirm_action(context, taken, warning)
    if not sure and not speaker.stands_in_at and (warning := transaction.presenter.warning(context, taken)):
        return campaign.confirm_action(context, taken, warning)
    if action.by_gm:
        _require_impartial(transaction, caller, taken)
    else:
        turns.mark_active(transaction, caller)
    turns.save_and_continue(transaction, move, _own_favour(transaction, caller, taken))
    after = audience()
    phase_closed = after.view.phase_number != context.view.phase_number
    if isinstance(taken, BattleAction) and (
        speaker.stands_in_at or isinstance(taken, answers.SHARED_RECEIPTS)
    ):
        return answers.receipt(after, taken, phase_closed=phase_closed)
    return campaign.receipt(after, taken, phase_closed=phase_closed)


def _speaker(transaction: CampaignTransaction, caller: Caller, action: Action) -> Speaker:
    location = action.location if isinstance(action, BattleAction) else ""
    return speakers.speaker(transaction, caller, type(action), location)


def _try(transaction: CampaignTransaction, speaker: Speaker, action: Action) -> Move:
    if speaker.stands_in_at:
        action = action.but(location=speaker.stands_in_at)
    return turns.try_move(transaction, speaker.faction, action, speaker.member)


def _require_impartial(transaction: CampaignTransaction, caller: Caller, action: Action) -> None:
    """A GM with a side in a battle leaves it to a co-GM who has none."""
    if not isinstance(action, BattleAction):
        return
    context = transaction.context()
    for battle in answers.open_battles(context):
        judges = cards.judges(context, battle)
        if battle.location == action.location and caller.user_id not in judges:
            raise Refused(ForAnotherGM(judges))


def _own_favour(transaction: CampaignTransaction, caller: Caller, action: Action) -> str | None:
    if not action.by_gm:
        return None
    location = action.location if isinstance(action, BattleAction) else ""
    for side in speakers.sides_played(transaction, caller, location):
        if action.favours(transaction.require_running(), side):
            return gm_powers.own_favour(side)
    return None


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
    # A stand-in's buttons go stale with the battle, and that is what they should be told.
    if not transaction.name_in_game(caller.user_id):
        _speaker(transaction, caller, action)
    state = transaction.require_running().state
    if moment != str(components.turn_or_phase(action, state)):
        raise Refused(Stale(state.turn, state.phase))
    return act(transaction, caller, _named_as_now(transaction, caller, action), sure=sure)


def _named_as_now(transaction: CampaignTransaction, caller: Caller, action: Action) -> Action:
    """A button that is good as it stands is left alone, since a faction may once have been called `flee`."""
    renamed = play.named_as_now(transaction.require_running(), action)
    if renamed != action:
        with suppress(Refused):
            checked(transaction, caller, action)
            return action
    return renamed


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
    location = filled.get("location") or speakers.any_battle_stood_in(transaction, caller)
    speaker = speakers.speaker(transaction, caller, kind, location)
    legal = list(
        play.choices(replace(transaction.require_running(), member=speaker.member), speaker.faction, kind)
    )
    for name, typed in filled.items():
        legal = [action for action in legal if fold(str(getattr(action, name))) == fold(typed)] or legal
    context = transaction.context() if kind.by_gm else transaction.context_for(caller)
    by_value = {str(getattr(action, field)): action for action in legal if getattr(action, field) != ""}
    return [
        (transaction.presenter.label(context, action, field), value) for value, action in by_value.items()
    ]
