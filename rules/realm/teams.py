"""Who is in each team, who rules it, and who fights this turn."""

from collections import Counter
from dataclasses import dataclass
from typing import ClassVar, Self

from rules.battles.state import BATTLES
from rules.core import names
from rules.core.ruleset import Action, Step
from rules.core.values import Event, PublicEvent, Refusal
from rules.realm.state import MUSTER, ORDERS, RealmGame, RealmState, Team


@dataclass(frozen=True)
class NotTheRuler(Refusal):
    ruler: str


@dataclass(frozen=True)
class Crowned(PublicEvent):
    empire: str
    ruler: str


@dataclass(frozen=True)
class Attendance(PublicEvent):
    general: str
    empire: str
    turn: int
    present: bool
    is_guest: bool = False


def empire_of(state: RealmState, member: str) -> str | None:
    return next((name for name, empire in state.empires.items() if member in empire.team.members), None)


def present(state: RealmState, empire: str) -> list[str]:
    """Its generals for this turn's battles, guests included."""
    guests = [guest for guest, host in state.guests.items() if host == empire]
    own = state.empires[empire].team.members
    return [name for name in (*own, *guests) if state.absent.get(name) != state.turn]


def set_team(state: RealmState, empire: str, members: tuple[str, ...]) -> Step:
    """Those who stay keep their seniority, and the cards of those who go return to the ruler."""
    old = state.empires[empire]
    gone = set(old.team.members) - set(members)
    members = tuple(dict.fromkeys(name for name in (*old.team.members, *members) if name not in gone))
    votes = {voter: choice for voter, choice in old.team.votes.items() if not gone & {voter, choice}}
    # A guest who joins a team still fights the battle that they were paired for.
    no_guests = gone if state.phase == BATTLES else {*gone, *members}
    ruler = old.team.ruler if old.team.ruler in members else next(iter(members), "")
    state = state.with_empire(
        empire,
        team=Team(members=members, ruler=ruler, votes=votes),
        hand=tuple(held.but(holder="") if held.holder in gone else held for held in old.hand),
    ).but(
        absent={name: turn for name, turn in state.absent.items() if name not in gone},
        guests={n: host for n, host in state.guests.items() if n not in no_guests},
        guest_offers={n: host for n, host in state.guest_offers.items() if n not in {*gone, *members}},
    )
    newcomers = [name for name in members if name not in (*old.team.members, *state.guests)]
    state = _take_over_armies(state.with_generals(*members), empire, newcomers)
    return Step(state, (Crowned(empire, ruler),) if ruler and old.team.ruler in gone else ())


def _take_over_armies(state: RealmState, empire: str, newcomers: list[str]) -> RealmState:
    """Newcomers take over the armies, in battles still to be settled, that are the computer's or nobody's."""
    here = {*state.empires[empire].team.members, *state.guests}
    waiting = iter(newcomers)
    battles = []
    for battle in state.battles:
        if battle.result or empire not in battle.factions:
            battles.append(battle)
            continue
        led = (name if name in here else next(waiting, name) for name in battle.side(empire).generals or [""])
        battles.append(battle.with_side(empire, generals=tuple(filter(None, led))))
    return state.but(battles=tuple(battles))


def set_visitors(state: RealmState, visitors: tuple[str, ...]) -> Step:
    """Of the guests who are in no team, only these are still there."""

    def still_there(hosts: dict[str, str]) -> dict[str, str]:
        return {name: host for name, host in hosts.items() if name in visitors or empire_of(state, name)}

    return Step(state.but(guests=still_there(state.guests), guest_offers=still_there(state.guest_offers)))


def disperse(state: RealmState, fallen: str) -> RealmState:
    """Its players go one by one to the smallest team, and between equals to the empire with fewer tiles."""
    for member in state.empires[fallen].team.members:
        sizes = {
            name: (len(state.empires[name].team.members), len(state.tiles(name))) for name in state.playing
        }
        host = min(sizes, key=lambda name: sizes[name])
        joined = set_team(state, host, (*state.empires[host].team.members, member)).state
        assert isinstance(joined, RealmState)
        state = joined
    return state.with_empire(fallen, team=Team(), hand=())


