"""A claim about a region of parameters, and what its verdict allows a report to say of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, cast

from ...checker import (
    KINDS,
    Equilibrium,
    Facts,
    Field,
    Formula,
    InARegion,
    InATable,
    InATree,
    Limits,
    Number,
    OnAGraph,
    Region,
    Settings,
    Statement,
    Verdict,
    claim_in,
    printable,
)
from .tree_numbers import in_a_picture

AnyGame = InATable | InATree | OnAGraph
Point = Mapping[str, Number]


@dataclass(frozen=True)
class RegionClaim:
    document: dict[str, Any]
    game: AnyGame
    numbers: InARegion
    verdict: Verdict
    limits: Limits

    @property
    def region(self) -> Region:
        return self.numbers.region

    @property
    def concept(self) -> str:
        return str(self.document.get("refinement", "Nash"))

    @property
    def has_trembles(self) -> bool:
        return "trembles" in self.document

    @property
    def claims_values(self) -> bool:
        if isinstance(self.game, OnAGraph):
            return bool(self.game.claims.values or self.game.claims.payoffs)
        return bool(self.game.claimed_payoffs)

    @property
    def standing(self) -> Literal["proved", "refuted", "unproved", "undecided"]:
        """A certificate with wrong evidence is invalid, and yet its claim may be true."""
        if self.verdict.status != "invalid":
            return "proved" if self.verdict else "undecided"
        failures = [failure.details for failure in self.verdict.failures if "point" in failure.details]
        # A move that pays more under the beliefs of these trembles may not do so under others.
        refutes = any(not (self.has_trembles and "information_set" in details) for details in failures)
        return "refuted" if refutes else "unproved"

    def proved_values(self) -> Facts[Number]:
        """The verdict has them only as text, so the claim is judged once more, with a budget of its own."""
        claim: Equilibrium[AnyGame] = claim_in(self.document, self.limits)
        facts = KINDS[self.document["kind"]].judge(claim, Settings(self.limits)).facts
        return cast(Facts[Number], _reduced(facts))

    def statements(self, listed: list[dict[str, object]]) -> list[Statement]:
        """From the form in which a verdict lists them."""
        return [
            Statement(self.region.polynomial(Field(entry[key], self.limits)), is_strict=key == "positive")
            for entry in listed
            for key in ("positive", "nonnegative")
            if key in entry
        ]


def _reduced(value: Any) -> Any:
    """With the radicand in the place of each root's power, in all formulas."""
    if isinstance(value, dict):
        return {key: _reduced(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_reduced, value))
    return value.variables.reduced(value, value.variables.roots) if isinstance(value, Formula) else value


def marked_point(numbers: InARegion, verdict: Verdict) -> Point:
    """The counterexample, or else the point. It is empty if there is neither, or if θ is not defined."""
    given = numbers.counterexample or numbers.point
    return given.parameters if given and all(f.code != "theta" for f in verdict.failures) else {}


def point_text(point: Point) -> str:
    texts = ((printable(name), in_a_picture(value)) for name, value in point.items())
    return ", ".join(f"{name} ≈ {text[1:]}" if text[0] == "≈" else f"{name} = {text}" for name, text in texts)
