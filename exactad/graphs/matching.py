"""Maximum matchings in general graphs (Edmonds), and minimum edge covers from them."""

from collections import deque
from collections.abc import Collection, Generator, Sequence
from dataclasses import dataclass

from .graph import Adjacency, Edge, ordered

FREE = -1
_UNSEEN, _EVEN, _ODD, _REMOVED = range(4)
_VERTICES_PER_SLICE = 50_000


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
    neighbours: Adjacency, removed: Collection[int] = (), start: Sequence[int] = ()
) -> Matching:
    """A maximum matching of the graph without `removed`, grown from what is left of the mates in `start`."""
    slices = matching_in_slices(neighbours, removed, start)
    try:
        while True:
            next(slices)
    except StopIteration as end:
        matching: Matching = end.value
        return matching


def matching_in_slices(
    neighbours: Adjacency, removed: Collection[int], start: Sequence[int]
) -> Generator[None, None, Matching]:
    """The same for a search, which must be able to stop. It yields after each slice of work."""
    mate = list(start) or [FREE] * len(neighbours)
    for vertex in removed:
        if mate[vertex] != FREE:
            mate[mate[vertex]] = FREE
            mate[vertex] = FREE
    while True:
        forest = _Forest(neighbours, mate, removed)
        has_grown = yield from forest.augment()
        if not has_grown:
            return Matching(
                mate, exposed=forest.roots, barrier=forest.marked(_ODD), missable=forest.marked(_EVEN)
            )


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
        self.previous = [FREE] * len(mate)  # the even vertex from which an odd one was reached
        self.bridge: dict[int, tuple[int, int]] = {}  # the edge whose blossom made an odd vertex even
        self.towards_base = [FREE] * len(mate)
        self.queue = deque(self.roots)

    def marked(self, side: int) -> list[int]:
        return [v for v, mark in enumerate(self.mark) if mark == side]

    def augment(self) -> Generator[None, None, bool]:
        """Augment along paths between disjoint pairs of trees; False if the matching is maximum."""
        mark, mate, tree, queue = self.mark, self.mate, self.tree, self.queue
        used: set[int] = set()
        scanned = 0
        while queue:
            scanned += 1
            if scanned % _VERTICES_PER_SLICE == 0:
                yield None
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
                    if len(used) >= len(self.roots) - 1:  # No pair of trees is left.
                        return True
                    break
                elif self._base(u) != self._base(v):
                    self._shrink(u, v)
        return bool(used)

    def _flip(self, vertex: int, partner: int) -> None:
        """Match an even vertex to `partner`, and rematch the path from it to its root (Gabow)."""
        mate, pending = self.mate, [(vertex, partner)]
        while pending:
            vertex, partner = pending.pop()
            old, mate[vertex] = mate[vertex], partner
            if old == FREE or mate[old] != vertex:
                continue
            if vertex in self.bridge:
                u, v = self.bridge[vertex]
                pending += ((v, u), (u, v))
            else:
                mate[old] = self.previous[old]
                pending.append((mate[old], old))

    def _base(self, vertex: int) -> int:
        towards, base = self.towards_base, vertex
        while towards[base] != FREE:
            base = towards[base]
        while vertex != base:
            towards[vertex], vertex = base, towards[vertex]
        return base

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
        # The walk goes from base to base. Through the blossoms themselves it would take quadratic time.
        base = self._common_base(u, v)
        for vertex in (u, v):
            while (vertex := self._base(vertex)) != base:
                odd = self.mate[vertex]
                self.mark[odd], self.bridge[odd] = _EVEN, (u, v)
                self.queue.append(odd)
                self.towards_base[vertex] = self.towards_base[odd] = base
                vertex = self.previous[odd]
