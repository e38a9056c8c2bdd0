"""Where the vertices go. The same graph always gets the same layout."""

from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from ...checker import Edge, Graph

Points = NDArray[np.float64]


def positions(graph: Graph, coloured: list[Edge], width: float, most_height: float, gap: float) -> Points:
    """Points within the width and the height, pushed `gap` apart and off the coloured edges if they can be."""
    network = nx.Graph()
    network.add_nodes_from(range(graph.order))
    network.add_edges_from(graph.edges)
    points, edges = _shape(network), np.array(coloured, np.int64).reshape(-1, 2)
    for _ in range(60):
        points -= points.min(axis=0)
        extent = np.maximum(points.max(axis=0), 1e-9)
        points *= min(width / extent[0], most_height / extent[1])
        moves = _off_each_other(points, gap) + _off_the_edges(points, edges, 0.6 * gap)
        if np.abs(moves).max() < 0.5:
            break
        points += moves
    return np.asarray(np.minimum(points - points.min(axis=0), (width, most_height)).round(1))


def _off_each_other(points: Points, gap: float) -> Points:
    """A move for each vertex. Two that are nearer than `gap` each make up half of what is missing."""
    apart = points[:, None] - points[None]
    distance = np.linalg.norm(apart, axis=2)
    np.fill_diagonal(distance, gap)  # A vertex does not push itself.
    push = np.maximum(0, gap - distance) / (2 * distance + 1e-9)
    return np.asarray((apart * push[:, :, None]).sum(axis=1))


def _off_the_edges(points: Points, edges: NDArray[np.int64], gap: float) -> Points:
    """A move for each vertex, since an edge that passes behind one seems to end there."""
    starts = points[edges[:, 0]]
    spans = points[edges[:, 1]] - starts
    lengths = np.linalg.norm(spans, axis=1) + 1e-9
    normals = spans[:, ::-1] * (1, -1) / lengths[:, None]
    # From here on there is a row for each vertex and a column for each edge.
    offsets = points[:, None] - starts
    along = (offsets * spans).sum(axis=2) / lengths**2  # from 0 at the edge's start to 1 at its end
    aside = (offsets * normals).sum(axis=2)
    is_between_the_ends = np.abs(along - 0.5) < 0.45
    too_near_by = np.where(is_between_the_ends, np.maximum(0, gap - np.abs(aside)), 0)
    push = np.where(aside < 0, -too_near_by, too_near_by)
    pushing_edges = np.count_nonzero(push, axis=1)
    return np.asarray(push @ normals / np.maximum(2, pushing_edges)[:, None])


def _ring(count: int) -> Points:
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack((np.sin(angles), -np.cos(angles)))


def _shape(network: Any) -> Points:
    """A first layout, at any scale."""
    if len(network) == 10:
        in_petersen = nx.vf2pp_isomorphism(network, nx.petersen_graph())
        if in_petersen:
            return _pentagon_and_star(network, in_petersen)
    return _by_forces(network)


def _pentagon_and_star(network: Any, in_petersen: dict[int, int]) -> Points:
    """Readers know the Petersen graph by this picture, which no force layout finds."""
    if nx.utils.graphs_equal(network, nx.Graph(nx.petersen_graph().edges)):
        order = list(network)
    else:
        order = [in_petersen[v] for v in network]
    return np.vstack((_ring(5), 0.52 * _ring(5)))[order]


def _by_forces(network: Any) -> Points:
    """Kamada and Kawai's layout, starting from a ring with the hubs at its centre."""
    lengths = dict(nx.shortest_path_length(network))
    far = 1 + max(max(row.values()) for row in lengths.values())
    distances = {u: {v: row.get(v, far) for v in network} for u, row in lengths.items()}
    order = list(nx.dfs_preorder_nodes(network))
    hubs_inside = {}
    for v, point in zip(order, _ring(len(order)), strict=True):
        is_hub = network.degree(v) >= max(3, len(order) - 1)
        hubs_inside[v] = 0.01 * point if is_hub else point
    placed = nx.kamada_kawai_layout(network, distances, hubs_inside)
    points = np.array([placed[vertex] for vertex in network])
    points -= points.mean(axis=0)
    _, spread, axes = np.linalg.svd(points)
    # The long side goes across the page.
    return np.asarray(points @ axes.T if spread[0] > 1.1 * spread[-1] else points)
