"""Maximum matchings in general graphs (Edmonds), and minimum edge covers from them."""

from collections import deque
from collections.abc import Collection
from dataclasses import dataclass

from .graph import Adjacency, Edge, ordered

FREE = -1
_UNSEEN, _EVEN, _ODD, _REMOVED = range(4)


@dataclass(frozen=True)
class Matching:
    """A maximum matching. `barrier` attains the Tutte–Berge formula, which proves it maximum."""

    mate: list[int]
    exposed: list[int]
    barrier: list[int]
    missable: list[int]  # the vertices that some maximum matching leaves exposed

    @property
    def edges(self) -> list[Edge]:
        return [(u, v) for u, v in enumerate(self.mate) if u < v]

    @property
    def edge_cover_number(self) -> int:
        """β′(G), by Gallai's identity."""
        return (len(self.mate) + len(self.exposed)) // 2

    def edge_cover(self, neighbours: Adjacency) -> list[Edge]:
        return sorted(self.edges + [ordered(v, neighbours[v][0]) for v in self.exposed])


def maximum_matching(
    neighbours: Adjacency, removed: Collection[int] = (), start: Matching | None = None
) -> Matching:
    """A maximum matching of the graph without `removed`, grown from what is left of `start`."""
    mate = list(start.mate) if start else _greedy_matching(neighbours)
    for vertex in removed:
        if mate[vertex] != FREE:
            mate[mate[vertex]] = FREE
            mate[vertex] = FREE
    while True:
        forest = _Forest(neighbours, mate, removed)
        if not forest.augment():
            odd, even = ([v for v, mark in enumerate(forest.mark) if mark == side] for side in (_ODD, _EVEN))
            return Matching(mate, forest.roots, odd, even)


def _greedy_matching(neighbours: Adjacency) -> list[int]:
    """Karp and Sipser: a vertex with one free neighbour is matched first, which is never a mistake."""
    mate = [FREE] * len(neighbours)
    degree = [len(neighbours[vertex]) for vertex in range(len(neighbours))]
    forced = [vertex for vertex, count in enumerate(degree) if count == 1]
    for first in range(len(neighbours)):
        while forced or (mate[first] == FREE and degree[first]):
            u = forced.pop() if forced else first
            if mate[u] != FREE or not degree[u]:
                continue
            v = min((w for w in neighbours[u] if mate[w] == FREE), key=degree.__getitem__)
            mate[u], mate[v] = v, u
            for end in (u, v):
                for w in neighbours[end]:
                    degree[w] -= 1
                    if degree[w] == 1:
                        forced.append(w)
    return mate


class _Forest:
    """One phase: alternating trees grow from all exposed vertices at once, with blossoms in a union-find."""

    def __init__(self, neighbours: Adjacency, mate: list[int], removed: Collection[int]) -> None:
        self.neighbours, self.mate = neighbours, mate
        self.mark = [_UNSEEN] * len(mate)
        for vertex in removed:
            self.mark[vertex] = _REMOVED
        self.roots = [v for v, partner in enumerate(mate) if partner == FREE and self.mark[v] == _UNSEEN]
        self.tree = [FREE] * len(mate)
        for root in self.roots:
            self.mark[root], self.tree[root] = _EVEN, root
        # From an even vertex v, the alternating path to its root goes on with mate[v], previous[mate[v]].
        self.previous = [FREE] * len(mate)
        self.towards_base: dict[int, int] = {}
        self.queue = deque(self.roots)

    def augment(self) -> bool:
        """Augment along paths between disjoint pairs of trees; False if the matching is maximum."""
        mark, mate, tree, queue = self.mark, self.mate, self.tree, self.queue
        used: set[int] = set()
        while queue:
            u = queue.popleft()
            if tree[u] in used:
                continue
            for v in self.neighbours[u]:
                if mark[v] == _UNSEEN:
                    self.previous[v] = u
                    mark[v], mark[mate[v]] = _ODD, _EVEN
                    tree[v] = tree[mate[v]] = tree[u]
                    queue.append(mate[v])
                elif mark[v] != _EVEN or tree[v] in used:
                    continue
                elif tree[v] != tree[u]:
                    used.update((tree[u], tree[v]))
                    self._flip(u, v)
                    self._flip(v, u)
                    break
                elif self._base(u) != self._base(v):
                    self._shrink(u, v)
        return bool(used)

    def _flip(self, vertex: int, partner: int) -> None:
        while (old := self.mate[vertex]) != FREE:
            self.mate[vertex] = partner
            vertex, partner = self.previous[old], old
            self.mate[old] = vertex
        self.mate[vertex] = partner

    def _base(self, vertex: int) -> int:
        path = []
        while vertex in self.towards_base:
            path.append(vertex)
            vertex = self.towards_base[vertex]
        self.towards_base.update(dict.fromkeys(path, vertex))
        return vertex

    def _common_base(self, u: int, v: int) -> int:
        # The two walks to the root take turns, so the cost follows the blossom and not the depth.
        seen = set()
        while True:
            if u != FREE:
                u = self._base(u)
                if u in seen:
                    return u
                seen.add(u)
                u = FREE if self.mate[u] == FREE else self.previous[self.mate[u]]
            u, v = v, u

    def _shrink(self, u: int, v: int) -> None:
        base = self._common_base(u, v)
        members: list[int] = []
        for vertex, across in ((u, v), (v, u)):
            while self._base(vertex) != base:
                self.previous[vertex], across = across, self.mate[vertex]
                members += (vertex, across)
                if self.mark[across] == _ODD:
                    self.mark[across] = _EVEN
                    self.queue.append(across)
                vertex = self.previous[across]
        for member in members:
            if (old := self._base(member)) != base:
                self.towards_base[old] = base
