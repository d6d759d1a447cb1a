"""The private reply to each action that was accepted."""

from bot.messages.brief import Brief
from bot.messages.post import Post
from bot.messages.tumult import cards, facts, heroes, meetings, muster, news, roster
from bot.messages.words import bold, lines, plain, series
from rules.ruleset import Action
from rules.tumult.adjustments import Adjust
from rules.tumult.aftermath import Aftermath
from rules.tumult.arrangements import Concede, OfferDice, ProposeTime
from rules.tumult.at_battle import AtBattle
from rules.tumult.heroes import BuyTrait, NameHero
from rules.tumult.muster import Muster
from rules.tumult.reports import Dispute, Rule, Verdict
from rules.tumult.roster import Spend, TakeBack
from rules.tumult.standoffs import Answer
from rules.tumult.state import BATTLES, Battle


def receipt(brief: Brief, action: Action, *, phase_closed: bool) -> Post:
    onward = f"That closed the phase: the news is in <#{brief.channel_id}>." if phase_closed else None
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


def _at_battle(brief: Brief, action: AtBattle, battle: Battle) -> Post:
    place = bold(battle.location)
    match action:
        case Muster():
            return muster.sealed(brief, battle)
        case Aftermath():
            return Post(text=_recorded(brief, battle))
        case ProposeTime():
            zone = f"-# Times that you type are in {plain(brief.settings.timezone)} unless you name a zone."
            return Post(text=lines(meetings.line(battle), None if battle.agreed_time else zone) or "Noted.")
        case Rule():
            lingers = brief.phase == BATTLES and not brief.view.awaited and not brief.view.held
            said = f"You have ruled {cards.outcome(action.winner)} at {place}."
            return Post(text=lines(said, "`/advance` closes the phase." if lingers else None))
    aftermath = (cards.aftermath_button(brief, battle),)
    if battle.result:
        how = "" if isinstance(action, Verdict) else f", {cards.how_settled(battle.result)}"
        text = f"Settled: {cards.outcome(battle.result.winner)} at {place}{how}."
        return Post(text=text, buttons=aftermath if isinstance(action, Verdict) and not brief.seed else ())
    match action:
        case Concede():
            return Post(text=f"You have conceded at {place}. The others fight on.")
        case OfferDice():
            return Post(text=f"You have offered to settle {place} by dice. I roll once every side agrees.")
    assert isinstance(action, Verdict)
    result = f"{cards.outcome(action.winner)} at {place}"
    if isinstance(action, Dispute):
        said = f"You dispute {result}, and I have asked the GM to rule. `/battle report` gives your version."
    elif battle.disputed:
        said = f"You report {result}. Another side disagrees, so the GM will rule."
    else:
        said = f"You report {result}. It stands unless another side disputes it. {brief.closing()}"
    return Post(text=said, buttons=aftermath)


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
