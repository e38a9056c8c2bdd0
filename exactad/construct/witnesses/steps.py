"""The steps of a proof, before they are written. A proof assumes the opposite of its goal, and refutes that."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly

from ...algebra.multivariate import Ring, content_of
from ...formats.certificate import Document
from .problem import Statement


class Product(NamedTuple):
    factors: Sequence[fmpq_mpoly]
    square: fmpq_mpoly | None = None
    coefficient: fmpq = fmpq(1)


class ZeroSum(NamedTuple):
    products: Sequence[Product]


class Split(NamedTuple):
    polynomial: fmpq_mpoly


class Sturm(NamedTuple):
    polynomials: Sequence[fmpq_mpoly]


Proof = list[ZeroSum | Split | Sturm]


def with_lemma(lemma: Statement, its_proof: Proof, rest: Proof) -> Proof:
    """A lemma is a split, of which one case is refuted at once."""
    if lemma.is_strict:
        return [Split(lemma.polynomial), *rest, *its_proof]
    return [Split(-lemma.polynomial), *its_proof, *rest]


def written_witness(goal: Statement, proof: Proof, ring: Ring) -> Document:
    def whole(polynomial: fmpq_mpoly) -> dict[str, str]:
        return ring.written(polynomial / content_of(polynomial))

    def product(term: Product) -> Document:
        coefficient = term.coefficient
        for factor in term.factors:
            coefficient *= content_of(factor)
        factors = [whole(factor) for factor in term.factors if not (factor / content_of(factor)).is_one()]
        square = {} if term.square is None else {"square": ring.written(term.square)}
        return {"coefficient": str(coefficient), "factors": factors, **square}

    def step(one: ZeroSum | Split | Sturm) -> Document:
        if isinstance(one, Split):
            return {"split": whole(one.polynomial)}
        if isinstance(one, Sturm):
            return {"sturm": list(map(whole, one.polynomials))}
        return {"sum": list(map(product, one.products))}

    return {
        "positive" if goal.is_strict else "nonnegative": whole(goal.polynomial),
        "proof": list(map(step, proof)),
    }
