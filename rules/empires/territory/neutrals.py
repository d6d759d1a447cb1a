"""The unknown: exploration, neutral defenders and neutral kingdoms (Sections A.1.4 and B.4)."""

from rules.empires.journal import EVERYONE, Throw
from rules.empires.kingdom import economy
from rules.empires.rulebook_tables import EXPLORATION, FEATURES, LANDMARKS, PACIFY
from rules.empires.state import EMPTY, Defenders, EmpiresState, NeutralKingdom
from rules.empires.territory import connections
from rules.empires.turn_context import Work
from rules.maps.hex_map import CAPITAL

GROWTH = 250
LARGEST = 2000
WELL_DEFENDED = 500
GARRISON = 250

_CONSCRIPTS = 500
_PROVINCES = 3
_FINDS = {
    EMPTY: "nothing of note",
    CAPITAL: "a neutral capital",
    "arcane ruin": "an arcane ruin",
    **{plural: plural for plural in ("fertile fields", "woods", "deep woods")},
}
_NAMES = ("Vael", "Karsk", "Ithilmere", "Dun Morrow", "Ostrava", "Zhar", "Lyonmark", "Skarn")
_RACES = ("Empire", "High Elves", "Dwarves", "Orcs and Goblins", "Vampire Counts", "Wood Elves", "Lizardmen")


def found_kingdoms(work: Work) -> None:
    """Those that the map names or, if it names none, as many as the setting asks and there is room for."""
    board = work.board
    groups: dict[str, list[str]] = {}
    for tile in sorted(board.hexes, key=lambda tile: tile.feature != CAPITAL):
        if tile.kingdom:
            groups.setdefault(tile.kingdom, []).append(tile.name)
    for name, (capital, *others) in (groups or _hide_kingdoms(work)).items():
        for hex in (capital, *others):
            work.land(hex, kingdom=name, feature=work.state.lands[hex].feature or _contents(work, hex)[1])
        work.land(capital, feature=CAPITAL, fortress=2)
        kingdom = NeutralKingdom(race=work.pick(_RACES, "neutral race", name), capital=capital)
        work.change(neutrals=work.state.neutrals | {name: kingdom})


def _hide_kingdoms(work: Work) -> dict[str, list[str]]:
    board = work.board
    free = work.shuffled(connections.wilds(board), "kingdoms")
    names, groups = work.shuffled(_NAMES, "kingdom names")[: work.state.settings.neutral_kingdoms], {}
    for capital in list(free):
        near = [hex for hex in free if hex in board.neighbours[capital]]
        rich = [hex for hex in near if _contents(work, hex)[1] != EMPTY]
        group = list(dict.fromkeys([capital, *rich[:1], *near]))[:_PROVINCES]
        if names and rich and capital in free and len(group) == _PROVINCES:
            groups[names.pop()] = group
            free = [hex for hex in free if hex not in group]
    return groups


def _contents(work: Work, hex: str) -> tuple[Throw, str]:
    """A neutral kingdom's hexes are rolled for like any other, so that the roll does not mark one out."""
    throw = work.fated(2, 6, "exploration", hex)
    return throw, EXPLORATION[throw.total][connections.ground(work.board, hex)]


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


def muster(work: Work, hex: str, who: str) -> Defenders | None:
    """A fresh army for the hex's feature, if it is one that is defended."""
    row = FEATURES[work.state.lands[hex].feature]
    if not row["defenders"]:
        return None
    throw = work.throw(1, 3, "defenders", hex, modifiers=[("turn", work.turn)])
    found = Defenders(
        race=work.pick(row.listed("defenders"), "race", hex),
        points=min(LARGEST, throw.total * GROWTH),
        bonus=WELL_DEFENDED * row.number("well defended"),
    )
    dug_in = f", and {found.bonus} more as it is well defended" if found.bonus else ""
    work.note(
        "Defenders", f"{found.race} hold {hex} {who} with {found.points} points{dug_in}.", throw, to=EVERYONE
    )
    return found


