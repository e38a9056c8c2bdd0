"""Section 3: the combinatorial lemma."""

from ...checker import Verdict, check
from ...construct.identities import identity_for, identity_for_all
from ..claims import Status, statement
from ..instances.games import fixed


@statement(
    "Lemma 3.1",
    "The two sums for a defender's expected share are equal, for every n ≥ 2.",
    fixed(
        "both sides expanded for each n from 2 to 10, and a Gosper certificate for every n"
        " ([what it leaves to the reader](docs/certificates.md#identity))",
        Status.SYMBOLIC,
        [*range(2, 11), None],
    ),
    certificates=("paper/lemma-3.1-every-n", "paper/lemma-3.1-n-5"),
)
def both_sums_agree(n: int | None) -> Verdict:
    return check(identity_for(n) if n else identity_for_all())
