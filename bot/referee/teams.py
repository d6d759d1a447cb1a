"""Factions that are teams. The rules know each person by a general's name, so the record names nobody."""

from itertools import count

from bot.referee.sitting import Sitting
from bot.refusals import JoinATeam, Refused, TeamFull
from rules.names import fold
from storage.models import Faction, Member, Player

_NAMES = (
    *("Aldric", "Brenna", "Corvin", "Dagna", "Edric", "Freya", "Garrick", "Hilda", "Ivor", "Jorun"),
    *("Kestrel", "Leofric", "Maud", "Njal", "Osric", "Petra", "Quill", "Rowan", "Sigrun", "Torvald"),
)


def named(sitting: Sitting, typed: str) -> Faction | None:
    """The team of that name, if factions are teams."""
    teams = sitting.row.factions if sitting.ruleset.team_size > 1 else ()
    return next((faction for faction in teams if fold(faction.name) == fold(typed)), None)


def require_room(sitting: Sitting, faction: Faction) -> None:
    if len(faction.players) >= sitting.ruleset.team_size:
        raise Refused(TeamFull(faction.name, len(faction.players)))


def require_free_start(sitting: Sitting) -> None:
    """With every start taken, the way in is to name a team that has room."""
    factions, most = sitting.row.factions, sitting.ruleset.team_size
    with_room = tuple(faction.name for faction in factions if most > max(1, len(faction.players)))
    if with_room and len(factions) == len(sitting.board.seats):
        raise Refused(JoinATeam(with_room))


def enrol(sitting: Sitting, user_id: int) -> str | None:
    """The person's name in the game, which they get now if factions are teams and they have none."""
    if sitting.ruleset.team_size > 1 and not sitting.member(user_id):
        # An undo would take whoever bore a leaver's name for the leaver, and show them that team's secrets.
        known = sitting.ruleset.teams(sitting.game.state).values() if sitting.game else ()
        taken = {member.name for member in sitting.members}.union(*known)
        names = (name if lap == 1 else f"{name} {lap}" for lap in count(1) for name in _NAMES)
        _add(sitting, user_id, next(name for name in names if name not in taken))
    return sitting.member(user_id)


def _add(sitting: Sitting, user_id: int, name: str) -> None:
    member = Member(campaign_id=sitting.row.id, user_id=user_id, name=name)
    sitting.session.add(member)
    sitting.members.append(member)


async def join_last(sitting: Sitting, user_id: int) -> None:
    """Someone who changes teams keeps their name, but not their seniority."""
    if name := sitting.member(user_id):
        await forget(sitting, user_id)
        _add(sitting, user_id, name)


async def forget(sitting: Sitting, user_id: int) -> None:
    for member in [member for member in sitting.members if member.user_id == user_id]:
        sitting.members.remove(member)
        await sitting.session.delete(member)
        # Before the same person or name can be added again.
        await sitting.session.flush()


def of(sitting: Sitting, faction: Faction) -> tuple[str, ...]:
    """Its members, in the order of joining."""
    players = {player.user_id for player in faction.players}
    return tuple(member.name for member in sitting.members if member.user_id in players)


def follow(sitting: Sitting) -> None:
    """Seat each player in the team that the rules have them in."""
    teams = sitting.ruleset.teams(sitting.require_started().state)
    if not teams:
        return
    factions = {name: f for f in sitting.row.factions for name in teams.get(f.name, ())}
    for old in sitting.row.factions:
        for player in list(old.players):
            new = factions.get(sitting.member(player.user_id) or "", old)
            if new is not old:
                old.players.remove(player)
                kept = {name: getattr(player, name) for name in ("consented", "muted", "last_active_turn")}
                new.players.append(Player(user_id=player.user_id, **kept))
