"""The kinds "enclosure" and "normal-form-enclosure": a box holds a Nash equilibrium, by Krawczyk's test or Newton's.

The payoffs come from the core: once at the centre, and once over the whole box with their derivatives.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count
from typing import Any

from ..core.attacker_defender import Conditions, Group
from ..core.normal_form import pure_payoffs
from ..judgement import Finding, Invalid, Judgement
from ..limits import Budget, Settings
from ..numbers.interval import Interval, OverBox, over_box, point
from ..numbers.number import ZERO, Number, bits
from ..numbers.rounded import rounded_outwards
from ..reading.enclosure import Box, InATable, OnAGraph
from .bounds import standing, verify_bounds
from .measures import Measures
from .newton import require_newton_step_inside

Strategy = Mapping[Any, Number]
_GRID = 2**160  # Newton's test rounds, and so keeps its numbers short.


@dataclass(frozen=True)
class Side:
    """Players with the same payoffs. Those of `support` must tie, and all the others must be below them."""

    name: Finding
    payoffs: Mapping[Any, Number]
    support: Sequence[Any]
    label: Callable[[Any], object]


def judge_enclosure(claim: OnAGraph, settings: Settings) -> Judgement:
    graph, groups, split = claim.graph, claim.attackers + claim.defenders, len(claim.attackers)
    alpha, delta = (sum(size for size, _ in side) for side in (claim.attackers, claim.defenders))
    budget = Budget(settings.limits, "the interval arithmetic")

    def sides(strategies: Sequence[Strategy]) -> list[Side]:
        players: list[Group[Any]] = [Group(size, s) for (size, _), s in zip(groups, strategies, strict=True)]
        found = Conditions(graph.order, graph.edges, players[:split], players[split:])
        safety = {v: 1 - found.hit(v) for v in range(graph.order)}
        attacked = sorted({v for strategy in strategies[:split] for v in strategy})
        return [Side(Finding("the-attackers"), safety, attacked, graph.labels.__getitem__)] + [
            Side(
                Finding("defenders-group", number=d), found.edge_payoffs(d), list(strategy), graph.edge_labels
            )
            for d, strategy in enumerate(strategies[split:])
        ]

    boxes = [box for _, box in groups]
    longest = max(bits(end) for box in boxes for entry in box.values() for end in (entry.low, entry.high))
    # The part of the core's work that is done on exact points.
    crowds: Counter[int] = Counter()
    for size, box in claim.defenders:
        crowds.update(dict.fromkeys({v for edge in box for v in edge}, size))
    passes = sum(size**2 * min(size + 1, len(claim.defenders) + 1) for size in crowds.values())
    passes += len(claim.defenders) * (graph.order + len(graph.edges))
    budget.spend_on_fractions(4 * passes, longest * max(crowds.values()))
    safety = _prove(boxes, claim.inverse, sides, budget)[0]
    min_hit = rounded_outwards(1 - safety.high, 1 - safety.low)
    facts = {"attackers": alpha, "defenders": delta, "max_regret": ZERO, "min_hit_interval": min_hit}
    if claim.bounds:
        facts |= verify_bounds(claim.bounds, Measures(claim.bounds.witnesses), settings)
    if "min_hit_upper_bound" in facts:
        facts["best_possible"] = False  # An interval cannot show that it is equal to the bound.
        if min_hit[1] < min(Fraction(1), Fraction(2 * delta, graph.order)):
            facts["defense_optimal"] = False
    game = Finding(
        "equilibrium", alpha=alpha, delta=delta, order=graph.order, size=len(graph.edges), every_alpha=False
    )
    remarks = [
        Finding("enclosed-min-hit", ends=min_hit),
        _how_it_was_tested(boxes, claim.inverse),
        *standing(facts),
    ]
    return Judgement(True, Finding("enclosure", what=game), facts, remarks)


def judge_normal_form_enclosure(claim: InATable, settings: Settings) -> Judgement:
    game = claim.game

    def sides(strategies: Sequence[Strategy]) -> list[Side]:
        profile = [
            [given.get(s, ZERO) for s in range(len(names))]
            for given, names in zip(strategies, game.strategies, strict=True)
        ]
        return [
            Side(
                Finding("player", name=name),
                dict(enumerate(pure_payoffs(game.table, profile, i))),
                list(strategies[i]),
                game.strategies[i].__getitem__,
            )
            for i, name in enumerate(game.players)
        ]

    utilities = _prove(
        claim.profile, claim.inverse, sides, Budget(settings.limits, "the interval arithmetic")
    )
    payoffs = [rounded_outwards(u.low, u.high) for u in utilities]
    remarks = [Finding("enclosed-payoffs", payoffs=payoffs), _how_it_was_tested(claim.profile, claim.inverse)]
    headline = Finding("enclosure", what=Finding("normal-form", shape=game.shape))
    return Judgement(True, headline, {"max_regret": ZERO, "payoff_intervals": payoffs}, remarks)


def _how_it_was_tested(boxes: list[Box], inverse: object) -> Finding:
    unknowns = sum(entry.low != entry.high for box in boxes for entry in box.values())
    return Finding("krawczyk", test="Newton" if inverse is None else "Krawczyk", unknowns=unknowns)


def _prove(
    boxes: list[Box],
    inverse: list[list[Fraction]] | None,
    sides: Callable[[Sequence[Strategy]], list[Side]],
    budget: Budget,
) -> list[Interval]:
    """It returns what each side gets in the equilibrium."""
    least = Fraction(2, _GRID) if inverse is None else 0  # Rounding must not take a probability to 0.
    if any(entry.low <= least for box in boxes for entry in box.values()):
        raise Invalid("positive/zero")
    unknowns = [entry for box in boxes for entry in box.values() if entry.low != entry.high]
    numbers = count()

    def unknown(entry: Interval) -> Number:
        if entry.low == entry.high:
            return entry.low
        grid = _GRID if inverse is None else 0
        return OverBox(replace(entry, grid=grid), {next(numbers): replace(point(1), grid=grid)}, budget)

    centre: list[Strategy] = [
        {key: (entry.low + entry.high) / 2 for key, entry in box.items()} for box in boxes
    ]
    whole: list[Strategy] = [{key: unknown(entry) for key, entry in box.items()} for box in boxes]
    has_unknown = [any(entry.low != entry.high for entry in box.values()) for box in boxes]

    def equations(strategies: Sequence[Strategy], found: list[Side]) -> list[OverBox]:
        sums = [
            _sum(list(s.values())) - 1 for s, counts in zip(strategies, has_unknown, strict=True) if counts
        ]
        ties = [side.payoffs[s] - side.payoffs[side.support[0]] for side in found for s in side.support[1:]]
        return [over_box(value, budget) for value in sums + ties]

    over_the_box = sides(whole)
    at_centre, over_all = equations(centre, sides(centre)), equations(whole, over_the_box)
    if len(over_all) != len(unknowns):
        raise Invalid("krawczyk/not-square", equations=len(over_all), unknowns=len(unknowns))
    if inverse is None:
        require_newton_step_inside(at_centre, over_all, unknowns, budget)
    else:
        _require_a_root(at_centre, over_all, unknowns, inverse, budget)
    utilities = [over_box(side.payoffs[side.support[0]], budget).value for side in over_the_box]
    for side, utility in zip(over_the_box, utilities, strict=True):
        for s in side.payoffs.keys() - side.support:
            if over_box(side.payoffs[s], budget).value.high >= utility.low:
                raise Invalid("strictly-less/unshown", who=side.name, better=side.label(s))
    return utilities


def _sum(numbers: list[Number]) -> Number:
    """By halves, since each addition copies the derivatives of all the terms so far."""
    half = len(numbers) // 2
    return _sum(numbers[:half]) + _sum(numbers[half:]) if half else numbers[0]


def _require_a_root(
    at_centre: list[OverBox],
    over_all: list[OverBox],
    box: list[Interval],
    inverse: list[list[Fraction]],
    budget: Budget,
) -> None:
    """Krawczyk: f has exactly one root in X if −Y·f(c) + (I − Y·f′(X))·(X − c) lies strictly inside X − c."""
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
            raise Invalid("krawczyk/not-inside", number=i + 1)
