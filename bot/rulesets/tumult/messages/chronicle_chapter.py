"""A turn of Tumult as the chronicle tells it, in plain text."""

from collections.abc import Iterator

from bot.messages.chronicle_chapter import Chapter, Story, Tale
from bot.messages.context import MessageContext
from bot.messages.formatting import series
from bot.rulesets.tumult.messages import phrases, stakes
from rules.battles.state import DRAW
from rules.tumult.holdings import Hero
from rules.tumult.state import Battle, TurnReport

_UNPLAYED = {"dice": " The dice decided it.", "concession": " It was conceded."}


def chapter(context: MessageContext) -> Chapter:
    sight = phrases.sight(context)
    scores = {
        "Territory": {row.faction: row.locations for row in sight.standings},
        "Renown": {row.faction: row.renown for row in sight.standings},
    }
    if not (report := sight.last_turn):
        return Chapter(scores)
    return Chapter(
        scores,
        battles=tuple(_tale(battle, is_paired=bool(report.pairing)) for battle in report.battles),
        news=tuple(_news(context, report)),
        heroes=tuple(
            Story(name, _hero(hero)) for name, hero in sight.heroes.items() if hero.name or hero.traits
        ),
    )


def _tale(battle: Battle, *, is_paired: bool) -> Tale:
    assert battle.result
    winner = battle.result.winner
    sides = " against ".join(f"{side.faction} ({side.size.points} points)" for side in battle.sides)
    if battle.result.by == "default":
        result = "They never come to blows, which counts as a draw."
    elif winner == DRAW:
        result = "It is a draw."
    elif is_paired:
        result = f"{winner} win."
    else:
        result = f"{winner} win, and {'hold' if winner == battle.owner else 'take'} {battle.location}."
    mission = f" The mission is {battle.mission.name}." if battle.mission else ""
    return Tale(
        f"Battle of {battle.location}",
        f"{sides}.{mission} {result}{_UNPLAYED.get(battle.result.by, '')}",
        tuple(
            Story(side.faction, side.story, side.photo) for side in battle.sides if side.story or side.photo
        ),
    )


def _news(context: MessageContext, report: TurnReport) -> Iterator[str]:
    told = set(report.battlegrounds)
    for stake in report.pairing.stakes if report.pairing else ():
        told.add(stake.location)
        yield stakes.verdict(report, stake)
    for faction in report.earnings:
        taken = [c.location for c in report.conquests if c.faction == faction and c.location not in told]
        if taken:
            yield f"{faction} take {series(taken)} unopposed."
    for injury in report.injuries:
        hero = phrases.sight(context).heroes[injury.faction].name or f"The warlord of {injury.faction}"
        outcome = f"lives on with {injury.trait.name}" if injury.trait else "recovers unscarred"
        yield f"{hero} fell at {injury.location}, and {outcome}."
    for faction, region, gained in phrases.regions_won_and_lost(context, report):
        yield f"{faction} {'now' if gained else 'no longer'} rule all of {region.name}."
    returned = {comeback.faction: comeback.location for comeback in report.comebacks}
    for faction in report.eliminated:
        yield f"{faction} have lost their last land{'' if faction in returned else ', and are out'}."
    for faction, location in returned.items():
        yield f"{faction} return at {location}."


def _hero(hero: Hero) -> str:
    name = hero.name or "Their warlord"
    return f"{name}: {', '.join(trait.name for trait in hero.traits)}" if hero.traits else name
