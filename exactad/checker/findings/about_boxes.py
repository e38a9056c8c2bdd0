"""Findings about equilibria in a box."""

from collections.abc import Sequence
from fractions import Fraction

from ..judgement import Finding, fault, remark
from ..text import counted
from ..wording.values import about, shown


@remark
def box_holds(what: Finding) -> str:
    return f"the box holds {what}"


@remark
def enclosed_min_hit(ends: Sequence[Fraction]) -> str:
    return f"MinHit is {about(ends)}"


@remark
def enclosed_payoffs(payoffs: Sequence[Sequence[Fraction]]) -> str:
    return f"the payoffs are {', '.join(map(about, payoffs))}"


@remark
def how_it_was_tested(test: str, unknowns: int) -> str:
    return (
        f"checked in intervals: {shown(test)}'s test on {counted(unknowns, 'probability', 'probabilities')}, "
        "and that all else pays less"
    )


@fault("positive")
def not_positive() -> str:
    return "a probability of a support is not positive on the whole box"


@fault("krawczyk")
def not_square(equations: int, unknowns: int) -> str:
    """The format gives it this code for either test."""
    return f"the box has {counted(equations, 'equation')} for {counted(unknowns, 'interval')}"


@fault("krawczyk")
def krawczyk_not_inside(number: int) -> str:
    return (
        f"the box is not shown to hold a root: Krawczyk's test fails on its interval number {shown(number)}"
    )


@fault("newton")
def newton_singular() -> str:
    return "the box is not shown to hold a root: its equations may be singular"


@fault("newton")
def newton_not_inside(number: int) -> str:
    return f"the box is not shown to hold a root: Newton's test fails on its interval number {shown(number)}"


@fault("strictly-less")
def strictly_less_unshown(who: object, better: object) -> str:
    return f"for {shown(who)}, {shown(better)} is not shown to pay strictly less than what she plays"
