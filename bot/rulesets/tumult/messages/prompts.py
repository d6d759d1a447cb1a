"""What a player is asked in each phase."""

from collections.abc import Sequence

from bot.messages import components
from bot.messages.battles import cards as shared_cards
from bot.messages.battles import news as shared_news
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, paragraphs, timestamp
from bot.messages.post import Menu, Option, Post
from bot.rendering.scene import Scene
from bot.rulesets.tumult.messages import (
    battle_cards,
    heroes,
    map_scenes,
    pairings,
    phrases,
    roster,
    turn_announcement,
)
from rules.battles.battle_action import BattleChanged
from rules.battles.state import BATTLES
from rules.core.values import Event
from rules.maps.route_map import Board
from rules.tumult import regions
from rules.tumult.dice_and_concessions import OfferDice
from rules.tumult.gm_adjustments import Adjusted
from rules.tumult.orders import Attack, Pass
from rules.tumult.standoffs import Fight, Withdraw
from rules.tumult.state import DOWNTIME, ORDERS, STANDOFF, Standoff, TurnReport
from rules.tumult.turn import TurnResolved


class TumultPrompts:
    """Tumult's prompts. A ruleset with other orders overrides the methods that have no underscore."""

    how_to_order = "Pick one attack from the menu, or use `/order attack`."
    without_orders = "you pass this turn"
    if_all_withdraw = "nothing changes"
    if_the_map_changes = " An attack that it rules out is now a pass."

    def prompts(self, context: MessageContext) -> list[Post]:
        me = context.view.faction
        sight = phrases.sight(context)
        if not me or me not in context.view.playing:
            return []
        if context.phase == STANDOFF:
            return [
                self._standoff(context, me, standoff) for standoff in sight.standoffs if me in standoff.sides
            ]
        if context.phase == BATTLES:
            return [
                shared_cards.as_prompt(
                    battle_cards.card(context, battle, context.view.turn), heading(context)
                )
                for battle in sight.battles
                if me in battle.contenders and not battle.result
            ] or pairings.without_a_game(context, heading(context))
        if context.phase == DOWNTIME:
            return [self._downtime(context, me)]
        return [self._order_prompt(context, me, heading(context))]

    def direct_messages(self, context: MessageContext, event: Event) -> list[Post]:
        me = context.view.faction
        match event:
            case BattleChanged(battle=battle):
                dice = OfferDice(location=battle.location)
                aftermath = battle_cards.aftermath_button(context, battle)
                return list(shared_news.direct_messages(context, event, dice, aftermath))
            case TurnResolved(report=TurnReport(eliminated=out)) | Adjusted(eliminated=out) if me in out:
                fate = "and your campaign is over"
                if turn_announcement.comes_back(context):
                    fate = "but you return with your hero in the next Downtime"
                text = f"Your last land in {bold(context.name)} has fallen, {fate}."
                return [Post(text=text)]
            case Adjusted() if event.adjustment.location and me in context.view.playing:
                # All are told, or a DM that bounced in public would show whose order lapsed.
                text = f"The GM has changed the map of {bold(context.name)}.{self.if_the_map_changes}"
                return [
                    Post(
                        text=lines(text, self.order_status(context, me)),
                        buttons=(components.status_button(context),),
                    )
                ]
        return []

    def if_silent(self, context: MessageContext) -> str | None:
        me = context.view.faction
        sight = phrases.sight(context)
        if context.phase == DOWNTIME:
            kept = "gold" if phrases.settings(context).has_rosters else "renown"
            return (
                None if me in sight.orders else f"If you do nothing, you keep your {kept}, and Orders opens."
            )
        if context.phase != BATTLES:
            default = self.without_orders if context.phase == ORDERS else "you withdraw"
            return f"If you send nothing, {default}."
        if sight.pairing and not sight.battles:
            return "If you do nothing, your bye counts as a draw."
        return shared_news.if_silent(context, sight.battles, battle_cards.if_unplayed(context))

    def order(self, context: MessageContext) -> Post:
        """The player's order as it stands, with its deadline."""
        me = str(context.view.faction)
        if context.phase not in (DOWNTIME, ORDERS):
            status = self.closed_order_status(context, me)
            return Post(text=f"Orders have closed for turn {context.view.turn}. {status}")
        text = lines(
            f"-# {escape(context.name)} · turn {context.view.turn}",
            self.order_status(context, me),
            _order_deadline(context),
        )
        return Post(text=text, buttons=components.ready_buttons(context))

    def scene(self, context: MessageContext) -> Scene:
        return map_scenes.current(context)

    def order_status(self, context: MessageContext, me: str) -> str:
        sight = phrases.sight(context)
        if me not in sight.orders:
            return "**You have no order yet.** Without one, you pass."
        if march := sight.orders[me]:
            summary = escape(attack_summary(context, march.target))
            return f"**Your sealed order:** attack {bold(march.target)} ({summary})."
        return "**Your sealed order:** pass."

    def closed_order_status(self, context: MessageContext, me: str) -> str:
        march = phrases.sight(context).orders.get(me)
        return f"Yours was to attack {bold(march.target)}." if march else "Yours was to **pass**."

    def order_menus(self, context: MessageContext, me: str) -> tuple[Menu, ...]:
        attacks = [
            Option(
                label=f"Attack {choice.location} ({context.board_as(Board)[choice.location].type})",
                id=components.action_id(context, choice),
                description=attack_summary(context, choice.location),
            )
            for choice in context.view.choices
            if isinstance(choice, Attack)
        ]
        rest = Option(
            label="Pass", id=components.action_id(context, Pass()), description="Attack nobody this turn"
        )
        verb = "Change" if me in phrases.sight(context).orders else "Choose"
        return (Menu(placeholder=f"{verb} your order", options=(*attacks, rest)),)

    def standoff_factions(self, context: MessageContext, standoff: Standoff) -> Sequence[str]:
        """The factions that would fight if a standoff came to battle."""
        return standoff.sides

    def points_text(self, context: MessageContext, side: str, place: str) -> str:
        return str(phrases.size_at(context, side, place).points)

    def _downtime(self, context: MessageContext, me: str) -> Post:
        sight = phrases.sight(context)
        holdings = phrases.own_holdings(context)
        bonuses = (
            f"✧ {escape(region.name)} · {phrases.region_bonus(context, region)}"
            for region in regions.held(context.board_as(Board), sight.control, me)
            if region.bonus
        )
        settings = phrases.settings(context)
        gold = f"{holdings.gold} gold and " if settings.has_rosters else ""
        strength = sum(unit.strength for unit in holdings.roster)
        summary = lines(
            heading(context),
            f"{context.flag(me)}, you have {gold}{holdings.unspent_renown} renown to spend.",
            f"You field only what is on your **Roster**, which has {strength} points fit to fight."
            if settings.rosters == "required"
            else None,
            f"**Your lands:** {names(name for name, holder in sight.control.items() if holder == me)}.",
            *bonuses,
        )
        prompt = self._order_prompt(context, me, summary)
        books = (roster.open_button(context),) if settings.has_rosters else ()
        buttons = (*prompt.buttons, *books, heroes.open_button(context))
        return prompt.but(picture=context.picture_of_front(self.scene(context)), buttons=buttons)

    def _order_prompt(self, context: MessageContext, me: str, opening: str) -> Post:
        how = (
            "Press **Ready** when you are done: the phase closes early once everyone has."
            if me in phrases.sight(context).orders
            else f"{self.how_to_order} Then press **Ready**."
        )
        if context.phase == DOWNTIME:
            how += " With an order given, that counts for Orders too."
        asked = lines(
            self.order_status(context, me),
            None if me in context.view.ready else how,
            pairings.away_status(context),
            context.closing(),
        )
        text = paragraphs(opening, asked) if context.phase == DOWNTIME else lines(opening, asked)
        buttons = (*components.ready_buttons(context), *pairings.away_buttons(context))
        return Post(text=text, menus=self.order_menus(context, me), buttons=buttons)

    def _standoff(self, context: MessageContext, me: str, standoff: Standoff) -> Post:
        place = standoff.location
        control = phrases.sight(context).control
        sizes = (
            f"{context.flag(side)} would {'defend' if side == control.get(place) else 'attack'} with "
            f"{self.points_text(context, side, place)} points."
            for side in self.standoff_factions(context, standoff)
        )
        chosen = {
            None: "Choose in secret. No answer counts as Withdraw.",
            True: "You have chosen to **fight**, and may still change your mind.",
            False: "You have chosen to **withdraw**, and may still change your mind.",
        }[standoff.answers.get(me)]
        text = paragraphs(
            lines(heading(context), f"Armies meet at {bold(place)}.", *sizes),
            "If **any** side fights, **all** are in the battle, even those who withdrew. "
            f"If all withdraw, {self.if_all_withdraw}.",
            f"{chosen} {context.closing()}",
        )
        buttons = (
            components.action_button(context, "Fight", Fight(location=place), "danger"),
            components.action_button(context, "Withdraw", Withdraw(location=place)),
        )
        return Post(text=text, buttons=buttons)


def attack_summary(context: MessageContext, location: str) -> str:
    """A target's owner and both army sizes, in plain text."""
    control = phrases.sight(context).control
    mine = phrases.size_at(context, str(context.view.faction), location).points
    if owner := control.get(location):
        theirs = phrases.size_at(context, owner, location).points
        return f"{owner} · you {mine} v {theirs} pts"
    return f"neutral · you {mine} pts, no defender"


def heading(context: MessageContext) -> str:
    return f"### {escape(context.name)} · {phrases.turn_label(context)} · {context.phase.capitalize()}"


def _order_deadline(context: MessageContext) -> str:
    if context.phase == ORDERS:
        return f"{context.closing()} You can change your order until then."
    due = context.deadline and context.settings.deadline(ORDERS, context.deadline)
    latest = f", by {timestamp(due)} at the latest" if due else ""
    return lines(f"You can change this until the Orders phase closes{latest}.", f"-# {context.closing()}")
