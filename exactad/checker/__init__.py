"""The trusted part of exactad: a certificate goes in and a verdict comes out.

It is read whole (`reading`), then judged (`kinds`), and then the findings are put into words (`findings`,
`wording`). An equilibrium is a game (`games`, on `core`) with a sort of number (`sorts`, on `numbers`). This folder
imports nothing from the rest of exactad, and the rest imports only what this file names. Copied elsewhere, it runs as
`python -m checker FILE`. docs/certificates.md specifies what it accepts.
"""

from typing import TYPE_CHECKING

from .checking import KINDS, check, claim_in, load
from .core.attacker_defender import Edge, Group, expected_attackers
from .games.on_a_graph import OnAGraph
from .games.table import InATable
from .judgement import Facts, Malformed, Rejection
from .kinds.equilibrium import Equilibrium, Pair
from .kinds.lifted import forest_of
from .limits import Limits, Settings, digits_of
from .numbers.formula import Formula
from .numbers.function import Function, value_at
from .numbers.multivariate import Monomial, Multivariate
from .numbers.number import Number, sign
from .reading.bounds import Bounds
from .reading.decision import WITH_VERTICES, Barrier, Decision
from .reading.document import BareNumber
from .reading.equilibria import Profile
from .reading.fields import Field
from .reading.graph import Graph, edge_of
from .reading.lifted import Lifted
from .reading.matchings import Correspondence, Matching, Reduction, Step
from .series import Series
from .sorts.box import centre_of
from .sorts.parameter import WithAParameter
from .text import counted, exact, printable, short, use_utf8_when_redirected, with_signs
from .verdict import EXIT_CODES, Failure, Verdict
from .wording.algebraic import Algebraic
from .wording.deviations import worst_and_best
from .wording.formulas import content_of
from .wording.stretches import rational_near
from .wording.values import about, public, shown
from .wording.verdicts import FOR_VERIFY, worded

if TYPE_CHECKING:
    from .trees_and_regions import (
        InARegion,
        InATree,
        Region,
        SignsInARegion,
        Statement,
        Written,
        called,
        chains,
    )

__all__ = [  # noqa: RUF022
    # Checking
    "check", "load", "Series", "Limits", "KINDS",
    "Verdict", "Failure", "Facts", "Algebraic", "EXIT_CODES", "Malformed", "Rejection", "worded",
    # Reading a claim for `verify`, with the checker's own refusals
    "Field", "BareNumber", "FOR_VERIFY",
    # Numbers and labels as the checker prints them
    "about", "called", "counted", "exact", "printable", "short", "shown", "use_utf8_when_redirected",
    "content_of", "with_signs",
    # What a certificate says, for showing it
    "claim_in", "Settings", "Equilibrium", "OnAGraph", "InATable", "InATree", "WithAParameter",
    "Profile", "Group", "Pair", "Function",
    "Graph", "Edge", "Bounds", "Lifted", "Decision", "Barrier", "WITH_VERTICES",
    "Reduction", "Step", "Matching", "Correspondence", "Number",
    "centre_of", "digits_of", "edge_of", "expected_attackers", "forest_of", "public", "rational_near", "sign",
    "value_at", "worst_and_best",
    "InARegion", "Region", "SignsInARegion", "Statement", "Written", "Formula", "Multivariate", "Monomial", "chains",
]  # fmt: skip

if not TYPE_CHECKING:  # mypy would take any misspelt name for one of these.

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import trees_and_regions

        return getattr(trees_and_regions, name)
