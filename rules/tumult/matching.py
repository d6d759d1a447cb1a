"""Who plays whom, as a matching of greatest weight."""

from collections.abc import Collection, Mapping, Sequence
from itertools import combinations

import networkx as nx

from rules.core.dice import Dice

# In place of an opponent's name.
_BYE = ""
Pair = tuple[str, str]


def match(
    players: Sequence[str],
    may_have_bye: Collection[str],
    shared_supply: Mapping[Pair, int],
    repeats: Mapping[Pair, int],
    dice: Dice,
) -> tuple[list[Pair], str | None]:
    """The pairs and the bye. A pair is in the order of `players`, and so are the keys of both tables.

    Each aim outweighs all that follow it: the most pairs that share a battle, the richest battlegrounds,
    the fewest repeats, and then the dice. So there is one best matching, whatever networkx's release.
    """
    edges = list(combinations(players, 2))
    if len(players) % 2:
        edges += [(name, _BYE) for name in players if name in may_have_bye]
    # More than there can be pairs, so that one of a rank outweighs any number of the rank below.
    base = len(players) + 1
    supplies = sorted(set(shared_supply.values()))
    most_repeats = max(repeats.values(), default=0)
    graph: nx.Graph[str] = nx.Graph()
    for lot, pair in enumerate(dice.shuffled(edges)):
        weight = 0
        if pair in shared_supply:
            weight = base ** len(supplies) + base ** supplies.index(shared_supply[pair])
        weight = weight * base * (most_repeats + 1) + most_repeats - repeats.get(pair, 0)
        graph.add_edge(*pair, weight=(weight << len(edges)) + (1 << lot))
    matched = set(map(frozenset, nx.max_weight_matching(graph, maxcardinality=True)))
    chosen = [pair for pair in edges if frozenset(pair) in matched]
    bye = next((name for name, other in chosen if other == _BYE), None)
    return [pair for pair in chosen if _BYE not in pair], bye
