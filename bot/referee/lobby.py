"""Joining and starting."""

from typing import Any

from bot.messages import lobby
from bot.messages.post import Post
from bot.parsing.names import LONGEST_FACTION_NAME, appearance, validate_name
from bot.referee import after_change, create, teams, turns
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.create import pick
from bot.refusals import Expired, LookAlike, NoRoom, NotAnOption, Refused, Taken, TooFewPlayers, accepted
from bot.rendering.faction_colours import COLOURS
from rules.core.log import Entry
from rules.core.names import as_seen
from rules.core.ruleset import Game, Ruleset
from rules.maps.symmetric_maps import symmetric_map
from storage.models import Faction, Player


async def join(
    transaction: CampaignTransaction,
    caller: Caller,
    typed: str,
    start: int | None = None,
    *,
    sure: bool = False,
) -> Post:
    """Someone who has joined already changes their faction's name or start, or else their team."""
    transaction.require_lobby()
    mine, team = transaction.faction_of(caller.user_id), teams.find(transaction, typed)
    if not team and not sure and (similar := teams.resembling(transaction, typed, mine)):
        return lobby.ask_which_team(
            transaction.context(), free_name(transaction, typed, mine), start, similar
        )
    is_first = mine and teams.members_of(transaction, mine)[:1] in ((), (transaction.member(caller.user_id),))
    if mine and is_first and team in (None, mine):
        mine.name = free_name(transaction, typed, mine)
        mine.seat = mine.seat if start is None else free_seat(transaction, start, mine)
        team = mine
    elif not team or team is not mine:
        if mine:
            _drop_player(transaction, mine, caller.user_id)
            await teams.rejoin_as_newest(transaction, caller.user_id)
        if not team:
            teams.require_free_start(transaction)
        team = team or seat_faction(transaction, free_name(transaction, typed), free_seat(transaction, start))
        add_player(transaction, team, Player(user_id=caller.user_id, consented=True))
        transaction.send_dm(caller.user_id, lobby.welcome(transaction.context(), team.name))
    turns.mark_active(transaction, caller)
    transaction.post_to_channel(lobby.card(transaction.context()))
    return lobby.joined(transaction.context(), team.name, transaction.member(caller.user_id))


def seat_faction(transaction: CampaignTransaction, name: str, seat: int) -> Faction:
    faction = Faction(name=name, seat=seat, colour=free_colours(transaction)[0], players=[])
    transaction.row.factions.append(faction)
    return faction


def add_player(transaction: CampaignTransaction, faction: Faction, player: Player) -> None:
    teams.require_room(transaction, faction)
    faction.players.append(player)
    teams.add_member(transaction, player.user_id)


def _drop_player(transaction: CampaignTransaction, faction: Faction, user_id: int) -> None:
    faction.players = [player for player in faction.players if player.user_id != user_id]
    if not faction.players:
        transaction.row.factions.remove(faction)


def free_name(transaction: CampaignTransaction, typed: str, mine: Faction | None = None) -> str:
    name = accepted(validate_name(typed, LONGEST_FACTION_NAME))
    taken = [
        *transaction.ruleset.reserved_names,
        *(f.name for f in transaction.row.factions if f is not mine),
    ]
    # An old button may still carry a faction's former name.
    former_names = transaction.game.state.former_names if transaction.game else {}
    taken += [old for now, former in former_names.items() if not mine or now != mine.name for old in former]
    if as_seen(name) in map(as_seen, taken):
        raise Refused(Taken("name", name))
    if twin := next((other for other in taken if appearance(other) == appearance(name)), None):
        raise Refused(LookAlike(name, twin))
    return name


