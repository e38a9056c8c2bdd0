"""The step of `verify` for a claim with a region.

The checker's verdict lists what it needs. The search answers with a counterexample or with witnesses, and the checker
judges those.
"""

import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from flint import fmpq

from ..checker import Failure, Limits, Verdict, check, printable, with_signs
from ..construct.witnesses.conditions import conditions_in_words
from ..construct.witnesses.oracle import Oracle, Point
from ..construct.witnesses.problem import Facts, Problem, Statement
from ..construct.witnesses.prover import Prover
from ..construct.witnesses.steps import written_witness
from ..errors import InputError, Undecided
from ..formats.certificate import Document
from ..formats.limits import require_within
from ..verifying.claim import Claim
from ..verifying.expressions import Constant
from ..verifying.points import written_point
from ..verifying.sequential import Evidence
from ..verifying.translation import translate

Outcome = tuple[Verdict, Document]
_SHARE_OF_THE_TIME_FOR_A_QUESTION = 1 / 10
_SECONDS_FOR_THE_CONDITIONS = 3.0
_MOST_CONDITIONS_SHOWN = 8
_MOST_POINTS_FOR_TREMBLES = 6


def settled(claim: Claim, document: Document, first: Verdict, limits: Limits, time_limit: float) -> Outcome:
    """`first` is the verdict on the document, which has no evidence yet."""
    search = _Search(claim, document, first, limits, time_limit)
    try:
        return search.outcome()
    except TimeoutError:
        reason = "the search ran out of time; raise --time-limit"
    except Undecided as error:
        reason = str(error)
    verdict = search.latest
    failures = [Failure("evidence", reason)]
    if verdict.facts.get("unshown") and "point" in search.document:
        failures.append(verdict.failures[0])
    verdict = replace(verdict, summary="the claim was neither proved nor refuted", failures=failures)
    return verdict, search.document


