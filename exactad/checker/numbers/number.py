"""What the core asks of a number: the arithmetic of a field, equality, and ≤.

For functions of a parameter, = and ≤ hold if they do on the whole interval, so two of them may be incomparable.
Every value has one form: a number that is rational is a Fraction, and a function that is constant is a number.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, Protocol

ZERO, ONE = Fraction(0), Fraction(1)


class Number(Protocol):
    def __add__(self, other: Any, /) -> "Number": ...
    def __radd__(self, other: Any, /) -> "Number": ...
    def __sub__(self, other: Any, /) -> "Number": ...
    def __rsub__(self, other: Any, /) -> "Number": ...
    def __mul__(self, other: Any, /) -> "Number": ...
    def __rmul__(self, other: Any, /) -> "Number": ...
    def __truediv__(self, other: Any, /) -> "Number": ...
    def __rtruediv__(self, other: Any, /) -> "Number": ...
    def __pow__(self, exponent: int, /) -> "Number": ...
    def __le__(self, other: Any, /) -> bool: ...
    def __ge__(self, other: Any, /) -> bool: ...
    def __hash__(self) -> int: ...


def total(numbers: Iterable[Number]) -> Number:
    result: Number = ZERO
    for number in numbers:
        result += number
    return result


def greatest(numbers: Iterable[Number]) -> Number | None:
    """The one that is at least each of the others. Only functions can lack one."""
    best, *others = distinct = list(dict.fromkeys(numbers))
    for number in others:
        if number >= best:
            best = number
    return best if all(best >= number for number in distinct) else None


def least(numbers: Iterable[Number]) -> Number | None:
    negated = greatest(0 - number for number in numbers)
    return None if negated is None else 0 - negated


def sign(number: Number) -> int:
    """Of a real number, not of a function."""
    if number == 0:
        return 0
    return 1 if number >= 0 else -1


def bits(number: Number) -> int:
    """About how much room it takes."""
    if isinstance(number, Fraction):
        return max(number.numerator.bit_length(), number.denominator.bit_length())
    return number.bits if isinstance(number, Irrational) else 1


class Irrational(ABC):
    """A number or function that is no Fraction, and so not 0. The rest of Number follows from these five."""

    @abstractmethod
    def __add__(self, other: Number | int) -> Number: ...

    @abstractmethod
    def __mul__(self, other: Number | int) -> Number: ...

    @abstractmethod
    def inverse(self) -> Number: ...

    @abstractmethod
    def is_nonnegative(self) -> bool: ...

    @property
    @abstractmethod
    def bits(self) -> int: ...

    def __radd__(self, other: Number | int) -> Number:
        return self + other

    def __rmul__(self, other: Number | int) -> Number:
        return self * other

    def __sub__(self, other: Number | int) -> Number:
        return self + other * -1

    def __rsub__(self, other: Number | int) -> Number:
        return self * -1 + other

    def __truediv__(self, other: Number | int) -> Number:
        return self * (other.inverse() if isinstance(other, Irrational) else ONE / other)

    def __rtruediv__(self, other: Number | int) -> Number:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Number:
        """For an exponent of 0 or more."""
        result: Number = ONE
        for digit in f"{exponent:b}":
            result = result * result * (self if digit == "1" else 1)
        return result

    def __ge__(self, other: Number | int) -> bool:
        difference = self - other
        return difference.is_nonnegative() if isinstance(difference, Irrational) else difference >= 0

    def __le__(self, other: Number | int) -> bool:
        return self * -1 >= other * -1
