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
        apart = points[:, None] - points[None]
        distance = np.linalg.norm(apart, axis=2) + np.eye(len(points)) * gap
        moves = (apart * (np.maximum(0, gap - distance) / (2 * distance + 1e-9))[:, :, None]).sum(axis=1)
        moves += _off_the_edges(points, edges, 0.6 * gap)
        if np.abs(moves).max() < 0.5:
            break
        points += moves
    return np.asarray(np.minimum(points - points.min(axis=0), (width, most_height)).round(1))


def _off_the_edges(points: Points, edges: NDArray[np.int64], gap: float) -> Points:
    """A move for each vertex, since an edge that passes behind one seems to end there."""
    starts, spans = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
    lengths = np.linalg.norm(spans, axis=1) + 1e-9
    normals = spans[:, ::-1] * (1, -1) / lengths[:, None]
    offsets = points[:, None] - starts
    along, aside = (offsets * spans).sum(axis=2) / lengths**2, (offsets * normals).sum(axis=2)
    push = np.where(aside < 0, -1, 1) * np.maximum(0, gap - np.abs(aside)) * (np.abs(along - 0.5) < 0.45)
    return np.asarray(push @ normals / np.maximum(2, (push != 0).sum(axis=1))[:, None])


def _ring(count: int) -> Points:
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack((np.sin(angles), -np.cos(angles)))


def _shape(network: Any) -> Points:
    """A first layout, at any scale."""
    # No force layout finds the pentagon and star by which readers know this graph.
    if len(network) == 10 and (same := nx.vf2pp_isomorphism(network, nx.petersen_graph())):
        order = (
            list(network)
            if nx.utils.graphs_equal(network, nx.Graph(nx.petersen_graph().edges))
            else [same[v] for v in network]
        )
        return np.vstack((_ring(5), 0.52 * _ring(5)))[order]
    lengths = dict(nx.shortest_path_length(network))
    far = 1 + max(max(row.values()) for row in lengths.values())
    distances = {u: {v: row.get(v, far) for v in network} for u, row in lengths.items()}
    order = list(nx.dfs_preorder_nodes(network))
    hubs_inside = {
        v: point * (1 if network.degree(v) < max(3, len(order) - 1) else 0.01)
        for v, point in zip(order, _ring(len(order)), strict=True)
    }
    placed = nx.kamada_kawai_layout(network, distances, hubs_inside)
    points = np.array([placed[vertex] for vertex in network])
    points -= points.mean(axis=0)
    _, spread, axes = np.linalg.svd(points)
    # The long side goes across the page.
    return np.asarray(points @ axes.T if spread[0] > 1.1 * spread[-1] else points)
