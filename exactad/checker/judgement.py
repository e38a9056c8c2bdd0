"""What a judge finds, before it is put into words, and the exceptions that end a check early."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial, wraps
from typing import Any, Generic, Literal, ParamSpec, TypedDict, TypeVar

from .numbers.number import Number

Status = Literal["valid", "invalid", "malformed", "undecided"]
Values = ParamSpec("Values")
Value = TypeVar("Value")
PLEASE_REPORT = "this is a fault in the checker, please report it"


@dataclass(frozen=True)
class Finding:
    """A sentence that is made only when it is printed. The functions in findings/ give these."""

    code: str  # for programs; only a fault has one
    words: Callable[[], str]
    details: Mapping[str, object]  # the values that it was made from, by their names

    def __str__(self) -> str:
        return self.words()


def fault(code: str) -> Callable[[Callable[Values, str]], Callable[Values, Finding]]:
    """Turns a function that gives a sentence into one that gives a Finding with this code."""

    def decorate(sentence: Callable[Values, str]) -> Callable[Values, Finding]:
        @wraps(sentence)
        def find(*values: Values.args, **named: Values.kwargs) -> Finding:
            details = dict(zip(sentence.__code__.co_varnames, values, strict=False)) | named
            return Finding(code, partial(sentence, *values, **named), details)

        return find

    return decorate


def remark(sentence: Callable[Values, str]) -> Callable[Values, Finding]:
    """The same for a headline or a note, which has no code."""
    return fault("")(sentence)


class Facts(TypedDict, Generic[Value], total=False):
    """What the checker computed itself. docs/commands.md says which kind has which."""

    attackers: int | Literal["any"]
    defenders: int
    min_hit: Value | None
    defense_ratio: Value
    defense_optimal: bool | None
    max_regret: Value
    payoffs: list[Value]
    min_hit_interval: list[Fraction]
    payoff_intervals: list[list[Fraction]]
    # Trees
    refinement: str
    subgames: int
    beliefs: dict[str, list[Value]]
    # Bounds
    rho: Fraction
    ratio_lower_bound: Fraction
    worst_ratio: Fraction
    min_hit_upper_bound: Fraction
    best_possible: bool
    # Families
    parameter: str
    interval: list[Value]
    holds_on: list[list[Value | str]]
    # Regions
    parameters: list[str]
    where: list[str]
    point: Mapping[str, Value]
    counterexample: Mapping[str, Value]
    given: list[dict[str, object]]
    unshown: list[dict[str, object]]
    needs: list[str]
    # Enumerations
    equilibria: list[list[list[Fraction]]]
    continua: list[list[int]]
    # Decisions
    property: str
    answer: bool
    evidence: str
    rests_on: list[str]
    # Reductions, correspondences and Lemma 3.1
    algorithm: str
    steps: int
    refutes_lemma_2_11b: bool
    direction: str
    n: int | Literal["all"]
    # Added to a verdict
    source: str
    hint: str


@dataclass(frozen=True)
class WrongClaim:
    """A claimed value that differs from the recomputed one. An `actual` of None is true at some values only."""

    name: str
    claimed: Number | bool
    actual: Number | bool | None


# Such as `wrong_claims`.
Comparison = Callable[[Mapping[str, Any], Mapping[str, Any], str], list[WrongClaim]]


def wrong_claims(
    claimed: Mapping[str, Number | bool], true: Mapping[str, Any], prefix: str = ""
) -> list[WrongClaim]:
    return [
        WrongClaim(prefix + name, value, true[name]) for name, value in claimed.items() if value != true[name]
    ]


@dataclass(frozen=True)
class Judgement:
    valid: bool
    headline: Finding
    facts: Facts[Number] = field(default_factory=Facts[Number])
    remarks: Sequence[Finding] = ()
    faults: Sequence[Finding | WrongClaim] = ()


class Malformed(Exception):
    """The input does not state a claim, or is past a limit."""

    def __init__(self, code: str, message: str, **details: str) -> None:
        super().__init__(message)
        self.code, self.details = code, details


class Rejection(Exception):
    status: Status

    def __init__(
        self, reason: Finding | WrongClaim, facts: Facts[Number] | None = None, faults: Sequence[Finding] = ()
    ) -> None:
        """Without `faults`, the reason is the only one."""
        super().__init__(reason)
        self.reason, self.facts, self.faults = reason, facts or Facts[Number](), faults


class Invalid(Rejection):
    """The claim is false, or the evidence does not prove it."""

    status = "invalid"


class Inconsistent(Rejection):
    """Two computations of one value differ. The fault is then the checker's, so it gives no answer."""

    status = "undecided"


class Unshown(Rejection):
    """The certificate has no evidence for its claim, and none that shows it false."""

    status = "undecided"


def require_claims(claimed: Mapping[str, Number | bool], true: Mapping[str, Any], prefix: str = "") -> None:
    if faults := wrong_claims(claimed, true, prefix):
        raise Invalid(faults[0])
