"""Spending campaign points, one empire at a time."""

from dataclasses import dataclass, replace
from typing import ClassVar, Literal, Self

from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Event, PublicEvent, Refusal
from rules.realm import card_hands, teams, victory
from rules.realm.decks import Deck
from rules.realm.state import SPOILS, Deed, RealmGame, RealmState

TileProblem = Literal["impassable", "far", "held", "removed", "not the enemy's", "capital"]


@dataclass(frozen=True)
class NotYourSpoils(Refusal):
    spender: str
    is_done: bool


@dataclass(frozen=True)
class TooFewPoints(Refusal):
    cost: int
    left: int


@dataclass(frozen=True)
class WrongTile(Refusal):
    tile: str
    why: TileProblem
    tiles: tuple[str, ...]


@dataclass(frozen=True)
class PointsSpent(PublicEvent):
    empire: str
    deeds: tuple[Deed, ...]


@dataclass(frozen=True)
class EmpireFell(PublicEvent):
    empire: str
    conqueror: str
    # Each of its players, with their new empire.
    refugees: tuple[tuple[str, str], ...]


class Spend(Action):
    cost: ClassVar[int] = 1

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        state = game.state
        if state.phase != SPOILS:
            return WrongPhase(state.phase, (SPOILS,))
        if state.spenders[0] != faction:
            return NotYourSpoils(state.spenders[0], faction not in state.spenders)
        return self._check(game, faction) if state.left >= self.cost else TooFewPoints(self.cost, state.left)

    def _check(self, game: RealmGame, faction: str) -> Self | Refusal:
        raise NotImplementedError


class Draw(Spend):
    kind = "draw"
    deck: str

    @classmethod
    def candidates(cls, game: RealmGame, faction: str) -> list[Self]:
        return [cls(deck=deck.value) for deck in Deck]

    def _check(self, game: RealmGame, faction: str) -> Self | Refusal:
        deck = card_hands.find_deck(game.state, self.deck)
        return deck if isinstance(deck, Refusal) else self.but(deck=deck.value)

    def apply(self, game: RealmGame, faction: str) -> Step:
        state, card = card_hands.draw(game, Deed(empire=faction, verb="draw", what=self.deck))
        return Step(
            state.but(left=state.left - self.cost), (card_hands.HandChanged(faction, (card,), game.member),)
        )


class SpendOnTile(Spend):
    tile: str

    @classmethod
    def candidates(cls, game: RealmGame, faction: str) -> list[Self]:
        return (
            [cls(tile=tile) for tile in cls._tiles(game, faction)]
            if game.state.spenders[:1] == (faction,)
            else []
        )

    @classmethod
    def _tiles(cls, game: RealmGame, faction: str) -> tuple[str, ...]:
        border = game.board.steps(game.state.tiles(faction), 1)
        return tuple(t for t in game.board.land if t in border and not cls._why_not(game.state, faction, t))

    @classmethod
    def _why_not(cls, state: RealmState, faction: str, tile: str) -> TileProblem | None:
        war = state.this_turn.war_of(faction)
        holder = state.control.get(tile)
        if not war or not holder or holder == faction or holder not in (war.attacker, war.defender):
            return "not the enemy's"
        return "capital" if tile == state.empires[holder].capital else None

    def _check(self, game: RealmGame, faction: str) -> Self | Refusal:
        tile = game.board.find(self.tile)
        if isinstance(tile, Refusal):
            return tile
        why = self._why_not(game.state, faction, tile) if tile in game.board.land else "impassable"
        if not why and all(game.state.control.get(side) != faction for side in game.board.neighbours[tile]):
            why = "far"
        return WrongTile(tile, why, self._tiles(game, faction)) if why else self.but(tile=tile)

    def apply(self, game: RealmGame, faction: str) -> Step:
        state = game.state
        rival = game.state.control.get(self.tile, "")
        deed = Deed.model_validate({"empire": faction, "verb": self.kind, "what": self.tile, "rival": rival})
        state = hand_over(state, self.tile, None if isinstance(self, Remove) else faction)
        state = state.with_turn(deeds=(*state.this_turn.deeds, deed)).but(left=state.left - self.cost)
        events: list[Event] = []
        if rival and rival not in state.playing:
            state, fell = eliminate(state, rival, faction)
            events.append(fell)
        if not (won := victory.early_win(replace(game, state=state))):
            return Step(state, tuple(events))
        return Step(won.state, (spent(state, faction), *events, *won.events))


class Occupy(SpendOnTile):
    kind = "occupy"

    @classmethod
    def _why_not(cls, state: RealmState, faction: str, tile: str) -> TileProblem | None:
        if tile in state.control:
            return "held"
        return (
            "removed" if any(d.verb == "remove" and d.what == tile for d in state.this_turn.deeds) else None
        )


class Remove(SpendOnTile):
    kind = "remove"
    cost = 2


class Capture(SpendOnTile):
    kind = "capture"
    cost = 3

    @classmethod
    def _why_not(cls, state: RealmState, faction: str, tile: str) -> TileProblem | None:
        why = super()._why_not(state, faction, tile)
        stormed = any(m.empire == faction and m.is_assault and m.fate.stands for m in state.this_turn.marches)
        return None if why == "capital" and stormed else why


def hand_over(state: RealmState, tile: str, empire: str | None) -> RealmState:
    control = {name: holder for name, holder in state.control.items() if name != tile}
    return state.but(control=dict(sorted((control | {tile: empire}).items())) if empire else control)


def eliminate(state: RealmState, empire: str, conqueror: str) -> tuple[RealmState, EmpireFell]:
    members = state.empires[empire].team.members
    state = state.but(
        control={tile: holder for tile, holder in state.control.items() if holder != empire},
        spenders=tuple(name for name in state.spenders if name != empire),
    )
    state = teams.disperse(state.with_turn(fallen=(*state.this_turn.fallen, empire)), empire)
    return state, EmpireFell(
        empire, conqueror, tuple((name, str(teams.empire_of(state, name))) for name in members)
    )


def spent(state: RealmState, empire: str) -> PointsSpent:
    return PointsSpent(empire, tuple(deed for deed in state.this_turn.deeds if deed.empire == empire))
