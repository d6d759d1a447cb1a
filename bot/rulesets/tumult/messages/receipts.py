"""The private reply to each action that was accepted."""

from bot.messages.battles import news as shared_news
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, series
from bot.messages.post import Post
from bot.rulesets.tumult.messages import battle_cards, heroes, muster, news, pairings, phrases, roster
from rules.battles.battle_action import BattleAction
from rules.battles.reports import Verdict
from rules.battles.state import BATTLES
from rules.core.ruleset import Action
from rules.tumult.attendance import Away, Back, RollCall
from rules.tumult.battle_aftermath import Aftermath
from rules.tumult.dice_and_concessions import Concede
from rules.tumult.gm_adjustments import Adjust
from rules.tumult.heroes import BuyTrait, NameHero
from rules.tumult.muster import Muster
from rules.tumult.pairing import ChallengeComputer
from rules.tumult.roster import Spend, TakeBack
from rules.tumult.standoffs import Answer
from rules.tumult.state import Battle


def receipt(context: MessageContext, action: Action, *, phase_closed: bool) -> Post:
    onward = shared_news.onward(context, phase_closed=phase_closed)
    match action:
        case Spend():
            return roster.purchase_receipt(context)
        case TakeBack():
            return roster.take_back_receipt(context)
        case BuyTrait():
            return heroes.trait_receipt(context)
        case NameHero():
            return Post(
                text=f"Your warlord is now {bold(action.name)}.", buttons=(heroes.open_button(context),)
            )
        case Away() | Back():
            return pairings.away_receipt(context)
        case ChallengeComputer():
            game = phrases.sight(context).battles[-1]
            return battle_cards.card(context, game, context.view.turn).but(
                text=f"You play {bold(action.faction)} this turn, and can report once they have a stand-in.",
                card=None,
            )
        case RollCall():
            return Post(text="Noted.")
        case Adjust():
            return news.adjustment_post(context, action)
        case Answer():
            choice = "stand and fight" if action.fights else "withdraw"
            said = f"You will **{choice}** at {bold(str(action.location))}."
            return Post(text=lines(said, onward or f"It is secret, and yours to change. {context.closing()}"))
    assert isinstance(action, BattleAction)
    post = _battle_receipt(context, action, phrases.battle(context, action.location))
    return post.but(text=lines(post.text, onward))


def _battle_receipt(context: MessageContext, action: BattleAction[Battle], battle: Battle) -> Post:
    match action:
        case Muster():
            return muster.sealed_receipt(context, battle)
        case Aftermath():
            return Post(text=_aftermath_receipt(context, battle))
        case Concede() if not battle.result:
            return Post(text=f"You have conceded at {bold(battle.location)}. The others fight on.")
    reported = isinstance(action, Verdict) and not action.by_gm and not context.seed
    buttons = (battle_cards.aftermath_button(context, battle),) if reported else ()
    return Post(text=shared_news.receipt(context, action, battle), buttons=buttons)


def _aftermath_receipt(context: MessageContext, battle: Battle) -> str:
    holdings = phrases.own_holdings(context)
    side = battle.side(str(context.view.faction))
    lost = holdings.losses.get(battle.location, {})
    losses = [
        f"{escape(label)} {lost[unit.id]}" for label, unit in holdings.labels().items() if unit.id in lost
    ]
    parts = [f"losses of {', '.join(losses)}" if losses else "no losses"]
    if side.slain:
        parts.append("your hero slain")
    if side.story:
        parts.append("your story")
    if side.photo:
        parts.append("a photo")
    applies = "" if context.phase != BATTLES else " It takes effect when the turn is resolved."
    return f"Recorded for {bold(battle.location)}: {series(parts)}.{applies}"
