"""From a checked certificate to its scene."""

from typing import Any

from ..checker import Limits, Verdict
from ..checker.kinds.reduction_step import Step
from ..checker.reading.fields import Field
from ..checker.reading.graph import Graph
from ..checker.text import shown
from ..checker.verdict import Stop
from .game_scenes import show_decision, show_equilibrium, show_normal_form
from .matching_scenes import describe_step, show_bounds, show_correspondence, show_reduction
from .scene import Figure, Frame, Scene, Table

MOST_VERTICES, MOST_EDGES, MOST_STEPS = 100, 250, 5000
_NAMES = {
    "rho": "ρ",
    "min_hit": "MinHit",
    "defense_ratio": "Defense-Ratio",
    "defense_optimal": "Defense-Optimal",
}
_ON_A_GRAPH = {
    "equilibrium": show_equilibrium,
    "decision": show_decision,
    "reduction": show_reduction,
    "correspondence": show_correspondence,
    "bounds": show_bounds,
}


def scene_of(document: dict[str, Any], verdict: Verdict, limits: Limits) -> Scene:
    source, scene = Field(document, limits), Scene(verdict)
    try:
        if verdict.kind == "normal-form-equilibrium":
            show_normal_form(scene, source)
        elif verdict.kind in _ON_A_GRAPH:
            _show_graph(scene, source, verdict.kind)
    except Stop:  # The checker rejected the certificate before it came to this fault.
        scene = Scene(verdict, remark="The rest of the certificate cannot be read, so nothing is drawn.")
    if not scene.tables:
        facts = (
            (_NAMES.get(name, name.replace("_", " ")), ", ".join(v) if isinstance(v, list) else v)
            for name, v in verdict.facts.items()
        )
        scene.tables.append(
            Table("What the checker found", ["quantity", "value"], [[name, shown(v)] for name, v in facts])
        )
    return scene


def _show_graph(scene: Scene, source: Field, kind: str) -> None:
    graph = Graph(source["graph"])
    steps = source["steps"].sequence() if kind == "reduction" else ()
    if graph.order <= MOST_VERTICES and max(len(graph.edges), len(steps)) <= MOST_EDGES:
        scene.graph = graph
        _ON_A_GRAPH[kind](scene, source, graph)
        return
    scene.remark = f"The graph has {graph.order:,} vertices and {len(graph.edges):,} edges, too many to draw."
    numbers = range(min(len(steps), MOST_STEPS))
    scene.frames = [Frame(describe_step(n + 1, Step(source["steps"][n], graph)), Figure()) for n in numbers]
    if len(steps) > MOST_STEPS:
        scene.remark += f" The page shows the first {MOST_STEPS:,} steps."
