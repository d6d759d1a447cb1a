"""What the channel reads, and each kingdom's own part of it."""

from bot.messages import components
from bot.messages.battles.cards import is_one_sides_word
from bot.messages.battles.news import changed
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, paragraphs, series
from bot.messages.pagination import MOST_FILES, batches
from bot.messages.post import Photo, Post
from bot.rulesets.empires.messages import battle_cards, dice_journal, map_scenes, phrases
from rules.battles.battle_action import BattleChanged
from rules.core.ruleset import ENDED
from rules.core.values import Event
from rules.empires.battles.state import Battle
from rules.empires.journal import NotesPublished
from rules.empires.state import COUNCIL, INTERIM
from rules.empires.turn import RoundOpened

_STAGES = {
    "rumours": "rumours and mercenaries",
    "interim": "interim results",
    "battles": "from the field",
    "final": "final results",
    "aside": "your orders",
}


def news(context: MessageContext, event: Event) -> list[Post]:
    match event:
        case RoundOpened():
            return battle_cards.round_cards(context)
        case BattleChanged():
            return [
                *battle_cards.card_with_thread(context, event.battle, event.turn),
                *changed(context, event),
            ]
        case NotesPublished(stage="aside"):
            return [Post(text=dice_journal.describe_lines(event.lines))]
        case NotesPublished(stage="interim"):
            return [_interim(context, event)]
        case NotesPublished(stage="final"):
            return _final(context, event)
        case NotesPublished():
            report = lines(_title(event), dice_journal.describe_lines(event.lines))
            if event.stage == "rumours":
                call_to_act = "Seal your orders"
            elif context.phase == COUNCIL:
                call_to_act = "A capital has fallen"
            else:
                return [Post(text=paragraphs(report))]
            text = paragraphs(report, f"**{call_to_act}.** {context.closing()}")
            return [Post(text=text, buttons=(components.status_button(context),))]
    return []


def private_report(context: MessageContext, event: NotesPublished) -> Post:
    title = f"-# {escape(context.name)} · turn {event.turn} · {_STAGES[event.stage]}, for you alone"
    return Post(text=lines(title, dice_journal.describe_lines(event.lines)), is_preface=True)


def _title(event: NotesPublished) -> str:
    return f"## Turn {event.turn}: {_STAGES[event.stage]}"


def _interim(context: MessageContext, event: NotesPublished) -> Post:
    """If nothing was left to decide, the final results follow at once, and their map shows the marches."""
    marches, is_open = phrases.turn(context, event.turn).marches, context.phase == INTERIM
    invasions = (
        f"{context.flag(name)} invade "
        f"{series(dict.fromkeys(bold(m.target) for m in marches if m.kingdom == name))}."
        for name in dict.fromkeys(march.kingdom for march in marches)
    )
    meetings = [
        f"⚔ **{hex}:** {names(sides)}." for hex, sides in phrases.sight(context).meetings.items() if is_open
    ]
    text = paragraphs(
        lines(_title(event), lines(*invasions) or "No army crosses a border."),
        dice_journal.describe_lines(event.lines),
        lines(
            *meetings,
            "Each kingdom there now chooses, in secret, to fight or flee." if meetings else None,
            context.closing() if is_open else None,
        ),
    )
    if not is_open:
        return Post(text=text)
    return Post(
        text=text,
        picture=context.picture(map_scenes.current(context)),
        buttons=(components.status_button(context),),
    )


def result(battle: Battle) -> str:
    """In plain text."""
    sides = " v ".join(f"{' and '.join(side.kingdoms) or side.name} ({side.points})" for side in battle.sides)
    word = ", on one side's word" if is_one_sides_word(battle.result) else ""
    return f"{sides}: {battle_cards.margin(battle)}{word}."


def _final(context: MessageContext, event: NotesPublished) -> list[Post]:
    battles = phrases.turn(context, event.turn).battles
    accounts = [(battle, name, account) for battle in battles for name, account in battle.accounts.items()]
    text = paragraphs(
        lines(_title(event), *(f"⚔ **{battle.location}.** {escape(result(battle))}" for battle in battles)),
        *(
            f"> {escape(account.story)}\n> — {escape(name)}, of {battle.location}"
            for battle, name, account in accounts
            if account.story
        ),
        dice_journal.describe_lines(event.lines),
        phrases.standings(context) if context.phase != ENDED else None,
    )
    photos = [
        Photo(
            campaign_id=context.id,
            key=account.photo,
            alt=f"The battle of {battle.location}, as {name} saw it",
        )
        for battle, name, account in accounts
        if account.photo
    ]
    albums = (Post(photos=tuple(batch)) for batch in batches(photos, MOST_FILES))
    return [Post(text=text, picture=context.picture(map_scenes.past(context))), *albums]
