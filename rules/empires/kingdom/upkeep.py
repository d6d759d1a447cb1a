"""A kingdom's armies and followers, and how they are paid and made good as a turn opens (Section B.3)."""

from itertools import count

from rules.core.names import fold
from rules.empires import legacy
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import economy, listed_characters
from rules.empires.kingdom.economy import LORD_ARMY_SIZE, SMALLEST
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
    neutral_holder,
)
from rules.empires.territory import connections
from rules.empires.turn_context import TurnContext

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
            spare = [c for c in leaders if not c.lord and _can_spare_one(state, name, c.army)]
            if spare:
                moved = (c.but(army=army) if c is spare[-1] else c for c in state.characters[name])
                state = state.with_characters(name, tuple(moved))
            else:
                state = with_recruit(state, name, army)
    return state


def _can_spare_one(state: EmpiresState, name: str, army: str) -> bool:
    kept = state.kingdoms[name].armies.get(army, Army())
    listed = 0 if legacy.lists_need_no_characters(state) else len(listed_characters.listed(kept.units))
    return len(listed_characters.serving(state, name, army)) > max(1, listed)


def reassigned(state: EmpiresState, name: str, who: str, army: str) -> EmpiresState:
    """A character who would leave an army leaderless swaps with one from the other."""
    moves, leaders = {who: army}, [character for character in state.characters[name] if not character.tower]
    joined = [leader for leader in leaders if leader.army == army]
    for mover in leaders:
        is_alone = sum(leader.army == mover.army for leader in leaders) == 1
        if mover.name == who and is_alone and joined:
            moves[joined[-1].name] = mover.army
    retainers = tuple(r.but(army=moves.get(r.name, r.army)) for r in state.kingdoms[name].retainers)
    characters = tuple(c.but(army=moves.get(c.name, c.army)) for c in state.characters[name])
    return state.with_kingdom(name, retainers=retainers).with_characters(name, characters)


def without_army(state: EmpiresState, name: str, army: str) -> EmpiresState:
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


def begin_turn(context: TurnContext, name: str) -> None:
    """What has lapsed goes, the dead are replaced, and mercenaries are paid."""
    boons = tuple(boon for boon in context.state.kingdoms[name].boons if boon.until >= context.turn)
    context.update_kingdom(name, sheet=(), submitted=False, boons=boons)
    listed_characters.strike_off_the_gone(context, name)
    leaders = [character for character in context.state.characters[name] if not character.tower]
    if not any(character.marshal for character in leaders):
        # A new Grand Marshall joins an army with no Lord and, if there is one, with no leader at all.
        army = min(
            context.state.kingdoms[name].armies,
            key=lambda army: (
                any(c.lord for c in leaders if c.army == army),
                any(c.army == army for c in leaders),
            ),
        )
        context.state = with_recruit(context.state, name, army, lord=True, marshal=True)
    fit_to_territory(context, name)
    _pay_retainers(context, name)


def fit_to_territory(context: TurnContext, name: str) -> None:
    """Fits its armies and extras to the hexes that it has now."""
    _fit_number_of_armies(context, name)
    _fit_tower_wizards(context, name)
    _fit_ruin_items(context, name)
    context.state = with_generals(context.state, name)


def _fit_number_of_armies(context: TurnContext, name: str) -> None:
    armies, most = context.state.kingdoms[name].armies, economy.most_support(context.state, name)
    if THIRD in armies and most < LORD_ARMY_SIZE + 2 * SMALLEST:
        context.state = without_army(context.state, name, THIRD)
        context.note(
            "Armies", "You can no longer support a Third army, so it is folded into the Second.", to=[name]
        )
    if most < 2 * SMALLEST and SECOND in armies:
        context.state = without_army(context.state, name, SECOND)
        context.note(
            "Armies", "Desperate measures: with under 1000 support, you have a single army.", to=[name]
        )
    elif most >= 2 * SMALLEST and SECOND not in armies:
        context.update_kingdom(name, armies=context.state.kingdoms[name].armies | {SECOND: Army()})


def _pay_retainers(context: TurnContext, name: str) -> None:
    """Two armies come before any mercenary, and a mercenary before a third army."""
    kingdom, kept = context.state.kingdoms[name], []
    armies = SMALLEST * min(2, len(kingdom.armies))
    power, support = kingdom.power, max(0, economy.most_support(context.state, name) - armies)
    for retainer in kingdom.retainers:
        if (retainer.until or context.turn) < context.turn:
            context.note("Armies", f"You no longer have {retainer.name}.", to=[name])
        elif retainer.power > power or retainer.support > support:
            context.note("Mercenaries", f"{name} cannot pay {retainer.name}, who desert.", to=EVERYONE)
        else:
            kept.append(retainer)
            power, support = power - retainer.power, support - retainer.support
    context.update_kingdom(name, retainers=tuple(kept), power=power)


def _hexes_with(context: TurnContext, name: str, feature: str) -> list[str]:
    return [
        hex
        for hex in connections.heartland(context.state, name)
        if context.state.lands[hex].feature == feature
    ]


def _fit_tower_wizards(context: TurnContext, name: str) -> None:
    towers = [
        hex
        for hex in _hexes_with(context, name, "wizard tower")
        if not (context.state.lands[hex].wizard_died or context.state.lands[hex].wizard_dismissed)
    ]
    for character in context.state.characters[name]:
        if character.tower and character.tower not in towers:
            context.replace_character(name, character.name, None)
            context.note("Armies", f"You no longer have {character.name}, of {character.tower}.", to=[name])
    for hex in towers:
        if all(character.tower != hex for character in context.state.characters[name]):
            context.state = with_recruit(context.state, name, FIRST, wizard=True, tower=hex)


def _fit_ruin_items(context: TurnContext, name: str) -> None:
    ruins, retainers = _hexes_with(context, name, "arcane ruin"), context.state.kingdoms[name].retainers
    lost = [retainer for retainer in retainers if retainer.hex and retainer.hex not in ruins]
    context.update_kingdom(name, retainers=tuple(retainer for retainer in retainers if retainer not in lost))
    for retainer in lost:
        context.note("Armies", f"You no longer have {retainer.name}.", to=[name])
    for hex in ruins:
        if all(retainer.hex != hex for retainer in retainers):
            text = "magic items of your choice, which can never be swapped"
            add_retainer(
                context, name, Retainer(name=f"Relics of {hex}", points=RUIN_ITEMS, text=text, hex=hex)
            )


def add_retainer(context: TurnContext, name: str, new: Retainer) -> None:
    """No two followers have one name."""
    kingdom = context.state.kingdoms[name]
    taken = {
        fold(follower.name)
        for group in (kingdom.retainers, context.state.characters[name])
        for follower in group
    }
    names = (new.name + (f" {number}" if number > 1 else "") for number in count(1))
    context.update_kingdom(
        name, retainers=(*kingdom.retainers, new.but(name=next(n for n in names if fold(n) not in taken)))
    )


def appoint_neutral_leaders(context: TurnContext) -> None:
    """A neutral kingdom always has a Lord while it is free, and a regent once it is not."""
    for name, kingdom in context.state.neutrals.items():
        is_free = not context.state.lands[kingdom.capital].owner
        if [character.lord for character in context.state.characters.get(neutral_holder(name), ())] != [
            is_free
        ]:
            context.state = with_recruit(
                context.state.with_characters(neutral_holder(name), ()),
                neutral_holder(name),
                FIRST,
                lord=is_free,
            )
