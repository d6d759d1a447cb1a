"""Hex maps and scenes to draw, for tests and benchmarks."""

from random import Random

from bot.rendering.faction_colours import COLOURS
from bot.rendering.scene import Arrow, Banner, Camp, Scene, Site
from rules.maps.hex_map import Hex, HexBoard, Terrain, hex_name

FEATURES = (
    *("capital", "city", "town", "port", "fertile fields", "mine", "deep mine"),
    *("woods", "deep woods", "wizard tower", "arcane ruin", "tunnel"),
)
_LETTERS = dict(zip(".hfsMl~", Terrain, strict=True))
_BARRED = (Terrain.MOUNTAINS, Terrain.LAKE, Terrain.SEA)


def sketch(*rows, rivers="", impassable=_BARRED):
    """A letter for each hex's terrain, and a space for no hex."""
    hexes = [
        Hex(name=(name := hex_name(x, y)), terrain=_LETTERS[letter], river=name in rivers.split())
        for x, column in enumerate(zip(*rows, strict=True), 1)
        for y, letter in enumerate(column, 1)
        if letter != " "
    ]
    return HexBoard(hexes=tuple(hexes), impassable=impassable)


def random_hex_board(columns, rows, seed=0):
    """Every terrain at random, and a river from west to east."""
    rng, row, river = Random(seed), rows // 2, []
    for column in range(2, columns + 1):
        river.append(hex_name(column, row))
        if rng.random() < 0.4:
            row = min(rows, max(1, row + rng.choice((-1, 1))))
            river.append(hex_name(column, row))
    letters = [
        ["." if hex_name(x, y) in river else rng.choice(".....hhhfffsMl") for x in range(1, columns + 1)]
        for y in range(1, rows + 1)
    ]
    letters[0][:2] = letters[1][:2] = "~~"
    return sketch(*letters, rivers=" ".join(river))


def mid_game_on_hexes(board, turn, factions, reach=1):
    """A turn in which every faction attacks up to `reach` hexes away, and the last turn's targets fall.

    At a reach of 1 there are also features, patrols and mist.
    """
    rng, names = Random(1), [f"House {colour.title()}" for colour in COLOURS][:factions]
    capitals = dict(zip(rng.sample(board.land, factions), names, strict=True))
    control = {
        name: capitals[min(capitals, key=lambda capital: board.distance(capital, name))]
        for name in board.steps(capitals, 1 if reach == 1 else 3)
    }
    sites = {name: Site(location=name, feature="capital") for name in capitals}
    arrows = []
    for _ in range(turn):
        conquests = {arrow.target: arrow.faction for arrow in arrows}
        control |= conquests
        arrows = []
        for faction in names:
            ways = [
                (origin, target)
                for origin in control
                if control[origin] == faction
                for target, steps in board.steps([origin], reach).items()
                if steps == reach and control.get(target) != faction and target not in capitals
            ]
            if ways:
                origin, target = rng.choice(ways)
                arrows.append(Arrow(faction=faction, origin=origin, target=target))
    exploring = reach == 1
    for name in control if exploring else ():
        dice = Random(name)
        feature = dice.choice([*FEATURES[1:], *[""] * 9])
        sites.setdefault(name, Site(location=name, feature=feature, fortress=dice.choice([0] * 8 + [1, 2])))
    return Scene(
        title="The Sundered Marches",
        subtitle=f"Turn {turn} · The orders",
        banners=tuple(
            Banner(faction=name, colour=colour, score=f"{turn + len(name)} power")
            for name, colour in zip(names, COLOURS, strict=False)
        ),
        control=control,
        arrows=tuple(arrows),
        battles=tuple(arrow.target for arrow in arrows if arrow.target in control),
        conquests=tuple(conquests),
        sites=tuple(sites.values()),
        camps=tuple(Camp(faction=control[name], location=name) for name in capitals if exploring),
        unexplored=tuple(name for name in board.land if exploring and name not in control),
    )
