"""Certificates that the checker has accepted, and the arguments that every search takes."""

import gc
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ..checker import Limits, Verdict, check, load
from ..checker.judgement import Malformed
from ..errors import InputError, Undecided
from ..formats.certificate import Certificate, Document

DEFAULT_TIME_LIMIT = 60.0
_recorded: ContextVar[list[Certificate] | None] = ContextVar("recorded", default=None)


class CheckedCertificate(Certificate):
    """Making one runs the checker, and raises unless the verdict is valid."""

    def __init__(self, document: Document, limits: Limits | None) -> None:
        super().__init__(document)
        document.clear()  # A large graph should not be in memory twice.
        self.verdict = check(self, limits=limits)
        if self.verdict:
            if (recorded := _recorded.get()) is not None:
                recorded.append(self)
            return
        if self.verdict.failures[0].code == "limit":
            raise InputError(self.verdict.summary)
        raise Undecided(
            f"the checker did not accept exactad's own certificate; please report this\n{self.verdict}"
        )


@contextmanager
def recording_certificates() -> Iterator[list[Certificate]]:
    """Collects the certificates made inside the block. An audit attaches them to a counterexample."""
    made: list[Certificate] = []
    token = _recorded.set(made)
    try:
        yield made
    finally:
        _recorded.reset(token)


def load_and_check(source: object, limits: Limits | None, encoding: str | None) -> tuple[Document, Verdict]:
    """A user's certificate, read once, with its verdict. It raises if the certificate is malformed."""
    try:
        document = load(source, limits or Limits(), encoding)
    except Malformed as fault:
        raise InputError(str(fault)) from None
    if not isinstance(document, dict):
        raise InputError("a certificate is a JSON object; see docs/certificates.md")
    verdict = check(document, limits=limits)
    if verdict.status == "malformed":
        raise InputError(verdict.summary)
    return document, verdict


def seconds(time_limit: object) -> float:
    if isinstance(time_limit, bool) or not isinstance(time_limit, int | float) or not time_limit >= 0:
        raise InputError(f"the time limit must be a number of seconds, 0 or more, not {time_limit!r}")
    return float(time_limit)


def require_choice(value: object, options: Collection[str], what: str) -> None:
    if not isinstance(value, str) or value not in options:
        raise InputError(f"{what} must be one of {', '.join(options)}, not {value!r}")


@contextmanager
def collector_paused() -> Iterator[None]:
    """Millions of small tuples set off Python's cycle collector again and again, to no purpose."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
