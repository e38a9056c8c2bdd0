"""What a judge finds, before it is put into words, and the exceptions that end a check early."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

Status = Literal["valid", "invalid", "malformed", "undecided"]


class Finding:
    """`key` names its sentence in wording/sentences.py. That of a fault is its code, a slash and the case."""

    def __init__(self, key: str, **values: Any) -> None:
        self.key, self.values = key, values


@dataclass(frozen=True)
class Judgement:
    """`facts` holds what the checker computed itself."""

    valid: bool
    headline: Finding
    facts: Mapping[str, Any] = field(default_factory=dict)
    remarks: Sequence[Finding] = ()
    faults: Sequence[Finding] = ()


# All of a judgement but whether the claim is valid.
Account = tuple[Finding, Mapping[str, Any], Sequence[Finding], Sequence[Finding]]


class Malformed(Exception):
    """The input does not state a claim, or is past a limit."""

    def __init__(self, code: str, message: str, **details: Any) -> None:
        super().__init__(message)
        self.code, self.details = code, details


class Rejection(Exception):
    status: Status

    def __init__(self, key: str, **values: Any) -> None:
        super().__init__(key)
        self.finding = Finding(key, **values)


class Invalid(Rejection):
    """The claim is false, or the evidence does not prove it."""

    status = "invalid"


class Inconsistent(Rejection):
    """Two computations of one value differ. The fault is then the checker's, so it gives no answer."""

    status = "undecided"


def wrong_claims(claimed: Mapping[str, Any], true: Mapping[str, Any], prefix: str = "") -> list[Finding]:
    """A fault for each claimed value that differs from the recomputed one."""
    return [
        Finding("claim/differs", claim=prefix + name, claimed=value, actual=true[name])
        for name, value in claimed.items()
        if value != true[name]
    ]


def require_claims(claimed: Mapping[str, Any], true: Mapping[str, Any], prefix: str = "") -> None:
    for fault in wrong_claims(claimed, true, prefix):
        raise Invalid(fault.key, **fault.values)
