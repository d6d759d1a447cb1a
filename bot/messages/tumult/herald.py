"""Tumult's herald."""

from bot.atlas.scene import Scene
from bot.messages.brief import Brief
from bot.messages.chapter import Chapter
from bot.messages.herald import Herald
from bot.messages.post import Post
from bot.messages.tumult import (
    announcement,
    cards,
    chapters,
    facts,
    heroes,
    news,
    prompts,
    receipts,
    scenes,
    scouting,
)
from bot.messages.tumult import refusals as _  # noqa: F401  (registers their words)
from bot.messages.words import bold
from rules import names
from rules.battles.at_battle import AtBattle
from rules.battles.state import BATTLES
from rules.ruleset import Action
from rules.tumult.arrangements import Concede
from rules.tumult.heroes import BuyTrait
from rules.tumult.orders import Attack, Order, origins
from rules.values import Event, Refusal

_HELP = """\
You are a warlord on a map of locations joined by routes. You fight the battles on the tabletop; \
I keep the secrets, the deadlines and the sums.
### Each turn
1. **Downtime.** Spend gold on your `/roster` and renown on your `/hero`, if you keep them here. \
You may already give your order.
2. **Orders.** In secret, pick one location next to your lands with `/order attack`. \
All orders are revealed together. Neutral land that only you attack is yours.
3. **Standoff.** If several attack one place, they and its owner secretly fight or withdraw. \
If anyone fights, all are in the battle.
4. **Battles.** Each battle's card gives your points: more for a richer place, and more with your own lands \
near it. Play, then `/battle report` the winner, and another side confirms.
5. **Resolution.** Winners take the ground, battles earn renown, and lands pay gold. \
A whole region gives its bonus."""


class TumultHerald(Herald):
    title = "Tumult"
    pitch = "one secret attack a turn, on a map of routes"
    order_command = "/order attack"
    asks = prompts.Prompts()

    def help(self) -> str:
        return _HELP

    def goal(self, brief: Brief) -> str:
        return facts.goal(brief)

    def outcome(self, brief: Brief) -> str:
        return announcement.outcome(brief)

    def start(self, brief: Brief, seat: int) -> str:
        lands = [place for place in brief.board.locations if place.start == seat]
        return ", ".join(place.name for place in sorted(lands, key=lambda place: -place.supply))

    def scene(self, brief: Brief) -> Scene:
        return self.asks.scene(brief)

    def past_scene(self, brief: Brief) -> Scene:
        return scenes.past(brief)

    def chapter(self, brief: Brief) -> Chapter:
        return chapters.chapter(brief)

    def standings(self, brief: Brief) -> str:
        return announcement.standings(brief)

    def news(self, brief: Brief, event: Event) -> list[Post]:
        return news.news(brief, event)

    def letters(self, brief: Brief, event: Event) -> list[Post]:
        return self.asks.letters(brief, event)

    def cards(self, brief: Brief) -> list[Post]:
        battles = facts.sight(brief).battles if brief.phase == BATTLES else ()
        return [post for battle in battles for post in cards.posted(brief, battle, brief.view.turn)]

    def if_silent(self, brief: Brief) -> str | None:
        return self.asks.if_silent(brief)

    def offers(self, brief: Brief, option: str) -> list[tuple[str, str]]:
        ways = (("Give", ""), ("Remove", "-")) if option == "trait" else ()
        return [
            (f"{verb} {t.name}", f"{sign}{t.name}")
            for verb, sign in ways
            for t in facts.settings(brief).traits
        ]

    def warning(self, brief: Brief, action: Action) -> str | None:
        if isinstance(action, Concede):
            return f"If you concede at {bold(action.location)}, you lose that battle without playing it."
        return None

    def prompts(self, brief: Brief) -> list[Post]:
        return self.asks.prompts(brief)

    def receipt(self, brief: Brief, action: Action, *, phase_closed: bool) -> Post:
        if isinstance(action, Order):
            return self.order(brief)
        return receipts.receipt(brief, action, phase_closed=phase_closed)

    def order(self, brief: Brief) -> Post:
        return self.asks.order(brief)

    def label(self, brief: Brief, action: Action, field: str) -> str:
        if isinstance(action, Attack):
            return f"{action.location} · {prompts.odds(brief, action.location)}"
        if isinstance(action, AtBattle) and field == "location":
            return f"{action.location} · {' v '.join(facts.battle(brief, action.location).factions)}"
        if isinstance(action, BuyTrait):
            trait = next(trait for trait in facts.settings(brief).traits if trait.name == action.trait)
            return f"{trait.name} · {heroes.pitch(trait)}"
        return str(getattr(action, field))

    def places(self, brief: Brief) -> list[str]:
        return sorted(brief.board.by_name)

    def scout(self, brief: Brief, typed: str) -> Post | Refusal:
        location = names.find("location", typed, brief.board.by_name)
        return location if isinstance(location, Refusal) else self.scouted(brief, location)

    def scouted(self, brief: Brief, location: str) -> Post:
        control = facts.sight(brief).control
        in_reach = [name for name in brief.view.playing if origins(brief.board, control, name, location)]
        note = None if location in control else "A lone attacker takes it without a battle."
        return scouting.report(brief, location, in_reach, note)
