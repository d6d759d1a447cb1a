"""A kingdom's armies and followers, and how they are paid and made good as a turn opens (Section B.3)."""

from itertools import count

from rules.core.names import fold
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import economy
from rules.empires.kingdom.economy import GREAT_ARMY, SMALLEST
from rules.empires.orders import legality
from rules.empires.state import (
    FIRST,
    HERO_PROFILE,
    LORD_PROFILE,
    SECOND,
    THIRD,
    Army,
    Character,
    EmpiresState,
    Retainer,
    court,
)
from rules.empires.territory import connections
from rules.empires.turn_context import Work

RUIN_ITEMS = 100

_NAMES = (
    "Alaric Bertrand Cassia Drogo Elspeth Falk Gudrun Hakon Isolde Jarl Katrin "
    "Lothar Mirela Norbert Odile Piran Ragna Stellan Thyra Ulric Vesna Wulfric"
)


def with_recruit(
    state: EmpiresState, holder: str, army: str, *, lord: bool = False, **more: object
) -> EmpiresState:
    """The name depends on nothing secret, and differs from turn to turn so that the dead are not mistaken."""
    characters = state.characters.get(holder, ())
    seat = list(state.kingdoms).index(holder) if holder in state.kingdoms else len(holder)
    taken, start = {fold(character.name) for character in characters}, 5 * seat + 3 * (state.turn - 1)
    pool = _NAMES.split()
    names = (
        pool[(start + n) % len(pool)] + (f" {n // len(pool) + 1}" if n >= len(pool) else "") for n in count()
    )
    name = next(name for name in names if fold(name) not in taken)
    new = Character(name=name, army=army, lord=lord, profile=LORD_PROFILE if lord else HERO_PROFILE).but(
        **more
    )
    return state.with_characters(holder, (*characters, new))


def with_generals(state: EmpiresState, name: str) -> EmpiresState:
    """An army that has no character gets one that another can spare, or else a new hero."""
    for army in state.kingdoms[name].armies:
        leaders = [character for character in state.characters[name] if not character.tower]
        if all(character.army != army for character in leaders):
            spare = [c for c in leaders if not c.lord and sum(other.army == c.army for other in leaders) > 1]
            moved = (c.but(army=army) if c is spare[-1] else c for c in state.characters[name])
            state = state.with_characters(name, tuple(moved)) if spare else with_recruit(state, name, army)
    return state


def reassigned(state: EmpiresState, name: str, who: str, army: str) -> EmpiresState:
    """A character who would leave an army leaderless swaps with one from the other."""
    moves, leaders = {who: army}, [character for character in state.characters[name] if not character.tower]
    for mover in leaders:
        if mover.name == who and [c for c in leaders if c.army == mover.army] == [mover]:
            moves |= {c.name: mover.army for c in [c for c in leaders if c.army == army][-1:]}
    retainers = tuple(r.but(army=moves.get(r.name, r.army)) for r in state.kingdoms[name].retainers)
    characters = tuple(c.but(army=moves.get(c.name, c.army)) for c in state.characters[name])
    return state.with_kingdom(name, retainers=retainers).with_characters(name, characters)


def folded(state: EmpiresState, name: str, army: str) -> EmpiresState:
    """Its characters and retainers go to the army before it."""
    kingdom = state.kingdoms[name]
    into = SECOND if army == THIRD and SECOND in kingdom.armies else FIRST
    state = state.with_kingdom(
        name,
        armies={kept: kingdom.armies[kept] for kept in kingdom.armies if kept != army},
        retainers=tuple(r.but(army=into) if r.army == army else r for r in kingdom.retainers),
        sheet=tuple(entry for entry in kingdom.sheet if legality.key(entry) != f"order {army}"),
    )
    return state.with_characters(
        name, tuple(c.but(army=into) if c.army == army else c for c in state.characters[name])
    )


def open_books(work: Work, name: str) -> None:
    """What has lapsed goes, the dead are replaced, and mercenaries are paid."""
    boons = tuple(boon for boon in work.state.kingdoms[name].boons if boon.until >= work.turn)
    work.kingdom(name, sheet=(), submitted=False, boons=boons)
    leaders = [character for character in work.state.characters[name] if not character.tower]
    if not any(character.marshal for character in leaders):
        # Where he displaces no Lord, and is most needed.
        army = min(
            work.state.kingdoms[name].armies,
            key=lambda army: (
                any(c.lord for c in leaders if c.army == army),
                any(c.army == army for c in leaders),
            ),
        )
        work.state = with_recruit(work.state, name, army, lord=True, marshal=True)
    refit(work, name)
    _pay(work, name)


