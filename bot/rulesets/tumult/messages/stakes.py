"""One game a turn: what rides on a game, and why each location then fell or held."""

from collections.abc import Callable, Iterator, Sequence

from bot.messages.battles.cards import how_settled
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, series
from rules.battles.state import DRAW, Result
from rules.tumult.stakes import Outcome, outcome, own_game
from rules.tumult.state import Battle, Pairing, Stake, TurnReport


def riding_on(pairing: Pairing, game: Battle, faction: str) -> str:
    """For one side's part of a game's card."""
    if faction in pairing.computers:
        return "**At stake:** on the map the computer counts as a draw, whatever happens here."
    told = [
        f"• {_named(stake, faction)}: {_terms(pairing, game, stake, faction)}"
        for stake in pairing.stakes
        if faction in stake.points
    ]
    return lines("**At stake:**", *told) if told else "**At stake:** renown, but no land of their own."


def without_a_game(pairing: Pairing, faction: str) -> Iterator[str]:
    """For a player who has the bye or is away, which counts as a draw."""
    for stake in pairing.stakes:
        if faction not in stake.points:
            continue
        rivals = [side for side in stake.points if side != faction]
        playing = [side for side in rivals if not _why_no_game(pairing, side)]
        if not rivals:
            terms = "you take it."
        elif not playing:
            terms = f"you roll for it against {names(rivals)}."
        elif len(rivals) == 1:
            mine, theirs = ("keep", "take") if faction == stake.owner else ("take", "keep")
            terms = (
                f"you {mine} it if {names(rivals)} lose their game, "
                f"they {theirs} it if they win, and a draw is rolled for."
            )
        else:
            terms = f"it goes to whichever of you, {names(rivals)} does best. Level sides roll."
        yield f"- {_named(stake, faction)}: {terms}"


def verdict_lines(context: MessageContext, report: TurnReport, stake: Stake) -> str:
    told = verdict(report, stake, bold, context.flag, escape)
    return lines(told, f"-# It was {how_settled(Result.of_rolls(stake.rolls))}." if stake.rolls else None)


def verdict(
    report: TurnReport,
    stake: Stake,
    as_place: Callable[[str], str] = str,
    as_winner: Callable[[str], str] = str,
    as_name: Callable[[str], str] = str,
) -> str:
    """In plain text, unless it is told how to mark names up."""
    pairing, place = report.pairing, as_place(stake.location)
    assert pairing
    assert stake.winner
    if stake.winner not in (DRAW, stake.owner):
        result = f"{place} falls to {as_winner(stake.winner)}"
    elif stake.owner:
        result = f"{place} holds for {as_winner(stake.owner)}"
    else:
        result = f"{place} stays neutral"
    if not stake.is_battle and stake.winner != DRAW:
        return f"{result}, who were unopposed and lost no game."
    why = series(_performances(pairing, report.battles, stake, as_name))
    level = series(as_name(roll.faction) for roll in stake.rolls) if len(stake.points) > 2 else "them"
    return f"{result}: {why}." + (f" That left {level} level." if stake.rolls else "")


def _performances(
    pairing: Pairing, games: Sequence[Battle], stake: Stake, as_name: Callable[[str], str]
) -> Iterator[str]:
    told: set[str] = set()
    for side in sorted(stake.points, key=lambda side: -outcome(pairing, games, side)):
        game, did = own_game(pairing, games, side), outcome(pairing, games, side)
        if side in told:
            continue
        if not game:
            yield f"{as_name(side)} {_why_no_game(pairing, side, past=True)} (a draw)"
            continue
        rival = next(other for other in game.factions if other != side)
        if rival in stake.points and rival not in pairing.computers:
            told.add(rival)
            yield f"{as_name(side)} {'beat' if did is Outcome.WIN else 'drew with'} {as_name(rival)}"
        else:
            verb = {Outcome.WIN: "won", Outcome.DRAW: "drew", Outcome.LOSS: "lost"}[did]
            yield f"{as_name(side)} {verb} their game"


def _named(stake: Stake, faction: str) -> str:
    return f"{'Defence of' if faction == stake.owner else 'Attack on'} {bold(stake.location)}"


def _terms(pairing: Pairing, game: Battle, stake: Stake, faction: str) -> str:
    rivals = [side for side in stake.points if side != faction]
    defends = faction == stake.owner
    if not rivals:
        return "they take it unless they lose this game."
    if len(rivals) == 1 and rivals[0] in game.factions:
        return (
            "they keep it unless they lose this game." if defends else "they take it if they win this game."
        )
    gets = "keep" if defends else "take"
    idle = {side: why for side in rivals if (why := _why_no_game(pairing, side))}
    if len(idle) == len(rivals):
        why = series(f"{escape(side)} {why}" for side, why in idle.items())
        loss = "gives it up" if defends else "fails"
        return f"{why}, so a win {gets}s it, a draw is rolled for, and a loss {loss}."
    others = series(
        f"{escape(side)} (counting as a draw)" if side in idle else escape(side) for side in rivals
    )
    return f"they {gets} it with a better result than {others} get this turn. Level sides roll."


def _why_no_game(pairing: Pairing, faction: str, *, past: bool = False) -> str | None:
    if faction == pairing.bye:
        return "had the bye" if past else "have the bye"
    if faction in pairing.away:
        return "were away" if past else "are away"
    if faction in pairing.computers:
        return "were played by the computer" if past else "are played by the computer"
    return None
