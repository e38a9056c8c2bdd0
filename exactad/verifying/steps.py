"""The work that `verify` does on a claim before the checker sees it, counted against the limits."""

from ..algebra.work import Work
from ..checker import Limits
from ..formats.limits import require_within


class Steps(Work):
    def __init__(self, limits: Limits) -> None:
        self.limits, self.spent = limits, 0

    def spend(self, operations: int, bits: int) -> None:
        self.spent += operations * (10 + bits // 4)
        require_within(self.limits, "steps", self.spent, "the arithmetic of its expressions")

    def spend_on_writing(self, bits: int, times: int) -> None:
        """For a number that is written so many times. Turning digits into an integer and back takes quadratic time."""
        self.spend(times * (1 + bits * bits // 1_000_000), 0)

    def require_precision(self, bits: int) -> None:
        require_within(self.limits, "digits", bits * 3 // 10, "telling its numbers apart")
