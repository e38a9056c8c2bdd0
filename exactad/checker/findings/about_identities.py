"""Findings about Lemma 3.1."""

from ..judgement import PLEASE_REPORT, fault, remark
from ..text import counted
from ..wording.values import shown


@remark
def lemma_for_one(n: int, terms: int) -> str:
    return f"Lemma 3.1 holds for n = {shown(n)}: both sides expand to the same {counted(terms, 'term')}"


@remark
def lemma_for_all() -> str:
    return "Lemma 3.1 holds for every n"


@remark
def gosper_verified() -> str:
    return (
        "verified with m and k as symbols: the Gosper certificate of Σ C(m,k)(−1)^(m−k)/(k+1) = (−1)^m/(m+1)"
    )


@remark
def telescopes() -> str:
    return "for the reader: that sum telescopes, and is the coefficient of a monomial of degree m on the left"


@fault("coefficient")
def coefficient_wrong(monomial: object, true: object) -> str:
    return f"the coefficient of {shown(monomial)} is wrong: on both sides it is {shown(true)}"


@fault("gosper")
def gosper_denominator() -> str:
    return "the denominator may vanish: it needs a positive constant and no negative coefficient"


@fault("gosper")
def gosper_equation() -> str:
    return "R(k+1)·T(k+1) − R(k)·T(k) is not T(k)"


@fault("lemma-3.1")
def lemma_3_1_sides() -> str:
    return f"the two sides differ; {PLEASE_REPORT}"


@fault("lemma-3.1")
def lemma_3_1_sum() -> str:
    return f"the sum is not (−1)^m/(m+1); {PLEASE_REPORT}"
