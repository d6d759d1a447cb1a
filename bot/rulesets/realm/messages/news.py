"""What the channel reads."""

from bot.messages import components
from bot.messages.battles.cards import is_one_sides_word, outcome
from bot.messages.battles.news import changed
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, count, escape, lines, names, paragraphs
from bot.messages.post import Post
from bot.rulesets.realm.messages import battle_cards, map_scenes, phrases
from rules.battles.battle_action import BattleChanged
from rules.core.ruleset import ENDED, NEUTRAL
from rules.core.values import Event
from rules.maps.hex_map import HexBoard
from rules.realm import battles
from rules.realm.gm_adjustments import Adjust, Adjusted
from rules.realm.orders import AssaultAnnounced
from rules.realm.spoils import EmpireFell, PointsSpent
from rules.realm.state import MUSTER, SPOILS, March, Turn
from rules.realm.teams import Attendance, Crowned
from rules.realm.turn import BattlesOpened, SpoilsOpened, WarsDeclared
from rules.realm.victory import TurnEnded
from rules.realm.wars import AttackOutcome, War

_OUTCOME_TEXT = {
    AttackOutcome.UNOPPOSED: "It **stands**: nobody attacks {empire}.",
    AttackOutcome.FREED: "It **stands**: the attack on {empire} was cancelled.",
    AttackOutcome.MUTUAL: "It **stands**: they attack each other.",
    AttackOutcome.ASSAULT: "It **stands**: a capital assault goes before other attacks.",
    AttackOutcome.RETURNED: "It **stands** before the others, because their target attacked them too.",
    AttackOutcome.LUCKY: "It **stands**, by the dice.",
    AttackOutcome.CANCELLED: "It is **cancelled**: {rival} attack {empire}.",
    AttackOutcome.OUTRANKED: "It **falls**: the attack of {rival} goes first.",
    AttackOutcome.UNLUCKY: "It **falls**: the dice favour the attack of {rival}.",
}


def news(context: MessageContext, event: Event) -> list[Post]:
    match event:
        case AssaultAnnounced():
            return [_assault(context, event)]
        case WarsDeclared():
            return [_wars(context, event.turn)]
        case BattlesOpened():
            return [*battle_cards.all_cards(context), *_unpaired(context)]
        case BattleChanged():
            return [
                *battle_cards.card_and_thread(context, event.battle, event.turn),
                *changed(context, event),
            ]
        case SpoilsOpened():
            return [_results(context, event.turn)]
        case PointsSpent():
            done = f"{context.flag(event.empire)} {escape(phrases.spending_summary(event.deeds))}."
            return [Post(text=lines(done, _next_to_spend(context)))]
        case EmpireFell():
            return [_fall(context, event)]
        case TurnEnded():
            return [_turn_ended(context, event.turn)]
        case Crowned():
            return [Post(text=f"{context.member(event.ruler)} now rules {context.flag(event.empire)}.")]
        case Attendance():
            return [_attendance(context, event)]
        case Adjusted():
            return [
                adjustment_post(context, event.adjustment).but(
                    picture=context.picture(map_scenes.current(context))
                )
            ]
    return []


def adjustment_post(context: MessageContext, adjustment: Adjust) -> Post:
    whom = "nobody" if adjustment.faction == NEUTRAL else context.flag(adjustment.faction)
    text = f"By the GM's hand, {bold(adjustment.location)} now belongs to {whom}. Rulers, check your orders."
    return Post(text=lines(text, f"> {escape(adjustment.reason)}"))


def _attendance(context: MessageContext, event: Attendance) -> Post:
    if event.is_guest:
        verb = "fights as a guest of"
    elif event.present:
        verb = "will fight for"
    else:
        verb = "cannot fight for"
    return Post(
        text=f"{context.member(event.general)} {verb} {context.flag(event.empire)} in turn {event.turn}."
    )


def _assault(context: MessageContext, event: AssaultAnnounced) -> Post:
    text = lines(
        "## A capital assault",
        f"{context.flag(event.empire)} march on the capital of {context.flag(event.target)}. "
        "If the attack stands and they win the war, that empire can fall. "
        f"{phrases.how_to_cancel_assault(context, event.target)}",
        f"Nobody is Ready any longer, and rulers may change their orders. {context.closing()}",
    )
    return Post(
        text=text,
        picture=context.picture(map_scenes.current(context)),
        buttons=(components.status_button(context),),
    )


