"""The kind "lifted": a forest on the pieces is an equilibrium, by Lifting (docs/theory.md)."""

from collections import Counter
from fractions import Fraction
from math import gcd
from typing import Any

from ..findings import about_boxes, about_equilibria, about_forests
from ..judgement import Invalid, Judgement
from ..limits import Budget, Limits, Settings, digits_of
from ..numbers.number import ONE, ZERO, bits
from ..numbers.rounded import BITS, NOUGHT, UNIT, Rounded, rounded, rounded_outwards
from ..reading.lifted import Forest, Lifted, Node
from .bounds import require_best, standing, verify_bounds
from .measures import Measures
from .upper_bound import euclid_steps, is_upper_bound

# Where a series is cut off. The first is quick, and mostly enough.
_NEGLIGIBLE = (1 << BITS - 20, 1 << BITS - 64)
_MOST_TERMS = 500


def judge_lifted(claim: Lifted, settings: Settings) -> Judgement:
    return judge_lifted_on(Measures(claim.bounds.witnesses), claim, settings)


def judge_lifted_on(measures: Measures, claim: Lifted, settings: Settings) -> Judgement:
    delta, (low, high), limits = claim.bounds.delta, claim.ends, settings.limits
    facts = verify_bounds(claim.bounds, measures, settings)
    bundles, forest = _bundle_sizes(claim, measures.pieces), forest_of(claim, measures.pieces)
    _require_counts(forest, bundles, delta)
    budget = Budget(limits, "the arithmetic on the forest")
    values = _probabilities(forest.nodes, low, high, limits, budget)
    if not any(_deters_outsiders(forest.nodes, values, negligible, budget) for negligible in _NEGLIGIBLE):
        raise Invalid(about_forests.best_replies_unshown())

    facts["attackers"], facts["defenders"], facts["max_regret"] = claim.alpha, delta, ZERO
    facts["min_hit_interval"] = [low, high] if low == high else rounded_outwards(low, high)
    if low <= min(ONE, Fraction(2 * delta, measures.order)) <= high:
        facts["defense_optimal"] = True if low == high else None  # An interval cannot show it.
    else:
        facts["defense_optimal"] = False
    if low == high:
        facts["min_hit"], facts["defense_ratio"] = low, 1 / low
    if "min_hit_upper_bound" in facts:
        # On single edges Euclid's forest is the run of the upper test, which then ends with equality.
        is_euclid = claim.forest is None and bundles == {2: measures.independent}
        shown = is_euclid or (low == high and is_upper_bound(low, measures, delta, limits))
        facts["best_possible"] = require_best(claim.claims_best, shown)
    game = about_equilibria.on_a_graph(claim.alpha, delta, measures.order, len(claim.graph.edges))
    value = about_boxes.enclosed_min_hit(ends=facts["min_hit_interval"])
    remarks = [value, about_forests.checked_on_pieces(pieces=measures.pieces.total()), *standing(facts)]
    return Judgement(True, about_forests.forest_gives(what=game), facts, remarks)


def forest_of(claim: Lifted, pieces: Counter[int]) -> Forest:
    """`pieces` says how many the edge cover has of each size."""
    return claim.forest or _euclid_forest(_bundle_sizes(claim, pieces), claim.bounds.delta)


def _bundle_sizes(claim: Lifted, pieces: Counter[int]) -> Counter[int]:
    """How many bundles there are of each size."""
    if claim.bundles is None:
        return pieces
    used: Counter[int] = Counter()
    sizes: Counter[int] = Counter()
    for count, content in claim.bundles:
        used.update({size: count * number for size, number in content.items()})
        sizes[sum(size * number for size, number in content.items())] += count
    if used != pieces:
        raise Invalid(about_forests.bundles_pieces())
    return sizes


def _euclid_forest(bundles: Counter[int], delta: int) -> Forest:
    """Every defender, and every bundle, has the same history for as long as it takes part."""
    if len(bundles) != 1:
        raise Invalid(about_forests.forest_unequal())
    ((size, count),) = bundles.items()
    nodes: list[Node] = []
    filled: dict[int, int] = {}
    spenders: dict[int, int] = {}
    for fills, k in [*euclid_steps(count, delta), (True, 1)]:
        if fills:
            filled[len(nodes)] = k
            nodes.append(Node(size, dict(spenders)))
        else:
            spenders[len(nodes)] = k
            nodes.append(Node(0, dict(filled)))
    return Forest([*nodes, Node(0, filled)], gcd(count, delta))


