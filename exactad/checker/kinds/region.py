"""The kinds with a region. Witnesses prove such a claim, and a counterexample refutes it."""

from dataclasses import replace

from ..findings import about_regions
from ..games.game import Game
from ..judgement import Finding, Invalid, Judgement, Malformed, Unshown
from ..limits import Settings
from ..numbers.number import total
from ..sorts.point import AtAPoint, Undefined
from ..sorts.region import InARegion
from ..wording import regions
from ..wording.verdicts import worded
from .equilibrium import Equilibrium, Pair, judge_equilibrium


def judge_in_a_region(pair: Pair, claim: Equilibrium[Game], settings: Settings) -> Judgement:
    numbers = claim.numbers
    if not isinstance(numbers, InARegion) or (point := numbers.counterexample) is None:
        return judge_equilibrium(claim, settings)
    point.require_in_the_region()
    if fault := _fault_of_a_number(numbers, point):
        judgement = Judgement(False, about_regions.no_profile(fault), faults=[fault])
    else:
        judgement = judge_equilibrium(Equilibrium(_game_at(point, pair, numbers), point), settings)
    if judgement.valid:
        raise Unshown(about_regions.no_counterexample(point.parameters))
    facts = regions.facts_of(numbers.region)
    facts["counterexample"] = point.parameters
    return replace(
        judgement,
        headline=about_regions.in_the_region(judgement.headline, numbers.region, holds=False),
        facts=facts,
        faults=[about_regions.at_a_point(worded(fault), point.parameters) for fault in judgement.faults],
    )


def _game_at(point: AtAPoint, pair: Pair, numbers: InARegion) -> Game:
    try:
        return pair.read_game(numbers.source, point)
    except Malformed as fault:
        if fault.code == "limit":
            raise
        # Such as a chance of 0 in a sequential claim.
        raise Invalid(about_regions.at_a_point(about_regions.no_game(str(fault)), point.parameters)) from None


def _fault_of_a_number(numbers: InARegion, point: AtAPoint) -> Finding | None:
    """One that has no value at the point, or is no probability there."""
    try:
        point.require_roots(numbers.region.radicands)
        for number in numbers.region.numbers.values():
            point.evaluated(number)
    except Undefined as fault:
        return worded(fault.reason)
    for source, items in numbers.distributions:
        probabilities = list(map(point.value, items))
        for item, p in zip(items, probabilities, strict=True):
            if not p >= 0:
                return about_regions.negative_probability(item.where, p)
        if (whole := total(probabilities)) != 1:
            return about_regions.wrong_sum(source.where, whole)
    return None
