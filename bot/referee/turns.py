"""The one path by which a game changes: move, save, tell of it, and go on while nobody is awaited."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from bot.messages import absences, campaign, gm_powers, people
from bot.messages.context import MessageContext
from bot.messages.formatting import lines
from bot.messages.post import Post
from bot.referee import (
    after_change,
    answer_time,
    chronicle,
    free_text,
    idleness,
    large_campaigns,
    speakers,
    teams,
)
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import accepted
from rules.battles.battle_action import BattleChanged
from rules.core import phase_lengths, play
from rules.core.common_actions import Close, SetTeam
from rules.core.log import Entry
from rules.core.play import Move
from rules.core.ruleset import ENDED, GM, Action, State
from rules.core.values import Event

# The time to answer what comes in after a phase was held past its deadline.
_GRACE = timedelta(days=1)
_SILENT_TURNS = 2


def make_move(transaction: CampaignTransaction, faction: str, action: Action) -> None:
    _call_the_roll(transaction)
    save_and_continue(transaction, try_move(transaction, faction, action))


def save_and_continue(transaction: CampaignTransaction, move: Move, footnote: str | None = None) -> None:
    """Save a move that was attempted on the game as it stands, and all that follows from it."""
    changes = [event for event in move.events if isinstance(event, BattleChanged)]
    # Claims can be made and answered without end, so they earn no more time than `answer-time`.
    is_only_claims = bool(changes) and all(
        not e.by_gm and e.battle.result == e.before.result for e in changes
    )
    opened = save_move(transaction, move, footnote)
    play_automatic_moves(transaction, opened=opened, grace=timedelta() if is_only_claims else _GRACE)


def try_move(
    transaction: CampaignTransaction, faction: str, action: Action, member: str | None = None
) -> Move:
    """The move that an action would be. Nothing is saved."""
    transaction.require_action(type(action))
    action = free_text.cleaned(transaction, action)
    return accepted(play.move(replace(transaction.require_running(), member=member), faction, action))


def sync_teams(transaction: CampaignTransaction) -> None:
    """Tell the rules who has joined or left a team."""
    known = transaction.ruleset.teams(transaction.require_started().state)
    for faction in transaction.row.factions:
        if faction.name in known and set(members := teams.members_of(transaction, faction)) != set(
            known[faction.name]
        ):
            save_move(transaction, try_move(transaction, GM, SetTeam(faction=faction.name, members=members)))


def mark_active(transaction: CampaignTransaction, caller: Caller) -> None:
    if player := transaction.player(caller.user_id):
        player.consented = True
        player.last_active_turn = transaction.game.state.turn if transaction.game else 0


@large_campaigns.may_be_put_off
def play_automatic_moves(
    transaction: CampaignTransaction, *, opened: bool = False, grace: timedelta = _GRACE
) -> None:
    """Play what follows by itself. If a phase has `opened`, or one does now, prompt those it waits for."""
    factions = transaction.row.factions
    computers = _computers(transaction)
    _call_the_roll(transaction)
    for move in play.automatic_moves(
        transaction.require_started(), computers, alone=False, late=is_second_half(transaction)
    ):
        if transaction.row.paused and isinstance(move.action, Close):
            break
        opened |= save_move(transaction, move)
        if _computers(transaction) != computers:
            # A team that broke up has given a computer's faction a player.
            return play_automatic_moves(transaction, opened=opened, grace=grace)
    if transaction.row.lapsed and not transaction.context().view.held:
        set_deadline(
            transaction, max(transaction.now + grace, answer_time.for_claims(transaction) or transaction.now)
        )
        transaction.post_to_channel(campaign.released(transaction.context()))
    if opened and not transaction.is_over:
        # Whoever is Ready already, by an answer given in the phase before, has nothing to be asked.
        for faction in (f for f in factions if f.name not in transaction.require_started().state.ready):
            transaction.send_dm_to_faction(faction, _prompts)
    return None


def _prompts(context: MessageContext) -> list[Post]:
    prompts = list(context.presenter.prompts(context))
    return [gm_powers.NEWCOMER, *prompts] if prompts and context.view.is_newcomer else prompts


def _call_the_roll(transaction: CampaignTransaction) -> None:
    """Before any phase can close, tell the rules who is the computer's and who is no longer away."""
    if transaction.game and not transaction.is_over:
        now = int(transaction.now.timestamp())
        if call := transaction.ruleset.roll_call(transaction.game.state, _computers(transaction), now):
            save_move(transaction, try_move(transaction, GM, call))


def _computers(transaction: CampaignTransaction) -> list[str]:
    return [faction.name for faction in transaction.row.factions if not faction.players]


def is_second_half(transaction: CampaignTransaction) -> bool:
    """A pause sets the clock anew, so a phase of a set duration is measured by that as well."""
    row, phase = transaction.row, transaction.require_started().state.phase
    if row.deadline and row.clock_set_at:
        left, whole = row.deadline - transaction.now, row.deadline - row.clock_set_at
    elif row.seconds_left is not None:
        left = whole = timedelta(seconds=row.seconds_left)
    else:
        return False
    with suppress(ValueError):
        whole = max(whole, phase_lengths.duration(transaction.settings.length(phase)))
    return left < whole / 2