def _require_counts(forest: Forest, bundles: Counter[int], delta: int) -> None:
    """The forest has each defender once, and each bundle once."""
    wanted, times = bundles + Counter({0: delta}), Counter({len(forest.nodes) - 1: forest.copies})
    for place, node in reversed(list(enumerate(forest.nodes))):
        wanted[node.size] -= times[place]
        if wanted[node.size] < 0:
            break
        times.update({earlier: count * times[place] for earlier, count in node.below.items()})
    for size, lacking in sorted(wanted.items(), key=lambda pair: pair[1]):
        if lacking:
            raise Invalid(about_forests.forest_count(size=size, many=lacking < 0))


def _probabilities(
    nodes: list[Node], low: Fraction, high: Fraction, limits: Limits, budget: Budget
) -> list[Rounded]:
    """For each node but the root, its value in `_run` at a MinHit that leaves the root with nothing.

    Needs rise with MinHit and remainders fall, so all values between two runs are as valid as those, and lie
    between them.
    """
    if low == high:
        *values, remainder = _run(nodes, low, limits, budget)
        if remainder != 0:
            raise Invalid(about_forests.forest_root())
        return list(map(rounded, values))
    (*first, at_low), (*second, at_high) = (_run(nodes, rounded(end), limits, budget) for end in (low, high))
    if not at_high <= NOUGHT <= at_low:
        raise Invalid(about_forests.forest_root())
    return [a | b for a, b in zip(first, second, strict=True)]


def _run(nodes: list[Node], min_hit: Any, limits: Limits, budget: Budget) -> list[Any]:
    """For a bundle, what it needs from its filler. For a defender, what is left of her 1 after she has filled."""
    is_exact = isinstance(min_hit, Fraction)
    zero, one = (ZERO, ONE) if is_exact else (NOUGHT, UNIT)
    values: list[Any] = []
    for place, node in enumerate(nodes):
        length = BITS
        if is_exact:
            length = bits(min_hit) + sum(
                bits(values[e]) * (k if node.size else 1) for e, k in node.below.items()
            )
            limits.require("digits", digits_of(length // 2), "a probability of the forest")
        budget.spend_on_fractions(1 + len(node.below), length // 4)
        value: Any = one
        if not node.size:
            for earlier, count in node.below.items():
                value -= values[earlier] * (count * nodes[earlier].size) / 2
            values.append(value)
            continue
        for earlier, count in node.below.items():
            if not zero < (spent := values[earlier] * 2 / node.size) < one:
                raise Invalid(about_forests.forest_probability(node=earlier))
            value *= (one - spent) ** count
        if not one - min_hit < value:
            raise Invalid(about_forests.forest_probability(node=place))
        values.append(one - (one - min_hit) / value)
    return values


def _deters_outsiders(nodes: list[Node], values: list[Rounded], negligible: int, budget: Budget) -> bool:
    """Condition (*). Going down from U = 1 at the root, each b and U is chosen to make its equalities true.

    A node may stand in several places, so its interval holds the b or the U of them all.
    """
    worth = {len(nodes) - 1: UNIT}  # for a defender her U, and for a bundle the U of its filler
    utilities, to_an_outsider = UNIT, NOUGHT
    for place, node in reversed(list(enumerate(nodes))):
        below = dict.fromkeys(node.below, worth[place])
        if node.size:
            crowd = [(values[earlier] * 2 / node.size, count) for earlier, count in node.below.items()]
            outsider, filler, *spenders = _shares([(values[place], 1), *crowd], negligible, budget)
            if not filler > NOUGHT:
                return False
            b = worth[place] / filler
            below = {earlier: b * share for earlier, share in zip(node.below, spenders, strict=True)}
            to_an_outsider |= b * outsider
        else:
            utilities |= worth[place]
        for earlier, value in below.items():
            worth[earlier] = value | worth.get(earlier, value)
    return to_an_outsider <= utilities


def _shares(crowd: list[tuple[Rounded, int]], negligible: int, budget: Budget) -> list[Rounded]:
    """Prop for an outsider, and then for one of each (probability, count), by the right side of Lemma 3.1.

    terms[0] is the sum of the products of j probabilities, and the others leave one defender out.
    By Bonferroni's inequalities, what is cut off is no larger than its first term.
    """
    terms, shares = [UNIT] * (len(crowd) + 1), [NOUGHT] * (len(crowd) + 1)
    for j in range(_MOST_TERMS):
        budget.spend(20 * len(terms))
        parts = zip(shares, terms, strict=True)
        shares = [share - term / (j + 1) if j % 2 else share + term / (j + 1) for share, term in parts]
        products = [p * term for (p, _), term in zip(crowd, terms[1:], strict=True)]
        everyone = sum((x * count for x, (_, count) in zip(products, crowd, strict=True)), NOUGHT) / (j + 1)
        terms = [everyone, *(everyone - product for product in products)]
        if everyone.high <= negligible:
            break
    return [share + Rounded(-terms[0].high, terms[0].high) for share in shares]
