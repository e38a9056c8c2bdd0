"""An audit's totals, gathered into one row for each statement."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

from .. import paper
from ..claims import Claim, Status
from ..paper.proofs import PROOFS
from .evaluation import Instance, Tally, Totals

_WEAKEST_FIRST = list(Status)


@dataclass(frozen=True)
class StatementRow:
    """A statement may be checked in several parts. It has the status of the weakest."""

    name: str
    parts: list[tuple[Claim, Tally]]

    @property
    def text(self) -> str:
        return " ".join(claim.text for claim, _ in self.parts)

    @property
    def status(self) -> Status:
        """A statement with a proof in Coq counts as proved, unless its test was refuted or failed to run."""
        first_claim, _ = self.parts[0]
        is_the_papers = first_claim.test.__module__.startswith(paper.__name__)
        if is_the_papers and self.name in PROOFS and self.tested not in (Status.REFUTED, Status.FAILED):
            return Status.PROVED
        return self.tested

    @property
    def tested(self) -> Status:
        return min((tally.status(claim) for claim, tally in self.parts), key=_WEAKEST_FIRST.index)

    @property
    def tally(self) -> Tally:
        total = Tally()
        for _, tally in self.parts:
            total.add(tally)
        return total

    @property
    def new_counterexample(self) -> Instance | None:
        return min(
            (t.smallest for claim, t in self.parts if t.smallest and not claim.known_false), default=None
        )


def rows_of(claims: Iterable[Claim], totals: Totals) -> list[StatementRow]:
    grouped = groupby(claims, key=lambda claim: claim.name)
    return [StatementRow(name, [(claim, totals.of(claim)) for claim in parts]) for name, parts in grouped]
