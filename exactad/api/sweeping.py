"""exactad.sweep."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ..checker import Limits
from ..formats.graphs.sources import as_graph
from ..formats.numbers import player_count
from ..game.classes import Regime
from ..graphs.structure import Structure
from .checked import DEFAULT_TIME_LIMIT, collector_paused, seconds
from .solving import solve_on


@dataclass(frozen=True)
class SweepRow:
    """Each ratio is from a checked certificate, and none depends on α."""

    defenders: int
    regime: Regime
    defense_optimal: bool | None  # None: undecided
    best_ratio: Fraction  # the best that was found
    ratio_lower_bound: Fraction
    worst_ratio: Fraction | None  # None: more than 20,000 digits


def sweep(
    graph: object,
    *,
    max_defenders: int | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    limits: Limits | None = None,
) -> list[SweepRow]:
    """How many attackers can selfish defenders catch? One row for each δ from 1 to β′.

    >>> [str(row.best_ratio) for row in sweep("star:4")]
    ['4', '2', '64/37', '1']
    """
    structure = Structure(as_graph(graph))
    return list(sweep_rows(structure, last_delta(structure, max_defenders), time_limit, limits))


def last_delta(structure: Structure, max_defenders: int | None) -> int:
    cover_number = structure.matching.edge_cover_number
    return (
        cover_number if max_defenders is None else min(cover_number, player_count(max_defenders, "defenders"))
    )


def sweep_rows(
    structure: Structure, last: int, time_limit: float, limits: Limits | None
) -> Iterator[SweepRow]:
    """The structure keeps its matchings and the results of its searches from one δ to the next."""
    for delta in range(1, last + 1):
        with collector_paused():
            solution = solve_on(structure, 1, delta, "best", seconds(time_limit), limits or Limits())
        facts = solution.verdict.facts
        ratios = facts["defense_ratio"], facts["ratio_lower_bound"], facts.get("worst_ratio")
        yield SweepRow(delta, solution.regime, solution.graph_defense_optimal, *ratios)
