"""A maximum matching of the bipartite double cover, by push and relabel (Goldberg and Tarjan).

Such a matching gives as many vertices as possible a neighbour as successor, and no two the same one.
A vertex without a successor bids for its lowest neighbour, and takes it from whoever held it. Each such push
raises that neighbour, and heights stop at |V|, so there are at most |V|² pushes. In practice there are a few
for each vertex. No call into numpy does more than one pass over the edges, so Ctrl-C is heard at once.
"""

from collections import deque
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .graph import Graph
from .matching import FREE

Vertices = NDArray[np.intp]

# With fewer vertices than this, a step in plain Python is quicker than the calls to numpy.
_WORTH_NUMPY = 24
# What a step costs, in the time that numpy takes for one arc. These only decide when heights are measured.
_COST_OF_A_ROUND, _COST_OF_A_PLAIN_ARC = 1500, 8


@dataclass(frozen=True)
class DoubleCoverMatching:
    successor: Vertices  # FREE where there is none
    missable: NDArray[np.bool_]  # whether some maximum matching gives the vertex none


def match_double_cover(graph: Graph) -> DoubleCoverMatching:
    auction = _Auction(graph)
    bidders = np.flatnonzero(auction.degree)
    while len(bidders):
        bidders = auction.push(bidders)
        auction.measure_heights()
        bidders = auction.with_a_chance(bidders)
    # These are the vertices that can be left unheld. The two sides are alike, so they are the missable ones.
    return DoubleCoverMatching(auction.successors(), auction.height < auction.top)


class _Auction:
    """The height of v is at most the number of holders who must move on before v can go to someone else.

    It is 0 while nobody holds v, and `top` once no moves can release it.
    """

    def __init__(self, graph: Graph) -> None:
        self.top = graph.order
        self.starts, self.targets = graph.arcs()
        self.degree = np.diff(self.starts)
        self.tie_break = _scrambled(len(self.targets))
        self.holder = np.full(graph.order, FREE)
        self.height = np.zeros(graph.order, np.int32)

    def successors(self) -> Vertices:
        successor = np.full(self.top, FREE)
        held = np.flatnonzero(self.holder != FREE)
        successor[self.holder[held]] = held
        return successor

    def with_a_chance(self, bidders: Vertices) -> Vertices:
        """The bidders who have a neighbour that can still be released."""
        if not len(bidders):
            return bidders
        arcs, firsts, _ = self._arcs_from(bidders)
        return bidders[np.minimum.reduceat(self.height[self.targets[arcs]], firsts) < self.top]

    def push(self, bidders: Vertices) -> Vertices:
        """Push for about as long as measuring the heights takes, and return those who still bid."""
        allowance = len(self.targets) + _COST_OF_A_ROUND
        while len(bidders) >= _WORTH_NUMPY and allowance > 0:
            bidders, scanned = self._push_together(bidders)
            allowance -= scanned + _COST_OF_A_ROUND
        if allowance <= 0:
            return bidders
        return self._push_in_turn(bidders, allowance // _COST_OF_A_PLAIN_ARC + 1)

    def _push_in_turn(self, bidders: Vertices, most_arcs: int) -> Vertices:
        starts, targets, top = self.starts.data, self.targets.data, self.top
        holder, height = self.holder.data, self.height.data
        waiting = deque(bidders.tolist())
        while waiting and most_arcs > 0:
            bidder = waiting.popleft()
            around = targets[starts[bidder] : starts[bidder + 1]]
            most_arcs -= len(around)
            chosen, lowest, second = FREE, top, top
            for vertex in around:
                if height[vertex] < lowest:
                    chosen, lowest, second = vertex, height[vertex], lowest
                elif height[vertex] < second:
                    second = height[vertex]
            if chosen != FREE:
                if holder[chosen] != FREE:
                    waiting.append(holder[chosen])
                holder[chosen], height[chosen] = bidder, min(second + 1, top)
        return np.array(waiting, np.intp)

    def _push_together(self, bidders: Vertices) -> tuple[Vertices, int]:
        """All bid at once, and the last to bid for a vertex gets it. Also counts the arcs that were scanned."""
        arcs, firsts, degrees = self._arcs_from(bidders)
        around = self.targets[arcs]
        # If ties went the same way for all, each round on a dense graph would have a single winner.
        keys = self.height.take(around).astype(np.int64) << 32 | self.tie_break[arcs]
        lowest = np.minimum.reduceat(keys, firsts)
        places = (keys == lowest.repeat(degrees)).nonzero()[0]
        keys[places] = self.top << 32
        second = np.minimum.reduceat(keys, firsts) >> 32
        hopeful = lowest < self.top << 32
        bidders, second, chosen = bidders[hopeful], second[hopeful], around[places[hopeful]].astype(np.intp)
        former = self.holder[chosen]
        self.holder[chosen] = bidders
        won = self.holder[chosen] == bidders
        self.height[chosen[won]] = np.minimum(second[won] + 1, self.top)
        waiting = np.where(won, former, bidders)
        return waiting[waiting != FREE], len(arcs)

    def measure_heights(self) -> None:
        """Raise each height to its true value, by a breadth-first search from the vertices that nobody holds."""
        successor, height, top = self.successors(), self.height, self.top
        level = np.flatnonzero(self.holder == FREE)
        height.fill(top)
        height[level] = 0
        while len(level):
            if len(level) < _WORTH_NUMPY:
                level = self._climb_while_narrow(level, successor)
                continue
            above = successor.take(self.targets[self._arcs_from(level)[0]])
            above = above[(height[above] == top) & (above != FREE)]
            # Of the places that list one vertex, only one finds its own mark there.
            next_height, marks = height[level[0]] + 1, np.arange(len(above), dtype=np.int32)
            height[above] = marks
            level = above[height[above] == marks]
            height[level] = next_height

    def _climb_while_narrow(self, level: Vertices, successors: Vertices) -> Vertices:
        """Go on with the search in plain Python while its levels are small, and return the next level."""
        starts, targets, top = self.starts.data, self.targets.data, self.top
        successor, height = successors.data, self.height.data
        vertices = level.tolist()
        while 0 < len(vertices) < _WORTH_NUMPY:
            below, vertices = vertices, []
            for vertex in below:
                for neighbour in targets[starts[vertex] : starts[vertex + 1]]:
                    if (above := successor[neighbour]) != FREE and height[above] == top:
                        height[above] = height[vertex] + 1
                        vertices.append(above)
        return np.array(vertices, np.intp)

    def _arcs_from(self, vertices: Vertices) -> tuple[Vertices, Vertices, Vertices]:
        """The arcs of all the vertices in a row, where those of each begin in it, and how many each has."""
        degrees = self.degree[vertices]
        lasts = degrees.cumsum()
        firsts = lasts - degrees
        return (self.starts[vertices] - firsts).repeat(degrees) + np.arange(lasts[-1]), firsts, degrees


def _scrambled(count: int) -> NDArray[np.uint32]:
    """Different numbers in no pattern, the same on every machine. Each of the steps is a bijection."""
    odd = np.uint32(0x9E3779B1)
    numbers = np.arange(count, dtype=np.uint32) * odd
    numbers ^= numbers >> np.uint32(15)
    numbers *= odd
    return numbers
