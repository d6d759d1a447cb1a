"""Who plays each faction, and who runs the campaign."""

from functools import partial

from sqlalchemy import delete

from bot.messages import gm_powers, people
from bot.messages import lobby as lobby_messages
from bot.messages.formatting import lines
from bot.messages.post import Post
from bot.referee import deadlines, drafts, lobby, queries, teams, turns
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.transactions import Referee
from bot.refusals import (
    AlreadyPlays,
    AlreadyTheGM,
    Expired,
    LikeATeam,
    NotInFaction,
    NotInLobby,
    Refused,
    accepted,
)
from rules.core import names
from rules.core.common_actions import Admit, NotReady, SetTeam, TakeOver
from rules.core.play import Eliminated
from rules.core.ruleset import GM, NEUTRAL
from storage import campaigns, outbox
from storage.models import CoGM, Draft, Faction, Member, PersonZone, Player

_COMPUTER_FACTION_NAMES = (
    *("Ashen Host", "Black Lances", "Crow Banner", "Dusk Riders", "Ember Guard", "Free Blades"),
    *("Grey Wolves", "Hollow Crown", "Iron Oath", "Jackal Lords", "Kestrel Spears", "Lost Legion"),
)


async def leave(transaction: CampaignTransaction, caller: Caller, *, sure: bool) -> Post:
    """In the lobby the seat is freed. Later the faction stays on the map, and the computer plays it."""
    mine = transaction.require_player(caller)
    transaction.require_live()
    if transaction.game and not sure:
        return people.confirm_leave(transaction.context(), mine.name)
    transaction.growth.is_exempt = True
    await _vacate(transaction, mine, caller.user_id)
    return lobby_messages.left(transaction.context())


async def replace(transaction: CampaignTransaction, caller: Caller, typed: str, user_id: int | None) -> Post:
    """Hand a faction to a person or, with None, to the computer."""
    transaction.require_gm(caller)
    transaction.require_live()
    faction = _named(transaction, typed)
    if user_id and transaction.ruleset.team_size > 1:
        _require_standing(transaction, faction)
    newcomers = [_newcomer(transaction, user_id)] if user_id else []
    for player in list(faction.players):
        await _unseat(transaction, faction, player.user_id)
    for player in newcomers:
        lobby.add_player(transaction, faction, player)
    if transaction.game:
        turns.sync_teams(transaction)
    if transaction.game and user_id and faction.name in transaction.ruleset.playing(transaction.game.state):
        _hide_what_is_sealed(transaction, faction, user_id)
        _reset_ready_for_newcomer(transaction, faction)
    notice = people.handed_over(transaction.context(), faction.name)
    notice = notice.but(text=lines(notice.text, gm_powers.takes_a_seat(transaction.context(), user_id)))
    reply = transaction.log_and_post(
        notice, "replace", faction=faction.name, by="a person" if user_id else "the computer"
    )
    _refresh(transaction)
    return reply


async def replace_absent_player(transaction: CampaignTransaction, caller: Caller, typed: str) -> Post:
    """The button on the offer of a replacement, which lapses once the faction's player is back."""
    transaction.require_gm(caller)
    state = transaction.require_running().state
    typed = next((name for name, former in state.former_names.items() if typed in former), typed)
    faction, departed = _named(transaction, typed), transaction.row.departed
    is_away = faction.name in transaction.ruleset.were_away(state)
    if all(
        (is_away or p.last_active_turn >= state.turn - 1) and p.user_id not in departed
        for p in faction.players
    ):
        raise Refused(Expired())
    return await replace(transaction, caller, typed, None)


def take_command(transaction: CampaignTransaction, caller: Caller) -> list[Post]:
    transaction.require_player(caller)
    turns.mark_active(transaction, caller)
    return queries.status(transaction, caller)


def fill(transaction: CampaignTransaction, caller: Caller, seats: int | None) -> Post:
    """Seat the computer in that many free starts, or in all of them."""
    transaction.require_gm(caller)
    transaction.require_lobby()
    lobby.free_seat(transaction, None)
    free = len(transaction.board.seats) - len(transaction.row.factions)
    taken = {names.fold(faction.name) for faction in transaction.row.factions}
    warlords = [name for name in _COMPUTER_FACTION_NAMES if names.fold(name) not in taken][
        : min(free, seats or free)
    ]
    for name in warlords:
        lobby.seat_faction(transaction, name, lobby.free_seat(transaction, None))
    _refresh(transaction)
    return transaction.log_and_post(
        people.filled(transaction.context(), warlords), "fill", seats=len(warlords)
    )


