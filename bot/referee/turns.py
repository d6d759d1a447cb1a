"""The one path by which a game changes: move, save, tell of it, and go on while nobody is awaited."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from bot.messages import campaign, people
from bot.referee import chronicle, teams, upkeep
from bot.referee.sitting import Caller, Sitting
from bot.refusals import accepted
from rules import lengths, play
from rules.log import Entry
from rules.phases import Close, SetTeam
from rules.play import Move
from rules.ruleset import ENDED, GM, Action

# The time to answer what comes in after a phase was held past its deadline.
_GRACE = timedelta(days=1)
_SILENT_TURNS = 2


def make(sitting: Sitting, faction: str, action: Action) -> None:
    keep(sitting, attempt(sitting, faction, action))


def keep(sitting: Sitting, move: Move) -> None:
    """Save a move that was attempted on the game as it stands, and all that follows from it."""
    go_on(sitting, opened=record(sitting, move))


def attempt(sitting: Sitting, faction: str, action: Action, member: str | None = None) -> Move:
    """The move that an action would be. Nothing is saved."""
    sitting.require_action(type(action))
    return accepted(play.move(replace(sitting.require_running(), member=member), faction, action))


def enlist(sitting: Sitting) -> None:
    """Tell the rules who has joined or left a team."""
    known = sitting.ruleset.teams(sitting.require_started().state)
    for faction in sitting.row.factions:
        if faction.name in known and set(members := teams.of(sitting, faction)) != set(known[faction.name]):
            record(sitting, attempt(sitting, GM, SetTeam(faction=faction.name, members=members)))


def note_presence(sitting: Sitting, caller: Caller) -> None:
    if player := sitting.player(caller.user_id):
        player.consented = True
        player.last_active_turn = sitting.game.state.turn if sitting.game else 0


def go_on(sitting: Sitting, *, opened: bool = False) -> None:
    """Play what follows by itself. If a phase has `opened`, or one does now, prompt those it waits for."""
    factions = sitting.row.factions
    computers = _computers(sitting)
    for move in play.sequel(sitting.require_started(), computers, alone=False, late=is_second_half(sitting)):
        if sitting.row.paused and isinstance(move.action, Close):
            break
        opened |= record(sitting, move)
        if _computers(sitting) != computers:
            # A team that broke up has given a computer's faction a player.
            return go_on(sitting, opened=opened)
    if sitting.row.lapsed and not sitting.brief().view.held:
        set_deadline(sitting, sitting.now + _GRACE)
        sitting.announce(campaign.released(sitting.brief()))
    if opened and not sitting.is_over:
        for faction in factions:
            sitting.tell(faction, sitting.herald.prompts)
    return None


def _computers(sitting: Sitting) -> list[str]:
    return [faction.name for faction in sitting.row.factions if not faction.players]


def is_second_half(sitting: Sitting) -> bool:
    """A pause sets the clock anew, so a phase of a set duration is measured by that as well."""
    row, phase = sitting.row, sitting.require_started().state.phase
    if row.deadline and row.clock_set_at:
        left, whole = row.deadline - sitting.now, row.deadline - row.clock_set_at
    elif row.seconds_left is not None:
        left = whole = timedelta(seconds=row.seconds_left)
    else:
        return False
    with suppress(ValueError):
        whole = max(whole, lengths.duration(sitting.settings.length(phase)))
    return left < whole / 2


def wind_clock(sitting: Sitting) -> None:
    """Give the phase its whole length from now, so that an outage never closes several in a row."""
    set_deadline(sitting, sitting.settings.deadline(sitting.require_started().state.phase, sitting.now))


def set_deadline(sitting: Sitting, deadline: datetime | None) -> None:
    """A paused campaign has no deadline, and keeps the time until this one instead."""
    row = sitting.row
    row.clock_set_at, row.lapsed = sitting.now, False
    row.deadline = None if row.paused else deadline
    row.seconds_left = round((deadline - sitting.now).total_seconds()) if row.paused and deadline else None


def finish(sitting: Sitting) -> None:
    sitting.row.live_channel_id, sitting.row.paused = None, False
    set_deadline(sitting, None)


def close_if_due(sitting: Sitting) -> None:
    """The deadline is read again under the write lock, so a phase that has just closed is left alone."""
    if not sitting.row.deadline or sitting.row.deadline > sitting.now:
        return
    phase_number = sitting.require_running().state.phase_number
    make(sitting, GM, Close())
    if sitting.require_started().state.phase_number == phase_number:
        sitting.row.deadline, sitting.row.lapsed = None, True
        sitting.announce(campaign.held(sitting.brief()))


def record(sitting: Sitting, move: Move) -> bool:
    """Save a move and queue its news. Returns whether it opened a phase."""
    before = sitting.require_started().state
    opened: bool = move.game.state.phase_number != before.phase_number
    sitting.save(move.game, Entry.of(move))
    if opened:
        wind_clock(sitting)
    if not isinstance(move.action, SetTeam):
        teams.follow(sitting)
    if move.game.state.phase == ENDED:
        finish(sitting)
    if move.events:
        public = sitting.brief()
        for event in move.events:
            if event.seen_by(None):
                sitting.announce(*campaign.news(public, event))
        for faction in sitting.row.factions:
            for event in move.events:
                if event.seen_by(faction.name):
                    sitting.tell(faction, partial(sitting.herald.letters, event=event))
    if sitting.is_over:
        sitting.announce(campaign.ending(sitting.brief()))
        # The chronicle is slow to make, so it goes last.
        upkeep.show_status(sitting)
        if chronicle.has_begun(sitting):
            sitting.announce(campaign.chronicle(sitting.brief()))
    elif move.game.state.turn > before.turn:
        _offer_replacements(sitting, before.turn)
    return opened


def _offer_replacements(sitting: Sitting, finished_turn: int) -> None:
    brief = sitting.brief()
    for faction in sitting.row.factions:
        last_seen = max((player.last_active_turn for player in faction.players), default=finished_turn)
        if finished_turn - last_seen == _SILENT_TURNS and faction.name in brief.view.playing:
            for gm in brief.gms:
                sitting.send(gm, people.offer_replacement(brief, faction.name))
