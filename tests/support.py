"""Inputs and assertions that several test modules use."""

import copy
import json
import random
from fractions import Fraction
from math import prod
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import reference

import exactad
from exactad.graphs.graph import Graph

ROOT = Path(__file__).parent.parent
DELETE = object()

# The path on three vertices, with two attackers and two defenders.
PATH = {
    "format": "exactad/1",
    "kind": "equilibrium",
    "graph": {"vertices": ["a", "b", "c"], "edges": [["a", "b"], ["b", "c"]]},
    "attackers": [{"count": 2, "strategy": {"a": "1/2", "c": "1/2"}}],
    "defenders": [{"count": 2, "strategy": [["a", "b", "1/2"], ["b", "c", "1/2"]]}],
    "min_hit": "3/4",
    "defense_ratio": "4/3",
    "defense_optimal": False,
}

# Matching pennies, with a third row that is never played. The equations are x₁ + x₂ = 1, y₁ + y₂ = 1, y₂ = y₁, x₁ = x₂.
AROUND = ["0.49", "0.51"]
PENNIES_BOX = {
    "format": "exactad/1",
    "kind": "normal-form-enclosure",
    "game": {
        "players": [{"name": "R", "strategies": ["a", "b", "c"]}, {"name": "C", "strategies": ["x", "y"]}],
        "payoffs": [[1, 0], [0, 1], ["0.4", 0], [0, 1], [1, 0], ["0.4", 0]],
    },
    "profile": [[list(AROUND), list(AROUND), 0], [list(AROUND), list(AROUND)]],
    "inverse": [["0.5", 0, 0, "0.5"], ["0.5", 0, 0, "-0.5"], [0, "0.5", "-0.5", 0], [0, "0.5", "0.5", 0]],
}


def lifted_star(leaves, delta, forest, min_hit, **more):
    names = [str(v) for v in range(1, leaves + 1)]
    bounds = {
        "edge_cover": [["0", v, 1] for v in names],
        "independent_set": dict.fromkeys(names, 1),
        "independent_vertices": names,
        "min_hit_upper_bound": 1,
    }
    head = {"format": "exactad/1", "kind": "lifted", "graph": {"edges": [["0", v] for v in names]}}
    return head | {
        "attackers": 1,
        "defenders": delta,
        "bounds": bounds,
        "forest": forest,
        "min_hit": min_hit,
        **more,
    }


GOLDEN = lifted_star(3, 2, "euclid", ["0.6180339887498", "0.6180339887499"], best_possible=True)
# Result F: one defender on a territory of two edges, and a roamer.
NODES = [
    {"fills": []},
    {"size": 4, "spenders": [[1, 0]]},
    {"size": 2, "spenders": []},
    {"fills": [[1, 1], [1, 2]]},
]
BUNDLES = [{"count": 1, "pieces": [[2, 2]]}, {"count": 1, "pieces": [[1, 2]]}]
ROAMER = lifted_star(3, 2, {"copies": 1, "nodes": NODES}, "3/5", bundles=BUNDLES)


def changed(document, changes):
    """A copy with the values at paths such as "graph/edges/0" replaced."""
    result = copy.deepcopy(document)
    for path, value in changes.items():
        *parents, last = path.split("/")
        place = result
        for key in parents:
            place = place[int(key) if isinstance(place, list) else key]
        key = int(last) if isinstance(place, list) else last
        if value is DELETE:
            del place[key]
        else:
            place[key] = value
    return result


def assert_rejected(document, status, code, words="", **options):
    verdict = exactad.check(document, **options)
    assert not verdict
    assert (verdict.status, verdict.failures[0].code) == (status, code), str(verdict)
    assert words in verdict.failures[0].message
    return verdict


def cases(name):
    return [json.loads(line) for line in (ROOT / "tests/data" / name).read_text().splitlines()]


def partition_cases():
    return [
        (nx.from_graph6_bytes(case["graph6"].encode()), case["defenders"], case["defense_optimal"])
        for case in cases("partitions.jsonl")
    ]


