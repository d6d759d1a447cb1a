"""The sequence of a turn: whom each phase waits for, and what closing it does."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from rules.battles import deadline
from rules.battles.state import BATTLES
from rules.core.ruleset import Step, Waiting
from rules.core.values import Event, PublicEvent
from rules.realm import battles, card_hands, legacy, orders, pairings, spoils, victory, wars
from rules.realm.decks import Deck
from rules.realm.state import MUSTER, ORDERS, SPOILS, Deed, March, RealmGame, RealmState, Turn


@dataclass(frozen=True)
class WarsDeclared(PublicEvent):
    turn: Turn


@dataclass(frozen=True)
class BattlesOpened(PublicEvent):
    pass


@dataclass(frozen=True)
class SpoilsOpened(PublicEvent):
    turn: Turn


def waiting(state: RealmState) -> Waiting:
    if state.phase == ORDERS:
        return Waiting(tuple(name for name in state.playing if name not in state.orders), state.playing)
    if state.phase == MUSTER:
        return Waiting(_awaited_in_muster(state))
    if state.phase == SPOILS:
        spender = state.spenders[0]
        # How many cards a hand has is public.
        can_still_act = state.left or len(state.empires[spender].hand) >= card_hands.CARDS_PER_TRADE
        return Waiting((spender,) if can_still_act else ())
    return deadline.waiting(state.battles, state.empires)


def _awaited_in_muster(state: RealmState) -> tuple[str, ...]:
    """Attackers with a scenario to choose, rulers with a guest to accept, and those who could be guests."""
    turn = state.this_turn
    choosing = {war.attacker for war in turn.wars if not war.tile}
    idle = {
        name
        for name in state.playing
        if not turn.war_of(name)
        and not set(state.empires[name].team.members) <= {*state.guests, *state.guest_offers, *state.absent}
    }
    hosts = {name for name in state.guest_offers.values() if turn.war_of(name)}
    return tuple(name for name in state.playing if name in choosing | idle | hosts)


def close(game: RealmGame) -> Step:
    closers = {ORDERS: _close_orders, MUSTER: _close_muster, BATTLES: _close_battles, SPOILS: _close_spoils}
    return closers[game.state.phase](game)


def _prepend_events(events: Sequence[Event], step: Step) -> Step:
    return Step(step.state, (*events, *step.events))


def _close_orders(game: RealmGame) -> Step:
    state = game.state

    def pick(among: Sequence[str], *purpose: str) -> str:
        return game.dice.pick(among, state.turn, "wars", *purpose)

    legal = {name: orders.targets(game, name) for name in state.playing}
    # The GM may have changed the map since an order was sealed.
    sealed = {name: target for name, target in state.orders.items() if target in legal[name]}
    given = {name: sealed.get(name) or pick(legal[name], name) for name in state.playing}
    outcome = wars.resolve(
        given, state.assaults, pick, unattacked_first=not legacy.three_empires_ignore_the_unattacked(state)
    )
    marches = []
    for empire, target in given.items():
        origin, tile = orders.nearest_tiles(game, empire, target)
        fate, rival = outcome.fates[empire]
        marches.append(
            March(
                empire=empire,
                target=target,
                origin=origin,
                tile=tile,
                is_assault=empire in state.assaults,
                unordered=empire not in sealed,
                fate=fate,
                rival=rival,
            )
        )
    declared = []
    for war in outcome.wars:
        if war.mutual and pick((war.attacker, war.defender), "mutual", war.attacker) == war.defender:
            declared.append(war.but(attacker=war.defender, defender=war.attacker))
        else:
            declared.append(war)
    state = state.with_turn(marches=tuple(marches), wars=tuple(declared))
    state = state.with_turn(wars=pairings.with_scenarios(replace(game, state=state), fill_unchosen=False))
    events = (WarsDeclared(state.this_turn),)
    if _awaited_in_muster(state):
        return Step(state.enter(MUSTER), events)
    return _prepend_events(events, _close_muster(replace(game, state=state)))


def _close_muster(game: RealmGame) -> Step:
    declared = pairings.with_scenarios(game, fill_unchosen=True)
    warring = [name for war in declared for name in (war.attacker, war.defender)]
    state = game.state.with_turn(
        wars=declared, forfeits=tuple(n for n in warring if pairings.forfeits(game, n))
    )
    if paired := tuple(battle for war in declared for battle in pairings.pair(game, war)):
        return Step(state.enter(BATTLES, battles=paired), (BattlesOpened(),))
    return _open_spoils(replace(game, state=state))


def _close_battles(game: RealmGame) -> Step:
    after, changes = deadline.settle(game.state, game.state.battles, battles.unreported)
    state = game.state.but(battles=after)
    if all(battle.result for battle in state.battles):
        return _prepend_events(changes, _open_spoils(replace(game, state=state)))
    return Step(state, changes)


def _open_spoils(game: RealmGame) -> Step:
    state = game.state.with_turn(battles=game.state.battles)
    for name, empire in state.empires.items():
        state = state.with_empire(name, hand=tuple(held for held in empire.hand if not held.location))
    points = {name: battles.campaign_points(state.this_turn, name) for name in state.playing}
    drawn = game.dice.shuffled(state.playing, state.turn, "spoils")
    order = tuple(sorted(drawn, key=lambda name: (-points[name], len(state.tiles(name)))))
    state = state.with_turn(points={name: points[name] for name in order})
    return Step(state.enter(SPOILS, spenders=order, left=points[order[0]]), (SpoilsOpened(state.this_turn),))


def _close_spoils(game: RealmGame) -> Step:
    state = game.state
    spender, *others = state.spenders
    drawn = []
    for _ in range(min(state.left, len(state.deck(Deck.TACTIC)))):
        state, card = card_hands.draw(
            replace(game, state=state), Deed(empire=spender, verb="draw", what=Deck.TACTIC.value)
        )
        drawn.append(card)
    events: list[Event] = [spoils.spent(state, spender)]
    if drawn:
        events.append(card_hands.HandChanged(spender, tuple(drawn), None))
    if not others:
        return _prepend_events(events, victory.end_turn(replace(game, state=state)))
    return Step(
        state.enter(SPOILS, spenders=tuple(others), left=state.this_turn.points[others[0]]), tuple(events)
    )
