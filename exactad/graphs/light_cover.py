"""An optimal fractional edge cover with as few odd cycles as there can be, and short ones."""

from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from .fractional import FractionalCover
from .graph import Adjacency, Graph
from .matching import FREE, Matching, maximum_matching
from .odd_cycles import nearest_odd_cycle
from .pieces import Piece

_CYCLES_SOUGHT, _CYCLES_TRIED = 24, 6


class _Entry(NamedTuple):
    """The edge of the matching that enters a component."""

    inside: int
    outside: int


def light_cover(graph: Graph, cover: FractionalCover, matching: Matching) -> list[Piece]:
    """`matching` grew from the rounded cover, so it keeps the vertices where y is 1/2 to themselves.

    Among those, each component of the missable vertices is factor-critical (Gallai and Edmonds). One that no
    edge of the matching enters takes one odd cycle, and all else is single edges.
    """
    neighbours = graph.neighbours
    is_inner = [halves == 1 for halves in cover.y_halves]
    parts = _components([v for v in matching.missable if is_inner[v]], neighbours)
    part_of = {v: number for number, part in enumerate(parts) for v in part}
    mate = list(matching.mate)
    entry = {
        number: _Entry(v, mate[v])
        for v, number in part_of.items()
        if mate[v] != FREE and mate[v] not in part_of
    }
    before = dict(entry)
    for number, part in enumerate(parts):
        if len(part) == 1 and number not in entry:
            _pass_on_the_gap(number, parts, entry, neighbours, is_inner)

    pieces = [piece for piece in cover.pieces if not is_inner[piece[0]]]
    changed = [
        number for number in range(len(parts)) if number not in entry or entry[number] != before.get(number)
    ]
    for number in changed:
        pieces += _cover_of(parts[number], entry.get(number), neighbours, mate)
    redone = {v for number in changed for v in parts[number]}
    kept = [(u, v) for u, v in matching.edges if is_inner[u] and u not in redone and v not in redone]
    return kept + pieces


def _components(vertices: list[int], neighbours: Adjacency) -> list[list[int]]:
    unseen, parts = set(vertices), []
    for start in vertices:
        if start in unseen:
            unseen.remove(start)
            part = [start]
            for u in part:
                found = [v for v in neighbours[u] if v in unseen]
                part += found
                unseen.difference_update(found)
            parts.append(part)
    return parts


def _pass_on_the_gap(
    start: int, parts: list[list[int]], entry: dict[int, _Entry], neighbours: Adjacency, is_inner: list[bool]
) -> None:
    """Give an entry to the component `start`, which is a lone vertex and so can hold no cycle.

    It takes the mate of another component. If that is a lone vertex too, it takes another's in turn, and so on
    up to a component that can hold a cycle. A breadth-first search finds the shortest such chain.
    """
    served = {outside: number for number, (_, outside) in entry.items()}
    reached_by, queue = {start: start}, [start]
    for number in queue:
        if len(parts[number]) > 1:
            _hand_mates_back(number, reached_by, parts, entry)
            return
        for v in neighbours[parts[number][0]]:
            if is_inner[v] and served[v] not in reached_by:
                reached_by[served[v]] = number
                queue.append(served[v])


def _hand_mates_back(
    last: int, reached_by: dict[int, int], parts: list[list[int]], entry: dict[int, _Entry]
) -> None:
    """Each component of the chain, from the `last`, gives its mate to the lone vertex from which it was reached."""
    giver, given = last, entry.pop(last)
    while True:
        taker = reached_by[giver]
        former = entry.get(taker)
        entry[taker] = _Entry(parts[taker][0], given.outside)
        if former is None:  # Only the start of the chain had no mate.
            return
        giver, given = taker, former


def _cover_of(part: list[int], entry: _Entry | None, neighbours: Adjacency, mate: list[int]) -> list[Piece]:
    """Cover one factor-critical component: by its entry and edges, or without an entry by a cycle and edges."""
    # The component becomes a graph of its own, with vertices numbered from 0.
    place = {v: number for number, v in enumerate(part)}
    around = [[place[v] for v in neighbours[u] if v in place] for u in part]
    start = [place.get(mate[u], FREE) for u in part]

    def in_the_whole(pieces: Iterable[Piece]) -> list[Piece]:
        return [tuple(part[v] for v in piece) for piece in pieces]

    if entry is None:
        return in_the_whole(_cycle_and_edges(around, start))
    rest = maximum_matching(around, [place[entry.inside]], start)
    return [(entry.inside, entry.outside), *in_the_whole(rest.edges)]


def _cycle_and_edges(around: Adjacency, start: list[int]) -> list[Piece]:
    """Cover a factor-critical graph by edges and one odd cycle, a short one if it can. Matchings grow from `start`."""
    vertices = range(len(around))
    seeds = Random(0).sample(vertices, min(len(vertices), _CYCLES_SOUGHT))
    cycles = {cycle for seed in seeds if (cycle := nearest_odd_cycle(around, seed, vertices))}
    for cycle in sorted(cycles, key=lambda cycle: (len(cycle), cycle))[:_CYCLES_TRIED]:
        rest = maximum_matching(around, cycle, start)
        if not rest.exposed:
            return [cycle, *rest.edges]
    # Two matchings that miss neighbours differ by an even path between them, which their edge closes.
    root = around[0][0]
    missing_zero = maximum_matching(around, [0], start).mate
    missing_root = maximum_matching(around, [root], start).mate
    walk = [root]
    while walk[-1] != 0:
        middle = missing_zero[walk[-1]]
        walk += (middle, missing_root[middle])
    on_walk = set(walk)
    edges = [(u, v) for u, v in enumerate(missing_zero) if u < v and u not in on_walk]
    return [tuple(walk), *edges]
