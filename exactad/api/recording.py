"""A record of the certificates that were made, for an audit."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ..formats.certificate import Certificate

_recorded: ContextVar[list[Certificate] | None] = ContextVar("recorded", default=None)


def record(certificate: Certificate) -> None:
    if (recorded := _recorded.get()) is not None:
        recorded.append(certificate)


@contextmanager
def recording_certificates() -> Iterator[list[Certificate]]:
    """Collects the certificates made inside the block. An audit attaches them to a counterexample."""
    made: list[Certificate] = []
    token = _recorded.set(made)
    try:
        yield made
    finally:
        _recorded.reset(token)
