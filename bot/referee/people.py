"""Who plays each faction, and who runs the campaign."""

from functools import partial

from sqlalchemy import delete

from bot.messages import lobby as lobby_messages
from bot.messages import people
from bot.messages.post import Post
from bot.referee import lobby, queries, teams, timekeeping, turns
from bot.referee.desk import Referee
from bot.referee.sitting import Caller, Sitting
from bot.refusals import AlreadyPlays, AlreadyTheGM, Expired, NotInFaction, NotInLobby, Refused, accepted
from rules import names
from rules.phases import Admit, NotReady, SetTeam
from rules.play import Eliminated
from rules.ruleset import GM, NEUTRAL
from storage import campaigns, outbox
from storage.models import CoGM, Draft, Faction, Player

_WARLORDS = (
    *("Ashen Host", "Black Lances", "Crow Banner", "Dusk Riders", "Ember Guard", "Free Blades"),
    *("Grey Wolves", "Hollow Crown", "Iron Oath", "Jackal Lords", "Kestrel Spears", "Lost Legion"),
)


async def leave(sitting: Sitting, caller: Caller, *, sure: bool) -> Post:
    """In the lobby the seat is freed. Later the faction stays on the map, and the computer plays it."""
    mine = sitting.require_player(caller)
    sitting.require_live()
    if sitting.game and not sure:
        return people.confirm_leave(sitting.brief(), mine.name)
    await _vacate(sitting, mine, caller.user_id)
    return lobby_messages.left(sitting.brief())


async def replace(sitting: Sitting, caller: Caller, typed: str, user_id: int | None) -> Post:
    """Hand a faction to a person or, with None, to the computer."""
    sitting.require_gm(caller)
    sitting.require_live()
    faction = _named(sitting, typed)
    if user_id and sitting.ruleset.team_size > 1:
        _require_standing(sitting, faction)
    newcomers = [_newcomer(sitting, user_id)] if user_id else []
    for player in list(faction.players):
        await _unseat(sitting, faction, player.user_id)
    for player in newcomers:
        lobby.add_player(sitting, faction, player)
    if sitting.game:
        turns.enlist(sitting)
    if sitting.game and newcomers and faction.name in sitting.ruleset.playing(sitting.game.state):
        _hand_the_reins(sitting, faction)
    notice = people.handed_over(sitting.brief(), faction.name)
    reply = sitting.proclaim(
        notice, "replace", faction=faction.name, by="a person" if user_id else "the computer"
    )
    _refresh(sitting)
    return reply


async def retire(sitting: Sitting, caller: Caller, typed: str) -> Post:
    """The button on the offer of a replacement, which lapses once the faction's player is back."""
    sitting.require_gm(caller)
    turn = sitting.require_running().state.turn
    if all(player.last_active_turn >= turn - 1 for player in _named(sitting, typed).players):
        raise Refused(Expired())
    return await replace(sitting, caller, typed, None)


def take_command(sitting: Sitting, caller: Caller) -> list[Post]:
    sitting.require_player(caller)
    turns.note_presence(sitting, caller)
    return queries.status(sitting, caller)


def fill(sitting: Sitting, caller: Caller, seats: int | None) -> Post:
    """Seat the computer in that many free starts, or in all of them."""
    sitting.require_gm(caller)
    sitting.require_lobby()
    lobby.free_seat(sitting, None)
    free = len(sitting.board.seats) - len(sitting.row.factions)
    taken = {names.fold(faction.name) for faction in sitting.row.factions}
    warlords = [name for name in _WARLORDS if names.fold(name) not in taken][: min(free, seats or free)]
    for name in warlords:
        lobby.seat_faction(sitting, name, lobby.free_seat(sitting, None))
    _refresh(sitting)
    return sitting.proclaim(people.filled(sitting.brief(), warlords), "fill", seats=len(warlords))


async def remove(sitting: Sitting, caller: Caller, typed: str, user_id: int | None) -> Post:
    """A faction from the lobby, or at any time one person from a faction."""
    sitting.require_gm(caller)
    sitting.require_live()
    if user_id:
        if sitting.faction_of(user_id) is not (faction := _named(sitting, typed)):
            raise Refused(NotInFaction(user_id, faction.name))
        reply = sitting.proclaim(people.dropped(user_id, faction.name), "remove", faction=faction.name)
        await _vacate(sitting, faction, user_id)
        return reply
    if sitting.game:
        raise Refused(NotInLobby())
    faction = _named(sitting, typed)
    for player in list(faction.players):
        await _unseat(sitting, faction, player.user_id)
    sitting.row.factions.remove(faction)
    _refresh(sitting)
    return sitting.proclaim(people.removed(faction.name), "remove", faction=faction.name)


def admit(sitting: Sitting, caller: Caller, user_id: int | None, typed: str, start: int | None) -> Post:
    sitting.require_gm(caller)
    sitting.require_live()
    if user_id and (team := teams.named(sitting, typed)):
        return _reinforce(sitting, team, user_id)
    if user_id:
        teams.require_free_start(sitting)
    name, seat = lobby.free_name(sitting, typed), lobby.free_seat(sitting, start)
    if sitting.game:
        # The game must know of the faction before any brief is made with its seat.
        turns.record(sitting, turns.attempt(sitting, GM, Admit(faction=name, seat=seat)))
        timekeeping.give_time_to_act(sitting)
    faction = lobby.seat_faction(sitting, name, seat)
    if user_id:
        lobby.add_player(sitting, faction, _newcomer(sitting, user_id))
    brief = sitting.brief()
    notice = people.handed_over(brief, name, is_new=True)
    picture = brief.picture(sitting.herald.scene(brief)) if sitting.game else None
    reply = sitting.proclaim(notice.but(picture=picture), "admit", faction=name)
    _refresh(sitting)
    return reply


