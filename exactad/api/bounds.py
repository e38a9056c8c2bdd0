"""exactad.bounds."""

from ..checker import Limits
from ..construct.documents import bounds_section, require_digits
from ..formats.certificate import heading
from ..formats.graphs.sources import as_graph
from ..formats.numbers import player_count
from ..game.ratios import min_hit_digits
from ..graphs.structure import Structure
from .checked import CheckedCertificate


def bounds(graph: object, defenders: int, *, limits: Limits | None = None) -> CheckedCertificate:
    """The range of the Defense-Ratios of all equilibria, from the fractional edge cover number ρ.

    Parameters
    ----------
    graph : networkx.Graph, pairs of labels, path or name
        A simple undirected graph without isolated vertices; see docs/graphs.md.
    defenders : int
        δ, at least 1.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    CheckedCertificate
        Its `verdict.facts` has "rho", "ratio_lower_bound" and "worst_ratio".

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.

    References
    ----------
    Results B and C of docs/theory.md.

    Examples
    --------
    >>> bounds("petersen", defenders=2).verdict.facts["worst_ratio"]
    Fraction(25, 9)
    """
    delta, structure = player_count(defenders, "defenders"), Structure(as_graph(graph))
    digits = min_hit_digits(structure.cover.twice_rho, delta, 1)
    require_digits(digits, (limits or Limits()).digits, "the worst Defense-Ratio")
    section = bounds_section(structure, delta, digits, structure.cover.pieces, with_worst=True)
    return CheckedCertificate(
        heading("bounds", structure.graph) | {"defenders": delta, "bounds": section}, limits
    )
