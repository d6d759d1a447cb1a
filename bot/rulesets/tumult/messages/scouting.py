"""`/scout`: a location, and the army that each faction could bring to it."""

from collections.abc import Collection

from bot.messages.context import MessageContext
from bot.messages.formatting import escape, lines, names
from bot.messages.post import Embed, Post, Section
from bot.rulesets.tumult.messages import phrases
from rules.maps.route_map import Board
from rules.tumult.supply import PERCENT_AT


def report(context: MessageContext, location: str, in_reach: Collection[str], note: str | None) -> Post:
    board = context.board_as(Board)
    place = board[location]
    control = phrases.sight(context).control
    owner = control.get(location)
    region = next((region for region in board.regions if region.name == place.region), None)
    holder = f"held by {context.flag(owner)}" if owner else "neutral"
    text = lines(
        f"A {place.type} of {place.supply} supply, {holder}.",
        note,
        f"**Routes:** {names(place.routes)}.",
        f"**Region:** {escape(region.name)} ({phrases.region_bonus(context, region)})." if region else None,
        f"*An army gets this supply, plus {PERCENT_AT[1]}% of its lands one route away "
        f"and {PERCENT_AT[2]}% of those at two.*",
    )
    sections = []
    for faction in context.view.playing:
        reaches = faction == owner or faction in in_reach
        if reaches or faction == context.view.faction:
            size = phrases.size_at(context, faction, location)
            if faction == owner:
                role = "defend with"
            elif reaches:
                role = "could attack with"
            else:
                role = "would field"
            sections.append(
                Section(
                    name=f"{context.emblem(faction)} {escape(faction)} {role} {size.points} points",
                    text=lines(
                        phrases.battle_size_sum(size),
                        None if reaches else "It is out of your reach this turn.",
                    ),
                )
            )
    return Post(embed=Embed(title=escape(location), text=text, sections=tuple(sections)))
