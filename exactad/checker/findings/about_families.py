"""Findings about equilibria with a parameter."""

from collections.abc import Sequence

from ..judgement import Finding, fault, remark
from ..numbers.function import Parameter
from ..numbers.number import Number
from ..wording.values import difference, shown


@remark
def on_the_interval(what: Finding, parameter: Parameter, holds: bool) -> str:
    interval = f"{parameter.name} in [{shown(parameter.low)}, {shown(parameter.high)}]"
    return f"{what}, for {'every' if holds else 'some'} {interval}"


def at_a_value(found: Finding, parameter: str, value: Number) -> Finding:
    """The same fault, for one value of the parameter."""
    details = {**found.details, "parameter": parameter, "value": value}
    return Finding(found.code, lambda: f"at {parameter} = {shown(value)}, {found}", details)


@remark
def holds_on(concept: str, name: str, stretches: Sequence[Sequence[Number | str]]) -> str:
    parts = [
        f"{name} = {shown(a)}" if a == b else f"{name} in [{shown(a)}, {shown(b)}]" for a, b in stretches
    ]
    if not parts:
        return f"it is one for no such {name}"
    what = "an equilibrium" if concept == "Nash" else concept
    return f"it is {what} exactly for {' and '.join(parts)}"


@fault("pole")
def pole_vanishes(where: str, parameter: str, value: Number | str) -> str:
    return f"at {shown(where)}: the denominator is 0 at {shown(parameter)} = {shown(value)}"


@fault("probability")
def probability_negative(player: str, played: object, probability: Number) -> str:
    return f"{shown(player)} has the probability {shown(probability)} on {shown(played)}"


@fault("claim")
def claim_differs_at(
    claim: str, claimed: Number, actual: Number, parameter: str, value: Number, there: tuple[Number, Number]
) -> str:
    """`there` has the claimed number and the actual one at that value."""
    return (
        f"{claim} is claimed to be {shown(claimed)}, but it is {shown(actual)}: at {parameter} = {shown(value)}"
        f" that is {shown(there[1])}, and not {shown(there[0])}{difference(*there)}"
    )


@fault("family")
def family_not_located() -> str:
    return "finding where it fails would pass the limit on steps; raise it with --limit steps=N"
