"""Whether the claim of a small certificate is true, by plain computation. It imports nothing of exactad.

It judges the claim, and the evidence only where that is part of what is claimed. Anything that it cannot read raises.
"""

import copy
import operator
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, product
from math import prod

import mpmath
import networkx as nx
import sympy

from support import reference
from support.euclid import upper_bound
from support.forests import written_out
from support.trees import PlainTree


def graph_of(document):
    graph = nx.Graph((str(u), str(v)) for u, v in document["graph"]["edges"])
    assert not nx.number_of_selfloops(graph)
    assert set(map(str, document["graph"].get("vertices", graph))) == set(graph)
    return graph


def reader(document):
    """With θ, values are rounded to 80 digits. The altered ones that these tests make differ by far more."""
    if "theta" not in document:
        return Fraction
    x = sympy.Symbol("x")
    low, high = (sympy.Rational(end) for end in document["theta"]["interval"])
    polynomial = sympy.Poly([sympy.Rational(c) for c in reversed(document["theta"]["polynomial"])], x)
    (root,) = {root for root in polynomial.real_roots() if low <= root <= high}
    theta = Fraction(str(root.evalf(80)))
    return lambda v: (
        sum(Fraction(c) * theta**k for k, c in enumerate(v)) if isinstance(v, list) else Fraction(v)
    )


def close(first, second):
    return abs(first - second) < Fraction(1, 10**70)


def is_distribution(probabilities):
    return close(sum(probabilities), 1) and min(probabilities) >= 0


def game_of(section, graph, read):
    def expand(groups, strategy):
        assert all(Fraction(group.get("count", 1)) >= 1 for group in groups)
        return [strategy(g["strategy"]) for g in groups for _ in range(int(Fraction(g.get("count", 1))))]

    attackers = expand(section["attackers"], lambda s: {str(v): read(p) for v, p in s.items()})
    defenders = expand(section["defenders"], lambda s: {(str(u), str(v)): read(p) for u, v, p in s})
    assert all(is_distribution(strategy.values()) for strategy in attackers + defenders)
    assert all(v in graph for s in attackers for v in s) and all(
        graph.has_edge(*e) for s in defenders for e in s
    )
    return reference.Game(graph, graph.edges, attackers, defenders)


def bounds(document):
    graph, claims = graph_of(document), document["bounds"]
    delta = document["defenders"]
    delta = sum(int(g.get("count", 1)) for g in delta) if isinstance(delta, list) else int(delta)
    rho = Fraction(
        len(graph) + max(len(s) - len({w for v in s for w in graph[v]}) for s in reference.subsets(graph)), 2
    )
    true = {
        "rho": rho,
        "ratio_lower_bound": max(1, rho / delta),
        "worst_ratio": 1 / (1 - (1 - 1 / rho) ** delta),
    }
    return all(Fraction(claims[name]) == value for name, value in true.items() if name in claims) and (
        "min_hit_upper_bound" not in claims
        or Fraction(claims["min_hit_upper_bound"]) >= upper_bound(graph, delta, rho)[0]
    )


def is_as_good_as_claimed(document, graph, delta, min_hit):
    rho = (
        sum(Fraction(weight) for *_, weight in document["bounds"]["edge_cover"])
        if "bounds" in document
        else None
    )
    return "best_possible" not in document or min_hit > upper_bound(graph, delta, rho)[0] - Fraction(
        1, 10**25
    )


def lifted(document):
    """The forest is written out on the graph, at the MinHit that balances it, and then judged as any profile."""
    graph, delta = graph_of(document), int(document["defenders"])
    x = weights_of(document["bounds"]["edge_cover"], graph)
    attack, defenders, low, remainder, p = written_out(document, x, delta)
    game, tiny = reference.Game(graph, graph.edges, [attack], defenders), Fraction(1, 10**25)
    return (
        abs(remainder) < tiny
        and min(p.values()) > 0
        and all(abs(sum(strategy.values()) - 1) < tiny for strategy in defenders)
        and game.max_regret() < tiny
        and abs(game.min_hit() - low) < tiny
        and bounds(document)
        and is_as_good_as_claimed(document, graph, delta, low)
    )


