"""When a mixed profile of a table of payoffs is a Nash equilibrium."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod

from ..numbers.number import ONE, Number, greatest, total

# One list for each pure profile, with the first player's strategy changing fastest. It has each player's payoff.
Cells = Sequence[Sequence[Fraction]]
Mixed = Sequence[Sequence[Number]]


def pure_payoffs(table: Cells, profile: Mixed, player: int) -> list[Number]:
    """What each of her strategies pays: the expectation over all that the others may play."""
    strides = [prod(map(len, profile[:other])) for other in range(len(profile))]
    # Each pure profile of the others, as the place in the table where she plays her first strategy, and its chance.
    outcomes: list[tuple[int, Number]] = [(0, ONE)]
    for other, strategy in enumerate(profile):
        if other != player:
            played = [(s * strides[other], p) for s, p in enumerate(strategy) if p != 0]
            outcomes = [(place + step, chance * p) for place, chance in outcomes for step, p in played]
    return [
        total(chance * table[place + s * strides[player]][player] for place, chance in outcomes)
        for s in range(len(profile[player]))
    ]


def is_best_reply(strategy: Sequence[Number], payoffs: Sequence[Number]) -> bool:
    """Every strategy in her support pays her the most that any does."""
    most = greatest(payoffs)
    return all(payoff == most for p, payoff in zip(strategy, payoffs, strict=True) if p != 0)


def utility(strategy: Sequence[Number], payoffs: Sequence[Number]) -> Number:
    return total(p * payoff for p, payoff in zip(strategy, payoffs, strict=True))
