"""The parts of a battle's card that lead to its result."""

from bot.messages import components
from bot.messages.battles import scheduling
from bot.messages.context import MessageContext, ping_the_gm
from bot.messages.formatting import bold, escape, lines, names, series, without_mentions
from bot.messages.post import Button, Post, Thread
from rules.battles.reports import Confirm, Dispute, Report, Rule
from rules.battles.state import DRAW, Battle, Result

_OPEN, _DISPUTED, _SETTLED = "#b03a2e", "#d68910", "#566573"


def outcome(winner: str) -> str:
    return "a draw" if winner == DRAW else f"a win for {bold(winner)}"


def thread(battle: Battle, turn: int) -> Thread:
    return Thread(card=key(battle, turn), name=without_mentions(f"Turn {turn}: Battle of {battle.location}"))


def key(battle: Battle, turn: int) -> str:
    return f"battle {turn} {battle.location}"


def headline(battle: Battle) -> str:
    """The card in a line of plain text, for someone who sees no embeds."""
    sides = " v ".join(f"{escape(side)} {points}" for side, points in battle.points.items())
    if battle.result:
        state = outcome(battle.result.winner)
    elif battle.disputed:
        state = "disputed"
    else:
        state = f"reported as {outcome(battle.claim)}" if battle.claim else "to be played"
    return f"{bold(battle.location)}: {sides} points, {state}."


def colour(battle: Battle) -> str:
    if battle.result:
        return _SETTLED
    return _DISPUTED if battle.disputed else _OPEN


def with_thread(card: Post, battle: Battle, turn: int, summary: str, players: tuple[int, ...]) -> list[Post]:
    """The card, which heads the battle's thread, and a post there that brings in the players.

    That post repeats the controls, since those of a thread's first message are in the channel.
    """
    copy = card.but(
        text=lines(summary, scheduling.line(battle)),
        embed=None,
        pings=players,
        card=f"controls of {card.card}",
        thread=thread(battle, turn).but(is_copy=True),
    )
    return [card, copy] if players else [card]


def how_settled(result: Result) -> str:
    rolls = series(
        f"{escape(r.faction)} {r.dice[0]}+{r.dice[1]}{f'+{r.bonus}' if r.bonus else ''} = {r.total}"
        for r in result.rolls
    )
    return {
        "agreement": "agreed by the players",
        "lone report": "reported, and not disputed in time",
        "ruling": "ruled by the GM",
        "dice": f"decided by the dice: {rolls}" if result.rolls else "decided by the dice",
        "concession": "conceded",
        "default": "not played",
        "flight": "since the other side fled",
        "lost cause": "since the other side's cause was lost",
    }[result.by]


def ask_for_ruling(context: MessageContext, battle: Battle) -> Post:
    text = (
        f"The result at {bold(battle.location)} is disputed: {_claims(battle)}. "
        "The turn waits for your ruling. Use a button, or `/gm rule`."
    )
    rulings = tuple(
        components.action_button(
            context, f"Rule: {_label(winner)}", Rule(location=battle.location, winner=winner)
        )
        for winner in (*battle.points, DRAW)
    )
    return ping_the_gm(context.gms, text).but(buttons=rulings)


def _claims(battle: Battle) -> str:
    claims = [f"{escape(side)} report {outcome(winner)}" for side, winner in battle.reports.items()]
    return "; ".join([*claims, f"{names(battle.objectors)} say otherwise"] if battle.objectors else claims)


def standing(context: MessageContext, battle: Battle, if_unplayed: str) -> str:
    if battle.result:
        return f"**Result:** {outcome(battle.result.winner)}, {how_settled(battle.result)}."
    if battle.disputed:
        return f"**Disputed:** {_claims(battle)}. The GM will rule, unless the reports come to agree."
    if battle.claim:
        others = names((side for side in battle.contenders if side not in battle.reports), "or")
        return (
            f"{_claims(battle)}. {others} may confirm or dispute it; if not, it stands. {context.closing()}"
        )
    return f"Play it, then report who won. {if_unplayed} {context.closing()}"


def _label(winner: str) -> str:
    return "Draw" if winner == DRAW else f"{winner} won"


def buttons(context: MessageContext, battle: Battle) -> tuple[Button, ...]:
    if battle.result:
        return ()
    if battle.claim:
        return (
            components.action_button(
                context, "Confirm", Confirm(location=battle.location, winner=battle.claim), "success"
            ),
            components.action_button(
                context, "Dispute", Dispute(location=battle.location, winner=battle.claim), "danger"
            ),
        )
    return tuple(
        components.action_button(context, _label(winner), Report(location=battle.location, winner=winner))
        for winner in (*battle.winners, DRAW)
    )
