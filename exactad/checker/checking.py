"""The kinds of certificate, and checking one."""

import gc
import io
import os
from collections.abc import Callable
from typing import Any, BinaryIO, NamedTuple, cast

from .games.game import Game
from .games.on_a_graph import read_on_a_graph
from .games.table import read_in_a_table
from .judgement import Judgement, Malformed, Rejection
from .kinds.bounds import judge_bounds
from .kinds.correspondence import judge_correspondence
from .kinds.decision import judge_decision
from .kinds.enumeration import judge_enumeration
from .kinds.equilibrium import Equilibrium, Pair
from .kinds.identity import judge_identity
from .kinds.lifted import judge_lifted
from .kinds.reduction import judge_reduction
from .limits import Limits, Settings
from .reading.bounds import read_bounds
from .reading.decision import read_decision
from .reading.document import read_file, read_stream
from .reading.enumeration import read_enumeration
from .reading.fields import Field
from .reading.identity import read_identity
from .reading.lifted import read_lifted
from .reading.matchings import read_correspondence, read_reduction
from .sorts.box import Box
from .sorts.exact import Exact
from .sorts.parameter import WithAParameter
from .sorts.sort import Sort
from .verdict import Verdict
from .wording import verdicts


class Kind(NamedTuple):
    read: Callable[[Field], Any]
    judge: Callable[[Any, Settings], Judgement]


# Trees and regions are loaded on first use, so that they cost the other kinds no time at start-up.


def _read_in_a_tree(source: Field, numbers: Sort) -> Game:
    from .games.tree import read_in_a_tree

    return read_in_a_tree(source, numbers)


def _in_a_region(source: Field) -> Sort:
    from .sorts.region import InARegion

    return InARegion(source)


class _PairWithARegion(Pair):
    def judge(self, claim: Equilibrium[Game], settings: Settings) -> Judgement:
        from .kinds.region import judge_in_a_region

        return judge_in_a_region(self, claim, settings)


FORMAT = "exactad/1"
_OF_A_PROFILE_ON_A_GRAPH = ("attackers", "defenders", "min_hit", "defense_ratio", "defense_optimal")
_VALUES = (*_OF_A_PROFILE_ON_A_GRAPH, "bounds")
_OF_A_REGION = ("parameters", "roots", "where", "theta", "point", "counterexample", "witnesses")
_OF_A_TREE = ("game", "profile", "refinement")
KINDS: dict[str, Kind | Pair] = {
    "equilibrium": Pair(
        read_on_a_graph, Exact, ["graph", "theta", "every_alpha", "best_possible", *_VALUES, "classes"]
    ),
    "normal-form-equilibrium": Pair(read_in_a_table, Exact, ["game", "theta", "profile", "payoffs"]),
    # A family claims no classes, since those change where a support shrinks.
    "equilibrium-family": Pair(
        read_on_a_graph, WithAParameter, ["graph", "theta", "parameter", "every_alpha", *_VALUES]
    ),
    "normal-form-family": Pair(
        read_in_a_table, WithAParameter, ["game", "theta", "profile", "payoffs", "parameter"]
    ),
    "enclosure": Pair(read_on_a_graph, Box, ["graph", "attackers", "defenders", "inverse", "bounds"]),
    "normal-form-enclosure": Pair(read_in_a_table, Box, ["game", "profile", "inverse"]),
    "tree-equilibrium": Pair(
        _read_in_a_tree, Exact, [*_OF_A_TREE, "theta", "payoffs", "trembles", "objection"]
    ),
    "tree-family": Pair(
        _read_in_a_tree, WithAParameter, [*_OF_A_TREE, "theta", "payoffs", "trembles", "parameter"]
    ),
    "tree-enclosure": Pair(_read_in_a_tree, Box, [*_OF_A_TREE, "inverse"]),
    "equilibrium-region": _PairWithARegion(
        read_on_a_graph, _in_a_region, ["graph", "every_alpha", *_OF_A_PROFILE_ON_A_GRAPH, *_OF_A_REGION]
    ),
    "normal-form-region": _PairWithARegion(
        read_in_a_table, _in_a_region, ["game", "profile", "payoffs", *_OF_A_REGION]
    ),
    "tree-region": _PairWithARegion(
        _read_in_a_tree, _in_a_region, [*_OF_A_TREE, "payoffs", "trembles", "objection", *_OF_A_REGION]
    ),
    "lifted": Kind(read_lifted, judge_lifted),
    "enumeration": Kind(read_enumeration, judge_enumeration),
    "bounds": Kind(read_bounds, judge_bounds),
    "decision": Kind(read_decision, judge_decision),
    "reduction": Kind(read_reduction, judge_reduction),
    "correspondence": Kind(read_correspondence, judge_correspondence),
    "identity": Kind(read_identity, judge_identity),
}


def check(
    certificate: object, *, limits: Limits | None = None, encoding: str | None = None, plain: bool = False
) -> Verdict:
    """Check a certificate.

    Parameters
    ----------
    certificate : Certificate, dict, path or binary stream
    limits : Limits, optional
        Sizes past which work is refused.
    encoding : str, optional
        Of a file that is not Unicode.
    plain : bool
        The definition decides at any size, and never the fast path.

    Returns
    -------
    Verdict
        Also on a false or malformed certificate. Nothing is raised.

    References
    ----------
    docs/certificates.md specifies every check.
    """
    limits = limits or Limits()
    document = kind = citation = None
    collecting = gc.isenabled()
    gc.disable()  # On millions of edges the cycle collector would take longer than the check.
    try:
        document = load(certificate, limits, encoding)
        source = Field(document, limits)
        source["format"].choice([FORMAT])
        kind = source["kind"].choice(KINDS)
        citation = source["source"].text() if "source" in source else None
        try:
            claim = KINDS[kind].read(source)
            return verdicts.of_judgement(KINDS[kind].judge(claim, Settings(limits, plain)), kind, citation)
        except Rejection as rejection:  # Putting it into words can pass a limit too.
            return verdicts.of_rejection(rejection, kind, citation)
    except Malformed as fault:
        return verdicts.of_malformed(fault, kind, document)
    except MemoryError:
        return verdicts.of_malformed(Malformed("limit", "the check needs more memory than there is"), kind)
    finally:
        if collecting:
            gc.enable()


def load(certificate: object, limits: Limits, encoding: str | None) -> Any:
    """The JSON value of whatever `check` takes. It raises Malformed on a file that has none."""
    if isinstance(certificate, str | os.PathLike):
        return read_file(certificate, limits, encoding)
    if isinstance(certificate, io.BufferedIOBase):
        return read_stream(cast(BinaryIO, certificate), limits, encoding)
    to_dict = getattr(certificate, "to_dict", None)
    return to_dict() if callable(to_dict) else certificate


def claim_in(document: dict[str, Any], limits: Limits) -> Any:
    """What a certificate says, as its kind reads it. It is not judged, and Malformed is raised if it says nothing."""
    source = Field(document, limits)
    return KINDS[source["kind"].choice(KINDS)].read(source)