def free_seat(transaction: CampaignTransaction, wanted: int | None, mine: Faction | None = None) -> int:
    seats = transaction.board.seats
    free = [seat for seat in seats if all(f.seat != seat or f is mine for f in transaction.row.factions)]
    if not free:
        most = transaction.ruleset.seats[-1]
        raise Refused(NoRoom(len(seats), started=transaction.game is not None, most_seats=most))
    if wanted is None:
        return free[0]
    if wanted not in free:
        offered = tuple(map(str, free))
        refusal = Taken if wanted in seats else NotAnOption
        raise Refused(refusal("start", str(wanted), offered))
    return wanted


def free_colours(transaction: CampaignTransaction) -> tuple[str, ...]:
    return tuple(
        name for name in COLOURS if all(faction.colour != name for faction in transaction.row.factions)
    )


def recolour(transaction: CampaignTransaction, caller: Caller, typed: str) -> Post:
    mine = transaction.require_player(caller)
    transaction.require_live()
    colour = pick("colour", typed, tuple(COLOURS))
    if colour != mine.colour:
        if colour not in free_colours(transaction):
            raise Refused(Taken("colour", colour, free_colours(transaction)))
        mine.colour = colour
        context = transaction.context()
        transaction.post_to_channel(
            lobby.recoloured(context, mine.name) if transaction.game else lobby.card(context)
        )
    return lobby.recoloured(transaction.context(), mine.name)


def ruleset_and_players(transaction: CampaignTransaction, caller: Caller) -> tuple[Ruleset[Any, Any], int]:
    """For a GM who may start the campaign."""
    transaction.require_gm(caller)
    transaction.require_lobby()
    players, fewest = len(transaction.row.factions), transaction.ruleset.seats.start
    if players < fewest:
        raise Refused(TooFewPlayers(players, fewest))
    return transaction.ruleset, players


def ruleset_and_players_for_fair_map(
    transaction: CampaignTransaction, caller: Caller
) -> tuple[Ruleset[Any, Any], int]:
    """An old offer must not replace a map that is fair by now, or one that the GM has made."""
    ruleset, players = ruleset_and_players(transaction, caller)
    if not ruleset.is_unfair(transaction.row.map_name, players, transaction.settings):
        raise Refused(Expired())
    return ruleset, players


def start_on(transaction: CampaignTransaction, caller: Caller, chosen: create.ChosenMap) -> Post:
    """`chosen` has a seat for each of those who had joined a moment ago."""
    if ruleset_and_players_for_fair_map(transaction, caller)[1] != len(chosen.board.seats):
        raise Refused(Expired())
    create.replace_map(transaction, chosen)
    transaction.log_note("map", name=chosen.name)
    return lobby.with_map_warnings(transaction.context(), start(transaction, caller, sure=True))


def _has_background(transaction: CampaignTransaction) -> bool:
    """The picture is not loaded. In the lobby, it is all that counts as pictures besides the map."""
    use = transaction.row.storage_use
    return use is not None and use.picture_bytes > len(transaction.row.board)


def start(transaction: CampaignTransaction, caller: Caller, *, sure: bool = False) -> Post:
    ruleset, players = ruleset_and_players(transaction, caller)
    if not sure and ruleset.is_unfair(transaction.row.map_name, players, transaction.settings):
        built_in, has_background = symmetric_map(ruleset, players), _has_background(transaction)
        return lobby.offer_fair_map(transaction.context(), built_in, has_background=has_background)
    seats = {name: seat.number for name, seat in transaction.context().seats.items()}
    board, settings = transaction.board, transaction.settings
    state = ruleset.open(board, seats, settings, transaction.dice)
    transaction.save(Game(ruleset, board, transaction.dice, state), Entry.start(seats, settings))
    turns.start_phase_clock(transaction)
    turns.sync_teams(transaction)
    transaction.post_to_channel(lobby.card(transaction.context()))
    after_change.show_status(transaction)
    transaction.post_to_channel(
        lobby.opening(transaction.context()), *transaction.presenter.opening(transaction.context())
    )
    turns.play_automatic_moves(transaction, opened=True)
    return lobby.started(transaction.context())
