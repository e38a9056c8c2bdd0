"""The summary of a solved game. Every number in it is the checker's."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import floor
from typing import Any, cast

from ...api.solving import Solution
from ...checker import about, printable, short

_REGIMES = {
    "few": "few defenders (δ ≤ |V|/2)",
    "many": "many defenders (|V|/2 < δ < β′)",
    "too-many": "too many defenders (δ ≥ β′)",
}


_METHODS = {
    "Theorem 6.3": "equal parts, one for each defender",
    "Theorem 9.2": "defenders who stay on an edge cover",
    "Theorem 9.5": "defenders who stay on an edge cover, and attackers who stay in proportion",
    "result D": "Euclid's algorithm on the defenders and the pieces of an edge cover",
    "result F": "crowds of defenders on territories, and one who roams",
}


def _in_words(construction: str) -> str:
    """What the name of a construction means. The name itself is read by programs, and stays as it is."""
    if match := re.fullmatch(r"result A with g = (\d+)", construction):
        teams = match[1]
        shape = "all defenders alike on" if teams == "1" else f"{teams} equal teams of defenders that divide"
        return f"{shape} a least fractional edge cover (result A)"
    for name, method in _METHODS.items():
        if construction.startswith(name):
            without_brackets = construction.replace(" (", ", ").rstrip(")")
            return f"{method} ({without_brackets})"
    return construction


def _in_brief(ratio: Fraction) -> str:
    return short(ratio) if ratio.denominator < 10**4 else f"about {six_decimals(ratio)}"


def aligned(rows: Iterable[tuple[str, str]]) -> list[str]:
    return [f"  {name:<17}{text}" for name, text in rows]


def six_decimals(number: Fraction) -> str:
    millionths = round(number * 10**6)
    return f"{short(millionths // 10**6)}.{millionths % 10**6:06}"


def with_decimal(number: Fraction) -> str:
    """The exact number, followed by six decimals where it is too long to take in."""
    return short(number) if number.denominator < 1000 else f"{short(number)} ≈ {six_decimals(number)}"


def solution_text(solution: Solution) -> str:
    verdict = solution.verdict
    facts = verdict.facts
    worst = facts.get("worst_ratio")
    upper = _in_brief(worst) if worst else f"1/(1 − (1 − 1/ρ)^δ) with ρ = {short(facts['rho'])}"
    if "min_hit_upper_bound" in facts:
        lower = f"{_rounded_down(1 / facts['min_hit_upper_bound'])} (result E)"
        standing = _standing_of_an_optimum(facts)
    else:
        lower = f"{_in_brief(facts['ratio_lower_bound'])} (result C)"
        standing = _standing_of_a_rational(solution)
    min_hit, ratio = _values(facts)
    rows = [
        ("regime", _REGIMES[solution.regime]),
        ("built from", _in_words(solution.construction)),
        ("MinHit", f"{min_hit} (the share of attackers caught)"),
        ("Defense-Ratio", ratio),
        ("Defense-Optimal", _optimality(solution)),
        ("bounds", f"every Defense-Ratio is from {lower} to {upper} (result B)"),
        ("this one is", standing),
    ]
    if solution.better_estimate and "min_hit_upper_bound" in facts:
        rows.append(("not certified", f"a climb reached a MinHit of about {solution.better_estimate:.6f}"))
    if solution.timed_out:
        rows.append(
            ("search", "stopped before it had an answer; a longer --time-limit may find a better equilibrium")
        )
    return "\n".join([f"{verdict.status}: {verdict.summary}", *aligned(rows)])


def _values(facts: Mapping[str, Any]) -> tuple[str, str]:
    """MinHit and the Defense-Ratio."""
    if "min_hit" not in facts:
        low, high = facts["min_hit_interval"]
        return about([low, high]), about([1 / high, 1 / low])
    return _value_text(facts["min_hit"]), _value_text(facts["defense_ratio"])


def _value_text(value: object) -> str:
    return with_decimal(value) if isinstance(value, Fraction) else printable(str(value))


def _rounded_down(bound: Fraction) -> str:
    return short(bound) if bound.denominator < 10**4 else six_decimals(Fraction(floor(bound * 10**6), 10**6))


def _percent(share: float) -> str:
    return f"{100 * share:.2g}%" if share >= 1e-6 else "less than 0.0001%"


def _standing_of_an_optimum(facts: Mapping[str, Any]) -> str:
    if facts["best_possible"]:
        why = "all are caught" if facts.get("min_hit") == 1 else "it meets the lower bound"
        return f"the best possible: {why}"
    gap = facts["min_hit_upper_bound"] / facts["min_hit_interval"][0] - 1
    return f"the best found; the bound leaves room for a MinHit that is about {_percent(float(gap))} larger"


def _standing_of_a_rational(solution: Solution) -> str:
    facts = solution.verdict.facts
    if facts["defense_ratio"] == facts["ratio_lower_bound"]:
        return "the best possible: it meets the lower bound"
    place = (
        "the worst possible" if facts["defense_ratio"] == facts.get("worst_ratio") else "between the bounds"
    )
    if solution.better_estimate is None:
        return f"{place}; --want optimum looks for a better one"
    gain = _percent(solution.better_estimate / float(cast(Fraction, facts["min_hit"])) - 1)
    return f"{place}; an irrational one catches about {gain} more (--want optimum)"


def _optimality(solution: Solution) -> str:
    if solution.verdict.defense_optimal:
        return "yes"
    if solution.graph_defense_optimal is None:
        return "not this equilibrium; whether another one is remains undecided"
    if solution.graph_defense_optimal:
        return "not this equilibrium; the graph has one that is (--want best)"
    return "no, and no equilibrium of this game is"


def solution_record(solution: Solution) -> dict[str, Any]:
    return solution.verdict.to_dict() | {
        "construction": solution.construction,
        "regime": solution.regime,
        "graph_defense_optimal": solution.graph_defense_optimal,
        "timed_out": solution.timed_out,
        "better_estimate": solution.better_estimate,
    }
