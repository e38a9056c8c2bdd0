"""The kinds "equilibrium-family" and "normal-form-family": an equilibrium for every value of a parameter.

The core runs once, on functions, so that = and ≤ hold on the whole interval. A probability that is not the function 0
vanishes at finitely many values, and payoffs are continuous. So the conditions hold at every value, also where a
support shrinks, exactly when they hold for the functions.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain

from ..core.normal_form import is_best_reply
from ..judgement import Finding, Judgement
from ..limits import Settings
from ..numbers.function import Parameter
from ..numbers.number import Number
from ..reading.equilibria import Equilibrium
from ..reading.normal_form import TableEquilibrium
from ..reading.numbers import Numbers
from ..wording import deviations, families
from .equilibrium import judge_its_claims
from .evaluation import evaluate
from .normal_form import all_pure_payoffs, judge_its_payoffs


def judge_equilibrium_family(claim: Equilibrium, settings: Settings) -> Judgement:
    parameter, profile = _well_defined(claim.numbers), claim.profile
    found, lemma_vertices = evaluate(profile, claim.numbers.budget, settings)
    if (
        all(_are_probabilities(group.strategy.values()) for group in profile.groups)
        and found.min_hit is not None
        and all(map(found.meets_condition_1, range(len(profile.attackers))))
        and all(map(found.meets_condition_2, range(len(profile.defenders))))
    ):
        return _throughout(judge_its_claims(claim, found, found.min_hit, lemma_vertices, settings), parameter)
    attackers = deviations.attackers(
        profile, found, range(len(profile.attackers)), range(profile.graph.order)
    )
    defenders = deviations.defenders(profile, found, range(len(profile.defenders)))
    return Judgement(False, *families.explain(chain(attackers, defenders), parameter))


def judge_normal_form_family(claim: TableEquilibrium, settings: Settings) -> Judgement:
    parameter = _well_defined(claim.numbers)
    payoffs = all_pure_payoffs(claim, settings)
    if all(map(_are_probabilities, claim.profile)) and all(map(is_best_reply, claim.profile, payoffs)):
        return _throughout(judge_its_payoffs(claim, payoffs), parameter)
    return Judgement(
        False, *families.explain(deviations.players(claim, payoffs, range(len(payoffs))), parameter)
    )


def _well_defined(numbers: Numbers) -> Parameter:
    """No denominator may vanish in the interval, even where it cancels."""
    if numbers.no_theta:
        raise numbers.no_theta
    if (parameter := numbers.parameter) is None:
        raise TypeError("a family is read with its parameter")
    for where, denominator in numbers.denominators:
        if denominator.roots_from(parameter.low, parameter.high):
            raise families.pole(where, denominator, parameter)
    return parameter


def _are_probabilities(strategy: Iterable[Number]) -> bool:
    """That they sum to 1 was seen in reading."""
    return all(p >= 0 for p in strategy)


def _throughout(judgement: Judgement, parameter: Parameter) -> Judgement:
    return replace(
        judgement,
        headline=Finding("family", what=judgement.headline, parameter=parameter, holds=judgement.valid),
        facts={
            **judgement.facts,
            **families.facts_of(parameter),
            "holds_on": [[parameter.low, parameter.high]],
        },
        faults=[families.with_a_value(fault, parameter) for fault in judgement.faults],
    )