async def remove(transaction: CampaignTransaction, caller: Caller, typed: str, user_id: int | None) -> Post:
    """A faction from the lobby, or at any time one person from a faction."""
    transaction.require_gm(caller)
    transaction.require_live()
    if user_id:
        if transaction.faction_of(user_id) is not (faction := _named(transaction, typed)):
            raise Refused(NotInFaction(user_id, faction.name))
        reply = transaction.log_and_post(
            people.dropped(user_id, faction.name), "remove", faction=faction.name
        )
        await _vacate(transaction, faction, user_id)
        return reply
    if transaction.game:
        raise Refused(NotInLobby())
    faction = _named(transaction, typed)
    for player in list(faction.players):
        await _unseat(transaction, faction, player.user_id)
    transaction.row.factions.remove(faction)
    _refresh(transaction)
    return transaction.log_and_post(people.removed(faction.name), "remove", faction=faction.name)


def admit(
    transaction: CampaignTransaction, caller: Caller, user_id: int | None, typed: str, start: int | None
) -> Post:
    transaction.require_gm(caller)
    transaction.require_live()
    if user_id and (team := teams.find(transaction, typed)):
        return _add_to_team(transaction, team, user_id)
    if user_id and start is None and (similar := teams.resembling(transaction, typed)):
        raise Refused(LikeATeam(typed, tuple(similar)))
    if user_id:
        teams.require_free_start(transaction)
    name, seat = lobby.free_name(transaction, typed), lobby.free_seat(transaction, start)
    if transaction.game:
        # The game must know of the faction before any context is made with its seat.
        turns.save_move(transaction, turns.try_move(transaction, GM, Admit(faction=name, seat=seat)))
        deadlines.give_time_to_act(transaction)
    faction = lobby.seat_faction(transaction, name, seat)
    if user_id:
        lobby.add_player(transaction, faction, _newcomer(transaction, user_id))
    context = transaction.context()
    notice = people.handed_over(context, name, is_new=True)
    picture = context.picture(transaction.presenter.scene(context)) if transaction.game else None
    reply = transaction.log_and_post(notice.but(picture=picture), "admit", faction=name)
    _refresh(transaction)
    return reply


def _add_to_team(transaction: CampaignTransaction, team: Faction, user_id: int) -> Post:
    _require_standing(transaction, team)
    lobby.add_player(transaction, team, _newcomer(transaction, user_id))
    if transaction.game:
        turns.sync_teams(transaction)
        _hide_what_is_sealed(transaction, team, user_id)
    if transaction.game and len(team.players) == 1:
        _reset_ready_for_newcomer(transaction, team)
    notice = people.reinforced(transaction.context(), team.name, user_id)
    notice = notice.but(text=lines(notice.text, gm_powers.takes_a_seat(transaction.context(), user_id)))
    reply = transaction.log_and_post(notice, "admit", faction=team.name)
    _refresh(transaction)
    return reply


def _require_standing(transaction: CampaignTransaction, team: Faction) -> None:
    if transaction.game and team.name not in transaction.ruleset.playing(transaction.game.state):
        raise Refused(Eliminated(team.name))


def _hide_what_is_sealed(transaction: CampaignTransaction, faction: Faction, user_id: int) -> None:
    take_over = TakeOver(faction=faction.name, member=transaction.member(user_id))
    turns.save_move(transaction, turns.try_move(transaction, GM, take_over))


def _reset_ready_for_newcomer(transaction: CampaignTransaction, faction: Faction) -> None:
    """Someone who takes a faction over is not held to the Ready of whoever had it."""
    deadlines.give_time_to_act(transaction)
    turns.make_move(transaction, faction.name, NotReady())


def transfer(transaction: CampaignTransaction, caller: Caller, user_id: int) -> Post:
    row = transaction.row
    by_manager = caller.user_id != row.gm_id and caller.manages_server and caller.guild_id == row.guild_id
    if not by_manager:
        transaction.require_head_gm(caller)
    row.gm_id, row.co_gms = user_id, [co_gm for co_gm in row.co_gms if co_gm.user_id != user_id]
    row.departed -= {user_id}
    notice = people.new_gm(transaction.context(), by_manager=by_manager)
    transaction.post_to_channel(lobby_messages.card(transaction.context()))
    return transaction.log_and_post(notice, "transfer", by="a server manager" if by_manager else "the GM")


