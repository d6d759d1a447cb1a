"""A computer ruler. It is given the map, its own view and dice of its own, and nothing else."""

from collections.abc import Iterator, Sequence

from rules.battles.computer_player import settles
from rules.battles.state import BATTLES
from rules.core.dice import Dice
from rules.core.ruleset import Action, View
from rules.maps.hex_map import HexBoard
from rules.realm.battles import OfferDice
from rules.realm.card_hands import Play
from rules.realm.decks import Deck
from rules.realm.orders import Assault, Attack
from rules.realm.pairings import ChooseScenario
from rules.realm.spoils import Capture, Draw, Occupy, Remove
from rules.realm.state import ORDERS, SPOILS
from rules.realm.visibility import RealmSight

MENUS = (ChooseScenario, Attack, Assault, Capture, Remove, Draw)


def decide(board: HexBoard, view: View, dice: Dice) -> list[Action]:
    me = str(view.faction)
    if view.phase == ORDERS:
        return list(_order(view, me, dice))
    if view.phase == BATTLES:
        return list(_fight(view, me))
    if view.phase == SPOILS:
        # After an undo, every empire is asked for its Ready.
        return list(_spend(board, view, me, dice)) if view.sight_as(RealmSight).spenders[0] == me else []
    scenarios = [choice for choice in view.choices if isinstance(choice, ChooseScenario)]
    return [dice.pick(scenarios, "scenario")] if scenarios else []


def _order(view: View, me: str, dice: Dice) -> Sequence[Action]:
    sight = view.sight_as(RealmSight)
    attacks = [choice for choice in view.choices if isinstance(choice, Attack)]
    if me in sight.aims:
        # It is asked again when someone announces an assault, and goes to head it off.
        return [a for a in attacks if a.empire in sight.aims and sight.aims[a.empire].is_assault][:1]
    assaults = [choice for choice in view.choices if isinstance(choice, Assault)]
    if assaults and dice.roll(2, "assault") == 1:
        return [dice.pick(assaults, "capital")]
    return [dice.pick(attacks, "target")] if attacks else []


def _fight(view: View, me: str) -> Iterator[Action]:
    """It plays magic items, which a stand-in can read on the card, and keeps its tactics."""
    sight = view.sight_as(RealmSight)
    items = [held.card for held in sight.hand if held.card.deck is Deck.MAGIC_ITEM and not held.location]
    for battle in sight.battles:
        if me in battle.factions and not battle.result:
            if items and not battle.side(me).magic_item and not battle.side(me).wants_dice:
                yield Play(location=battle.location, card=items.pop().name)
            yield from settles(battle, me, OfferDice(location=battle.location))


def _spend(board: HexBoard, view: View, me: str, dice: Dice) -> Iterator[Action]:
    sight = view.sight_as(RealmSight)
    steps_to_capital = board.steps(tile for name, tile in sight.capitals.items() if name != me)

    def score(tile: str) -> int:
        return dice.roll(400, tile) - 100 * steps_to_capital.get(tile, 0)

    captures = [choice for choice in view.choices if isinstance(choice, Capture)]
    if stormed := [capture for capture in captures if capture.tile in sight.capitals.values()]:
        yield stormed[0]
        return
    mine = {tile for tile, holder in sight.control.items() if holder == me}
    taken = list[str]()
    barred = {*sight.control, *(deed.what for deed in sight.this_turn.deeds)}
    while len(taken) < sight.left:
        in_reach = board.steps([*sorted(mine), *taken], 1)
        wild = [tile for tile in in_reach if tile not in barred and tile not in taken]
        if not wild:
            break
        taken.append(max(wild, key=score))
    removals = [choice for choice in view.choices if isinstance(choice, Remove)]
    strikes: Sequence[Capture | Remove] = captures or removals
    if strikes and len(taken) < sight.left - 1:
        yield max(strikes, key=lambda strike: score(strike.tile))
        return
    yield from (Occupy(tile=tile) for tile in taken)
    if len(taken) < sight.left and (draw := Draw(deck=Deck.MAGIC_ITEM.value)) in view.choices:
        yield draw
