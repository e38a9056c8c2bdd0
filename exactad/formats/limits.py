"""How much the readers of users' files take. The command line sets this from --limit."""

from contextvars import ContextVar
from dataclasses import dataclass

from ..errors import InputError


@dataclass(frozen=True)
class ReadingLimits:
    """The names and the defaults are those of the checker's limits."""

    file_bytes: int = 2_000_000_000
    digits: int = 250_000
    exponent: int = 10_000
    nodes: int = 2_000_000


_DEFAULTS = ReadingLimits()
current: ContextVar[ReadingLimits] = ContextVar("reading_limits", default=_DEFAULTS)


def require(name: str, needed: int, what: str) -> None:
    require_within(current.get(), name, needed, what)


def require_within(limits: object, name: str, needed: int, what: str) -> None:
    """`limits` are the readers' or the checker's."""
    if needed > (allowed := getattr(limits, name)):
        raise InputError(f"{what} is past the limit of {allowed:,} on {name}; raise it with --limit {name}=N")
