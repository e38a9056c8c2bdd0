"""The fractional matchings, and runs of the two reductions, on which Section 2 is tested."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, product
from typing import Any

import networkx as nx
from flint import fmpq

from ..graphs.graph import Edge, ordered
from ..graphs.pieces import cycle_edges
from ..graphs.reductions import Step, Weights, eliminate_even_cycles, isolate_odd_cycles
from .claims import Source, Status
from .game_sources import seeded
from .plain import edges_of


def sums(f: Weights) -> dict[int, fmpq]:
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
    """By Definition 2.1: the components of the support, in any number of groups that weigh the same."""
    found = []
    for f in _perfect(graph):
        components = list(nx.connected_components(nx.Graph(list(f))))
        for groups in product(*(range(number + 1) for number in range(len(components)))):
            group_of = {v: group for group, part in zip(groups, components, strict=True) for v in part}
            partites = [[edge for edge in f if group_of[edge[0]] == group] for group in sorted(set(groups))]
            if all(sum(f[e] for e in partite) == fmpq(len(graph), 2 * len(partites)) for partite in partites):
                found.append(Partitioned(graph, f, partites))
    return found


def _two_copies(graph: Any) -> Iterator[Partitioned]:
    """A small graph has no room for two partites that can still be reduced, so the graph is taken twice."""
    order, both = len(graph), nx.disjoint_union(graph, graph)
    for first, second in pairwise(_perfect(graph)[2:]):
        moved = {(u + order, v + order): weight for (u, v), weight in second.items()}
        yield Partitioned(both, first | moved, [list(first), list(moved)])


def _sampled(description: str, cases: Callable[[Any], Iterable[Any]]) -> Source:
    return Source(description, lambda graph, *_: cases(graph), Status.SAMPLES, max_vertices=10)


def _moves(runs: Callable[[Any], list[Run]]) -> Callable[[Any], list[Move]]:
    return lambda graph: [move for one in runs(graph) for move in one.moves]


PERFECT = _sampled("seeded fractional perfect matchings", _perfect)
EVEN_RUNS = _sampled("runs of EliminateEvenCycles on seeded fractional matchings", _even_runs)
EVEN_MOVES = _sampled("each step of EliminateEvenCycles on seeded fractional matchings", _moves(_even_runs))
ODD_RUNS = _sampled("runs of IsolateOddCycles on seeded perfect ones without an even cycle", _odd_runs)
ODD_MOVES = _sampled(
    "each step of IsolateOddCycles on seeded perfect ones without an even cycle", _moves(_odd_runs)
)
CASCADES = _sampled(
    "runs of the cascade on seeded fractional perfect matchings",
    lambda graph: [
        Run(even.start, even.moves + odd.moves, odd.end)
        for even, odd in zip(_even_runs(graph), _odd_runs(graph), strict=False)
    ],
)
PARTITIONED = _sampled("seeded fractional perfect matchings, with each division into partites", _partitioned)
TWO_COPIES = _sampled(
    "two copies of the graph as partites, each with a seeded fractional perfect matching", _two_copies
)
