"""The herald of Mighty Empires."""

from collections import Counter
from typing import Any

from bot.atlas.scene import Scene
from bot.messages import controls
from bot.messages.battles import news as battle_news
from bot.messages.brief import Brief
from bot.messages.chapter import Chapter, Story, Tale
from bot.messages.empires import cards, facts, journal, news, pages, prompts, scenes, sheet
from bot.messages.empires import refusals as _  # noqa: F401  (registers their words)
from bot.messages.herald import Herald
from bot.messages.post import Post
from bot.messages.scenes import hex_start
from bot.messages.words import bold, lines, paragraphs, plain, series
from rules.battles.at_battle import AtBattle, BattleChanged
from rules.battles.state import BATTLES
from rules.empires import armies, economy, entries, lands, orders
from rules.empires.gm import Discretion
from rules.empires.journal import Told
from rules.empires.questions import Decide
from rules.empires.reports import OfferDice, Retire, Strategy, Tell
from rules.empires.settings import EmpiresSettings
from rules.empires.sheet import Edit
from rules.empires.stances import Answer, Flee
from rules.empires.state import ARMIES, ORDERS
from rules.empires.tables import FEATURES, LANDMARKS, WORKS
from rules.ruleset import Action
from rules.values import Event, Refusal

_HELP = """\
You rule a kingdom on a map of hexes, most of them unexplored. Hexes give **support**, the points of your \
two armies. Their features give **entitlements** to characters and to Special and Rare units. Your capital \
gives **power**, to build with or to keep for victory. You fight the battles on the tabletop; I make every \
roll that the GM would.
### Each turn
1. **Orders.** In secret, each army invades a hex next to your lands or patrols one of yours: \
`/kingdom invade` is all that a turn needs. `/kingdom sheet` has the rest: edicts, spending power, lists, \
mercenaries and pacts.
2. **Interim.** I explore what you invaded, and your scouts report. Where armies meet, you fight or flee.
3. **Battles.** Each card gives the points and the terrain. Play and report it, or settle it by dice with a \
secret strategy. Your characters gain experience and injuries.
4. **Final results.** Hexes change hands, and power comes in.
If your capital falls, a **Council** moves it to a city. With no city, you become a vassal or are out. \
`/kingdom rolls` shows every roll that you may know of."""


