"""What the channel reads during a turn: orders, standoffs and battles."""

from collections.abc import Sequence
from dataclasses import replace

from bot.atlas.scene import Scene
from bot.messages import controls
from bot.messages.battles.cards import thread
from bot.messages.battles.news import changed
from bot.messages.brief import Brief
from bot.messages.post import Post
from bot.messages.tumult import announcement, cards, facts, heroes, scenes
from bot.messages.words import bold, lines, names, paragraphs, plain, series
from rules.battles.at_battle import BattleChanged
from rules.ruleset import NEUTRAL
from rules.tumult.adjustments import Adjust, Adjusted
from rules.tumult.aftermath import LateWord
from rules.tumult.state import Battle, Standoff, TurnReport
from rules.tumult.turn import BattlesOpened, OrdersOpened, OrdersRevealed, StandoffsRevealed, TurnResolved
from rules.values import Event


def news(brief: Brief, event: Event) -> list[Post]:
    match event:
        case OrdersOpened():
            known = facts.sight(brief).heroes
            traits = (f"{heroes.called(known[name], name)} gains {bold(t.name)}." for name, t in event.traits)
            text = lines(*traits, f"**Turn {brief.view.turn}: seal your orders.** {brief.closing()}")
            return [Post(text=text, buttons=(controls.my_turn(brief),))]
        case OrdersRevealed():
            return [_orders(brief, event)]
        case StandoffsRevealed():
            told = (_standoff(brief, standoff) for standoff in event.standoffs)
            return [Post(text=lines(f"## Turn {event.turn}: the standoff breaks", *told))]
        case BattlesOpened():
            return [post for battle in event.battles for post in cards.posted(brief, battle, brief.view.turn)]
        case BattleChanged():
            return _battle_changed(brief, event)
        case TurnResolved():
            return resolved(brief, event.report, scenes.aftermath(brief))
        case LateWord():
            return _late_word(brief, event)
        case Adjusted():
            post = adjusted(brief, event.adjustment)
            post = post.but(
                text=paragraphs(post.text, *(announcement.fall(brief, name) for name in event.eliminated))
            )
            return [
                post.but(picture=brief.picture(scenes.current(brief))) if event.adjustment.location else post
            ]
    return []


def resolved(brief: Brief, report: TurnReport, scene: Scene, more: Sequence[str] = ()) -> list[Post]:
    sides = [(battle.location, side) for battle in report.battles for side in battle.sides]
    return [announcement.announcement(brief, report, scene, more), *announcement.photos(brief, sides)]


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
        return f"At {place}, {brief.flags(others)} withdraw, and there is no battle."
    drawn_in = f" {brief.flags(others)} try to withdraw, but are drawn in." if others else ""
    return f"At {place}, {brief.flags(fighters)} stand and fight.{drawn_in}"


def _battle_changed(brief: Brief, event: BattleChanged[Battle]) -> list[Post]:
    battle = event.battle
    posts = [*cards.posted(brief, battle, event.turn), *changed(brief, event)]
    if battle.revealed and not event.before.revealed:
        text = f"Every side has mustered for {bold(battle.location)}. The lists are on the battle's card."
        posts.append(Post(text=text, thread=thread(battle, event.turn)))
    return posts


def _late_word(brief: Brief, event: LateWord) -> list[Post]:
    side, before = event.side, event.before
    text = lines(
        announcement.story(side) if side.story != before.story else None,
        heroes.injury_line(brief, event.injury) if event.injury else None,
    )
    photos = announcement.photos(brief, [(event.location, side)] if side.photo != before.photo else [])
    return (
        [Post(text=lines(f"**Late word from {plain(event.location)}**", text)), *photos] if text else photos
    )


def adjusted(brief: Brief, adjustment: Adjust) -> Post:
    whom = "nobody" if adjustment.faction == NEUTRAL else brief.flag(adjustment.faction)
    changes = [f"{bold(adjustment.location)} now belongs to {whom}"] if adjustment.location else []
    for what, amount in (("gold", adjustment.gold), ("renown", adjustment.renown)):
        if amount:
            changes.append(f"the {what} of {whom} {'changes by' if amount[0] in '+-' else 'is now'} {amount}")
    if trait := adjustment.trait:
        changes.append(
            f"the hero of {whom} {'loses' if trait[0] == '-' else 'gains'} {bold(trait.removeprefix('-'))}"
        )
    return Post(text=lines(f"By the GM's hand, {series(changes)}.", f"> {plain(adjustment.reason)}"))
