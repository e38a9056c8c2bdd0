"""The work of exact arithmetic, for a caller who must bound it."""

from collections.abc import Callable
from typing import TypeVar

from flint import ctx, fmpq_poly

Answer = TypeVar("Answer")


class Work:
    """This one sets no bound. A subclass ends a computation by raising from `spend` or `require_precision`."""

    def spend(self, operations: int, bits: int) -> None:
        """For so many sums or products of numbers of this length."""

    def require_precision(self, bits: int) -> None:
        """Before balls of this many bits are used."""

    def until_settled(self, question: Callable[[], Answer | None]) -> Answer:
        """Asks a question about balls, and doubles flint's precision for as long as the answer is None."""
        bits = 64
        while True:
            with ctx.workprec(bits):
                answer = question()
            if answer is not None:
                return answer
            bits *= 2
            self.require_precision(bits)


def bits_of(polynomial: fmpq_poly) -> int:
    return int(max(polynomial.numer().height_bits(), polynomial.denom().bit_length()))
