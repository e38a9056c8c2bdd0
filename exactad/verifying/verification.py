"""exactad.verify."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..checker import KINDS, Failure, Limits, Verdict, check, load
from ..checker.judgement import Malformed
from ..checker.text import exact, printable
from ..checker.wording.verdicts import FOR_VERIFY
from ..errors import InputError
from ..formats.certificate import Certificate
from ..formats.graphs.options import ReadOptions
from .translation import NamedFile, Translation

_ROUNDED = (
    "decimals are read exactly; if these are rounded, `exactad grade GAME PROFILE --certify FOLDER` looks for the exact"
    " equilibrium next to them"
)


@dataclass(frozen=True, repr=False)
class Verification(Verdict):
    """The checker's verdict on a claim. `certificate` is what it was given, unless the claim is malformed."""

    certificate: Certificate | None = None


def verify(claim: object, *, limits: Limits | None = None, encoding: str | None = None) -> Verification:
    """Check an equilibrium as a paper prints it, with roots or a parameter.

    Parameters
    ----------
    claim : dict or path
        See docs/claims.md.
    limits : Limits, optional
        Sizes past which work is refused.
    encoding : str, optional
        Of a file that is not Unicode.

    Returns
    -------
    Verification
        A verdict, also on a false or malformed claim. Nothing is raised.

    Examples
    --------
    >>> defence = [{"strategy": [[0, 1]]}, {"strategy": [[2, 3]]}]
    >>> attack = [{"count": "any", "strategy": ["0", "1", "2", "3"]}]
    >>> verify({"graph": "path:4", "attackers": attack, "defenders": defence, "min_hit": "sqrt(4)/2"}).status
    'valid'
    """
    return verify_with(claim, limits or Limits(), ReadOptions(encoding=encoding))[0]


def verify_with(source: object, limits: Limits, options: ReadOptions) -> tuple[Verification, list[NamedFile]]:
    """Also the files that the claim names."""
    try:
        claim = load(source, limits, options.encoding)
        if not isinstance(claim, Mapping):
            raise InputError("a claim is a JSON object; see docs/claims.md")
        # A certificate is a claim that takes no freedoms.
        verdict = check(claim, limits=limits)
        if verdict.status != "malformed" or not _may_take_freedoms(claim):
            return _verification(verdict, dict(claim), _has_decimals(claim)), []
        folder = os.path.dirname(source) if isinstance(source, str | os.PathLike) else ""
        translation = Translation(claim, folder, options, limits)
    except (InputError, Malformed) as error:
        message = printable(str(error))
        code = (
            error.code if isinstance(error, Malformed) else "limit" if "--limit" in message else "translation"
        )
        return Verification("malformed", message, [Failure(code, message)]), []
    verdict = check(translation.document, limits=limits)
    return _verification(verdict, translation.document, _has_decimals(claim)), translation.files


def _may_take_freedoms(claim: Mapping[str, Any]) -> bool:
    """Whether it may be of a kind that a translation can produce."""
    kind = claim.get("kind")
    return not isinstance(kind, str) or kind not in KINDS or kind.endswith(("equilibrium", "family"))


def _has_decimals(claim: Mapping[str, Any]) -> bool:
    """Among its probabilities and claimed values."""
    waiting, seen = (
        [claim.get(key) for key in ("attackers", "defenders", "profile", "min_hit", "defense_ratio")],
        set(),
    )
    while waiting:
        value = waiting.pop()
        if not isinstance(value, Mapping | list | tuple):
            if isinstance(value, str | float | Decimal) and re.fullmatch(
                r"\s*[0-9]*\.[0-9]+(e-?[0-9]+)?\s*", str(value)
            ):
                return True
        elif id(value) not in seen:
            seen.add(id(value))
            waiting += value.values() if isinstance(value, Mapping) else value
    return False


def _verification(verdict: Verdict, document: dict[str, Any], has_decimals: bool) -> Verification:
    failures = [
        replace(failure, message=failure.message.removesuffix(FOR_VERIFY)) for failure in verdict.failures
    ]
    inexact = ("sum", "condition-1", "condition-2", "best-reply", "claim")
    hint = {"hint": _ROUNDED} if has_decimals and any(failure.code in inexact for failure in failures) else {}
    return Verification(
        verdict.status,
        verdict.summary.removesuffix(FOR_VERIFY),
        failures,
        {**verdict.facts, **hint},
        [*verdict.notes, *hint.values()],
        verdict.kind,
        None if verdict.status == "malformed" else Certificate(_as_json(document)),
    )


def _as_json(value: Any) -> Any:
    """The checker takes some Python values that json does not write."""
    if isinstance(value, dict):
        return {_as_json(key): _as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_as_json, value))
    if isinstance(value, Fraction) or (isinstance(value, int) and value.bit_length() > 64):
        return exact(value)
    return str(value) if isinstance(value, Decimal) else value
