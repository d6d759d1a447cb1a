"""What the GM does to a campaign as a whole. Every such act is announced."""

from bot.messages import campaign, lobby
from bot.messages.post import Post
from bot.referee import turns
from bot.referee.sitting import Caller, Sitting
from bot.refusals import Refused, Stale, Unsaid, accepted
from rules.phases import ChangeSetting, Close, EndEarly
from rules.ruleset import GM


def phase_number(sitting: Sitting, caller: Caller) -> int:
    sitting.require_gm(caller)
    number: int = sitting.require_running().state.phase_number
    return number


def require_phase(sitting: Sitting, caller: Caller, meant: int) -> None:
    """A request names the phase that it means, so that a second click does nothing."""
    if phase_number(sitting, caller) != meant:
        state = sitting.require_running().state
        raise Refused(Stale(state.turn, state.phase))


def advance(sitting: Sitting, caller: Caller, meant: int, *, sure: bool) -> Post:
    require_phase(sitting, caller, meant)
    brief = sitting.brief()
    if brief.view.held:
        raise Refused(brief.view.held)
    if brief.view.awaited and not sure:
        return campaign.confirm_advance(brief)
    sitting.announce(campaign.advanced(brief))
    turns.make(sitting, GM, Close())
    return Post(text=f"You have closed {brief.heading}. {campaign.moved_on(sitting.brief())}")


def end(sitting: Sitting, caller: Caller, *, sure: bool) -> Post:
    sitting.require_gm(caller)
    sitting.require_live()
    if not sitting.game:
        turns.finish(sitting)
        sitting.announce(lobby.card(sitting.brief()), campaign.ending(sitting.brief()))
    elif sure:
        turns.make(sitting, GM, EndEarly())
    else:
        return campaign.confirm_end(sitting.brief())
    return Post(text=campaign.moved_on(sitting.brief()))


def change_setting(sitting: Sitting, caller: Caller, name: str | None, value: str) -> Post:
    sitting.require_gm(caller)
    sitting.require_live()
    if not name:
        raise Refused(Unsaid("name", "which setting to change"))
    before = accepted(sitting.settings.find(name))
    if sitting.game:
        turns.make(sitting, GM, ChangeSetting(name=name, value=value))
    else:
        changed = accepted(sitting.settings.change(name, value))
        changed = accepted(sitting.ruleset.check_settings(sitting.board, changed, None))
        sitting.row.settings = changed.model_dump_json()
    notice = campaign.setting_changed(sitting.brief(), before, accepted(sitting.settings.find(name)))
    if not sitting.game:
        sitting.announce(lobby.card(sitting.brief()), notice)
    return notice