def equilibrium(document):
    read = reader(document)
    game = game_of(document, graph_of(document), read)
    optimal = close(game.defense_ratio(), max(1, Fraction(len(game.vertices), 2 * game.delta)))
    values = {"min_hit": game.min_hit(), "defense_ratio": game.defense_ratio()}
    classes = {"pure": all(len(strategy) == 1 for strategy in game.strategies)}
    return (
        close(game.max_regret(), 0)
        and all(close(read(document[name]), value) for name, value in values.items() if name in document)
        and document.get("defense_optimal", optimal) is optimal
        and all(classes[name] is claimed for name, claimed in document.get("classes", {}).items())
        and ("bounds" not in document or bounds(document))
        and is_as_good_as_claimed(document, graph_of(document), game.delta, game.min_hit())
    )


def table_utility(game, player, mixed, instead=None):
    sizes = [len(each["strategies"]) for each in game["players"]]
    if instead is not None:
        mixed = [*mixed[:player], [int(s == instead) for s in range(sizes[player])], *mixed[player + 1 :]]
    cells = (cell[::-1] for cell in product(*map(range, reversed(sizes))))
    return sum(
        prod(mixed[i][s] for i, s in enumerate(cell)) * Fraction(pay[player])
        for cell, pay in zip(cells, game["payoffs"], strict=True)
    )


def normal_form(document):
    game, profile = document["game"], [list(map(reader(document), row)) for row in document["profile"]]
    claimed = enumerate(map(reader(document), document.get("payoffs", [])))
    if not all(close(payoff, table_utility(game, i, profile)) for i, payoff in claimed):
        return False
    return all(map(is_distribution, profile)) and all(
        table_utility(game, i, profile, s) - table_utility(game, i, profile) < 1e-70
        for i, player in enumerate(game["players"])
        for s in range(len(player["strategies"]))
    )


def tree(document):
    plain, read = PlainTree(document["game"]), reader(document)
    profile = {at: list(map(read, document["profile"][at])) for at in plain.moves}
    claimed = enumerate(map(read, document.get("payoffs", [])))
    holds = {
        None: lambda: plain.max_regret(profile) < 1e-70,
        "subgame-perfect": lambda: plain.regret_in_subgames(profile) < 1e-70,
        "sequential": lambda: plain.is_sequential_with(profile, document["trembles"]),
    }
    return (
        plain.has_perfect_recall()
        and all(map(is_distribution, profile.values()))
        and all(close(payoff, plain.value(profile, player)) for player, payoff in claimed)
        and holds[document.get("refinement")]()
    )


def judge_of(document):
    """For one exact profile of its game."""
    if "game" not in document:
        return equilibrium
    return tree if "nodes" in document["game"] else normal_form


def enclosure(document):
    """Newton's method from the centre ends in the box, at an equilibrium. On a graph, groups are of one player."""
    document = copy.deepcopy(document)
    judge = judge_of(document)
    if "game" in document:
        rows = document["profile"].values() if judge is tree else document["profile"]
        strategies = [[(row, s) for s in range(len(row))] for row in rows]
    else:
        strategies = [[(g["strategy"], v) for v in g["strategy"]] for g in document["attackers"]]
        strategies += [[(row, 2) for row in g["strategy"]] for g in document["defenders"]]
    unknowns = [(at, key) for strategy in strategies for at, key in strategy if isinstance(at[key], list)]
    box = [tuple(map(Fraction, at[key])) for at, key in unknowns]

    def residuals(point):
        for (at, key), x in zip(unknowns, point, strict=True):
            at[key] = x
        mixed = [[Fraction(at[key]) for at, key in strategy] for strategy in strategies]
        if judge is tree:
            plain, profile = PlainTree(document["game"]), dict(zip(document["profile"], mixed, strict=True))
            pays = [
                [
                    plain.value(profile | {at: plain.pure(at, s)}, plain.owner[at])
                    for s, p in enumerate(row)
                    if p
                ]
                for at, row in profile.items()
            ]
        elif judge is normal_form:
            pays = [
                [table_utility(document["game"], i, mixed, s) for s, p in enumerate(row) if p]
                for i, row in enumerate(mixed)
            ]
        else:
            game = reference.Game.of_certificate(document)
            pays = [
                [game.utility(i, s) for s, p in row.items() if p] for i, row in enumerate(game.strategies)
            ]
        return sympy.Matrix([sum(row) - 1 for row in mixed] + [x - row[0] for row in pays for x in row[1:]])

    point = [(low + high) / 2 for low, high in box]
    for _ in range(3):
        here, h = residuals(point), Fraction(1, 10**60)
        moved = ([x + h * (k == j) for k, x in enumerate(point)] for j in range(len(point)))
        slopes = sympy.Matrix.hstack(*((residuals(near) - here) / h for near in moved))
        with mpmath.workdps(100):
            step = mpmath.lu_solve(slopes.evalf(100).tolist(), here.evalf(100).tolist())
            point = [x - Fraction(int(d * 10**90), 10**90) for x, d in zip(point, step, strict=True)]
    residuals(point)
    inside = all(low <= x <= high for x, (low, high) in zip(point, box, strict=True))
    return inside and judge(document)


