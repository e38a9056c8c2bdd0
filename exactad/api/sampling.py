"""exactad.equilibria."""

import json
import time
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import cast

from ..checker import Algebraic, Limits, Settings, claim_in, public
from ..construct.sampling import Sampler
from ..errors import InputError, Undecided
from ..formats.certificate import Document
from ..formats.graphs.sources import as_graph
from ..formats.numbers import player_count
from ..graphs.structure import Structure
from .arguments import DEFAULT_TIME_LIMIT, seconds
from .checked import CheckedCertificate

Exact = Fraction | Algebraic
_MOST_LISTED = 10**7


class Equilibrium(CheckedCertificate):
    """One of a sample of equilibria. The payoffs are the checker's, one for each player in the certificate's order."""

    construction: str
    _limits: Limits

    @property
    def attacker_payoffs(self) -> list[Exact]:
        min_hit, attackers = self.verdict.facts["min_hit"], self.verdict.facts["attackers"]
        return _repeated(1 - cast(Exact, min_hit), cast(int, attackers))

    @cached_property
    def defender_payoffs(self) -> list[Exact]:
        claim = claim_in(self.to_dict(), self._limits)
        found = claim.game.play(claim.game.strategies, claim.arithmetic(Settings(self._limits))).evaluated
        groups = enumerate(claim.game.profile.defenders)
        return [payoff for d, group in groups for payoff in _repeated(public(found.utility(d)), group.count)]


def _repeated(payoff: Exact, count: int) -> list[Exact]:
    if count > _MOST_LISTED:
        raise InputError(f"a list of {count:,} payoffs is too long; the most is {_MOST_LISTED:,}")
    return [payoff] * count


def equilibria(
    graph: object,
    attackers: int,
    defenders: int,
    *,
    seed: int = 0,
    time_limit: float = DEFAULT_TIME_LIMIT,
    limits: Limits | None = None,
) -> Iterator[Equilibrium]:
    """A varied, finite sample of the game's equilibria, each accepted by the checker. It is never all of them.

    It has every construction, irrational equilibria of a low degree, the ends of climbs, and in a small game
    pure equilibria and mixed ones with small denominators. No two differ only in the order of the players.

    Parameters
    ----------
    graph : networkx.Graph, pairs of labels, path or name
        A simple undirected graph without isolated vertices; see docs/graphs.md.
    attackers, defenders : int
        α and δ, at least 1.
    seed : int
        It chooses the starts of the climbs, and among the equilibria of a search.
    time_limit : float
        Seconds for the searches.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    iterator of Equilibrium

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.

    References
    ----------
    The sources are listed in docs/audit.md.

    Examples
    --------
    >>> all(len(set(each.defender_payoffs)) == 1 for each in equilibria("star:3", 1, 2))
    False
    """
    alpha, delta = player_count(attackers, "attackers"), player_count(defenders, "defenders")
    if type(seed) is not int or seed < 0:
        raise InputError(f"the seed must be a whole number, 0 or more, not {seed!r}")
    limits, deadline = limits or Limits(), time.monotonic() + seconds(time_limit)
    return _accepted(Sampler(Structure(as_graph(graph)), alpha, delta, deadline, limits.digits), seed, limits)


def _accepted(sampler: Sampler, seed: int, limits: Limits) -> Iterator[Equilibrium]:
    """The samples that the checker accepts, each once."""
    seen = set()
    for basis, document in sampler.samples(seed):
        if (key := _up_to_order(document)) in seen:
            continue
        seen.add(key)
        try:
            found = Equilibrium(document, limits)
        except InputError:
            continue  # It is past a limit.
        except Undecided:
            if basis == "climbing":
                continue
            raise
        found.construction, found._limits = basis, limits
        yield found


def _up_to_order(document: Document) -> object:
    counts: Counter[str] = Counter()
    for group in document["attackers"]:
        counts[json.dumps(group["strategy"], sort_keys=True)] += group["count"]
    for group in document["defenders"]:
        counts[str(sorted(map(json.dumps, group["strategy"])))] += group["count"]
    return str(document.get("theta")), frozenset(counts.items())
