"""exactad.solve."""

import time

from ..checker import Limits
from ..equilibria.constructions import Construction
from ..equilibria.documents import equilibrium_document
from ..equilibria.wanted import WANTS, find
from ..errors import DoesNotExist, Undecided
from ..formats.graphs.sources import as_graph
from ..formats.numbers import player_count
from ..game.classes import Regime, regime
from ..graphs.structure import Structure
from .checked import DEFAULT_TIME_LIMIT, CheckedCertificate, collector_paused, require_choice, seconds
from .deciding import certify


class Solution(CheckedCertificate):
    """The certificate of an equilibrium, with the checker's `verdict` and how it was found."""

    construction: str
    regime: Regime
    graph_defense_optimal: bool | None
    timed_out: bool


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

    `want` is "best", "worst", "pure", "defender-pure" or "perfect-matching". The first two always give an
    equilibrium. The others raise DoesNotExist if there is none of the class, and "pure" raises
    Undecided if its search runs out of time.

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
    solution = Solution(equilibrium_document(structure, result.wanted, limits.digits, wanted_class), limits)
    solution.construction = result.wanted.basis
    solution.regime = regime(structure, delta)
    solution.graph_defense_optimal = solution.verdict.defense_optimal or graph_is_optimal()
    solution.timed_out = result.timed_out
    return solution
