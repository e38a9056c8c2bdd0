"""Certificates to start from, and ways to change and to reject them."""

import copy

import exactad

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


# A threat to fight keeps the firm out.
ENTRY = {
    "format": "exactad/1",
    "kind": "tree-equilibrium",
    "game": {
        "players": ["firm", "incumbent"],
        "sets": [
            {"name": "start", "player": "firm", "moves": ["out", "in"]},
            {"name": "reply", "player": "incumbent", "moves": ["fight", "share"]},
        ],
        "nodes": [
            "start",
            [0, 2],
            "reply",
            [-1, -1],
            {"chance": [["boom", "1/3"], ["bust", "2/3"]]},
            [3, 3],
            [0, 0],
        ],
    },
    "profile": {"start": [1, 0], "reply": [1, 0]},
    "payoffs": [0, 2],
}


def tree(sets, nodes, profile, kind="tree-equilibrium", **more):
    """`sets` is like {"x": "A lr"}: the player, and a letter for each move."""
    listed = [
        {"name": name, "player": at.split()[0], "moves": list(at.split()[1])} for name, at in sets.items()
    ]
    game = {"players": sorted({at["player"] for at in listed}), "sets": listed, "nodes": nodes}
    return {"format": "exactad/1", "kind": kind, "game": game, "profile": profile, **more}


def boxed_pennies(after_leaving, **more):
    """Matching pennies, which A may leave for a second choice of her own."""
    around = ["0.49", "0.51"]
    nodes = ["x", "y", [1, 0], [0, 1], "y", [0, 1], [1, 0], "z", [0, 0], [after_leaving, 0]]
    profile = {"x": [around, around, 0], "y": [around, around], "z": [1, 0]}
    return tree({"x": "A hto", "y": "B ht", "z": "A lr"}, nodes, profile, "tree-enclosure", **more)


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


def graph_section(source):
    graph = exactad.read_graph(source)
    return {"vertices": graph.labels, "edges": [graph.names(edge) for edge in graph.edges]}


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