def enumeration(document):
    if "graph" in document:
        vertices = document["graph"].get("vertices", graph_of(document))
        edges = [set(map(str, edge)) for edge in document["graph"]["edges"]]
        matrices = [[[int((str(v) in e) == side) for e in edges] for v in vertices] for side in (0, 1)]
    else:
        m, table = len(document["game"]["players"][0]["strategies"]), document["game"]["payoffs"]
        matrices = [[[Fraction(cell[side]) for cell in table[i::m]] for i in range(m)] for side in (0, 1)]
    listed = {tuple(tuple(map(Fraction, row)) for row in pair) for pair in document["equilibria"]}
    return listed == reference.extreme_equilibria(*matrices)


def decision(document):
    graph, delta = graph_of(document), int(document["defenders"])
    true = {
        "defense-optimal": lambda: reference.defense_optimal(graph, delta),
        "defender-pure": lambda: delta >= reference.edge_cover_number(graph),
        "perfect-matching": lambda: 2 * reference.edge_cover_number(graph) == len(graph),
        "pure": lambda: reference.has_pure_equilibrium(graph, int(document["attackers"]), delta),
    }
    return document["answer"] is true[document["property"]]()


def weights_of(rows, graph):
    assert all(graph.has_edge(str(u), str(v)) for u, v, _ in rows)
    return {frozenset((str(u), str(v))): Fraction(w) for u, v, w in rows if Fraction(w)}


def sums_of(weights):
    sums = Counter()
    for edge, weight in weights.items():
        sums.update(dict.fromkeys(edge, weight))
    return sums


def is_partitioned(f, partites, graph):
    parts = [set(map(str, part)) for part in partites]
    return (
        sums_of(f) == dict.fromkeys(graph, 1)
        and sorted(v for part in parts for v in part) == sorted(graph)
        and len(set(map(len, parts))) == 1
        and all(any(edge <= part for part in parts) for edge in f)
    )


def reduction(document):
    graph = graph_of(document)
    f = start = weights_of(document["matching"], graph)
    for step in document["steps"]:
        cycle, path = list(map(str, step["cycle"])), list(map(str, step.get("path", [])))
        g = dict(zip(map(frozenset, [*pairwise(cycle + cycle[:1]), *pairwise(path)]), step["g"], strict=True))
        after = {
            edge: weight + Fraction(step["length"]) * Fraction(g.get(edge, 0)) for edge, weight in f.items()
        }
        if set(g) - set(f) or min(after.values()) < 0 or after[frozenset(map(str, step["e0"]))] != 0:
            return False
        f = {edge: weight for edge, weight in after.items() if weight}
        if sums_of(f) != sums_of(start):
            return False
    return (
        f == weights_of(document["result"], graph)
        and max(sums_of(start).values()) <= 1
        and all(len(cycle) % 2 for cycle in nx.simple_cycles(nx.Graph(map(tuple, f))))
        and (document["algorithm"] == "eliminate-even-cycles" or set(f.values()) <= {1, Fraction(1, 2)})
        and all(
            is_partitioned(each, document["partites"], graph) for each in (start, f) if "partites" in document
        )
    )


def correspondence(document):
    graph = graph_of(document)
    f = weights_of(document["matching"], graph)
    if "triangles" in document:
        other = set(f) == {
            frozenset(map(str, e)) for triangle in document["triangles"] for e in combinations(triangle, 2)
        }
    else:
        game = game_of(document["equilibrium"], graph, Fraction)
        ratio = Fraction(len(graph), 2 * game.delta)
        scaled = {
            edge: ratio * p for strategy in game.strategies[game.alpha :] for edge, p in strategy.items()
        }
        other = game.max_regret() == 0 and game.defense_ratio() == ratio and scaled == f
    return other and is_partitioned(f, document["partites"], graph)


