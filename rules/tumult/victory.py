"""Standings, and the ways to win."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from rules.maps.route_map import Board
from rules.tumult.settings import Victory
from rules.tumult.state import TumultState, TurnReport


@dataclass(frozen=True)
class Standing:
    faction: str
    # Factions that no tie-break separates share a place.
    place: int
    renown: int
    locations: int
    supply: int


def standings(board: Board, state: TumultState) -> tuple[Standing, ...]:
    """Best first: by the timed measure, then the other one, then supply. The eliminated come last."""
    lands = defaultdict[str, list[int]](list)
    supplies = board.supplies
    for land, holder in state.control.items():
        lands[holder].append(supplies[land])
    scores = tuple((name, f.renown, len(lands[name]), sum(lands[name])) for name, f in state.factions.items())
    return _ranked(scores, state.settings.timed)


@lru_cache(maxsize=64)
def _ranked(scores: tuple[tuple[str, int, int, int], ...], timed: Victory | None) -> tuple[Standing, ...]:
    """Cached, because every view of a turn asks for the same table."""

    def rank(score: tuple[str, int, int, int]) -> tuple[int, ...]:
        _, renown, locations, supply = score
        measures = (locations, renown) if timed is Victory.TERRITORY else (renown, locations)
        return (locations > 0, *measures, supply)

    table = sorted(scores, key=rank, reverse=True)
    ranks = [rank(score) for score in table]
    return tuple(Standing(score[0], 1 + ranks.index(rank(score)), *score[1:]) for score in table)


def decide(board: Board, state: TumultState, report: TurnReport) -> tuple[Victory, tuple[str, ...]] | None:
    """How the turn just resolved ends the campaign and who wins it, if it does."""
    settings, playing = state.settings, state.playing
    contenders: dict[Victory, Collection[str]] = {}
    if Victory.DOMINATION in settings.victories:
        chosen, needed = settings.to_dominate(board)
        holders = [state.control.get(name) for name in chosen]
        contenders[Victory.DOMINATION] = [name for name in playing if holders.count(name) >= needed]
    if Victory.WARLORD_KING in settings.victories:
        slayers = {taken.faction for taken in report.conquests if taken.taken_from in report.eliminated}
        contenders[Victory.WARLORD_KING] = slayers
    if len(playing) == 1 and settings.comeback == "off":
        contenders[Victory.LAST_STANDING] = playing
    if settings.timed and state.turn >= settings.turns:
        contenders[settings.timed] = playing
    for victory, factions in contenders.items():
        if factions:
            table = [row for row in standings(board, state) if row.faction in factions]
            return victory, tuple(row.faction for row in table if row.place == table[0].place)
    return None
