"""The inequalities that a false claim needs, factored, and without what the region already settles."""

from collections.abc import Sequence

from flint import fmpq, fmpq_mpoly

from ...algebra.multivariate import content_of, factors_of, variables_of
from .oracle import Oracle
from .problem import Problem, Statement


def conditions_in_words(oracle: Oracle, failing: Sequence[Statement]) -> list[str]:
    """Such as "V <= C". One that follows from the others is left out."""
    kept = list(dict.fromkeys(_without_settled_factors(oracle, need) for need in failing))
    for need in kept[::-1]:
        others = [other for other in kept if other != need]
        roots_exist = oracle.problem.roots_in([*oracle.problem.given, need])
        # An inequality with another root would silently assume that root to exist.
        usable = [other for other in others if set(oracle.problem.roots_in([other])) <= set(roots_exist)]
        if oracle.seems_true(need, (*oracle.problem.facts_for(need), *usable)):
            kept = others
    return list(dict.fromkeys(text for need in kept for text in _texts(oracle.problem, need)))


def _without_settled_factors(oracle: Oracle, need: Statement) -> Statement:
    polynomial, facts = need.polynomial, oracle.problem.facts_for(need)
    for factor, power in factors_of(polynomial)[1]:
        for sign in (1, -1):
            if oracle.seems_true(Statement(sign * factor, True), facts):
                rest = polynomial / (sign * factor) ** power
                polynomial = polynomial if rest.is_constant() else rest
                break
    return Statement(polynomial, need.is_strict)


def _texts(problem: Problem, need: Statement) -> list[str]:
    unit, factors = factors_of(need.polynomial)
    texts, relation = [], "<" if need.is_strict else "<="
    if need.is_strict:
        texts = [_comparison(problem, factor, "!=") for factor, power in factors if power % 2 == 0]
        factors = [(factor, 1) for factor, power in factors if power % 2]
    if [power for _, power in factors] == [1]:
        texts.append(_comparison(problem, factors[0][0] * (1 if unit > 0 else -1), relation))
    elif factors:
        product = "*".join(_power(_bracketed(problem, factor), power) for factor, power in factors)
        texts.append(f"{product} {relation.replace('<', '>') if unit > 0 else relation} 0")
    return texts


def _comparison(problem: Problem, polynomial: fmpq_mpoly, relation: str) -> str:
    """0 < polynomial, or the like, with no negative term on either side."""
    if len(variables_of(polynomial)) == 1 and polynomial.total_degree() == 1:
        (place,) = variables_of(polynomial)
        slope = polynomial.leading_coefficient()
        bound = _text(problem, problem.variable(place) - polynomial / slope)
        return (
            f"{_variable(problem, place, 1)} {relation.replace('<', '>') if slope > 0 else relation} {bound}"
        )
    polynomial /= content_of(polynomial)
    larger = polynomial.context().from_dict({m: c for m, c in polynomial.terms() if c > 0})
    if larger == polynomial:
        return f"{_text(problem, larger)} {relation.replace('<', '>')} 0"
    return f"{_text(problem, larger - polynomial)} {relation} {_text(problem, larger)}"


def _bracketed(problem: Problem, polynomial: fmpq_mpoly) -> str:
    text = _text(problem, polynomial)
    return text if text.isidentifier() or text.isdecimal() else f"({text})"


def _power(base: str, power: int) -> str:
    return base if power == 1 else f"{base}**{power}"


def _text(problem: Problem, polynomial: fmpq_mpoly) -> str:
    text = ""
    for powers, coefficient in sorted(polynomial.terms(), key=lambda term: term[1] < 0):
        factors = [_variable(problem, place, int(power)) for place, power in enumerate(powers) if power]
        if abs(coefficient) != fmpq(1) or not factors:
            factors.insert(0, str(abs(coefficient)))
        text += f" {'-' if coefficient < 0 else '+'} {'*'.join(factors)}"
    return text[3:] if text.startswith(" +") else f"-{text[3:]}" if text else "0"


def _variable(problem: Problem, place: int, power: int) -> str:
    if place not in problem.roots:
        return _power(problem.ring.names[place], power)
    degree, numerator, denominator = problem.roots[place]
    radicand = _text(problem, numerator)
    if not denominator.is_one():
        radicand = f"{_bracketed(problem, numerator)}/{_bracketed(problem, denominator)}"
    return _power(f"sqrt({radicand})", power) if degree == 2 else f"({radicand})**({power}/{degree})"
