"""Does the game have a pure equilibrium? Theorem 9.5, Proposition 5.9, and then a search."""

import time
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache

from flint import fmpq

from ..game.profile import Group, MixedProfile
from ..graphs.graph import Edge, Graph, ordered
from ..graphs.structure import Structure
from .constructions import Construction, balanced_defenders, hitters
from .optimality import Answer, Obstacle, defender_pure

_MOST_MOVES = 500
_QUICK_TEST_EDGES = 20_000  # Up to here, a likely profile is tested even when there is no time to search.


def pure(structure: Structure, alpha: int, delta: int, deadline: float) -> Answer:
    if alpha % (2 * delta) == 0 or not structure.has_edge_cover(delta):
        return defender_pure(structure, alpha, delta)
    graph = structure.graph
    try:
        for attackers, defenders in _candidates(structure, alpha, delta, deadline):
            if _hit_every_vertex(graph, defenders) and not _better_edge(graph, attackers, defenders):
                return Construction(_profile(graph, attackers, defenders), "a search over pure profiles")
    except _TooFewAttackers:
        return Obstacle("domination")
    except TimeoutError:
        return None
    return Obstacle("exhaustion")


class _TooFewAttackers(Exception):
    pass


Placement = tuple[Mapping[int, int], Mapping[Edge, int]]  # how many attack each vertex, and defend each edge


def _profile(graph: Graph, attackers: Mapping[int, int], defenders: Mapping[Edge, int]) -> MixedProfile:
    return MixedProfile(
        graph,
        [Group(count, {vertex: fmpq(1)}) for vertex, count in sorted(attackers.items()) if count],
        [Group(count, {edge: fmpq(1)}) for edge, count in sorted(defenders.items())],
    )


def _hit_every_vertex(graph: Graph, defenders: Mapping[Edge, int]) -> bool:
    return len(hitters(defenders)) == graph.order


def _candidates(structure: Structure, alpha: int, delta: int, deadline: float) -> Iterator[Placement]:
    """Likely profiles first, and then all whose defenders form an edge cover."""
    graph = structure.graph
    start = balanced_defenders(structure, delta)
    hitting = hitters(start)
    centres = {max(edge, key=hitting.__getitem__) for edge in start}
    yield from _settled(graph, alpha, hitting, start, deadline)
    yield from _settled(
        graph, alpha, {vertex: hitting[vertex] for vertex in sorted(centres)}, start, deadline
    )
    dominating = _dominating_set(graph, alpha, deadline)
    if dominating is None:
        raise _TooFewAttackers
    yield from _settled(graph, alpha, dict.fromkeys(dominating, 1), start, deadline)
    for on_edges in _compositions(delta, len(graph.edges), deadline):
        defenders = {graph.edges[number]: count for number, count in on_edges.items()}
        if _hit_every_vertex(graph, defenders):
            for attackers in _compositions(alpha, graph.order, deadline):
                # Proposition 5.7: each defender has an attacker on her edge.
                if all(u in attackers or v in attackers for u, v in defenders):
                    yield attackers, defenders


def _better_edge(
    graph: Graph, attackers: Mapping[int, int], defenders: Mapping[Edge, int]
) -> tuple[Edge, Edge] | None:
    """An edge that a defender would leave and the edge that she would take, by Proposition 5.8."""
    hitting = hitters(defenders)
    share = cache(fmpq)
    joining = [share(attackers.get(v, 0), hitting.get(v, 0) + 1) for v in range(graph.order)]
    best = max(graph.edges, key=lambda edge: joining[edge[0]] + joining[edge[1]])
    best_neighbour = cache(lambda v: max(graph.neighbours[v], key=joining.__getitem__))
    for own in defenders:
        staying = {v: share(attackers.get(v, 0), hitting[v]) for v in own}
        current = staying[own[0]] + staying[own[1]]
        keeping_one_end = [(end, best_neighbour(end)) for end in own]
        for u, v in (best, *keeping_one_end):
            if staying.get(u, joining[u]) + staying.get(v, joining[v]) > current:
                return own, ordered(u, v)
    return None


def _settled(
    graph: Graph, alpha: int, weights: Mapping[int, int], start: Mapping[Edge, int], deadline: float
) -> Iterator[Placement]:
    """Place the attackers by weight, and let the defenders move to better edges.

    They play a congestion game, so the moves come to an end. Nothing comes if it is too late to test it.
    """
    if _too_late_to_test(graph, deadline):
        return
    attackers, defenders = _apportion(alpha, weights), Counter(start)
    for _ in range(_MOST_MOVES):
        if time.monotonic() >= deadline:
            break
        move = _better_edge(graph, attackers, defenders)
        if move is None:
            break
        left, taken = move
        defenders[taken] += 1
        defenders -= Counter([left])  # It drops an edge that nobody is left on.
    if not _too_late_to_test(graph, deadline):
        yield attackers, defenders


def _too_late_to_test(graph: Graph, deadline: float) -> bool:
    return graph.size > _QUICK_TEST_EDGES and time.monotonic() >= deadline


def _apportion(total: int, weights: Mapping[int, int]) -> dict[int, int]:
    """Whole shares in proportion to the weights, by largest remainder."""
    whole = sum(weights.values())
    shares = {vertex: total * weight // whole for vertex, weight in weights.items()}
    left_over = total - sum(shares.values())
    by_remainder = sorted(weights, key=lambda vertex: -(total * weights[vertex] % whole))
    for vertex in by_remainder[:left_over]:
        shares[vertex] += 1
    return shares


def _stop_at(deadline: float) -> None:
    if time.monotonic() >= deadline:
        raise TimeoutError


def _dominating_set(graph: Graph, size: int, deadline: float) -> list[int] | None:
    """The least β(G(EC)) in Proposition 5.9 is the domination number: the centres of a cover by stars."""
    most_reached = 1 + max(map(len, graph.neighbours))
    if size * most_reached < graph.order:
        return None
    _stop_at(deadline)
    around = [(vertex, *neighbours) for vertex, neighbours in enumerate(graph.neighbours)]
    loneliest_first = sorted(range(graph.order), key=lambda vertex: len(around[vertex]))
    # One table is changed and changed back, since a copy for each choice would fill the memory.
    dominators = [0] * graph.order
    undominated = graph.order
    chosen: list[int] = []
    # How many are chosen before it, a vertex to choose, and a place before which all are then dominated.
    stack = [(0, vertex, 0) for vertex in around[loneliest_first[0]]]
    while stack:
        _stop_at(deadline)
        depth, vertex, place = stack.pop()
        while len(chosen) > depth:
            for v in around[chosen.pop()]:
                dominators[v] -= 1
                if dominators[v] == 0:
                    undominated += 1
        chosen.append(vertex)
        for v in around[vertex]:
            if dominators[v] == 0:
                undominated -= 1
            dominators[v] += 1
        if undominated == 0:
            return chosen
        if (size - len(chosen)) * most_reached >= undominated:
            while dominators[loneliest_first[place]]:
                place += 1
            stack += [(depth + 1, v, place) for v in around[loneliest_first[place]]]
    return None


def _compositions(total: int, places: int, deadline: float) -> Iterator[dict[int, int]]:
    """Every way to put `total` equal players on numbered places, as the positive counts."""
    counts = {0: total}
    while True:
        _stop_at(deadline)
        yield dict(counts)
        on_last = counts.pop(places - 1, 0)
        if not counts:
            return
        place, count = counts.popitem()
        if count > 1:
            counts[place] = count - 1
        counts[place + 1] = on_last + 1
