"""What the GM does to a campaign as a whole. Every such act is announced."""

from collections.abc import Sequence

from bot.messages import campaign, lobby
from bot.messages.pages import pages
from bot.messages.post import Post
from bot.referee import teams, turns
from bot.referee.sitting import Caller, Sitting
from bot.refusals import (
    AlreadyHere,
    ChannelTaken,
    NothingToUndo,
    OtherRuleset,
    OtherServer,
    Refused,
    Unsaid,
    accepted,
)
from rules import play
from rules.log import UNDO, Entry
from rules.phases import ChangeSetting, ChangeTable, Close, EndEarly
from rules.ruleset import GM
from rules.table import Row
from storage import campaigns, outbox


def phase_number(sitting: Sitting, caller: Caller) -> int:
    sitting.require_gm(caller)
    number: int = sitting.require_started().state.phase_number
    return number


def advance(sitting: Sitting, caller: Caller, meant: int, *, sure: bool) -> Post:
    sitting.require_gm(caller)
    sitting.require_live()
    sitting.require_phase(meant)
    brief = sitting.brief()
    if brief.view.held:
        raise Refused(brief.view.held)
    if brief.view.awaited and not sure:
        return campaign.confirm_advance(brief)
    sitting.announce(campaign.advanced(brief))
    turns.make(sitting, GM, Close())
    return Post(text=f"You have closed {brief.heading}. {campaign.moved_on(sitting.brief())}")


async def undo(sitting: Sitting, caller: Caller, meant: int, *, sure: bool) -> Post:
    sitting.require_gm(caller)
    sitting.require_phase(meant)
    row, before = sitting.row, sitting.brief()
    previous = await campaigns.latest_state(sitting.session, row.id, back=1)
    if not previous:
        raise Refused(NothingToUndo())
    await require_free(sitting, row.channel_id)
    if not sure:
        return campaign.confirm_undo(before, sitting.past_brief(previous))
    game = play.reopen(sitting.require_started(), sitting.restore(previous).state)
    old_cards = sitting.herald.cards(before)
    sitting.set_aside(previous)
    sitting.save(game, Entry(kind=UNDO, details={}))
    row.live_channel_id = row.channel_id
    row.factions = [faction for faction in row.factions if faction.name in game.ruleset.factions(game.state)]
    teams.follow(sitting)
    turns.enlist(sitting)
    turns.wind_clock(sitting)
    brief = sitting.brief()
    cards = sitting.herald.cards(brief)
    # The old cards have scrolled away, so these are posted anew and not edited.
    keys = [page.card for card in (*old_cards, *cards) for page in pages(card) if page.card]
    await outbox.forget_cards(sitting.session, row.id, keys)
    sitting.announce(campaign.undone(before, brief), *cards)
    turns.go_on(sitting, opened=True)
    return Post(text=f"You have reopened {brief.heading}. {brief.closing()}")


async def require_free(sitting: Sitting, channel_id: int) -> None:
    await campaigns.lock_server(sitting.session, sitting.row.guild_id)
    other = await campaigns.in_channel(sitting.session, [channel_id])
    if other and other.live_channel_id and other.id != sitting.row.id:
        raise Refused(ChannelTaken(other.name))


async def move_here(sitting: Sitting, caller: Caller) -> Post:
    """News that the old channel never got is delivered to the new one."""
    sitting.require_gm(caller)
    sitting.require_live()
    row, old, new = sitting.row, sitting.row.channel_id, caller.channel_ids[0]
    if caller.guild_id != row.guild_id:
        raise Refused(OtherServer())
    if new == old:
        raise Refused(AlreadyHere())
    await require_free(sitting, new)
    await outbox.readdress(sitting.session, row.id, old, new)
    row.channel_id = row.live_channel_id = new
    row.status_shown = None
    brief = sitting.brief()
    sitting.post_loose(old, campaign.moved(brief))
    reply = sitting.proclaim(campaign.moved(brief), "move")
    sitting.announce(*(sitting.herald.cards(brief) if sitting.game else [lobby.card(brief)]))
    return reply


async def delete(sitting: Sitting, caller: Caller, *, sure: bool) -> Post:
    sitting.require_head_gm(caller)
    if not sure:
        return campaign.confirm_delete(sitting.brief())
    notice = campaign.deleted(sitting.brief())
    sitting.post_loose(sitting.row.channel_id, notice)
    await sitting.session.delete(sitting.row)
    return notice


def end(sitting: Sitting, caller: Caller, *, sure: bool) -> Post:
    sitting.require_gm(caller)
    sitting.require_live()
    if not sitting.game:
        turns.finish(sitting)
        sitting.note("end")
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
        sitting.announce(lobby.card(sitting.brief()))
        sitting.proclaim(notice, "setting", name=before.name, value=value)
    return notice


def table_columns(sitting: Sitting, caller: Caller, name: str) -> tuple[str, ...]:
    sitting.require_gm(caller)
    sitting.require_live()
    if name not in sitting.settings.tables:
        raise Refused(OtherRuleset(sitting.herald.title, sitting.herald.order_command))
    return sitting.settings.tables[name]


def change_table(sitting: Sitting, caller: Caller, name: str, rows: Sequence[Row]) -> Post:
    table_columns(sitting, caller, name)
    change = ChangeTable(name=name, rows=tuple((row.number, dict(row.cells)) for row in rows))
    notice = campaign.table_changed(name, len(rows))
    if not sitting.game:
        sitting.row.settings = accepted(change.changed(sitting.settings)).model_dump_json()
        return sitting.proclaim(notice, "table", name=name)
    turns.make(sitting, GM, change)
    sitting.announce(notice)
    return notice
