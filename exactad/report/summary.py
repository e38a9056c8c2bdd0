"""The summary of a solved game. Every number in it is the checker's."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from ..api.solving import Solution
from ..checker.text import short

_REGIMES = {
    "few": "few defenders (δ ≤ |V|/2)",
    "many": "many defenders (|V|/2 < δ < β′)",
    "too-many": "too many defenders (δ ≥ β′)",
}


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
    ratio, lower, worst = facts["defense_ratio"], facts["ratio_lower_bound"], facts.get("worst_ratio")
    upper = with_decimal(worst) if worst else f"1/(1 − (1 − 1/ρ)^δ) with ρ = {short(facts['rho'])}"
    if ratio == lower:
        standing = "the best possible: it meets bound C"
    elif ratio == worst:
        standing = "the worst possible (result B); a better equilibrium is not ruled out by bound C"
    else:
        standing = "between the bounds; a better equilibrium is not ruled out by bound C"
    rows = [
        ("regime", _REGIMES[solution.regime]),
        ("built by", solution.construction),
        ("MinHit", with_decimal(facts["min_hit"])),
        ("Defense-Ratio", with_decimal(ratio)),
        ("Defense-Optimal", _optimality(solution)),
        ("bounds", f"every Defense-Ratio is from {with_decimal(lower)} (bound C) to {upper} (result B)"),
        ("this one is", standing),
    ]
    if solution.timed_out:
        rows.append(
            ("search", "stopped before it had an answer; a longer --time-limit may find a better equilibrium")
        )
    return "\n".join([f"{verdict.status}: {verdict.summary}", *aligned(rows)])


def _optimality(solution: Solution) -> str:
    if solution.verdict.defense_optimal:
        return "yes"
    return {
        True: "not this equilibrium; the graph has one that is (--want best)",
        False: "no, and no equilibrium of this game is",
        None: "not this equilibrium; whether another one is remains undecided",
    }[solution.graph_defense_optimal]


def solution_record(solution: Solution) -> dict[str, Any]:
    return solution.verdict.to_dict() | {
        "construction": solution.construction,
        "regime": solution.regime,
        "graph_defense_optimal": solution.graph_defense_optimal,
        "timed_out": solution.timed_out,
    }
