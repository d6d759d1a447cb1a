"""What a player with armies on the map is asked."""

from collections.abc import Iterator, Sequence

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, series
from bot.messages.post import Menu, Option, Post
from bot.rendering.scene import Scene
from bot.rulesets.armies.messages import map_scenes, phrases
from bot.rulesets.armies.messages.button_verbs import ArmiesVerb
from bot.rulesets.tumult.messages.phrases import DEFENCE_BONUS_EFFECTS, own_holdings, size_at
from bot.rulesets.tumult.messages.prompts import TumultPrompts, heading
from rules.armies.defence_bonus import PickBonus
from rules.armies.orders import Defend, Merge, Move, Recall
from rules.armies.retreats import Retreat, richest
from rules.armies.state import MAIN_ARMY, RETREATS, Army
from rules.battles.state import BATTLES
from rules.maps.route_map import Board
from rules.tumult.state import Standoff


class ArmiesPrompts(TumultPrompts):
    how_to_order = "Pick each army's order from its menu, or use `/order move`."
    without_orders = "your armies stay where they are, with no Defend bonus"
    if_all_withdraw = "each goes back, and must defend its old ground if anyone has moved in"
    if_the_map_changes = ""

    def prompts(self, context: MessageContext) -> list[Post]:
        if context.phase == RETREATS:
            return (
                [_retreat_prompt(context)]
                if any(army.ways_out for army in phrases.own_armies(context))
                else []
            )
        posts = super().prompts(context)
        if context.phase == BATTLES:
            posts.extend(_bonus_prompts(context))
        return posts

    def if_silent(self, context: MessageContext) -> str | None:
        if context.phase == RETREATS:
            return "If you send nothing, each army retreats to the richest place that it can."
        return super().if_silent(context)

    def scene(self, context: MessageContext) -> Scene:
        return map_scenes.current(context)

    def order_status(self, context: MessageContext, me: str) -> str:
        plans = phrases.sight(context).plans
        roster = own_holdings(context).labels()
        told = []
        lapsing = phrases.sight(context).lapsing
        passed = not plans and me in phrases.sight(context).orders
        for army in phrases.own_armies(context):
            joining = [
                name for name, plan in plans.items() if (plan.kind, plan.target) == ("merge", army.name)
            ]
            if plan := plans.get(army.name):
                units = [label for label, unit in roster.items() if unit.id in plan.units]
                order = phrases.order_text(plan) + (f" with {names(units)}" if units else "")
                if army.name in lapsing:
                    order += ", **which will lapse** as one part is empty"
            else:
                order = f"be joined by {names(joining)}" if joining else "**no order**, so it stays put"
            if army.name != MAIN_ARMY and phrases.sight(context).strengths.get(army.name) == 0:
                order += ". **It has no troops, and will disband** unless it gets some in Downtime"
            told.append(f"- {bold(army.name)} at {escape(army.location)}: {order}")
        return lines("**You pass this turn.**" if passed else "**Your sealed orders**", *told) + "\n"

    def closed_order_status(self, context: MessageContext, me: str) -> str:
        positions = (f"{bold(army.name)} at {escape(army.location)}" for army in phrases.own_armies(context))
        return f"You have {series(positions)}."

    def order_menus(self, context: MessageContext, me: str) -> tuple[Menu, ...]:
        return tuple(
            Menu(placeholder=f"Order for {army.name}", options=tuple(_order_options(context, army)))
            for army in phrases.own_armies(context)
        )

    def standoff_factions(self, context: MessageContext, standoff: Standoff) -> Sequence[str]:
        return tuple(dict.fromkeys(army.faction for army in phrases.armies_at(context, standoff.location)))

    def points_text(self, context: MessageContext, side: str, place: str) -> str:
        if side != context.view.faction:
            return f"up to {super().points_text(context, side, place)}"
        armies_here = [army.name for army in phrases.own_armies(context) if army.location == place]
        return str(_own_points(context, place, armies_here))


def move_summary(context: MessageContext, move: Move) -> str:
    """Who holds the place, and what each side could field there, in plain text."""
    control = phrases.sight(context).control
    location = move.location
    mine = _own_points(context, location, [move.army])
    owner = control.get(location)
    if owner and owner != context.view.faction and phrases.armies_at(context, location):
        theirs = size_at(context, owner, location).points
        return f"{owner} army · you {mine} v up to {theirs}"
    holder = "yours" if owner == context.view.faction else owner or "neutral"
    return f"{holder} · no enemy army · you {mine} pts"


def _own_points(context: MessageContext, location: str, armies: Sequence[str]) -> int:
    sight = phrases.sight(context)
    limit = size_at(context, str(context.view.faction), location).points
    if not sight.strengths:
        return limit
    strength = sum(sight.strengths[army] for army in armies)
    return min(limit, strength + phrases.settings(context).levies(armies, strength))


def _order_options(context: MessageContext, army: Army) -> Iterator[Option]:
    for choice in context.view.choices:
        if not isinstance(choice, Move | Defend | Merge | Recall) or choice.army != army.name:
            continue
        match choice:
            case Move():
                label = f"Move to {choice.location}"
                about = move_summary(context, choice)
            case Defend():
                label = f"Defend {army.location}"
                about = "You pick a bonus if it is attacked"
            case Merge():
                label = f"Merge into {choice.into}"
                about = "This is the order of both armies"
            case Recall():
                label, about = "No order", "It stays put"
        yield Option(label=label, id=components.action_id(context, choice), description=about)
    is_free = Defend(army=army.name) in context.view.choices
    units = [unit for unit in own_holdings(context).roster if unit.army == army.name]
    if is_free and len(units) > 1 and phrases.settings(context).has_rosters:
        split = components.custom_id(ArmiesVerb.SPLIT, context.id, context.view.turn, army.name)
        yield Option(label="Split off a regiment", id=split, description="Both parts stay put this turn")


def _bonus_prompts(context: MessageContext) -> Iterator[Post]:
    choices = [choice for choice in context.view.choices if isinstance(choice, PickBonus)]
    for location in dict.fromkeys(choice.location for choice in choices):
        here = [choice for choice in choices if choice.location == location]
        text = lines(
            f"You were dug in at {bold(location)}, so pick a bonus. If you do not, you have the first.",
            *(f"- **{choice.bonus}:** {DEFENCE_BONUS_EFFECTS[choice.bonus]}" for choice in here),
        )
        yield Post(
            text=text,
            buttons=tuple(components.action_button(context, choice.bonus, choice) for choice in here),
        )


def _retreat_prompt(context: MessageContext) -> Post:
    board = context.board_as(Board)
    beaten = [army for army in phrases.own_armies(context) if army.ways_out]
    chosen = phrases.sight(context).retreats
    told = (
        f"{bold(army.name)} must leave {escape(army.location)}, and goes to "
        f"{bold(chosen.get(army.name) or str(richest(board, army.ways_out)))} "
        "unless you pick another."
        for army in beaten
    )
    menus = tuple(
        Menu(
            placeholder=f"Retreat for {army.name}",
            options=tuple(
                Option(
                    label=f"Retreat to {way} ({board[way].type})",
                    id=components.action_id(context, Retreat(army=army.name, location=way)),
                )
                for way in army.ways_out
            ),
        )
        for army in beaten
    )
    text = lines(heading(context), *told, context.closing())
    return Post(
        text=text,
        menus=menus,
        buttons=components.ready_buttons(context),
        picture=context.picture_of_front(map_scenes.current(context)),
    )
