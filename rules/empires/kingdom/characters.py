"""Recovery, injuries, experience and advancement (Section C.6, and Appendix C)."""

from collections.abc import Collection, Iterable

from rules.empires.journal import EVERYONE, Audience
from rules.empires.rulebook_tables import (
    ADVANCEMENT,
    CHARACTER_RECOVERY,
    GENERALSHIP,
    INJURIES,
    SKILL_EFFECTS,
    SKILLS,
    Row,
)
from rules.empires.state import STATS, Character, neutral_holder
from rules.empires.turn_context import TurnContext

EXPERIENCE_PER_ADVANCE = 3
SKILL, WS_OR_BS = "skill", "WS or BS"
SKILL_TABLES = ("fighting", "shooting", "command", "magic")

_HIGHEST = 10
_REPEATS = 2
_NOT_AMONG_SEVERAL = ("Dead", "Multiple injuries", "Hardened", "Cheated death")


def stats(character: Character) -> dict[str, int]:
    found = {
        stat: base + character.advances.count(stat)
        for stat, base in zip(STATS, character.profile, strict=True)
    }
    for name, _ in character.injuries:
        row = INJURIES[name]
        if stat := row["stat"]:
            changed = (
                (found[stat] + 1) // 2 if row["change"] == "half" else found[stat] + row.number("change")
            )
            found[stat] = max(0, min(_HIGHEST, changed))
    return found


def advances_and_injuries(character: Character) -> list[str]:
    """What the campaign has done to them, for the players to apply at the table."""
    gains = [f"+{character.advances.count(stat)} {stat}" for stat in STATS if stat in character.advances]
    skills = [
        f"{name} ({SKILL_EFFECTS[name]['text']})"
        for name in character.advances
        if name in SKILL_EFFECTS.by_name
    ]
    hurts = [f"{name} ({INJURIES[name]['text'].format(foe=foe)})" for name, foe in character.injuries]
    return [*gains, *skills, *hurts]


def named(context: TurnContext, holder: str, name: str) -> Character | None:
    return next((character for character in context.state.characters[holder] if character.name == name), None)


def _owners(context: TurnContext, holder: str) -> tuple[str, ...]:
    """Whose characters they are. A free neutral kingdom's are nobody's."""
    state = context.state
    rulers = {
        neutral_holder(name): state.lands[neutral.capital].owner for name, neutral in state.neutrals.items()
    }
    ruler = rulers.get(holder, holder)
    return (ruler,) if ruler in state.kingdoms else ()


def _audience(context: TurnContext, holder: str) -> Audience:
    """What befalls a free neutral kingdom's Lord would give the kingdom away."""
    return EVERYONE if _owners(context, holder) else ()


def _title(holder: str, name: str) -> str:
    return f"{name} of {holder.removeprefix(neutral_holder(''))}"


def kill(context: TurnContext, holder: str, character: Character) -> None:
    context.replace_character(holder, character.name, None)
    if character.tower:
        context.update_land(character.tower, wizard_died=True)


def roll_recovery(context: TurnContext, holder: str, name: str, margin: int, foe: str, battle: str) -> None:
    """For a character who fell."""
    character, kingdom = named(context, holder, name), context.state.kingdoms.get(holder)
    assert character
    victory = [("victory", 1)] if margin > 0 else []
    modifiers = [("defeat", -1)] if margin < 0 else [*victory]
    if kingdom and kingdom.has_bonus("recovery", context.turn):
        modifiers.append(("special mercenaries", 1))
    throws = [context.throw(1, 6, "recovery", battle, holder, name, modifiers=modifiers)]
    fate = said = CHARACTER_RECOVERY[throws[0].total]["name"]
    if fate == "unconscious":
        throws.append(context.throw(1, 6, "unconscious", battle, holder, name, modifiers=victory))
        if throws[1].total >= 4:
            fate, said = "badly wounded", "unconscious, and crawls away badly wounded"
        else:
            fate, said = "dead", "unconscious, and killed there"
    text = f"{_title(holder, name)} fell, and is {said}."
    context.note("Character recovery", text, *throws, to=_audience(context, holder), notable=fate == "dead")
    if fate == "dead":
        kill(context, holder, character)
    elif fate != "unhurt":
        _injure(context, holder, character, foe, battle, badly=fate == "badly wounded")


def _injure(
    context: TurnContext, holder: str, character: Character, foe: str, battle: str, *, badly: bool
) -> None:
    name, to = character.name, _audience(context, holder)

    def roll(*, badly: bool = False, again_on: Collection[str] = ()) -> Row:
        modifiers = [("badly wounded", -10)] if badly else []
        throw = context.throw(2, 6, "injury", battle, holder, name, modifiers=modifiers)
        tens, units = throw.faces
        if badly:
            tens = max(1, tens - 1)
        row = INJURIES[tens * 10 + units]
        if row["name"] in again_on:
            return roll(again_on=again_on)
        if row["name"] == "Cheated death" and character.wizard:
            row = INJURIES["Transformed"]
        effect = f" ({row['text'].format(foe=foe)})" if row["text"] else ""
        text = f"{name}: {row['name']}{effect}."
        context.note("Injury", text, throw.but(sides=66), to=to, notable=row["name"] == "Dead")
        return row

    rows = [roll(badly=badly)]
    if rows[0]["name"] == "Dead":
        return kill(context, holder, character)
    if rows[0]["name"] == "Multiple injuries":
        several = context.throw(1, 3, "injuries", battle, holder, name)
        context.note("Injury", f"{name} rolls {several.total} more.", several, to=to)
        rows = [roll(again_on=_NOT_AMONG_SEVERAL) for _ in range(several.total)]
    for row in (row for row in rows if row["text"]):
        before, character = character, character.but(injuries=(*character.injuries, (row["name"], foe)))
        stat = row["stat"]
        dies = stat and stats(before)[stat] and not stats(character)[stat]
        if dies or (row["twice"] and row["name"] in dict(before.injuries)):
            end = "dies of it" if dies else "can fight no more, and retires"
            context.note("Injury", f"{_title(holder, name)} {end}.", to=to, notable=True)
            return kill(context, holder, character)
    return context.replace_character(holder, name, character)


