"""What an empire, or the public, may know of a realm campaign."""

from collections.abc import Mapping
from dataclasses import dataclass

from rules.core.ruleset import Sight
from rules.realm import orders, teams
from rules.realm.state import ORDERS, Battle, Held, RealmGame, Team, Turn


@dataclass(frozen=True)
class Standing:
    faction: str
    tiles: int
    cards: int


@dataclass(frozen=True)
class Aim:
    """An order that has not been resolved, with the ends of its arrow."""

    target: str
    origin: str
    tile: str
    is_assault: bool


@dataclass(frozen=True)
class RealmSight(Sight):
    control: Mapping[str, str]
    capitals: Mapping[str, str]
    standings: tuple[Standing, ...]
    teams: Mapping[str, Team]
    # Those who miss the next pairing, and its turn.
    absent: tuple[str, ...]
    next_pairing: int
    guests: Mapping[str, str]
    guest_offers: Mapping[str, str]
    # In Orders: the viewer's own, and every capital assault.
    aims: Mapping[str, Aim]
    battles: tuple[Battle, ...]
    # Those who are present for a war that is being fought, and have no battle.
    spare: tuple[str, ...]
    spenders: tuple[str, ...]
    left: int
    this_turn: Turn
    last_turn: Turn | None
    victory: str | None
    # The viewer's own, with the steps to each rival.
    hand: tuple[Held, ...]
    distances: Mapping[str, int | None]


def sight(game: RealmGame, faction: str | None) -> RealmSight:
    state = game.state
    standings = (Standing(name, len(state.tiles(name)), len(e.hand)) for name, e in state.empires.items())
    ordering = faction if state.phase == ORDERS and faction in state.playing else None
    return RealmSight(
        control=state.control,
        capitals={name: state.empires[name].capital for name in state.playing},
        standings=tuple(sorted(standings, key=lambda row: -row.tiles)),
        teams={name: empire.team for name, empire in state.empires.items()},
        absent=tuple(name for name, turn in state.absent.items() if turn == teams.next_pairing(state)),
        next_pairing=teams.next_pairing(state),
        guests=state.guests,
        guest_offers=state.guest_offers,
        aims={
            name: Aim(target, *orders.nearest_tiles(game, name, target), name in state.assaults)
            for name, target in state.orders.items()
            if state.phase == ORDERS and (name == faction or name in state.assaults)
        },
        battles=state.battles,
        spare=tuple(
            name
            for empire in dict.fromkeys(empire for battle in state.battles for empire in battle.factions)
            for name in teams.present(state, empire)
            if not any(battle.fought_by(name) for battle in state.battles)
        ),
        spenders=state.spenders,
        left=state.left,
        this_turn=state.this_turn,
        last_turn=state.last_turn,
        victory=state.victory,
        hand=state.empires[faction].hand if faction else (),
        distances=orders.distances(game, ordering) if ordering else {},
    )
