"""One game a turn: each battle on the map goes to the side that did best in its own game."""

from collections.abc import Sequence
from enum import IntEnum

from rules.battles.state import DRAW, Result, Roll
from rules.tumult.state import Battle, Pairing, Stake, TumultGame


class Outcome(IntEnum):
    LOSS = 0
    DRAW = 1
    WIN = 2


def own_game(pairing: Pairing, games: Sequence[Battle], faction: str) -> Battle | None:
    """The game that counts for a faction. The computer has none, even when the bye plays it."""
    if faction in pairing.computers:
        return None
    return next((game for game in games if faction in game.factions), None)


def outcome(pairing: Pairing, games: Sequence[Battle], faction: str) -> Outcome:
    game = own_game(pairing, games, faction)
    if not game or not game.result or game.result.winner == DRAW:
        return Outcome.DRAW
    return Outcome.WIN if game.result.winner == faction else Outcome.LOSS


def decide(game: TumultGame, pairing: Pairing) -> Pairing:
    """With each stake's winner, once every game is settled."""
    return pairing.but(stakes=tuple(_decided(game, pairing, stake) for stake in pairing.stakes))


def _decided(game: TumultGame, pairing: Pairing, stake: Stake) -> Stake:
    state = game.state
    outcomes = {side: outcome(pairing, state.battles, side) for side in stake.points}
    top = max(outcomes.values())
    best = [side for side, own in outcomes.items() if own == top]
    if not stake.is_battle and top is Outcome.LOSS:
        return stake.but(winner=DRAW)
    if len(best) == 1:
        return stake.but(winner=best[0])
    if any(set(best) == set(played.factions) for played in state.battles):
        return stake.but(winner=DRAW)
    # A game at the same place may have been settled by dice, and these must be other ones.
    purpose = f"{stake.location}|level"
    rolls = tuple(
        Roll.made(game.dice, state.turn, purpose, side, state.sizing.pips(stake.points[side]))
        for side in best
    )
    return stake.but(winner=Result.of_rolls(rolls).winner, rolls=rolls)