def generalship(context: TurnContext, own: int, enemy: int, *purpose: str) -> int:
    """For a victorious general. The difference is taken as a share of the smaller army, rounded."""
    difference = (200 * abs(own - enemy) + min(own, enemy)) // (2 * min(own, enemy))
    earned = GENERALSHIP[difference]["larger" if own > enemy else "smaller"]
    if earned != "roll":
        return int(earned)
    throw = context.throw(1, 6, "generalship", *purpose)
    learns = throw.total <= 3
    text = f"The general of the larger army learns {'something' if learns else 'nothing'} from the victory."
    context.note("Generalship", text, throw, to=EVERYONE)
    return 1 if learns else 0


def gain_experience(context: TurnContext, holder: str, name: str, reasons: Iterable[tuple[str, int]]) -> None:
    character, earned = named(context, holder, name), [(why, points) for why, points in reasons if points]
    if not character or not earned:
        return
    experience = character.experience + sum(points for _, points in earned)
    why = ", ".join(f"+{points} {why}" for why, points in earned)
    # Nobody has seen the characters of an army that fought no battle.
    context.note("Experience", f"{name} has {experience} experience ({why}).", to=_owners(context, holder))
    for number in range(character.experience // EXPERIENCE_PER_ADVANCE, experience // EXPERIENCE_PER_ADVANCE):
        character = character.but(
            advances=(*character.advances, _roll_advance(context, holder, character, number))
        )
    debut = character.debut or f"{context.turn} {name}"
    context.replace_character(holder, name, character.but(experience=experience, debut=debut))
    if holder not in context.state.kingdoms:
        choose_defaults(context, holder)


def _is_new(character: Character, skill: str) -> bool:
    return skill not in (*character.advances, *character.knows)


def options(character: Character, advance: str) -> list[str]:
    """What an advance may become, the default first. It is empty if the advance must be rolled again."""
    if advance == SKILL:
        tables = ("magic", *SKILL_TABLES[:-1]) if character.wizard else SKILL_TABLES[:-1]
        return [table for table in tables if any(_is_new(character, row[table]) for row in SKILLS.rows)]
    now = stats(character)
    return [s for s in advance.split(" or ") if character.advances.count(s) < _REPEATS and now[s] < _HIGHEST]


def _has_room(character: Character, advance: str) -> bool:
    """Choices that are still to be made take up room too."""
    if advance == SKILL:
        tables = options(character, advance)
        room = sum(_is_new(character, row[table]) for row in SKILLS.rows for table in tables)
    else:
        now, gained = stats(character), character.advances.count
        room = sum(min(_REPEATS - gained(s), _HIGHEST - now[s]) for s in options(character, advance))
    return room > (character.advances.count(advance) if advance in (SKILL, WS_OR_BS) else 0)


def _roll_advance(context: TurnContext, holder: str, character: Character, number: int) -> str:
    rows = [row[half] for row in ADVANCEMENT.rows for half in ("low", "high")]
    while True:
        throws = [context.throw(2, 6, "advance", holder, character.name, number)]
        row = ADVANCEMENT[throws[0].total]
        if row["low"] != row["high"]:
            throws.append(context.throw(1, 6, "advance", holder, character.name, number))
        advance = row["high" if throws[-1].total > 3 else "low"]
        if _has_room(character, advance) or not any(_has_room(character, other) for other in rows):
            gain = "a skill, from a table of your choice" if advance == SKILL else f"+1 {advance}"
            context.note(
                "Advancement", f"{character.name} gains {gain}.", *throws, to=_owners(context, holder)
            )
            return advance


def undecided(character: Character) -> str | None:
    return next((a for a in character.advances if a in (SKILL, WS_OR_BS) and options(character, a)), None)


def choose(context: TurnContext, holder: str, character: Character, choice: str) -> None:
    """Settles the first advance that is `undecided`."""
    place, gained = character.advances.index(str(undecided(character))), choice
    while choice in SKILL_TABLES:
        throw = context.throw(1, 6, "skill", holder, character.debut, place)
        gained = SKILLS[throw.total][choice]
        if _is_new(character, gained):
            text = f"{character.name} learns {gained} ({SKILL_EFFECTS[gained]['text']})."
            context.note(f"{choice.capitalize()} skills", text, throw, to=_owners(context, holder))
            break
    advances = (*character.advances[:place], gained, *character.advances[place + 1 :])
    context.replace_character(holder, character.name, character.but(advances=advances))


def choose_defaults(context: TurnContext, holder: str) -> None:
    while waiting := [(c, advance) for c in context.state.characters[holder] if (advance := undecided(c))]:
        character, advance = waiting[0]
        choose(context, holder, character, options(character, advance)[0])


def curse(context: TurnContext, holder: str, armies: Collection[str], hex: str) -> None:
    """A random character of these armies loses their latest advance or, with none, their life."""
    among = [character for character in context.state.characters[holder] if character.army in armies]
    if not among:
        return
    victim = context.pick(among, "curse", hex)
    if victim.advances:
        context.replace_character(holder, victim.name, victim.but(advances=victim.advances[:-1]))
    else:
        kill(context, holder, victim)
    fate = "loses their latest advance" if victim.advances else "dies"
    context.note("Curse", f"{victim.name} is struck by the magic of {hex}, and {fate}.", to=[holder])
