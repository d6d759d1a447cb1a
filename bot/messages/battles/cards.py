"""The parts of a battle's card that lead to its result."""

from bot.messages import components
from bot.messages.battles import claims, scheduling, stand_ins
from bot.messages.context import MessageContext, ping_the_gm
from bot.messages.formatting import bold, escape, lines, names, series, without_mentions
from bot.messages.post import Button, Post, Thread
from rules.battles.reports import Confirm, Dispute, Report, Rule
from rules.battles.scheduling import WithdrawDice
from rules.battles.state import DRAW, Battle, Claim, Result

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
    if battle.disputed or battle.disputed_claims:
        return _DISPUTED
    return _SETTLED if battle.result else _OPEN


def with_thread(card: Post, battle: Battle, turn: int, summary: str, players: tuple[int, ...]) -> list[Post]:
    """The card, which heads the battle's thread, and a post there that brings in the players.

    That post repeats the controls, since those of a thread's first message are in the channel.
    """
    copy = card.but(
        text=lines(summary, scheduling.line(battle)),
        embed=None,
        pings=players,
        card=_key_in_thread(card),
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
        "one side's word": "on one side's word, since nobody spoke for the other",
        "ruling": "ruled by the GM",
        "dice": f"decided by the dice: {rolls}" if result.rolls else "decided by the dice",
        "concession": "conceded",
        "default": "not played",
        "flight": "since the other side fled",
        "lost cause": "since the other side's cause was lost",
    }[result.by]


def is_one_sides_word(result: Result | None) -> bool:
    return result is not None and result.by == "one side's word"


def judges(context: MessageContext, battle: Battle) -> tuple[int, ...]:
    """The GMs who have no side in the battle or, if there is none, all of them."""
    involved = {player for name in battle.factions for player in context.seats[name].players}
    involved.update(
        person
        for name, person in context.members.items()
        if name in battle.stand_ins.values() or battle.is_general(name)
    )
    return tuple(gm for gm in context.gms if gm not in involved) or context.gms


def ask_for_ruling(context: MessageContext, battle: Battle) -> Post:
    text = (
        f"The result at {bold(battle.location)} is disputed: {_reports(battle)}. "
        "The turn waits for your ruling. Use a button, or `/gm rule`."
    )
    rulings = tuple(
        components.action_button(
            context, f"Rule: {_label(winner)}", Rule(location=battle.location, winner=winner)
        )
        for winner in (*battle.points, DRAW)
    )
    return ping_the_gm(judges(context, battle), text).but(buttons=rulings)


def ask_about_claim(context: MessageContext, battle: Battle, claim: Claim) -> Post:
    why = f"{names(claim.disputers)} say otherwise" if claim.disputers else "they have changed that twice"
    text = f"At {bold(battle.location)}, {claims.describe(claim)}, but {why}. The turn waits for your ruling."
    return ping_the_gm(judges(context, battle), text).but(
        buttons=claims.ruling_buttons(context, battle, claim)
    )


def _reports(battle: Battle) -> str:
    told = [f"{escape(side)} report {outcome(winner)}" for side, winner in battle.reports.items()]
    if battle.objectors:
        told.append(f"{names(battle.objectors)} say otherwise")
    if battle.referred:
        told.append("a report has been changed twice")
    return "; ".join(told)


def standing(context: MessageContext, battle: Battle, if_unplayed: str) -> str:
    return lines(
        _winner_line(context, battle, if_unplayed),
        *map(claims.line, battle.claims),
        *stand_ins.card_lines(context, battle),
    )


def _winner_line(context: MessageContext, battle: Battle, if_unplayed: str) -> str:
    if battle.result:
        return f"**Result:** {outcome(battle.result.winner)}, {how_settled(battle.result)}."
    if battle.disputed:
        return f"**Disputed:** {_reports(battle)}. The GM will rule, unless the reports come to agree."
    if battle.claim:
        asked = f"{names(battle.silent)} may confirm or dispute it."
        return f"{_reports(battle)}. {asked} {claims.when_it_stands(context)}"
    return f"Play it, then report who won. {if_unplayed} {context.closing()}"


def _label(winner: str) -> str:
    return "Draw" if winner == DRAW else f"{winner} won"


def buttons(context: MessageContext, battle: Battle) -> tuple[Button, ...]:
    if battle.result:
        return ()
    if battle.claim:
        confirm = Confirm(location=battle.location, winner=battle.claim, seen=battle.claims_made or None)
        return (
            components.action_button(context, "Confirm", confirm, "success"),
            components.action_button(
                context, "Dispute", Dispute(location=battle.location, winner=battle.claim), "danger"
            ),
        )
    if battle.refuses_plain_report:
        return ()
    return tuple(
        components.action_button(context, _label(winner), Report(location=battle.location, winner=winner))
        for winner in (*battle.winners, DRAW)
    )


def accept_buttons(context: MessageContext, battle: Battle, side: str) -> tuple[Button, ...]:
    """They end a dispute by taking another side's version."""
    others = dict.fromkeys(winner for winner in battle.reports.values() if winner != battle.reports.get(side))
    return tuple(
        components.action_button(
            context, f"Accept: {_label(winner)}", Confirm(location=battle.location, winner=winner)
        )
        for winner in others
    )


def withdraw_dice_button(context: MessageContext, battle: Battle) -> Button:
    return components.action_button(
        context, "Take back my offer of dice", WithdrawDice(location=battle.location)
    )


def further_buttons(context: MessageContext, battle: Battle) -> tuple[Button, ...]:
    """What every ruleset's card has after its buttons for the result."""
    if battle.result:
        return claims.card_button(context, battle)
    offered = any(stand_ins.has_player(context, s) or s in battle.stand_ins for s in battle.offering_dice)
    return (
        *claims.card_button(context, battle),
        *scheduling.accept_button(context, battle),
        *((withdraw_dice_button(context, battle),) if offered else ()),
        *stand_ins.buttons(context, battle),
    )


def as_prompt(card: Post, heading: str) -> Post:
    """The card for one of the players whom `with_thread` pings."""
    return card.but(text=lines(heading, card.text), card=None, repeats=_key_in_thread(card))


def _key_in_thread(card: Post) -> str:
    return f"controls of {card.card}"
