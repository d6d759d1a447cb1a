"""The sequence of a turn: whom each phase waits for, and what closing it does (Sections A.2 and A.3)."""

from dataclasses import dataclass
from functools import partial

from rules.battles import deadline
from rules.battles.state import BATTLES
from rules.core.ruleset import ENDED, Step, Waiting
from rules.core.values import PublicEvent
from rules.empires.battles import aftermath, dice_battles, fight_or_flee, rounds
from rules.empires.events import beast
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import economy, upkeep
from rules.empires.orders import mercenaries_and_pacts
from rules.empires.results import final, interim, player_decisions
from rules.empires.state import COUNCIL, INTERIM, ORDERS, EmpiresGame, EmpiresState, Turn
from rules.empires.territory import neutrals
from rules.empires.turn_context import TurnContext


@dataclass(frozen=True)
class RoundOpened(PublicEvent):
    pass


def waiting(state: EmpiresState) -> Waiting:
    if state.phase == ORDERS:
        return Waiting(
            tuple(name for name in state.playing if not state.kingdoms[name].submitted), state.playing
        )
    if state.phase != BATTLES:
        return Waiting(tuple(name for name in state.playing if _has_to_decide(state, name)))
    # Those who played have feats and losses to tell, or a Ready to say that they have none.
    played = {name for battle in state.battles if battle.was_played for name in battle.factions}
    return deadline.waiting(state.battles, state.playing, also=played)


def _has_to_decide(state: EmpiresState, name: str) -> bool:
    undecided = any(not state.stance(name, hex) for hex in fight_or_flee.contested(state, name))
    return undecided or bool(player_decisions.unanswered(state, name))


def close(game: EmpiresGame) -> Step:
    context = TurnContext(game)
    closers = {ORDERS: _close_orders, INTERIM: _close_interim, BATTLES: _close_round, COUNCIL: _close_council}
    closers[game.state.phase](context)
    return context.finish()


def _enter_if_needed(context: TurnContext, phase: str) -> bool:
    """Enters the phase, unless nobody has anything to decide in it. Returns whether it did."""
    opened = context.state.enter(phase)
    if not waiting(opened).owing:
        return False
    context.state = opened
    return True


def _close_orders(context: TurnContext) -> None:
    interim.carry_out_orders(context)
    context.publish_notes("interim")
    if not _enter_if_needed(context, INTERIM):
        _close_interim(context)


def _close_interim(context: TurnContext) -> None:
    player_decisions.grant_bounties(context)
    rounds.draw_order(context)
    _next_round(context)


def _close_round(context: TurnContext) -> None:
    after, changes = deadline.settle(
        context.state, context.state.battles, partial(dice_battles.settle, context)
    )
    context.update(battles=after)
    context.events += changes
    if all(battle.is_closed for battle in after):
        aftermath.close_round(context)
        _next_round(context)


def _next_round(context: TurnContext) -> None:
    rounds.open_round(context)
    if context.state.battles:
        context.publish_notes("battles")
        context.state = context.state.enter(BATTLES)
        context.events.append(RoundOpened())
        return
    final.resolve(context)
    if _enter_if_needed(context, COUNCIL):
        context.publish_notes("battles")
    else:
        _close_council(context)


def _close_council(context: TurnContext) -> None:
    standing = context.state.playing
    player_decisions.hold_council(context)
    mercenaries_and_pacts.end_pacts(context)
    ending = _ending(context, standing)
    context.publish_notes("final")
    context.update(last_turn=context.state.this_turn)
    if ending:
        context.state = context.state.enter(ENDED, victory=ending[0], winners=ending[1])
        return
    context.state = context.state.enter(
        ORDERS, turn=context.turn + 1, this_turn=Turn(number=context.turn + 1)
    )
    neutrals.grow_defenders(context)
    open_turn(context)


def _ending(context: TurnContext, stood: tuple[str, ...]) -> tuple[str, tuple[str, ...]] | None:
    """If the last kingdoms fall together, they share the victory."""
    state = context.state
    if len(state.playing) < 2:
        return "survival", state.playing or stood
    if state.turn < state.settings.turns:
        return None
    throw = context.throw(1, 6, "end")
    context.note(
        "The end",
        "The campaign is over." if throw.total >= 4 else "The war goes on for another turn.",
        throw,
        to=EVERYONE,
    )
    if throw.total < 4:
        return None
    powers = {name: economy.effective_power(state, name, state.this_turn.looted) for name in state.playing}
    return "power", tuple(name for name in powers if powers[name] == max(powers.values()))


def open_turn(context: TurnContext) -> None:
    for name in context.state.playing:
        upkeep.begin_turn(context, name)
    upkeep.appoint_neutral_leaders(context)
    mercenaries_and_pacts.spread_rumours(context)
    # A node that an earlier release found has no lore yet.
    neutrals.roll_lores(context)
    beast.roam(context)
    context.publish_notes("rumours")
