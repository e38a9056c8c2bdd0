"""What each strategy pays in a table of payoffs."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import prod

from ..numbers.number import ONE, Number, total
from .best_reply import Strategy

# One list for each pure profile, with the first player's strategy changing fastest. It has each player's payoff.
Cells = Sequence[Sequence[Number]]


def pure_payoffs(
    cells: Cells, sizes: Sequence[int], profile: Sequence[Strategy], player: int
) -> list[Number]:
    """What each of her strategies pays: the expectation over all that the others may play.

    Equal chances are multiplied only once, so that many equal players cost little.
    """
    strides = [prod(sizes[:other]) for other in range(len(sizes))]
    # The pure profiles of the others, by their chance. Each is the place where she plays her first strategy.
    outcomes: dict[Number, list[int]] = {ONE: [0]}
    for other, strategy in enumerate(profile):
        if other != player:
            earlier, outcomes = outcomes, defaultdict(list)
            for chance, places in earlier.items():
                for s, p in strategy.items():
                    outcomes[chance * p] += [place + s * strides[other] for place in places]

    def sum_at(places: list[int], s: int) -> Number:
        if len(places) == 1:
            return cells[places[0] + s * strides[player]][player]
        payoffs = Counter(cells[place + s * strides[player]][player] for place in places)
        return total(count * payoff for payoff, count in payoffs.items())

    return [
        total(chance * sum_at(places, s) for chance, places in outcomes.items()) for s in range(sizes[player])
    ]
