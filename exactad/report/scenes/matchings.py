"""The scenes of reductions, correspondences and bounds."""

from ...checker import Bounds, Correspondence, Graph, Matching, Reduction, Step, short, sign
from .equilibria import brief
from .model import COLOURS, Figure, Layer, Scene, ShownTable, Slide

_UNCHANGED = "#8c8c8c"


def _layer(caption: str, colour: str, f: Matching) -> Layer:
    # A trace that was rejected can have weights outside [0, 1].
    return Layer(
        caption,
        colour,
        {e: (float(w) if w < 1 else 1, brief(w) if w < 10 else "") for e, w in f.items() if w > 0},
    )


def _weights(title: str, graph: Graph, columns: dict[str, Matching]) -> ShownTable:
    edges = [edge for edge in graph.edges if any(edge in f for f in columns.values())]
    rows = [[graph.edge_name(edge), *(short(f.get(edge, 0)) for f in columns.values())] for edge in edges]
    return ShownTable(title, ["edge", *columns], rows)


def describe_step(number: int, step: Step) -> str:
    graph = step.graph
    shape = f"the {'odd' if step.is_bicycle else 'even'} cycle {' '.join(map(graph.name, step.cycle))}"
    if step.is_bicycle:
        shape += f" with the path {' '.join(map(graph.name, step.path))}"
    return f"Step {number}: {shape} moves by {short(step.length)}, and {graph.edge_name(step.e0)} leaves the support."


def show_reduction(scene: Scene, claim: Reduction) -> None:
    graph, start, result = claim.graph, claim.matching, claim.result
    scene.figure.layers = [_layer("the matching; width by weight", COLOURS[0], result)]
    scene.before = Figure([_layer("the matching; width by weight", COLOURS[0], start)])
    scene.tables.append(_weights("Weights", graph, {"before": start, "after": result}))
    f = dict(start)
    for number, step in enumerate(claim.steps, 1):
        g = dict(zip(step.edges, step.g, strict=True))
        layers = [
            _layer(caption, colour, {e: w for e, w in f.items() if sign(g.get(e, 0)) == way})
            for caption, colour, way in (
                ("gains weight", COLOURS[0], 1),
                ("loses weight", COLOURS[1], -1),
                ("unchanged", _UNCHANGED, 0),
            )
        ]
        figure = Figure(layers, marked_edges={step.e0}, mark_caption="e0, which leaves the support")
        scene.frames.append(Slide(describe_step(number, step), figure))
        f |= {edge: f[edge] + step.length * value for edge, value in g.items() if edge in f}
    scene.frames.append(Slide("The result, as the certificate states it.", scene.figure))


def show_correspondence(scene: Scene, claim: Correspondence) -> None:
    graph, f = claim.graph, claim.matching
    for number, part in enumerate(claim.partites):
        inside = {edge: weight for edge, weight in f.items() if edge[0] in part}
        scene.figure.layers.append(_layer(f"part {number + 1}", COLOURS[number % len(COLOURS)], inside))
    scene.tables.append(_weights("The fractional perfect matching", graph, {"weight": f}))


def show_bounds(scene: Scene, claim: Bounds) -> None:
    graph, x, y = claim.graph, dict(claim.witnesses.edge_cover), claim.witnesses.independent_set
    scene.figure.layers = [_layer("the fractional edge cover", COLOURS[0], x)]
    scene.figure.sizes = {vertex: part / max(y.parts.values()) for vertex, part in y.parts.items()}
    scene.figure.size_caption = "in the fractional independent set; area by weight"
    scene.tables.append(_weights("The fractional edge cover", graph, {"weight": x}))
