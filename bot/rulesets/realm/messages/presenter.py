"""The realm's presenter."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from bot.messages import components
from bot.messages.battles import news as battle_news
from bot.messages.chronicle_chapter import Chapter, Tale
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, count, escape, lines, names, paragraphs, series
from bot.messages.hex_lobby_scene import hex_start
from bot.messages.post import Post
from bot.messages.presenter import Presenter
from bot.rendering.scene import Scene
from bot.rulesets.realm.messages import battle_cards, map_scenes, news, phrases, prompts, refusals, team_pages
from rules.battles import state as shared
from rules.battles.battle_action import BattleAction, BattleChanged
from rules.battles.state import BATTLES, DRAW
from rules.core.ruleset import Action
from rules.core.values import Event, Refusal
from rules.maps.hex_map import HexBoard
from rules.realm.battles import Concede, OfferDice
from rules.realm.card_hands import Give, HandChanged, Play, Trade
from rules.realm.gm_adjustments import Adjust
from rules.realm.guests import AcceptGuest, GuestOffered, Volunteer
from rules.realm.orders import Assault, AssaultAnnounced, Order, OrderSealed
from rules.realm.pairings import ChooseScenario
from rules.realm.spoils import Draw, EmpireFell, Spend, SpendOnTile
from rules.realm.state import SPOILS, Battle
from rules.realm.teams import Attend, Crown, Crowned, Vote

_HELP = """\
Four empires fight for a map of tiles. Each is a team of one to four players, who fight its battles on the \
tabletop. Its ruler gives the order and spends the spoils.
### Each turn
1. **Orders.** In secret, the ruler picks an empire with `/realm attack`: from turn 3, one within three \
steps. If another empire's attack on you stands, yours is cancelled, so each empire has one war. \
`/realm absent` says that you cannot play this turn, and a visitor offers to with `/realm guest`.
2. **Muster.** Each attacker picks a scenario from its tiles, if it has a choice.
3. **Battles.** I pair the generals; spare ones fight as allies. Play a card from `/realm hand` if you \
have one, fight, and report on the battle's card.
4. **Spoils.** A war won earns 3 campaign points, a lost one 1, and any other 2. Rulers spend them in \
turn, on tiles and cards.
A capital falls only to `/realm assault`, which is announced to all. Its players then join the other teams."""

_HOW_WON = {
    "conquest": "They hold half of the realm.",
    "territory": "They hold the most tiles after the last turn.",
    "survival": "Every other empire has fallen.",
}


class RealmPresenter(Presenter):
    title = "Mighty Empires of the Realm"
    tagline = "four teams with rulers, allied battles and cards, on hexes"
    order_command = "/realm attack"

    goal = staticmethod(phrases.goal)
    start = staticmethod(hex_start)
    standings = staticmethod(phrases.standings)
    news = staticmethod(news.news)
    order = staticmethod(prompts.order)
    if_silent = staticmethod(prompts.if_silent)

    def explain(self, refusal: Refusal) -> str:
        return refusals.explain(refusal)

    def help(self) -> str:
        return _HELP

    def outcome(self, context: MessageContext) -> str:
        return paragraphs(_HOW_WON.get(phrases.sight(context).victory or ""), phrases.standings(context))

    def scene(self, context: MessageContext) -> Scene:
        return map_scenes.current(context)

    def past_scene(self, context: MessageContext) -> Scene:
        return map_scenes.past(context)

    def prompts(self, context: MessageContext) -> list[Post]:
        return [*prompts.guest_offers(context), *prompts.prompts(context)]

    def cards(self, context: MessageContext) -> list[Post]:
        return battle_cards.all_cards(context) if context.phase == BATTLES else []

    def direct_messages(self, context: MessageContext, event: Event) -> list[Post]:
        member = context.view.member
        where = f"-# {escape(context.name)}"
        match event:
            case BattleChanged() if phrases.is_responsible_for(context, event.battle):
                dice, detail = (
                    OfferDice(location=event.battle.location),
                    battle_cards.who_withdrew(event.battle),
                )
                return list(battle_news.direct_messages(context, event, dice, detail=detail))
            case GuestOffered() if phrases.is_ruler(context):
                return [prompts.guest_offer(context, event.general)]
            case OrderSealed() if not phrases.is_ruler(context):
                return [prompts.order(context)]
            case AssaultAnnounced() if phrases.is_ruler(context) and context.view.faction != event.empire:
                # The computer announces as the turn opens, and the turn's own prompt follows at once.
                has_ordered = context.view.faction in phrases.sight(context).aims
                return prompts.prompts(context) if context.seats[event.empire].players or has_ordered else []
            case HandChanged(holder="") if member != event.by:
                drawn = (f"- {phrases.card_line(card)}" for card in event.cards)
                return [Post(text=lines(where, "Your empire has drawn:", *drawn))]
            case HandChanged() if member == event.holder and member != event.by:
                text = f"Your ruler has handed you {phrases.card_line(event.cards[0])}"
                return [Post(text=lines(where, text), buttons=phrases.cards_and_team_buttons(context)[:1])]
            case Crowned() if member == event.ruler:
                text = (
                    f"You now rule {context.flag(event.empire)}: "
                    "the orders, the spoils and the cards are yours."
                )
                return [Post(text=lines(where, text), buttons=(components.status_button(context),))]
            case EmpireFell() if member in dict(event.refugees):
                return [
                    team_pages.team(context, f"{bold(event.empire)} have fallen, and you have a new team.")
                ]
        return []

    def timed_reminders(self, context: MessageContext) -> Sequence[tuple[datetime, Sequence[str], Post]]:
        sight = phrases.sight(context)
        battles = tuple(
            b for b in sight.battles if not context.view.member or phrases.is_responsible_for(context, b)
        )
        own = replace(context.view, sight=replace(sight, battles=battles))
        return super().timed_reminders(replace(context, seen=own))

    def report_detail(self, battle: shared.Battle) -> str | None:
        assert isinstance(battle, Battle)
        return battle_cards.who_withdrew(battle)

    def warning(self, context: MessageContext, action: Action) -> str | None:
        match action:
            case Assault():
                return f"An assault on {bold(action.empire)} is announced to everyone, and cannot be changed."
            case Concede():
                return f"If you concede at {bold(action.location)}, you lose that battle without playing it."
        return None

    def receipt(self, context: MessageContext, action: Action, *, phase_closed: bool) -> Post:
        onward = battle_news.onward(context, phase_closed=phase_closed)
        match action:
            case Order():
                return prompts.order(context)
            case Vote():
                return team_pages.team(context, f"You vote for {bold(action.general)}.")
            case Give():
                return team_pages.hand(context, f"{bold(action.general)} now holds {bold(action.card)}.")
            case Trade():
                return team_pages.hand(
                    context,
                    f"You trade in {names(action.cards)}, and draw "
                    f"{bold(phrases.sight(context).hand[-1].card.name)}.",
                )
            case Attend() if not phase_closed:
                turn = phrases.sight(context).next_pairing
                how = "will play in" if action.comes else "will miss the battles of"
                paired = "This turn's battles are already paired." if context.phase == BATTLES else None
                return Post(text=lines(f"Noted: {bold(action.general)} {how} turn {turn}.", paired))
            case Adjust():
                return news.adjustment_post(context, action)
            case Spend() if not phase_closed and context.phase == SPOILS:
                return prompts.spoils(context, _receipt_text(context, action))
        return Post(text=lines(_receipt_text(context, action), onward))

    def label(self, context: MessageContext, action: Action, field: str) -> str:
        value = str(getattr(action, field))
        if isinstance(action, Order):
            return f"{value} · {prompts.rival_summary(context, value)}"
        if isinstance(action, SpendOnTile | ChooseScenario):
            return f"{value} · {prompts.tile_summary(context, value)}"
        if field == "location":
            return f"{value} · {_sides(phrases.battle(context, value))}"
        return value

    def autocomplete_choices(self, context: MessageContext, option: str) -> list[tuple[str, str]]:
        if option != "card" or not context.seen:
            return []
        cards = [held.card for held in phrases.sight(context).hand]
        return [(f"{card.name} · {card.deck}", card.name) for card in cards]

    def places(self, context: MessageContext) -> list[str]:
        return list(context.board_as(HexBoard).land)

    def scout(self, context: MessageContext, typed: str) -> Post | Refusal:
        board = context.board_as(HexBoard)
        tile = board.find(typed)
        if isinstance(tile, Refusal):
            return tile
        if tile not in board.land:
            return Post(text=f"**{tile}** is {board[tile].terrain}. Nobody can own or cross it.")
        near = series(board.neighbours[tile]) if board.neighbours[tile] else "no other land"
        return Post(
            text=lines(f"**{tile}** · {escape(prompts.tile_summary(context, tile))}", f"It borders {near}.")
        )

    def chapter(self, context: MessageContext) -> Chapter:
        sight = phrases.sight(context)
        scores = {"Territory": {row.faction: float(row.tiles) for row in sight.standings}}
        if not (turn := sight.last_turn):
            return Chapter(scores)
        tales = (
            Tale(
                f"{battle.scenario}, at {battle.location}",
                f"{_sides(battle)}: {'a draw' if winner == DRAW else f'a win for {winner}'}.",
            )
            for battle in turn.battles
            if battle.result and (winner := battle.result.winner)
        )
        spent = (
            f"With {count(points, 'point')}, {name} "
            f"{phrases.spending_summary(tuple(d for d in turn.deeds if d.empire == name))}."
            for name, points in turn.points.items()
        )
        return Chapter(
            scores, tuple(tales), (*spent, *(f"The empire of {name} falls." for name in turn.fallen))
        )


def _sides(battle: Battle) -> str:
    """In plain text."""
    return " v ".join(
        side.empire + (f" ({series(side.generals)})" if side.generals else "") for side in battle.sides
    )


def _receipt_text(context: MessageContext, action: Action) -> str:
    sight = phrases.sight(context)
    match action:
        case Draw():
            return f"You draw {phrases.card_line(sight.hand[-1].card)}"
        case SpendOnTile():
            return f"Done: you {action.kind} {bold(action.tile)}."
        case ChooseScenario():
            return f"The scenario is {bold(context.board_as(HexBoard)[action.tile].scenario)}."
        case Crown():
            return f"You have made {bold(action.general)} the ruler of their team."
        case Attend():
            return f"Noted: {bold(action.general)} {'will play' if action.comes else 'will not play'}."
        case AcceptGuest():
            return f"{context.member(action.general)} fights for you this turn."
        case Volunteer():
            if host := sight.guest_offers.get(str(context.view.member)):
                return (
                    f"I have asked the ruler of {bold(host)} to take you as a guest, as "
                    f"{bold(str(context.view.member))}. The channel hears if they do."
                )
            if context.view.member in sight.absent:
                return (
                    "The ruler has excused you from this turn. They can call you back with `/realm present`."
                )
            return (
                f"You are a guest for this turn, as {bold(str(context.view.member))}. "
                "I will call you to your battle's thread."
            )
        case Play():
            return (
                f"You bring {bold(action.card)} to {bold(action.location)}. "
                "It returns to its deck after the battles."
            )
    assert isinstance(action, BattleAction)
    battle = phrases.battle(context, action.location)
    return battle_news.receipt(context, action, battle)
