"""exactad.grade and exactad.grade_all."""

import os
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

from flint import fmpq

from ..api.checked import DEFAULT_TIME_LIMIT, CheckedCertificate, seconds
from ..checker import Limits
from ..checker.text import printable, short
from ..errors import InputError
from ..formats.numbers import fraction, rational, scientific
from ..formats.profiles.recognition import read_profiles
from ..formats.profiles.values import as_lists, split_profiles
from ..game.strategic import GraphGame, StrategicGame, regrets
from .games import as_game
from .recovery import NotRecovered, recover
from .repair import Repaired, repair

_FURTHEST_BY_DEFAULT = fmpq(1, 1000)


@dataclass(frozen=True)
class Deviation:
    player: str
    strategy: str
    gain: Fraction

    def __str__(self) -> str:
        gain = short(self.gain) if self.gain.denominator < 10**4 else f"about {scientific(self.gain)}"
        return printable(f"{self.player} gains {gain} by playing {self.strategy}")


@dataclass(frozen=True, repr=False)
class Grade:
    """It is truthy when exact or approximate. The regret is that of the profile after its repairs."""

    status: Literal["exact", "approximate", "wrong", "malformed"]
    max_regret: Fraction | None = None
    relative_regret: Fraction | None = None  # the largest of a player's regret over her range of payoffs
    tolerance: Fraction | None = None
    deviation: Deviation | None = None
    repairs: list[str] = field(default_factory=list)
    min_hit: Fraction | None = None  # in a game on a graph
    certificate: CheckedCertificate | None = None
    distance: Fraction | None = (
        None  # no probability of the certificate is further than this from the one given
    )
    reason: str | None = None  # why it is malformed, or has no certificate

    def __bool__(self) -> bool:
        return self.status in ("exact", "approximate")

    def __str__(self) -> str:
        if self.relative_regret is None or self.tolerance is None:
            return f"{self.status}: {printable(self.reason or '')}"
        lines = [f"{self.status}: {self.deviation or 'regret 0'}"]
        if self.deviation:
            relative, tolerance = scientific(self.relative_regret), scientific(self.tolerance)
            lines.append(
                f"the largest regret is {relative} of a player's range of payoffs; the tolerance is {tolerance}"
            )
        lines += [f"repaired {text}" for text in self.repairs]
        if self.certificate and self.distance is not None:
            where = f"within {scientific(self.distance)}" if self.distance else "as given"
            lines.append(f"an exact equilibrium {where}: {self.certificate.verdict.notes[0]}")
        elif self.reason:
            lines.append(f"no certificate: {self.reason}")
        return "\n  ".join(map(printable, lines))

    def __repr__(self) -> str:
        return f"<Grade {str(self).splitlines()[0]}>"


def grade(
    game: object,
    profile: object,
    *,
    tolerance: object = None,
    certify: bool = False,
    max_distance: object = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    limits: Limits | None = None,
) -> Grade:
    """Grade one profile by its exact regret. With `certify`, also find and certify the equilibrium next to it.

    >>> from exactad import Game
    >>> pennies = Game.from_arrays([[1, 0], [0, 1]], [[0, 1], [1, 0]])
    >>> grade(pennies, [[0.5, 0.5], [0.6, 0.4]]).deviation.gain
    Fraction(1, 10)
    """
    rules = as_game(game)
    allowed, furthest = _setting(tolerance, "the tolerance"), _setting(max_distance, "the distance")
    time_limit = seconds(time_limit)
    try:
        repaired = repair(rules, as_lists(profile), allowed)
    except InputError as error:
        return Grade("malformed", reason=str(error))
    graded = _by_regret(rules, repaired)
    if not (graded and certify):
        return graded
    if furthest is None:
        furthest = min(10 * repaired.tolerance, _FURTHEST_BY_DEFAULT)
    try:
        certificate, distance = recover(rules, repaired, furthest, time_limit, limits)
    except NotRecovered as failure:
        return replace(graded, reason=str(failure))
    return replace(graded, certificate=certificate, distance=fraction(distance))


def grade_all(game: object, profiles: object, *, encoding: str | None = None, **options: Any) -> list[Grade]:
    """Grade all that a solver returned, or a file of it, with the options of `grade`.

    The list is empty if the solver returned nothing, which is a failure: every finite game has an equilibrium.
    """
    rules = as_game(game)
    if isinstance(profiles, str | os.PathLike):
        found = read_profiles(profiles, encoding, rules).content
    else:
        found = split_profiles(profiles, rules)
    return [grade(rules, profile, **options) for profile in found]


def _setting(value: object, what: str) -> fmpq | None:
    if value is None:
        return None
    if not 0 <= (number := rational(value, what)) < 1:
        raise InputError(f"{what} must be at least 0 and below 1")
    return number


def _by_regret(game: StrategicGame, repaired: Repaired) -> Grade:
    values = game.values(repaired.profile)
    gains = regrets(repaired.profile, values)
    shares = [gain / spread if gain else gain for gain, spread in zip(gains, game.payoff_ranges, strict=True)]
    wrong = [player for player, share in enumerate(shares) if share > repaired.tolerance]
    # A wrong profile names a player who makes it so, even if one with larger payoffs gains more.
    player = max(wrong or range(game.players), key=gains.__getitem__)
    reply = game.strategies(player)[values[player].index(max(values[player]))]
    return Grade(
        "wrong" if wrong else "approximate" if max(gains) or repaired.repairs else "exact",
        fraction(max(gains)),
        fraction(max(shares)),
        fraction(repaired.tolerance),
        Deviation(game.name(player), reply, fraction(gains[player])) if gains[player] else None,
        repaired.repairs,
        fraction(1 - max(values[0])) if isinstance(game, GraphGame) else None,
    )