class _Search:
    def __init__(
        self, claim: Claim, document: Document, first: Verdict, limits: Limits, time_limit: float
    ) -> None:
        self.claim, self.bare, self.limits = claim, document, limits
        self.document, self.latest = document, first  # with the evidence so far, and the verdict on that
        self.problem = Problem(document, first.facts["given"])
        self.oracle = Oracle(self.problem, time.monotonic() + time_limit)
        self.prover = Prover(self.oracle, limits.degree, limits.terms)
        self._last_refuted: Facts = ()  # the region, and the opposite of the need that a counterexample failed
        self._seconds = time_limit * _SHARE_OF_THE_TIME_FOR_A_QUESTION

    def outcome(self) -> Outcome:
        point = self._add_a_point()
        verdict, document = self._decided({})
        is_open = verdict.status == "undecided" and document.get("refinement") == "sequential"
        return self._sequential([point]) if is_open and "trembles" not in document else (verdict, document)

    def _go_on_with(self, document: Document) -> None:
        self.document, self.latest = document, check(document, limits=self.limits)
        if self.latest.status == "invalid" and self.latest.failures[0].code in ("witness", "point"):
            raise Undecided(f"{self.latest.summary}; this is a fault in exactad, please report it")

    def _points(self, facts: Facts, *more: Statement) -> Iterator[Point]:
        """Simple ones inside the region first. At its boundary, or at a round value, a move may go unplayed."""
        inside = tuple(Statement(fact.polynomial, True) for fact in facts)
        for statements in dict.fromkeys([(*inside, *more), (*facts, *more)]):
            if (answer := self.oracle.ask(statements, self._seconds)).is_possible:
                yield self.oracle.simplified(statements, answer.point)
                yield answer.point

    def _written(self, key: str, point: Point) -> Document | None:
        try:
            return written_point(self.bare, key, point, self.limits)
        except InputError:
            return None

    def _add_a_point(self) -> Point:
        for point in self._points(self.problem.given):
            if written := self._written("point", point):
                self._go_on_with(self.bare | written)
                return point
        if self.oracle.is_possible(self.problem.given) is False:
            raise Undecided('z3 finds that no point meets all of "where", so the claim would say nothing')
        raise Undecided("no point of the region was found that a certificate can hold")

    def _decided(self, trembles: Document) -> Outcome:
        """The claimed values have their needs only once the conditions are met, so there may be two rounds."""
        if trembles:
            self._go_on_with(self.document | trembles)
        while needs := list(map(self.problem.read, self.latest.facts.get("unshown", []))):
            can_fail: dict[Statement, bool | None] = {}  # as z3 sees it. None is for "cannot tell".
            has_guessed = False
            for need in needs:
                can_fail[need] = self.oracle.ask(self._against(need), self._seconds).is_possible
                if can_fail[need] is None and not has_guessed:
                    # A claim that is too hard for z3 may still fail at a point that is simply tried.
                    has_guessed = True
                    if refuted := self._refuted_at(self._some_points(), trembles):
                        return refuted
            if refuted := self._refuted_by_one_of([need for need in needs if can_fail[need]], trembles):
                return refuted
            self._prove(needs, can_fail)
        return self.latest, self.document

    def _refuted_by_one_of(self, failing: Sequence[Statement], trembles: Document) -> Outcome | None:
        """A need may ask for more than the claim does, so the checker must confirm the point at which it fails."""
        for need in failing:
            self._last_refuted = self._against(need)
            points = self._points(self.problem.facts_for(need), need.opposite())
            if refuted := self._refuted_at(points, trembles):
                verdict, document = refuted
                if "trembles" not in document:  # Otherwise the needs are only those of these trembles.
                    verdict = self._with_conditions(verdict, failing)
                return verdict, document
        return None

    def _against(self, need: Statement) -> Facts:
        return (*self.problem.facts_for(need), need.opposite())

    def _some_points(self) -> Iterator[Point]:
        yield from self._points(self.problem.given)
        yield from self._points((), *self.oracle.in_a_corner(self.problem.given))

    def _refuted_at(self, points: Iterable[Point], trembles: Document) -> Outcome | None:
        for point in points:
            if written := self._written("counterexample", point):
                verdict = check(document := self.bare | trembles | written, limits=self.limits)
                if verdict.status == "invalid" and "counterexample" in verdict.facts:
                    return verdict, document
        return None

    def _with_conditions(self, verdict: Verdict, failing: Sequence[Statement]) -> Verdict:
        with suppress(TimeoutError):  # The verdict stands without them.
            oracle = Oracle(self.problem, time.monotonic() + _SECONDS_FOR_THE_CONDITIONS)
            if needs := conditions_in_words(oracle, failing):
                shown = list(map(with_signs, needs))
                if len(shown) > _MOST_CONDITIONS_SHOWN:
                    shown[_MOST_CONDITIONS_SHOWN - 1 :] = [f"{len(shown) - _MOST_CONDITIONS_SHOWN + 1} more"]
                listed = shown[0] if len(shown) == 1 else f"{', '.join(shown[:-1])} and {shown[-1]}"
                facts = verdict.facts.copy()
                facts["needs"] = needs
                return replace(
                    verdict, facts=facts, notes=[printable(f"this needs {listed}"), *verdict.notes]
                )
        return verdict

    def _prove(self, needs: Sequence[Statement], can_fail: dict[Statement, bool | None]) -> None:
        """It keeps the witnesses that it found, so that the verdict names the first need without one."""
        degree = max(int(need.polynomial.total_degree()) for need in needs)
        require_within(self.limits, "degree", degree, "an inequality that the claim needs")
        witnesses = list(self.document.get("witnesses", []))
        try:
            for need in needs:
                if can_fail[need] or not (proof := self.prover.prove(need)):
                    raise Undecided(_WHY_NO_WITNESS[can_fail[need]])
                witnesses.append(written_witness(need, proof, self.problem.ring))
        finally:
            self._go_on_with(self.document | {"witnesses": witnesses})

    def _sequential(self, points: list[Point]) -> Outcome:
        """Trembles are fitted to some points. Where they fail, an extreme point is added."""
        subgame_perfect = self.document
        for _ in range(_MOST_POINTS_FOR_TREMBLES):
            evidence = Evidence(
                self.bare, list(map(self._instance, points)), self.limits, self.oracle.deadline
            )
            for place, objection in evidence.objections():
                document = (
                    self.bare
                    | (self._written("counterexample", points[place]) or {})
                    | {"objection": objection}
                )
                if (verdict := check(document, limits=self.limits)).status == "invalid":
                    return verdict, document
            self.document = subgame_perfect
            verdict, document = self._decided({"trembles": evidence.trembles()})
            if "counterexample" not in document:
                return verdict, document
            points += islice(self._points((), *self.oracle.in_a_corner(self._last_refuted)), 1)
        raise Undecided(
            'it is subgame-perfect, but no constant trembles were found; it may give its own "trembles"'
        )

    def _instance(self, point: Point) -> Document:
        values = {
            name: Constant(x)
            for name, x in zip(self.problem.parameters, point, strict=True)
            if isinstance(x, fmpq)
        }
        if len(values) == len(point):
            with suppress(InputError):
                return translate(self.claim.at(values), self.limits)
        raise Undecided(
            'trembles are searched for only in rational games; the claim may give its own "trembles"'
        )


_WHY_NO_WITNESS = {
    False: "z3 finds no counterexample, but that is no proof, and no witness was found",
    None: "no witness was found, and z3 could not tell in its share of the time whether there is a counterexample",
    True: "an inequality that would prove it fails somewhere, but no point was found at which the claim itself does",
}