class EmpiresHerald(Herald):
    title = "Mighty Empires"
    pitch = "kingdoms with exploration, an economy, characters and pacts, on hexes"
    order_command = "/kingdom invade"

    start = staticmethod(hex_start)
    standings = staticmethod(facts.standings)
    news = staticmethod(news.news)
    if_silent = staticmethod(prompts.if_silent)

    def help(self) -> str:
        return _HELP

    def goal(self, brief: Brief) -> str:
        assert isinstance(brief.settings, EmpiresSettings)
        return (
            "Have the most effective power (hexes, features and unspent power) at the end, or be the last "
            f"kingdom. From turn {brief.settings.turns}, a D6 after each turn ends it on 4+."
        )

    def outcome(self, brief: Brief) -> str:
        how = {"power": "They have the most effective power.", "survival": "They outlasted every rival."}
        return paragraphs(how.get(facts.state(brief).victory or ""), facts.standings(brief))

    def scene(self, brief: Brief) -> Scene:
        return scenes.current(brief)

    def past_scene(self, brief: Brief) -> Scene:
        return scenes.past(brief)

    def opening(self, brief: Brief) -> list[Post]:
        return news.news(brief, Told("rumours", 1, facts.state(brief).this_turn.journal))

    def prompts(self, brief: Brief) -> list[Post]:
        return prompts.prompts(brief)

    def order(self, brief: Brief) -> Post:
        return sheet.sheet(brief)

    def cards(self, brief: Brief) -> list[Post]:
        return cards.of_the_round(brief)

    def letters(self, brief: Brief, event: Event) -> list[Post]:
        if isinstance(event, Told) and event.kingdom:
            # A skill that the player has just chosen is in the reply.
            is_told = event.stage == "aside" and all(line.topic.endswith("skills") for line in event.lines)
            return [] if is_told else [news.letter(brief, event)]
        if not isinstance(event, BattleChanged) or brief.view.faction not in event.battle.factions:
            return []
        battle, me = facts.battle(brief, event.battle.location), facts.me(brief)
        # Whoever settled it by their own report, or had the computer confirm one, has this in the reply.
        has_settled_it = event.battle.reports.get(me) != event.before.reports.get(me)
        has_settled_it |= me in battle.reports and not any(
            brief.seats[k].players for k in battle.factions if k != me
        )
        if (
            battle.was_played
            and not event.before.result
            and not has_settled_it
            and battle in facts.state(brief).battles
        ):
            return [
                cards.feats(brief, battle, lines(f"-# {plain(brief.name)}", cards.standing(brief, battle)))
            ]
        return list(battle_news.letters(brief, event, OfferDice(location=battle.location)))

    def warning(self, brief: Brief, action: Action) -> str | None:
        match action:
            case Retire():
                return (
                    f"The army flees from {bold(action.location)}, and from every other battle of this turn."
                )
            case orders.Edict(edict="loot" | "raze" | "provoke") if (
                action.hex == facts.kingdom(brief).capital
            ):
                return f"{action.hex} is your capital. If you lose it and have no city, you are eliminated."
            case armies.Dismiss():
                return f"Once dismissed, {bold(action.who)} will not come back."
        return None

    def receipt(self, brief: Brief, action: Action, *, phase_closed: bool) -> Post:
        onward = battle_news.onward(brief, phase_closed=phase_closed)
        match action:
            case orders.Write():
                return sheet.sheet(brief, f"Noted. {plain(sheet.entry_line(action.entry()))}.")
            case orders.Cancel():
                return sheet.sheet(brief, "Struck out.")
            case Edit():
                return pages.armies(brief, "Noted.")
            case Discretion():
                return Post(text=f"Done, and announced in <#{brief.channel_id}>.")
            case Decide():
                last = (
                    facts.state(brief).this_turn.journal[-1:]
                    if brief.phase == ORDERS and not phase_closed
                    else ()
                )
                rolled = [line for line in last if line.topic.lower() == f"{action.answer} skills"]
                return Post(text=lines(f"You choose {bold(action.answer)}.", journal.told(rolled), onward))
            case Answer():
                doing = "flee" if isinstance(action, Flee) else prompts.way(action.stance(facts.me(brief)))
                said = f"At {action.hex} you will **{plain(doing)}**."
                return Post(
                    text=lines(said, onward or f"It is secret, and yours to change. {brief.closing()}")
                )
        assert isinstance(action, AtBattle)
        post = _at_battle(brief, action, is_open=brief.phase == BATTLES and not phase_closed)
        return post.but(text=lines(post.text, onward))

    def label(self, brief: Brief, action: Action, field: str) -> str:
        value = str(getattr(action, field))
        if field == "hex":
            return f"{value} · {facts.about_hex(brief, value)}"
        if field == "edict":
            return f"{value} · {pages.EDICTS[value]}"
        if field == "work":
            return f"{value} · {WORKS[value]['cost']} power"
        if field == "line":
            return next(sheet.entry_line(e) for e in facts.kingdom(brief).sheet if entries.key(e) == value)
        return f"{value} · {' v '.join(facts.battle(brief, value).points)}" if field == "location" else value

    def offers(self, brief: Brief, option: str) -> list[tuple[str, str]]:
        if not brief.seen or not brief.view.faction:
            return []
        listed = {
            "army": ARMIES,
            "character": [character.name for character in facts.state(brief).characters[facts.me(brief)]],
        }
        return [(name, name) for name in listed.get(option, ())]

    def places(self, brief: Brief) -> list[str]:
        return list(brief.board.land)

    def scout(self, brief: Brief, typed: str) -> Post | Refusal:
        game, state, hex = facts.game(brief), facts.state(brief), brief.board.find(typed)
        if isinstance(hex, Refusal):
            return hex
        if hex not in state.lands:
            return Post(text=f"**{hex}** is {brief.board[hex].terrain}. Nobody can own or cross it.")
        land, neutral = state.lands[hex], lands.province_of(state, hex)
        row = FEATURES[land.feature] if land.explored else None
        slots = (
            sheet.slots(Counter({slot: row.number(slot) for slot in (*economy.SLOTS, "any")})) if row else ""
        )
        text = lines(
            f"**{hex}** · {plain(facts.about_hex(brief, hex))}"
            + (" · yours" if land.owner and land.owner == brief.view.faction else ""),
            f"Support: {economy.hex_support(state, hex)}. Entitlements: {slots}."
            if row
            else "An invasion will explore it.",
            f"It is part of the neutral kingdom of {bold(neutral)}." if neutral else None,
            f"{bold(land.landmark)}: {LANDMARKS[land.landmark]['text']}" if land.landmark else None,
            "It has watchtowers." if land.watchtower else None,
            "Sworn followers will defend it." if land.sworn else None,
            "It is orphaned: no friendly path joins it to its capital."
            if land.owner and hex in lands.orphans(game, land.owner)
            else None,
            f"From here an army reaches {series(sorted(lands.next_to(game, hex)) or ['nowhere'])}.",
        )
        return Post(text=text)

    def chapter(self, brief: Brief) -> Chapter:
        standings, turn = facts.sight(brief).standings, facts.state(brief).last_turn
        scores = {
            "Territory": {row.faction: float(row.hexes) for row in standings},
            "Effective power": {row.faction: row.effective_power for row in standings},
        }
        if not turn:
            return Chapter(scores)
        tales = (
            Tale(
                f"Battle of {battle.location}",
                news.result(battle),
                tuple(
                    Story(name, told.story, told.photo)
                    for name, told in battle.accounts.items()
                    if told.story or told.photo
                ),
            )
            for battle in turn.battles
        )
        # A card shows them as they went into the battle, and the deaths among these lines came after.
        obituaries = " ".join(line.text for line in turn.journal if line.notable)
        heroes = dict.fromkeys(
            Story(side.name, hero)
            for battle in turn.battles
            for side in battle.sides
            if side.kingdoms
            for hero in side.heroes
            if hero.partition(":")[0] not in obituaries
        )
        return Chapter(
            scores, tuple(tales), tuple(line.text for line in turn.journal if line.notable), tuple(heroes)
        )


