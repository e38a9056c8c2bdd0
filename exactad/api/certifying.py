"""The exact equilibrium next to an approximate one. Every candidate goes to the checker."""

import time
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Literal

from flint import fmpq

from ..checker import Limits
from ..errors import InputError, Undecided
from ..game.strategic import StrategicGame
from ..numeric.candidates import Candidate, Search, Stage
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
    candidates = search.candidates(repaired=bool(given.repairs))
    cutoff = search.deadline + _GRACE
    try:
        while found := run_until(cutoff, lambda: next(candidates, None)):
            distance = run_until(cutoff, partial(found.distance_from, given.typed))
            if distance > furthest:
                continue
            try:
                return _checked(found, distance, limits, cutoff)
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


def _checked(found: Candidate, distance: fmpq, limits: Limits | None, cutoff: float) -> Recovered:
    if found.form == "algebraic":
        import_module("sympy")  # The checker needs it, and an import that is cut off leaves it broken.
    certificate = run_until(cutoff, lambda: CheckedCertificate(found.document(), limits))
    return Recovered(certificate, distance, found.form)
