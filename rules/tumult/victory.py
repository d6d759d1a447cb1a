"""Standings, and the ways to win."""

from collections.abc import Collection
from dataclasses import dataclass

from rules.board import Board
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
    scores = {}
    for name, faction in state.factions.items():
        lands = [board[land] for land, holder in state.control.items() if holder == name]
        scores[name] = (faction.renown, len(lands), sum(land.supply for land in lands))

    def rank(name: str) -> tuple[int, ...]:
        renown, locations, supply = scores[name]
        measures = (locations, renown) if state.settings.timed is Victory.TERRITORY else (renown, locations)
        return (locations > 0, *measures, supply)

    ranks = {name: rank(name) for name in scores}
    return tuple(
        Standing(name, 1 + sum(other > ranks[name] for other in ranks.values()), *scores[name])
        for name in sorted(ranks, key=ranks.__getitem__, reverse=True)
    )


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
    if len(playing) == 1:
        contenders[Victory.LAST_STANDING] = playing
    if settings.timed and state.turn >= settings.turns:
        contenders[settings.timed] = playing
    for victory, factions in contenders.items():
        if factions:
            table = [row for row in standings(board, state) if row.faction in factions]
            return victory, tuple(row.faction for row in table if row.place == table[0].place)
    return None
