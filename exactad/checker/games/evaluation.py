"""Which code evaluates Proposition 5.1 on a profile: the plain core, or the fast path."""

from collections import Counter
from fractions import Fraction

from ..core.attacker_defender import Crowd, Payoffs, share_among
from ..fast.conditions import FastConditions
from ..fast.shares import LEMMA_DEFENDERS
from ..findings import about_equilibria
from ..judgement import Inconsistent
from ..limits import Budget, Settings, common_denominator, digits_of, steps_of_a_fraction
from ..numbers.number import ONE, ZERO, Number, bits, total
from ..reading.equilibria import Profile
from ..reading.weights import Rationals

CHEAP = 400_000  # steps, or about a tenth of a second


def evaluate(profile: Profile, budget: Budget, settings: Settings) -> tuple[Payoffs | FastConditions, int]:
    """The evaluation, and on how many vertices Lemma 3.1 was confirmed."""
    if (payoffs := _by_the_core(profile, budget, settings)) is None:
        fast = FastConditions(profile, settings.limits)
        return fast, fast.lemma_vertices
    small = {crowd for crowd in set(payoffs.crowds) if _size(crowd) <= LEMMA_DEFENDERS}
    for crowd in small:
        _confirm_lemma_3_1(crowd, payoffs)
    return payoffs, sum(crowd in small for crowd in payoffs.crowds)


def _by_the_core(profile: Profile, budget: Budget, settings: Settings) -> Payoffs | None:
    """None if the fast path may take the profile, and the core would not be cheap."""
    graph, groups = profile.graph, profile.groups
    may_be_fast = not settings.plain and all(isinstance(group.strategy, Rationals) for group in groups)
    entries = len(profile.defenders) * (graph.order + len(graph.edges)) + sum(len(g.strategy) for g in groups)
    if may_be_fast and 4 * entries * steps_of_a_fraction(0) > CHEAP:
        return None
    wholes = (group.strategy.whole for group in profile.attackers if isinstance(group.strategy, Rationals))
    length = common_denominator(wholes, settings.limits, "the attackers' strategies").bit_length()
    payoffs = Payoffs(graph.order, graph.edges, profile.attackers, profile.defenders)
    crowds = set(payoffs.crowds)
    length += profile.alpha.bit_length() + max(map(_bits_of_shares, crowds))
    for_shares, for_edges = sum(map(_steps_for_shares, crowds)), 4 * entries * steps_of_a_fraction(length)
    if may_be_fast and for_shares + for_edges > CHEAP:
        return None
    settings.limits.require("digits", digits_of(length), "the hit probability of a vertex")
    # Whoever asks for the plain core has chosen to wait for its pass over the edges.
    budget.spend(for_shares if settings.plain else for_shares + for_edges)
    return payoffs


def _size(crowd: Crowd) -> int:
    return sum(count for _, count in crowd)


def _bits_of_shares(crowd: Crowd) -> int:
    """A power of 1 stays short. Mixed crowds bring in lcm(1, …, size), of about size · log₂ e bits."""
    powers = sum(
        count * ((p.denominator - 1).bit_length() if isinstance(p, Fraction) else bits(p))
        for p, count in crowd
    )
    return powers + (_size(crowd) * 3 // 2 if len(crowd) > 1 else _size(crowd).bit_length())


def _steps_for_shares(crowd: Crowd) -> int:
    size = _size(crowd)
    operations = 2 * size * size + 8 if len(crowd) > 1 or size <= LEMMA_DEFENDERS else 8
    return (len(crowd) + 1) * operations * steps_of_a_fraction(_bits_of_shares(crowd) // 2)


def _confirm_lemma_3_1(crowd: Crowd, payoffs: Payoffs) -> None:
    """Its left side is the definition of Prop. On its right, chosen[k] sums the products of k of the probabilities."""
    for own in (ZERO, *(p for p, _ in crowd)):
        others = Counter(dict(crowd)) - Counter([own])
        chosen: list[Number] = [ONE]
        for p in others.elements():
            chosen = [same + p * fewer for same, fewer in zip([*chosen, ZERO], [ZERO, *chosen], strict=True)]
        left, right = (
            share_among(others),
            total(term * Fraction((-1) ** k, k + 1) for k, term in enumerate(chosen)),
        )
        share = payoffs.expected_share(crowd, own)
        if not left == right == share:
            raise Inconsistent(about_equilibria.lemma_3_1_on_a_vertex(left=left, right=right, share=share))
