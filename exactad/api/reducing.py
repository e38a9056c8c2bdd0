"""exactad.reduce and exactad.correspond."""

import time

from ..checker import Limits
from ..construct import matchings
from ..construct.constructions import Construction
from ..construct.optimality import defense_optimal
from ..errors import DoesNotExist, InputError, Undecided
from ..formats.certificate_input import graph_in, profile_in
from ..formats.graphs.sources import as_graph
from ..formats.matching_input import read_partites, read_weights
from ..formats.numbers import player_count
from ..graphs.graph import Graph
from ..graphs.reductions import Weights
from ..graphs.structure import Structure
from .arguments import DEFAULT_TIME_LIMIT, require_choice, seconds
from .checked import CheckedCertificate, load_and_check
from .deciding import certify

DIRECTIONS = (
    "triangles-to-matching",
    "matching-to-triangles",
    "equilibrium-to-matching",
    "matching-to-equilibrium",
)


def reduce(
    graph: object,
    weights: object = None,
    *,
    algorithm: str | None = None,
    partites: object = None,
    encoding: str | None = None,
    limits: Limits | None = None,
) -> CheckedCertificate:
    """Reduce a fractional matching to single edges and odd cycles, and certify every step.

    Parameters
    ----------
    graph : networkx.Graph, pairs of labels, path or name
        A simple undirected graph without isolated vertices; see docs/graphs.md.
    weights : path, dict from pairs, or triples, optional
        The fractional matching. The default is a perfect one that uses every edge it can.
    algorithm : str, optional
        "eliminate-even-cycles", "isolate-odd-cycles", or "cascade", the default on a perfect matching.
    partites : path or lists of labels, optional
        The vertices of each part.
    encoding : str, optional
        Of a file that is not Unicode.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    CheckedCertificate

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.
    DoesNotExist
        If no weights are given, and the graph has no fractional perfect matching.

    References
    ----------
    Section 2.3 of Mavronicolas, Monien and Papadopoulou, arXiv:0812.4206.

    Examples
    --------
    >>> reduce("cycle:4").verdict.facts["steps"]
    1
    """
    if algorithm is not None:
        require_choice(algorithm, matchings.ALGORITHMS, "the algorithm")
    graph = as_graph(graph)
    parts = None if partites is None else read_partites(partites, graph, encoding)
    f = _matching(graph, weights, parts, encoding)
    return CheckedCertificate(matchings.reduction_document(graph, f, parts, algorithm), limits)


def correspond(
    direction: str,
    source: object,
    *,
    weights: object = None,
    partites: object = None,
    attackers: int = 1,
    defenders: int | None = None,
    encoding: str | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    limits: Limits | None = None,
) -> CheckedCertificate:
    """Certify one direction of Proposition 2.19 or Theorem 7.4 on an instance.

    Parameters
    ----------
    direction : str
        "triangles-to-matching", "matching-to-triangles", "matching-to-equilibrium" or "equilibrium-to-matching".
    source : graph or certificate
        An equilibrium's certificate for the last direction, and otherwise a graph.
    weights : path, dict from pairs, or triples, optional
        The fractional matching. The default is a perfect one that uses every edge it can.
    partites : path or lists of labels, optional
        The vertices of each part. Without them, they are searched for.
    attackers, defenders : int
        α, and δ if there are no parts.
    encoding : str, optional
        Of a file that is not Unicode.
    time_limit : float
        Seconds for the searches.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    CheckedCertificate

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.
    DoesNotExist
        If the graph has no such parts.
    Undecided
        If the search for them runs out of time.

    References
    ----------
    Mavronicolas, Monien and Papadopoulou, arXiv:0812.4206.
    """
    require_choice(direction, DIRECTIONS, "the direction")
    if weights is not None and (partites is None or not direction.startswith("matching")):
        raise InputError("weights go with parts, and only in a direction that starts from a matching")
    if direction == "equilibrium-to-matching":
        if partites is not None or defenders is not None:
            raise InputError("the parts and δ come from the equilibrium; leave them out")
        return _from_equilibrium(source, encoding, limits)
    graph = as_graph(source)
    if partites is None:
        parts = _search(graph, _number_of_parts(direction, graph, defenders), time_limit, limits)
    else:
        parts = read_partites(partites, graph, encoding)
    if defenders not in (None, len(parts)):
        raise InputError(f"there are {len(parts)} parts, so δ cannot be {defenders}")
    if direction == "triangles-to-matching":
        return CheckedCertificate(matchings.triangles_to_matching(graph, parts), limits)
    f = _matching(graph, weights, parts, encoding)
    if direction == "matching-to-triangles":
        return CheckedCertificate(matchings.matching_to_triangles(graph, f, parts), limits)
    alpha = player_count(attackers, "attackers")
    return CheckedCertificate(matchings.matching_to_equilibrium(graph, f, parts, alpha), limits)


def _number_of_parts(direction: str, graph: Graph, defenders: int | None) -> int:
    """How many parts to search for, when none are given."""
    if "triangles" in direction:
        if graph.order % 3:
            raise DoesNotExist(f"no triangles partition {graph.order} vertices")
        return graph.order // 3
    if defenders is None:
        raise InputError("give the parts, or the number of defenders (-d) to search for them")
    return player_count(defenders, "defenders")


def _matching(
    graph: Graph, weights: object, parts: matchings.Partites | None, encoding: str | None
) -> Weights:
    if weights is None:
        return matchings.wide_matching(graph, parts)
    f = read_weights(weights, graph, encoding)
    if parts:
        matchings.require_partitioned(graph, f, parts)
    return f


def _search(graph: Graph, delta: int, time_limit: float, limits: Limits | None) -> matchings.Partites:
    """The δ parts of a fractional perfect matching. It raises unless it finds them."""
    if 2 * delta > graph.order:
        raise InputError(f"Theorem 7.4 needs δ ≤ |V|/2, and |V| = {graph.order}")
    structure, deadline = Structure(graph), time.monotonic() + seconds(time_limit)
    finding = defense_optimal(structure, 1, delta, deadline)
    if isinstance(finding, Construction):
        return matchings.partites_of(finding.profile)
    decision = certify(structure, "defense-optimal", 1, delta, finding, deadline, limits)
    if decision.answer is None:
        raise Undecided(decision.reason)
    raise DoesNotExist(
        f"the graph has no {delta}-partitionable fractional perfect matching: {decision.reason}"
    )


def _from_equilibrium(source: object, encoding: str | None, limits: Limits | None) -> CheckedCertificate:
    document, verdict = load_and_check(source, limits, encoding)
    if not verdict or verdict.kind != "equilibrium":
        raise InputError(f"expected the valid certificate of an equilibrium, and this one is {verdict}")
    graph = graph_in(document)
    if not verdict.defense_optimal or 2 * verdict.facts["defenders"] > graph.order:
        raise InputError("Theorem 7.4 needs a Defense-Optimal equilibrium with δ ≤ |V|/2; see exactad decide")
    if "theta" in document:
        raise InputError("a correspondence holds only rationals; give an equilibrium without theta")
    return CheckedCertificate(matchings.equilibrium_to_matching(profile_in(document, graph)), limits)
