"""The news from the front at the end of a turn, and the standings."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from bot.messages import components
from bot.messages.battles.cards import how_settled, is_one_sides_word
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, count, escape, lines, names, ordinal, paragraphs, series
from bot.messages.pagination import MOST_FILES, batches
from bot.messages.post import Photo, Post
from bot.rendering.scene import Scene
from bot.rulesets.tumult.messages import heroes, phrases, stakes
from rules.battles.state import DRAW
from rules.core.ruleset import ENDED
from rules.maps.region_bonuses import Bonus
from rules.maps.route_map import Board
from rules.tumult.regions import MINES_GOLD_PER_PIP
from rules.tumult.settings import Victory
from rules.tumult.state import DOWNTIME, Battle, Earnings, Side, Stake, TurnReport
from rules.tumult.victory import Standing


def announcement(context: MessageContext, report: TurnReport, scene: Scene, more: Sequence[str] = ()) -> Post:
    """`more` is a ruleset's own lines on movement. They replace the lines on unopposed conquests."""
    if report.pairing:
        told = [_game_lines(context, game) for game in report.battles]
        told += ["### On the map"] if told and report.pairing.stakes else []
        told += [stakes.verdict_lines(context, report, stake) for stake in report.pairing.stakes]
    else:
        told = [_battle_lines(context, battle) for battle in report.battles]
        told += [
            f"{bold(taken.location)} opens its gates to {context.flag(taken.faction)}."
            for taken in report.conquests
            if taken.location not in report.battlegrounds and not more
        ]
    text = lines(
        f"## Turn {report.turn}: {_headline(context, report)}",
        *told,
        *more,
        *(heroes.injury_line(context, injury) for injury in report.injuries),
        *_region_lines(context, report),
        *(elimination_line(context, faction) for faction in report.eliminated),
        *comeback_lines(context),
        "### Standings",
        *(
            _standing_line(context, row, report.earnings.get(row.faction))
            for row in phrases.sight(context).standings
        ),
    )
    post = Post(text=text, picture=context.picture(scene))
    if context.phase == ENDED:
        return post
    return post.but(
        text=paragraphs(text, next_deadline(context)), buttons=(components.status_button(context),)
    )


def next_deadline(context: MessageContext) -> str:
    return (
        f"**{phrases.turn_label(context)}** begins. {context.closing()}"
        if context.phase == DOWNTIME
        else context.closing()
    )


def elimination_line(context: MessageContext, faction: str) -> str:
    fate = "but will be back" if comes_back(context) else "and are out"
    return f"{context.flag(faction)} have lost their last land, {fate}."


def comes_back(context: MessageContext) -> bool:
    return phrases.settings(context).comeback == "on" and context.phase != ENDED


def comeback_lines(context: MessageContext) -> Iterator[str]:
    report = phrases.sight(context).last_turn
    for comeback in report.comebacks if report else ():
        given_up = f", which {escape(comeback.taken_from)} give up" if comeback.taken_from else ""
        yield f"{context.flag(comeback.faction)} return at {bold(comeback.location)}{given_up}."


def story(side: Side) -> str | None:
    """On one line, so that nothing in it can pass for the bot's own words."""
    return f"> “{escape(side.story)}” — {escape(side.faction)}\n" if side.story else None


def photos(context: MessageContext, sides: Sequence[tuple[str, Side]]) -> list[Post]:
    """Apart from the map, which Discord would shrink to share a gallery with them."""
    taken = [(location, side) for location, side in sides if side.photo]
    return [
        Post(
            text=f"-# From the field at {escape(location)}",
            photos=tuple(
                Photo(
                    campaign_id=context.id, key=side.photo, alt=f"The battle of {location}, by {side.faction}"
                )
                for _, side in batch
            ),
        )
        for location, group in groupby(taken, key=lambda pair: pair[0])
        for batch in batches(list(group), MOST_FILES)
    ]


def standings(context: MessageContext) -> str:
    return lines(*(_standing_line(context, row) for row in phrases.sight(context).standings))


