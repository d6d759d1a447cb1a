"""What a player with armies on the map is asked."""

from collections.abc import Iterator, Sequence

from bot.atlas.scene import Scene
from bot.messages import controls
from bot.messages.armies import facts, scenes
from bot.messages.brief import Brief
from bot.messages.post import Menu, Option, Post
from bot.messages.tumult.facts import EDGES, books
from bot.messages.tumult.prompts import Prompts, heading
from bot.messages.tumult.verbs import TumultVerb
from bot.messages.words import bold, lines, names, plain, series
from rules.armies.defence import PickBonus
from rules.armies.orders import Defend, Merge, Move, Recall
from rules.armies.retreats import Retreat, richest
from rules.armies.state import RETREATS, Army
from rules.battles.state import BATTLES
from rules.tumult.state import Standoff
from rules.tumult.supply import battle_size


class ArmiesPrompts(Prompts):
    how_to_order = "Pick each army's order from its menu, or use `/order move`."
    without_orders = "your armies stay where they are, with no Defend bonus"
    if_all_withdraw = "each goes back, and must defend its old ground if anyone has moved in"
    if_the_map_changes = ""

    def prompts(self, brief: Brief) -> list[Post]:
        if brief.phase == RETREATS:
            return [_retreats(brief)] if any(army.ways_out for army in facts.own(brief)) else []
        return [*super().prompts(brief), *(_bonuses(brief) if brief.phase == BATTLES else ())]

    def if_silent(self, brief: Brief) -> str | None:
        if brief.phase == RETREATS:
            return "If you send nothing, each army retreats to the richest place that it can."
        return super().if_silent(brief)

    def scene(self, brief: Brief) -> Scene:
        return scenes.current(brief)

    def sealed(self, brief: Brief, me: str) -> str:
        plans, roster = facts.sight(brief).plans, books(brief).labels()
        told, lapsing = [], facts.sight(brief).lapsing
        passed = not plans and me in facts.sight(brief).orders
        for army in facts.own(brief):
            joining = [
                name for name, plan in plans.items() if (plan.kind, plan.target) == ("merge", army.name)
            ]
            if plan := plans.get(army.name):
                units = [label for label, unit in roster.items() if unit.id in plan.units]
                order = facts.order(plan) + (f" with {names(units)}" if units else "")
                order += ", **which will lapse** as one part is empty" if army.name in lapsing else ""
            else:
                order = f"be joined by {names(joining)}" if joining else "**no order**, so it stays put"
            told.append(f"- {bold(army.name)} at {plain(army.location)}: {order}")
        return lines("**You pass this turn.**" if passed else "**Your sealed orders**", *told) + "\n"

    def revealed(self, brief: Brief, me: str) -> str:
        return f"You have {series(f'{bold(a.name)} at {plain(a.location)}' for a in facts.own(brief))}."

    def menus(self, brief: Brief, me: str) -> tuple[Menu, ...]:
        return tuple(
            Menu(placeholder=f"Order for {army.name}", options=tuple(_options(brief, army)))
            for army in facts.own(brief)
        )

    def contest(self, brief: Brief, standoff: Standoff) -> Sequence[str]:
        return tuple(dict.fromkeys(army.faction for army in facts.at(brief, standoff.location)))

    def points(self, brief: Brief, side: str, place: str) -> str:
        if side != brief.view.faction:
            return f"up to {super().points(brief, side, place)}"
        return str(
            _own_points(brief, place, [army.name for army in facts.own(brief) if army.location == place])
        )


def prospects(brief: Brief, move: Move) -> str:
    """Who holds the place, and what each side could field there, in plain text."""
    control, location = facts.sight(brief).control, move.location
    mine, owner = _own_points(brief, location, [move.army]), control.get(location)
    if owner and owner != brief.view.faction and facts.at(brief, location):
        return (
            f"{owner} army · you {mine} v up to {battle_size(brief.board, control, owner, location).points}"
        )
    return (
        f"{'yours' if owner == brief.view.faction else owner or 'neutral'} · no enemy army · you {mine} pts"
    )


def _own_points(brief: Brief, location: str, armies: Sequence[str]) -> int:
    sight = facts.sight(brief)
    limit = battle_size(brief.board, sight.control, str(brief.view.faction), location).points
    return min(limit, sum(sight.strengths[army] for army in armies)) if sight.strengths else limit


def _options(brief: Brief, army: Army) -> Iterator[Option]:
    for choice in brief.view.choices:
        if not isinstance(choice, Move | Defend | Merge | Recall) or choice.army != army.name:
            continue
        match choice:
            case Move():
                label, about = f"Move to {choice.location}", prospects(brief, choice)
            case Defend():
                label, about = f"Defend {army.location}", "You pick a bonus if it is attacked"
            case Merge():
                label, about = f"Merge into {choice.into}", "This is the order of both armies"
            case Recall():
                label, about = "No order", "It stays put"
        yield Option(label=label, id=controls.play_id(brief, choice), description=about)
    is_free = Defend(army=army.name) in brief.view.choices
    if is_free and sum(unit.army == army.name for unit in books(brief).roster) > 1:
        split = controls.control(TumultVerb.SPLIT, brief.id, brief.view.turn, army.name)
        yield Option(label="Split off a regiment", id=split, description="Both parts stay put this turn")


def _bonuses(brief: Brief) -> Iterator[Post]:
    choices = [choice for choice in brief.view.choices if isinstance(choice, PickBonus)]
    for location in dict.fromkeys(choice.location for choice in choices):
        here = [choice for choice in choices if choice.location == location]
        text = lines(
            f"You were dug in at {bold(location)}, so pick a bonus. If you do not, you have the first.",
            *(f"- **{choice.bonus}:** {EDGES[choice.bonus]}" for choice in here),
        )
        yield Post(text=text, buttons=tuple(controls.play(brief, choice.bonus, choice) for choice in here))


def _retreats(brief: Brief) -> Post:
    beaten, chosen = [army for army in facts.own(brief) if army.ways_out], facts.sight(brief).retreats
    told = (
        f"{bold(army.name)} must leave {plain(army.location)}, and goes to "
        f"{bold(chosen.get(army.name) or str(richest(brief.board, army.ways_out)))} unless you pick another."
        for army in beaten
    )
    menus = tuple(
        Menu(
            placeholder=f"Retreat for {army.name}",
            options=tuple(
                Option(
                    label=f"Retreat to {way} ({brief.board[way].type})",
                    id=controls.play_id(brief, Retreat(army=army.name, location=way)),
                )
                for way in army.ways_out
            ),
        )
        for army in beaten
    )
    text = lines(heading(brief), *told, brief.closing())
    return Post(
        text=text,
        menus=menus,
        buttons=controls.readiness(brief),
        picture=brief.picture(scenes.current(brief)),
    )