def explore(work: Work, hex: str, *, is_defended: bool = True) -> None:
    land, ground = work.state.lands[hex], connections.ground(work.board, hex)
    if land.explored:
        return
    throw, rolled = _contents(work, hex)
    feature = land.feature or rolled
    work.land(hex, explored=True, feature=feature)
    found = f"a tunnel to {land.tunnel}" if land.tunnel else _FINDS.get(feature, f"a {feature}")
    work.note(
        "Exploration", f"{hex} ({ground}): {found}.", *([throw] if feature == rolled else []), to=EVERYONE
    )
    if len(set(throw.faces)) == 1:
        minor = work.throw(2, 6, "landmark", hex)
        name = LANDMARKS[(minor.faces[0] - 1) // 2 * 6 + minor.faces[1]]["name"]
        work.land(hex, landmark=name)
        work.note(
            "Minor features",
            f"A double on that roll also finds a landmark at {hex}: {name}.",
            minor.but(sides=66),
            to=EVERYONE,
        )
    if is_defended and not land.kingdom:
        work.land(hex, defenders=muster(work, hex, "against all comers"))
    elif is_defended and (defenders := defenders_at(work.state, hex)):
        work.note(
            "Defenders",
            f"{defenders.race} hold {hex} against all comers with {defenders.points} points.",
            to=EVERYONE,
        )


def grow(work: Work) -> None:
    for hex, land in work.state.lands.items():
        if land.defenders and land.defenders.points < LARGEST:
            work.land(hex, defenders=land.defenders.but(points=min(LARGEST, land.defenders.points + GROWTH)))


def pacify(work: Work, name: str, hex: str, power: int) -> None:
    """If no defender is left, the hex joins the kingdom as the turn ends, unless an invader takes it."""
    defenders = defenders_at(work.state, hex)
    if not defenders or hex in work.state.pacified:
        work.note("Pacifying", f"Your envoys find nobody to treat with at {hex}.", to=[name])
        return
    change, surrendered = 0, False
    for _ in range(power):
        row = PACIFY[(throw := work.throw(1, 6, "pacify", name, hex)).total]
        change, surrendered = change + row.number("change"), surrendered or not row["change"]
        work.note("Pacifying", f"{name} treat with the neutrals at {hex}. {row['name']}.", throw, to=EVERYONE)
    if surrendered or defenders.points + defenders.bonus + change <= 0:
        work.land(hex, defenders=None)
        work.change(pacified=work.state.pacified | {hex: name})
    elif work.state.lands[hex].defenders:
        points = min(defenders.points + change, max(defenders.points, LARGEST))
        work.land(hex, defenders=defenders.but(points=max(0, points), bonus=defenders.bonus + min(0, points)))
    else:
        neutral = connections.province_of(work.state, hex)
        work.neutral(neutral, change=work.state.neutrals[neutral].change + change)


def discover(work: Work, name: str, hex: str, *, won: bool) -> None:
    """After a battle. A roll that fails is shown to nobody, since it would give the kingdom away.

    All of a turn's battles in the kingdom share one die, so a later victory helps, but is no second roll.
    """
    neutral = connections.province_of(work.state, hex)
    if not neutral:
        return
    work.neutral(neutral, battle_turn=work.turn)
    kingdom = work.state.neutrals[neutral]
    if not kingdom.is_public and name not in kingdom.known_to:
        throw = work.fated(1, 6, work.turn, "discovery", name, neutral)
        throw = throw.but(modifiers=(("victory", 1),) if won else ())
        if throw.total >= 5:
            work.neutral(neutral, known_to=(*kingdom.known_to, name))
            work.note("Discovery", f"Prisoners tell you of {_extent(work.state, neutral)}", throw, to=[name])


def spread_word(work: Work) -> None:
    for neutral, kingdom in work.state.neutrals.items():
        if kingdom.battle_turn == work.turn - 1 and not kingdom.is_public:
            throw = work.throw(1, 6, "word spreads", neutral)
            if throw.total == 6:
                work.neutral(neutral, is_public=True)
                work.note(
                    "Discovery",
                    f"Word spreads of {_extent(work.state, neutral)}",
                    throw,
                    to=EVERYONE,
                    notable=True,
                )


def _extent(state: EmpiresState, neutral: str) -> str:
    kingdom, hexes = state.neutrals[neutral], ", ".join(connections.provinces(state, neutral))
    return (
        f"the neutral kingdom of {neutral} ({kingdom.race}): {hexes}, with its capital at {kingdom.capital}."
    )
