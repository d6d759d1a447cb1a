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
from rules.empires.turn_context import Work


@dataclass(frozen=True)
class RoundOpened(PublicEvent):
    pass


def waiting(state: EmpiresState) -> Waiting:
    if state.phase == ORDERS:
        return Waiting(
            tuple(name for name in state.playing if not state.kingdoms[name].submitted), state.playing
        )
    if state.phase != BATTLES:
        return Waiting(tuple(name for name in state.playing if _owes(state, name)))
    # Those who played have feats and losses to tell, or a Ready to say that they have none.
    played = {name for battle in state.battles if battle.was_played for name in battle.factions}
    return deadline.waiting(state.battles, state.playing, also=played)


def _owes(state: EmpiresState, name: str) -> bool:
    undecided = any(not state.stance(name, hex) for hex in fight_or_flee.contested(state, name))
    return undecided or bool(player_decisions.unanswered(state, name))


def close(game: EmpiresGame) -> Step:
    work = Work(game)
    {ORDERS: _close_orders, INTERIM: _close_interim, BATTLES: _close_round, COUNCIL: _close_council}[
        game.state.phase
    ](work)
    return work.step()


def _opens(work: Work, phase: str) -> bool:
    """A phase with nothing to wait for is skipped."""
    opened = work.state.enter(phase)
    if waiting(opened).owing:
        work.state = opened
    return work.state is opened


def _close_orders(work: Work) -> None:
    interim.carry_out_orders(work)
    work.tell("interim")
    if not _opens(work, INTERIM):
        _close_interim(work)


def _close_interim(work: Work) -> None:
    player_decisions.grant_bounties(work)
    rounds.begin(work)
    _next_round(work)


def _close_round(work: Work) -> None:
    after, changes = deadline.settle(work.turn, work.state.battles, partial(dice_battles.settle, work))
    work.change(battles=after)
    work.events += changes
    if all(battle.result for battle in after):
        aftermath.close_round(work)
        _next_round(work)


def _next_round(work: Work) -> None:
    rounds.open_round(work)
    if work.state.battles:
        work.tell("battles")
        work.state = work.state.enter(BATTLES)
        work.events.append(RoundOpened())
        return
    final.work_out(work)
    if _opens(work, COUNCIL):
        work.tell("battles")
    else:
        _close_council(work)


def _close_council(work: Work) -> None:
    standing = work.state.playing
    player_decisions.hold_council(work)
    mercenaries_and_pacts.end_pacts(work)
    ending = _ending(work, standing)
    work.tell("final")
    work.change(last_turn=work.state.this_turn)
    if ending:
        work.state = work.state.enter(ENDED, victory=ending[0], winners=ending[1])
        return
    work.state = work.state.enter(ORDERS, turn=work.turn + 1, this_turn=Turn(number=work.turn + 1))
    neutrals.grow(work)
    open_turn(work)


def _ending(work: Work, stood: tuple[str, ...]) -> tuple[str, tuple[str, ...]] | None:
    """If the last kingdoms fall together, they share the victory."""
    state = work.state
    if len(state.playing) < 2:
        return "survival", state.playing or stood
    if state.turn < state.settings.turns:
        return None
    throw = work.throw(1, 6, "end")
    work.note(
        "The end",
        "The campaign is over." if throw.total >= 4 else "The war goes on for another turn.",
        throw,
        to=EVERYONE,
    )
    powers = {name: economy.effective_power(state, name, state.this_turn.looted) for name in state.playing}
    return (
        ("power", tuple(name for name in powers if powers[name] == max(powers.values())))
        if throw.total >= 4
        else None
    )


def open_turn(work: Work) -> None:
    for name in work.state.playing:
        upkeep.open_books(work, name)
    upkeep.open_courts(work)
    mercenaries_and_pacts.spread_rumours(work)
    beast.roam(work)
    work.tell("rumours")
