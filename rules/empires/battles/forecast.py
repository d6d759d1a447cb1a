"""What fight-or-flee shows: the sizes that a hex's battles would have if everyone stood."""

from dataclasses import dataclass, replace

from rules.empires.battles import fight_or_flee, setup
from rules.empires.battles.state import Clash, Party
from rules.empires.state import EmpiresGame
from rules.empires.territory import neutrals
from rules.empires.turn_context import TurnContext


@dataclass(frozen=True)
class ExpectedSide:
    """Forces that would fight as one."""

    sides: tuple[str, ...]
    races: tuple[str, ...]
    armies: int
    points: int
    # The part of `points` that a garrison brings.
    garrison: int
    invades: bool
    # Whether the viewer's own are in it, and whether they might have to fight it.
    is_own: bool
    is_enemy: bool


def expected_sides(game: EmpiresGame, me: str, clash: Clash) -> tuple[ExpectedSide, ...]:
    """It goes by the viewer's own answer, and takes the default for everyone else's, which is secret."""
    own = tuple(stance.but(flees=False) for stance in game.state.stances if stance.kingdom == me)
    context = TurnContext(replace(game, state=game.state.but(stances=own)))
    state = context.state
    formed, stance = fight_or_flee.form_parties(state, clash), state.stance(me, clash.hex)
    i_invade = bool(fight_or_flee.own(state, formed.invaders, me))

    def expected(party: Party) -> ExpectedSide:
        forces, invades = [state.forces[key] for key in party], party in formed.invaders
        sides = tuple(dict.fromkeys(force.side for force in forces))
        strikes = me in sides and forces[0].kind == "army" and stance and stance.strikes
        side = setup.side(context, clash.hex, party, defends=not invades and not strikes)
        fort = clash.hex if forces[0].kind == "defenders" else side.garrison
        return ExpectedSide(
            sides=sides,
            races=side.races,
            armies=len(party),
            points=side.points,
            garrison=neutrals.GARRISON * state.lands[fort].fortress if fort else 0,
            invades=invades,
            is_own=me in sides,
            is_enemy=me not in sides and (invades or i_invade),
        )

    return tuple(map(expected, formed.parties))
