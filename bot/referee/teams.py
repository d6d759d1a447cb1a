"""Factions that are teams. The rules know each person by a general's name, so the record names nobody."""

from itertools import count
from string import digits

from rapidfuzz.distance import OSA

from bot.referee.campaign_transaction import CampaignTransaction
from bot.refusals import JoinATeam, Refused, TeamFull
from rules.core.names import fold
from storage.models import Faction, Member, Player

# From this many letters on, a name with two wrong still counts as a slip.
_LONG_NAME = 7
_NAMES = (
    *("Aldric", "Brenna", "Corvin", "Dagna", "Edric", "Freya", "Garrick", "Hilda", "Ivor", "Jorun"),
    *("Kestrel", "Leofric", "Maud", "Njal", "Osric", "Petra", "Quill", "Rowan", "Sigrun", "Torvald"),
)


def find(transaction: CampaignTransaction, typed: str) -> Faction | None:
    """The team of that name, if factions are teams."""
    teams = transaction.row.factions if transaction.ruleset.team_size > 1 else ()
    return next((faction for faction in teams if fold(faction.name) == fold(typed)), None)


def resembling(transaction: CampaignTransaction, typed: str, mine: Faction | None = None) -> list[str]:
    """Other teams with room, whose name `typed` may be a slip for."""
    most = transaction.ruleset.team_size
    with_room = (f.name for f in transaction.row.factions if f is not mine and most > max(1, len(f.players)))
    return [name for name in with_room if _is_slip(fold(typed), fold(name))]


def _is_slip(typed: str, name: str) -> bool:
    if typed.rstrip(digits) == name.rstrip(digits):
        # Team 1 and Team 2.
        return False
    shorter, longer = sorted((set(typed.split()), set(name.split())), key=len)
    return shorter <= longer or OSA.distance(typed, name) <= (1 if len(name) < _LONG_NAME else 2)


def require_room(transaction: CampaignTransaction, faction: Faction) -> None:
    if len(faction.players) >= transaction.ruleset.team_size:
        raise Refused(TeamFull(faction.name, len(faction.players)))


def require_free_start(transaction: CampaignTransaction) -> None:
    """With every start taken, the way in is to name a team that has room."""
    factions, most = transaction.row.factions, transaction.ruleset.team_size
    with_room = tuple(faction.name for faction in factions if most > max(1, len(faction.players)))
    if with_room and len(factions) == len(transaction.board.seats):
        raise Refused(JoinATeam(with_room))


def add_member(transaction: CampaignTransaction, user_id: int) -> str | None:
    """The person's name in the game, which they get now if factions are teams and they have none."""
    return give_name(transaction, user_id) if transaction.ruleset.team_size > 1 else None


def give_name(transaction: CampaignTransaction, user_id: int) -> str:
    if known_as := transaction.name_in_game(user_id):
        return known_as
    # An undo would take whoever bore a leaver's name for the leaver, and show them that team's secrets.
    known = transaction.ruleset.teams(transaction.game.state).values() if transaction.game else ()
    taken = {member.name for member in transaction.members}.union(*known, stand_in_names(transaction))
    names = (name if lap == 1 else f"{name} {lap}" for lap in count(1) for name in _NAMES)
    new = next(name for name in names if name not in taken)
    _add(transaction, user_id, new)
    return new


def stand_in_names(transaction: CampaignTransaction) -> set[str]:
    """Those who stand in, or have offered to, in the battles that are open."""
    found: set[str] = set()
    for battle in transaction.game.state.battles if transaction.game else ():
        found.update(battle.stand_ins.values(), *battle.volunteers.values())
    return found


def _add(transaction: CampaignTransaction, user_id: int, name: str) -> None:
    member = Member(campaign_id=transaction.row.id, user_id=user_id, name=name)
    transaction.session.add(member)
    transaction.members.append(member)


async def rejoin_as_newest(transaction: CampaignTransaction, user_id: int) -> None:
    """Someone who changes teams keeps their name, but not their seniority."""
    if name := transaction.member(user_id):
        await remove_member(transaction, user_id)
        _add(transaction, user_id, name)


async def remove_member(transaction: CampaignTransaction, user_id: int) -> None:
    for member in [member for member in transaction.members if member.user_id == user_id]:
        transaction.members.remove(member)
        await transaction.session.delete(member)
        # Before the same person or name can be added again.
        await transaction.session.flush()


def members_of(transaction: CampaignTransaction, faction: Faction) -> tuple[str, ...]:
    """Its members, in the order of joining."""
    players = {player.user_id for player in faction.players}
    return tuple(member.name for member in transaction.members if member.user_id in players)


def seat_players_as_rules_say(transaction: CampaignTransaction) -> None:
    """Seat each player in the team that the rules have them in."""
    teams = transaction.ruleset.teams(transaction.require_started().state)
    if not teams:
        return
    factions = {name: f for f in transaction.row.factions for name in teams.get(f.name, ())}
    for old in transaction.row.factions:
        for player in list(old.players):
            new = factions.get(transaction.member(player.user_id) or "", old)
            if new is not old:
                old.players.remove(player)
                kept = {name: getattr(player, name) for name in ("consented", "muted", "last_active_turn")}
                new.players.append(Player(user_id=player.user_id, **kept))