def _attack_line(context: MessageContext, march: March) -> str:
    verb = "assault the capital of" if march.is_assault else "attack"
    dice = " (no order came, so the dice chose)" if march.unordered else ""
    why = _OUTCOME_TEXT[march.fate].format(empire=escape(march.empire), rival=escape(march.rival))
    return f"{context.flag(march.empire)} {verb} {escape(march.target)}{dice}. {why}"


def _war_line(context: MessageContext, war: War) -> str:
    attacker = escape(war.attacker)
    if war.mutual:
        how = f"Both attack, and the dice give {attacker} the choice of scenario. "
    elif war.leftover:
        how = f"They are left over, and the dice make {attacker} the attacker. "
    else:
        how = ""
    scenario = (
        f"Scenario: {bold(context.board_as(HexBoard)[war.tile].scenario)}, from {war.tile}."
        if war.tile
        else f"{attacker} now pick the scenario."
    )
    return f"⚔ {context.flag(war.attacker)} v {context.flag(war.defender)}. {how}{scenario}"


def _wars(context: MessageContext, turn: Turn) -> Post:
    idle = [march.empire for march in turn.marches if not turn.war_of(march.empire)]
    text = paragraphs(
        lines(
            f"## Turn {turn.number}: the armies march",
            *(_attack_line(context, march) for march in turn.marches),
        ),
        lines(
            *(_war_line(context, war) for war in turn.wars),
            f"{context.flags(idle)} have no war. Their players may fight as guests, with `/realm guest`."
            if idle
            else None,
        ),
        context.closing() if context.phase == MUSTER else None,
    )
    scene = map_scenes.marches(context, turn, f"Turn {turn.number} · The orders")
    return Post(text=text, picture=context.picture(scene), buttons=(components.status_button(context),))


def _unpaired(context: MessageContext) -> list[Post]:
    """Why someone who expects a battle has none."""
    sight = phrases.sight(context)
    turn, spare = sight.this_turn, sight.spare
    text = lines(
        *(
            f"{context.flag(name)} have nobody present, and lose their war unfought."
            for name in turn.forfeits
        ),
        f"Four allies are the most, so there is no battle for {names(spare)}." if spare else None,
    )
    return [Post(text=text)] if text else []


def _results(context: MessageContext, turn: Turn) -> Post:
    def why(empire: str) -> str:
        war = turn.war_of(empire)
        if not war or empire in turn.forfeits:
            return "nobody was present" if war else "no war"
        if {war.attacker, war.defender} & set(turn.forfeits):
            return "the enemy did not come"
        return "won {}, drew {}, lost {}".format(*battles.wins_draws_losses(turn, empire))

    text = paragraphs(
        lines(
            f"## Turn {turn.number}: the spoils",
            *(
                f"{bold(b.location)}, {escape(' v '.join(b.factions))}: {outcome(b.result.winner)}"
                + (", on one side's word." if is_one_sides_word(b.result) else ".")
                for b in turn.battles
                if b.result
            ),
        ),
        lines(
            *(
                f"{place}. {context.flag(name)}: **{count(points, 'point')}** ({why(name)})"
                for place, (name, points) in enumerate(turn.points.items(), 1)
            )
        ),
        _next_to_spend(context),
    )
    return Post(text=text, buttons=(components.status_button(context),))


def _next_to_spend(context: MessageContext) -> str | None:
    """The computer spends at once, so only a human ruler is named."""
    sight = phrases.sight(context)
    if context.phase != SPOILS or not (ruler := sight.teams[sight.spenders[0]].ruler):
        return None
    return f"{context.member(ruler)} now spends for {context.flag(sight.spenders[0])}. {context.closing()}"


def _fall(context: MessageContext, event: EmpireFell) -> Post:
    teams = phrases.sight(context).teams
    moved = (
        f"{context.member(general)} now {'rules' if teams[empire].ruler == general else 'fights for'} "
        f"{context.flag(empire)}."
        for general, empire in event.refugees
    )
    text = (
        f"{context.flag(event.conqueror)} have stormed the capital of {context.flag(event.empire)}. "
        "Their lands go wild, and their cards return to the decks."
    )
    return Post(text=lines(f"## The fall of {escape(event.empire)}", text, *moved))


def _turn_ended(context: MessageContext, turn: Turn) -> Post:
    goes_on = context.phase != ENDED
    text = paragraphs(
        lines(f"## The realm after turn {turn.number}", phrases.standings(context) if goes_on else None),
        f"**Turn {context.view.turn}: rulers, seal your orders.** {context.closing()}" if goes_on else None,
    )
    buttons = (components.status_button(context),) if goes_on else ()
    return Post(text=text, picture=context.picture(map_scenes.past(context)), buttons=buttons)
