"""What a battle leaves: the fallen, experience, losses and recovery (Section C.6, Appendix D)."""

from rules.empires import characters, economy, field, neutrals, rounds
from rules.empires.forces import Account, Battle, Force, Side
from rules.empires.reports import TROOPS
from rules.empires.tables import MARGINS, UNIT_RECOVERY
from rules.empires.work import Work

_BLOCK = 500
_PER_PIP = 50
_FEATS = {"slew": "for slaying the general", "challenge": "for a challenge", "standard": "for a standard"}


def recovered(lost: int, roll: int, *, rounds_up: bool) -> int:
    row = UNIT_RECOVERY[roll]
    whole, left = divmod(lost * row.number("of"), row.number("in"))
    return whole + bool(left and (rounds_up or row["round"] == "up"))


def close_round(work: Work) -> None:
    battles = work.state.battles
    for battle in battles:
        _decide(work, battle)
    for battle in battles:
        assert battle.result
        if battle.result.by == "flight":
            continue
        fallen = {side.name: _fallen(work, battle, side) for side in battle.sides}
        for side in battle.sides:
            _characters(work, battle, side, fallen[side.name])
            _troops(work, battle, side)
            for name in side.kingdoms:
                if not any(
                    b.hex in _same_kingdom(work, battle.hex) and name in b.factions
                    for b in work.state.this_turn.battles
                ):
                    neutrals.discover(work, name, battle.hex, won=battle.margin(side) > 0)
        work.land(battle.hex, battle_turns=(*work.state.lands[battle.hex].battle_turns[-1:], work.turn))
        work.record(battles=(battle,))
    work.change(battles=(), strategies={})


def _same_kingdom(work: Work, hex: str) -> list[str]:
    """A kingdom has one roll a turn to discover a neutral one, however many battles it fights there."""
    lands = work.state.lands
    return [name for name, land in lands.items() if land.kingdom == lands[hex].kingdom]


def _decide(work: Work, battle: Battle) -> None:
    assert battle.result
    clash = next(clash for clash in work.state.clashes if clash.hex == battle.hex)
    for side in battle.sides:
        margin = battle.margin(side)
        if margin < 0 or (margin == 0 and side.forces in clash.invaders):
            clash = rounds.without(clash, side.forces)
        for key in side.forces:
            is_gone = margin < 0 and battle.result.by == "flight"
            work.force(
                key,
                has_fought=True,
                is_gone=is_gone,
                is_beaten=margin < 0,
                is_slain=margin < 0 and not is_gone,
            )
        if margin > 0 and battle.result.by == "flight":
            rounds.walk_over(work, battle.hex, side, battle.enemy(side))
            work.note(
                "Flight",
                f"At {battle.hex}, {battle.enemy(side).name} flee from this and all further battles.",
            )
    rounds.keep(work, clash)


def _account(battle: Battle, force: Force) -> Account:
    return battle.accounts.get(force.side, Account()) if battle.was_played else Account()


def _general(work: Work, side: Side, kingdom: str) -> tuple[str, str] | None:
    """The court and name of whoever leads a kingdom's part of a side."""
    forces = [force for key in side.forces if (force := work.state.forces[key]).side == kingdom]
    leaders = [
        (force.court, c) for force in forces for c in field.leaders(work.state, force)[:1] if not c.tower
    ]
    return next(
        ((holder, c.name) for holder, c in sorted(leaders, key=lambda pair: not pair[1].marshal)), None
    )


def _fallen(work: Work, battle: Battle, side: Side) -> set[tuple[str, str]]:
    """Each by court and name. A general whom the enemy says that it slew has fallen too."""
    fallen, needed = set(), MARGINS[battle.margin(side)].number("fall")
    for force in (work.state.forces[key] for key in side.forces):
        for character in field.leaders(work.state, force):
            if battle.was_played:
                fell = character.name in _account(battle, force).feats.get("fell", ())
            else:
                throw = work.throw(1, 6, "falls", battle.location, force.court, character.name)
                fell = throw.total >= needed
                if force.kind == "army":
                    text = (
                        f"{character.name} {'falls' if fell else 'stands'} at {battle.hex} (falls on "
                        f"{needed}+)."
                    )
                    work.note("Fallen characters", text, throw, to=[force.side])
            fallen |= {(force.court, character.name)} if fell else set()
    claims = (battle.accounts.get(name, Account()).feats.get("slew") for name in battle.enemy(side).kingdoms)
    general = _general(work, side, side.name) if battle.was_played and any(claims) else None
    return fallen | {general} if general else fallen


