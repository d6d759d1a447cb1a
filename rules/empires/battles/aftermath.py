"""What a battle leaves: who holds the field, the fallen, and experience (Section C.6, Appendix D)."""

from typing import NamedTuple

from rules.empires.battles import losses, rounds, setup
from rules.empires.battles.state import Battle, Side
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import characters, economy
from rules.empires.rulebook_tables import MARGINS
from rules.empires.state import Character, EmpiresState
from rules.empires.territory import connections, neutrals
from rules.empires.turn_context import Work

_FEATS = {"slew": "for slaying the general", "challenge": "for a challenge", "standard": "for a standard"}


class Fighter(NamedTuple):
    """A character as they went into a battle, with the key of their force."""

    force: str
    kingdom: str
    court: str
    character: Character


def close_round(work: Work) -> None:
    for battle in work.state.battles:
        _clear_the_field(work, battle)
    fought = [battle for battle in work.state.battles if battle.result and battle.result.by != "flight"]
    for battle in fought:
        for side in battle.sides:
            _after_the_fight(work, battle, side)
        work.land(battle.hex, battle_turns=(*work.state.lands[battle.hex].battle_turns[-1:], work.turn))
        work.record(battles=(battle,))
    _discover(work, fought)
    work.change(battles=(), strategies={})


def _clear_the_field(work: Work, battle: Battle) -> None:
    """The loser leaves the hex, and so does an invader who was held to a draw."""
    assert battle.result
    clash = next(clash for clash in work.state.clashes if clash.hex == battle.hex)
    for side in battle.sides:
        margin = battle.margin(side)
        if margin < 0 or (margin == 0 and side.forces in clash.invaders):
            clash = rounds.without(clash, side.forces)
        if battle.result.by != "flight":
            for key in side.forces:
                work.force(key, has_fought=True, is_beaten=margin < 0)
        elif margin < 0:
            work.note(
                "Flight", f"At {battle.hex}, {side.name} flee from this and all further battles.", to=EVERYONE
            )
            rounds.walk_over(work, battle.hex, battle.enemy(side), side)
            for key in side.forces:
                work.force(key, has_fled=True)
    rounds.keep(work, clash)


def _after_the_fight(work: Work, battle: Battle, side: Side) -> None:
    fighters, enemy = _fighters(work.state, side), battle.enemy(side)
    foe = " and ".join(enemy.kingdoms or enemy.races) or enemy.name
    for fallen in _told_fallen(battle, side, fighters) if battle.was_played else _fall(work, battle, side):
        name = fallen.character.name
        characters.recover(work, fallen.court, name, battle.margin(side), foe, battle.location)
    survivors = [f for f in fighters if characters.named(work, f.court, f.character.name)]
    _count_the_dead(work, [fighter for fighter in fighters if fighter not in survivors])
    _reward(work, battle, side, survivors, _generals(fighters))
    losses.count(work, battle, side)


def _fighters(state: EmpiresState, side: Side) -> list[Fighter]:
    forces = {key: state.forces[key] for key in side.forces}
    return [Fighter(key, f.side, f.court, c) for key, f in forces.items() for c in setup.leaders(state, f)]


def _generals(fighters: list[Fighter]) -> list[Fighter]:
    """One for each kingdom of a side."""
    found: dict[str, Fighter] = {}
    for fighter in sorted(fighters, key=lambda fighter: setup.rank(fighter.character)):
        if not fighter.character.tower:
            found.setdefault(fighter.kingdom, fighter)
    return list(found.values())


def _told_fallen(battle: Battle, side: Side, fighters: list[Fighter]) -> list[Fighter]:
    """A general whom the enemy says that it slew has fallen too, if there is no doubt who that is."""
    is_claimed = any(battle.account(name).feats.get("slew") for name in battle.enemy(side).kingdoms)
    slain = _generals(fighters) if is_claimed and not side.kingdoms[1:] else []
    return [
        f
        for f in fighters
        if f in slain or f.character.name in battle.account(f.kingdom).feats.get("fell", ())
    ]


def _fall(work: Work, battle: Battle, side: Side) -> list[Fighter]:
    fallen, needed = [], MARGINS[battle.margin(side)].number("fall")
    for fighter in _fighters(work.state, side):
        name = fighter.character.name
        throw = work.throw(1, 6, "falls", battle.location, fighter.court, name)
        if fell := throw.total >= needed:
            fallen.append(fighter)
        if fighter.kingdom in side.kingdoms:
            text = f"{name} {'falls' if fell else 'stands'} at {battle.hex} (falls on {needed}+)."
            work.note("Fallen characters", text, throw, to=[fighter.kingdom])
    return fallen


def _count_the_dead(work: Work, dead: list[Fighter]) -> None:
    """A tower's wizard takes their points with them, and cannot keep an army together."""
    for fighter in dead:
        force = work.state.forces[fighter.force]
        if fighter.character.tower:
            work.force(fighter.force, extras=force.extras - economy.TOWER_WIZARD)
        elif not force.is_dispersed and all(left.tower for left in setup.leaders(work.state, force)):
            work.force(fighter.force, is_dispersed=True)
            if force.is_played:
                work.note(
                    "Armies",
                    f"An army of {force.side} has no leader left, and disperses for the turn.",
                    to=EVERYONE,
                )


def _reward(
    work: Work, battle: Battle, side: Side, survivors: list[Fighter], generals: list[Fighter]
) -> None:
    famed = [
        work.pick(own, "report", battle.location, name)
        for name in side.kingdoms
        if battle.account(name).story.strip() and (own := [f for f in survivors if f.kingdom == name])
    ]
    for fighter in survivors:
        name, feats = fighter.character.name, battle.account(fighter.kingdom).feats
        earned = [(f"for fighting at {battle.hex}", 1), ("for the battle report", int(fighter in famed))]
        earned += [(_FEATS[feat], names.count(name)) for feat, names in feats.items() if feat in _FEATS]
        if battle.was_played and battle.margin(side) > 0 and fighter in generals:
            sizes = side.points, battle.enemy(side).points
            points = characters.generalship(work, *sizes, battle.location, fighter.kingdom)
            earned.append(("for generalship", points))
        characters.learn(work, fighter.court, name, earned)


def _discover(work: Work, battles: list[Battle]) -> None:
    """A kingdom has one die a turn for each neutral one. A later round's victory adds to the same die."""
    chances: dict[tuple[str, str], tuple[bool, str]] = {}
    for battle in battles:
        for name in battle.factions:
            key = name, connections.province_of(work.state, battle.hex)
            chance = battle.margin(battle.side(name)) > 0, battle.hex
            chances[key] = max(chance, chances.get(key, chance))
    for (name, _), (won, hex) in chances.items():
        neutrals.discover(work, name, hex, won=won)
