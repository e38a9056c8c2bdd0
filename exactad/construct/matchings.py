"""The certificates of the reductions of Section 2.3, and of Proposition 2.19 and Theorem 7.4."""

from collections import Counter
from itertools import combinations

import networkx as nx
from flint import fmpq

from ..errors import DoesNotExist, InputError
from ..formats.certificate import Document, edge_weights, heading, players
from ..game.profile import Group, MixedProfile
from ..graphs.graph import Graph, ordered
from ..graphs.pieces import cycle_edges
from ..graphs.reductions import Step, Weights, eliminate_even_cycles, even_cycle, isolate_odd_cycles
from ..graphs.wide_matching import widest_perfect_matching

ALGORITHMS = ("eliminate-even-cycles", "isolate-odd-cycles", "cascade")
Partites = list[list[int]]


def wide_matching(graph: Graph, partites: Partites | None) -> Weights:
    """The fractional perfect matching that uses every edge it can, within the parts if there are any."""
    if partites:
        part_of = _part_of(partites)
        graph = Graph(graph.labels, [(u, v) for u, v in graph.edges if part_of[u] == part_of[v]])
    f = widest_perfect_matching(graph) if all(graph.neighbours) else None
    if f is None:
        within = " within these parts" if partites else "; give a fractional matching with --weights"
        raise DoesNotExist(f"the graph has no fractional perfect matching{within}")
    return f


def _part_of(partites: Partites) -> dict[int, int]:
    return {vertex: number for number, part in enumerate(partites) for vertex in part}


def short_vertex(graph: Graph, f: Weights) -> str | None:
    """Where f falls short of perfect. It must be a fractional matching."""
    sums = [fmpq(0)] * graph.order
    for (u, v), weight in f.items():
        sums[u] += weight
        sums[v] += weight

    def sum_at(vertex: int) -> str:
        return f"the weights at {graph.labels[vertex]!r} sum to {sums[vertex]}"

    if max(sums) > 1:
        where = sum_at(sums.index(max(sums)))
        raise InputError(f"not a fractional matching: {where}, above 1 (decimals are exact: write 1/3)")
    return sum_at(sums.index(min(sums))) if min(sums) < 1 else None


def require_partitioned(graph: Graph, f: Weights, partites: Partites) -> None:
    if shortfall := short_vertex(graph, f):
        raise InputError(f"partites need a fractional perfect matching, but {shortfall}")
    part_of = _part_of(partites)
    for u, v in f:
        if part_of[u] != part_of[v]:
            raise InputError(f"the edge {graph.labels[u]}–{graph.labels[v]} has weight, but joins two parts")


def reduction_document(
    graph: Graph, start: Weights, partites: Partites | None, algorithm: str | None
) -> Document:
    shortfall = short_vertex(graph, start)
    algorithm = algorithm or ("eliminate-even-cycles" if shortfall else "cascade")
    if shortfall and algorithm != "eliminate-even-cycles":
        raise InputError(f"{algorithm} needs a fractional perfect matching, but {shortfall}")
    if algorithm == "isolate-odd-cycles" and (cycle := even_cycle(nx.Graph(list(start)))):
        names = " ".join(graph.names(cycle[:20]))
        raise InputError(f"isolate-odd-cycles takes no even cycle, and there is one: {names}; use cascade")
    f = dict(start)
    steps = list(eliminate_even_cycles(f))
    refutes = False
    if algorithm != "eliminate-even-cycles":
        for step in isolate_odd_cycles(f):
            steps.append(step)
            refutes = refutes or _leaves_its_cycle_attached(step, f)
    document = {
        **heading("reduction", graph),
        "algorithm": algorithm,
        **_matching(graph, start, partites),
        "steps": [_step(graph, step) for step in steps],
        "result": edge_weights(graph, f),
    }
    if refutes:
        document["refutes_lemma_2_11b"] = True
    return document


def _leaves_its_cycle_attached(step: Step, f: Weights) -> bool:
    if ordered(*step.path[:2]) in f or not all(edge in f for edge in cycle_edges(step.cycle)):
        return False
    degrees = Counter(vertex for edge in f for vertex in edge)
    return any(degrees[vertex] > 2 for vertex in step.cycle)


def _step(graph: Graph, step: Step) -> Document:
    keys: Document = {"cycle": graph.names(step.cycle)}
    if step.path:
        keys["path"] = graph.names(step.path)
    keys["g"] = [str(value) for value in step.g.values()]
    keys["e0"] = graph.names(step.e0)
    keys["length"] = str(step.length)
    return keys


def _matching(graph: Graph, f: Weights, partites: Partites | None) -> Document:
    keys: Document = {"matching": edge_weights(graph, f)}
    if partites:
        keys["partites"] = [graph.names(part) for part in partites]
    return keys


def _correspondence(
    direction: str, graph: Graph, f: Weights, partites: Partites, **other: object
) -> Document:
    return {
        **heading("correspondence", graph),
        "direction": direction,
        **_matching(graph, f, partites),
        **other,
    }


def triangles_to_matching(graph: Graph, triangles: Partites) -> Document:
    for triangle in triangles:
        edges = (ordered(u, v) for u, v in combinations(triangle, 2))
        if len(triangle) != 3 or not all(edge in graph.edge_set for edge in edges):
            raise InputError(f"{' '.join(graph.names(triangle[:20]))} is not a triangle of the graph")
    f = {edge: fmpq(1, 2) for triangle in triangles for edge in cycle_edges(triangle)}
    return _correspondence(
        "triangles-to-matching", graph, f, triangles, triangles=list(map(graph.names, triangles))
    )


def matching_to_triangles(graph: Graph, f: Weights, partites: Partites) -> Document:
    if 3 * len(partites) != graph.order:
        raise InputError(
            f"triangles need |V|/3 parts, and there are {len(partites)} for {graph.order} vertices"
        )
    return _correspondence(
        "matching-to-triangles", graph, f, partites, triangles=list(map(graph.names, partites))
    )


def matching_to_equilibrium(graph: Graph, f: Weights, partites: Partites, alpha: int) -> Document:
    """Theorem 6.3."""
    part_of, scale = _part_of(partites), fmpq(2 * len(partites), graph.order)
    strategies: list[Weights] = [{} for _ in partites]
    for edge, weight in f.items():
        strategies[part_of[edge[0]]][edge] = scale * weight
    attackers = [Group(alpha, dict.fromkeys(range(graph.order), fmpq(1, graph.order)))]
    profile = MixedProfile(graph, attackers, [Group(1, strategy) for strategy in strategies])
    return _correspondence("matching-to-equilibrium", graph, f, partites, equilibrium=players(profile))


def equilibrium_to_matching(profile: MixedProfile) -> Document:
    """Proposition 7.1, for a Defense-Optimal equilibrium with δ ≤ |V|/2."""
    scale = fmpq(profile.graph.order, 2 * profile.delta)
    f = {edge: scale * p for group in profile.defenders for edge, p in group.strategy.items()}
    return _correspondence(
        "equilibrium-to-matching", profile.graph, f, partites_of(profile), equilibrium=players(profile)
    )


def partites_of(profile: MixedProfile) -> Partites:
    return [sorted({vertex for edge in group.strategy for vertex in edge}) for group in profile.defenders]
