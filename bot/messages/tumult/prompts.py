"""What a player is asked in each phase."""

from collections.abc import Sequence

from bot.atlas.scene import Scene
from bot.messages import controls
from bot.messages.battles import news as shared
from bot.messages.brief import Brief
from bot.messages.post import Menu, Option, Post
from bot.messages.tumult import cards, facts, heroes, roster, scenes
from bot.messages.words import bold, lines, names, paragraphs, plain, when
from rules.battles.at_battle import BattleChanged
from rules.battles.state import BATTLES
from rules.tumult import regions
from rules.tumult.adjustments import Adjusted
from rules.tumult.arrangements import OfferDice
from rules.tumult.orders import Attack, Pass
from rules.tumult.standoffs import Fight, Withdraw
from rules.tumult.state import DOWNTIME, ORDERS, STANDOFF, Standoff, TurnReport
from rules.tumult.supply import battle_size
from rules.tumult.turn import TurnResolved
from rules.values import Event


class Prompts:
    """A ruleset with other orders overrides the public parts."""

    how_to_order = "Pick one attack from the menu, or use `/order attack`."
    without_orders = "you pass this turn"
    if_all_withdraw = "nothing changes"
    if_the_map_changes = " An attack that it rules out is now a pass."

    def prompts(self, brief: Brief) -> list[Post]:
        me, sight = brief.view.faction, facts.sight(brief)
        if not me or me not in brief.view.playing:
            return []
        if brief.phase == STANDOFF:
            return [
                self._standoff(brief, me, standoff) for standoff in sight.standoffs if me in standoff.sides
            ]
        if brief.phase == BATTLES:
            return [
                cards.card(brief, battle, brief.view.turn).but(text=heading(brief), card=None)
                for battle in sight.battles
                if me in battle.contenders and not battle.result
            ]
        return [
            self._downtime(brief, me)
            if brief.phase == DOWNTIME
            else self._order_prompt(brief, me, heading(brief))
        ]

    def letters(self, brief: Brief, event: Event) -> list[Post]:
        me = brief.view.faction
        match event:
            case BattleChanged(battle=battle):
                dice, aftermath = OfferDice(location=battle.location), cards.aftermath_button(brief, battle)
                return list(shared.letters(brief, event, dice, aftermath))
            case TurnResolved(report=TurnReport(eliminated=out)) | Adjusted(eliminated=out) if me in out:
                text = f"Your last land in {bold(brief.name)} has fallen, and your campaign is over."
                return [Post(text=text)]
            case Adjusted() if event.adjustment.location and me in brief.view.playing:
                # All are told, or a DM that bounced in public would show whose order lapsed.
                text = f"The GM has changed the map of {bold(brief.name)}.{self.if_the_map_changes}"
                return [Post(text=lines(text, self.sealed(brief, me)), buttons=(controls.my_turn(brief),))]
        return []

    def if_silent(self, brief: Brief) -> str | None:
        me, sight = brief.view.faction, facts.sight(brief)
        if brief.phase == DOWNTIME:
            return None if me in sight.orders else "If you do nothing, you keep your gold, and Orders opens."
        if brief.phase != BATTLES:
            default = self.without_orders if brief.phase == ORDERS else "you withdraw"
            return f"If you send nothing, {default}."
        return shared.if_silent(brief, sight.battles, cards.if_unplayed(brief))

    def order(self, brief: Brief) -> Post:
        """The player's order as it stands, with its deadline."""
        me = str(brief.view.faction)
        if brief.phase not in (DOWNTIME, ORDERS):
            return Post(text=f"Orders have closed for turn {brief.view.turn}. {self.revealed(brief, me)}")
        text = lines(
            f"-# {plain(brief.name)} · turn {brief.view.turn}", self.sealed(brief, me), _order_deadline(brief)
        )
        return Post(text=text, buttons=controls.readiness(brief))

    def scene(self, brief: Brief) -> Scene:
        return scenes.current(brief)

    def sealed(self, brief: Brief, me: str) -> str:
        sight = facts.sight(brief)
        if me not in sight.orders:
            return "**You have no order yet.** Without one, you pass."
        if march := sight.orders[me]:
            return f"**Your sealed order:** attack {bold(march.target)} ({plain(odds(brief, march.target))})."
        return "**Your sealed order:** pass."

    def revealed(self, brief: Brief, me: str) -> str:
        march = facts.sight(brief).orders.get(me)
        return f"Yours was to attack {bold(march.target)}." if march else "Yours was to **pass**."

    def menus(self, brief: Brief, me: str) -> tuple[Menu, ...]:
        attacks = [
            Option(
                label=f"Attack {choice.location} ({brief.board[choice.location].type})",
                id=controls.play_id(brief, choice),
                description=odds(brief, choice.location),
            )
            for choice in brief.view.choices
            if isinstance(choice, Attack)
        ]
        rest = Option(label="Pass", id=controls.play_id(brief, Pass()), description="Attack nobody this turn")
        verb = "Change" if me in facts.sight(brief).orders else "Choose"
        return (Menu(placeholder=f"{verb} your order", options=(*attacks, rest)),)

    def contest(self, brief: Brief, standoff: Standoff) -> Sequence[str]:
        """The factions that would fight if a standoff came to battle."""
        return standoff.sides

    def points(self, brief: Brief, side: str, place: str) -> str:
        return str(battle_size(brief.board, facts.sight(brief).control, side, place).points)

    def _downtime(self, brief: Brief, me: str) -> Post:
        sight = facts.sight(brief)
        books = facts.books(brief)
        bonuses = (
            f"✧ {plain(region.name)} · {facts.bonus(region)}"
            for region in regions.held(brief.board, sight.control, me)
            if region.bonus
        )
        holdings = lines(
            heading(brief),
            f"{brief.flag(me)}, you have {books.gold} gold and {books.unspent_renown} renown to spend.",
            f"**Your lands:** {names(name for name, holder in sight.control.items() if holder == me)}.",
            *bonuses,
        )
        prompt = self._order_prompt(brief, me, holdings)
        buttons = (*prompt.buttons, roster.open_button(brief), heroes.open_button(brief))
        return prompt.but(picture=brief.picture(self.scene(brief)), buttons=buttons)

    def _order_prompt(self, brief: Brief, me: str, opening: str) -> Post:
        how = (
            "Press **Ready** when you are done: the phase closes early once everyone has."
            if me in facts.sight(brief).orders
            else f"{self.how_to_order} Then press **Ready**."
        )
        asked = lines(self.sealed(brief, me), None if me in brief.view.ready else how, brief.closing())
        text = paragraphs(opening, asked) if brief.phase == DOWNTIME else lines(opening, asked)
        return Post(text=text, menus=self.menus(brief, me), buttons=controls.readiness(brief))

    def _standoff(self, brief: Brief, me: str, standoff: Standoff) -> Post:
        place, control = standoff.location, facts.sight(brief).control
        sizes = (
            f"{brief.flag(side)} would {'defend' if side == control.get(place) else 'attack'} with "
            f"{self.points(brief, side, place)} points."
            for side in self.contest(brief, standoff)
        )
        chosen = {
            None: "Choose in secret. No answer counts as Withdraw.",
            True: "You have chosen to **fight**, and may still change your mind.",
            False: "You have chosen to **withdraw**, and may still change your mind.",
        }[standoff.answers.get(me)]
        text = paragraphs(
            lines(heading(brief), f"Armies meet at {bold(place)}.", *sizes),
            "If **any** side fights, **all** are in the battle, even those who withdrew. "
            f"If all withdraw, {self.if_all_withdraw}.",
            f"{chosen} {brief.closing()}",
        )
        buttons = (
            controls.play(brief, "Fight", Fight(location=place), "danger"),
            controls.play(brief, "Withdraw", Withdraw(location=place)),
        )
        return Post(text=text, buttons=buttons)


def odds(brief: Brief, location: str) -> str:
    """A target's owner and both army sizes, in plain text."""
    control = facts.sight(brief).control
    mine = battle_size(brief.board, control, str(brief.view.faction), location).points
    if owner := control.get(location):
        return f"{owner} · you {mine} v {battle_size(brief.board, control, owner, location).points} pts"
    return f"neutral · you {mine} pts, no defender"


def heading(brief: Brief) -> str:
    return f"### {plain(brief.name)} · {facts.turn_of(brief)} · {brief.phase.capitalize()}"


def _order_deadline(brief: Brief) -> str:
    if brief.phase == ORDERS:
        return f"{brief.closing()} You can change your order until then."
    due = brief.deadline and brief.settings.deadline(ORDERS, brief.deadline)
    latest = f", by {when(due)} at the latest" if due else ""
    return lines(f"You can change this until the Orders phase closes{latest}.", f"-# {brief.closing()}")
