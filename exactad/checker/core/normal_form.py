"""What each strategy pays in a table of payoffs."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod

from ..numbers.number import ONE, Number, total
from .best_reply import Strategy

# One list for each pure profile, with the first player's strategy changing fastest. It has each player's payoff.
Cells = Sequence[Sequence[Fraction]]


def pure_payoffs(
    cells: Cells, sizes: Sequence[int], profile: Sequence[Strategy], player: int
) -> list[Number]:
    """What each of her strategies pays: the expectation over all that the others may play."""
    strides = [prod(sizes[:other]) for other in range(len(sizes))]
    # Each pure profile of the others, as the place in the table where she plays her first strategy, and its chance.
    outcomes: list[tuple[int, Number]] = [(0, ONE)]
    for other, strategy in enumerate(profile):
        if other != player:
            played = [(s * strides[other], p) for s, p in strategy.items()]
            outcomes = [(place + step, chance * p) for place, chance in outcomes for step, p in played]
    return [
        total(chance * cells[place + s * strides[player]][player] for place, chance in outcomes)
        for s in range(sizes[player])
    ]
