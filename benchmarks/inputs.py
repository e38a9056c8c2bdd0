"""Seeded inputs for performance.py."""

import json
from collections.abc import Callable
from functools import partial
from math import pi, sqrt
from pathlib import Path
from random import Random
from typing import Any


def _add_random_edges(
    edges: set[tuple[int, int]], order: int, size: int, chance: Random
) -> list[tuple[int, int]]:
    while len(edges) < size:
        u, v = chance.randrange(order), chance.randrange(order)
        if u != v:
            edges.add((min(u, v), max(u, v)))
    listed = sorted(edges)
    chance.shuffle(listed)
    return listed


def _write(path: Path, edges: list[Any], attackers: list[Any], defenders: list[Any]) -> None:
    named = [[str(u), str(v)] for u, v in edges]
    graph = {"vertices": list(dict.fromkeys(end for edge in named for end in edge)), "edges": named}
    document = {"format": "exactad/1", "kind": "equilibrium", "graph": graph}
    path.write_text(json.dumps(document | {"attackers": attackers, "defenders": defenders}))


def write_edge_list(path: Path, edges: list[tuple[int, int]]) -> None:
    path.write_text("".join(f"{u} {v}\n" for u, v in edges))


def random_graph(order: int) -> list[tuple[int, int]]:
    """3·order edges, uniformly at random. The few vertices that get none are left out."""
    return _add_random_edges(set(), order, 3 * order, Random(order))


