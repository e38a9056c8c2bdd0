"""Two tests that equations f = 0 have exactly one root in a box X with the centre c.

Krawczyk's needs a hint. The interval Newton test needs none, and eliminates on sparse equations.
"""

from collections import defaultdict
from fractions import Fraction
from heapq import heapify, heappop, heappush

from ..findings import about_boxes
from ..judgement import Invalid
from ..limits import Budget
from ..numbers.interval import Interval, OverBox, point
from ..numbers.number import bits
from ..numbers.rounded import NOUGHT, Rounded, rounded

_CONSTANT = -1  # the column of f(c)


def require_krawczyks_image_inside(
    at_centre: list[OverBox],
    over_all: list[OverBox],
    box: list[Interval],
    inverse: list[list[Fraction]],
    budget: Budget,
) -> None:
    """f has exactly one root in X if −Y·f(c) + (I − Y·f′(X))·(X − c) lies strictly inside X − c."""
    around = [Interval((x.low - x.high) / 2, (x.high - x.low) / 2) for x in box]
    for i, row in enumerate(inverse):
        image, factors = point(0), {i: point(1)}
        for y, value, function in zip(row, at_centre, over_all, strict=True):
            image += point(-y) * value.value
            for j, slope in function.slopes.items():
                factors[j] = factors.get(j, point(0)) + point(-y) * slope
                budget.spend_on_fractions(8, bits(factors[j].low))
        for j, factor in factors.items():
            image += factor * around[j]
        if image.low <= around[i].low or image.high >= around[i].high:
            raise Invalid(about_boxes.krawczyk_not_inside(i + 1))


def require_newton_step_inside(
    at_centre: list[OverBox], over_all: list[OverBox], box: list[Interval], budget: Budget
) -> None:
    """f has exactly one root in X if every matrix J of f′(X) is regular, and each −J⁻¹·f(c) lies inside X − c."""
    rows = [
        {j: _outwards(slope) for j, slope in [*function.slopes.items(), (_CONSTANT, value.value)]}
        for value, function in zip(at_centre, over_all, strict=True)
    ]
    step = {_CONSTANT: rounded(1)}
    for column, row in reversed(_eliminate(rows, budget)):
        step[column] = NOUGHT - sum((entry * step[j] for j, entry in row.items()), NOUGHT)
    for j, x in enumerate(box):
        radius = rounded((x.high - x.low) / 2)
        if not NOUGHT - radius < step[j] < radius:
            raise Invalid(about_boxes.newton_not_inside(number=j + 1))


def _eliminate(rows: list[dict[int, Rounded]], budget: Budget) -> list[tuple[int, dict[int, Rounded]]]:
    """Each pivot's column, with the rest of its row divided by it.

    The shortest row goes first, to keep the rows sparse.
    """
    rows_with: defaultdict[int, set[int]] = defaultdict(set)
    for i, row in enumerate(rows):
        for j in row:
            rows_with[j].add(i)
    waiting, done, pivots = [(len(row), i) for i, row in enumerate(rows)], set(), []
    heapify(waiting)
    while waiting:
        length, i = heappop(waiting)
        if i in done or length != len(rows[i]):
            continue
        done.add(i)
        distance, column = max(
            ((max(entry.low, -entry.high), j) for j, entry in rows[i].items() if j != _CONSTANT),
            default=(0, 0),
        )
        if distance <= 0:
            raise Invalid(about_boxes.newton_singular())
        pivot = rows[i].pop(column)
        rest = {j: entry / pivot for j, entry in rows[i].items()}
        pivots.append((column, rest))
        for other in rows_with[column] - done:
            budget.spend(10 * length)
            factor = rows[other].pop(column)
            for j, entry in rest.items():
                rows[other][j] = rows[other].get(j, NOUGHT) - factor * entry
                rows_with[j].add(other)
            if max(factor.high, -factor.low).bit_length() > 1000:  # Nothing that grows so can be shown small.
                raise Invalid(about_boxes.newton_singular())
            heappush(waiting, (len(rows[other]), other))
    return pivots


def _outwards(interval: Interval) -> Rounded:
    return rounded(interval.low) | rounded(interval.high)
