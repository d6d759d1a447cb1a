"""The unknown: exploration, neutral defenders and neutral kingdoms (Sections A.1.4 and B.4)."""

from rules.empires import legacy
from rules.empires.journal import EVERYONE, Throw
from rules.empires.kingdom import economy
from rules.empires.rulebook_tables import EXPLORATION, FEATURES, LANDMARKS, PACIFY
from rules.empires.state import EMPTY, Defenders, EmpiresState, NeutralKingdom
from rules.empires.territory import connections
from rules.empires.turn_context import TurnContext
from rules.maps.hex_map import CAPITAL

GROWTH = 250
LARGEST = 2000
WELL_DEFENDED = 500
GARRISON = 250
ARCANE_NODE = "Arcane Node"

_CONSCRIPTS = 500
_PROVINCES = 3
# Those of the Warhammer rulebook.
_LORES = ("Fire", "Metal", "Shadow", "Beasts", "the Heavens", "Light", "Life", "Death")
_FINDS = {
    EMPTY: "nothing of note",
    CAPITAL: "a neutral capital",
    "arcane ruin": "an arcane ruin",
    **{plural: plural for plural in ("fertile fields", "woods", "deep woods")},
}
_NAMES = ("Vael", "Karsk", "Ithilmere", "Dun Morrow", "Ostrava", "Zhar", "Lyonmark", "Skarn")
_RACES = ("Empire", "High Elves", "Dwarves", "Orcs and Goblins", "Vampire Counts", "Wood Elves", "Lizardmen")


def create_kingdoms(context: TurnContext) -> None:
    """Those that the map names or, if it names none, as many as the setting asks and there is room for."""
    board = context.board
    groups: dict[str, list[str]] = {}
    for tile in sorted(board.hexes, key=lambda tile: tile.feature != CAPITAL):
        if tile.kingdom:
            groups.setdefault(tile.kingdom, []).append(tile.name)
    for name, (capital, *others) in (groups or _hide_kingdoms(context)).items():
        for hex in (capital, *others):
            context.update_land(
                hex,
                kingdom=name,
                feature=context.state.lands[hex].feature or _exploration_roll(context, hex)[1],
            )
        context.update_land(capital, feature=CAPITAL, fortress=2)
        kingdom = NeutralKingdom(race=context.pick(_RACES, "neutral race", name), capital=capital)
        context.update(neutrals=context.state.neutrals | {name: kingdom})


def _hide_kingdoms(context: TurnContext) -> dict[str, list[str]]:
    board = context.board
    free = context.shuffled(connections.wilderness(board), "kingdoms")
    names, groups = context.shuffled(_NAMES, "kingdom names")[: context.state.settings.neutral_kingdoms], {}
    for capital in list(free):
        near = [hex for hex in free if hex in board.neighbours[capital]]
        rich = [hex for hex in near if _exploration_roll(context, hex)[1] != EMPTY]
        group = list(dict.fromkeys([capital, *rich[:1], *near]))[:_PROVINCES]
        if names and rich and capital in free and len(group) == _PROVINCES:
            groups[names.pop()] = group
            free = [hex for hex in free if hex not in group]
    return groups


def _exploration_roll(context: TurnContext, hex: str) -> tuple[Throw, str]:
    """A neutral kingdom's hexes are rolled for like any other, so that the roll does not mark one out."""
    throw = context.fixed_throw(2, 6, "exploration", hex)
    return throw, EXPLORATION[throw.total][connections.ground(context.board, hex)]


def army_of(state: EmpiresState, neutral: str) -> int:
    """Its Basic Army Size. While it is free, its power goes on conscripts."""
    kingdom = state.neutrals[neutral]
    points = sum(economy.hex_support(state, hex) for hex in connections.provinces(state, neutral))
    points += 0 if state.lands[kingdom.capital].owner else _CONSCRIPTS
    return max(0, min(economy.LARGEST, min(economy.LARGEST, points) + kingdom.change))


def defenders_at(state: EmpiresState, hex: str) -> Defenders | None:
    """The neutrals that an invader of an explored hex would meet, without any garrison."""
    land, neutral = state.lands[hex], connections.province_of(state, hex)
    if land.owner or not land.explored:
        return None
    if land.defenders or not neutral:
        return land.defenders
    points = army_of(state, neutral)
    return Defenders(race=state.neutrals[neutral].race, points=points) if points else None


def strength(state: EmpiresState, hex: str) -> int:
    defenders = defenders_at(state, hex)
    if not defenders:
        return 0
    return min(
        economy.LARGEST_TOTAL, defenders.points + defenders.bonus + GARRISON * state.lands[hex].fortress
    )


def roll_defenders(context: TurnContext, hex: str, who: str) -> Defenders | None:
    """A fresh army for the hex's feature, if it is one that is defended."""
    row = FEATURES[context.state.lands[hex].feature]
    if not row["defenders"]:
        return None
    throw = context.throw(1, 3, "defenders", hex, modifiers=[("turn", context.turn)])
    found = Defenders(
        race=context.pick(row.listed("defenders"), "race", hex),
        points=min(LARGEST, throw.total * GROWTH),
        bonus=WELL_DEFENDED * row.number("well defended"),
    )
    dug_in = f", and {found.bonus} more as it is well defended" if found.bonus else ""
    context.note(
        "Defenders", f"{found.race} hold {hex} {who} with {found.points} points{dug_in}.", throw, to=EVERYONE
    )
    return found


