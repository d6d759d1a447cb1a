"""The one path by which a game changes: move, save, tell of it, and go on while nobody is awaited."""

from datetime import timedelta

from bot.messages import campaign
from bot.referee.sitting import Sitting
from bot.refusals import OtherRuleset, Refused, accepted
from rules import play
from rules.log import Entry
from rules.phases import Close
from rules.play import Move, NotInThisRuleset
from rules.ruleset import ENDED, GM, Action

# The time to answer what comes in after a phase was held past its deadline.
_GRACE = timedelta(days=1)


def make(sitting: Sitting, faction: str, action: Action) -> Move:
    made = play.move(sitting.require_running(), faction, action)
    if isinstance(made, NotInThisRuleset):
        raise Refused(OtherRuleset(sitting.herald.title, sitting.herald.order_command))
    move = accepted(made)
    go_on(sitting, opened=_record(sitting, move))
    return move


def go_on(sitting: Sitting, *, opened: bool = False) -> None:
    """Play what follows by itself. If a phase has `opened`, or one does now, prompt those it waits for."""
    game, factions = sitting.require_started(), sitting.row.factions
    computers = [faction.name for faction in factions if not faction.players]
    people_play = any(name not in computers for name in game.ruleset.playing(game.state))
    for move in play.sequel(game, computers, hurry=people_play):
        opened |= _record(sitting, move)
    if sitting.row.lapsed and not sitting.brief().view.held:
        sitting.row.lapsed, sitting.row.deadline = False, sitting.now + _GRACE
        sitting.announce(campaign.released(sitting.brief()))
    if opened and not sitting.is_over:
        for faction in factions:
            if faction.players:
                sitting.tell(faction, *sitting.herald.prompts(sitting.brief(faction.name)))


def wind_clock(sitting: Sitting) -> None:
    """Give the phase its whole length from now, so that an outage never closes several in a row."""
    sitting.row.deadline = sitting.settings.deadline(sitting.require_started().state.phase, sitting.now)
    sitting.row.lapsed = False


def finish(sitting: Sitting) -> None:
    sitting.row.live_channel_id = sitting.row.deadline = None


def close_if_due(sitting: Sitting) -> None:
    """The deadline is read again under the write lock, so a phase that has just closed is left alone."""
    if not sitting.row.deadline or sitting.row.deadline > sitting.now:
        return
    phase_number = sitting.require_running().state.phase_number
    make(sitting, GM, Close())
    if sitting.require_started().state.phase_number == phase_number:
        sitting.row.deadline, sitting.row.lapsed = None, True
        sitting.announce(campaign.held(sitting.brief()))


def _record(sitting: Sitting, move: Move) -> bool:
    """Save a move and queue its news. Returns whether it opened a phase."""
    opened: bool = move.game.state.phase_number != sitting.require_started().state.phase_number
    sitting.save(move.game, Entry.of(move))
    if opened:
        wind_clock(sitting)
    if move.game.state.phase == ENDED:
        finish(sitting)
    if move.events:
        public = sitting.brief()
        for event in move.events:
            if event.seen_by(None):
                sitting.announce(*campaign.news(public, event))
        for faction in sitting.row.factions:
            brief = sitting.brief(faction.name)
            for event in move.events:
                if event.seen_by(faction.name):
                    sitting.tell(faction, *sitting.herald.letters(brief, event))
    if sitting.is_over:
        sitting.announce(campaign.ending(sitting.brief()))
    return opened
