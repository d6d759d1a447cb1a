"""The realm's herald."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from bot.atlas.scene import Scene
from bot.messages import controls
from bot.messages.battles import news as battle_news
from bot.messages.brief import Brief
from bot.messages.chapter import Chapter, Tale
from bot.messages.herald import Herald
from bot.messages.post import Post
from bot.messages.realm import cards, facts, news, prompts, scenes, sheets
from bot.messages.realm import refusals as _  # noqa: F401  (registers their words)
from bot.messages.scenes import hex_start
from bot.messages.words import bold, count, lines, names, paragraphs, plain, series
from rules.battles.at_battle import AtBattle, BattleChanged
from rules.battles.state import BATTLES, DRAW
from rules.realm.adjustments import Adjust
from rules.realm.battles import Concede, OfferDice, ReportWithdrawals
from rules.realm.hands import Give, HandChanged, Play, Trade
from rules.realm.muster import ChooseScenario
from rules.realm.orders import Assault, AssaultAnnounced, Order, OrderSealed
from rules.realm.spoils import Draw, Fell, OnTile, Spend
from rules.realm.state import SPOILS, Battle
from rules.realm.teams import Attend, Crown, Crowned, Volunteer, Vote
from rules.ruleset import Action
from rules.values import Event, Refusal

_HELP = """\
Four empires fight for a map of tiles. Each is a team of one to four players, who fight its battles on the \
tabletop. Its ruler gives the order and spends the spoils.
### Each turn
1. **Orders.** In secret, the ruler picks an empire with `/realm attack`: from turn 3, one within three \
steps. If another empire's attack on you stands, yours is cancelled, so each empire has one war. \
`/realm absent` says that you cannot play this turn, and a visitor joins in with `/realm guest`.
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


