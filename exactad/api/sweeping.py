"""exactad.sweep and exactad.defenders_needed."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, log, log1p

from ..checker import Limits
from ..errors import InputError
from ..formats.graphs.sources import as_graph
from ..formats.numbers import fraction, player_count, rational
from ..graphs.structure import Structure
from .arguments import DEFAULT_TIME_LIMIT, seconds
from .cycle_collector import collector_paused
from .sweep_rows import Rows, SweepRow

__all__ = ["DefendersNeeded", "SweepRow", "defenders_needed", "sweep"]


@dataclass(frozen=True)
class DefendersNeeded:
    """How many defenders it takes to catch `share` of the attackers, in expectation."""

    share: Fraction
    best_at_least: int  # With fewer, no equilibrium catches that many.
    best_at_most: int  # With these, one was found that does.
    worst: int | None  # The fewest with whom every equilibrium does. None: no number is enough.


def sweep(
    graph: object,
    *,
    max_defenders: int | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    limits: Limits | None = None,
) -> list[SweepRow]:
    """How many attackers can selfish defenders catch? One row for each δ from 1 to β′.

    Parameters
    ----------
    graph : networkx.Graph, pairs of labels, path or name
        A simple undirected graph without isolated vertices; see docs/graphs.md.
    max_defenders : int, optional
        Stop at this δ.
    time_limit : float
        Seconds for the searches.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    list of SweepRow
        The worst equilibrium, the best that was found, and the bound, as Defense-Ratios.

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.

    References
    ----------
    Results A to F of docs/theory.md.

    Examples
    --------
    >>> [str(row.best_ratio) for row in sweep("star:4")]
    ['4', '2', '8/5', '1']
    """
    rows = rows_of(graph, time_limit, limits)
    return [rows.row(delta) for delta in range(1, last_delta(rows.structure, max_defenders) + 1)]


def defenders_needed(
    graph: object, share: object, *, time_limit: float = DEFAULT_TIME_LIMIT, limits: Limits | None = None
) -> DefendersNeeded:
    """The fewest defenders whose best equilibrium, and whose worst, catch this share of the attackers.

    Parameters
    ----------
    graph : networkx.Graph, pairs of labels, path or name
        A simple undirected graph without isolated vertices; see docs/graphs.md.
    share : number or str
        Above 0 and at most 1, such as 0.9, "9/10" or "90%".
    time_limit : float
        Seconds for the searches.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    DefendersNeeded

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.

    References
    ----------
    Results B, D and E of docs/theory.md.

    Examples
    --------
    >>> defenders_needed("star:10", "90%")
    DefendersNeeded(share=Fraction(9, 10), best_at_least=10, best_at_most=10, worst=22)
    """
    wanted = share_of(share)
    return fewest_defenders(rows_of(graph, time_limit, limits), wanted)


def rows_of(graph: object, time_limit: float, limits: Limits | None) -> Rows:
    with collector_paused():
        return Rows(Structure(as_graph(graph)), seconds(time_limit), limits or Limits())


def last_delta(structure: Structure, max_defenders: int | None) -> int:
    cover_number = structure.matching.edge_cover_number
    if max_defenders is None:
        return cover_number
    return min(cover_number, player_count(max_defenders, "defenders"))


def share_of(given: object) -> Fraction:
    if isinstance(given, str) and given.endswith("%"):
        share = fraction(rational(given.removesuffix("%"), "the share")) / 100
    else:
        share = fraction(rational(given, "the share"))
    if not 0 < share <= 1:
        raise InputError(f"the share must be above 0 and at most 1, such as 0.9 or 90%, not {given}")
    return share


def fewest_defenders(rows: Rows, share: Fraction) -> DefendersNeeded:
    """A further defender lowers no hit probability, so a bound that rules out δ rules out all below it."""

    def the_bound_allows_it(delta: int) -> bool:
        return bool(rows.bounds(delta)["min_hit_upper_bound"] >= share)

    def an_equilibrium_reaches_it(delta: int) -> bool:
        _, best_ratio = rows.row(delta).optimum_ratio_interval
        return best_ratio * share <= 1

    last = rows.structure.matching.edge_cover_number
    at_least = 1 + bisect_left(range(1, last + 1), True, key=the_bound_allows_it)
    at_most = next(delta for delta in range(at_least, last + 1) if an_equilibrium_reaches_it(delta))
    return DefendersNeeded(share, at_least, at_most, _fewest_at_worst(rows, share))


def _fewest_at_worst(rows: Rows, share: Fraction) -> int | None:
    """By result B. Floats say where to look, and checked ratios decide."""
    rho = rows.bounds(1)["rho"]
    if rho == 1:
        return 1
    if share == 1:
        return None

    def is_enough(delta: int) -> bool:
        return delta > 0 and rows.bounds(delta, with_worst=True)["worst_ratio"] * share <= 1

    missed = 1 - share
    delta = max(1, ceil((log(missed.numerator) - log(missed.denominator)) / log1p(-1 / rho)))
    while not is_enough(delta):
        delta += 1
    while is_enough(delta - 1):
        delta -= 1
    return delta
