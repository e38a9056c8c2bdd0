"""Certificates of regions, for the tests that report them."""

from functools import cache

from report.drawn_trees import awkward_tree, horse
from support.documents import AWKWARD_LABELS

import exactad

HAWK_AND_DOVE = {
    "parameters": ["V", "C"],
    "where": ["0 < V < C"],
    "game": {"table": [[["(V-C)/2", "(V-C)/2"], ["V", 0]], [[0, "V"], ["V/2", "V/2"]]]},
    "profile": [["V/C", "rest"], ["V/C", "rest"]],
}


def verified(claim, **changes):
    return exactad.verify(claim | changes).certificate.to_dict()


def without(document, *keys):
    return {key: value for key, value in document.items() if key not in keys}


def choice(parameters, where, first, second, profile=(1, 0)):
    """One player has two strategies, with these payoffs."""
    game = {"table": [[[first, 0]], [[second, 0]]]}
    return verified({"parameters": parameters, "where": where, "game": game, "profile": [list(profile), [1]]})


def formula(terms):
    return {"numerator": terms}


def horse_with_trembles(**evidence):
    """These trembles give the third player the beliefs 1/2 and 1/2, under which she does not mix."""
    third = [formula({"p": 1}), formula({"1": 1, "p": -1})]
    trembles = {"first": {"D": [1, 1]}, "second": {"d": [1, 1]}}
    where = [[0, "<", formula({"p": 1})], [formula({"p": 1}), "<", "1/4"]]
    region = {"kind": "tree-region", "parameters": ["p"], "where": where, "refinement": "sequential"}
    return horse([1, 0], [1, 0], third, trembles=trembles, **evidence) | region


def large_table(size):
    """Each player's best strategy is the nearest to half her parameter."""
    cells = [
        [formula({"x": i, "1": -i * i}), formula({"y": j, "1": -j * j})]
        for j in range(size)
        for i in range(size)
    ]
    players = [{"name": name, "strategies": list(map(str, range(size)))} for name in "AB"]
    head = {"format": "exactad/1", "kind": "normal-form-region", "parameters": ["x", "y"], "where": []}
    pure = [int(s == 3) for s in range(size)]
    return head | {
        "game": {"players": players, "payoffs": cells},
        "profile": [pure] * 2,
        "point": {"x": 6, "y": 6},
    }


@cache
def samples():
    hawks = verified(HAWK_AND_DOVE)
    awkward_players = [
        {"name": name, "strategies": AWKWARD_LABELS[k : k + 2]} for k, name in ((2, "$x$"), (7, "a_b%"))
    ]

    def volunteers(chosen=()):
        if len(chosen) < 3:
            return [volunteers((*chosen, helps)) for helps in (True, False)]
        return ["b - c" if helps else "b" if any(chosen) else 0 for helps in chosen]

    entry = {
        "out": [0, 2],
        "in": {"player": "firm", "set": "answers", "moves": {"fight": ["-γ", -1], "share": [1, 1]}},
    }
    on_a_path = {
        "parameters": ["p"],
        "where": ["0 <= p <= 1/6"],
        "graph": "path:4",
        "attackers": [{"strategy": {"0": "1/3 - p", "1": "p", "2": "1/3", "3": "1/3"}}],
        "defenders": [{"strategy": [[0, 1]]}, {"strategy": [[2, 3]]}],
    }
    at_a_root = choice(["θ"], ["0 < θ < 2"], "1/(θ**2 - 2)**2", 0)
    return {
        "hawks": hawks,
        "refuted": verified(HAWK_AND_DOVE, where=["V > 0", "C > 0"]),
        "undecided": without(hawks, "witnesses", "point"),
        "wrong witness": hawks | {"witnesses": [{"positive": {"V": -1}, "proof": []}]},
        "outside": without(hawks, "point") | {"counterexample": {"V": 2, "C": 1}},
        "no counterexample": hawks | {"counterexample": {"V": 1, "C": 2}},
        "awkward table": hawks
        | {"game": hawks["game"] | {"players": awkward_players}, "source": " ".join(AWKWARD_LABELS)},
        "awkward tree": awkward_tree()
        | {"kind": "tree-region", "parameters": ["東"], "where": [], "counterexample": {"東": 0}},
        "volunteers": verified(
            {"parameters": ["b", "c"], "where": ["0 < c < b"], "game": {"table": volunteers()}},
            profile=[["1 - sqrt(c/b)", "rest"]] * 3,
        ),
        "entry": verified(
            {"parameters": ["γ", "q"], "where": ["γ > 0", "1/(1 + γ) <= q <= 1"]},
            game={"players": ["rival", "firm"], "tree": {"player": "rival", "set": "enters", "moves": entry}},
            profile={"enters": "out", "answers": {"fight": "q", "share": "rest"}},
        ),
        "path": verified(on_a_path),
        "path, too wide": verified(on_a_path, where=["0 <= p <= 1/3"]),
        "trembles fail": horse_with_trembles(counterexample={"p": "1/5"}),
        "at a root": at_a_root,
        "no theta": at_a_root | {"theta": {"polynomial": [-2, 0, 1], "interval": [5, 6]}},
        "line": choice(["α", "東"], ["α <= 東 <= α", "0 < α < 1"], "α", "東", ["α", "rest"]),
        "names": choice(["x_1", "x1", "rho", "cost_high", "k2"], ["k2 > 0"], "x_1*x1*rho + k2", "x_1*x1*rho"),
        "long root": choice(["x"], ["x > 0"], "sqrt((x + 1)**9 + 1)", 1),
        "huge": choice(["x"], ["x > 10**400"], "x", 1),
        "large": large_table(12),
        "no parameters": without(large_table(4), "point")
        | {
            "parameters": [],
            "point": {},
            "game": {"players": [{"name": "A", "strategies": ["a"]}], "payoffs": [[1]]},
            "profile": [[1]],
        },
    }
