"""`/scout`: a location, and the army that each faction could bring to it."""

from collections.abc import Collection

from bot.messages.brief import Brief
from bot.messages.post import Embed, Post, Section
from bot.messages.tumult import facts
from bot.messages.words import lines, names, plain
from rules.board import Board
from rules.tumult.supply import battle_size


def report(brief: Brief, location: str, in_reach: Collection[str], note: str | None) -> Post:
    board: Board = brief.board
    place = board[location]
    control = facts.sight(brief).control
    owner = control.get(location)
    region = next((region for region in board.regions if region.name == place.region), None)
    text = lines(
        f"A {place.type} of {place.supply} supply, {f'held by {brief.flag(owner)}' if owner else 'neutral'}.",
        note,
        f"**Routes:** {names(place.routes)}.",
        f"**Region:** {plain(region.name)} ({facts.bonus(region)})." if region else None,
        "*An army gets this supply, plus 10% of its lands one route away and 1% of those at two.*",
    )
    sections = []
    for faction in brief.view.playing:
        reaches = faction == owner or faction in in_reach
        if reaches or faction == brief.view.faction:
            size = battle_size(board, control, faction, location)
            role = "defend with" if faction == owner else "could attack with" if reaches else "would field"
            sections.append(
                Section(
                    name=f"{brief.emblem(faction)} {plain(faction)} {role} {size.points} points",
                    text=lines(
                        facts.working(size), None if reaches else "It is out of your reach this turn."
                    ),
                )
            )
    return Post(embed=Embed(title=plain(location), text=text, sections=tuple(sections)))
