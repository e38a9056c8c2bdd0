"""Seeded graphs, and running a search on one."""

import random

import networkx as nx

from exactad.graphs.graph import Graph
from support import reference


def random_graphs(count, orders, density):
    chance = random.Random(1)
    for seed in range(count):
        order = chance.choice(orders)
        graph = nx.gnm_random_graph(order, chance.randint(order // 2, int(density * order)), seed=seed)
        graph.add_edges_from((v, (v + 1) % order) for v in list(nx.isolates(graph)))
        yield graph, Graph.numbered(order, graph.edges)


def finish(attempt):
    try:
        while True:
            next(attempt)
    except StopIteration as end:
        return end.value


def instances():
    small = [(source, Graph.numbered(len(source), source.edges)) for source in reference.atlas(7)]
    for source, graph in (*small, *random_graphs(150, (8, 9, 10, 12), 2.2)):
        for parts in range(1, graph.order // 2 + 1):
            if graph.order % parts == 0:
                yield source, graph, parts


def edges(graph):
    return ["|".join(graph.names(edge)) for edge in graph.edges]
