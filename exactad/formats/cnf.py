"""Formulas and proofs in the text formats that outside SAT checkers read."""

from collections.abc import Iterable

from ..graphs.encodings import Encoding
from ..search.sat_proofs import Lemma


def _line(*numbers: int) -> str:
    return " ".join(map(str, (*numbers, 0))) + "\n"


def dimacs(encoding: Encoding) -> str:
    formula = encoding.formula
    head = f"c exactad encoding {encoding.name}\np cnf {formula.variables} {len(formula.clauses)}\n"
    return head + "".join(_line(*clause) for clause in formula.clauses)


def drat(proof: Iterable[Lemma]) -> str:
    return "".join(_line(*lemma.clause) for lemma in proof)


def lrat(proof: Iterable[Lemma], encoding: Encoding) -> str:
    numbered = enumerate(proof, len(encoding.formula.clauses) + 1)
    return "".join(_line(number, *lemma.clause, 0, *lemma.hints) for number, lemma in numbered)
