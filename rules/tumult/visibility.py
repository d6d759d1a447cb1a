"""What a faction, or the public, may know of a Tumult campaign."""

from collections.abc import Mapping
from dataclasses import dataclass

from rules.battles.state import BATTLES
from rules.core.ruleset import Sight
from rules.tumult import orders, roster, victory
from rules.tumult.holdings import Faction, Hero
from rules.tumult.regions import Control
from rules.tumult.settings import Victory
from rules.tumult.state import STANDOFF, Battle, March, Pairing, Standoff, TumultGame, TurnReport
from rules.tumult.victory import Standing


@dataclass(frozen=True)
class TumultSight(Sight):
    control: Control
    standings: tuple[Standing, ...]
    # The viewer's own order until Orders closes, then everyone's. None is a pass.
    orders: Mapping[str, March | None]
    # With the viewer's own answers until the Standoff closes, then everyone's.
    standoffs: tuple[Standoff, ...]
    battles: tuple[Battle, ...]
    last_turn: TurnReport | None
    victory: Victory | None
    # A rival's lacks what was bought in a Downtime that is still open.
    heroes: Mapping[str, Hero]
    pairing: Pairing | None
    away: Mapping[str, int]
    # The viewer's own; the public sees none.
    books: Faction | None
    discounts: int


def sight(game: TumultGame, faction: str | None) -> TumultSight:
    state = game.state
    revealed = state.phase in (STANDOFF, BATTLES)
    return TumultSight(
        control=state.control,
        standings=victory.standings(game.board, state),
        orders={name: order for name, order in orders.marches(game).items() if revealed or name == faction},
        standoffs=tuple(
            standoff
            if state.phase == BATTLES
            else standoff.but(answers={name: a for name, a in standoff.answers.items() if name == faction})
            for standoff in state.standoffs
        ),
        battles=state.battles,
        last_turn=state.last_turn,
        victory=state.victory,
        heroes={
            name: holdings.hero if name == faction else holdings.known_hero
            for name, holdings in state.factions.items()
        },
        pairing=state.pairing,
        away=state.away,
        books=state.factions[faction] if faction else None,
        discounts=roster.discounts_left(game, faction) if faction and state.settings.has_rosters else 0,
    )
