"""What the checker answers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from .judgement import Facts, Status
from .text import exact
from .wording.algebraic import Algebraic

EXIT_CODES: Mapping[str, int] = {"valid": 0, "invalid": 1, "malformed": 2, "undecided": 3}


@dataclass(frozen=True, repr=False)
class Failure:
    """One reason for a verdict other than valid. `code` is for programs and `message` for people."""

    code: str
    message: str
    details: Mapping[str, Any] = field(default_factory=dict)

    def to_dict(self) -> dict[str, Any]:
        return {"code": self.code, "message": self.message, **_as_json(self.details)}

    def __str__(self) -> str:
        return self.message

    def __repr__(self) -> str:
        return f"Failure({self.code!r}, {self.message!r})"


@dataclass(frozen=True, repr=False)
class Verdict:
    """The checker's answer, truthy only when valid. `facts` holds what the checker computed itself."""

    status: Status
    summary: str
    failures: list[Failure] = field(default_factory=list)
    facts: Facts[Any] = field(default_factory=Facts[Any])
    notes: list[str] = field(default_factory=list)
    kind: str | None = None

    @property
    def min_hit(self) -> Fraction | Algebraic | None:
        return _number(self.facts.get("min_hit"))

    @property
    def max_regret(self) -> Fraction | Algebraic | None:
        return _number(self.facts.get("max_regret"))

    @property
    def defense_ratio(self) -> Fraction | Algebraic | None:
        return _number(self.facts.get("defense_ratio"))

    @property
    def defense_optimal(self) -> bool | None:
        return self.facts.get("defense_optimal")

    def to_dict(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "kind": self.kind,
            "summary": self.summary,
            **dict.fromkeys(("min_hit", "defense_ratio", "defense_optimal", "max_regret")),
            **_as_json(self.facts),
            "failures": [failure.to_dict() for failure in self.failures],
        }

    def __bool__(self) -> bool:
        return self.status == "valid"

    def __str__(self) -> str:
        lines = [failure.message for failure in self.failures if failure.message != self.summary]
        return "\n  ".join([f"{self.status}: {self.summary}", *lines, *self.notes])

    def __repr__(self) -> str:
        return f"Verdict({self.status!r}, {self.summary!r})"

    def _repr_html_(self) -> str:
        """For Jupyter, which would take dollar signs for a formula outside a <pre>."""
        import html

        headline, _, rest = html.escape(str(self)).partition("\n")
        return f'<pre style="white-space: pre-wrap"><b>{headline}</b>\n{rest}</pre>'


def _number(fact: Fraction | Algebraic | str | None) -> Fraction | Algebraic | None:
    """A function of a parameter is a formula among the facts, and no number."""
    return None if isinstance(fact, str) else fact


def _as_json(values: Mapping[str, Any]) -> dict[str, Any]:
    def written(value: Any) -> Any:
        if isinstance(value, Algebraic):
            return value.formula()
        if isinstance(value, list):
            return list(map(written, value))
        if isinstance(value, dict):
            return _as_json(value)
        # A JSON reader may round a bare integer above 2^53, so those are text like the rationals.
        return (
            exact(value) if isinstance(value, Fraction) or (type(value) is int and value > 2**53) else value
        )

    return {key: written(value) for key, value in values.items()}