def _crown(state: RealmState, empire: str, team: Team, ruler: str) -> Step:
    events: tuple[Event, ...] = (Crowned(empire, ruler),) if ruler != team.ruler else ()
    return Step(state.with_empire(empire, team=team.but(ruler=ruler)), events)


class Vote(Action):
    """More than half of the team's votes make a ruler."""

    kind = "vote"
    lasts_the_turn = True
    general: str

    @classmethod
    def candidates(cls, game: RealmGame, faction: str) -> list[Self]:
        return [cls(general=name) for name in game.state.empires[faction].team.members if game.member]

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        general = names.find("general of your team", self.general, game.state.empires[faction].team.members)
        return general if isinstance(general, Refusal) else self.but(general=general)

    def apply(self, game: RealmGame, faction: str) -> Step:
        team = game.state.empires[faction].team
        team = team.but(votes=dict(sorted((team.votes | {str(game.member): self.general}).items())))
        elected = Counter(team.votes.values())[self.general] * 2 > len(team.members)
        return _crown(game.state, faction, team, self.general if elected else team.ruler)


class Crown(Action):
    """For a team whose ruler has gone silent, and which lacks the votes."""

    kind = "crown"
    by_gm = True
    general: str

    @classmethod
    def candidates(cls, game: RealmGame, faction: str) -> list[Self]:
        return [cls(general=name) for empire in game.state.empires.values() for name in empire.team.members]

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        general = names.find("general", self.general, [c.general for c in self.candidates(game, faction)])
        return general if isinstance(general, Refusal) else self.but(general=general)

    def apply(self, game: RealmGame, faction: str) -> Step:
        empire = str(empire_of(game.state, self.general))
        return _crown(game.state, empire, game.state.empires[empire].team.but(votes={}), self.general)


def next_pairing(state: RealmState) -> int:
    """The first turn whose battles have not been paired."""
    return state.turn if state.phase in (ORDERS, MUSTER) else state.turn + 1


class Attend(Action):
    """For oneself, or by the ruler for a team mate or a guest."""

    lasts_the_turn = True
    comes: ClassVar[bool]
    general: str = ""

    @classmethod
    def candidates(cls, game: RealmGame, faction: str) -> list[Self]:
        state = game.state
        away = {name for name, turn in state.absent.items() if turn == next_pairing(state)}
        return [cls(general=name) for name in cls._generals(state, faction) if (name in away) == cls.comes]

    @staticmethod
    def _generals(state: RealmState, empire: str) -> list[str]:
        guests = state.guests if next_pairing(state) == state.turn else {}
        return [
            *state.empires[empire].team.members,
            *(name for name, host in guests.items() if host == empire),
        ]

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        typed = self.general or game.member or ""
        ruler = game.state.empires[faction].team.ruler
        general = names.find("general of your team", typed, self._generals(game.state, faction))
        if isinstance(general, Refusal):
            return general
        return self.but(general=general) if game.member in (general, ruler) else NotTheRuler(ruler)

    def apply(self, game: RealmGame, faction: str) -> Step:
        state = game.state
        turn = next_pairing(game.state)
        was_coming = state.absent.get(self.general) != turn
        if was_coming == self.comes:
            return Step(state)
        absent = {name: away for name, away in state.absent.items() if name != self.general}
        if (
            not self.comes
            and game.member == self.general
            and turn == state.turn
            and game.member in state.guests
        ):
            # A guest who bows out may offer again, unlike one whom the ruler sends away.
            state = state.but(guests={n: host for n, host in state.guests.items() if n != self.general})
        else:
            state = state.but(absent=absent if self.comes else absent | {self.general: turn})
        return Step(state, (Attendance(self.general, faction, turn, self.comes),))


class Absent(Attend):
    kind = "absent"
    comes = False


class Present(Attend):
    kind = "present"
    comes = True
