"""What a kingdom, or the public, may know of a Mighty Empires campaign.

It is an `EmpiresState` with only the fields listed here, so that the rules can run on it as on the true one.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from rules.core.dice import Dice
from rules.core.names import fold
from rules.core.ruleset import ENDED, Sight
from rules.empires.battles import forecast, setup
from rules.empires.battles.forecast import ExpectedSide
from rules.empires.battles.state import Account, Battle, Clash, Force
from rules.empires.kingdom import economy
from rules.empires.kingdom.listed_characters import CHARACTERS
from rules.empires.results.interim import opponents
from rules.empires.state import (
    INTERIM,
    Character,
    EmpiresGame,
    EmpiresState,
    Kingdom,
    Land,
    NeutralKingdom,
    Turn,
    Unit,
    neutral_holder,
)
from rules.empires.territory import neutrals
from rules.maps.hex_map import CAPITAL


@dataclass(frozen=True)
class Standing:
    faction: str
    effective_power: float
    hexes: int
    power: int


@dataclass(frozen=True)
class Foe:
    """A force that the viewer may have to fight, with as much of it as their scouts saw."""

    hex: str
    side: str
    race: str
    points: int
    invades: bool
    level: int
    units: tuple[Unit, ...]
    characters: tuple[Character, ...]


@dataclass(frozen=True)
class EmpiresSight(Sight):
    # With the public map, and dice that are not the campaign's.
    known: EmpiresGame
    standings: tuple[Standing, ...]
    foes: tuple[Foe, ...]
    # While the viewer chooses to fight or flee: by hex, all who would be there.
    expected: Mapping[str, tuple[ExpectedSide, ...]]
    # The sides that meet in each hex.
    meetings: Mapping[str, tuple[str, ...]]

    def as_submitted(self, me: str) -> EmpiresGame:
        """For showing what a sheet will bring once it has been sent."""
        return replace(self.known, state=self.known.state.with_kingdom(me, submitted=True))

    @property
    def battles(self) -> tuple[Battle, ...]:
        return self.known.state.battles


def sight(game: EmpiresGame, me: str | None) -> EmpiresSight:
    state = game.state
    seeming = _with_secret_spending_hidden(state, me)
    found = {
        name: kingdom
        for name, kingdom in state.neutrals.items()
        if kingdom.is_public or me in kingdom.known_to
    }
    mine = [clash for clash in state.clashes if me and opponents(state, clash, me)]
    keys = _force_aliases(state, me, mine)
    known = EmpiresState.model_construct(
        **{
            name: getattr(state, name)
            for name in ("settings", "turn", "phase", "phase_number", "ready", "winners", "reopened")
        },
        lands={hex: _visible_land(state, hex, me, found) for hex in state.lands},
        kingdoms={
            name: kingdom if name == me else _visible_kingdom(kingdom)
            for name, kingdom in seeming.kingdoms.items()
        },
        neutrals={
            name: NeutralKingdom(race=k.race, capital=k.capital, change=k.change, is_public=k.is_public)
            for name, k in found.items()
        },
        characters={name: state.characters[name] if name == me else () for name in state.kingdoms}
        | {
            neutral_holder(name): state.characters.get(neutral_holder(name), ())
            for name in economy.tributaries(state, me or "|")
        },
        pacts=state.pacts,
        beasts=state.beasts,
        offers=state.offers,
        champions=state.champions,
        this_turn=_visible_turn(state.this_turn, me),
        last_turn=state.last_turn and _visible_turn(state.last_turn, me),
        victory=state.victory,
        forces={alias: _visible_force(state.forces[key], me) for key, alias in keys.items()},
        clashes=tuple(_visible_clash(clash, keys) for clash in mine),
        stances=tuple(stance for stance in state.stances if stance.kingdom == me),
        battles=tuple(_visible_battle(battle, me, keys) for battle in state.battles),
        strategies={name: chosen for name, chosen in state.strategies.items() if name == me},
        answers={name: given for name, given in state.answers.items() if name == me},
        bountiful=state.bountiful,
    )
    looted = state.last_turn.looted if state.last_turn and state.last_turn.number == state.turn else ()
    standings = (
        Standing(name, economy.effective_power(seeming, name, looted), len(state.hexes(name)), kingdom.power)
        for name, kingdom in seeming.kingdoms.items()
    )
    return EmpiresSight(
        known=replace(game, board=game.board.public(), dice=Dice(""), state=known),
        standings=tuple(sorted(standings, key=lambda row: -row.effective_power)),
        foes=tuple(
            _foe(state, str(me), clash, key)
            for clash in mine
            if not clash.is_over
            for key in opponents(state, clash, str(me))
        ),
        expected={
            clash.hex: forecast.expected_sides(game, str(me), clash)
            for clash in mine
            if state.phase == INTERIM
        },
        meetings={
            clash.hex: sides
            for clash in state.clashes
            if not clash.is_over and (sides := _meeting(state, clash))
        },
    )


def _with_secret_spending_hidden(state: EmpiresState, me: str | None) -> EmpiresState:
    for name, kingdom in state.kingdoms.items():
        if kingdom.secretly_spent and name != me and state.phase != ENDED and not kingdom.eliminated:
            state = state.with_kingdom(name, power=kingdom.power + kingdom.secretly_spent)
    return state


def _meeting(state: EmpiresState, clash: Clash) -> tuple[str, ...]:
    sides = dict.fromkeys(state.forces[key].side for key in clash.forces)
    return tuple(sides) if len(sides) > 1 and set(sides) & set(state.playing) else ()


# Every view lists every hex, and most are alike from one view to the next.
_land = lru_cache(maxsize=2048)(Land)


def _visible_land(state: EmpiresState, hex: str, me: str | None, found: Mapping[str, NeutralKingdom]) -> Land:
    land = state.lands[hex]
    kingdom = land.kingdom if land.kingdom in found else ""
    if not land.explored:
        return _land(kingdom=kingdom, feature=CAPITAL if kingdom and found[kingdom].capital == hex else "")
    return _land(
        owner=land.owner,
        explored=True,
        feature=land.feature,
        tunnel=land.tunnel,
        landmark=land.landmark,
        lore=land.lore,
        fortress=land.fortress,
        garrison=land.garrison if land.owner == me else "",
        watchtower=land.watchtower,
        defenders=neutrals.defenders_at(state, hex),
        sworn=land.sworn,
        kingdom=kingdom,
        barren_until=land.barren_until,
        battle_turns=land.battle_turns,
    )


def _visible_kingdom(kingdom: Kingdom) -> Kingdom:
    return Kingdom(
        capital=kingdom.capital,
        race=kingdom.race,
        power=kingdom.power,
        armies={},
        lost=kingdom.lost,
        eliminated=kingdom.eliminated,
    )


def _visible_turn(turn: Turn, me: str | None) -> Turn:
    return Turn.model_construct(
        number=turn.number,
        journal=tuple(line for line in turn.journal if line.to is None or me in line.to),
        marches=turn.marches,
        battles=tuple(_visible_battle(battle, me, {}) for battle in turn.battles),
        conquests=turn.conquests,
        looted=turn.looted,
    )


def _force_aliases(state: EmpiresState, me: str | None, clashes: list[Clash]) -> dict[str, str]:
    """An alias for each force's key. Others' forces get numbers, since a key may name a hidden kingdom."""
    keys = [key for key, force in state.forces.items() if force.side == me]
    keys += [key for clash in clashes for key in clash.forces]
    return {
        key: key if state.forces[key].side == me else str(number)
        for number, key in enumerate(dict.fromkeys(keys))
    }


def _visible_force(force: Force, me: str | None) -> Force:
    return force if force.side == me else Force(kind="army", side=force.side, race=force.race, basic=0)


def _visible_clash(clash: Clash, keys: Mapping[str, str]) -> Clash:
    invaders, guards = (
        tuple(tuple(keys[key] for key in party) for party in side) for side in (clash.invaders, clash.guards)
    )
    return Clash(hex=clash.hex, invaders=invaders, guards=guards, is_over=clash.is_over)


def _visible_battle(battle: Battle, me: str | None, keys: Mapping[str, str]) -> Battle:
    """A neutral side's garrison could be in a capital that nobody has found."""
    sides = tuple(
        side.but(
            forces=tuple(keys[key] for key in side.forces if me in side.kingdoms and key in keys),
            garrison=side.garrison if side.kingdoms else "",
        )
        for side in battle.sides
    )
    accounts = {
        name: account if name == me else Account(story=account.story, photo=account.photo)
        for name, account in battle.accounts.items()
    }
    return battle.but(sides=sides, accounts=accounts)


def _foe(state: EmpiresState, me: str, clash: Clash, key: str) -> Foe:
    force = state.forces[key]
    level = max(
        (s.level for s in state.scouted if (s.kingdom, s.hex, s.force) == (me, clash.hex, key)), default=0
    )
    is_listed = force.kind == "army" and level
    units = state.kingdoms[force.side].armies[force.name].units if is_listed else ()
    return Foe(
        hex=clash.hex,
        side=force.side,
        race=force.race,
        points=setup.size(state, (key,), clash.hex),
        invades=any(key in party for party in clash.invaders),
        level=level,
        units=tuple(unit for unit in units if level > 1 or fold(unit.category) not in CHARACTERS),
        characters=tuple(setup.leaders(state, force)) if is_listed and level > 1 else (),
    )
