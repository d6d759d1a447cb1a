"""The presenter of Mighty Empires."""

from collections import Counter
from typing import Any

from bot.messages import components
from bot.messages.battles import news as battle_news
from bot.messages.chronicle_chapter import Chapter, Story, Tale
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, paragraphs, series
from bot.messages.hex_lobby_scene import hex_start
from bot.messages.post import Post
from bot.messages.presenter import Presenter
from bot.rendering.scene import Scene
from bot.rulesets.empires.messages import (
    battle_cards,
    dice_journal,
    map_scenes,
    news,
    order_sheet,
    order_sheet_pages,
    phrases,
    prompts,
    refusals,
)
from rules.battles import state as shared
from rules.battles.battle_action import BattleAction, BattleChanged
from rules.battles.state import BATTLES
from rules.core.ruleset import Action
from rules.core.values import Event, Refusal
from rules.empires.battles import fight_or_flee
from rules.empires.battles.fight_or_flee import Flee, StanceAction
from rules.empires.battles.reports import AccountAction, OfferDice, Report, Retire, Strategy
from rules.empires.battles.state import Battle
from rules.empires.gm_actions import GmAction
from rules.empires.gm_adjustments import ADJUSTABLE_FEATURES, LASTING_INJURIES
from rules.empires.journal import NotesPublished
from rules.empires.kingdom import army_actions, economy
from rules.empires.orders import actions, legality
from rules.empires.orders.sheet_edits import SheetEdit
from rules.empires.results.player_decisions import Decide
from rules.empires.rulebook_tables import FEATURES, WORKS
from rules.empires.settings import EmpiresSettings
from rules.empires.state import ARMIES, ORDERS
from rules.empires.territory import connections
from rules.maps.hex_map import HexBoard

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


