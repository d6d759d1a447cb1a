"""What a battle leaves: who holds the field, the fallen, and experience (Section C.6, Appendix D)."""

from typing import NamedTuple

from rules.empires import legacy
from rules.empires.battles import losses, rounds, setup
from rules.empires.battles.state import Battle, Feat, Side
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import characters, economy
from rules.empires.rulebook_tables import MARGINS
from rules.empires.state import Character, EmpiresState
from rules.empires.territory import connections, neutrals
from rules.empires.turn_context import TurnContext

_FEATS = {"slew": "for slaying the general", "challenge": "for a challenge", "standard": "for a standard"}


class Fighter(NamedTuple):
    """A character as they went into a battle, with the key of their force."""

    force: str
    kingdom: str
    holder: str
    character: Character


def close_round(context: TurnContext) -> None:
    for battle in context.state.battles:
        _withdraw_losers(context, battle)
    fought = [battle for battle in context.state.battles if battle.result and battle.result.by != "flight"]
    for battle in fought:
        battle_as_counted = _within_challenge_limit(context.state, battle)
        for side in battle.sides:
            _after_the_fight(context, battle_as_counted, side)
        context.update_land(
            battle.hex, battle_turns=(*context.state.lands[battle.hex].battle_turns[-1:], context.turn)
        )
        context.add_to_turn(battles=(battle,))
    _discover_neutral_kingdoms(context, fought)
    context.update(battles=(), strategies={})


def _within_challenge_limit(state: EmpiresState, battle: Battle) -> Battle:
    """One challenge at most for each enemy character. Neutrals with none on record have a general."""
    if legacy.any_number_of_challenges(state):
        return battle
    for side in battle.sides:
        left = max(1, len(_fighters(state, battle.enemy(side))))
        for kingdom in side.kingdoms:
            feats: dict[Feat, tuple[str, ...]] = battle.account(kingdom).feats
            if won := feats.get("challenge", ()):
                battle = battle.with_account(kingdom, feats=feats | {"challenge": won[:left]})
                left -= len(won[:left])
    return battle


def _withdraw_losers(context: TurnContext, battle: Battle) -> None:
    """The loser leaves the hex, and so does an invader who was held to a draw."""
    assert battle.result
    clash = next(clash for clash in context.state.clashes if clash.hex == battle.hex)
    for side in battle.sides:
        margin = battle.margin(side)
        if margin < 0 or (margin == 0 and side.forces in clash.invaders):
            clash = rounds.without(clash, side.forces)
        if battle.result.by != "flight":
            for key in side.forces:
                context.update_force(key, has_fought=True, is_beaten=margin < 0)
        elif margin < 0:
            context.note(
                "Flight", f"At {battle.hex}, {side.name} flee from this and all further battles.", to=EVERYONE
            )
            rounds.win_by_flight(context, battle.hex, battle.enemy(side), side)
            for key in side.forces:
                context.update_force(key, has_fled=True)
    rounds.save_clash(context, clash)


def _after_the_fight(context: TurnContext, battle: Battle, side: Side) -> None:
    fighters, enemy = _fighters(context.state, side), battle.enemy(side)
    foe = " and ".join(enemy.kingdoms or enemy.races) or enemy.name
    casualties = (
        _reported_fallen(battle, side, fighters) if battle.was_played else _roll_fallen(context, battle, side)
    )
    for fallen in casualties:
        name = fallen.character.name
        characters.roll_recovery(context, fallen.holder, name, battle.margin(side), foe, battle.location)
    survivors = [f for f in fighters if characters.named(context, f.holder, f.character.name)]
    _apply_deaths(context, [fighter for fighter in fighters if fighter not in survivors])
    _award_experience(context, battle, side, survivors, _generals(fighters))
    losses.apply_losses(context, battle, side)


def _fighters(state: EmpiresState, side: Side) -> list[Fighter]:
    forces = {key: state.forces[key] for key in side.forces}
    return [
        Fighter(key, force.side, force.court, leader)
        for key, force in forces.items()
        for leader in setup.leaders(state, force)
    ]


