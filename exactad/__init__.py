"""Exact Nash equilibria of the attacker-defender games of arXiv:0812.4206, with certificates.

The names in __all__ are the public interface; docs/python.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .checker import Algebraic, Failure, Limits, Verdict, check
from .errors import DoesNotExist, ExactadError, InputError, Undecided

if TYPE_CHECKING:
    from .api.bounds import bounds
    from .api.checked import CheckedCertificate
    from .api.deciding import Decision, decide
    from .api.enumerating import Enumeration, enumerate_equilibria
    from .api.games import Game
    from .api.grades import Deviation, Grade
    from .api.grading import grade, grade_all
    from .api.graphs import read_graph, regime
    from .api.identity import identity
    from .api.profiles import Profile
    from .api.reducing import correspond, reduce
    from .api.sampling import Equilibrium, equilibria
    from .api.solving import Solution, solve
    from .api.sweeping import DefendersNeeded, SweepRow, defenders_needed, sweep
    from .api.verifying import Verification, verify
    from .audit.claims import assume, claim
    from .formats.certificate import Certificate
    from .report.files import write_report

__version__ = "0.1.0"
__all__ = [
    "Algebraic",
    "Certificate",
    "CheckedCertificate",
    "Decision",
    "DefendersNeeded",
    "Deviation",
    "DoesNotExist",
    "Enumeration",
    "Equilibrium",
    "ExactadError",
    "Failure",
    "Game",
    "Grade",
    "InputError",
    "Limits",
    "Profile",
    "Solution",
    "SweepRow",
    "Undecided",
    "Verdict",
    "Verification",
    "assume",
    "bounds",
    "check",
    "claim",
    "correspond",
    "decide",
    "defenders_needed",
    "enumerate_equilibria",
    "equilibria",
    "grade",
    "grade_all",
    "identity",
    "read_graph",
    "reduce",
    "regime",
    "solve",
    "sweep",
    "verify",
    "write_report",
]

# Loaded on first use, so that checking a certificate loads none of the generator's libraries.
_HOMES = {
    ".api.checked": ("CheckedCertificate",),
    ".api.deciding": ("Decision", "decide"),
    ".api.bounds": ("bounds",),
    ".api.identity": ("identity",),
    ".api.reducing": ("correspond", "reduce"),
    ".api.graphs": ("read_graph", "regime"),
    ".api.profiles": ("Profile",),
    ".api.sampling": ("Equilibrium", "equilibria"),
    ".api.solving": ("Solution", "solve"),
    ".audit.claims": ("assume", "claim"),
    ".api.games": ("Game",),
    ".api.enumerating": ("Enumeration", "enumerate_equilibria"),
    ".api.grades": ("Deviation", "Grade"),
    ".api.grading": ("grade", "grade_all"),
    ".api.sweeping": ("DefendersNeeded", "SweepRow", "defenders_needed", "sweep"),
    ".report.files": ("write_report",),
    ".api.verifying": ("Verification", "verify"),
    ".formats.certificate": ("Certificate",),
}


def __getattr__(name: str) -> Any:
    if name == "testing":
        return import_module(".testing", __name__)
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(module, __name__), name)
    raise AttributeError(f"module 'exactad' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
