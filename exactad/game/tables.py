"""The payoff tables of AD(α, δ, G), straight from the rules of Section 4.1."""

from math import lcm

import numpy as np
from numpy.typing import NDArray

from ..graphs.graph import Graph


def payoff_tables(graph: Graph, alpha: int, delta: int) -> tuple[list[NDArray[np.int64]], int]:
    """A table for each player, attackers first, and the whole number by which all are multiplied.

    Axis i of a table is the strategy of player i: a vertex, or an edge in the graph's order.
    """
    shape = (graph.order,) * alpha + (len(graph.edges),) * delta
    choices = np.indices(shape, sparse=True)
    ends = np.array(graph.edges)
    attacked = choices[:alpha]
    guarded = [(ends[edge, 0], ends[edge, 1]) for edge in choices[alpha:]]
    scale = lcm(*range(1, delta + 1))

    def defenders_on(vertex: NDArray[np.int64]) -> NDArray[np.int64]:
        return np.asarray(sum((u == vertex) | (v == vertex) for u, v in guarded))

    def catch(vertex: NDArray[np.int64]) -> NDArray[np.int64]:
        return np.asarray(sum(other == vertex for other in attacked) * (scale // defenders_on(vertex)))

    tables = [np.where(defenders_on(vertex) == 0, scale, 0) for vertex in attacked]
    tables += [catch(u) + catch(v) for u, v in guarded]
    return [np.broadcast_to(table, shape) for table in tables], scale
