"""Kuhn poker as a table, from its rules. `make certificates` writes it to kuhn-poker.nfg.

A strategy has a plan for the jack, the queen and the king. Player 1 bets, or checks and then calls or folds.
Player 2 has a move after a check, and one after a bet.
"""

from fractions import Fraction
from itertools import permutations, product

FIRST = list(product(("bet", "call", "fold"), repeat=3))
SECOND = list(product(("bet/call", "bet/fold", "check/call", "check/fold"), repeat=3))


def winnings(plan: str, reply: str, showdown: int) -> int:
    """Of player 1, with an ante and a bet of 1. `showdown` is 1 if she has the higher card, and else −1."""
    after_check, after_bet = reply.split("/")
    if plan == "bet":
        return 2 * showdown if after_bet == "call" else 1
    if after_check == "check":
        return showdown
    return 2 * showdown if plan == "call" else -1


def nfg() -> str:
    def names(strategies: list[tuple[str, ...]]) -> str:
        return "{ " + " ".join(f'"{" ".join(plans)}"' for plans in strategies) + " }"

    def value(first: tuple[str, ...], second: tuple[str, ...]) -> Fraction:
        deals = permutations(range(3), 2)
        return Fraction(sum(winnings(first[a], second[b], 1 if a > b else -1) for a, b in deals), 6)

    rows = (
        " ".join(f"{value(first, second)} {-value(first, second)}" for first in FIRST) for second in SECOND
    )
    head = f'NFG 1 R "Kuhn poker" {{ "player 1" "player 2" }}\n{{ {names(FIRST)}\n{names(SECOND)} }}\n""\n'
    return head + "\n".join(rows) + "\n"


if __name__ == "__main__":
    print(nfg(), end="")
