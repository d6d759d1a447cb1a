"""One game a turn: who plays whom, who has the bye, and who is away."""

from datetime import UTC, datetime

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import escape, lines, timestamp
from bot.messages.post import Button, Post
from bot.rulesets.tumult.messages import phrases, stakes
from rules.tumult.attendance import Away, AwayChanged, Back
from rules.tumult.pairing import ChallengeComputer, Paired
from rules.tumult.state import Battle, Pairing


def of_turn(context: MessageContext, turn: int) -> Pairing | None:
    """A game's card is edited for the last time after its turn is resolved."""
    sight = phrases.sight(context)
    return sight.last_turn.pairing if sight.last_turn and sight.last_turn.turn == turn else sight.pairing


def announcement(context: MessageContext, event: Paired) -> Post:
    pairing = event.pairing
    text = lines(
        f"## Turn {event.turn}: {'the games' if event.games else 'nobody is paired'}",
        *(_game_line(context, game) for game in event.games),
        f"{context.flag(pairing.bye)} have the bye." if pairing.bye else None,
        f"{context.flags(pairing.away)} are away." if pairing.away else None,
        "-# Each battle on the map goes to the side that does best in its own game. "
        "Having no game counts as a draw.",
    )
    return Post(text=text)


def without_a_game(context: MessageContext, heading: str) -> list[Post]:
    """The Battles prompt of a player who has the bye or is away."""
    sight, me = phrases.sight(context), str(context.view.faction)
    if not sight.pairing or any(me in game.factions for game in sight.battles):
        return []
    challenges = components.choices(context, ChallengeComputer)
    unpaired = "You are away" if me in sight.pairing.away else "You were not paired"
    why = "You have the bye" if me == sight.pairing.bye else unpaired
    text = lines(
        heading,
        f"{why} this turn. On the map that counts as a draw.",
        *stakes.without_a_game(sight.pairing, me),
        "You may play one of the computer's factions instead, with a stand-in. That result then counts."
        if challenges
        else None,
        context.closing(),
    )
    options = (components.option(context, f"Play {choice.faction}", choice) for choice in challenges)
    return [
        Post(
            text=text,
            menus=components.menu("Play the computer", options),
            buttons=(*components.ready_buttons(context), *away_buttons(context)),
        )
    ]


def away_buttons(context: MessageContext) -> tuple[Button, ...]:
    if Back() in context.view.choices:
        return (components.action_button(context, "I am back", Back()),)
    if Away() in context.view.choices:
        return (components.action_button(context, "Away for the next game", Away()),)
    return ()


def away_status(context: MessageContext) -> str | None:
    until = phrases.sight(context).away.get(str(context.view.faction))
    if until is None or not phrases.settings(context).one_game:
        return None
    return f"You are **away**, and left out of {_pairings_missed(until)}. You may still give orders."


def away_receipt(context: MessageContext) -> Post:
    sight = phrases.sight(context)
    unplayed = (game for game in sight.battles if sight.pairing and not game.result)
    text = lines(
        away_status(context) or "You are back, and will get a game at the next pairing.",
        "This turn is paired already, so your game in it stands."
        if any(context.view.faction in game.contenders for game in unplayed)
        else None,
    )
    return Post(text=text, buttons=away_buttons(context))


def away_news(context: MessageContext, event: AwayChanged) -> Post:
    what = "back" if event.until is None else f"away for {_pairings_missed(event.until)}"
    return Post(text=f"-# {context.flag(event.faction)} are {what}.")


def _pairings_missed(until: int) -> str:
    return (
        f"every pairing before {timestamp(datetime.fromtimestamp(until, UTC))}"
        if until
        else "the next pairing"
    )


def _game_line(context: MessageContext, game: Battle) -> str:
    sides = " v ".join(f"{context.flag(side.faction)} ({side.size.points})" for side in game.sides)
    return f"{sides} at {escape(game.location)}."