def start_phase_clock(transaction: CampaignTransaction) -> None:
    """Give the phase its whole length from now, so that an outage never closes several in a row."""
    set_deadline(
        transaction, transaction.settings.deadline(transaction.require_started().state.phase, transaction.now)
    )


def set_deadline(transaction: CampaignTransaction, deadline: datetime | None) -> None:
    """A paused campaign has no deadline, and keeps the time until this one instead."""
    row = transaction.row
    row.clock_set_at, row.lapsed = transaction.now, False
    row.deadline = None if row.paused else deadline
    row.seconds_left = (
        round((deadline - transaction.now).total_seconds()) if row.paused and deadline else None
    )


def mark_ended(transaction: CampaignTransaction) -> None:
    transaction.row.live_channel_id, transaction.row.paused = None, False
    set_deadline(transaction, None)


def tell_of_the_end(transaction: CampaignTransaction) -> None:
    for faction in transaction.row.factions:
        post = campaign.ending_for(transaction.context(), faction.name)
        for player in faction.players:
            if player.consented:
                transaction.send_dm(player.user_id, post)


def close_if_due(transaction: CampaignTransaction) -> None:
    """The deadline is read again under the write lock, so a phase that has just closed is left alone."""
    if not transaction.row.deadline or transaction.row.deadline > transaction.now:
        return
    waits = [
        until for until in (answer_time.for_claims(transaction), answer_time.for_the_gm(transaction)) if until
    ]
    if waits:
        set_deadline(transaction, max(waits))
        transaction.post_to_channel(answer_time.explanation(transaction))
        return
    phase_number = transaction.require_running().state.phase_number
    make_move(transaction, GM, Close())
    if transaction.require_started().state.phase_number == phase_number:
        transaction.row.deadline, transaction.row.lapsed = None, True
        transaction.post_to_channel(campaign.held(transaction.context()))


def save_move(transaction: CampaignTransaction, move: Move, footnote: str | None = None) -> bool:
    """Save a move and queue its news, which ends with `footnote`. Returns whether it opened a phase."""
    before = transaction.require_started().state
    opened: bool = move.game.state.phase_number != before.phase_number
    transaction.save(move.game, Entry.of(move))
    # Decided before the news is worded, which would otherwise promise a deadline.
    abandoned = move.game.state.turn > before.turn and idleness.is_abandoned(transaction, before.turn)
    transaction.row.paused |= abandoned
    if opened:
        start_phase_clock(transaction)
    else:
        answer_time.start(transaction, move)
    if not isinstance(move.action, SetTeam):
        teams.seat_players_as_rules_say(transaction)
    if move.game.state.phase == ENDED:
        mark_ended(transaction)
    if move.events:
        public = transaction.context()
        news = [post for event in move.events if event.seen_by(None) for post in campaign.news(public, event)]
        transaction.post_to_channel(*_with_footnote(news, footnote))
        for event in move.events:
            if isinstance(event, BattleChanged):
                speakers.tell_stand_ins(transaction, event)
        for faction in transaction.row.factions:
            if seen := [event for event in move.events if event.seen_by(faction.name)]:
                transaction.send_dm_to_faction(faction, partial(_direct_messages, events=seen))
    if transaction.is_over:
        transaction.post_to_channel(campaign.ending(transaction.context()))
        tell_of_the_end(transaction)
        # The chronicle is slow to make, so it goes last.
        after_change.show_status(transaction)
        if chronicle.has_begun(transaction):
            transaction.post_to_channel(campaign.chronicle(transaction.context()))
    elif abandoned:
        transaction.log_and_post(absences.abandoned(transaction.context(), idleness.IDLE_TURNS), "pause")
    elif move.game.state.turn > before.turn:
        _offer_replacements(transaction, before)
    return opened


def _direct_messages(context: MessageContext, events: list[Event]) -> list[Post]:
    return [post for event in events for post in context.presenter.direct_messages(context, event)]


def _with_footnote(posts: list[Post], footnote: str | None) -> list[Post]:
    """It goes under the last post that is no card, since a card is rewritten."""
    if not footnote:
        return posts
    for index in reversed(range(len(posts))):
        if not posts[index].card:
            return [
                *posts[:index],
                posts[index].but(text=lines(posts[index].text, footnote)),
                *posts[index + 1 :],
            ]
    return posts


def _offer_replacements(transaction: CampaignTransaction, before: State) -> None:
    """For a player who is away, the offer waits until they have let their first turn back go by."""
    context, finished_turn = transaction.context(), before.turn
    away = transaction.ruleset.were_away(transaction.require_started().state)
    away_before = transaction.ruleset.were_away(before)
    for faction in transaction.row.factions:
        last_seen = max((player.last_active_turn for player in faction.players), default=finished_turn)
        silent = finished_turn - last_seen
        is_due = silent == _SILENT_TURNS or (silent > _SILENT_TURNS and faction.name in away_before)
        if is_due and faction.name not in away and faction.name in context.view.playing:
            for gm in context.gms:
                transaction.send_dm(gm, people.offer_replacement(context, faction.name))
