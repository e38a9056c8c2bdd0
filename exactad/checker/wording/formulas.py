"""Formulas, regions and points as text. `verify` reads that text back."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import gcd, lcm

from ..numbers.formula import Formula, Variables
from ..numbers.multivariate import Monomial, Multivariate
from ..numbers.number import Number
from ..text import exact


def formula_text(number: Number, variables: Variables) -> str:
    """In Python's syntax, with whole coefficients over one denominator."""
    numerator, factors = variables.parts(variables.reduced(number, variables.roots))
    scale = content_of(numerator.terms)
    numerator, below = numerator.times(1 / scale), []
    for factor, power in factors.items():
        content = content_of(factor.terms)
        scale /= content**power
        text = _sum_text(factor.times(1 / content), variables)
        below.append(
            _power(_bracketed(text) if len(factor.terms) > 1 or (power > 1 and "*" in text) else text, power)
        )
    top = _sum_text(numerator.times(Fraction(scale.numerator)), variables)
    if scale.denominator > 1:
        below.insert(0, exact(scale.denominator))
    if not below:
        return top
    bottom = "*".join(below)
    is_one_factor = len(below) == 1 and ("*" not in bottom or bottom.startswith("("))
    return f"{_bracketed(top) if len(numerator.terms) > 1 else top}/{bottom if is_one_factor else _bracketed(bottom)}"


def text_of(formula: Formula) -> str:
    return formula_text(formula, formula.variables)


def content_of(terms: Mapping[Monomial, Fraction]) -> Fraction:
    """The positive number that leaves whole coefficients without a common factor."""
    numerators, denominators = [c.numerator for c in terms.values()], [c.denominator for c in terms.values()]
    return Fraction(gcd(*numerators) or 1, lcm(*denominators))


def _bracketed(text: str) -> str:
    return f"({text})"


def _power(base: str, power: int) -> str:
    return base if power == 1 else f"{base}**{power}"


def _sum_text(polynomial: Multivariate, variables: Variables) -> str:
    """With the positive terms first."""
    terms = []
    for monomial, c in sorted(
        polynomial.terms.items(), key=lambda term: (term[1] > 0, term[0]), reverse=True
    ):
        factors = [
            _power_of_a_variable(place, power, variables) for place, power in enumerate(monomial) if power
        ]
        if abs(c) != 1 or not factors:
            factors.insert(0, exact(abs(c)))
        terms.append(f"{'+' if c > 0 else '-'} {'*'.join(factors)}")
    text = " ".join(terms) or "+ 0"
    return text[2:] if text.startswith("+") else f"-{text[2:]}"


def _power_of_a_variable(place: int, power: int, variables: Variables) -> str:
    if place not in variables.roots:
        return _power(variables.names[place], power)
    degree, radicand = variables.roots[place]
    if place not in variables.radicands_in_words:
        variables.radicands_in_words[place] = formula_text(radicand, variables)
    text = variables.radicands_in_words[place]
    variables.budget.spend(len(text))  # Nested roots can double it at each level.
    return _power(f"sqrt({text})", power) if degree == 2 else f"({text})**({power}/{degree})"


def as_in_a_certificate(polynomial: Multivariate, names: Sequence[str]) -> dict[str, str]:
    def key(monomial: Monomial) -> str:
        powers = zip(names, monomial, strict=True)
        return " ".join(name if power == 1 else f"{name}^{power}" for name, power in powers if power) or "1"

    return {key(monomial): exact(c) for monomial, c in polynomial.terms.items()}
