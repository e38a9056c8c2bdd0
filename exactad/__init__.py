"""Exact Nash equilibria of the attacker-defender games of arXiv:0812.4206, with certificates.

The names in __all__ are the public interface; docs/python.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .checker import Failure, Limits, Verdict, check
from .errors import DoesNotExist, ExactadError, InputError, Undecided

if TYPE_CHECKING:
    from .api.graphs import read_graph, regime
    from .api.profiles import Profile
    from .api.solving import Solution, solve
    from .formats.certificate import Certificate

__version__ = "0.1.0"
__all__ = [
    "Certificate",
    "ExactadError",
    "Failure",
    "InputError",
    "Limits",
    "DoesNotExist",
    "Profile",
    "Solution",
    "Undecided",
    "Verdict",
    "check",
    "read_graph",
    "regime",
    "solve",
]

# Loaded on first use, so that checking a certificate loads none of the generator's libraries.
_HOMES = {
    ".api.graphs": ("read_graph", "regime"),
    ".api.profiles": ("Profile",),
    ".api.solving": ("Solution", "solve"),
    ".formats.certificate": ("Certificate",),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(module, __name__), name)
    raise AttributeError(f"module 'exactad' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
