"""What the channel reads during a turn: orders, standoffs and battles."""

from collections.abc import Sequence
from dataclasses import replace

from bot.messages import components
from bot.messages.battles.cards import thread
from bot.messages.battles.news import changed
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, paragraphs, series
from bot.messages.post import Post
from bot.rendering.scene import Scene
from bot.rulesets.tumult.messages import (
    battle_cards,
    heroes,
    map_scenes,
    pairings,
    phrases,
    turn_announcement,
)
from rules.battles.battle_action import BattleChanged
from rules.core.ruleset import NEUTRAL
from rules.core.values import Event
from rules.tumult.attendance import AwayChanged
from rules.tumult.battle_aftermath import LateAftermath
from rules.tumult.gm_adjustments import Adjust, Adjusted
from rules.tumult.pairing import ComputerChallenged, Paired
from rules.tumult.state import Battle, Standoff, TurnReport
from rules.tumult.turn import BattlesOpened, OrdersOpened, OrdersRevealed, StandoffsRevealed, TurnResolved


def news(context: MessageContext, event: Event) -> list[Post]:
    match event:
        case OrdersOpened():
            known = phrases.sight(context).heroes
            traits = (
                f"{heroes.hero_name(known[name], name)} gains {bold(t.name)}." for name, t in event.traits
            )
            if set(context.view.ready) >= set(context.view.playing) and not context.paused:
                # Orders closes at once, so there is nothing to ask for.
                return [Post(text=lines(*traits))] if event.traits else []
            text = lines(*traits, f"**Turn {context.view.turn}: seal your orders.** {context.closing()}")
            return [Post(text=text, buttons=(components.status_button(context),))]
        case OrdersRevealed():
            return [_orders_revealed(context, event)]
        case StandoffsRevealed():
            told = (_standoff(context, standoff) for standoff in event.standoffs)
            return [Post(text=lines(f"## Turn {event.turn}: the standoff breaks", *told))]
        case BattlesOpened():
            return [
                post
                for battle in event.battles
                for post in battle_cards.card_and_thread(context, battle, context.view.turn)
            ]
        case Paired():
            return [pairings.announcement(context, event)]
        case ComputerChallenged():
            return battle_cards.card_and_thread(context, event.game, context.view.turn)
        case AwayChanged():
            return [pairings.away_news(context, event)]
        case BattleChanged():
            return _battle_changed(context, event)
        case TurnResolved():
            return turn_resolved(context, event.report, map_scenes.aftermath(context))
        case LateAftermath():
            return _late_aftermath(context, event)
        case Adjusted():
            post = adjustment_post(context, event.adjustment)
            post = post.but(
                text=paragraphs(
                    post.text,
                    *(turn_announcement.elimination_line(context, name) for name in event.eliminated),
                )
            )
            if event.adjustment.location:
                post = post.but(picture=context.picture(map_scenes.current(context)))
            return [post]
    return []


def turn_resolved(
    context: MessageContext, report: TurnReport, scene: Scene, more: Sequence[str] = ()
) -> list[Post]:
    sides = [(battle.location, side) for battle in report.battles for side in battle.sides]
    return [
        turn_announcement.announcement(context, report, scene, more),
        *turn_announcement.photos(context, sides),
    ]


def _orders_revealed(context: MessageContext, event: OrdersRevealed) -> Post:
    sight = event.sight
    marches = []
    for faction, order in event.orders.items():
        if order and (owner := sight.control.get(order.target)):
            marches.append(f"{context.flag(faction)} attack {escape(owner)} at {bold(order.target)}.")
        elif order:
            marches.append(f"{context.flag(faction)} march on {bold(order.target)}.")
    passed = [faction for faction, order in event.orders.items() if not order]
    text = paragraphs(
        lines(
            f"## Turn {event.turn}: {'the armies march' if marches else 'no army marches'}",
            *marches,
            f"{context.flags(passed)} hold their ground." if passed else None,
            f"{context.flags(event.silent)} sent no order." if event.silent else None,
        ),
        lines(*(f"**Standoff at {escape(s.location)}:** {names(s.sides)}." for s in sight.standoffs)),
        f"Each of them now chooses, in secret, to fight or withdraw. {context.closing()}"
        if sight.standoffs
        else None,
    )
    scene = map_scenes.marches(
        context, replace(sight, orders=event.orders), f"Turn {event.turn} · The orders"
    )
    buttons = (components.status_button(context),) if sight.standoffs else ()
    return Post(text=text, picture=context.picture(scene) if marches else None, buttons=buttons)


def _standoff(context: MessageContext, standoff: Standoff) -> str:
    fighters = [side for side in standoff.sides if standoff.answers.get(side)]
    others = [side for side in standoff.sides if side not in fighters]
    place = bold(standoff.location)
    if not fighters:
        return f"At {place}, {context.flags(others)} withdraw, and there is no battle."
    drawn_in = f" {context.flags(others)} try to withdraw, but are drawn in." if others else ""
    return f"At {place}, {context.flags(fighters)} stand and fight.{drawn_in}"


def _battle_changed(context: MessageContext, event: BattleChanged[Battle]) -> list[Post]:
    battle = event.battle
    posts = [*battle_cards.card_and_thread(context, battle, event.turn), *changed(context, event)]
    if battle.revealed and not event.before.revealed:
        text = f"Every side has mustered for {bold(battle.location)}. The lists are on the battle's card."
        posts.append(Post(text=text, thread=thread(battle, event.turn)))
    return posts


def _late_aftermath(context: MessageContext, event: LateAftermath) -> list[Post]:
    side, before = event.side, event.before
    text = lines(
        turn_announcement.story(side) if side.story != before.story else None,
        heroes.injury_line(context, event.injury) if event.injury else None,
    )
    photos = turn_announcement.photos(context, [(event.location, side)] if side.photo != before.photo else [])
    return (
        [Post(text=lines(f"**Late word from {escape(event.location)}**", text)), *photos] if text else photos
    )


def adjustment_post(context: MessageContext, adjustment: Adjust) -> Post:
    whom = "nobody" if adjustment.faction == NEUTRAL else context.flag(adjustment.faction)
    changes = [f"{bold(adjustment.location)} now belongs to {whom}"] if adjustment.location else []
    for what, amount in (("gold", adjustment.gold), ("renown", adjustment.renown)):
        if amount:
            changes.append(f"the {what} of {whom} {'changes by' if amount[0] in '+-' else 'is now'} {amount}")
    if trait := adjustment.trait:
        changes.append(
            f"the hero of {whom} {'loses' if trait[0] == '-' else 'gains'} {bold(trait.removeprefix('-'))}"
        )
    return Post(text=lines(f"By the GM's hand, {series(changes)}.", f"> {escape(adjustment.reason)}"))
