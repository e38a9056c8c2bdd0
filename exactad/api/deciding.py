"""exactad.decide."""

import time
from dataclasses import dataclass

from ..checker import Limits, Verdict
from ..construct.decisions import PROPERTIES, decision_document
from ..construct.optimality import Answer
from ..errors import InputError, Undecided
from ..formats.certificate import Certificate
from ..formats.graphs.sources import as_graph
from ..formats.numbers import player_count
from ..graphs.structure import Structure
from .arguments import DEFAULT_TIME_LIMIT, require_choice, seconds
from .checked import CheckedCertificate
from .cycle_collector import collector_paused


@dataclass(frozen=True)
class Decision:
    """`answer` is None when undecided, and then there is no certificate. `reason` says why, either way."""

    answer: bool | None
    reason: str
    certificate: Certificate | None = None
    verdict: Verdict | None = None

    def __bool__(self) -> bool:
        raise TypeError("a decision can be undecided; test its .answer")


def decide(
    graph: object,
    defenders: int,
    property: str = "defense-optimal",
    attackers: int | None = None,
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    limits: Limits | None = None,
) -> Decision:
    """Whether the game has an equilibrium with the property, with a checked certificate either way.

    Parameters
    ----------
    graph : networkx.Graph, pairs of labels, path or name
        A simple undirected graph without isolated vertices; see docs/graphs.md.
    defenders : int
        δ, at least 1.
    property : str
        "defense-optimal", "defender-pure", "perfect-matching" or "pure".
    attackers : int, optional
        α. Only "pure" depends on it, and needs it.
    time_limit : float
        Seconds for the searches.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    Decision
        Its `answer` is True, False, or None if undecided.

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.

    References
    ----------
    Theorems 7.4 and 8.1 and Corollary 9.4 of Mavronicolas, Monien and Papadopoulou, arXiv:0812.4206.

    Examples
    --------
    >>> decide("cycle:6", defenders=2).answer
    False
    """
    require_choice(property, PROPERTIES, "the property")
    if property == "pure" and attackers is None:
        raise InputError("whether a pure equilibrium exists depends on α; give the number of attackers (-a)")
    alpha = player_count(1 if attackers is None else attackers, "attackers")
    delta = player_count(defenders, "defenders")
    with collector_paused():
        structure = Structure(as_graph(graph))
        deadline = time.monotonic() + seconds(time_limit)
        finding = PROPERTIES[property](structure, alpha, delta, deadline)
        return certify(structure, property, alpha, delta, finding, deadline, limits)


def certify(
    structure: Structure,
    asked: str,
    alpha: int,
    delta: int,
    finding: Answer,
    deadline: float,
    limits: Limits | None,
) -> Decision:
    """What the generator found becomes an answer only here, once the checker accepts it."""
    if finding is None:
        if asked == "pure":
            tried = "likely places for the attackers, and then the pure profiles in turn"
        else:
            tried = str(structure.turns.get(delta, "")) or "only the witnesses that need no search"
        return Decision(
            None, f"the search stopped before it had an answer; raise --time-limit. Tried: {tried}"
        )
    try:
        document = decision_document(structure, asked, alpha, delta, finding, deadline)
        certificate = CheckedCertificate(Certificate(document), limits)
    except (InputError, Undecided) as error:
        return Decision(None, f"the answer could not be checked: {error}")
    return Decision(
        certificate.verdict.facts["answer"], certificate.verdict.notes[0], certificate, certificate.verdict
    )
