"""The exact equilibrium next to an approximate one. Every candidate goes to the checker."""

import time
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Literal

from flint import fmpq

from ..algebra.number_field import RATIONALS
from ..checker import Limits
from ..errors import InputError, Undecided
from ..game.graph_game import StrategicGame
from ..numeric.candidates import Candidate, Search, Stage
from ..numeric.documents import exact_document
from ..numeric.enclosing import Enclosure
from ..numeric.repair import Repaired
from ..search.deadlines import run_until
from .checked import CheckedCertificate

# Seconds past the time limit for work that does not look at the clock, so that a late candidate is still checked.
_GRACE = 2.0


class NotRecovered(Exception):
    pass


@dataclass(frozen=True)
class Recovered:
    certificate: CheckedCertificate
    distance: fmpq  # No probability of the certificate is further from the one that was typed.
    form: Literal["rational", "algebraic", "enclosure"]


def recover(
    game: StrategicGame, given: Repaired, furthest: fmpq, time_limit: float, limits: Limits | None
) -> Recovered:
    search = Search(game, given.profile, furthest, time.monotonic() + time_limit)
    candidates, cutoff = search.candidates(repaired=bool(given.repairs)), search.deadline + _GRACE
    try:
        while found := run_until(cutoff, lambda: next(candidates, None)):
            if (distance := run_until(cutoff, partial(found.distance_from, given.typed))) > furthest:
                continue
            try:
                return _checked(game, found, distance, limits, cutoff)
            except Undecided:
                search.reasons.setdefault(
                    Stage.REJECTED, "the exact numbers that fit its digits are not an equilibrium"
                )
    except TimeoutError:
        raise NotRecovered(
            "the search for an exact equilibrium ran out of time; raise --time-limit"
        ) from None
    except InputError as error:
        raise NotRecovered(str(error)) from None
    raise NotRecovered(search.reasons[max(search.reasons)])


def _checked(
    game: StrategicGame, found: Candidate, distance: fmpq, limits: Limits | None, cutoff: float
) -> Recovered:
    if isinstance(found, Enclosure):
        return Recovered(
            run_until(cutoff, lambda: CheckedCertificate(found.document(), limits)), distance, "enclosure"
        )
    if found.field is not RATIONALS:
        import_module("sympy")  # The checker needs it, and an import that is cut off leaves it broken.
    certificate = run_until(cutoff, lambda: CheckedCertificate(exact_document(game, found), limits))
    return Recovered(certificate, distance, "rational" if found.field is RATIONALS else "algebraic")
