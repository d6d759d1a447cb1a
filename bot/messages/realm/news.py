"""What the channel reads."""

from bot.messages import controls
from bot.messages.battles.cards import outcome
from bot.messages.battles.news import changed
from bot.messages.brief import Brief
from bot.messages.post import Post
from bot.messages.realm import cards, facts, scenes
from bot.messages.words import bold, count, lines, names, paragraphs, plain
from rules.battles.at_battle import BattleChanged
from rules.realm import battles
from rules.realm.adjustments import Adjust, Adjusted
from rules.realm.orders import AssaultAnnounced
from rules.realm.spoils import Fell, Spent
from rules.realm.state import MUSTER, SPOILS, March, Turn
from rules.realm.teams import Attendance, Crowned
from rules.realm.turn import BattlesOpened, SpoilsOpened, WarsDeclared
from rules.realm.victory import TurnEnded
from rules.realm.wars import Fate, War
from rules.ruleset import ENDED, NEUTRAL
from rules.values import Event

_WHY = {
    Fate.UNOPPOSED: "It **stands**: nobody attacks {empire}.",
    Fate.FREED: "It **stands**: the attack on {empire} was cancelled.",
    Fate.MUTUAL: "It **stands**: they attack each other.",
    Fate.ASSAULT: "It **stands**: a capital assault goes before other attacks.",
    Fate.RETURNED: "It **stands** before the others, because their target attacked them too.",
    Fate.LUCKY: "It **stands**, by the dice.",
    Fate.CANCELLED: "It is **cancelled**: {rival} attack {empire}.",
    Fate.OUTRANKED: "It **falls**: the attack of {rival} goes first.",
    Fate.UNLUCKY: "It **falls**: the dice favour the attack of {rival}.",
}


def news(brief: Brief, event: Event) -> list[Post]:
    match event:
        case AssaultAnnounced():
            return [_assault(brief, event)]
        case WarsDeclared():
            return [_wars(brief, event.turn)]
        case BattlesOpened():
            return [*cards.of_the_phase(brief), *_unpaired(brief)]
        case BattleChanged():
            return [*cards.posted(brief, event.battle, event.turn), *changed(brief, event)]
        case SpoilsOpened():
            return [_results(brief, event.turn)]
        case Spent():
            done = f"{brief.flag(event.empire)} {plain(facts.deeds(event.deeds))}."
            return [Post(text=lines(done, _next_to_spend(brief)))]
        case Fell():
            return [_fall(brief, event)]
        case TurnEnded():
            return [_turn_ended(brief, event.turn)]
        case Crowned():
            return [Post(text=f"{brief.member(event.ruler)} now rules {brief.flag(event.empire)}.")]
        case Attendance():
            how = (
                "fights as a guest of"
                if event.is_guest
                else "will fight for"
                if event.present
                else "cannot fight for"
            )
            return [
                Post(
                    text=f"{brief.member(event.general)} {how} {brief.flag(event.empire)} in turn "
                    f"{event.turn}."
                )
            ]
        case Adjusted():
            return [adjusted(brief, event.adjustment).but(picture=brief.picture(scenes.current(brief)))]
    return []


def adjusted(brief: Brief, adjustment: Adjust) -> Post:
    whom = "nobody" if adjustment.faction == NEUTRAL else brief.flag(adjustment.faction)
    text = f"By the GM's hand, {bold(adjustment.location)} now belongs to {whom}. Rulers, check your orders."
    return Post(text=lines(text, f"> {plain(adjustment.reason)}"))


def _assault(brief: Brief, event: AssaultAnnounced) -> Post:
    text = lines(
        "## A capital assault",
        f"{brief.flag(event.empire)} march on the capital of {brief.flag(event.target)}. "
        "If the attack stands and they win the war, that empire can fall. "
        f"{facts.how_to_stop(brief, event.target)}",
        f"Nobody is Ready any longer, and rulers may change their orders. {brief.closing()}",
    )
    return Post(text=text, picture=brief.picture(scenes.current(brief)), buttons=(controls.my_turn(brief),))


def _march(brief: Brief, march: March) -> str:
    verb = "assault the capital of" if march.is_assault else "attack"
    dice = " (no order came, so the dice chose)" if march.unordered else ""
    why = _WHY[march.fate].format(empire=plain(march.empire), rival=plain(march.rival))
    return f"{brief.flag(march.empire)} {verb} {plain(march.target)}{dice}. {why}"