def explore(context: TurnContext, hex: str, *, is_defended: bool = True) -> None:
    land, ground = context.state.lands[hex], connections.ground(context.board, hex)
    if land.explored:
        return
    throw, rolled = _exploration_roll(context, hex)
    feature = land.feature or rolled
    context.update_land(hex, explored=True, feature=feature)
    shown = [throw] if feature == rolled else []
    found = f"a tunnel to {land.tunnel}" if land.tunnel else _FINDS.get(feature, f"a {feature}")
    context.note("Exploration", f"{hex} ({ground}): {found}.", *shown, to=EVERYONE)
    if len(set(throw.faces)) == 1:
        minor = context.throw(2, 6, "landmark", hex)
        name = LANDMARKS[(minor.faces[0] - 1) // 2 * 6 + minor.faces[1]]["name"]
        context.update_land(hex, landmark=name)
        context.note(
            "Minor features",
            f"A double on that roll also finds a landmark at {hex}: {name}.",
            minor.but(sides=66),
            to=EVERYONE,
        )
        roll_lores(context)
    if is_defended and not land.kingdom:
        context.update_land(hex, defenders=roll_defenders(context, hex, "against all comers"))
    elif is_defended and (defenders := defenders_at(context.state, hex)):
        context.note(
            "Defenders",
            f"{defenders.race} hold {hex} against all comers with {defenders.points} points.",
            to=EVERYONE,
        )


def roll_lores(context: TurnContext) -> None:
    """For each Arcane Node that has none."""
    if legacy.nodes_have_no_lore(context.state):
        return
    for hex, land in context.state.lands.items():
        if land.landmark == ARCANE_NODE and not land.lore:
            throw = context.fixed_throw(1, len(_LORES), "lore", hex)
            context.update_land(hex, lore=_LORES[throw.total - 1])
            text = f"The Arcane Node at {hex} is of the Lore of {_LORES[throw.total - 1]}."
            context.note("Minor features", text, throw, to=EVERYONE)


def grow_defenders(context: TurnContext) -> None:
    for hex, land in context.state.lands.items():
        if land.defenders and land.defenders.points < LARGEST:
            context.update_land(
                hex, defenders=land.defenders.but(points=min(LARGEST, land.defenders.points + GROWTH))
            )


def pacify(context: TurnContext, name: str, hex: str, power: int) -> None:
    """If no defender is left, the hex joins the kingdom as the turn ends, unless an invader takes it."""
    defenders = defenders_at(context.state, hex)
    if not defenders or hex in context.state.pacified:
        context.note("Pacifying", f"Your envoys find nobody to treat with at {hex}.", to=[name])
        return
    change, surrendered = 0, False
    for _ in range(power):
        throw = context.throw(1, 6, "pacify", name, hex)
        row = PACIFY[throw.total]
        change, surrendered = change + row.number("change"), surrendered or not row["change"]
        context.note(
            "Pacifying", f"{name} treat with the neutrals at {hex}. {row['name']}.", throw, to=EVERYONE
        )
    land, left = context.state.lands[hex], defenders.points + defenders.bonus + change
    garrison = 0 if legacy.pacifying_ignores_the_garrison(context.state) else GARRISON * land.fortress
    if surrendered or left + garrison <= 0:
        context.update_land(hex, defenders=None)
        context.update(pacified=context.state.pacified | {hex: name})
    elif land.defenders:
        points = min(defenders.points + change, max(defenders.points, LARGEST))
        context.update_land(
            hex, defenders=defenders.but(points=max(0, points), bonus=defenders.bonus + min(0, points))
        )
    else:
        neutral = connections.province_of(context.state, hex)
        context.update_neutral(neutral, change=context.state.neutrals[neutral].change + change)
        if left <= 0:
            # The kingdom's army is gone, and what is left of the garrison holds the hex by itself.
            context.update_land(hex, defenders=defenders.but(points=0, bonus=left))


def discover(context: TurnContext, name: str, hex: str, *, won: bool) -> None:
    """After a battle. A roll that fails is shown to nobody, since it would give the kingdom away.

    All of a turn's battles in the kingdom share one die, so a later victory helps, but is no second roll.
    """
    neutral = connections.province_of(context.state, hex)
    if not neutral:
        return
    context.update_neutral(neutral, battle_turn=context.turn)
    kingdom = context.state.neutrals[neutral]
    if not kingdom.is_public and name not in kingdom.known_to:
        throw = context.fixed_throw(1, 6, context.turn, "discovery", name, neutral)
        throw = throw.but(modifiers=(("victory", 1),) if won else ())
        if throw.total >= 5:
            context.update_neutral(neutral, known_to=(*kingdom.known_to, name))
            context.note(
                "Discovery",
                f"Prisoners tell you of {_describe_kingdom(context.state, neutral)}",
                throw,
                to=[name],
            )


def reveal_kingdoms_by_rumour(context: TurnContext) -> None:
    for neutral, kingdom in context.state.neutrals.items():
        if kingdom.battle_turn == context.turn - 1 and not kingdom.is_public:
            throw = context.throw(1, 6, "word spreads", neutral)
            if throw.total == 6:
                context.update_neutral(neutral, is_public=True)
                context.note(
                    "Discovery",
                    f"Word spreads of {_describe_kingdom(context.state, neutral)}",
                    throw,
                    to=EVERYONE,
                    notable=True,
                )


def _describe_kingdom(state: EmpiresState, neutral: str) -> str:
    kingdom, hexes = state.neutrals[neutral], ", ".join(connections.provinces(state, neutral))
    return (
        f"the neutral kingdom of {neutral} ({kingdom.race}): {hexes}, with its capital at {kingdom.capital}."
    )
