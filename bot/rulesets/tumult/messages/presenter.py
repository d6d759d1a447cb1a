"""Tumult's presenter."""

from bot.messages.chronicle_chapter import Chapter
from bot.messages.context import MessageContext
from bot.messages.formatting import bold
from bot.messages.post import Post
from bot.messages.presenter import Presenter
from bot.rendering.scene import Scene
from bot.rulesets.tumult.messages import (
    battle_cards,
    chronicle_chapter,
    heroes,
    house_rules,
    map_scenes,
    missions,
    news,
    phrases,
    prompts,
    receipts,
    refusals,
    scouting,
    turn_announcement,
)
from rules.battles.battle_action import BattleAction
from rules.battles.state import BATTLES
from rules.core import names
from rules.core.ruleset import Action
from rules.core.values import Event, Refusal
from rules.maps.route_map import Board
from rules.tumult.dice_and_concessions import Concede
from rules.tumult.heroes import BuyTrait
from rules.tumult.orders import Attack, Order, origins
from rules.tumult.state import DOWNTIME, ORDERS, STANDOFF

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


class TumultPresenter(Presenter):
    title = "Tumult"
    decisive_phases = (ORDERS, STANDOFF)
    tagline = "one secret attack a turn, on a map of routes"
    order_command = "/order attack"
    prompt_builder = prompts.TumultPrompts()

    def explain(self, refusal: Refusal) -> str:
        return refusals.explain(refusal)

    def help(self) -> str:
        return _HELP

    def help_for(self, context: MessageContext) -> str:
        return house_rules.taught(self.help(), phrases.settings(context))

    def map_warnings(self, context: MessageContext) -> str:
        return missions.unknown_places(context)

    def goal(self, context: MessageContext) -> str:
        return phrases.goal(context)

    def outcome(self, context: MessageContext) -> str:
        return turn_announcement.outcome(context)

    def start(self, context: MessageContext, seat: int) -> str:
        lands = [place for place in context.board_as(Board).locations if place.start == seat]
        return ", ".join(place.name for place in sorted(lands, key=lambda place: -place.supply))

    def scene(self, context: MessageContext) -> Scene:
        return self.prompt_builder.scene(context)

    def past_scene(self, context: MessageContext) -> Scene:
        return map_scenes.past(context)

    def chapter(self, context: MessageContext) -> Chapter:
        return chronicle_chapter.chapter(context)

    def standings(self, context: MessageContext) -> str:
        return turn_announcement.standings(context)

    def news(self, context: MessageContext, event: Event) -> list[Post]:
        return news.news(context, event)

    def direct_messages(self, context: MessageContext, event: Event) -> list[Post]:
        return self.prompt_builder.direct_messages(context, event)

    def cards(self, context: MessageContext) -> list[Post]:
        battles = phrases.sight(context).battles if context.phase == BATTLES else ()
        return [
            post
            for battle in battles
            for post in battle_cards.card_and_thread(context, battle, context.view.turn)
        ]

    def if_silent(self, context: MessageContext) -> str | None:
        return self.prompt_builder.if_silent(context)

    def most_reminders(self, context: MessageContext) -> int:
        if context.phase != DOWNTIME:
            return super().most_reminders(context)
        # Without a roster there is nothing to miss in Downtime, and Orders has reminders of its own.
        return 1 if phrases.own_holdings(context).roster else 0

    def autocomplete_choices(self, context: MessageContext, option: str) -> list[tuple[str, str]]:
        if option != "trait":
            return []
        ways = (("give", ""), ("remove", "-"))
        return [
            (f"{t.name} · {verb}", f"{sign}{t.name}")
            for verb, sign in ways
            for t in phrases.settings(context).traits
        ]

    def warning(self, context: MessageContext, action: Action) -> str | None:
        if isinstance(action, Concede):
            return f"If you concede at {bold(action.location)}, you lose that battle without playing it."
        return None

    def prompts(self, context: MessageContext) -> list[Post]:
        return self.prompt_builder.prompts(context)

    def receipt(self, context: MessageContext, action: Action, *, phase_closed: bool) -> Post:
        if isinstance(action, Order):
            return self.order(context)
        return receipts.receipt(context, action, phase_closed=phase_closed)

    def order(self, context: MessageContext) -> Post:
        return self.prompt_builder.order(context)

    def label(self, context: MessageContext, action: Action, field: str) -> str:
        if isinstance(action, Attack):
            return f"{action.location} · {prompts.attack_summary(context, action.location)}"
        if isinstance(action, BattleAction) and field == "location":
            return f"{action.location} · {' v '.join(phrases.battle(context, action.location).factions)}"
        if isinstance(action, BuyTrait):
            trait = next(trait for trait in phrases.settings(context).traits if trait.name == action.trait)
            return f"{trait.name} · {heroes.trait_summary(trait)}"
        return str(getattr(action, field))

    def places(self, context: MessageContext) -> list[str]:
        return sorted(context.board_as(Board).by_name)

    def scout(self, context: MessageContext, typed: str) -> Post | Refusal:
        location = names.find("location", typed, context.board_as(Board).by_name)
        return location if isinstance(location, Refusal) else self.scouting_report(context, location)

    def scouting_report(self, context: MessageContext, location: str) -> Post:
        control = phrases.sight(context).control
        in_reach = [
            name for name in context.view.playing if origins(context.board_as(Board), control, name, location)
        ]
        how = "unless it loses its game" if phrases.settings(context).one_game else "without a battle"
        note = None if location in control else f"A lone attacker takes it {how}."
        return scouting.report(context, location, in_reach, note)
