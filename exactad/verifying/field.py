"""One real number field ℚ(θ) that grows to hold each root in a claim. Its elements are polynomials in θ."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from flint import arb, ctx, fmpq, fmpq_mat, fmpq_poly, fmpz

from ..checker import Limits
from ..errors import InputError
from ..formats.limits import require_within

Element = fmpq_poly
THETA = fmpq_poly([0, 1])
_MOST_BITS = 1 << 17  # of precision, in telling roots apart


def bits_of(element: Element) -> int:
    return int(max(element.numer().height_bits(), element.denom().bit_length()))


def _precisions() -> Iterator[None]:
    """Balls are rigorous at any precision, so a question is asked again until they settle it."""
    bits = 64
    while bits <= _MOST_BITS:
        with ctx.workprec(bits):
            yield None
        bits *= 2
    raise InputError("its numbers lie too close together to be told apart")


def _real_roots(polynomial: fmpq_poly) -> list[arb]:
    """In increasing order, in disjoint balls."""
    roots: Any = polynomial.numer().complex_roots()  # each with its multiplicity
    return sorted((root.real for root, _ in roots if root.imag == 0), key=arb.mid)


def _ball(element: Element, theta: arb) -> arb:
    value = arb(0)
    for coefficient in reversed(element.coeffs()):
        value = value * theta + coefficient
    return value


class Field:
    """θ is the real root number `index` of the irreducible `modulus`, counted upwards from 0."""

    def __init__(self, modulus: fmpq_poly = THETA, index: int = 0) -> None:
        self.modulus, self.index, self.degree = modulus, index, modulus.degree()

    @classmethod
    def isolated(cls, polynomial: fmpq_poly, low: fmpq, high: fmpq) -> "Field":
        """As a certificate's "theta" defines it."""
        factors = [factor for factor, _ in polynomial.factor()[1]] if polynomial.degree() > 0 else []
        with ctx.workprec(64):
            fields = [cls(factor, index) for factor in factors for index in range(len(_real_roots(factor)))]
        inside = [field for field in fields if field.sign(THETA - low) >= 0 >= field.sign(THETA - high)]
        if len(inside) != 1:
            raise InputError(f"the interval of θ holds {len(inside)} real roots of its polynomial, not one")
        return inside[0]

    def ball(self, element: Element) -> arb:
        return _ball(element, _real_roots(self.modulus)[self.index])

    def sign(self, element: Element) -> int:
        element %= self.modulus
        if element.degree() < 1:
            return (element[0] > 0) - (element[0] < 0)
        return next(
            1 if ball > 0 else -1 for _ in _precisions() if not (ball := self.ball(element)).contains(0)
        )

    def inverse(self, element: Element) -> Element:
        """By solving element·x = 1 for the coefficients of x."""
        columns = [element * THETA**power % self.modulus for power in range(self.degree)]
        return _combination(columns, [fmpq_poly([1])], self.degree)[0]

    def interval(self) -> tuple[fmpq, fmpq]:
        """Short decimals around θ, and around no other root."""
        for _ in _precisions():
            roots = _real_roots(self.modulus)
            for places in range(2, ctx.prec // 4):
                low = fmpq(
                    (roots[self.index].mid() * 10**places).mid().floor().unique_fmpz() or 0, 10**places
                )
                high = low + fmpq(1, 10**places)
                others = roots[: self.index] + roots[self.index + 1 :]
                if low < roots[self.index] < high and all(root < low or root > high for root in others):
                    return low, high
        raise InputError("θ cannot be isolated")

    def with_root(self, radicand: Element, n: int, limits: Limits) -> tuple["Field", Element, Element]:
        """A field that holds the positive n-th root of a positive radicand, with today's θ and that root in it.

        In the algebra of this field and a y with yⁿ = radicand, θ + k·y generates everything for all but a few k.
        """
        size = self.degree * n
        require_within(limits, "degree", size // 2, "the degree of a field that holds all its roots")
        require_within(limits, "digits", (bits_of(radicand) + bits_of(self.modulus)) * size**2 // 3, "a root")
        if self.degree == 1 and n == 2:
            return self._with_rational_square_root(radicand[0])

        def times(element: list[Element], k: int) -> list[Element]:
            """By θ + k·y. An element has a polynomial in θ for each power of y."""
            below = [element[-1] * radicand, *element[:-1]]
            return [
                (THETA * own + k * lower) % self.modulus for own, lower in zip(element, below, strict=True)
            ]

        def flat(element: Sequence[Element]) -> Element:
            return sum(
                (part.left_shift(place * self.degree) for place, part in enumerate(element)), fmpq_poly()
            )

        for k in count(1):
            powers = [[fmpq_poly([1]), *[fmpq_poly()] * (n - 1)]]
            for _ in range(size):
                powers.append(times(powers[-1], k))
            *basis, last = map(flat, powers)
            try:
                top, theta, y = _combination(basis, [last, THETA % self.modulus, THETA**self.degree], size)
            except ZeroDivisionError:  # The powers do not span the algebra.
                continue
            larger = self._field_of(THETA**size - top, k, radicand, n)
            break
        theta, y = theta % larger.modulus, y % larger.modulus
        if larger.degree == self.degree:  # The root was there already, so θ stays.
            old_basis = [fmpq_poly([1])]
            for _ in range(self.degree - 1):
                old_basis.append(old_basis[-1] * theta % larger.modulus)
            return self, THETA, _combination(old_basis, [y], self.degree)[0]
        require_within(limits, "degree", larger.degree, "the degree of a field that holds all its roots")
        return larger, theta, y

    def _with_rational_square_root(self, radicand: fmpq) -> tuple["Field", Element, Element]:
        """With the root of an integer as θ, the checker can show radicals."""
        inside, outside = radicand.p * radicand.q, fmpq(1, radicand.q)
        if inside.is_square():
            return self, THETA, fmpq_poly([outside * inside.isqrt()])
        for base, exponent in inside.factor_smooth(15):
            inside, outside = (
                inside // base ** (exponent - exponent % 2),
                outside * fmpz(base) ** (exponent // 2),
            )
        return Field(fmpq_poly([-inside, 0, 1]), 1), THETA % self.modulus, THETA * outside

    def _field_of(self, polynomial: fmpq_poly, k: int, radicand: Element, n: int) -> "Field":
        """That of θ + k·y, which is one of the polynomial's simple roots."""
        factors = [factor for factor, _ in polynomial.factor()[1]]
        for _ in _precisions():
            value = self.ball(THETA) + k * self.ball(radicand).root(n)
            near = [
                (factor, index)
                for factor in factors
                for index, root in enumerate(_real_roots(factor))
                if not value.is_finite() or root.overlaps(value)
            ]
            if len(near) == 1:
                return Field(*near[0])
        raise InputError("a root cannot be isolated")


def _combination(basis: Sequence[Element], targets: Sequence[Element], size: int) -> list[Element]:
    """For each target, its coefficients in the basis, as a polynomial. It raises ZeroDivisionError if that is none."""
    left, right = (
        fmpq_mat([[column[row] for column in side] for row in range(size)]) for side in (basis, targets)
    )
    return [fmpq_poly(column) for column in left.solve(right).transpose().tolist()]
