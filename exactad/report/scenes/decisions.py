"""The scenes of decisions: the equilibrium of a yes, or the witness of a no."""

from collections.abc import Sequence

import networkx as nx
import numpy as np

from ...checker import WITH_VERTICES, Barrier, Decision, Equilibrium, Graph
from ..painting.shapes import PAPER
from .equilibria import show_equilibrium
from .model import SHADED, TINTS, Scene, ShownTable


def show_decision(scene: Scene, claim: Decision) -> None:
    evidence, graph, figure = claim.evidence, claim.graph, scene.figure
    if isinstance(evidence, Equilibrium):
        show_equilibrium(scene, evidence)
        return
    if (kind := evidence.type) not in WITH_VERTICES:
        if evidence.nodes:
            _show_tree(scene, graph, evidence.nodes)
        return
    chosen = figure.marked_vertices = set(evidence.vertices)
    rest = nx.restricted_view(nx.Graph(list(graph.edges)), chosen, [])
    if kind == "hall-set":
        figure.mark_caption = "a set with too few neighbours"
        shaded, caption = {v for u in chosen for v in graph.neighbours[u]}, "its neighbours"
    elif kind == "independent-set":
        figure.mark_caption = "too many independent vertices"
        shaded, caption = set(rest), "the others"
    elif kind in ("tutte-berge", "odd-components"):
        figure.mark_caption = "the removed set"
        shaded = {vertex for part in nx.connected_components(rest) if len(part) % 2 for vertex in part}
        caption = "in an odd component of the rest"
    else:
        figure.mark_caption = "the set that meets every odd cycle"
        sides = nx.bipartite.color(rest) if nx.is_bipartite(rest) else {}
        shaded, caption = {vertex for vertex, side in sides.items() if side}, "one side of the bipartition"
        figure.fills = {vertex: PAPER for vertex in sides if vertex not in shaded}
    figure.fills |= dict.fromkeys(shaded, SHADED)
    figure.fill_captions = {SHADED: caption, PAPER: "the other side"}
    rows = [
        [what, ", ".join(map(graph.name, sorted(vertices))) or "none"]
        for what, vertices in ((figure.mark_caption, chosen), (caption, shaded))
    ]
    scene.tables.append(ShownTable("Witness", ["part", "vertices"], rows))


def _show_tree(scene: Scene, graph: Graph, nodes: Sequence[Barrier | tuple[int, ...]]) -> None:
    """A lone barrier colours each vertex by its weight. A tree gets a table, with its first piece marked."""
    figure, first = scene.figure, nodes[0]
    if not isinstance(first, Barrier):
        figure.marked_vertices, figure.mark_caption = set(first), "the piece that the tree branches on first"
        rows, depths = [], [0]
        for node in nodes:
            depth = depths.pop() if depths else 0
            if isinstance(node, Barrier):
                step = f"residues modulo {node.modulus}" if node.modulus else "weights"
                rows.append([str(depth), f"ruled out by {step}"])
            else:
                rows.append(
                    [str(depth), f"with the piece on {', '.join(map(graph.name, node))}, and then without it"]
                )
                depths += (depth + 1, depth + 1)
        scene.tables.append(ShownTable("Tree", ["depth", "step"], rows))
        return
    having: dict[int, list[int]] = {}
    for v in range(graph.order):
        having.setdefault(first.weights.get(v, 0), []).append(v)
    values, name = sorted(having.keys() - {0}, reverse=True), "residue" if first.modulus else "weight"
    # With more values than colours, neighbouring ones share a colour.
    for tint, band in zip(TINTS, np.array_split(values, len(TINTS)), strict=True):
        if ends := band.tolist():
            figure.fills |= {v: tint for value in ends for v in having[value]}
            span = f"{ends[-1]} to {ends[0]}" if len(ends) > 1 else ends[0]
            figure.fill_captions[tint] = f"{name} {span}"
    rows = [[str(value), ", ".join(map(graph.name, having[value]))] for value in sorted(having, reverse=True)]
    scene.tables.append(ShownTable("Witness", [name, "vertices"], rows))
