"""The fractional matchings, and runs of the two reductions, on which Section 2 is tested."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import pairwise
from random import Random
from typing import Any

import networkx as nx
from flint import fmpq

from ...graphs.graph import Edge, Graph, ordered
from ...graphs.pieces import cycle_edges
from ...graphs.reductions import Step, Weights, eliminate_even_cycles, isolate_odd_cycles
from ...graphs.wide_matching import widest_perfect_matching
from ..claims import Instances, Status
from ..references.plain import edges_of
from .games import seeded

_MOST_FOR_THREE = 5  # vertices of a graph that is taken beside two sets of cycles


def sums(f: Weights) -> dict[int, fmpq]:
    """The weight at each vertex of the support."""
    totals: dict[int, fmpq] = {}
    for edge, weight in f.items():
        totals |= {vertex: totals.get(vertex, fmpq(0)) + weight for vertex in edge}
    return totals


def in_range(f: Weights) -> bool:
    return all(0 <= weight <= 1 for weight in f.values())


@dataclass(frozen=True)
class Move:
    """One step of an algorithm, with the matching that the run began with."""

    start: Weights
    before: Weights
    step: Step
    after: Weights

    @property
    def cycle_survives(self) -> bool:
        return all(edge in self.after for edge in cycle_edges(self.step.cycle))


@dataclass(frozen=True)
class Run:
    start: Weights
    moves: list[Move]
    end: Weights


def run(algorithm: Callable[[Weights], Iterator[Step]], start: Weights) -> Run:
    f, moves = dict(start), list[Move]()
    for step in algorithm(f):
        moves.append(Move(start, moves[-1].after if moves else start, step, dict(f)))
    return Run(start, moves, f)


def cascade(f: Weights) -> Iterator[Step]:
    yield from eliminate_even_cycles(f)
    yield from isolate_odd_cycles(f)


@lru_cache(maxsize=2)
def _perfect(graph: Any) -> list[Weights]:
    """Mixtures of 1 to 4 random permutations along edges."""
    chance = seeded(graph)

    def permutation(left: list[int], free: set[int]) -> list[Edge] | None:
        if not left:
            return []
        targets = sorted(free.intersection(graph[left[0]]))
        for target in chance.sample(targets, len(targets)):
            if (rest := permutation(left[1:], free - {target})) is not None:
                return [ordered(left[0], target), *rest]
        return None

    mixtures = []
    for count in (1, 2, 2, 3, 4):
        arcs: Counter[Edge] = Counter()
        for _ in range(count):
            if (found := permutation(list(graph), set(graph))) is None:
                return []
            arcs.update(found * chance.randint(1, 9))
        mixtures.append({edge: fmpq(times * len(graph), 2 * arcs.total()) for edge, times in arcs.items()})
    return mixtures


@lru_cache(maxsize=2)
def _even_runs(graph: Any) -> list[Run]:
    chance = seeded(graph, "any")
    raw = {edge: fmpq(chance.randint(1, 9)) for edge in edges_of(graph)}
    heaviest = max(sums(raw).values())
    return [
        run(eliminate_even_cycles, f) for f in (*_perfect(graph), {e: w / heaviest for e, w in raw.items()})
    ]


@lru_cache(maxsize=2)
def _odd_runs(graph: Any) -> list[Run]:
    return [run(isolate_odd_cycles, even.end) for even in _even_runs(graph)[:-1]]


@dataclass(frozen=True)
class Partitioned:
    graph: Any
    f: Weights
    partites: list[list[Edge]]


@lru_cache(maxsize=2)
def _partitioned(graph: Any) -> list[Partitioned]:
    """A small graph seldom has two parts, so it is also taken beside seeded cycles of about its size."""
    chance, order, found = seeded(graph, "beside"), len(graph), []
    for copies, f in zip((0, 1, 2), _perfect(graph)[1:], strict=False):
        lengths: list[int] = []
        for _ in range(copies if order <= _MOST_FOR_THREE else min(copies, 1)):
            lengths += _cycle_lengths(order, chance)
        whole, weights = nx.Graph(graph), dict(f)
        for length in lengths:
            edges = set(cycle_edges(range(len(whole), len(whole) + length)))
            whole.add_edges_from(sorted(edges))
            weights |= dict.fromkeys(sorted(edges), fmpq(length, 2 * len(edges)))
        found += [case for case in _divisions(whole, weights) if len(case.partites) > 1 or not copies]
    return found


def _cycle_lengths(order: int, chance: Random) -> list[int]:
    """One or two lengths that add up to `order`, or now and then to one more, so that the parts do not fit."""
    first = chance.choice([0, *range(2, order - 1)])
    second = order - first
    if chance.random() < 0.15:
        second += 1
    return [first, second] if first else [second]


def _with_one_more(groups: list[list[Edge]], component: list[Edge]) -> Iterator[list[list[Edge]]]:
    """The component joins each of the groups in turn, and at last forms a group of its own."""
    for place, group in enumerate(groups):
        yield [*groups[:place], group + component, *groups[place + 1 :]]
    yield [*groups, component]


def _divisions(graph: Any, f: Weights) -> Iterator[Partitioned]:
    """By Definition 2.1: the components of the support, in any number of groups that weigh the same."""
    support = nx.Graph(list(f))
    components = [[edge for edge in f if edge[0] in part] for part in nx.connected_components(support)]
    groupings: list[list[list[Edge]]] = [[]]
    for edges in components:
        groupings = [larger for groups in groupings for larger in _with_one_more(groups, edges)]
    for partites in groupings:
        share = fmpq(len(graph), 2 * len(partites))
        if all(sum(f[e] for e in partite) == share for partite in partites):
            yield Partitioned(graph, f, partites)


def _joined_cycles() -> Iterator[Any]:
    """Three odd cycles in every way, and a sample of four: each joins any earlier vertex, by a path of 0 to 3 edges."""
    chance = Random(0)
    for lengths, kept in (((3, 3, 3), None), ((5, 3, 3), None), ((3, 3, 5), None), ((3, 3, 3, 3), 150)):
        graphs = [nx.cycle_graph(lengths[0])]
        for place, length in enumerate(lengths[1:]):
            ways = [(g, at, gap) for g in graphs for at in (g if place else [0]) for gap in range(4)]
            count = len(ways) if kept is None else min(len(ways), kept)
            graphs = [_with_a_cycle(g, at, gap, length) for g, at, gap in chance.sample(ways, count)]
        for graph in graphs:  # The numbers decide at which cycle the algorithm starts.
            shuffled = chance.sample(range(len(graph)), len(graph))
            yield graph
            yield nx.relabel_nodes(graph, dict(enumerate(shuffled)))


def _with_a_cycle(graph: Any, at: int, gap: int, length: int) -> Any:
    larger, walk = graph.copy(), [at, *range(len(graph), len(graph) + gap + length - 1)]
    nx.add_path(larger, [*walk, walk[gap]])
    return larger


@cache
def _runs_on_joined_cycles() -> list[Run]:
    starts = (widest_perfect_matching(Graph.numbered(len(graph), graph.edges)) for graph in _joined_cycles())
    return [run(isolate_odd_cycles, f) for f in starts if f]


def _two_copies(graph: Any) -> Iterator[Partitioned]:
    """A small graph has no room for two parts that can still be reduced, so the graph is taken twice."""
    order, both = len(graph), nx.disjoint_union(graph, graph)
    for first, second in pairwise(_perfect(graph)[2:]):
        moved = {(u + order, v + order): weight for (u, v), weight in second.items()}
        yield Partitioned(both, first | moved, [list(first), list(moved)])


def _sampled(description: str, cases: Callable[[Any], Iterable[Any]]) -> Instances:
    return Instances(description, lambda graph, *_: cases(graph), Status.SAMPLES, max_vertices=10)


def _moves(runs: Callable[[Any], list[Run]]) -> Callable[[Any], list[Move]]:
    return lambda graph: [move for one in runs(graph) for move in one.moves]


PERFECT = _sampled("seeded fractional perfect matchings", _perfect)
EVEN_RUNS = _sampled("runs of EliminateEvenCycles on seeded fractional matchings", _even_runs)
EVEN_MOVES = _sampled("each step of EliminateEvenCycles on seeded fractional matchings", _moves(_even_runs))
_AND_JOINED = "seeded perfect ones without an even cycle, and on three or four odd cycles joined by paths"
ODD_RUNS = replace(
    _sampled(f"runs of IsolateOddCycles on {_AND_JOINED}", _odd_runs), besides=_runs_on_joined_cycles
)
ODD_MOVES = replace(
    _sampled(f"each step of IsolateOddCycles on {_AND_JOINED}", _moves(_odd_runs)),
    besides=lambda: [move for one in _runs_on_joined_cycles() for move in one.moves],
)
CASCADES = _sampled(
    "runs of the cascade on seeded fractional perfect matchings",
    lambda graph: [
        Run(even.start, even.moves + odd.moves, odd.end)
        for even, odd in zip(_even_runs(graph), _odd_runs(graph), strict=False)
    ],
)
PARTITIONED = _sampled(
    "seeded fractional perfect matchings, alone and beside cycles, with each division into parts",
    _partitioned,
)
TWO_COPIES = _sampled(
    "two copies of the graph as parts, each with a seeded fractional perfect matching", _two_copies
)
