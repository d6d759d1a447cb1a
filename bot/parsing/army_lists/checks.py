"""What may be wrong with a list that has no total to check it by. None of it changes what is counted."""

from bot.parsing.army_lists.army_list import ListedUnit
from bot.parsing.army_lists.line_classifier import Entry
from bot.parsing.army_lists.points_costs import SMALLEST_GAME
from bot.parsing.army_lists.units_and_headings import Body

_USUAL_STEP = 50


def about_totals_as_units(body: Body) -> list[str]:
    """A title, a limit or a total in words that we do not know looks like a unit without models."""
    entries = body.unit_entries
    if len(entries) < 2:
        return []
    first, last = entries[0], entries[-1]
    warnings = []
    if not body.units[0].category and _may_be_title(first, entries[1:]):
        warnings.append(
            f"I counted “{first.line.quote}” as a unit. If it is the list's title, take its points off."
        )
    if len(entries) > 2 and _stands_out(last, entries[:-1]) and _may_be_total(last, body):
        warnings.append(
            f"I counted “{last.line.quote}” as a unit. If it is the total, write “Total: {last.points}”."
        )
    return warnings


def about_sections(body: Body) -> list[str]:
    """A builder's heading gives the points of its section, which shows up a paste that lost some lines."""
    ends = [*(heading.place for heading in body.headings[1:]), len(body.units)]
    warnings = []
    for heading, end in zip(body.headings, ends, strict=False):
        stated, found = heading.entry.price, sum(unit.points for unit in body.units[heading.place : end])
        if stated and stated.style == "square" and heading.category and stated.points != found:
            warnings.append(f"The units under “{heading.entry.line.quote}” add up to {found}.")
    return warnings[:1]


def about_repeats(units: tuple[ListedUnit, ...]) -> list[str]:
    """Two of one unit are common, but the same run of different units twice over is not."""
    priced = [(unit.name, unit.points) for unit in units]
    half = len(priced) // 2
    if priced[:half] != priced[half:] or len(set(priced)) < 2:
        return []
    return [f"The same {half} units are there twice, and I counted both lots. Was the list pasted twice?"]


def _may_be_title(first: Entry, others: list[Entry]) -> bool:
    rest = sum(entry.points for entry in others)
    may_be_limit = len(others) > 1 and first.points > rest and first.points % _USUAL_STEP == 0
    return _stands_out(first, others) and (first.points == rest or may_be_limit)


def _may_be_total(last: Entry, body: Body) -> bool:
    """A year, as in `Winter campaign 2027`, is caught too."""
    rest = body.points - last.points
    return last.points == rest or last.points > max(rest, 2 * SMALLEST_GAME)


def _stands_out(entry: Entry, others: list[Entry]) -> bool:
    return not entry.models and all(other.name != entry.name for other in others)