def _war(brief: Brief, war: War) -> str:
    attacker = plain(war.attacker)
    how = (
        f"Both attack, and the dice give {attacker} the choice of scenario. "
        if war.mutual
        else f"They are left over, and the dice make {attacker} the attacker. "
        if war.leftover
        else ""
    )
    scenario = (
        f"Scenario: {bold(brief.board[war.tile].scenario)}, from {war.tile}."
        if war.tile
        else f"{attacker} now pick the scenario."
    )
    return f"⚔ {brief.flag(war.attacker)} v {brief.flag(war.defender)}. {how}{scenario}"


def _wars(brief: Brief, turn: Turn) -> Post:
    idle = [march.empire for march in turn.marches if not turn.war_of(march.empire)]
    text = paragraphs(
        lines(f"## Turn {turn.number}: the armies march", *(_march(brief, march) for march in turn.marches)),
        lines(
            *(_war(brief, war) for war in turn.wars),
            f"{brief.flags(idle)} have no war. Their players may fight as guests, with `/realm guest`."
            if idle
            else None,
        ),
        brief.closing() if brief.phase == MUSTER else None,
    )
    scene = scenes.marches(brief, turn, f"Turn {turn.number} · The orders")
    return Post(text=text, picture=brief.picture(scene), buttons=(controls.my_turn(brief),))


def _unpaired(brief: Brief) -> list[Post]:
    """Why someone who expects a battle has none."""
    sight = facts.sight(brief)
    turn, spare = sight.this_turn, sight.spare
    text = lines(
        *(f"{brief.flag(name)} have nobody present, and lose their war unfought." for name in turn.forfeits),
        f"Four allies are the most, so there is no battle for {names(spare)}." if spare else None,
    )
    return [Post(text=text)] if text else []


def _results(brief: Brief, turn: Turn) -> Post:
    def why(empire: str) -> str:
        war = turn.war_of(empire)
        if not war or empire in turn.forfeits:
            return "nobody was present" if war else "no war"
        if {war.attacker, war.defender} & set(turn.forfeits):
            return "the enemy did not come"
        return "won {}, drew {}, lost {}".format(*battles.record(turn, empire))

    text = paragraphs(
        lines(
            f"## Turn {turn.number}: the spoils",
            *(
                f"{bold(b.location)}, {plain(' v '.join(b.factions))}: {outcome(b.result.winner)}."
                for b in turn.battles
                if b.result
            ),
        ),
        lines(
            *(
                f"{place}. {brief.flag(name)}: **{count(points, 'point')}** ({why(name)})"
                for place, (name, points) in enumerate(turn.points.items(), 1)
            )
        ),
        _next_to_spend(brief),
    )
    return Post(text=text, buttons=(controls.my_turn(brief),))


def _next_to_spend(brief: Brief) -> str | None:
    """The computer spends at once, so it needs no calling."""
    sight = facts.sight(brief)
    if brief.phase != SPOILS or not (ruler := sight.teams[sight.spenders[0]].ruler):
        return None
    return f"{brief.member(ruler)} now spends for {brief.flag(sight.spenders[0])}. {brief.closing()}"


def _fall(brief: Brief, event: Fell) -> Post:
    teams = facts.sight(brief).teams
    moved = (
        f"{brief.member(general)} now {'rules' if teams[empire].ruler == general else 'fights for'} "
        f"{brief.flag(empire)}."
        for general, empire in event.refugees
    )
    text = (
        f"{brief.flag(event.conqueror)} have stormed the capital of {brief.flag(event.empire)}. "
        "Their lands go wild, and their cards return to the decks."
    )
    return Post(text=lines(f"## The fall of {plain(event.empire)}", text, *moved))


def _turn_ended(brief: Brief, turn: Turn) -> Post:
    goes_on = brief.phase != ENDED
    text = paragraphs(
        lines(f"## The realm after turn {turn.number}", facts.standings(brief) if goes_on else None),
        f"**Turn {brief.view.turn}: rulers, seal your orders.** {brief.closing()}" if goes_on else None,
    )
    buttons = (controls.my_turn(brief),) if goes_on else ()
    return Post(text=text, picture=brief.picture(scenes.past(brief)), buttons=buttons)