def _characters(work: Work, battle: Battle, side: Side, fallen: set[tuple[str, str]]) -> None:
    margin, enemy, location = battle.margin(side), battle.enemy(side), battle.location
    generals = {_general(work, side, name) for name in side.kingdoms or (side.name,)}
    survivors: list[tuple[Force, str]] = []
    for key in side.forces:
        force = work.state.forces[key]
        led = field.leaders(work.state, force)
        for character in led:
            if (force.court, character.name) in fallen:
                characters.recover(work, force.court, character.name, margin, enemy.name, location)
        left = field.leaders(work.state, force)
        survivors += [(force, character.name) for character in left]
        if led and not left:
            work.force(key, is_gone=True)
            if force.is_played:
                work.note(
                    "Armies", f"An army of {force.side} has no character left, and disperses for the turn."
                )
    authors = [
        name
        for name in side.kingdoms
        if battle.was_played and name in battle.accounts and battle.accounts[name].story
    ]
    famed = [
        work.pick(own, "report", location, name)
        for name in authors
        if (own := [survivor for survivor in survivors if survivor[0].side == name])
    ]
    for force, name in survivors:
        feats = _account(battle, force).feats
        earned = [(f"for {battle.hex}", 1), ("for the battle report", int((force, name) in famed))]
        earned += [(_FEATS[feat], names.count(name)) for feat, names in feats.items() if feat in _FEATS]
        if battle.was_played and margin > 0 and (force.court, name) in generals:
            earned.append(
                (
                    "for generalship",
                    characters.generalship(work, side.points, enemy.points, location, force.side),
                )
            )
        characters.learn(work, force.court, name, earned)


def _fights_again(work: Work, key: str) -> bool:
    """Rebels count, since what they do depends on the points that they have left."""
    state, force = work.state, work.state.forces[key]
    ahead = (
        clash
        for clash in state.clashes
        if not clash.is_over
        and (
            rounds.next_pair(state, clash) or any(len(rounds.sides_of(state, p)) > 1 for p in clash.invaders)
        )
    )
    is_due = any(key in party for clash in ahead for party in (*clash.invaders, *clash.guards))
    return (is_due and not force.is_gone) or (force.kind == "incited" and not force.is_beaten)


def _troops(work: Work, battle: Battle, side: Side) -> None:
    state, row = work.state, MARGINS[margin := battle.margin(side)]
    for kingdom in side.kingdoms or (side.name,):
        keys = [key for key in side.forces if state.forces[key].side == kingdom]
        if not any(_fights_again(work, key) for key in keys):
            continue
        to = [kingdom] if kingdom in state.kingdoms else None
        if not battle.was_played:
            share = (
                side.points
                * sum(state.forces[k].basic for k in keys)
                // max(1, sum(state.forces[k].basic for k in side.forces))
            )
            throw = work.throw(share // _BLOCK, row.number("die"), "losses", battle.location, kingdom)
            losses = {TROOPS: throw.total * _PER_PIP + len(throw.faces) * row.number("losses")}
            if throw.faces:
                work.note(
                    "Troop losses",
                    f"{kingdom} lose {losses[TROOPS]} points in a {row['name']}.",
                    throw,
                    to=to,
                )
        elif to:
            losses = battle.accounts.get(kingdom, Account()).losses
        else:
            losses = {TROOPS: max((account.enemy_losses for account in battle.accounts.values()), default=0)}
        footing = to is not None and _on_war_footing(work, kingdom)
        modifiers = [(row["name"], margin), ("war footing", state.settings.war_footing * footing)]
        short = 0
        for unit, points in losses.items():
            if points:
                throw = work.throw(1, 6, "unit recovery", battle.location, kingdom, unit, modifiers=modifiers)
                back, rate = recovered(points, throw.total, rounds_up=footing), UNIT_RECOVERY[throw.total]
                short += points - back
                text = (
                    f"{kingdom}, {unit}: {rate['of']} in {rate['in']} return, rounding "
                    f"{'up' if footing else rate['round']}: {back} of {points} points."
                )
                work.note("Unit recovery", text, throw, to=to)
        whole = max(1, sum(state.forces[key].basic for key in keys))
        for key in keys:
            force = work.state.forces[key]
            work.force(
                key, lost=min(force.basic + force.extras, force.lost + short * max(1, force.basic) // whole)
            )


def _on_war_footing(work: Work, kingdom: str) -> bool:
    """It needs a hex under that edict that has not been taken so far."""
    state = work.state
    taken = {clash.hex for clash in state.clashes if clash.invaders and not rounds.next_pair(state, clash)}
    footing = (
        hex for hex, edict in economy.edicts(state.kingdoms[kingdom]).items() if edict == "war footing"
    )
    return any(state.lands[hex].owner == kingdom and hex not in taken for hex in footing)
