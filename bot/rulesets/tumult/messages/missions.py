"""The table of missions."""

from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, paragraphs
from bot.messages.post import Embed, Post
from bot.rulesets.tumult.messages import phrases
from rules.maps.route_map import Board
from rules.tumult.missions import Mission


def table(context: MessageContext) -> Post:
    missions = phrases.settings(context).missions
    if not missions:
        text = (
            "This campaign has no missions. The GM can switch ours on with `/battle missions use:ours`, "
            "or edit this file of them and load it with `/battle missions file:`."
        )
        return Post(text=text)
    text = paragraphs(
        "The dice give each battle one that suits it. "
        "The GM can edit the file, and load it with `/battle missions`.",
        unknown_places(context),
        lines(*map(_line, missions)),
    )
    return Post(text=f"{escape(context.name)} has these missions.", embed=Embed(title="Missions", text=text))


def unknown_places(context: MessageContext) -> str:
    """A table may be meant for several maps, so this warns and does not refuse."""
    return lines(
        *(
            f"⚠ {bold(mission.name)} suits {names(unknown)}, which this map does not have."
            for mission in phrases.settings(context).missions
            if (unknown := mission.unknown_places(context.board_as(Board)))
        )
    )


def _line(mission: Mission) -> str:
    suits = f" ({names(mission.suits, 'or')})" if mission.suits else ""
    return f"{bold(mission.name)}{suits}: {escape(mission.text)}"
