"""A computer warlord. It is given the map, its own view and dice of its own, and nothing else."""

from collections import Counter
from collections.abc import Mapping
from functools import cache
from itertools import product
from math import inf

from rules.battles.computer_player import settles
from rules.battles.state import BATTLES
from rules.core.dice import Dice
from rules.core.ruleset import Action, View
from rules.maps.route_map import MOST_LOCATIONS, Board
from rules.tumult import orders
from rules.tumult.battles import POINTS_PER_PIP
from rules.tumult.dice_and_concessions import OfferDice
from rules.tumult.orders import Attack, Pass
from rules.tumult.settings import TumultSettings, Victory
from rules.tumult.standoffs import Fight, Withdraw
from rules.tumult.state import DOWNTIME, ORDERS, STANDOFF, Standoff
from rules.tumult.supply import battle_size
from rules.tumult.visibility import TumultSight

# What things are worth to it, in supply.
_ANY_LOCATION = 400
_WHOLE_REGION = 700
_STEP_TO_VICTORY = 1000
_POINT_OF_RENOWN = 250
# A step towards its quarry is worth this much more each turn, so it takes land first and then seeks battle.
_HASTE_PER_TURN = 60
# A rival who leads it by this much renown seems one step further away.
_LEAD_PER_STEP = 3

_TWO_DICE = Counter(a + b for a, b in product(range(1, 7), repeat=2))


def decide(board: Board, view: View, dice: Dice) -> list[Action]:
    sight = view.sight_as(TumultSight)
    me = view.faction
    assert me
    if view.phase == STANDOFF:
        return [
            (Fight if _stands(board, view, me, standoff) else Withdraw)(location=standoff.location)
            for standoff in sight.standoffs
            if me in standoff.sides and me not in standoff.answers
        ]
    if view.phase == BATTLES:
        return [
            answer
            for battle in sight.battles
            for answer in settles(battle, me, OfferDice(location=battle.location))
        ]
    if me in sight.orders or view.phase not in (DOWNTIME, ORDERS):
        return []
    quarry, haste = _quarry(board, view, me), _HASTE_PER_TURN * (view.turn - 1)

    def appeal(target: str) -> float:
        # A whim of up to 40% keeps it from being read like a book.
        whim = 1 + dice.roll(40, target) / 100
        return worth(board, view, me, target) * whim - haste * remoteness(board, quarry, target)

    reach = orders.targets(board, sight.control, me)
    return [Attack(location=max(reach, key=appeal)) if reach else Pass()]


def _quarry(board: Board, view: View, me: str) -> dict[str, float]:
    """What it marches on. Where land is the measure, the nearest will do."""
    chosen, control = settings(view), view.sight_as(TumultSight).control
    if chosen.timed is Victory.TERRITORY:
        return {}
    if chosen.victories == (Victory.DOMINATION,):
        return {name: 0 for name in chosen.to_dominate(board)[0] if control.get(name) != me}
    detour = detours(view, me)
    return {name: detour[holder] for name, holder in control.items() if holder != me}


def detours(view: View, me: str) -> dict[str, float]:
    """How many steps further it would go to fight someone else: a battle brings the rival renown too."""
    renown = {row.faction: row.renown for row in view.sight_as(TumultSight).standings}
    counts = settings(view).timed is Victory.RENOWN
    return {name: max(0, own - renown[me]) / _LEAD_PER_STEP if counts else 0 for name, own in renown.items()}


def remoteness(board: Board, quarry: Mapping[str, float], place: str) -> float:
    """The steps to the nearest of `quarry`, each of which seems further by its number. 0 without any."""
    least = inf if quarry else 0
    for name, steps in board.within(MOST_LOCATIONS, of=place).items():
        if steps >= least:
            break
        if name in quarry:
            least = min(least, steps + quarry[name])
    return least


def worth(board: Board, view: View, me: str, target: str, *, defended: bool = True) -> float:
    chosen, control = settings(view), view.sight_as(TumultSight).control
    location, owner = board[target], control.get(target)
    prize = _ANY_LOCATION + (0 if chosen.timed is Victory.TERRITORY else location.supply / 2)
    if location.region:
        missing = sum(control.get(name) != me for name in board.members[location.region])
        prize += _WHOLE_REGION / missing if missing else 0
    if Victory.DOMINATION in chosen.victories and target in chosen.to_dominate(board)[0]:
        prize += _STEP_TO_VICTORY
    if not owner or not defended:
        rivals = len({control[name] for name in location.routes if name in control}) - 1
        return prize / (1 + rivals / 4)
    if Victory.WARLORD_KING in chosen.victories:
        prize += _STEP_TO_VICTORY / list(control.values()).count(owner)
    chance = _chance(board, view, me, target, owner)
    renown = chance * chosen.renown_win + chosen.renown_battle / 2
    return chance * prize + (renown * _POINT_OF_RENOWN if chosen.timed is Victory.RENOWN else 0)


def _stands(board: Board, view: View, me: str, standoff: Standoff) -> bool:
    """An owner has nothing to gain by forcing a battle; an attacker fights unless it is outmatched."""
    if me == standoff.owner:
        return False
    return all(
        _chance(board, view, me, standoff.location, side) > 0.4 for side in standoff.sides if side != me
    )


def _chance(board: Board, view: View, me: str, ground: str, rival: str) -> float:
    mine, theirs = (
        battle_size(board, view.sight_as(TumultSight).control, side, ground).points for side in (me, rival)
    )
    return _beats(mine // POINTS_PER_PIP - theirs // POINTS_PER_PIP)


@cache
def _beats(lead: int) -> float:
    """The chance that 2D6 plus `lead` is more than another 2D6."""
    pairs = product(_TWO_DICE.items(), repeat=2)
    return sum(ways * others for (mine, ways), (theirs, others) in pairs if mine + lead > theirs) / 36**2


def settings(view: View) -> TumultSettings:
    assert isinstance(view.settings, TumultSettings)
    return view.settings
