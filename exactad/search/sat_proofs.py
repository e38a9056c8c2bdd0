"""From the solver's log to a short proof with hints, which a checker replays without searching."""

import time
from collections import defaultdict
from dataclasses import dataclass

from ..errors import Undecided
from .sat import Formula

_LEMMAS_ALWAYS_REPLAYED = 100
_NO_CLAUSE = 0  # Clauses are numbered from 1.


@dataclass(frozen=True)
class Lemma:
    clause: list[int]
    hints: list[int]  # clauses by number: the formula's from 1, then the lemmas


def hinted_proof(formula: Formula, log: list[str], deadline: float) -> list[Lemma]:
    """Only the lemmas that the empty clause needs. The solver leaves that clause out when it is trivial."""
    replay = _Replay(formula)
    number_of: dict[frozenset[int], int] = {}
    for count, line in enumerate(log, 1):
        if replay.refuted:
            break
        if count >= _LEMMAS_ALWAYS_REPLAYED and time.monotonic() > deadline:
            raise Undecided(
                "the solver's proof could not be prepared for the checker in time; raise --time-limit"
            )
        clause = _clause_in(line)
        if line.startswith("d"):
            if frozenset(clause) in number_of:
                replay.deleted.add(number_of.pop(frozenset(clause)))
        else:
            number = replay.derive(clause)
            if number != _NO_CLAUSE:
                number_of[frozenset(clause)] = number
    if not replay.refuted:
        replay.derive([])
    return _trimmed(replay.lemmas, len(formula.clauses))


def _clause_in(line: str) -> list[int]:
    """The literals of a line of the log, each once. The line ends in 0, and starts with d if it is a deletion."""
    words = line.removeprefix("d").split()[:-1]
    return list(dict.fromkeys(map(int, words)))


def _trimmed(lemmas: list[Lemma], given: int) -> list[Lemma]:
    """The lemmas that the last one needs, numbered anew after the `given` clauses."""
    needed = {given + len(lemmas)}
    for number in range(given + len(lemmas), given, -1):
        if number in needed:
            needed.update(lemmas[number - given - 1].hints)
    kept = sorted(number for number in needed if number > given)
    renamed = {old: new for new, old in enumerate(kept, given + 1)}
    chosen = (lemmas[number - given - 1] for number in kept)
    return [Lemma(lemma.clause, [renamed.get(hint, hint) for hint in lemma.hints]) for lemma in chosen]


class _Replay:
    """Unit propagation with two watched literals. What holds without assumptions becomes a unit lemma."""

    def __init__(self, formula: Formula) -> None:
        self.clauses: list[list[int]] = [[], *map(list, formula.clauses)]
        self.lemmas: list[Lemma] = []
        self.watching: defaultdict[int, list[int]] = defaultdict(list)
        self.deleted: set[int] = set()
        # For each true literal, the clause that forced it, or _NO_CLAUSE if it is assumed.
        self.reason: dict[int, int] = {}
        self.trail: list[int] = []  # the true literals that are not yet unit lemmas
        self.refuted = False
        for number in range(1, len(formula.clauses) + 1):
            if not self.refuted:
                self._attach(number)

    def derive(self, clause: list[int]) -> int:
        """Add a lemma of the log and return its number, or _NO_CLAUSE if it is already known to be true."""
        if any(literal in self.reason for literal in clause):
            return _NO_CLAUSE
        for literal in clause:
            if -literal not in self.reason:
                self._assign(-literal, _NO_CLAUSE)
        conflict = self._propagate()
        if conflict == _NO_CLAUSE:
            raise Undecided("the SAT solver's proof has a gap; please report this")
        number = self._record(clause, self._hints(conflict, set(clause)))
        while self.trail:
            del self.reason[self.trail.pop()]
        if not self.refuted:
            self._attach(number)
        return number

    def _record(self, clause: list[int], hints: list[int]) -> int:
        self.lemmas.append(Lemma(clause, hints))
        self.clauses.append(list(clause))
        self.refuted = not clause
        return len(self.clauses) - 1

    def _assign(self, literal: int, reason: int) -> None:
        self.reason[literal] = reason
        self.trail.append(literal)

    def _attach(self, number: int) -> None:
        """Watch two literals of the clause that are not false. If it has fewer, record what follows from it."""
        clause = self.clauses[number]
        clause.sort(key=lambda literal: -literal in self.reason)  # The false literals go last.
        if len(clause) > 1 and -clause[1] not in self.reason:
            self.watching[clause[0]].append(number)
            self.watching[clause[1]].append(number)
            return
        conflict = _NO_CLAUSE
        if not clause or -clause[0] in self.reason:
            conflict = number
        elif clause[0] not in self.reason:
            self._assign(clause[0], number)
            conflict = self._propagate()
        self._record_the_trail_as_units()
        if conflict != _NO_CLAUSE:
            self._record([], self._hints(conflict, set()))

    def _record_the_trail_as_units(self) -> None:
        """Nothing is assumed at this point, so each literal on the trail is true for good."""
        forced, self.trail = self.trail, []
        for literal in forced:
            reason = self.reason[literal]
            if len(self.clauses[reason]) > 1:
                self.reason[literal] = self._record([literal], self._hints(reason, {literal}))

    def _propagate(self) -> int:
        """Assign all that the trail forces. Return the number of a clause that becomes false, or _NO_CLAUSE.

        The first two literals of a clause are the watched ones. When one becomes false, another that is not
        false takes its place. If there is none, the other watched literal is forced.
        """
        true, clauses, watching, deleted = self.reason, self.clauses, self.watching, self.deleted
        for assigned in self.trail:
            watchers, kept = watching[-assigned], []
            for position, number in enumerate(watchers):
                if number in deleted:
                    continue
                clause = clauses[number]
                if clause[0] == -assigned:
                    clause[0], clause[1] = clause[1], clause[0]
                if clause[0] in true:
                    kept.append(number)
                    continue
                for other in range(2, len(clause)):
                    if -clause[other] not in true:
                        clause[1], clause[other] = clause[other], clause[1]
                        watching[clause[1]].append(number)
                        break
                else:
                    kept.append(number)
                    if -clause[0] in true:
                        watching[-assigned] = kept + watchers[position + 1 :]
                        return number
                    self._assign(clause[0], number)
            watching[-assigned] = kept
        return _NO_CLAUSE

    def _hints(self, conflict: int, assumed_false: set[int]) -> list[int]:
        """The clauses that lead to the conflict: the unit lemmas first, then the others as they fired."""
        open_literals = {-literal for literal in self.clauses[conflict] if literal not in assumed_false}
        hints = [conflict]
        for literal in reversed(self.trail):
            if literal in open_literals:
                open_literals.remove(literal)
                hints.append(self.reason[literal])
                others = (other for other in self.clauses[hints[-1]] if other != literal)
                open_literals.update(-other for other in others if other not in assumed_false)
        return sorted(self.reason[literal] for literal in open_literals) + hints[::-1]
