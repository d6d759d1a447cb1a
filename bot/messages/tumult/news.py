"""What the channel reads during a turn: orders, standoffs and battles."""

from dataclasses import replace

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.post import Post
from bot.messages.tumult import announcement, cards, scenes
from bot.messages.words import bold, lines, names, paragraphs, plain
from rules.tumult.reports import BattleChanged
from rules.tumult.state import Standoff
from rules.tumult.turn import BattlesOpened, OrdersOpened, OrdersRevealed, StandoffsRevealed, TurnResolved
from rules.values import Event


def news(brief: Brief, event: Event) -> list[Post]:
    match event:
        case OrdersOpened():
            text = f"**Turn {brief.view.turn}: seal your orders.** {brief.closing()}"
            return [Post(text=text, buttons=(controls.my_turn(brief),))]
        case OrdersRevealed():
            return [_orders(brief, event)]
        case StandoffsRevealed():
            told = (_standoff(brief, standoff) for standoff in event.standoffs)
            return [Post(text=lines(f"## Turn {event.turn}: the standoff breaks", *told))]
        case BattlesOpened():
            return [cards.card(brief, battle, brief.view.turn) for battle in event.battles]
        case BattleChanged():
            return _battle_changed(brief, event)
        case TurnResolved():
            return [announcement.announcement(brief, event.report)]
    return []


def _orders(brief: Brief, event: OrdersRevealed) -> Post:
    sight = event.sight
    marches = []
    for faction, order in event.orders.items():
        if order and (owner := sight.control.get(order.target)):
            marches.append(f"{brief.flag(faction)} attack {plain(owner)} at {bold(order.target)}.")
        elif order:
            marches.append(f"{brief.flag(faction)} march on {bold(order.target)}.")
    passed = [faction for faction, order in event.orders.items() if not order]
    text = paragraphs(
        lines(
            f"## Turn {event.turn}: {'the armies march' if marches else 'no army marches'}",
            *marches,
            f"{brief.flags(passed)} hold their ground." if passed else None,
            f"{brief.flags(event.silent)} sent no order." if event.silent else None,
        ),
        lines(*(f"**Standoff at {plain(s.location)}:** {names(s.sides)}." for s in sight.standoffs)),
        f"Each of them now chooses, in secret, to fight or withdraw. {brief.closing()}"
        if sight.standoffs
        else None,
    )
    scene = scenes.marches(brief, replace(sight, orders=event.orders), f"Turn {event.turn} · The orders")
    buttons = (controls.my_turn(brief),) if sight.standoffs else ()
    return Post(text=text, picture=brief.picture(scene) if marches else None, buttons=buttons)


def _standoff(brief: Brief, standoff: Standoff) -> str:
    fighters = [side for side in standoff.sides if standoff.answers.get(side)]
    others = [side for side in standoff.sides if side not in fighters]
    place = bold(standoff.location)
    if not fighters:
        return f"At {place}, {brief.flags(others)} withdraw, and nothing changes."
    drawn_in = f" {brief.flags(others)} try to withdraw, but are drawn in." if others else ""
    return f"At {place}, {brief.flags(fighters)} stand and fight.{drawn_in}"


def _battle_changed(brief: Brief, event: BattleChanged) -> list[Post]:
    battle = event.battle
    posts = [cards.card(brief, battle, event.turn)]
    if battle.disputed and not event.before.disputed:
        posts.append(cards.ask_for_ruling(brief, battle))
    if battle.result and battle.result.by == "ruling":
        posts.append(
            Post(text=f"The GM rules {bold(battle.location)} {cards.outcome(battle.result.winner)}.")
        )
    return posts
