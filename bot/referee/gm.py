"""What the GM does to a campaign as a whole. Every such act is announced."""

from collections.abc import Sequence

from bot.messages import campaign, lobby
from bot.messages.pagination import pages
from bot.messages.post import Post
from bot.referee import answer_time, free_text, teams, turns
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import (
    AlreadyHere,
    ChannelTaken,
    GMMustWait,
    MissingOption,
    NothingToUndo,
    OtherRuleset,
    OtherServer,
    Refused,
    accepted,
)
from rules.core import play
from rules.core.common_actions import ChangeSetting, ChangeTable, Close, EndEarly
from rules.core.dice import Dice
from rules.core.log import Entry
from rules.core.ruleset import ENDED, GM
from rules.core.spreadsheet import Row
from storage import campaigns, outbox


def phase_number(transaction: CampaignTransaction, caller: Caller) -> int:
    transaction.require_gm(caller)
    number: int = transaction.require_started().state.phase_number
    return number


def advance(transaction: CampaignTransaction, caller: Caller, meant: int, *, sure: bool) -> Post:
    transaction.require_gm(caller)
    transaction.require_live()
    transaction.require_phase(meant)
    context = transaction.context()
    if context.view.held:
        raise Refused(context.view.held)
    if until := answer_time.for_the_gm(transaction):
        raise Refused(GMMustWait(until))
    if (context.view.awaited or context.view.must_answer) and not sure:
        return campaign.confirm_advance(context)
    transaction.post_to_channel(campaign.advanced(context))
    turns.make_move(transaction, GM, Close())
    return Post(text=f"You have closed {context.heading}. {campaign.moved_on(transaction.context())}")


async def undo(transaction: CampaignTransaction, caller: Caller, meant: int, *, sure: bool) -> Post:
    transaction.require_gm(caller)
    transaction.require_phase(meant)
    row, before = transaction.row, transaction.context()
    previous = await campaigns.latest_state(transaction.session, row.id, back=1)
    if not previous:
        raise Refused(NothingToUndo())
    await require_free(transaction, row.channel_id)
    if not sure:
        return campaign.confirm_undo(before, transaction.past_context(previous))
    old_seed, current = row.seed, transaction.require_started()
    if current.state.phase == ENDED:
        # Mixed with the old one, so that it is new even where seeds are made to repeat.
        row.seed = Dice(old_seed + transaction.new_seed()).fingerprint
        transaction.dice = Dice(row.seed)
    game = play.reopen(current, transaction.game_at(previous).state, new_dice=transaction.dice)
    old_cards = transaction.presenter.cards(before)
    transaction.mark_undone(previous)
    transaction.members = list(await campaigns.members(transaction.session, row.id))
    transaction.save(game, Entry.undo(old_seed, row.seed))
    row.live_channel_id = row.channel_id
    row.factions = [faction for faction in row.factions if faction.name in game.ruleset.factions(game.state)]
    teams.seat_players_as_rules_say(transaction)
    turns.sync_teams(transaction)
    turns.start_phase_clock(transaction)
    context = transaction.context()
    cards = transaction.presenter.cards(context)
    # The old cards have scrolled away, so these are posted anew and not edited.
    keys = [page.card for card in (*old_cards, *cards) for page in pages(card) if page.card]
    await outbox.forget_cards(transaction.session, row.id, keys)
    transaction.post_to_channel(campaign.undone(before, context), *cards)
    turns.play_automatic_moves(transaction, opened=True)
    return Post(text=f"You have reopened {context.heading}. {context.closing()}")


async def require_free(transaction: CampaignTransaction, channel_id: int) -> None:
    await campaigns.lock_server(transaction.session, transaction.row.guild_id)
    other = await campaigns.in_channel(transaction.session, [channel_id])
    if other and other.live_channel_id and other.id != transaction.row.id:
        raise Refused(ChannelTaken(other.name))


