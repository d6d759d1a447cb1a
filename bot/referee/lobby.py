"""Joining and starting."""

from bot.atlas.colours import COLOURS
from bot.intake.names import LONGEST_FACTION_NAME, chosen_name
from bot.messages import lobby
from bot.messages.post import Post
from bot.referee import teams, turns, upkeep
from bot.referee.founding import pick
from bot.referee.sitting import Caller, Sitting
from bot.refusals import NoRoom, NotOnOffer, Refused, Taken, TooFewPlayers, accepted
from rules.log import Entry
from rules.names import fold
from rules.ruleset import Game
from storage.models import Faction, Player


async def join(sitting: Sitting, caller: Caller, typed: str, start: int | None = None) -> Post:
    """Someone who has joined already changes their faction's name or start, or else their team."""
    sitting.require_lobby()
    mine, team = sitting.faction_of(caller.user_id), teams.named(sitting, typed)
    is_first = mine and teams.of(sitting, mine)[:1] in ((), (sitting.member(caller.user_id),))
    if mine and is_first and team in (None, mine):
        mine.name = free_name(sitting, typed, mine)
        mine.seat = mine.seat if start is None else free_seat(sitting, start, mine)
        team = mine
    elif not team or team is not mine:
        if mine:
            _drop_player(sitting, mine, caller.user_id)
            await teams.join_last(sitting, caller.user_id)
        if not team:
            teams.require_free_start(sitting)
        team = team or seat_faction(sitting, free_name(sitting, typed), free_seat(sitting, start))
        add_player(sitting, team, Player(user_id=caller.user_id, consented=True))
        sitting.send(caller.user_id, lobby.welcome(sitting.brief(), team.name))
    turns.note_presence(sitting, caller)
    sitting.announce(lobby.card(sitting.brief()))
    return lobby.joined(sitting.brief(), team.name, sitting.member(caller.user_id))


def seat_faction(sitting: Sitting, name: str, seat: int) -> Faction:
    faction = Faction(name=name, seat=seat, colour=free_colours(sitting)[0], players=[])
    sitting.row.factions.append(faction)
    return faction


def add_player(sitting: Sitting, faction: Faction, player: Player) -> None:
    teams.require_room(sitting, faction)
    faction.players.append(player)
    teams.enrol(sitting, player.user_id)


def _drop_player(sitting: Sitting, faction: Faction, user_id: int) -> None:
    faction.players = [player for player in faction.players if player.user_id != user_id]
    if not faction.players:
        sitting.row.factions.remove(faction)


def free_name(sitting: Sitting, typed: str, mine: Faction | None = None) -> str:
    name = accepted(chosen_name(typed, LONGEST_FACTION_NAME))
    taken = [*sitting.ruleset.reserved_names, *(f.name for f in sitting.row.factions if f is not mine)]
    if fold(name) in map(fold, taken):
        raise Refused(Taken("name", name))
    return name


def free_seat(sitting: Sitting, wanted: int | None, mine: Faction | None = None) -> int:
    seats = sitting.board.seats
    free = [seat for seat in seats if all(f.seat != seat or f is mine for f in sitting.row.factions)]
    if not free:
        raise Refused(NoRoom(len(seats), started=sitting.game is not None))
    if wanted is None:
        return free[0]
    if wanted not in free:
        offered = tuple(map(str, free))
        refusal = Taken if wanted in seats else NotOnOffer
        raise Refused(refusal("start", str(wanted), offered))
    return wanted


def free_colours(sitting: Sitting) -> tuple[str, ...]:
    return tuple(name for name in COLOURS if all(faction.colour != name for faction in sitting.row.factions))


def recolour(sitting: Sitting, caller: Caller, typed: str) -> Post:
    mine = sitting.require_player(caller)
    sitting.require_live()
    colour = pick("colour", typed, tuple(COLOURS))
    if colour != mine.colour:
        if colour not in free_colours(sitting):
            raise Refused(Taken("colour", colour, free_colours(sitting)))
        mine.colour = colour
        brief = sitting.brief()
        sitting.announce(lobby.recoloured(brief, mine.name) if sitting.game else lobby.card(brief))
    return lobby.recoloured(sitting.brief(), mine.name)


def start(sitting: Sitting, caller: Caller) -> Post:
    sitting.require_gm(caller)
    sitting.require_lobby()
    seats = {name: seat.number for name, seat in sitting.brief().seats.items()}
    if len(seats) < sitting.ruleset.seats.start:
        raise Refused(TooFewPlayers(len(seats), sitting.ruleset.seats.start))
    ruleset, board, settings = sitting.ruleset, sitting.board, sitting.settings
    state = ruleset.open(board, seats, settings, sitting.dice)
    sitting.save(Game(ruleset, board, sitting.dice, state), Entry.start(seats, settings))
    turns.wind_clock(sitting)
    turns.enlist(sitting)
    sitting.announce(lobby.card(sitting.brief()))
    upkeep.show_status(sitting)
    sitting.announce(lobby.opening(sitting.brief()), *sitting.herald.opening(sitting.brief()))
    turns.go_on(sitting, opened=True)
    return lobby.started(sitting.brief())
