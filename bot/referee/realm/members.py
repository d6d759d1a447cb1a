"""A member's own pages, guests, and the decks."""

from bot.intake.tables import write_table
from bot.messages.brief import Brief
from bot.messages.post import File, Post
from bot.messages.realm import sheets
from bot.referee import teams, turns
from bot.referee.sitting import Caller, Sitting
from bot.refusals import accepted
from rules import names
from rules.realm.settings import CARDS
from rules.realm.teams import Volunteer


def _own_brief(sitting: Sitting, caller: Caller) -> Brief:
    sitting.require_action(Volunteer)
    sitting.require_player(caller)
    sitting.require_started()
    return sitting.brief_for(caller)


def show_hand(sitting: Sitting, caller: Caller) -> Post:
    return sheets.hand(_own_brief(sitting, caller))


def show_team(sitting: Sitting, caller: Caller) -> Post:
    return sheets.team(_own_brief(sitting, caller))


def show_decks(sitting: Sitting, caller: Caller) -> Post:
    sitting.require_action(Volunteer)
    file = File(name="cards.csv", data=write_table(sitting.settings.table(CARDS)))
    return sheets.decks(sitting.brief()).but(files=(file,))


def volunteer(sitting: Sitting, caller: Caller, typed: str) -> Post:
    sitting.require_action(Volunteer)
    before = sitting.require_running().state
    host = accepted(names.find("empire", typed, sitting.ruleset.factions(before)))
    turns.note_presence(sitting, caller)
    turns.keep(sitting, turns.attempt(sitting, host, Volunteer(), teams.enrol(sitting, caller.user_id)))
    brief = sitting.brief_for(caller)
    return sitting.herald.receipt(
        brief, Volunteer(), phase_closed=brief.view.phase_number != before.phase_number
    )


def press_volunteer(sitting: Sitting, caller: Caller, turn: str, empire: str) -> Post:
    sitting.require_turn(turn)
    return volunteer(sitting, caller, empire)
