"""Guests: someone whose own empire has no war, or a visitor, fights for an empire for one turn."""

from dataclasses import dataclass
from typing import Self

from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Event, Refusal
from rules.realm import legacy
from rules.realm.state import MUSTER, ORDERS, RealmGame, RealmState
from rules.realm.teams import Attendance, empire_of


@dataclass(frozen=True)
class NoGuest(Refusal):
    """Nobody can be a guest while their own empire has, or may yet have, a war."""

    empire: str


@dataclass(frozen=True)
class NoWar(Refusal):
    empire: str


@dataclass(frozen=True)
class NoGuestOffers(Refusal):
    pass


@dataclass(frozen=True)
class GuestOffered(Event):
    general: str
    empire: str

    def seen_by(self, faction: str | None) -> bool:
        return faction == self.empire


class Volunteer(Action):
    """Made in the host's name by the guest. The computer takes anyone; a ruler has to accept them."""

    kind = "guest"

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        state = game.state
        own = empire_of(game.state, str(game.member))
        if state.phase not in (ORDERS, MUSTER):
            return WrongPhase(state.phase, (ORDERS, MUSTER))
        if own and (state.phase == ORDERS or state.this_turn.war_of(own)):
            return NoGuest(own)
        return NoWar(faction) if state.phase == MUSTER and not state.this_turn.war_of(faction) else self

    def apply(self, game: RealmGame, faction: str) -> Step:
        state, guest = game.state, str(game.member)
        if faction == state.guest_offers.get(guest):
            return Step(state)
        if faction == state.guests.get(guest):
            # It takes back an offer to another empire. A guest whom the ruler has sent away stays away.
            return Step(
                state.but(guest_offers={n: host for n, host in state.guest_offers.items() if n != guest})
            )
        if legacy.guests_need_no_consent(state) or not state.empires[faction].team.ruler:
            return _welcome(state, guest, faction)
        state = state.with_generals(guest).but(guest_offers=state.guest_offers | {guest: faction})
        return Step(state, (GuestOffered(guest, faction),))


class AcceptGuest(Action):
    """`general` may be left empty if only one has offered."""

    kind = "accept-guest"
    lasts_the_turn = True
    general: str = ""

    @classmethod
    def candidates(cls, game: RealmGame, faction: str) -> list[Self]:
        return [cls(general=name) for name, host in game.state.guest_offers.items() if host == faction]

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        if game.state.phase not in (ORDERS, MUSTER):
            return WrongPhase(game.state.phase, (ORDERS, MUSTER))
        offered = [offer.general for offer in self.candidates(game, faction)]
        if not offered:
            return NoGuestOffers()
        if not self.general and len(offered) == 1:
            return self.but(general=offered[0])
        general = names.find("guest who has offered", self.general, offered)
        return general if isinstance(general, Refusal) else self.but(general=general)

    def apply(self, game: RealmGame, faction: str) -> Step:
        return _welcome(game.state, self.general, faction)


def _welcome(state: RealmState, guest: str, host: str) -> Step:
    state = state.with_generals(guest).but(
        guests=state.guests | {guest: host},
        guest_offers={name: empire for name, empire in state.guest_offers.items() if name != guest},
        absent={name: turn for name, turn in state.absent.items() if name != guest},
    )
    return Step(state, (Attendance(guest, host, state.turn, present=True, is_guest=True),))
