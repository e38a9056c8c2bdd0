"""The trusted part of exactad: a certificate goes in and a verdict comes out.

It is read whole (`reading`), then judged (`kinds`, on `core` and `numbers`), and then the finding is put into
words (`wording`). This folder imports nothing from the rest of exactad. Copied elsewhere, it runs as
`python -m checker FILE`. docs/certificates.md specifies what it accepts.
"""

import gc
import io
import os
from collections.abc import Callable
from typing import Any, BinaryIO, NamedTuple, cast

from .judgement import Judgement, Malformed, Rejection
from .kinds.bounds import judge_bounds
from .kinds.correspondence import judge_correspondence
from .kinds.decision import judge_decision
from .kinds.enclosure import judge_enclosure, judge_normal_form_enclosure
from .kinds.enumeration import judge_enumeration
from .kinds.equilibrium import judge_equilibrium
from .kinds.family import judge_equilibrium_family, judge_normal_form_family
from .kinds.identity import judge_identity
from .kinds.lifted import judge_lifted
from .kinds.normal_form import judge_normal_form
from .kinds.reduction import judge_reduction
from .limits import Limits, Settings
from .reading.bounds import read_bounds
from .reading.decision import read_decision
from .reading.document import read_file, read_stream
from .reading.enclosure import read_enclosure, read_normal_form_enclosure
from .reading.enumeration import read_enumeration
from .reading.equilibria import read_equilibrium, read_equilibrium_family
from .reading.fields import Field
from .reading.identity import read_identity
from .reading.lifted import read_lifted
from .reading.matchings import read_correspondence, read_reduction
from .reading.normal_form import read_normal_form, read_normal_form_family
from .verdict import EXIT_CODES, Failure, Verdict
from .wording import verdicts
from .wording.algebraic import Algebraic

__all__ = ["EXIT_CODES", "Algebraic", "Failure", "Limits", "Verdict", "check"]


class Kind(NamedTuple):
    read: Callable[[Field], Any]
    judge: Callable[[Any, Settings], Judgement]


FORMAT = "exactad/1"
KINDS = {
    "equilibrium": Kind(read_equilibrium, judge_equilibrium),
    "normal-form-equilibrium": Kind(read_normal_form, judge_normal_form),
    "equilibrium-family": Kind(read_equilibrium_family, judge_equilibrium_family),
    "normal-form-family": Kind(read_normal_form_family, judge_normal_form_family),
    "enclosure": Kind(read_enclosure, judge_enclosure),
    "normal-form-enclosure": Kind(read_normal_form_enclosure, judge_normal_form_enclosure),
    "lifted": Kind(read_lifted, judge_lifted),
    "enumeration": Kind(read_enumeration, judge_enumeration),
    "bounds": Kind(read_bounds, judge_bounds),
    "decision": Kind(read_decision, judge_decision),
    "reduction": Kind(read_reduction, judge_reduction),
    "correspondence": Kind(read_correspondence, judge_correspondence),
    "identity": Kind(read_identity, judge_identity),
}


def check(
    certificate: object, *, limits: Limits | None = None, encoding: str | None = None, plain: bool = False
) -> Verdict:
    """Check a certificate.

    Parameters
    ----------
    certificate : Certificate, dict, path or binary stream
    limits : Limits, optional
        Sizes past which work is refused.
    encoding : str, optional
        Of a file that is not Unicode.
    plain : bool
        The definition decides at any size, and never the fast path.

    Returns
    -------
    Verdict
        Also on a false or malformed certificate. Nothing is raised.

    References
    ----------
    docs/certificates.md specifies every check.
    """
    limits = limits or Limits()
    document = kind = citation = None
    collecting = gc.isenabled()
    gc.disable()  # On millions of edges the cycle collector would take longer than the check.
    try:
        document = load(certificate, limits, encoding)
        source = Field(document, limits)
        source["format"].choice([FORMAT])
        kind = source["kind"].choice(KINDS)
        citation = source["source"].text() if "source" in source else None
        claim = KINDS[kind].read(source)
        return verdicts.of_judgement(KINDS[kind].judge(claim, Settings(limits, plain)), kind, citation)
    except Rejection as rejection:
        return verdicts.of_rejection(rejection, kind, citation)
    except Malformed as fault:
        return verdicts.of_malformed(fault, kind, document)
    except MemoryError:
        return verdicts.of_malformed(Malformed("limit", "the check needs more memory than there is"), kind)
    finally:
        if collecting:
            gc.enable()


def load(certificate: object, limits: Limits, encoding: str | None) -> Any:
    """The JSON value of whatever `check` takes. It raises Malformed on a file that has none."""
    if isinstance(certificate, str | os.PathLike):
        return read_file(certificate, limits, encoding)
    if isinstance(certificate, io.BufferedIOBase):
        return read_stream(cast(BinaryIO, certificate), limits, encoding)
    to_dict = getattr(certificate, "to_dict", None)
    return to_dict() if callable(to_dict) else certificate