def identity(document):
    def terms(polynomial):
        return {
            tuple(map(int, term["powers"])): Fraction(term["coefficient"])
            for term in polynomial
            if Fraction(term["coefficient"])
        }

    if document["n"] != "all":
        expected = {
            p: Fraction((-1) ** sum(p), sum(p) + 1) for p in product((0, 1), repeat=int(document["n"]) - 1)
        }
        return terms(document["polynomial"]) == expected
    top, bottom = (terms(document["gosper"][part]) for part in ("numerator", "denominator"))
    return all(
        sum(c * k**i * m**j for (i, j), c in top.items())
        / sum(c * k**i * m**j for (i, j), c in bottom.items())
        == Fraction(-(k + 1), m + 1)
        for k, m in product(range(6), repeat=2)
    )


def family(document):
    """At both ends and 15 values between. That is no proof, and enough for what these tests alter."""
    low, high = map(Fraction, document["parameter"]["interval"])

    def at(value, x):
        if isinstance(value, dict) and "numerator" in value:
            parts = (value["numerator"], value.get("denominator", [1]))
            top, bottom = (sum(Fraction(c) * x**k for k, c in enumerate(part)) for part in parts)
            return Fraction(top) / bottom
        if isinstance(value, dict):
            return {key: at(item, x) for key, item in value.items()}
        return [at(item, x) for item in value] if isinstance(value, list) else value

    judge = judge_of(document)
    return low < high and all(judge(at(document, low + (high - low) * k / 16)) for k in range(17))


def at_a_point(document, values):
    """Any part of a certificate with a region but without roots. It raises ZeroDivisionError at a pole."""

    def polynomial(terms):
        def monomial(key):
            powers = (word.partition("^") for word in key.split() if word != "1")
            return prod(values[name] ** int(power or 1) for name, _, power in powers)

        return sum((Fraction(c) * monomial(key) for key, c in terms.items()), Fraction(0))

    if isinstance(document, dict) and "numerator" in document:
        return polynomial(document["numerator"]) / prod(map(polynomial, document.get("denominators", [])))
    if isinstance(document, dict):
        return {key: at_a_point(item, values) for key, item in document.items()}
    return [at_a_point(item, values) for item in document] if isinstance(document, list) else document


def is_in_the_region(document, values):
    try:
        sides = at_a_point(document["where"], values)
    except ZeroDivisionError:
        return False
    relations = {"<": operator.lt, "<=": operator.le, "!=": operator.ne}
    return all(relations[relation](Fraction(left), Fraction(right)) for left, relation, right in sides)


def holds_at(document, values):
    try:
        return judge_of(document)(at_a_point(document, values))
    except (ZeroDivisionError, AssertionError):  # The second is for chances that are no distribution.
        return False


GRID = [Fraction(k, 4) for k in (-4, -1, 0, 1, 2, 3, 4, 6, 8, 400)]


def region(document):
    """On a grid, and at its own point. That is no proof, and enough for what these tests alter."""
    names = document["parameters"]
    points = [dict(zip(names, values, strict=True)) for values in product(GRID, repeat=len(names))]
    points.append({name: Fraction(value) for name, value in document["point"].items()})
    inside = [point for point in points if is_in_the_region(document, point)]
    return bool(inside) and all(holds_at(document, point) for point in inside)


JUDGES = {
    "equilibrium-region": region,
    "normal-form-region": region,
    "tree-region": region,
    "enclosure": enclosure,
    "normal-form-enclosure": enclosure,
    "lifted": lifted,
    "enumeration": enumeration,
    "equilibrium-family": family,
    "normal-form-family": family,
    "equilibrium": equilibrium,
    "normal-form-equilibrium": normal_form,
    "tree-equilibrium": tree,
    "tree-family": family,
    "tree-enclosure": enclosure,
    "bounds": bounds,
    "decision": decision,
    "reduction": reduction,
    "correspondence": correspondence,
    "identity": identity,
}


def is_true(document):
    return document["format"] == "exactad/1" and JUDGES[document["kind"]](document)
