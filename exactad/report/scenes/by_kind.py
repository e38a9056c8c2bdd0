"""From a checked certificate to its scene."""

from collections.abc import Callable
from typing import Any

from ...checker import Equilibrium, Limits, Malformed, Reduction, Verdict, claim_in, shown
from .decisions import show_decision
from .equilibria import (
    show_box,
    show_enclosure,
    show_enumeration,
    show_equilibrium,
    show_family,
    show_lifted,
    show_normal_form,
)
from .matchings import describe_step, show_bounds, show_correspondence, show_reduction
from .model import Figure, Scene, ShownTable, Slide
from .regions import show_region, show_region_on_a_graph
from .trees import show_tree

MOST_VERTICES, MOST_EDGES, MOST_STEPS = 100, 250, 5000
_NAMES = {
    "rho": "ρ",
    "min_hit": "MinHit",
    "defense_ratio": "Defense-Ratio",
    "defense_optimal": "Defense-Optimal",
}
_ON_A_GRAPH: dict[str, Callable[[Scene, Any], None]] = {
    "equilibrium-family": show_family,
    "equilibrium-region": show_region_on_a_graph,
    "equilibrium": show_equilibrium,
    "enclosure": show_enclosure,
    "lifted": show_lifted,
    "decision": show_decision,
    "reduction": show_reduction,
    "correspondence": show_correspondence,
    "bounds": show_bounds,
}


def scene_of(document: dict[str, Any], verdict: Verdict, limits: Limits) -> Scene:
    scene, kind = Scene(verdict, limits), verdict.kind or ""
    try:
        if kind in ("normal-form-region", "tree-region", "equilibrium-region"):
            claim = claim_in(document, limits)
            if kind in _ON_A_GRAPH:
                _show_graph(scene, claim, kind)
            show_region(scene, document, claim)
        elif any(failure.code == "theta" for failure in verdict.failures):
            scene.remark = "Without θ the probabilities mean nothing, so nothing is drawn."
        elif kind in ("normal-form-equilibrium", "normal-form-family"):
            show_normal_form(scene, claim_in(document, limits))
        elif kind == "normal-form-enclosure":
            show_box(scene, claim_in(document, limits))
        elif kind in ("tree-equilibrium", "tree-family", "tree-enclosure"):
            show_tree(scene, document)
        elif kind == "enumeration" and verdict:
            show_enumeration(scene)
        elif kind in _ON_A_GRAPH:
            _show_graph(scene, claim_in(document, limits), kind)
    except Malformed:
        scene = Scene(
            verdict, limits, remark="Drawing it would pass a limit, so nothing is drawn.", claim=scene.claim
        )
    if not scene.tables:
        facts = (
            (_NAMES.get(name, name.replace("_", " ")), tuple(v) if isinstance(v, list) else v)
            for name, v in verdict.facts.items()
        )
        scene.tables.append(
            ShownTable(
                "What the checker found", ["quantity", "value"], [[name, shown(v)] for name, v in facts]
            )
        )
    return scene


def _show_graph(scene: Scene, claim: Any, kind: str) -> None:
    graph = claim.game.profile.graph if isinstance(claim, Equilibrium) else claim.graph
    steps = claim.steps if isinstance(claim, Reduction) else []
    if graph.order <= MOST_VERTICES and max(len(graph.edges), len(steps)) <= MOST_EDGES:
        scene.graph = graph
        _ON_A_GRAPH[kind](scene, claim)
        return
    scene.remark = f"The graph has {graph.order:,} vertices and {len(graph.edges):,} edges, too many to draw."
    scene.frames = [Slide(describe_step(n, step), Figure()) for n, step in enumerate(steps[:MOST_STEPS], 1)]
    if len(steps) > MOST_STEPS:
        scene.remark += f" The page shows the first {MOST_STEPS:,} steps."
