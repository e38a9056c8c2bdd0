"""Section 8: many defenders."""

from typing import Any

from ..claims import assume, statement
from ..references import oracles
from .section_7 import SURE_HITS, agrees, searched


@statement(
    "Theorem 8.1",
    "For |V|/2 < δ < β′, no graph is Defense-Optimal.",
    SURE_HITS,
    certificates=("decisions/no-many-defenders",),
)
def many_defenders(graph: Any, alpha: int, delta: int) -> bool | None:
    assume(len(graph) < 2 * delta and delta < oracles.edge_cover_number(graph))
    return agrees(searched(graph, delta), False)