class EmpiresPresenter(Presenter):
    title = "Mighty Empires"
    tagline = "kingdoms with exploration, an economy, characters and pacts, on hexes"
    order_command = "/kingdom invade"

    start = staticmethod(hex_start)
    standings = staticmethod(phrases.standings)
    news = staticmethod(news.news)
    if_silent = staticmethod(prompts.if_silent)

    def explain(self, refusal: Refusal) -> str:
        return refusals.explain(refusal)

    def help(self) -> str:
        return _HELP

    def goal(self, context: MessageContext) -> str:
        assert isinstance(context.settings, EmpiresSettings)
        return (
            "Have the most effective power (hexes, features and unspent power) at the end, or be the last "
            f"kingdom. From turn {context.settings.turns}, a D6 after each turn ends it on 4+."
        )

    def outcome(self, context: MessageContext) -> str:
        how = {"power": "They have the most effective power.", "survival": "They outlasted every rival."}
        return paragraphs(how.get(phrases.state(context).victory or ""), phrases.standings(context))

    def scene(self, context: MessageContext) -> Scene:
        return map_scenes.current(context)

    def past_scene(self, context: MessageContext) -> Scene:
        return map_scenes.past(context)

    def opening(self, context: MessageContext) -> list[Post]:
        return news.news(context, NotesPublished("rumours", 1, phrases.state(context).this_turn.journal))

    def prompts(self, context: MessageContext) -> list[Post]:
        return prompts.prompts(context)

    def order(self, context: MessageContext) -> Post:
        return order_sheet.sheet(context)

    def cards(self, context: MessageContext) -> list[Post]:
        return battle_cards.round_cards(context)

    def most_reminders(self, context: MessageContext) -> int:
        battles = phrases.state(context).battles
        only_feats = context.phase == BATTLES and not any(context.view.faction in b.silent for b in battles)
        return 1 if only_feats else super().most_reminders(context)

    def direct_messages(self, context: MessageContext, event: Event) -> list[Post]:
        if isinstance(event, NotesPublished) and event.kingdom:
            # A skill that the player has just chosen is in the reply.
            is_in_reply = event.stage == "aside" and all(
                line.topic.endswith("skills") for line in event.lines
            )
            # What brought nothing is under Rolls for whoever wants it.
            is_no_news = all(line.text.endswith((": no event.", "You gain 0 power.")) for line in event.lines)
            return [] if is_in_reply or is_no_news else [news.private_report(context, event)]
        if not isinstance(event, BattleChanged) or context.view.faction not in event.battle.factions:
            return []
        battle, me = phrases.battle(context, event.battle.location), phrases.me(context)
        # Whoever settled it by their own report, or had the computer confirm one, has this in the reply.
        has_just_reported = event.battle.reports.get(me) != event.before.reports.get(me)
        has_human_opponent = any(context.seats[name].players for name in battle.factions if name != me)
        has_settled_it = has_just_reported or (me in battle.reports and not has_human_opponent)
        if (
            battle.was_played
            and not event.before.result
            and not has_settled_it
            and battle in phrases.state(context).battles
        ):
            status = lines(f"-# {escape(context.name)}", battle_cards.result_status(context, battle))
            return [battle_cards.feats(context, battle, status), *battle_news.new_claims(context, event, me)]
        dice, margin = OfferDice(location=battle.location), battle_cards.margin_to_confirm(event.battle, me)
        return list(battle_news.direct_messages(context, event, dice, detail=margin))

    def report_detail(self, battle: shared.Battle) -> str | None:
        assert isinstance(battle, Battle)
        return battle_cards.margin_line(battle)

    def warning(self, context: MessageContext, action: Action) -> str | None:
        match action:
            case Flee():
                return prompts.loss_of_capital(context, action.hex)
            case Retire():
                hexes = fight_or_flee.contested(phrases.state(context), phrases.me(context))
                return lines(
                    f"The army flees from {bold(action.location)}, and from every other battle of this turn.",
                    *(prompts.loss_of_capital(context, hex) for hex in hexes),
                )
            case actions.Edict(edict="loot" | "raze" | "provoke") if (
                action.hex == phrases.kingdom(context).capital
            ):
                return f"{action.hex} is your capital. If you lose it and have no city, you are eliminated."
            case army_actions.Dismiss():
                return f"Once dismissed, {bold(action.who)} will not come back."
        return None

    def receipt(self, context: MessageContext, action: Action, *, phase_closed: bool) -> Post:
        onward = battle_news.onward(context, phase_closed=phase_closed)
        match action:
            case actions.SheetOrder():
                return order_sheet.sheet(context, f"Noted. {escape(order_sheet.entry_line(action.entry()))}.")
            case actions.Cancel():
                return order_sheet.sheet(context, "Struck out.")
            case SheetEdit():
                return order_sheet_pages.armies(context, "Noted.")
            case GmAction():
                return Post(text=f"Done, and announced in <#{context.channel_id}>.")
            case Decide():
                last = (
                    phrases.state(context).this_turn.journal[-1:]
                    if context.phase == ORDERS and not phase_closed
                    else ()
                )
                rolled = [line for line in last if line.topic.lower() == f"{action.answer} skills"]
                return Post(
                    text=lines(
                        f"You choose {bold(action.answer)}.", dice_journal.describe_lines(rolled), onward
                    )
                )
            case StanceAction():
                doing = (
                    "flee"
                    if isinstance(action, Flee)
                    else prompts.describe_stance(action.stance(phrases.me(context)))
                )
                said = f"At {action.hex} you will **{escape(doing)}**."
                return Post(
                    text=lines(said, onward or f"It is secret, and yours to change. {context.closing()}")
                )
        assert isinstance(action, BattleAction)
        post = _battle_receipt(context, action, is_open=context.phase == BATTLES and not phase_closed)
        return post.but(text=lines(post.text, onward))

    def label(self, context: MessageContext, action: Action, field: str) -> str:
        value = str(getattr(action, field))
        if field == "hex":
            return f"{value} · {phrases.about_hex(context, value)}"
        if field == "edict":
            return f"{value} · {order_sheet_pages.EDICTS[value]}"
        if field == "work":
            return f"{value} · {WORKS[value]['cost']} power"
        if field == "line":
            entry = next(e for e in phrases.kingdom(context).sheet if legality.key(e) == value)
            return f"{value} · {order_sheet.entry_line(entry)}"
        if field == "location":
            return f"{value} · {' v '.join(phrases.battle(context, value).points)}"
        return value

    def autocomplete_choices(self, context: MessageContext, option: str) -> list[tuple[str, str]]:
        if option == "feature":
            return [(feature, feature) for feature in ADJUSTABLE_FEATURES]
        if option == "injury":
            ways = (("Give", ""), ("Remove", "-"))
            return [(f"{verb} {name}", sign + name) for verb, sign in ways for name in LASTING_INJURIES]
        if not context.seen or not context.view.faction:
            return []
        listed = {
            "army": ARMIES,
            "character": [
                character.name for character in phrases.state(context).characters[phrases.me(context)]
            ],
        }
        return [(name, name) for name in listed.get(option, ())]

    def places(self, context: MessageContext) -> list[str]:
        return list(context.board_as(HexBoard).land)

    def scout(self, context: MessageContext, typed: str) -> Post | Refusal:
        game, state = phrases.game(context), phrases.state(context)
        hex = context.board_as(HexBoard).find(typed)
        if isinstance(hex, Refusal):
            return hex
        if hex not in state.lands:
            return Post(
                text=f"**{hex}** is {context.board_as(HexBoard)[hex].terrain}. Nobody can own or cross it."
            )
        land, neutral = state.lands[hex], connections.province_of(state, hex)
        row = FEATURES[land.feature] if land.explored else None
        slots = (
            order_sheet.slots(Counter({slot: row.number(slot) for slot in (*economy.SLOTS, "any")}))
            if row
            else ""
        )
        text = lines(
            f"**{hex}** · {escape(phrases.about_hex(context, hex))}"
            + (" · yours" if land.owner and land.owner == context.view.faction else ""),
            f"Support: {economy.hex_support(state, hex)}. Entitlements: {slots}."
            if row
            else "An invasion will explore it.",
            f"It is part of the neutral kingdom of {bold(neutral)}." if neutral else None,
            f"{bold(land.landmark)}: {phrases.landmark_effect(land)}" if land.landmark else None,
            "It has watchtowers." if land.watchtower else None,
            "Sworn followers will defend it." if land.sworn else None,
            "It is orphaned: no friendly path joins it to its capital."
            if land.owner and hex in connections.orphans(game, land.owner)
            else None,
            f"From here an army reaches {series(sorted(connections.next_to(game, hex)) or ['nowhere'])}.",
        )
        return Post(text=text)

    def chapter(self, context: MessageContext) -> Chapter:
        standings, turn = phrases.sight(context).standings, phrases.state(context).last_turn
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
        # A battle lists its heroes as they went in, so those who died afterwards must be left out.
        notable_news = " ".join(line.text for line in turn.journal if line.notable)
        heroes = dict.fromkeys(
            Story(side.name, hero)
            for battle in turn.battles
            for side in battle.sides
            if side.kingdoms
            for hero in side.heroes
            if hero.partition(":")[0] not in notable_news
        )
        return Chapter(
            scores, tuple(tales), tuple(line.text for line in turn.journal if line.notable), tuple(heroes)
        )