def lattice(order: int, dimensions: int, holes: float, honeycomb: bool = False) -> list[tuple[int, int]]:
    """A square or a cube of about `order` vertices, row by row, less the share `holes` of them.

    A honeycomb is a grid without every other edge between rows.
    """
    side = round(order ** (1 / dimensions))
    order = side**dimensions
    removed = set(Random(order).sample(range(order), round(holes * order)))
    return [
        (v, v + step)
        for v in range(order)
        for step in (side**axis for axis in range(dimensions))
        if v // step % side < side - 1
        and not (honeycomb and step == side and (v // side + v % side) % 2)
        and removed.isdisjoint((v, v + step))
    ]


def geometric(order: int) -> list[tuple[int, int]]:
    """Random points in a square, joined within the distance that gives each about six neighbours."""
    from scipy.spatial import KDTree

    chance = Random(order)
    points = [(chance.random(), chance.random()) for _ in range(order)]
    return sorted(KDTree(points).query_pairs(sqrt(6 / (pi * order))))


def scale_free(order: int) -> list[tuple[int, int]]:
    """Each new vertex joins two earlier ones, drawn in proportion to their degrees."""
    chance, ends = Random(order), [0, 1]
    for v in range(2, order):
        for u in sorted({chance.choice(ends), chance.choice(ends)}):
            ends += (u, v)
    return list(zip(ends[::2], ends[1::2], strict=True))


def tree(order: int) -> list[tuple[int, int]]:
    """Each new vertex joins an earlier one."""
    chance = Random(order)
    return [(chance.randrange(v), v) for v in range(1, order)]


def shuffled(edges: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """A reader numbers the vertices as they appear, so this shuffles those too."""
    return Random(0).sample(edges, len(edges))


FAMILIES: dict[str, Callable[[int], list[tuple[int, int]]]] = {
    "grid with 1% holes": partial(lattice, dimensions=2, holes=0.01),
    "grid with 10% holes, shuffled": lambda order: shuffled(lattice(order, 2, 0.1)),
    "honeycomb with 1% holes": partial(lattice, dimensions=2, holes=0.01, honeycomb=True),
    "cubic lattice with 1% holes": partial(lattice, dimensions=3, holes=0.01),
    "geometric graph": geometric,
    "scale-free graph": scale_free,
    "random graph": random_graph,
}


def planted(path: Path, order: int) -> list[tuple[int, int]]:
    """1,000 defenders, each on an even cycle of her own with her own two weights, among 3·order edges."""
    size, edges, defenders = order // 1000, set(), []
    for number in range(1000):
        cycle = [(number * size + k, number * size + (k + 1) % size) for k in range(size)]
        edges.update((min(edge), max(edge)) for edge in cycle)
        weights = [f"{2 * part}/{1001 * size}" for part in (number + 1, 1000 - number)]
        defenders.append({"strategy": [[str(u), str(v), weights[k % 2]] for k, (u, v) in enumerate(cycle)]})
    listed = _add_random_edges(edges, order, 3 * order, Random(order))
    _write(
        path,
        listed,
        [{"count": 1000, "strategy": dict.fromkeys(map(str, range(order)), f"1/{order}")}],
        defenders,
    )
    return listed


def star(path: Path, leaves: int) -> None:
    """A defender on each edge, as in Theorem 9.2."""
    edges = [(0, leaf) for leaf in range(1, leaves + 1)]
    attack = {"0": "1/2"} | {str(leaf): f"1/{2 * leaves}" for _, leaf in edges}
    _write(path, edges, [{"strategy": attack}], [{"strategy": [["0", str(leaf), "1"]]} for _, leaf in edges])


def crowd(path: Path) -> None:
    """100 defenders with random weights on a cycle of 100, so no two vertices share any work. Not an equilibrium."""
    chance, edges, defenders = Random(0), [(v, (v + 1) % 100) for v in range(100)], []
    for _ in range(100):
        parts = [chance.randint(1, 1000) for _ in edges]
        defenders.append(
            {
                "strategy": [
                    [str(u), str(v), f"{p}/{sum(parts)}"] for (u, v), p in zip(edges, parts, strict=True)
                ]
            }
        )
    _write(path, edges, [{"strategy": dict.fromkeys(map(str, range(100)), "1/100")}], defenders)


def bimatrix(path: Path, size: int, seed: int) -> None:
    """In lrsnash's form, with payoffs from 0 to 999."""
    chance = Random(seed)
    rows = (" ".join(str(chance.randrange(1000)) for _ in range(size)) for _ in range(2 * size))
    path.write_text(f"{size} {size}\n" + "\n".join(rows) + "\n")


def card_game(folder: Path, nodes: int) -> None:
    """Writes game.efg, random.txt with a profile of floats, and exact.txt with an equilibrium.

    Chance deals one of several tables, and one of three cards to each player. Then they move in turn, five times.
    Each move "a" pays its player a bonus that outweighs the random payoffs, so always to make it is an equilibrium.
    """
    chance, deals = Random(nodes), nodes // (9 * 63) * 9
    sets: list[dict[object, int]] = [{}, {}]
    lines = [
        'EFG 2 R "" { "A" "B" }',
        'c "" 1 "" { ' + " ".join(f'"{k}" 1/{deals}' for k in range(deals)) + " } 0",
    ]

    def write(table: int, cards: tuple[int, int], history: str) -> None:
        if len(history) == 5:
            payoffs = (chance.randint(0, 9) + 10 * history[player::2].count("a") for player in (0, 1))
            lines.append(f't "" {len(lines)} "" {{ {" ".join(map(str, payoffs))} }}')
            return
        player = len(history) % 2
        number = sets[player].setdefault((table, cards[player], history), len(sets[player]) + 1)
        lines.append(f'p "" {player + 1} {number} "" {{ "a" "b" }} 0')
        for move in "ab":
            write(table, cards, history + move)

    for deal in range(deals):
        write(deal // 9, divmod(deal % 9, 3), "")
    floats = [chance.random() for own in sets for _ in own]
    (folder / "game.efg").write_text("\n".join(lines) + "\n")
    (folder / "random.txt").write_text("NE," + ",".join(f"{p},{1 - p}" for p in floats))
    (folder / "exact.txt").write_text("NE" + ",1,0" * len(floats))