def outcome(context: MessageContext) -> str:
    sight = phrases.sight(context)
    winners = context.view.winners
    if not sight.victory:
        return lines(
            f"{bold(context.name)} stops in turn {context.view.turn} with no winner.", standings(context)
        )
    best = next(row for row in sight.standings if row.faction in winners)
    rivals = [row for row in sight.standings if row.faction not in winners and row.locations]
    how = {
        Victory.DOMINATION: "by domination",
        Victory.WARLORD_KING: "as Warlord King, by taking a rival's last land",
        Victory.LAST_STANDING: "as the last faction standing",
        Victory.RENOWN: f"with {best.renown} renown",
        Victory.TERRITORY: f"with {count(best.locations, 'land')}",
    }[sight.victory]
    measure = {Victory.RENOWN: "renown", Victory.TERRITORY: "locations"}.get(sight.victory)
    if measure and rivals and getattr(rivals[0], measure) == getattr(best, measure):
        how += f", ahead of {escape(rivals[0].faction)} on the tie-break"
    champions = series(f"{context.flag(name)} ({context.players(name)})" for name in winners)
    verb = "share the victory in" if len(winners) > 1 else "win"
    return f"After {count(context.view.turn, 'turn')}, {champions} {verb} {bold(context.name)} {how}."


def _headline(context: MessageContext, report: TurnReport) -> str:
    if report.eliminated:
        return f"the fall of {names(report.eliminated)}"
    held: Sequence[Battle | Stake]
    if report.pairing:
        held = [stake for stake in report.pairing.stakes if stake.winner == stake.owner]
    else:
        held = [battle for battle in report.battles if battle.result and battle.result.winner == battle.owner]
    fought = report.battlegrounds
    supplies = context.board_as(Board).supplies
    # A battle outranks an unopposed conquest, a richer place a poorer one, and taking a place holding it.
    stories = []
    for taken in report.conquests:
        rank = (taken.location in fought, supplies[taken.location])
        stories.append((rank, f"{taken.faction} take {taken.location}"))
    for battle in held:
        rank = (True, supplies[battle.location] - 1)
        stories.append((rank, f"{battle.owner} hold {battle.location}"))
    if stories:
        return escape(max(stories, key=lambda story: story[0])[1])
    return f"stalemate at {escape(fought[0])}" if fought else "all quiet on the borders"


def _game_lines(context: MessageContext, game: Battle) -> str:
    assert game.result
    winner, place = game.result.winner, escape(game.location)
    losers = names(side for side in game.factions if side != winner)
    if game.result.by == "default":
        told = f"{losers} did not play at {place}, which counts as a draw."
    elif winner == DRAW:
        told = f"{losers} draw at {place}."
    else:
        told = f"{context.flag(winner)} beat {losers} at {place}."
    return _with_details(told, game)


def _battle_lines(context: MessageContext, battle: Battle) -> str:
    assert battle.result
    winner = battle.result.winner
    place = bold(battle.location)
    losers = names(side for side in battle.factions if side != winner)
    if battle.result.by == "default":
        told = f"{losers} never come to blows at {place}, which counts as a draw."
    elif winner == DRAW:
        told = f"{losers} fight to a draw at {place}."
    elif winner == battle.owner:
        told = f"{place} holds: {context.flag(winner)} throw back {losers}."
    else:
        told = f"{place} falls to {context.flag(winner)}, who defeat {losers}."
    return _with_details(told, battle)


def _with_details(told: str, battle: Battle) -> str:
    assert battle.result
    unplayed = battle.result.by in ("dice", "concession")
    how = f"-# It was {how_settled(battle.result)}." if unplayed else None
    if is_one_sides_word(battle.result):
        how = "-# That is one side's word: nobody spoke for the other."
    return lines(told, how, *map(story, battle.sides))


def _region_lines(context: MessageContext, report: TurnReport) -> Iterator[str]:
    for faction, region, gained in phrases.regions_won_and_lost(context, report):
        if gained:
            bonus = f" ({phrases.region_bonus(context, region)})" if region.bonus else ""
            yield f"{context.flag(faction)} now rule all of {bold(region.name)}{bonus}."
        elif region.bonus:
            yield f"{context.flag(faction)} lose the bonus of {bold(region.name)}."


def _standing_line(context: MessageContext, row: Standing, earned: Earnings | None = None) -> str:
    renown = f"{row.renown} renown" + (f" (+{earned.renown})" if earned and earned.renown else "")
    parts = [f"{ordinal(row.place)} {context.flag(row.faction)}", renown]
    parts.append(count(row.locations, "land") if row.locations else "eliminated")
    if not earned or not earned.gold or not phrases.settings(context).has_rosters:
        return " · ".join(parts)
    extras = [f"{earned.breadbasket} from {Bonus.BREADBASKET}"] if earned.breadbasket else []
    extras += [f"{roll} × {MINES_GOLD_PER_PIP} from {Bonus.ANCIENT_MINES}" for roll in earned.mine_rolls]
    return lines(
        " · ".join([*parts, f"+{earned.gold} gold"]), f"-# with {series(extras)}" if extras else None
    )