def appoint_co_gm(transaction: CampaignTransaction, caller: Caller, user_id: int, *, remove: bool) -> Post:
    transaction.require_head_gm(caller)
    row = transaction.row
    if user_id == row.gm_id:
        raise Refused(AlreadyTheGM())
    current = {co_gm.user_id: co_gm for co_gm in row.co_gms}
    co_gm = current.pop(user_id, CoGM(user_id=user_id))
    row.co_gms = [*current.values(), *([] if remove else [co_gm])]
    transaction.post_to_channel(lobby_messages.card(transaction.context()))
    return transaction.log_and_post(
        people.co_gm(user_id, added=not remove), "co-gm", change="removed" if remove else "added"
    )


async def erase(referee: Referee, user_id: int) -> Post:
    async with referee.database.read() as session:
        theirs = [campaign.id for campaign in await campaigns.of_person(session, user_id)]
    for campaign_id in theirs:
        await referee.change(campaign_id, partial(_erase, user_id=user_id))
    async with referee.database.write() as session:
        await outbox.erase(session, user_id)
        await session.execute(delete(Draft).where(Draft.user_id == user_id))
        await session.execute(delete(Member).where(Member.user_id == user_id))
        await session.execute(delete(PersonZone).where(PersonZone.user_id == user_id))
    return people.erased()


async def _erase(transaction: CampaignTransaction, user_id: int) -> None:
    transaction.growth.is_exempt = True
    row = transaction.row
    row.co_gms = [co_gm for co_gm in row.co_gms if co_gm.user_id != user_id]
    if row.gm_id == user_id:
        row.gm_id = row.co_gms.pop(0).user_id if row.co_gms else None
        if not transaction.is_over:
            transaction.log_and_post(people.gm_left(transaction.context()), "gm left")
    if faction := transaction.faction_of(user_id):
        await _vacate(transaction, faction, user_id)
    else:
        was_a_guest = transaction.member(user_id)
        await teams.remove_member(transaction, user_id)
        if was_a_guest and transaction.game and not transaction.is_over:
            visitors = tuple(m.name for m in transaction.members if not transaction.faction_of(m.user_id))
            turns.save_move(
                transaction, turns.try_move(transaction, GM, SetTeam(faction=NEUTRAL, members=visitors))
            )
        _refresh(transaction)


async def _vacate(transaction: CampaignTransaction, faction: Faction, user_id: int) -> None:
    await _unseat(transaction, faction, user_id)
    if not transaction.game and not faction.players:
        transaction.row.factions.remove(faction)
    elif transaction.game and not transaction.is_over:
        transaction.log_and_post(
            people.abandoned(transaction.context(), faction.name), "left", faction=faction.name
        )
    _refresh(transaction)


async def _unseat(transaction: CampaignTransaction, faction: Faction, user_id: int) -> None:
    """Their undelivered messages go too: they hold the faction's secrets."""
    faction.players = [player for player in faction.players if player.user_id != user_id]
    await teams.remove_member(transaction, user_id)
    await outbox.drop_messages_to(transaction.session, transaction.row.id, user_id)
    await drafts.discard(transaction, user_id)


def _refresh(transaction: CampaignTransaction) -> None:
    """After a change of players: the cards name them, and the computer may have a move to make."""
    transaction.post_to_channel(lobby_messages.card(transaction.context()))
    if transaction.game and not transaction.is_over:
        turns.sync_teams(transaction)
        transaction.post_to_channel(*transaction.presenter.cards(transaction.context()))
        turns.play_automatic_moves(transaction)


def _named(transaction: CampaignTransaction, typed: str) -> Faction:
    factions = {faction.name: faction for faction in transaction.row.factions}
    return factions[accepted(names.find("faction", typed, factions))]


def _newcomer(transaction: CampaignTransaction, user_id: int) -> Player:
    if theirs := transaction.faction_of(user_id):
        raise Refused(AlreadyPlays(user_id, theirs.name))
    turn = transaction.game.state.turn if transaction.game else 1
    return Player(user_id=user_id, consented=False, last_active_turn=turn - 1)