def _battle_receipt(context: MessageContext, action: BattleAction[Any], *, is_open: bool) -> Post:
    battle = phrases.battle(context, action.location)
    if isinstance(action, AccountAction):
        return Post(
            text=f"Noted for {battle.location}. Press **Ready** once you have told all.",
            buttons=components.ready_buttons(context),
        )
    if battle.result and not action.by_gm:
        said = f"**{battle.location}.** {battle_cards.result_status(context, battle)}"
        return battle_cards.feats(context, battle, said) if is_open and battle.was_played else Post(text=said)
    if isinstance(action, Retire):
        return Post(text=f"You flee from {battle.location} once your partners do so too.")
    offer = (
        ()
        if context.view.faction in battle.dice_offers
        else (
            components.action_button(
                context, "Settle by dice", OfferDice(location=battle.location), "primary"
            ),
        )
    )
    if isinstance(action, Strategy):
        return Post(
            text=f"Your secret strategy at {battle.location} is **{action.strategy}**, should the dice "
            "settle it.",
            buttons=offer,
        )
    if isinstance(action, OfferDice) and battle.location not in phrases.state(context).strategies.get(
        phrases.me(context), {}
    ):
        text = (
            f"You offer to settle {battle.location} by dice. "
            "Now pick your secret strategy, or I pick one at the deadline."
        )
        return Post(text=text, buttons=battle_cards.strategy_buttons(context, battle))
    margin = battle_cards.margin_line(battle) if isinstance(action, Report) else None
    return Post(text=lines(battle_news.receipt(context, action, battle), margin))
