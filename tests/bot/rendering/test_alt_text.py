import subprocess
import sys

import networkx as nx

from bot.rendering.alt_text import describe
from bot.rendering.faction_colours import COLOURS
from bot.rendering.scene import Arrow, Banner, Scene
from tests.benchmarks.boards import board_of

ROW = board_of(nx.path_graph(3), names=["West", "Middle", "East"], regions=["Vale"] * 3)


def test_a_turn_in_words():
    scene = Scene(
        title="Trial",
        subtitle="Turn 2",
        banners=(
            Banner(faction="Wardens", colour="red"),
            Banner(faction="Reavers", colour="blue", eliminated=True),
        ),
        control={"West": "Wardens", "East": "Wardens"},
        arrows=(Arrow(faction="Wardens", origin="West", target="Middle"),),
        battles=("Middle",),
    )
    assert describe(ROW, scene) == (
        "Map of Trial, Turn 2: 3 locations in 1 region. Battle at Middle. Wardens (red): West and East. "
        "Reavers (blue): eliminated. Attack by Wardens from West on Middle."
    )


def test_the_lobby_names_the_seats():
    text = describe(ROW, Scene(title="Trial", seats=True))
    assert text.endswith("Seat 1 starts with West. Seat 2 starts with Middle.")


def test_a_crowded_map_keeps_every_faction_in_whole_sentences():
    names = [f"{number:x>40}" for number in range(480)]
    factions = [f"{colour:z<32}" for colour in COLOURS]
    scene = Scene(
        title="T" * 60,
        banners=tuple(
            Banner(faction=name, colour=colour) for name, colour in zip(factions, COLOURS, strict=True)
        ),
        control=dict(zip(names, factions * 40, strict=True)),
        arrows=tuple(Arrow(faction=name, origin=names[0], target=names[1]) for name in factions),
        battles=tuple(names[:12]),
    )
    text = describe(board_of(nx.path_graph(480), names=names), scene)
    assert len(text) <= 1024
    assert text.endswith(".")
    assert "Battle at 12 locations." in text
    assert text.count(": 40 locations.") == 12


def test_alt_text_does_not_load_matplotlib():
    script = "import sys, bot.rendering.alt_text; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
