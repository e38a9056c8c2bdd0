"""Does the game have a pure equilibrium? Theorem 9.5, Proposition 5.9, and then a search."""

import time
from collections import Counter
from collections.abc import Iterator, Mapping

from flint import fmpq

from ..game.profile import Group, MixedProfile
from ..graphs.graph import Edge, Graph, ordered
from ..graphs.structure import Structure
from .constructions import Construction, vertex_balanced
from .optimality import Finding, Obstacle, defender_pure

_MOST_MOVES = 500


def pure(structure: Structure, alpha: int, delta: int, deadline: float) -> Finding:
    found = defender_pure(structure, alpha, delta)
    if isinstance(found, Obstacle) or alpha % (2 * delta) == 0:
        return found
    graph = structure.graph
    try:
        for attackers, defenders in _candidates(structure, alpha, delta, deadline):
            if len(_hitting(defenders)) == graph.order and not _better_edge(graph, attackers, defenders):
                profile = MixedProfile(
                    graph,
                    [Group(count, {vertex: fmpq(1)}) for vertex, count in sorted(attackers.items()) if count],
                    [Group(count, {edge: fmpq(1)}) for edge, count in sorted(defenders.items())],
                )
                return Construction(profile, "a search over pure profiles")
    except _TooFewAttackers:
        return Obstacle("domination")
    except TimeoutError:
        return None
    return Obstacle("exhaustion")


class _TooFewAttackers(Exception):
    pass


Placement = tuple[Mapping[int, int], Mapping[Edge, int]]


def _candidates(structure: Structure, alpha: int, delta: int, deadline: float) -> Iterator[Placement]:
    """Likely profiles first, and then all whose defenders form an edge cover."""
    graph = structure.graph
    start = {
        next(iter(group.strategy)): group.count
        for group in vertex_balanced(structure, 1, delta).profile.defenders
    }
    hitting = _hitting(start)
    centres = {max(edge, key=hitting.__getitem__) for edge in start}
    for weights in (hitting, {vertex: hitting[vertex] for vertex in sorted(centres)}):
        yield _settle(graph, _apportion(alpha, weights), start, deadline)
    dominating = _dominating_set(graph, alpha, deadline)
    if dominating is None:
        raise _TooFewAttackers
    yield _settle(graph, _apportion(alpha, dict.fromkeys(dominating, 1)), start, deadline)
    for on_edges in _compositions(delta, len(graph.edges), deadline):
        defenders = {graph.edges[number]: count for number, count in on_edges.items()}
        if len(_hitting(defenders)) == graph.order:
            for attackers in _compositions(alpha, graph.order, deadline):
                # Proposition 5.7: each defender has an attacker on her edge.
                if all(u in attackers or v in attackers for u, v in defenders):
                    yield attackers, defenders


def _hitting(defenders: Mapping[Edge, int]) -> Counter[int]:
    counts: Counter[int] = Counter()
    for edge, count in defenders.items():
        for vertex in edge:
            counts[vertex] += count
    return counts


def _better_edge(
    graph: Graph, attackers: Mapping[int, int], defenders: Mapping[Edge, int]
) -> tuple[Edge, Edge] | None:
    """An edge that a defender would leave and the edge that she would take, by Proposition 5.8."""
    hitting = _hitting(defenders)
    joining = [fmpq(attackers.get(v, 0), hitting[v] + 1) for v in range(graph.order)]
    best = max(graph.edges, key=lambda edge: joining[edge[0]] + joining[edge[1]])
    best_neighbour = [max(around, key=joining.__getitem__) for around in graph.neighbours]
    for own in defenders:
        staying = {v: fmpq(attackers.get(v, 0), hitting[v]) for v in own}
        current = staying[own[0]] + staying[own[1]]
        for u, v in (best, *((end, best_neighbour[end]) for end in own)):
            if staying.get(u, joining[u]) + staying.get(v, joining[v]) > current:
                return own, ordered(u, v)
    return None


def _settle(
    graph: Graph, attackers: Mapping[int, int], start: Mapping[Edge, int], deadline: float
) -> Placement:
    """Let the defenders move to better edges. They play a congestion game, so the moves come to an end."""
    defenders = Counter(start)
    for _ in range(_MOST_MOVES):
        if time.monotonic() >= deadline or not (move := _better_edge(graph, attackers, defenders)):
            break
        defenders[move[1]] += 1
        defenders -= Counter([move[0]])
    return attackers, defenders


def _apportion(total: int, weights: Mapping[int, int]) -> dict[int, int]:
    """Whole shares in proportion to the weights, by largest remainder."""
    whole = sum(weights.values())
    shares = {vertex: total * weight // whole for vertex, weight in weights.items()}
    for vertex in sorted(weights, key=lambda v: -(total * weights[v] % whole))[
        : total - sum(shares.values())
    ]:
        shares[vertex] += 1
    return shares


def _watch(deadline: float) -> None:
    if time.monotonic() >= deadline:
        raise TimeoutError


def _dominating_set(graph: Graph, size: int, deadline: float) -> list[int] | None:
    """The least β(G(EC)) in Proposition 5.9 is the domination number: the centres of a cover by stars."""
    most_reached = 1 + max(map(len, graph.neighbours))
    if size * most_reached < graph.order:
        return None
    stack: list[tuple[list[int], frozenset[int]]] = [([], frozenset(range(graph.order)))]
    while stack:
        _watch(deadline)
        chosen, left = stack.pop()
        left = left.difference(chosen[-1:], *(graph.neighbours[v] for v in chosen[-1:]))
        if not left:
            return chosen
        if (size - len(chosen)) * most_reached >= len(left):
            lonely = min(left, key=lambda v: (len(graph.neighbours[v]), v))
            stack += [([*chosen, vertex], left) for vertex in (lonely, *graph.neighbours[lonely])]
    return None


def _compositions(total: int, places: int, deadline: float) -> Iterator[dict[int, int]]:
    """Every way to put `total` equal players on numbered places, as the positive counts."""
    counts = {0: total}
    while True:
        _watch(deadline)
        yield dict(counts)
        on_last = counts.pop(places - 1, 0)
        if not counts:
            return
        place, count = counts.popitem()
        if count > 1:
            counts[place] = count - 1
        counts[place + 1] = on_last + 1
