"""exactad.solve."""

import time
from collections.abc import Mapping
from typing import Any

from ..checker import Limits
from ..construct.best.optimum import Optimum
from ..construct.constructions import Construction
from ..construct.documents import equilibrium_document
from ..construct.wanted import WANTS, find
from ..errors import DoesNotExist, ExactadError, InputError, Undecided
from ..formats.certificate import Certificate
from ..formats.graphs.sources import as_graph
from ..formats.numbers import fraction, player_count
from ..game.classes import Regime, regime
from ..game.ratios import optimal_ratio
from ..graphs.structure import Structure
from .arguments import DEFAULT_TIME_LIMIT, require_choice, seconds
from .checked import CheckedCertificate
from .cycle_collector import collector_paused
from .deciding import certify


class Solution(CheckedCertificate):
    """The certificate of an equilibrium, with the checker's `verdict` and how it was found."""

    construction: str
    regime: Regime
    graph_defense_optimal: bool | None
    timed_out: bool
    better_estimate: float | None = None


def solve(
    graph: object,
    attackers: int,
    defenders: int,
    want: str = "best",
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    limits: Limits | None = None,
) -> Solution:
    """A Nash equilibrium of AD(attackers, defenders, graph), accepted by the checker.

    Parameters
    ----------
    graph : networkx.Graph, pairs of labels, path or name
        A simple undirected graph without isolated vertices; see docs/graphs.md.
    attackers, defenders : int
        α and δ, at least 1.
    want : str
        "best" (among rational ones), "optimum" (among all, with an upper bound), "worst", "pure",
        "defender-pure" or "perfect-matching". The first three always give an equilibrium.
    time_limit : float
        Seconds for the searches.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    Solution
        The certificate, with its `verdict`.

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.
    DoesNotExist
        If the game has no equilibrium of the class.
    Undecided
        If the search for a pure one runs out of time.

    References
    ----------
    Theorems 6.3, 9.2 and 9.5 of Mavronicolas, Monien and Papadopoulou, arXiv:0812.4206;
    results A to F of docs/theory.md.

    Examples
    --------
    >>> solve("petersen", attackers=4, defenders=2).verdict.defense_ratio
    Fraction(5, 2)
    """
    alpha, delta = player_count(attackers, "attackers"), player_count(defenders, "defenders")
    require_choice(want, WANTS, "want")
    with collector_paused():
        structure = Structure(as_graph(graph))
        return solve_on(structure, alpha, delta, want, seconds(time_limit), limits or Limits())


def solve_on(
    structure: Structure, alpha: int, delta: int, want: str, time_limit: float, limits: Limits
) -> Solution:
    deadline = time.monotonic() + time_limit
    if want == "optimum":
        return _optimum(Optimum(structure, alpha, delta, deadline, limits.digits), limits)
    result = find(structure, alpha, delta, want, time_limit)

    def graph_is_optimal() -> bool | None:
        return certify(structure, "defense-optimal", alpha, delta, result.optimality, deadline, limits).answer

    if not isinstance(result.wanted, Construction):
        decision = certify(structure, want, alpha, delta, result.wanted, deadline, limits)
        if decision.answer is None:
            raise Undecided(f"whether a {want} equilibrium exists is open: {decision.reason}")
        error = DoesNotExist(f"the game has no {want} equilibrium: {decision.reason}")
        error.graph_defense_optimal = graph_is_optimal()
        raise error
    wanted_class = None if want in ("best", "worst") else want
    solution = Solution(
        Certificate(equilibrium_document(structure, result.wanted, limits.digits, wanted_class)), limits
    )
    solution.construction = result.wanted.basis
    solution.regime = regime(structure, delta)
    solution.graph_defense_optimal = True if solution.verdict.defense_optimal else graph_is_optimal()
    solution.timed_out = result.timed_out
    solution.better_estimate = result.better_estimate
    return solution


def _optimum(search: Optimum, limits: Limits) -> Solution:
    """The first candidate that the checker accepts."""
    structure, alpha, delta = search.structure, search.alpha, search.delta
    refusal: ExactadError = Undecided("no equilibrium was found; please report this")
    for basis, document in search.candidates():
        try:
            solution = Solution(document, limits)
        except (InputError, Undecided) as error:
            refusal = error
            continue
        solution.construction, solution.regime = basis, regime(structure, delta)
        solution.timed_out = search.timed_out
        if search.highest_climb > solution.verdict.facts["min_hit_interval"][1] + 1e-9:
            solution.better_estimate = search.highest_climb
        if solution.verdict.defense_optimal:
            solution.graph_defense_optimal = True
        elif rules_out_defense_optimal(solution.verdict.facts, structure):
            solution.graph_defense_optimal = False
        else:
            decision = certify(
                structure, "defense-optimal", alpha, delta, search.optimality, search.deadline, limits
            )
            solution.graph_defense_optimal = decision.answer
        return solution
    raise refusal


def rules_out_defense_optimal(facts: Mapping[str, Any], structure: Structure) -> bool:
    """Whether a checked upper bound is below the MinHit of Definition 6.1."""
    ratio = fraction(optimal_ratio(structure.graph.order, facts["defenders"]))
    return bool(facts["min_hit_upper_bound"] * ratio < 1)
