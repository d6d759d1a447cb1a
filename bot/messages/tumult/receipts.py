"""The private reply to each action that was accepted."""

from typing import Any

from bot.messages.battles import news as shared
from bot.messages.brief import Brief
from bot.messages.post import Post
from bot.messages.tumult import cards, facts, heroes, muster, news, roster
from bot.messages.words import bold, lines, plain, series
from rules.battles.at_battle import AtBattle
from rules.battles.reports import Verdict
from rules.battles.state import BATTLES
from rules.ruleset import Action
from rules.tumult.adjustments import Adjust
from rules.tumult.aftermath import Aftermath
from rules.tumult.arrangements import Concede
from rules.tumult.heroes import BuyTrait, NameHero
from rules.tumult.muster import Muster
from rules.tumult.roster import Spend, TakeBack
from rules.tumult.standoffs import Answer
from rules.tumult.state import Battle


def receipt(brief: Brief, action: Action, *, phase_closed: bool) -> Post:
    onward = shared.onward(brief, phase_closed=phase_closed)
    match action:
        case Spend():
            return roster.bought(brief)
        case TakeBack():
            return roster.taken_back(brief)
        case BuyTrait():
            return heroes.gained(brief)
        case NameHero():
            return Post(
                text=f"Your warlord is now {bold(action.name)}.", buttons=(heroes.open_button(brief),)
            )
        case Adjust():
            return news.adjusted(brief, action)
        case Answer():
            choice = "stand and fight" if action.fights else "withdraw"
            said = f"You will **{choice}** at {bold(str(action.location))}."
            return Post(text=lines(said, onward or f"It is secret, and yours to change. {brief.closing()}"))
    assert isinstance(action, AtBattle)
    post = _at_battle(brief, action, facts.battle(brief, action.location))
    return post.but(text=lines(post.text, onward))


def _at_battle(brief: Brief, action: AtBattle[Any], battle: Battle) -> Post:
    match action:
        case Muster():
            return muster.sealed(brief, battle)
        case Aftermath():
            return Post(text=_recorded(brief, battle))
        case Concede() if not battle.result:
            return Post(text=f"You have conceded at {bold(battle.location)}. The others fight on.")
    reported = isinstance(action, Verdict) and not action.by_gm and not brief.seed
    buttons = (cards.aftermath_button(brief, battle),) if reported else ()
    return Post(text=shared.receipt(brief, action, battle), buttons=buttons)


def _recorded(brief: Brief, battle: Battle) -> str:
    books, side = facts.books(brief), battle.side(str(brief.view.faction))
    lost = books.losses.get(battle.location, {})
    losses = [f"{plain(label)} {lost[unit.id]}" for label, unit in books.labels().items() if unit.id in lost]
    parts = [f"losses of {', '.join(losses)}" if losses else "no losses"]
    parts += (
        ["your hero slain"] * side.slain + ["your story"] * bool(side.story) + ["a photo"] * bool(side.photo)
    )
    applies = "" if brief.phase != BATTLES else " It takes effect when the turn is resolved."
    return f"Recorded for {bold(battle.location)}: {series(parts)}.{applies}"
