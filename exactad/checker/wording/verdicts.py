"""A verdict, from a judgement or from what ended the check early."""

import re
from typing import Any, cast

from ..findings import about_equilibria
from ..judgement import Facts, Finding, Judgement, Malformed, Rejection, Status, WrongClaim
from ..text import printable
from ..verdict import Failure, Verdict
from .values import public

# The values of a fault that programs get too.
_DETAILS = (
    "where",
    "player",
    "played",
    "better",
    "gain",
    "regret",
    "claim",
    "claimed",
    "actual",
    "parameter",
    "value",
    "information_set",
    "changes",
    "subgame",
    "point",
)
FOR_VERIFY = "; for a claim with expressions, names or a parameter, use exactad verify"


def of_judgement(judgement: Judgement, kind: str | None, citation: str | None) -> Verdict:
    return _verdict("valid" if judgement.valid else "invalid", judgement, kind, citation)


def of_rejection(rejection: Rejection, kind: str | None, citation: str | None) -> Verdict:
    reason = worded(rejection.reason)
    judgement = Judgement(False, reason, rejection.facts, faults=rejection.faults or [reason])
    return _verdict(rejection.status, judgement, kind, citation)


def worded(fault: Finding | WrongClaim) -> Finding:
    if isinstance(fault, WrongClaim):
        return about_equilibria.claim_differs(fault.name, fault.claimed, fault.actual)
    return fault


def _verdict(status: Status, judgement: Judgement, kind: str | None, citation: str | None) -> Verdict:
    facts = cast(Facts[Any], {name: public(value) for name, value in judgement.facts.items()})
    notes = list(map(str, judgement.remarks))
    if citation is not None:
        facts["source"] = citation
        notes.append(f"source, as given: {printable(citation)}")
    failures = [_failure(worded(fault)) for fault in judgement.faults]
    return Verdict(status, str(judgement.headline), failures, facts, notes, kind)


def _failure(fault: Finding) -> Failure:
    details = {name: public(fault.details[name]) for name in _DETAILS if name in fault.details}
    return Failure(fault.code, str(fault), details)


def of_malformed(fault: Malformed, kind: str | None, document: Any = None) -> Verdict:
    message = str(fault) + FOR_VERIFY if _takes_freedoms(fault, document) else str(fault)
    return Verdict("malformed", message, [Failure(fault.code, message, fault.details)], kind=kind)


def _takes_freedoms(fault: Malformed, document: Any) -> bool:
    """Whether it is a claim of the sort that `verify` takes."""
    if (
        not isinstance(document, dict)
        or not {"attackers", "profile"} & document.keys()
        or document.get("kind") in ("enclosure", "normal-form-enclosure", "tree-enclosure", "lifted")
        or "inverse" in document
    ):
        return False
    where = fault.details.get("where", "")
    if fault.code == "number":
        return bool(re.search(r'"(any|[^"]*(sqrt|[-−√*+(^])[^"]*|[^"\d]{1,2})" is not a number', str(fault)))
    if fault.code == "type":
        return where in ("graph", "game") or bool(re.search(r"(strategy(\[\d+\])?|^profile\[\d+\])$", where))
    if fault.code == "unknown-key":
        return bool(re.search(r'"(parameters?|table|tree)";', str(fault)))
    return fault.code == "missing-key" and not {"format", "kind"} <= document.keys()