def _at_battle(brief: Brief, action: AtBattle[Any], *, is_open: bool) -> Post:
    battle = facts.battle(brief, action.location)
    if isinstance(action, Tell):
        return Post(
            text=f"Noted for {battle.location}. Press **Ready** once you have told all.",
            buttons=controls.readiness(brief),
        )
    if battle.result and not action.by_gm:
        said = f"**{battle.location}.** {cards.standing(brief, battle)}"
        return cards.feats(brief, battle, said) if is_open and battle.was_played else Post(text=said)
    offer = (
        ()
        if facts.me(brief) in battle.dice_offers
        else (controls.play(brief, "Settle by dice", OfferDice(location=battle.location), "primary"),)
    )
    if isinstance(action, Strategy):
        return Post(
            text=f"Your secret strategy at {battle.location} is **{action.strategy}**, should the dice "
            "settle it.",
            buttons=offer,
        )
    if isinstance(action, OfferDice) and battle.location not in facts.state(brief).strategies.get(
        facts.me(brief), {}
    ):
        text = (
            f"You offer to settle {battle.location} by dice. "
            "Now pick your secret strategy, or I pick one at the deadline."
        )
        return Post(text=text, buttons=cards.strategy_buttons(brief, battle))
    return Post(text=battle_news.receipt(brief, action, battle))
