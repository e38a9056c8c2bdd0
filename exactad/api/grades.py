"""The grade of one profile."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from ..checker import printable, short
from ..formats.numbers import scientific
from .checked import CheckedCertificate

_FOUND = {
    "rational": "an exact equilibrium",
    "algebraic": "an exact equilibrium",
    "enclosure": "an enclosed equilibrium",
}


@dataclass(frozen=True)
class Deviation:
    player: str
    strategy: str
    gain: Fraction
    changes: tuple[tuple[str, str], ...] = ()  # in a tree: each set at which she changes, with her new move

    def __str__(self) -> str:
        gain = short(self.gain) if self.gain.denominator < 10**4 else f"about {scientific(self.gain)}"
        return printable(f"{self.player} gains {gain} by playing {self.strategy}")


@dataclass(frozen=True, repr=False)
class Grade:
    """It is truthy when exact or approximate. The regret is that of the profile after its repairs."""

    status: Literal["exact", "approximate", "wrong", "malformed"]
    max_regret: Fraction | None = None
    relative_regret: Fraction | None = None  # the largest of a player's regret over her range of payoffs
    tolerance: Fraction | None = None  # as given, or else the error allowed in each probability
    deviation: Deviation | None = None
    repairs: list[str] = field(default_factory=list)
    min_hit: Fraction | None = None  # in a game on a graph
    certificate: CheckedCertificate | None = None
    distance: Fraction | None = None  # the most by which a probability of the certificate differs
    reason: str | None = None  # why it is malformed, or has no certificate
    judged_by: Literal["rounding", "tolerance"] | None = None
    decimals: int | None = None  # at which the profile was taken to be rounded
    hint: str | None = None
    certified_as: Literal["rational", "algebraic", "enclosure"] | None = None
    duplicate_of: int | None = None  # the number of an earlier profile, from 1
    # For comparing profiles: the repaired probabilities, and how far the equilibrium behind them may be.
    point: Sequence[Fraction] = field(default=(), compare=False)
    reach: Fraction = field(default=Fraction(0), compare=False)

    def __bool__(self) -> bool:
        return self.status in ("exact", "approximate")

    def distance_to(self, profile: Sequence[Sequence[Fraction]]) -> Fraction:
        others = (p for strategy in profile for p in strategy)
        return max(abs(p - q) for p, q in zip(self.point, others, strict=True))

    def __str__(self) -> str:
        lines = self._lines()
        if self.hint:
            lines.append(self.hint)
        return "\n  ".join(map(printable, lines))

    def _lines(self) -> list[str]:
        if self.relative_regret is None or self.tolerance is None:
            return [f"{self.status}: {self.reason}"]
        lines = [f"{self.status}: {self.deviation or 'regret 0'}"]
        tolerance = scientific(self.tolerance)
        if self.deviation and self.judged_by == "tolerance":
            share = scientific(self.relative_regret)
            lines.append(
                f"the largest regret is {share} of a player's range of payoffs; the tolerance is {tolerance}"
            )
        elif self.deviation:
            typed = "" if self.decimals is None else f", for {self.decimals} decimals,"
            can = "can" if self else "cannot"
            lines.append(f"errors of {tolerance} in each probability{typed} {can} explain that")
        lines += [f"repaired {text}" for text in self.repairs]
        if self.duplicate_of:
            lines.append(f"the same as profile {self.duplicate_of}")
        if self.certificate and self.certified_as and self.distance is not None:
            where = f"within {scientific(self.distance)}" if self.distance else "as given"
            lines.append(
                f"{_FOUND[self.certified_as]} {where} ({self.certified_as}): {self.certificate.verdict.notes[0]}"
            )
        elif self.reason:
            lines.append(f"no certificate: {self.reason}")
        return lines

    def __repr__(self) -> str:
        return f"<Grade {str(self).splitlines()[0]}>"