def refit(work: Work, name: str) -> None:
    """Fits its armies and extras to the hexes that it has now."""
    _number_armies(work, name)
    _wizards(work, name)
    _relics(work, name)
    work.state = with_generals(work.state, name)


def _number_armies(work: Work, name: str) -> None:
    armies, most = work.state.kingdoms[name].armies, economy.most_support(work.state, name)
    if THIRD in armies and most < GREAT_ARMY + 2 * SMALLEST:
        work.state = folded(work.state, name, THIRD)
        work.note(
            "Armies", "You can no longer support a Third army, so it is folded into the Second.", to=[name]
        )
    if most < 2 * SMALLEST and SECOND in armies:
        work.state = folded(work.state, name, SECOND)
        work.note("Armies", "Desperate measures: with under 1000 support, you have a single army.", to=[name])
    elif most >= 2 * SMALLEST and SECOND not in armies:
        work.kingdom(name, armies=work.state.kingdoms[name].armies | {SECOND: Army()})


def _pay(work: Work, name: str) -> None:
    """Two armies come before any mercenary, and a mercenary before a third army."""
    kingdom, kept = work.state.kingdoms[name], []
    armies = SMALLEST * min(2, len(kingdom.armies))
    power, support = kingdom.power, max(0, economy.most_support(work.state, name) - armies)
    for retainer in kingdom.retainers:
        if (retainer.until or work.turn) < work.turn:
            work.note("Armies", f"You no longer have {retainer.name}.", to=[name])
        elif retainer.power > power or retainer.support > support:
            work.note("Mercenaries", f"{name} cannot pay {retainer.name}, who desert.", to=EVERYONE)
        else:
            kept.append(retainer)
            power, support = power - retainer.power, support - retainer.support
    work.kingdom(name, retainers=tuple(kept), power=power)


def _having(work: Work, name: str, feature: str) -> list[str]:
    return [
        hex for hex in connections.heartland(work.state, name) if work.state.lands[hex].feature == feature
    ]


def _wizards(work: Work, name: str) -> None:
    towers = [hex for hex in _having(work, name, "wizard tower") if not work.state.lands[hex].wizard_died]
    for character in work.state.characters[name]:
        if character.tower and character.tower not in towers:
            work.character(name, character.name, None)
            work.note("Armies", f"You no longer have {character.name}, of {character.tower}.", to=[name])
    for hex in towers:
        if all(character.tower != hex for character in work.state.characters[name]):
            work.state = with_recruit(work.state, name, FIRST, wizard=True, tower=hex)


def _relics(work: Work, name: str) -> None:
    ruins, retainers = _having(work, name, "arcane ruin"), work.state.kingdoms[name].retainers
    lost = [retainer for retainer in retainers if retainer.hex and retainer.hex not in ruins]
    work.kingdom(name, retainers=tuple(retainer for retainer in retainers if retainer not in lost))
    for retainer in lost:
        work.note("Armies", f"You no longer have {retainer.name}.", to=[name])
    for hex in ruins:
        if all(retainer.hex != hex for retainer in retainers):
            text = "magic items of your choice, which can never be swapped"
            retain(work, name, Retainer(name=f"Relics of {hex}", points=RUIN_ITEMS, text=text, hex=hex))


def retain(work: Work, name: str, new: Retainer) -> None:
    """No two followers have one name."""
    kingdom = work.state.kingdoms[name]
    taken = {
        fold(follower.name)
        for group in (kingdom.retainers, work.state.characters[name])
        for follower in group
    }
    names = (new.name + (f" {number}" if number > 1 else "") for number in count(1))
    work.kingdom(
        name, retainers=(*kingdom.retainers, new.but(name=next(n for n in names if fold(n) not in taken)))
    )


def open_courts(work: Work) -> None:
    """A neutral kingdom always has a Lord while it is free, and a regent once it is not."""
    for name, kingdom in work.state.neutrals.items():
        is_free = not work.state.lands[kingdom.capital].owner
        if [character.lord for character in work.state.characters.get(court(name), ())] != [is_free]:
            work.state = with_recruit(
                work.state.with_characters(court(name), ()), court(name), FIRST, lord=is_free
            )
