"""exactad.verify."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..checker import FOR_VERIFY, KINDS, Failure, Limits, Malformed, Verdict, check, exact, load, printable
from ..errors import InputError, Undecided
from ..formats.certificate import Certificate
from ..formats.graphs.options import ReadOptions
from ..verifying.comparison import require_agreement
from ..verifying.items import plain
from ..verifying.reading import Files, NamedFile, read_claim
from ..verifying.translation import translate
from .games import as_game

_DECIMAL = re.compile(r"\s*[0-9]*\.[0-9]+(e-?[0-9]+)?\s*")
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
    files = Files(os.path.dirname(source) if isinstance(source, str | os.PathLike) else "", options, as_game)
    try:
        return _verified(load(source, limits, options.encoding), files, limits), files.opened
    except Malformed as fault:
        failure = Failure(fault.code, printable(str(fault)), fault.details)
    except InputError as error:
        failure = Failure("limit" if "--limit" in str(error) else "translation", printable(str(error)))
    except Undecided as error:
        message = printable(str(error))
        return Verification("undecided", message, [Failure("translation", message)]), files.opened
    return Verification("malformed", failure.message, [failure]), []


def _verified(given: object, files: Files, limits: Limits) -> Verification:
    if not isinstance(given, Mapping):
        raise InputError("a claim is a JSON object; see docs/claims.md")
    # A certificate is a claim that takes no freedoms.
    verdict = check(given, limits=limits)
    if not _is_of_an_equilibrium(given) or (verdict.status != "malformed" and not _may_hide_a_product(given)):
        return _verification(
            verdict, _as_json(dict(given)) if verdict.status != "malformed" else {}, _has_decimals(given)
        )
    claim = read_claim(given, files, limits)
    document = translate(claim, limits)
    verdict = check(document, limits=limits)
    if verdict.status != "malformed":
        require_agreement(claim, document, limits)
    return _verification(verdict, document, _has_decimals(given))


def _is_of_an_equilibrium(claim: Mapping[str, Any]) -> bool:
    """Whether it may be of a kind that a translation can produce."""
    kind = claim.get("kind")
    return not isinstance(kind, str) or kind not in KINDS or kind.endswith(("equilibrium", "family"))


def _may_hide_a_product(certificate: Mapping[str, Any]) -> bool:
    """To the checker "2e1" is 20. In a claim whose parameter is e1, it has a second reading."""
    return "parameter" in certificate and bool(re.fullmatch("[eE][0-9]+", certificate["parameter"]["name"]))


def _has_decimals(claim: Mapping[str, Any]) -> bool:
    """Among its probabilities and claimed values."""
    waiting = [claim.get(key) for key in ("attackers", "defenders", "profile", "min_hit", "defense_ratio")]
    seen = {}  # Python's lists can hold themselves.
    while waiting:
        given = waiting.pop()
        if id(given) in seen:
            continue
        if isinstance(value := plain(given), dict | list | tuple):
            seen[id(given)] = given
            waiting += value.values() if isinstance(value, dict) else value
        elif isinstance(value, str | float | Decimal) and _DECIMAL.fullmatch(str(value)):
            return True
    return False


def _verification(verdict: Verdict, document: dict[str, Any], has_decimals: bool) -> Verification:
    failures = [
        replace(failure, message=failure.message.removesuffix(FOR_VERIFY)) for failure in verdict.failures
    ]
    inexact = ("sum", "condition-1", "condition-2", "best-reply", "claim")
    facts, notes = verdict.facts.copy(), list(verdict.notes)
    if has_decimals and any(failure.code in inexact for failure in failures):
        facts["hint"] = _ROUNDED
        notes.append(_ROUNDED)
    return Verification(
        verdict.status,
        verdict.summary.removesuffix(FOR_VERIFY),
        failures,
        facts,
        notes,
        verdict.kind,
        None if verdict.status == "malformed" else Certificate(document),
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
