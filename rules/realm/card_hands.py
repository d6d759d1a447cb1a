"""Cards in hand: drawing them, handing them out, playing them, and trading three for one."""

from dataclasses import dataclass, replace
from typing import Self

from rules.battles.battle_action import BattleAction
from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Event, Refusal
from rules.realm.decks import Card, Deck
from rules.realm.state import SPOILS, Battle, Deed, Held, RealmGame, RealmState

CARDS_PER_TRADE = 3


@dataclass(frozen=True)
class DeckEmpty(Refusal):
    deck: Deck


@dataclass(frozen=True)
class NotYourCard(Refusal):
    card: str
    location: str


@dataclass(frozen=True)
class OneOfEach(Refusal):
    deck: Deck
    location: str


@dataclass(frozen=True)
class NotThreeCards(Refusal):
    pass


@dataclass(frozen=True)
class HandChanged(Event):
    """Cards were drawn or, if `holder` is given, one was handed to them."""

    empire: str
    cards: tuple[Card, ...]
    # Who did it, and so has been told already.
    by: str | None
    holder: str = ""

    def seen_by(self, faction: str | None) -> bool:
        return faction == self.empire


def playable(state: RealmState, empire: str) -> dict[str, Held]:
    return {held.card.name: held for held in state.empires[empire].hand if not held.location}


def find_deck(state: RealmState, typed: str) -> Deck | Refusal:
    deck = names.find("deck", typed, list(Deck))
    if isinstance(deck, Refusal):
        return deck
    return Deck(deck) if state.deck(Deck(deck)) else DeckEmpty(Deck(deck))


def draw(game: RealmGame, deed: Deed) -> tuple[RealmState, Card]:
    state, deeds = game.state, game.state.this_turn.deeds
    earlier = len([done for done in deeds if done.empire == deed.empire and done.what == deed.what])
    card = game.dice.shuffled(
        [c.name for c in state.deck(Deck(deed.what))], state.turn, "draw", deed.empire, earlier
    )[0]
    drawn = next(c for c in state.settings.cards if c.name == card)
    hand = (*state.empires[deed.empire].hand, Held(card=drawn))
    return state.with_empire(deed.empire, hand=hand).with_turn(deeds=(*deeds, deed)), drawn


def _with_card(state: RealmState, empire: str, card: str, **changes: str) -> RealmState:
    hand = (held.but(**changes) if held.card.name == card else held for held in state.empires[empire].hand)
    return state.with_empire(empire, hand=tuple(hand))


class Give(Action):
    """The ruler takes a card back by naming themself."""

    kind = "give"
    lasts_the_turn = True
    card: str
    general: str

    @classmethod
    def candidates(cls, game: RealmGame, faction: str) -> list[Self]:
        team = game.state.empires[faction].team
        return [
            cls(card=card, general=general)
            for card, held in playable(game.state, faction).items()
            for general in team.members
            if general != (held.holder or team.ruler)
        ]

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        card = names.find("card in your hand", self.card, playable(game.state, faction))
        general = names.find("general of your team", self.general, game.state.empires[faction].team.members)
        if isinstance(card, Refusal):
            return card
        return general if isinstance(general, Refusal) else self.but(card=card, general=general)

    def apply(self, game: RealmGame, faction: str) -> Step:
        state = game.state
        holder = "" if self.general == state.empires[faction].team.ruler else self.general
        given = HandChanged(faction, (playable(state, faction)[self.card].card,), game.member, self.general)
        return Step(_with_card(state, faction, self.card, holder=holder), (given,))


class Play(BattleAction[Battle]):
    """A general plays a card that they hold in their own battle, and the ruler any card in any."""

    kind = "play"
    card: str

    @classmethod
    def candidates(cls, game: RealmGame, faction: str) -> list[Self]:
        battles = [battle for battle in game.state.battles if faction in battle.factions]
        return [
            cls(location=b.location, card=card) for b in battles for card in playable(game.state, faction)
        ]

    def _check(self, game: RealmGame, battle: Battle, faction: str) -> Self | Refusal:
        hand = playable(game.state, faction)
        side = battle.side(faction)
        card = names.find("card in your hand", self.card, hand)
        if isinstance(card, Refusal):
            return card
        is_ruler = game.member in (None, game.state.empires[faction].team.ruler)
        if not is_ruler and (hand[card].holder != game.member or game.member not in side.generals):
            return NotYourCard(card, battle.location)
        deck = hand[card].card.deck
        played = side.has_tactic if deck is Deck.TACTIC else side.magic_item
        return OneOfEach(deck, battle.location) if played else self.but(card=card)

    def apply(self, game: RealmGame, faction: str) -> Step:
        state = _with_card(game.state, faction, self.card, location=self.location)
        return super().apply(replace(game, state=state), faction)

    def _change(self, game: RealmGame, battle: Battle, faction: str) -> Battle:
        card = next(held.card for held in game.state.empires[faction].hand if held.card.name == self.card)
        if card.deck is Deck.TACTIC:
            return battle.with_side(faction, has_tactic=True)
        return battle.with_side(faction, magic_item=card)


class Trade(Action):
    """The new card is drawn before the old ones go back."""

    kind = "trade"
    deck: str
    cards: tuple[str, ...]

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        state = game.state
        if state.phase != SPOILS:
            return WrongPhase(state.phase, (SPOILS,))
        cards = [names.find("card in your hand", card, playable(state, faction)) for card in self.cards]
        deck = find_deck(state, self.deck)
        if refusal := next((found for found in (*cards, deck) if isinstance(found, Refusal)), None):
            return refusal
        if len(cards) != CARDS_PER_TRADE or len(set(cards)) != CARDS_PER_TRADE:
            return NotThreeCards()
        return self.but(deck=str(deck), cards=tuple(cards))

    def apply(self, game: RealmGame, faction: str) -> Step:
        state, card = draw(game, Deed(empire=faction, verb="trade", what=self.deck))
        hand = tuple(held for held in state.empires[faction].hand if held.card.name not in self.cards)
        return Step(state.with_empire(faction, hand=hand), (HandChanged(faction, (card,), game.member),))
