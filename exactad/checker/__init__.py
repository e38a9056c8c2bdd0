"""The trusted part of exactad: a certificate goes in and a verdict comes out.

This folder imports nothing from the rest of exactad. Copied elsewhere, it runs as
`python -m checker FILE`. docs/certificates.md specifies what it accepts.
"""

import gc
import io
import os
from collections.abc import Callable
from dataclasses import replace
from typing import Any, BinaryIO, cast

from .kinds.bounds import check_bounds
from .kinds.correspondence import check_correspondence
from .kinds.decision import check_decision
from .kinds.equilibrium import check_equilibrium
from .kinds.identity import check_identity
from .kinds.normal_form import check_normal_form
from .kinds.reduction import check_reduction
from .limits import Limits
from .numbers.algebraic import Algebraic
from .reading.document import read_file, read_stream
from .reading.fields import Field
from .verdict import EXIT_CODES, Failure, Stop, Verdict

__all__ = ["EXIT_CODES", "Algebraic", "Failure", "Limits", "Verdict", "check"]

FORMAT = "exactad/1"
KINDS: dict[str, Callable[[Field], Verdict]] = {
    "equilibrium": check_equilibrium,
    "normal-form-equilibrium": check_normal_form,
    "bounds": check_bounds,
    "decision": check_decision,
    "reduction": check_reduction,
    "correspondence": check_correspondence,
    "identity": check_identity,
}


def check(certificate: object, *, limits: Limits | None = None, encoding: str | None = None) -> Verdict:
    """Check a certificate, its dict, a path, or a binary stream.

    A false or malformed certificate gives a verdict and raises nothing. `encoding` names the encoding
    of a file that is not Unicode.
    """
    limits = limits or Limits()
    kind = None
    collecting = gc.isenabled()
    gc.disable()  # On millions of edges the cycle collector would take longer than the check.
    try:
        source = Field(load(certificate, limits, encoding), limits)
        source["format"].choice([FORMAT])
        kind = source["kind"].choice(KINDS)
        return replace(KINDS[kind](source), kind=kind)
    except Stop as stop:
        return Verdict(stop.status, stop.failure.message, [stop.failure], kind=kind)
    except MemoryError:
        failure = Failure("limit", "the check needs more memory than there is")
        return Verdict("malformed", failure.message, [failure], kind=kind)
    finally:
        if collecting:
            gc.enable()


def load(certificate: object, limits: Limits, encoding: str | None) -> Any:
    """The JSON value of whatever `check` takes. It raises Stop on a file that has none."""
    if isinstance(certificate, str | os.PathLike):
        return read_file(certificate, limits, encoding)
    if isinstance(certificate, io.BufferedIOBase):
        return read_stream(cast(BinaryIO, certificate), limits, encoding)
    to_dict = getattr(certificate, "to_dict", None)
    return to_dict() if callable(to_dict) else certificate