async def move_here(transaction: CampaignTransaction, caller: Caller) -> Post:
    """News that the old channel never got is delivered to the new one."""
    transaction.require_gm(caller)
    transaction.require_live()
    row, old, new = transaction.row, transaction.row.channel_id, caller.channel_ids[0]
    if caller.guild_id != row.guild_id:
        raise Refused(OtherServer())
    if new == old:
        raise Refused(AlreadyHere())
    await require_free(transaction, new)
    await outbox.readdress(transaction.session, row.id, old, new)
    row.channel_id = row.live_channel_id = new
    row.status_shown = None
    context = transaction.context()
    transaction.post_without_campaign(old, campaign.moved(context))
    reply = transaction.log_and_post(campaign.moved(context), "move")
    transaction.post_to_channel(
        *(transaction.presenter.cards(context) if transaction.game else [lobby.card(context)])
    )
    return reply


async def delete(transaction: CampaignTransaction, caller: Caller, *, sure: bool) -> Post:
    transaction.require_head_gm(caller)
    if not sure:
        return campaign.confirm_delete(transaction.context())
    notice = campaign.deleted(transaction.context())
    transaction.post_without_campaign(transaction.row.channel_id, notice)
    players = (player for faction in transaction.row.factions for player in faction.players)
    for player in () if transaction.is_over else players:
        if player.consented and player.user_id not in (caller.user_id, *transaction.row.departed):
            transaction.post_without_campaign(player.user_id, notice, is_dm=True)
    await transaction.session.delete(transaction.row)
    return notice


def end(transaction: CampaignTransaction, caller: Caller, *, sure: bool) -> Post:
    transaction.require_gm(caller)
    transaction.require_live()
    if not transaction.game:
        turns.mark_ended(transaction)
        transaction.log_note("end")
        transaction.post_to_channel(lobby.card(transaction.context()), campaign.ending(transaction.context()))
        turns.tell_of_the_end(transaction)
    elif sure:
        turns.make_move(transaction, GM, EndEarly())
    else:
        return campaign.confirm_end(transaction.context())
    return Post(text=campaign.moved_on(transaction.context()))


def change_setting(transaction: CampaignTransaction, caller: Caller, name: str | None, value: str) -> Post:
    transaction.require_gm(caller)
    transaction.require_live()
    if not name:
        raise Refused(MissingOption("name", "which setting to change"))
    before = accepted(transaction.settings.find(name))
    if transaction.game:
        turns.make_move(transaction, GM, ChangeSetting(name=name, value=value))
    else:
        changed = accepted(transaction.settings.change(name, value))
        changed = accepted(transaction.ruleset.check_settings(transaction.board, changed, None))
        transaction.row.settings = changed.model_dump_json()
    notice = campaign.setting_changed(
        transaction.context(), before, accepted(transaction.settings.find(name))
    )
    if not transaction.game:
        transaction.post_to_channel(lobby.card(transaction.context()))
        transaction.log_and_post(notice, "setting", name=before.name, value=value)
    return notice


def table_columns(transaction: CampaignTransaction, caller: Caller, name: str) -> tuple[str, ...]:
    transaction.require_gm(caller)
    transaction.require_live()
    if name not in transaction.settings.tables:
        raise Refused(OtherRuleset(transaction.presenter.title, transaction.presenter.order_command))
    return transaction.settings.tables[name]


def change_table(transaction: CampaignTransaction, caller: Caller, name: str, rows: Sequence[Row]) -> Post:
    table_columns(transaction, caller, name)
    columns = transaction.settings.table(name)[0]
    # Other columns may hold the GM's private notes, and the log becomes public.
    kept = tuple((row.number, {column: row[column] for column in columns}) for row in rows)
    change = free_text.cleaned(transaction, ChangeTable(name=name, rows=kept))
    notice = campaign.table_changed(name, len(rows))
    if not transaction.game:
        transaction.row.settings = accepted(change.changed(transaction.settings)).model_dump_json()
        return transaction.log_and_post(notice, "table", name=name)
    turns.make_move(transaction, GM, change)
    transaction.post_to_channel(notice)
    return notice
