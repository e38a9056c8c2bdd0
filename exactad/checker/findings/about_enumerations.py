"""Findings about lists of all equilibria."""

from fractions import Fraction

from ..judgement import fault, remark
from ..text import counted
from ..wording.values import shown


@remark
def all_equilibria(count: int, shape: str) -> str:
    return f"a {shape} game has exactly {counted(count, 'extreme equilibrium', 'extreme equilibria')}"


@remark
def continuum(members: tuple[int, ...]) -> str:
    return f"a continuum: every mixture of equilibria {shown(members)}"


@remark
def no_continuum() -> str:
    return "there is no continuum, so the game has no other equilibrium"


@remark
def pivots_checked(bases: int) -> str:
    return f"checked: every pivot from the {shown(bases)} listed bases leads to a listed one"


@fault("bases")
def bases_missing(number: int, basis: tuple[int, ...]) -> str:
    return f"in the polytope of player {shown(number)}, the basis {shown(basis)} is reached and not listed"


@fault("bases")
def bases_extra(number: int, extra: int) -> str:
    return (
        f"in the polytope of player {shown(number)}, "
        f"{counted(extra, 'of the listed bases is', 'of the listed bases are')} not reached by pivots"
    )


@fault("equilibria")
def equilibria_extra(number: int) -> str:
    return f"equilibria[{shown(number)}] is not an extreme equilibrium"


@fault("equilibria")
def equilibria_missing(first: tuple[Fraction, ...], second: tuple[Fraction, ...]) -> str:
    return f"the list lacks the equilibrium ({shown(first)}) against ({shown(second)})"
