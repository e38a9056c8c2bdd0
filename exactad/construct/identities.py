"""The certificates of Lemma 3.1. The generator expands the integral form, and the checker the two sums."""

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from ..formats.certificate import Document, heading


def identity_for(n: int) -> Document:
    """∫₀¹ ∏ (1 − x_k·s) ds."""
    context = fmpq_mpoly_ctx.get(("s", *(f"x{k}" for k in range(2, n + 1))), "lex")
    s, *xs = context.gens()
    product = context.constant(1)
    for x in xs:
        product *= 1 - x * s
    terms = _terms(product.integral("s").subs({"s": fmpq(1)}), skip=1)
    return heading("identity") | {"n": n, "polynomial": terms}


def identity_for_all() -> Document:
    """(k+1)·T(k) is ±C(m,k), whose alternating sums telescope; that gives R = −(k+1)/(m+1)."""
    k, m = fmpq_mpoly_ctx.get(("k", "m"), "lex").gens()
    return heading("identity") | {
        "n": "all",
        "gosper": {"numerator": _terms(-(k + 1)), "denominator": _terms(m + 1)},
    }


def _terms(polynomial: fmpq_mpoly, skip: int = 0) -> list[Document]:
    terms = [(list(map(int, powers[skip:])), value) for powers, value in polynomial.terms()]
    terms.sort(key=lambda term: sum(term[0]))
    return [{"coefficient": str(value), "powers": powers} for powers, value in terms]
