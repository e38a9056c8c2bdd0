"""The kind "identity"."""

from fractions import Fraction
from typing import NamedTuple

from .fields import COMMON_KEYS, Field

HIGHEST_POWER = 30
Terms = dict[tuple[int, ...], Fraction]  # the coefficient of each list of powers


class ForOne(NamedTuple):
    n: int
    polynomial: Terms


class ForAll(NamedTuple):
    numerator: Terms
    denominator: Terms


def read_identity(source: Field) -> ForOne | ForAll:
    if source["n"].value == "all":
        source.allow_keys(*COMMON_KEYS, "n", "gosper")
        source["gosper"].allow_keys("numerator", "denominator")
        return ForAll(_terms(source["gosper"]["numerator"], 2), _terms(source["gosper"]["denominator"], 2))
    source.allow_keys(*COMMON_KEYS, "n", "polynomial")
    n = source["n"].integer(least=2)
    source.limits.require(
        "variables", n - 1, "expanding Lemma 3.1 (the certificate for every n has no limit)"
    )
    return ForOne(n, _terms(source["polynomial"], n - 1))


def _terms(source: Field, variables: int) -> Terms:
    """A list of terms, each a coefficient and one power for each variable. No text is evaluated."""
    terms: Terms = {}
    for term in source:
        term.allow_keys("coefficient", "powers")
        powers = tuple(item.integer(least=0) for item in term["powers"].entries(variables))
        if max(powers) > HIGHEST_POWER:
            term["powers"].refuse("range", f"a power is above {HIGHEST_POWER}")
        if powers in terms:
            term.refuse("duplicate", "these powers are given twice")
        terms[powers] = term["coefficient"].rational()
    return terms