def _reinforce(sitting: Sitting, team: Faction, user_id: int) -> Post:
    _require_standing(sitting, team)
    lobby.add_player(sitting, team, _newcomer(sitting, user_id))
    if sitting.game and len(team.players) == 1:
        turns.enlist(sitting)
        _hand_the_reins(sitting, team)
    reply = sitting.proclaim(
        people.reinforced(sitting.brief(), team.name, user_id), "admit", faction=team.name
    )
    _refresh(sitting)
    return reply


def _require_standing(sitting: Sitting, team: Faction) -> None:
    if sitting.game and team.name not in sitting.ruleset.playing(sitting.game.state):
        raise Refused(Eliminated(team.name))


def _hand_the_reins(sitting: Sitting, faction: Faction) -> None:
    """Someone who takes a faction over is not held to the Ready of whoever had it."""
    timekeeping.give_time_to_act(sitting)
    turns.make(sitting, faction.name, NotReady())


def transfer(sitting: Sitting, caller: Caller, user_id: int) -> Post:
    row = sitting.row
    by_manager = caller.user_id != row.gm_id and caller.manages_server and caller.guild_id == row.guild_id
    if not by_manager:
        sitting.require_head_gm(caller)
    row.gm_id, row.co_gms = user_id, [co_gm for co_gm in row.co_gms if co_gm.user_id != user_id]
    notice = people.new_gm(sitting.brief(), by_manager=by_manager)
    sitting.announce(lobby_messages.card(sitting.brief()))
    return sitting.proclaim(notice, "transfer", by="a server manager" if by_manager else "the GM")


def appoint(sitting: Sitting, caller: Caller, user_id: int, *, remove: bool) -> Post:
    sitting.require_head_gm(caller)
    row = sitting.row
    if user_id == row.gm_id:
        raise Refused(AlreadyTheGM())
    current = {co_gm.user_id: co_gm for co_gm in row.co_gms}
    co_gm = current.pop(user_id, CoGM(user_id=user_id))
    row.co_gms = [*current.values(), *([] if remove else [co_gm])]
    sitting.announce(lobby_messages.card(sitting.brief()))
    return sitting.proclaim(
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
    return people.erased()


async def _erase(sitting: Sitting, user_id: int) -> None:
    row = sitting.row
    row.co_gms = [co_gm for co_gm in row.co_gms if co_gm.user_id != user_id]
    if row.gm_id == user_id:
        row.gm_id = row.co_gms.pop(0).user_id if row.co_gms else None
        if not sitting.is_over:
            sitting.proclaim(people.gm_left(sitting.brief()), "gm left")
    if faction := sitting.faction_of(user_id):
        await _vacate(sitting, faction, user_id)
    else:
        was_a_guest = sitting.member(user_id)
        await teams.forget(sitting, user_id)
        if was_a_guest and sitting.game and not sitting.is_over:
            visitors = tuple(m.name for m in sitting.members if not sitting.faction_of(m.user_id))
            turns.record(sitting, turns.attempt(sitting, GM, SetTeam(faction=NEUTRAL, members=visitors)))
        _refresh(sitting)


async def _vacate(sitting: Sitting, faction: Faction, user_id: int) -> None:
    await _unseat(sitting, faction, user_id)
    if not sitting.game and not faction.players:
        sitting.row.factions.remove(faction)
    elif sitting.game and not sitting.is_over:
        sitting.proclaim(people.abandoned(sitting.brief(), faction.name), "left", faction=faction.name)
    _refresh(sitting)


async def _unseat(sitting: Sitting, faction: Faction, user_id: int) -> None:
    """Their undelivered mail goes too: it holds the faction's secrets."""
    faction.players = [player for player in faction.players if player.user_id != user_id]
    await teams.forget(sitting, user_id)
    await outbox.drop_mail(sitting.session, sitting.row.id, user_id)


def _refresh(sitting: Sitting) -> None:
    """After a change of players: the cards name them, and the computer may have a move to make."""
    sitting.announce(lobby_messages.card(sitting.brief()))
    if sitting.game and not sitting.is_over:
        turns.enlist(sitting)
        sitting.announce(*sitting.herald.cards(sitting.brief()))
        turns.go_on(sitting)


def _named(sitting: Sitting, typed: str) -> Faction:
    factions = {faction.name: faction for faction in sitting.row.factions}
    return factions[accepted(names.find("faction", typed, factions))]


def _newcomer(sitting: Sitting, user_id: int) -> Player:
    if theirs := sitting.faction_of(user_id):
        raise Refused(AlreadyPlays(user_id, theirs.name))
    turn = sitting.game.state.turn if sitting.game else 1
    return Player(user_id=user_id, consented=False, last_active_turn=turn - 1)
