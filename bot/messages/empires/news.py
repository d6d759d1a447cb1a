"""What the channel reads, and each kingdom's own part of it."""

from bot.messages import controls
from bot.messages.battles.news import changed
from bot.messages.brief import Brief
from bot.messages.empires import cards, facts, journal, scenes
from bot.messages.pages import MOST_FILES, batches
from bot.messages.post import Photo, Post
from bot.messages.words import bold, lines, names, paragraphs, plain, series
from rules.battles.at_battle import BattleChanged
from rules.empires.forces import Battle
from rules.empires.journal import Told
from rules.empires.state import COUNCIL, INTERIM
from rules.empires.turn import RoundOpened
from rules.ruleset import ENDED
from rules.values import Event

_STAGES = {
    "rumours": "rumours and mercenaries",
    "interim": "interim results",
    "battles": "from the field",
    "final": "final results",
    "aside": "your orders",
}


def news(brief: Brief, event: Event) -> list[Post]:
    match event:
        case RoundOpened():
            return cards.of_the_round(brief)
        case BattleChanged():
            return [*cards.posted(brief, event.battle, event.turn), *changed(brief, event)]
        case Told(stage="aside"):
            return [Post(text=journal.told(event.lines))]
        case Told(stage="interim"):
            return [_interim(brief, event)]
        case Told(stage="final"):
            return _final(brief, event)
        case Told():
            calls = event.stage == "rumours" or brief.phase == COUNCIL
            onward = (
                f"**{'Seal your orders' if event.stage == 'rumours' else 'A capital has fallen'}.** "
                f"{brief.closing()}"
            )
            text = paragraphs(lines(_title(event), journal.told(event.lines)), onward if calls else None)
            return [Post(text=text, buttons=(controls.my_turn(brief),) if calls else ())]
    return []


def letter(brief: Brief, event: Told) -> Post:
    title = f"-# {plain(brief.name)} · turn {event.turn} · {_STAGES[event.stage]}, for you alone"
    return Post(text=lines(title, journal.told(event.lines)))


def _title(event: Told) -> str:
    return f"## Turn {event.turn}: {_STAGES[event.stage]}"


def _interim(brief: Brief, event: Told) -> Post:
    """If nothing was left to decide, the final results follow at once, and their map shows the marches."""
    marches, is_open = facts.turn(brief, event.turn).marches, brief.phase == INTERIM
    invasions = (
        f"{brief.flag(name)} invade "
        f"{series(dict.fromkeys(bold(m.target) for m in marches if m.kingdom == name))}."
        for name in dict.fromkeys(march.kingdom for march in marches)
    )
    meetings = [
        f"⚔ **{hex}:** {names(sides)}." for hex, sides in facts.sight(brief).meetings.items() if is_open
    ]
    text = paragraphs(
        lines(_title(event), lines(*invasions) or "No army crosses a border."),
        journal.told(event.lines),
        lines(
            *meetings,
            "Each kingdom there now chooses, in secret, to fight or flee." if meetings else None,
            brief.closing() if is_open else None,
        ),
    )
    if not is_open:
        return Post(text=text)
    return Post(text=text, picture=brief.picture(scenes.current(brief)), buttons=(controls.my_turn(brief),))


def result(battle: Battle) -> str:
    """In plain text."""
    sides = " v ".join(f"{' and '.join(side.kingdoms) or side.name} ({side.points})" for side in battle.sides)
    return f"{sides}: {cards.margin(battle)}."


def _final(brief: Brief, event: Told) -> list[Post]:
    battles = facts.turn(brief, event.turn).battles
    accounts = [(battle, name, account) for battle in battles for name, account in battle.accounts.items()]
    text = paragraphs(
        lines(_title(event), *(f"⚔ **{battle.location}.** {plain(result(battle))}" for battle in battles)),
        *(
            f"> {plain(account.story)}\n> — {plain(name)}, of {battle.location}"
            for battle, name, account in accounts
            if account.story
        ),
        journal.told(event.lines),
        facts.standings(brief) if brief.phase != ENDED else None,
    )
    photos = [
        Photo(
            campaign_id=brief.id, key=account.photo, alt=f"The battle of {battle.location}, as {name} saw it"
        )
        for battle, name, account in accounts
        if account.photo
    ]
    albums = (Post(photos=tuple(batch)) for batch in batches(photos, MOST_FILES))
    return [Post(text=text, picture=brief.picture(scenes.past(brief))), *albums]