class RealmHerald(Herald):
    title = "Mighty Empires of the Realm"
    pitch = "four teams with rulers, allied battles and cards, on hexes"
    order_command = "/realm attack"

    goal = staticmethod(facts.goal)
    start = staticmethod(hex_start)
    standings = staticmethod(facts.standings)
    news = staticmethod(news.news)
    order = staticmethod(prompts.order)
    if_silent = staticmethod(prompts.if_silent)

    def help(self) -> str:
        return _HELP

    def outcome(self, brief: Brief) -> str:
        return paragraphs(_HOW_WON.get(facts.sight(brief).victory or ""), facts.standings(brief))

    def scene(self, brief: Brief) -> Scene:
        return scenes.current(brief)

    def past_scene(self, brief: Brief) -> Scene:
        return scenes.past(brief)

    def prompts(self, brief: Brief) -> list[Post]:
        return prompts.prompts(brief)

    def cards(self, brief: Brief) -> list[Post]:
        return cards.of_the_phase(brief) if brief.phase == BATTLES else []

    def letters(self, brief: Brief, event: Event) -> list[Post]:
        member, where = brief.view.member, f"-# {plain(brief.name)}"
        match event:
            case BattleChanged() if facts.answers_for(brief, event.battle):
                return list(battle_news.letters(brief, event, OfferDice(location=event.battle.location)))
            case OrderSealed() if not facts.rules(brief):
                return [prompts.order(brief)]
            case AssaultAnnounced() if facts.rules(brief) and brief.view.faction != event.empire:
                # The computer announces as the turn opens, and the turn's own prompt follows at once.
                has_ordered = brief.view.faction in facts.sight(brief).aims
                return prompts.prompts(brief) if brief.seats[event.empire].players or has_ordered else []
            case HandChanged(holder="") if member != event.by:
                return [
                    Post(
                        text=lines(
                            where, "Your empire has drawn:", *(f"- {facts.card_line(c)}" for c in event.cards)
                        )
                    )
                ]
            case HandChanged() if member == event.holder != event.by:
                text = f"Your ruler has handed you {facts.card_line(event.cards[0])}"
                return [Post(text=lines(where, text), buttons=facts.own_buttons(brief)[:1])]
            case Crowned() if member == event.ruler:
                text = (
                    f"You now rule {brief.flag(event.empire)}: "
                    "the orders, the spoils and the cards are yours."
                )
                return [Post(text=lines(where, text), buttons=(controls.my_turn(brief),))]
            case Fell() if member in dict(event.refugees):
                return [sheets.team(brief, f"{bold(event.empire)} have fallen, and you have a new team.")]
        return []

    def appointments(self, brief: Brief) -> Sequence[tuple[datetime, Sequence[str], Post]]:
        sight = facts.sight(brief)
        battles = tuple(b for b in sight.battles if not brief.view.member or facts.answers_for(brief, b))
        own = replace(brief.view, sight=replace(sight, battles=battles))
        return super().appointments(replace(brief, seen=own))

    def warning(self, brief: Brief, action: Action) -> str | None:
        match action:
            case Assault():
                return f"An assault on {bold(action.empire)} is announced to everyone, and cannot be changed."
            case Concede():
                return f"If you concede at {bold(action.location)}, you lose that battle without playing it."
        return None

    def receipt(self, brief: Brief, action: Action, *, phase_closed: bool) -> Post:
        onward = battle_news.onward(brief, phase_closed=phase_closed)
        match action:
            case Order():
                return prompts.order(brief)
            case Vote():
                return sheets.team(brief, f"You vote for {bold(action.general)}.")
            case Give():
                return sheets.hand(brief, f"{bold(action.general)} now holds {bold(action.card)}.")
            case Trade():
                return sheets.hand(
                    brief,
                    f"You trade in {names(action.cards)}, and draw "
                    f"{bold(facts.sight(brief).hand[-1].card.name)}.",
                )
            case Attend() if not phase_closed:
                turn = facts.sight(brief).next_pairing
                how = "will play in" if action.comes else "will miss the battles of"
                paired = "This turn's battles are already paired." if brief.phase == BATTLES else None
                return Post(text=lines(f"Noted: {bold(action.general)} {how} turn {turn}.", paired))
            case Adjust():
                return news.adjusted(brief, action)
            case Spend() if not phase_closed and brief.phase == SPOILS:
                return prompts.spoils(brief, _said(brief, action))
        return Post(text=lines(_said(brief, action), onward))

    def label(self, brief: Brief, action: Action, field: str) -> str:
        value = str(getattr(action, field))
        if isinstance(action, Order):
            return f"{value} · {prompts.about_rival(brief, value)}"
        if isinstance(action, OnTile | ChooseScenario):
            return f"{value} · {prompts.about_tile(brief, value)}"
        if field == "location":
            return f"{value} · {_sides(facts.battle(brief, value))}"
        return value

    def offers(self, brief: Brief, option: str) -> list[tuple[str, str]]:
        if option == "card":
            return (
                [(f"{held.card.name} · {held.card.deck}", held.card.name) for held in facts.sight(brief).hand]
                if brief.seen
                else []
            )
        return []

    def places(self, brief: Brief) -> list[str]:
        return list(brief.board.land)

    def scout(self, brief: Brief, typed: str) -> Post | Refusal:
        tile = brief.board.find(typed)
        if isinstance(tile, Refusal):
            return tile
        if tile not in brief.board.land:
            return Post(text=f"**{tile}** is {brief.board[tile].terrain}. Nobody can own or cross it.")
        near = series(brief.board.neighbours[tile]) if brief.board.neighbours[tile] else "no other land"
        return Post(
            text=lines(f"**{tile}** · {plain(prompts.about_tile(brief, tile))}", f"It borders {near}.")
        )

    def chapter(self, brief: Brief) -> Chapter:
        sight = facts.sight(brief)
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
            f"{facts.deeds(tuple(d for d in turn.deeds if d.empire == name))}."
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


def _said(brief: Brief, action: Action) -> str:
    sight = facts.sight(brief)
    match action:
        case Draw():
            return f"You draw {facts.card_line(sight.hand[-1].card)}"
        case OnTile():
            return f"Done: you {action.kind} {bold(action.tile)}."
        case ChooseScenario():
            return f"The scenario is {bold(brief.board[action.tile].scenario)}."
        case Crown():
            return f"You have made {bold(action.general)} the ruler of their team."
        case Attend():
            return f"Noted: {bold(action.general)} {'will play' if action.comes else 'will not play'}."
        case Volunteer():
            if brief.view.member in sight.absent:
                return (
                    "The ruler has excused you from this turn. They can call you back with `/realm present`."
                )
            return (
                f"You are a guest for this turn, as {bold(str(brief.view.member))}. "
                "I will call you to your battle's thread."
            )
        case Play():
            return (
                f"You bring {bold(action.card)} to {bold(action.location)}. "
                "It returns to its deck after the battles."
            )
    assert isinstance(action, AtBattle)
    battle = facts.battle(brief, action.location)
    return battle_news.receipt(
        brief, action.report(battle) if isinstance(action, ReportWithdrawals) else action, battle
    )
