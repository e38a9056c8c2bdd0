"""Findings about equilibria in a region of parameters."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..core.best_reply import Condition
from ..judgement import Finding, fault, remark
from ..numbers.number import Number
from ..reading.region import Region
from ..text import counted, printable, with_signs
from ..wording.formulas import formula_text
from ..wording.values import shown, with_decimals

Point = Mapping[str, Number]


def chains(region: Region) -> list[str]:
    """0 < V and V < C become 0 < V < C."""
    found: list[str] = []
    end = None  # of the last chain, if it can go on
    for constraint in region.constraints:
        left, right = (
            formula_text(side.value, region.variables) for side in (constraint.left, constraint.right)
        )
        if left != end or constraint.relation == "!=":
            found.append(left)
        found[-1] += f" {constraint.relation} {right}"
        end = None if constraint.relation == "!=" else right
    return [*found, *dict.fromkeys(f"{text} != 0" for text in _cancelled_denominators(region))]


def _cancelled_denominators(region: Region) -> Iterator[str]:
    """x/x < 2 is printed as 1 < 2, and still keeps x from 0."""
    variables = region.variables
    for side in (side for left, _, right in region.constraints for side in (left, right)):
        _, left_over = variables.parts(side.value)
        for factor in side.denominators:
            if factor.variables and factor.times(1 / factor.leading) not in left_over:
                yield formula_text(variables.quotient(factor), variables)


def _values(point: Point) -> str:
    return ", ".join(f"{name} = {shown(value)}" for name, value in point.items())


@remark
def in_the_region(what: Finding, region: Region, holds: bool) -> str:
    if not region.parameters:
        return str(what)
    scope = (
        f"{'all' if holds else 'some'} {'' if region.constraints else 'real '}{', '.join(region.parameters)}"
    )
    where = with_signs(", ".join(chains(region)))
    return printable(f"{what}, for {scope}{f' with {where}' if where else ''}")


def how_it_was_checked(point: Point, witnesses: int) -> list[Finding]:
    return [_has_the_point(point), _signs_were_checked(witnesses)] if point else []


@remark
def _has_the_point(point: Point) -> str:
    return f"the region is not empty: it has {_values(point)}"


@remark
def _signs_were_checked(witnesses: int) -> str:
    how = f", or by one of {counted(witnesses, 'witness', 'witnesses')}" if witnesses > 1 else ""
    how = ", or by its witness" if witnesses == 1 else how
    return f"checked: each condition holds in the whole region, as an identity or a constraint{how}"


# Why a statement is needed


@remark
def root_exists(radicand: Number) -> str:
    return f"so that the root of {shown(radicand)} has a value"


@remark
def is_defined(where: str) -> str:
    return f"so that the number at {where} has a value"


@remark
def is_a_probability(where: str) -> str:
    return f"so that the probability at {where} is not negative"


@remark
def sums_to_1(where: str) -> str:
    return f"so that the probabilities at {where} sum to 1"


@remark
def no_gain(condition: Condition, played: Any, other: Any) -> str:
    better, worse = shown(condition.label(other)), shown(condition.label(played))
    return f"so that {better} pays {shown(condition.who)} no more than {worse}"


@remark
def claim_holds(claim: str, claimed: Number, actual: Number) -> str:
    return f"so that {claim}, which is {shown(actual)}, equals {shown(claimed)}"


# Evidence that is missing, or wrong


@fault("evidence")
def lacks_witnesses(needs: int) -> str:
    if not needs:
        return "no point shows that the region is not empty, and until one does, no claimed value is compared"
    return f"{counted(needs, 'inequality has', 'inequalities have')} no witness"


@fault("evidence")
def no_witness(polynomial: Number, is_strict: bool, reason: Finding) -> str:
    return f"it is not shown that {shown(polynomial)} {'>' if is_strict else '≥'} 0, {reason}"


@fault("evidence")
def depends_on_the_parameters(claim: str) -> str:
    return f"{claim} is decided only where the Defense-Ratio does not depend on the parameters"


@fault("evidence")
def no_counterexample(point: Point) -> str:
    return f"the claim holds at {_values(point) or 'its only point'}, so that is no counterexample"


@fault("witness")
def witness_fails(where: str, step: int, steps: int) -> str:
    what = "the proof ends before its last case" if step == steps else f"proof[{step}] closes no case"
    return f"at {where}: {what}, so this certificate does not prove its claim"


@fault("point")
def outside(where: str, constraint: str) -> str:
    return f"the {where} is not in the region, since {constraint} fails there"


@fault("point")
def wrong_root(where: str, name: str) -> str:
    return f"the {where} does not have the right value of the root {name}"


# What fails at a counterexample


def at_a_point(found: Finding, point: Point) -> Finding:
    details = {**found.details, "point": dict(point)}
    return Finding(found.code, lambda: f"at {_values(point)}, {found}" if point else str(found), details)


@remark
def no_profile(cause: Finding) -> str:
    return "not a profile" if cause.code == "probability" else "a number has no value"


@fault("pole")
def pole(where: str, denominator: Number) -> str:
    return f"the denominator {shown(denominator)} of {where} is 0"


@fault("root")
def negative_radicand(radicand: Number, there: Number) -> str:
    return f"the root of {shown(radicand)} has no value, since that is {with_decimals(there)}"


@fault("probability")
def negative_probability(where: str, probability: Number) -> str:
    return f"the probability {where} is {with_decimals(probability)}"


@fault("probability")
def wrong_sum(where: str, whole: Number) -> str:
    return f"the probabilities of {where} sum to {with_decimals(whole)}, not 1"


@fault("game")
def no_game(cause: str) -> str:
    return f"the claim means nothing: {cause}"
