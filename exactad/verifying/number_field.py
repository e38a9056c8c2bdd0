"""One real number field ℚ(θ) that grows to hold each root in a claim. Its elements are polynomials in θ."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count

from flint import arb, ctx, fmpq, fmpq_mat, fmpq_poly, fmpz

from ..formats.limits import require_within
from .real_roots import RootCounter, bits_of
from .steps import Steps

Element = fmpq_poly
THETA, ONE = fmpq_poly([0, 1]), fmpq_poly([1])


@dataclass(frozen=True)
class Extension:
    """A field, and two of its elements: the θ of the field before it, and the root that it was made for."""

    field: "GrowingField"
    old_theta: Element
    root: Element


class GrowingField:
    """θ is a root of the irreducible `modulus`. `locate` gives a ball around it, at flint's present precision."""

    def __init__(self, modulus: fmpq_poly, locate: Callable[[], arb], steps: Steps) -> None:
        self.modulus, self.degree, self.steps = modulus, modulus.degree(), steps
        self._locate, self._balls = locate, dict[int, arb]()

    @classmethod
    def of_rationals(cls, steps: Steps) -> "GrowingField":
        return cls(THETA, lambda: arb(0), steps)

    def ball(self, element: Element) -> arb:
        if ctx.prec not in self._balls:
            self._balls[ctx.prec] = self._locate()
        return self._evaluated(element, self._balls[ctx.prec])

    def _evaluated(self, polynomial: fmpq_poly, x: arb) -> arb:
        self.steps.spend(polynomial.length(), ctx.prec // 4)
        value = arb(0)
        for coefficient in reversed(polynomial.coeffs()):
            value = value * x + coefficient
        return value

    def sign(self, element: Element) -> int:
        element %= self.modulus
        if element.degree() < 1:
            return (element[0] > 0) - (element[0] < 0)

        def sign_of_its_ball() -> int | None:
            ball = self.ball(element)
            return 1 if ball > 0 else -1 if ball < 0 else None

        return self.steps.until_settled(sign_of_its_ball)

    def inverse(self, element: Element) -> Element:
        """By solving element·x = 1 for the coefficients of x."""
        self.steps.spend(self.degree**3, self.degree * bits_of(element))
        columns = [element * THETA**power % self.modulus for power in range(self.degree)]
        return _combinations(columns, [ONE])[0]

    def interval(self) -> tuple[fmpq, fmpq]:
        """Short decimals around θ, and around no other root of the modulus."""
        roots, places = RootCounter(self.modulus, self.steps), 2
        while True:
            scale = fmpz(10) ** places
            low = fmpq(self._floor_of_theta_times(scale), scale)
            if roots.count(low, low + fmpq(1, scale)) == 1:
                return low, low + fmpq(1, scale)
            places += 1 if places < 16 else places // 2

    def _floor_of_theta_times(self, scale: fmpz) -> fmpz:
        return self.steps.until_settled(lambda: (self.ball(THETA) * scale).floor().unique_fmpz())

    def with_root(self, radicand: Element, n: int) -> Extension:
        """A field that also holds y, the positive n-th root of a positive radicand."""
        limits, size = self.steps.limits, self.degree * n
        require_within(limits, "degree", size // 2, "the degree of a field that holds all its roots")
        require_within(limits, "digits", (bits_of(radicand) + bits_of(self.modulus)) * size**2 // 3, "a root")
        if self.degree == 1 and n == 2:
            return self._with_rational_square_root(radicand[0])
        # For all but a few k, both θ and y are polynomials in θ + k·y.
        for k in count(1):
            *basis, last = self._powers_of_sum(k, radicand, n)
            try:
                top, theta, y = _combinations(basis, [last, THETA % self.modulus, THETA**self.degree])
                break
            except ZeroDivisionError:
                continue
        larger = self._field_of(THETA**size - top, lambda: self.ball(THETA) + k * self.ball(radicand).root(n))
        theta, y = theta % larger.modulus, y % larger.modulus
        if larger.degree == self.degree:  # The root was there already, so θ stays.
            old_basis = [ONE]
            for _ in range(self.degree - 1):
                old_basis.append(old_basis[-1] * theta % larger.modulus)
            return Extension(self, THETA, _combinations(old_basis, [y])[0])
        require_within(limits, "degree", larger.degree, "the degree of a field that holds all its roots")
        return Extension(larger, theta, y)

    def _powers_of_sum(self, k: int, radicand: Element, n: int) -> list[fmpq_poly]:
        """(θ + k·y)^j for j from 0 to degree·n, where yⁿ = radicand.

        Each is a list of coefficients, kept as a polynomial. That of θ^a·y^b stands at the place a + degree·b.
        """
        by_power_of_y, powers = [ONE] + [fmpq_poly()] * (n - 1), []
        for _ in range(self.degree * n + 1):
            parts = (part.left_shift(b * self.degree) for b, part in enumerate(by_power_of_y))
            powers.append(sum(parts, fmpq_poly()))
            times_y = [by_power_of_y[-1] * radicand, *by_power_of_y[:-1]]
            by_power_of_y = [
                (THETA * part + k * shifted) % self.modulus
                for part, shifted in zip(by_power_of_y, times_y, strict=True)
            ]
        # The caller solves a system in these. Its numbers grow as long as a whole row.
        self.steps.spend(len(powers) ** 2 // 16, sum(map(bits_of, powers)))
        return powers

    def _with_rational_square_root(self, radicand: fmpq) -> Extension:
        """With the root of an integer as θ, the checker can show radicals."""
        inside, outside = radicand.p * radicand.q, fmpq(1, radicand.q)
        if inside.is_square():
            return Extension(self, THETA, fmpq_poly([outside * inside.isqrt()]))
        for base, exponent in inside.factor_smooth(15):
            inside //= base ** (exponent - exponent % 2)
            outside *= fmpz(base) ** (exponent // 2)
        larger = GrowingField(fmpq_poly([-inside, 0, 1]), lambda: arb(inside).sqrt(), self.steps)
        return Extension(larger, THETA % self.modulus, THETA * outside)

    def _field_of(self, polynomial: fmpq_poly, locate: Callable[[], arb]) -> "GrowingField":
        """The field of a simple root of the polynomial. Only one factor vanishes there."""
        factors = [factor for factor, _ in polynomial.factor()[1]]

        def its_factor() -> fmpq_poly | None:
            root = locate()
            possible = [factor for factor in factors if self._evaluated(factor, root).contains(0)]
            return possible[0] if len(possible) == 1 else None

        return GrowingField(self.steps.until_settled(its_factor), locate, self.steps)


def _combinations(basis: Sequence[fmpq_poly], targets: Sequence[fmpq_poly]) -> list[fmpq_poly]:
    """For each target, its coefficients in the basis, as a polynomial. It raises ZeroDivisionError if that is none."""
    left, right = (
        fmpq_mat([[column[row] for column in side] for row in range(len(basis))]) for side in (basis, targets)
    )
    return [fmpq_poly(column) for column in left.solve(right).transpose().tolist()]
