"""Section 4: hit probabilities and expected utilities. Each formula is compared with a sum over pure profiles."""

from collections.abc import Sequence
from itertools import combinations
from math import prod
from typing import Any

from flint import fmpq

from ..claims import assume, statement
from ..instances.games import PROFILES, SYMBOLS
from ..references.plain import Plain


def products(probabilities: Sequence[Any], size: int) -> Any:
    return sum(prod(chosen) for chosen in combinations(probabilities, size))


@statement("Observation 4.1", "The expected numbers of attackers sum to α.", SYMBOLS)
def attackers_sum(p: Plain) -> bool:
    return bool(sum(map(p.expected_attackers, p.attacked)) == p.alpha)


@statement(
    "Observation 4.2", "The union bound on Hit(v) is strict exactly on multidefender vertices.", PROFILES
)
def union_bound(p: Plain) -> bool:
    return all(
        p.hit[v] < sum(p.hits(v)) if p.hitters(v) > 1 else p.hit[v] == sum(p.hits(v)) for v in p.vertices
    )


@statement("Lemma 4.1", "Inclusion and exclusion gives Hit(v).", SYMBOLS)
def inclusion_exclusion(p: Plain) -> bool:
    sizes = range(1, p.delta + 1)
    return all(p.hit[v] == sum((-1) ** (k - 1) * products(p.hits(v), k) for k in sizes) for v in p.vertices)


@statement(
    "Lemma 4.2",
    "The hit probabilities sum to 2δ in a unidefender profile, and to less in any other.",
    PROFILES,
)
def hits_sum(p: Plain) -> bool:
    return bool(
        sum(p.hit) < 2 * p.delta if max(map(p.hitters, p.vertices)) > 1 else sum(p.hit) == 2 * p.delta
    )


@statement("Lemma 4.3", "MinHit ≤ 2δ/|V|.", PROFILES)
def min_hit_bound(p: Plain) -> bool:
    return bool(p.min_hit <= fmpq(2 * p.delta, p.order))


@statement("Lemma 4.4", "A vertex that is surely hit is surely hit by one defender.", PROFILES)
def sure_hit(p: Plain) -> bool:
    assume(1 in p.hit)
    return all(1 in p.hits(v) for v in p.vertices if p.hit[v] == 1)


@statement("Lemma 4.5", "Prop is the alternating sum of products of the others' hit probabilities.", SYMBOLS)
def alternating_share(p: Plain) -> bool:
    def formula(others: Sequence[Any]) -> Any:
        return sum(fmpq((-1) ** k, k + 1) * products(others, k) for k in range(p.delta))

    return all(
        p.share(d, v) == formula(p.hits(v)[:d] + p.hits(v)[d + 1 :])
        for d in range(p.delta)
        for v in p.vertices
    )


@statement("Lemma 4.6", "An attacker's utility is Σ σ(v)·(1 − Hit(v)).", SYMBOLS)
def attacker_utility(p: Plain) -> bool:
    return all(p.utility(a) == sum(s[v] * (1 - p.hit[v]) for v in s) for a, s in enumerate(p.attackers))


@statement("Lemma 4.7", "Hit(v) = Σ p_d(v)·Prop_d(v), over the defenders.", SYMBOLS)
def shares_sum_to_hit(p: Plain) -> bool:
    return all(p.hit[v] == sum(p.hits(v)[d] * p.share(d, v) for d in range(p.delta)) for v in p.vertices)


@statement("Lemma 4.8", "A defender's utility is Σ p_d(v)·Prop_d(v)·A(v), over the vertices.", SYMBOLS)
def defender_utility(p: Plain) -> bool:
    return all(
        p.utility(p.alpha + d)
        == sum(p.hits(v)[d] * p.share(d, v) * p.expected_attackers(v) for v in p.vertices)
        for d in range(p.delta)
    )
