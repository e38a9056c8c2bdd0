"""Running claims on one chunk of graphs. Tallies add up in any order to the same result."""

import traceback
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import networkx as nx
import numpy as np

from ...api.recording import recording_certificates
from ...api.sampling import Equilibrium
from ...api.solving import Solution
from ...checker import Verdict
from ...errors import Undecided
from ...formats.graphs.readers.graph6 import decode_line
from ..claims import Claim, HypothesisNotMet, HypothesisUndecided, Status


@dataclass(frozen=True, order=True)
class Instance:
    """The order of the fields makes the least instance the smallest one."""

    vertices: int = 0
    edges: int = 0
    defenders: int = 0
    attackers: int = 0
    graph6: str = ""
    case: int = 0
    detail: str = ""
    certificates: list[str] = field(default_factory=list)


@dataclass
class Tally:
    instances: int = 0
    met: int = 0  # those that met the hypothesis and were decided
    undecided: int = 0
    counterexamples: int = 0
    most_vertices: int = 0
    smallest: Instance | None = None
    error: Instance | None = None
    drew_samples: bool = False  # from exactad.equilibria
    called_solve: bool = False

    def add(self, other: "Tally") -> None:
        self.instances += other.instances
        self.met += other.met
        self.undecided += other.undecided
        self.counterexamples += other.counterexamples
        self.drew_samples |= other.drew_samples
        self.called_solve |= other.called_solve
        self.most_vertices = max(self.most_vertices, other.most_vertices)
        self.smallest = min(filter(None, (self.smallest, other.smallest)), default=None)
        self.error = min(filter(None, (self.error, other.error)), default=None)

    def status(self, claim: Claim) -> Status:
        if self.smallest:
            return Status.REFUTED
        if self.error:
            return Status.FAILED
        if not self.met:
            return Status.UNTESTED
        if claim.left_out or self.undecided:
            return Status.PARTLY
        return Status.SAMPLES if self.drew_samples else claim.instances.status


@dataclass
class Totals:
    """What a chunk, or a whole audit, has found."""

    tallies: dict[str, Tally] = field(default_factory=dict)
    graphs: int = 0
    skipped: int = 0  # graphs on which the game is not defined
    most_vertices: int = 0  # of a graph that was not skipped, whether or not a claim ran on it

    def add(self, other: "Totals") -> None:
        self.graphs += other.graphs
        self.skipped += other.skipped
        self.most_vertices = max(self.most_vertices, other.most_vertices)
        for key, tally in other.tallies.items():
            self.tallies.setdefault(key, Tally()).add(tally)

    def of(self, claim: Claim) -> Tally:
        return self.tallies.setdefault(claim.key, Tally())


def evaluate_graphs(claims: Sequence[Claim], codes: Iterable[str]) -> Totals:
    totals = Totals()
    for code in codes:
        graph = nx.freeze(decode_line(code))
        if (
            len(graph) == 0
            or nx.number_of_isolates(graph)
            or nx.number_of_selfloops(graph)
            or graph.is_multigraph()
        ):
            totals.skipped += 1
            continue
        totals.graphs += 1
        totals.most_vertices = max(totals.most_vertices, len(graph))
        for claim in claims:
            for alpha, delta in _games(claim, len(graph)):
                cases = claim.instances.cases(graph, alpha, delta)
                game = Instance(
                    len(graph), graph.number_of_edges(), defenders=delta, attackers=alpha, graph6=code
                )
                _run(claim, cases, totals.of(claim), game)
    return totals


def evaluate_once(claims: Sequence[Claim]) -> Totals:
    """The claims that bring their own instances."""
    totals = Totals()
    for claim in claims:
        instances = claim.instances
        cases = instances.besides() if instances.per_graph else instances.cases()
        _run(claim, cases, totals.of(claim), game=Instance())
    return totals


def _games(claim: Claim, order: int) -> Iterator[tuple[int, int]]:
    """Each α and δ with which the claim runs on a graph of this order."""
    instances = claim.instances
    if instances.per_graph and order <= (instances.max_vertices or order):
        for delta in instances.defenders or range(1, order + 1):
            for alpha in instances.attackers:
                yield alpha, delta


def _run(claim: Claim, cases: Iterable[Any], tally: Tally, game: Instance) -> None:
    """Test the claim on each case, and add to the tally. `game` is the one that the cases come from, if any."""
    tally.most_vertices = max(tally.most_vertices, game.vertices)
    for number, case in enumerate(cases):
        tally.instances += 1
        try:
            with recording_certificates() as made:
                holds = _answer(claim.test(*case) if claim.takes_game else claim.test(case))
        except HypothesisNotMet:
            continue
        except (HypothesisUndecided, Undecided):
            holds = None
        except (Exception, SystemExit) as error:
            detail = describe_error(error, claim.test.__code__.co_filename)
            tally.add(Tally(error=replace(game, case=number, detail=detail)))
            continue
        finally:
            tally.drew_samples |= any(isinstance(certificate, Equilibrium) for certificate in made)
            tally.called_solve |= any(isinstance(certificate, Solution) for certificate in made)
        if holds is None:
            tally.undecided += 1
            continue
        tally.met += 1
        if not holds:
            if hasattr(case, "certificate") and (own := case.certificate()):
                made.append(own)
            texts = list(dict.fromkeys(certificate.to_json() for certificate in made))
            detail = "" if claim.takes_game and game.graph6 else str(case)
            counterexample = replace(game, case=number, detail=detail, certificates=texts)
            tally.add(Tally(counterexamples=1, smallest=counterexample))


def _answer(result: object) -> bool | None:
    # Anything else, a generator for one, would count as true without having been tested.
    if result is None or (isinstance(result, Verdict) and result.status == "undecided"):
        return None
    if not isinstance(result, bool | np.bool_ | Verdict):
        raise TypeError(f"a claim returns True, False or None, not a {type(result).__name__}")
    return bool(result)


def describe_error(error: BaseException, filename: str) -> str:
    lines = [
        frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == filename
    ]
    where = f"line {lines[-1]}: " if lines else ""
    return f"{where}{type(error).__name__}: {error}"
