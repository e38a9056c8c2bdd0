"""The kind "enumeration": these are all the extreme equilibria of a game of two players."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from math import lcm

from ..findings import about_enumerations
from ..judgement import Facts, Invalid, Judgement
from ..limits import Budget, Settings
from ..numbers.number import Number
from ..reading.enumeration import Enumeration, Mixed
from .bases import vertices

Vertices = dict[int, dict[int, int]]


def judge_enumeration(claim: Enumeration, settings: Settings) -> Judgement:
    (m, n), table = map(len, claim.game.strategies), claim.game.cells
    budget = Budget(settings.limits, "following the pivots")
    # Player 1's polytope has a row for each reply of player 2, with the payoffs of player 2; and the other way round.
    of_first = _positive([[table[i + m * j][1] for i in range(m)] for j in range(n)], budget)
    of_second = _positive([[table[i + m * j][0] for j in range(n)] for i in range(m)], budget)
    xs, ys = vertices(of_first, claim.bases[0], 1, budget), vertices(of_second, claim.bases[1], 2, budget)
    true = {(_mixed(xs[x], m), _mixed(ys[y], n)) for x, y in _complementary(xs, ys, m, n, budget)}
    for number, pair in enumerate(claim.equilibria):
        if pair not in true:
            raise Invalid(about_enumerations.equilibria_extra(number=number))
    if missing := true.difference(claim.equilibria):
        raise Invalid(about_enumerations.equilibria_missing(*next(iter(missing))))
    continua = _continua(claim.equilibria, Budget(settings.limits, "listing the continua"))
    facts: Facts[Number] = {
        "equilibria": [list(map(list, pair)) for pair in claim.equilibria],
        "continua": continua,
    }
    remarks = [about_enumerations.continuum(members=tuple(members)) for members in continua] or [
        about_enumerations.no_continuum()
    ]
    remarks.append(about_enumerations.pivots_checked(bases=sum(map(len, claim.bases))))
    return Judgement(
        True, about_enumerations.all_equilibria(count=len(true), shape=claim.game.shape), facts, remarks
    )


def _positive(matrix: list[list[Fraction]], budget: Budget) -> list[list[int]]:
    """Integers from 1 up. That changes no best reply, and bounds the polytope."""
    least, scale = min(map(min, matrix)), 1
    for denominator in {x.denominator for row in matrix for x in row}:
        scale = lcm(scale, denominator)
        budget.spend_on_fractions(2, scale.bit_length())
    return [[int((x - least) * scale) + 1 for x in row] for row in matrix]


def _complementary(xs: Vertices, ys: Vertices, m: int, n: int, budget: Budget) -> Iterator[tuple[int, int]]:
    """An equilibrium is a pair in which no strategy is both played and short of the best.

    Variable v of the first polytope is about the same strategy as variable (v + n) mod (m + n) of the second.
    """
    others = list(ys)
    # For each variable of the first polytope, a bit for each y in which its counterpart is 0.
    allowing = [
        sum(1 << k for k, y in enumerate(others) if not y >> (v + n) % (m + n) & 1) for v in range(m + n)
    ]
    for x, positive in xs.items():
        partners = -1
        for v in positive:
            partners &= allowing[v]
        budget.spend(len(positive) * (1 + len(others) // 5000) + 50 * (m + n) * partners.bit_count())
        while partners:
            k = partners.bit_length() - 1
            partners -= 1 << k
            yield x, others[k]


def _mixed(positive: dict[int, int], size: int) -> Mixed:
    parts = [positive.get(s, 0) for s in range(size)]
    return tuple(Fraction(part, sum(parts)) for part in parts)


def _continua(equilibria: list[tuple[Mixed, Mixed]], budget: Budget) -> list[list[int]]:
    """The largest sets X × Y of several extreme equilibria. Any mixtures of X and of Y are an equilibrium too."""
    second_numbers: dict[Mixed, int] = {}
    replies: defaultdict[Mixed, dict[int, int]] = defaultdict(dict)
    for number, (x, y) in enumerate(equilibria, 1):
        replies[x][second_numbers.setdefault(y, len(second_numbers))] = number
    shared: set[frozenset[int]] = set()
    for own in replies.values():
        budget.spend(len(shared) * (10 + len(own)))
        shared |= {frozenset(own), *filter(None, (ys.intersection(own) for ys in shared))}
    budget.spend(sum(10 + len(ys) for ys in shared) * 2 * len(replies))
    products = ([own[y] for own in replies.values() if own.keys() >= ys for y in ys] for ys in shared)
    return sorted(sorted(members) for members in products if len(members) > 1)
