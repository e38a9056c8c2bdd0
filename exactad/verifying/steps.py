"""The work that `verify` does on a claim before the checker sees it, counted against the limits."""

from collections.abc import Callable
from typing import TypeVar

from flint import ctx

from ..checker import Limits
from ..formats.limits import require_within

Answer = TypeVar("Answer")


class Steps:
    def __init__(self, limits: Limits) -> None:
        self.limits, self.spent = limits, 0

    def spend(self, operations: int, bits: int) -> None:
        """For so many sums or products of numbers of this length."""
        self.spent += operations * (10 + bits // 4)
        require_within(self.limits, "steps", self.spent, "the arithmetic of its expressions")

    def spend_on_writing(self, bits: int) -> None:
        """For a number in the certificate. Turning digits into an integer and back takes quadratic time."""
        self.spend(1 + bits * bits // 1_000_000, 0)

    def until_settled(self, question: Callable[[], Answer | None]) -> Answer:
        """Asks a question about balls, and doubles flint's precision for as long as the answer is None."""
        bits = 64
        while True:
            with ctx.workprec(bits):
                if (answer := question()) is not None:
                    return answer
            bits *= 2
            require_within(self.limits, "digits", bits * 3 // 10, "telling its numbers apart")