def example(name):
    return json.loads((ROOT / "certificates" / f"{name}.json").read_text("utf-8"))


def graph_section(source):
    graph = exactad.read_graph(source)
    return {"vertices": graph.labels, "edges": [graph.names(edge) for edge in graph.edges]}


def random_graphs(count, orders, density):
    chance = random.Random(1)
    for seed in range(count):
        order = chance.choice(orders)
        graph = nx.gnm_random_graph(order, chance.randint(order // 2, int(density * order)), seed=seed)
        graph.add_edges_from((v, (v + 1) % order) for v in list(nx.isolates(graph)))
        yield graph, Graph.numbered(order, graph.edges)


def finish(attempt):
    try:
        while True:
            next(attempt)
    except StopIteration as end:
        return end.value


def instances():
    small = [(source, Graph.numbered(len(source), source.edges)) for source in reference.atlas(7)]
    for source, graph in (*small, *random_graphs(150, (8, 9, 10, 12), 2.2)):
        for parts in range(1, graph.order // 2 + 1):
            if graph.order % parts == 0:
                yield source, graph, parts


def gambit_games():
    """Gambit's own games may not be copied into the project, so their tests skip where they are absent."""
    paths = sorted((ROOT.parent / "shared/cases/nfg").glob("*.nfg"))
    if not paths:
        pytest.skip("Gambit's example games are not beside the checkout")
    return {path.stem: path for path in paths}


def random_profile(game, chance):
    rows = [[chance.randint(0, 3) + (s == 0) for s in range(len(labels))] for labels in game.strategies]
    return [[Fraction(part, sum(row)) for part in row] for row in rows]


AWKWARD_LABELS = [
    "<script>x()</script>", "a_b%", "$x$", "[red]", 'it\'s "q"', "=1+1", "\x1b[31m", "\\input{x}", "é東",
    "a&b#~^", "--\n",
]  # fmt: skip


def awkward_certificates():
    """A true claim, a false one, a no and a trace, on labels that mean something in some format."""
    star = [("hub", label) for label in AWKWARD_LABELS]
    false = exactad.Profile(star, [{AWKWARD_LABELS[6]: 1}], [{star[0]: 1}]).certificate()
    ring = list(zip(AWKWARD_LABELS[:10], [*AWKWARD_LABELS[1:10], AWKWARD_LABELS[0]], strict=True))
    return [exactad.solve(star, 1, 2), false, exactad.decide(star, 2).certificate, exactad.reduce(ring)]


def decision_claim(graph, delta, evidence, asked="defense-optimal", **more):
    head = {"format": "exactad/1", "kind": "decision", "graph": graph_section(graph), "property": asked}
    return head | {"defenders": delta, "answer": False, "evidence": evidence, **more}


def places(value, path=()):
    children = (
        value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    )
    for key, child in children:
        yield "/".join(map(str, (*path, key))), child
        yield from places(child, (*path, key))


def terms(*rows):
    return [{"coefficient": coefficient, "powers": list(powers)} for coefficient, *powers in rows]


def edges(graph):
    return ["|".join(graph.names(edge)) for edge in graph.edges]


def game_with_equilibrium(shape, chance):
    """Random payoffs, each strategy's shifted so that a random totally mixed profile makes them all tie."""
    weights = [[chance.randint(20, 99) for _ in range(size)] for size in shape]
    profile = [[Fraction(w, sum(row)) for w in row] for row in weights]
    arrays = []
    for player in range(len(shape)):
        array = np.array([Fraction(chance.randint(-99, 99)) for _ in range(prod(shape))]).reshape(shape)
        own = values = np.moveaxis(array, player, 0)
        for row in reversed(profile[:player] + profile[player + 1 :]):
            values = values @ np.array(row)
        own -= values.reshape(-1, *[1] * (len(shape) - 1))
        arrays.append(array)
    return arrays, profile


def random_bimatrix(m, n, most, chance):
    """Few different payoffs make it degenerate."""
    return [[[chance.randint(0, most) for _ in range(n)] for _ in range(m)] for _ in "AB"]
