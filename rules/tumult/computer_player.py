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
from rules.tumult.dice_and_concessions import OfferDice
from rules.tumult.orders import Attack, Pass
from rules.tumult.roster import MOST_UNITS, Enlarge, Recruit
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
# A step towards its objectives gains this much value each turn, so it takes land first, and fights later.
_HASTE_PER_TURN = 60
# A rival who leads it by this much renown seems one step further away.
_LEAD_PER_STEP = 3

_TWO_DICE = Counter(a + b for a, b in product(range(1, 7), repeat=2))


def decide(board: Board, view: View, dice: Dice) -> list[Action]:
    sight = view.sight_as(TumultSight)
    me = view.faction
    assert me
    if view.phase == STANDOFF:
        answers: list[Action] = []
        for standoff in sight.standoffs:
            if me in standoff.sides and me not in standoff.answers:
                choice = Fight if _should_fight(board, view, me, standoff) else Withdraw
                answers.append(choice(location=standoff.location))
        return answers
    if view.phase == BATTLES:
        return [
            answer
            for battle in sight.battles
            for answer in settles(battle, me, OfferDice(location=battle.location))
        ]
    if me in sight.orders or view.phase not in (DOWNTIME, ORDERS):
        return []
    objectives = _objectives(board, view, me)
    haste = _HASTE_PER_TURN * (view.turn - 1)

    def score(target: str) -> float:
        # A random bonus of up to 40% makes it harder to predict.
        random_factor = 1 + dice.roll(40, target) / 100
        return location_value(board, view, me, target) * random_factor - haste * distance_to_objectives(
            board, objectives, target
        )

    reach = orders.targets(board, sight.control, me)
    return [*recruits(view), Attack(location=max(reach, key=score)) if reach else Pass()]


def recruits(view: View) -> list[Action]:
    """It keeps a roster only where it must, and then spends all its gold."""
    books = view.sight_as(TumultSight).books
    if view.phase != DOWNTIME or settings(view).rosters != "required" or not books or not books.gold:
        return []
    if len(books.roster) < MOST_UNITS:
        return [Recruit(name=f"Warband {books.last_unit_id + 1}", points=books.gold)]
    return [Enlarge(unit=next(iter(books.labels())), points=books.gold)]


def _objectives(board: Board, view: View, me: str) -> dict[str, float]:
    """The places that it heads for, each with a penalty in steps. None if any land will do."""
    chosen = settings(view)
    control = view.sight_as(TumultSight).control
    if chosen.timed is Victory.TERRITORY:
        return {}
    if chosen.victories == (Victory.DOMINATION,):
        return {name: 0 for name in chosen.to_dominate(board)[0] if control.get(name) != me}
    penalties = rival_penalties(view, me)
    return {name: penalties[holder] for name, holder in control.items() if holder != me}


def rival_penalties(view: View, me: str) -> dict[str, float]:
    """How many steps further it would go to fight someone else: a battle brings the rival renown too."""
    renown = {row.faction: row.renown for row in view.sight_as(TumultSight).standings}
    counts = settings(view).timed is Victory.RENOWN
    return {name: max(0, own - renown[me]) / _LEAD_PER_STEP if counts else 0 for name, own in renown.items()}


def distance_to_objectives(board: Board, objectives: Mapping[str, float], place: str) -> float:
    """The least, over `objectives`, of the steps to a place plus its penalty. 0 if `objectives` is empty."""
    least = inf if objectives else 0
    for name, steps in board.within(MOST_LOCATIONS, of=place).items():
        if steps >= least:
            break
        if name in objectives:
            least = min(least, steps + objectives[name])
    return least


def location_value(board: Board, view: View, me: str, target: str, *, defended: bool = True) -> float:
    chosen = settings(view)
    control = view.sight_as(TumultSight).control
    location = board[target]
    owner = control.get(target)
    prize = _ANY_LOCATION + (0 if chosen.timed is Victory.TERRITORY else location.supply / 2)
    if location.region:
        missing = len([name for name in board.members[location.region] if control.get(name) != me])
        prize += _WHOLE_REGION / missing if missing else 0
    if Victory.DOMINATION in chosen.victories and target in chosen.to_dominate(board)[0]:
        prize += _STEP_TO_VICTORY
    if not owner or not defended:
        rivals = len({control[name] for name in location.routes if name in control}) - 1
        if chosen.one_game and chosen.timed is Victory.TERRITORY:
            # Few turns win land, so it claims what a rival could take, and leaves the rest for later.
            return prize * (1 + rivals / 4)
        return prize / (1 + rivals / 4)
    if Victory.WARLORD_KING in chosen.victories:
        prize += _STEP_TO_VICTORY / list(control.values()).count(owner)
    chance = _win_chance(board, view, me, target, owner)
    renown = chance * chosen.renown_win + chosen.renown_battle / 2
    return chance * prize + (renown * _POINT_OF_RENOWN if chosen.timed is Victory.RENOWN else 0)


def _should_fight(board: Board, view: View, me: str, standoff: Standoff) -> bool:
    """An owner has nothing to gain by forcing a battle; an attacker fights unless it is outmatched."""
    if me == standoff.owner:
        return False
    return all(
        _win_chance(board, view, me, standoff.location, side) > 0.4 for side in standoff.sides if side != me
    )


def _win_chance(board: Board, view: View, me: str, ground: str, rival: str) -> float:
    control, sizing = view.sight_as(TumultSight).control, settings(view).sizing(view.turn)
    mine, theirs = (battle_size(board, control, side, ground, sizing).points for side in (me, rival))
    return _chance_with_lead(sizing.pips(mine) - sizing.pips(theirs))


@cache
def _chance_with_lead(lead: int) -> float:
    """The chance that 2D6 plus `lead` is more than another 2D6."""
    pairs = product(_TWO_DICE.items(), repeat=2)
    return sum(ways * others for (mine, ways), (theirs, others) in pairs if mine + lead > theirs) / 36**2


def settings(view: View) -> TumultSettings:
    assert isinstance(view.settings, TumultSettings)
    return view.settings
