"""The private reply to each action that was accepted."""

from typing import Any

from bot.messages.battles import news as shared
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, series
from bot.messages.post import Post
from bot.rulesets.tumult.messages import battle_cards, heroes, muster, news, phrases, roster
from rules.battles.battle_action import BattleAction
from rules.battles.reports import Verdict
from rules.battles.state import BATTLES
from rules.core.ruleset import Action
from rules.tumult.battle_aftermath import Aftermath
from rules.tumult.dice_and_concessions import Concede
from rules.tumult.gm_adjustments import Adjust
from rules.tumult.heroes import BuyTrait, NameHero
from rules.tumult.muster import Muster
from rules.tumult.roster import Spend, TakeBack
from rules.tumult.standoffs import Answer
from rules.tumult.state import Battle


def receipt(context: MessageContext, action: Action, *, phase_closed: bool) -> Post:
    onward = shared.onward(context, phase_closed=phase_closed)
    match action:
        case Spend():
            return roster.bought(context)
        case TakeBack():
            return roster.taken_back(context)
        case BuyTrait():
            return heroes.gained(context)
        case NameHero():
            return Post(
                text=f"Your warlord is now {bold(action.name)}.", buttons=(heroes.open_button(context),)
            )
        case Adjust():
            return news.adjusted(context, action)
        case Answer():
            choice = "stand and fight" if action.fights else "withdraw"
            said = f"You will **{choice}** at {bold(str(action.location))}."
            return Post(text=lines(said, onward or f"It is secret, and yours to change. {context.closing()}"))
    assert isinstance(action, BattleAction)
    post = _at_battle(context, action, phrases.battle(context, action.location))
    return post.but(text=lines(post.text, onward))


def _at_battle(context: MessageContext, action: BattleAction[Any], battle: Battle) -> Post:
    match action:
        case Muster():
            return muster.sealed(context, battle)
        case Aftermath():
            return Post(text=_recorded(context, battle))
        case Concede() if not battle.result:
            return Post(text=f"You have conceded at {bold(battle.location)}. The others fight on.")
    reported = isinstance(action, Verdict) and not action.by_gm and not context.seed
    buttons = (battle_cards.aftermath_button(context, battle),) if reported else ()
    return Post(text=shared.receipt(context, action, battle), buttons=buttons)


def _recorded(context: MessageContext, battle: Battle) -> str:
    books, side = phrases.books(context), battle.side(str(context.view.faction))
    lost = books.losses.get(battle.location, {})
    losses = [f"{escape(label)} {lost[unit.id]}" for label, unit in books.labels().items() if unit.id in lost]
    parts = [f"losses of {', '.join(losses)}" if losses else "no losses"]
    parts += (
        ["your hero slain"] * side.slain + ["your story"] * bool(side.story) + ["a photo"] * bool(side.photo)
    )
    applies = "" if context.phase != BATTLES else " It takes effect when the turn is resolved."
    return f"Recorded for {bold(battle.location)}: {series(parts)}.{applies}"