def _generals(fighters: list[Fighter]) -> list[Fighter]:
    """One for each kingdom of a side."""
    found: dict[str, Fighter] = {}
    for fighter in sorted(fighters, key=lambda fighter: setup.rank(fighter.character)):
        if not fighter.character.tower:
            found.setdefault(fighter.kingdom, fighter)
    return list(found.values())


def _reported_fallen(battle: Battle, side: Side, fighters: list[Fighter]) -> list[Fighter]:
    """A general whom the enemy says that it slew has fallen too, if there is no doubt who that is."""
    is_claimed = any(battle.account(name).feats.get("slew") for name in battle.enemy(side).kingdoms)
    slain = _generals(fighters) if is_claimed and len(side.kingdoms) <= 1 else []
    return [
        f
        for f in fighters
        if f in slain or f.character.name in battle.account(f.kingdom).feats.get("fell", ())
    ]


def _roll_fallen(context: TurnContext, battle: Battle, side: Side) -> list[Fighter]:
    fallen, needed = [], MARGINS[battle.margin(side)].number("fall")
    for fighter in _fighters(context.state, side):
        name = fighter.character.name
        throw = context.throw(1, 6, "falls", battle.location, fighter.holder, name)
        if fell := throw.total >= needed:
            fallen.append(fighter)
        if fighter.kingdom in side.kingdoms:
            text = f"{name} {'falls' if fell else 'stands'} at {battle.hex} (falls on {needed}+)."
            context.note("Fallen characters", text, throw, to=[fighter.kingdom])
    return fallen


def _apply_deaths(context: TurnContext, dead: list[Fighter]) -> None:
    """A tower's wizard takes their points with them, and cannot keep an army together."""
    for fighter in dead:
        force = context.state.forces[fighter.force]
        if fighter.character.tower:
            context.update_force(fighter.force, extras=force.extras - economy.TOWER_WIZARD)
        elif not force.is_dispersed and all(left.tower for left in setup.leaders(context.state, force)):
            context.update_force(fighter.force, is_dispersed=True)
            if force.is_played:
                context.note(
                    "Armies",
                    f"An army of {force.side} has no leader left, and disperses for the turn.",
                    to=EVERYONE,
                )


def _award_experience(
    context: TurnContext, battle: Battle, side: Side, survivors: list[Fighter], generals: list[Fighter]
) -> None:
    named_in_report = []
    for kingdom in side.kingdoms:
        own = [fighter for fighter in survivors if fighter.kingdom == kingdom]
        if own and battle.account(kingdom).story.strip():
            named_in_report.append(context.pick(own, "report", battle.location, kingdom))
    for fighter in survivors:
        name, feats = fighter.character.name, battle.account(fighter.kingdom).feats
        earned = [(f"for fighting at {battle.hex}", 1)]
        if fighter in named_in_report:
            earned.append(("for the battle report", 1))
        earned += [(_FEATS[feat], names.count(name)) for feat, names in feats.items() if feat in _FEATS]
        if battle.was_played and battle.margin(side) > 0 and fighter in generals:
            sizes = side.points, battle.enemy(side).points
            points = characters.generalship(context, *sizes, battle.location, fighter.kingdom)
            earned.append(("for generalship", points))
        characters.gain_experience(context, fighter.holder, name, earned)


def _discover_neutral_kingdoms(context: TurnContext, battles: list[Battle]) -> None:
    """Each kingdom rolls once a turn to discover a neutral kingdom that it fought. A victory adds 1."""
    chances: dict[tuple[str, str], tuple[bool, str]] = {}
    for battle in battles:
        for name in battle.factions:
            key = name, connections.province_of(context.state, battle.hex)
            chance = battle.margin(battle.side(name)) > 0, battle.hex
            chances[key] = max(chance, chances.get(key, chance))
    for (name, _), (won, hex) in chances.items():
        neutrals.discover(context, name, hex, won=won)
