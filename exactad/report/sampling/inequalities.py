"""A set of points that polynomial inequalities define."""

from collections.abc import Sequence

import numpy as np

from ...checker import Region, Statement
from .floats import Floats, Mask, monomials_at, with_roots

# Shares of the sum of the sizes of a polynomial's terms, below which its value counts as 0.
_ROUNDING, _ON_A_CURVE = 1e-14, 1e-9
_MOST_STATEMENTS, _MOST_MONOMIALS, _MOST_COEFFICIENTS = 2000, 500, 100_000
_POINTS_AT_A_TIME = 2000


class NoPlot(Exception):
    """Its text says why."""


class Inequalities:
    """Points are the columns of an array, which has a row for each parameter."""

    def __init__(self, region: Region, statements: Sequence[Statement]) -> None:
        self.region, self.statements = region, statements
        self._monomials = sorted({monomial for s in statements for monomial in s.polynomial.terms})
        count, width = len(statements), len(self._monomials)
        in_roots = sum(
            len(p.terms) for r in region.radicands.values() for p in (r.numerator, *r.denominators)
        )
        if (
            count > _MOST_STATEMENTS
            or width + in_roots > _MOST_MONOMIALS
            or count * width > _MOST_COEFFICIENTS
        ):
            raise NoPlot("the conditions are too many or too long to sample")
        column = {monomial: place for place, monomial in enumerate(self._monomials)}
        self._coefficients = np.zeros((count, width))
        for row, statement in zip(self._coefficients, statements, strict=True):
            terms = statement.polynomial.terms
            largest = max(map(abs, terms.values()), default=1)
            for monomial, c in terms.items():
                row[column[monomial]] = c / largest
                if row[column[monomial]] == 0:
                    raise NoPlot("its numbers are out of the range of floats")
        self._is_strict = np.array([s.is_strict for s in statements], dtype=bool).reshape(-1, 1)

    def _values(self, points: Floats, tolerance: float) -> tuple[Floats, Floats]:
        """A row for each statement, and how far from 0 each value may be by rounding alone."""
        monomials = monomials_at(self._monomials, with_roots(self.region, points))
        return self._coefficients @ monomials, tolerance * (abs(self._coefficients) @ abs(monomials))

    def signs(self, points: Floats) -> Floats:
        """A row for each statement, with 0 where floats cannot tell."""
        values, noise = self._values(points, _ROUNDING)
        return np.where(abs(values) > noise, np.sign(values), 0)

    def hold(self, points: Floats, tolerance: float = _ROUNDING) -> Mask:
        parts = []
        for some in np.array_split(points, 1 + points.shape[1] // _POINTS_AT_A_TIME, axis=1):
            values, noise = self._values(some, tolerance)
            parts.append(np.where(self._is_strict, values > 0, values >= -noise).all(axis=0))
        return np.concatenate(parts)

    def are_in_doubt(self, points: Floats) -> Mask:
        """Where rounding decides. A polynomial with roots is exempt, since it may truly be 0 on an area."""
        values, noise = self._values(points, _ROUNDING)
        roots = self.region.radicands.keys()
        has_no_root = [roots.isdisjoint(statement.polynomial.variables) for statement in self.statements]
        is_unclear = (abs(values) < noise)[np.array(has_no_root, dtype=bool)].any(axis=0)
        return np.asarray(is_unclear & (values >= -noise).all(axis=0))

    def nearly_hold(self, points: Floats) -> Mask:
        """For points that were found on a curve, and so are a little off it."""
        return self.hold(points, _ON_A_CURVE)

    def that_may_be_tight(self) -> list[Statement]:
        """A set without area lies where one of these is 0. If two make an equation, then one of them is enough."""
        loose = [statement for statement in self.statements if not statement.is_strict]
        known = {frozenset(statement.polynomial.terms.items()) for statement in loose}
        for statement in loose:
            if frozenset((monomial, -c) for monomial, c in statement.polynomial.terms.items()) in known:
                return [statement]
        return loose
