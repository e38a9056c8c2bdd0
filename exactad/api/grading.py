"""exactad.grade and exactad.grade_all."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, Literal

from flint import fmpq

from ..checker import Limits
from ..errors import InputError
from ..formats.numbers import fraction, rational
from ..formats.profiles.objects import behaviour_as_lists
from ..formats.profiles.values import as_lists, may_be_action_numbers
from ..game.strategic import StrategicGame
from ..game.tree_game import TreeGame
from ..numeric.repair import Repaired, repair
from .arguments import DEFAULT_TIME_LIMIT, seconds
from .certifying import NotRecovered, recover
from .duplicates import Duplicates
from .games import game_to_grade, profiles_in
from .grades import Deviation, Grade

_FURTHEST_BY_DEFAULT = fmpq(1, 1000)
_ACTION_NUMBERS = (
    "; if these are pure equilibria by the numbers of their actions, as QuantEcon's pure_nash_brute lists them, write"
    " each as probabilities, such as [[1, 0], [0, 1]]"
)
_TOO_SHORT = (
    "numbers with fewer than three decimals are taken as exact; rounding would explain this one, so give more"
    " decimals, or pass --tolerance"
)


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

    Parameters
    ----------
    game : Game, path, or a game of pygambit, OpenSpiel, Nashpy or QuantEcon
    profile : lists or arrays
        The probabilities of each player. In a tree: those at each of her sets, or a profile or policy of the library.
    tolerance : number, optional
        The regret allowed, as a share of each player's range of payoffs. The default judges by rounding.
    certify : bool
    max_distance : number, optional
        How far the certified equilibrium may be, in any probability.
    time_limit : float
        Seconds for the searches.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    Grade
        Truthy if the profile is exact or approximate. A malformed profile gets a grade too.

    Raises
    ------
    InputError
        If the game or a setting cannot be read.

    References
    ----------
    The method is in docs/solvers.md.

    Examples
    --------
    >>> from exactad import Game
    >>> pennies = Game.from_arrays([[1, 0], [0, 1]], [[0, 1], [1, 0]])
    >>> grade(pennies, [[0.5, 0.5], [0.6, 0.4]]).deviation.gain
    Fraction(1, 10)
    """
    profile = _reusable(profile)
    rules = game_to_grade(game, profile)
    allowed, furthest = _setting(tolerance, "the tolerance"), _setting(max_distance, "the distance")
    time_limit = seconds(time_limit)
    given = behaviour_as_lists(profile, rules.tree) if isinstance(rules, TreeGame) else as_lists(profile)
    graded, repaired = _judged(rules, given, allowed)
    if not graded or repaired is None:
        if allowed is None and not graded.decimals:
            if_rounded, _ = _judged(rules, given, None, any_decimals=True)
            if if_rounded:
                return replace(graded, hint=_TOO_SHORT)
        return graded
    if furthest is None:
        furthest = _default_distance(repaired, allowed)
    if graded.status != "exact":
        graded = replace(graded, reach=fraction(furthest))
    elif repaired.rounding.trusted:  # The rounded end of a continuum may lie inside it.
        graded = replace(graded, reach=fraction(repaired.rounding.error))
    if not certify:
        return graded
    try:
        found = recover(rules, repaired, furthest, time_limit, limits)
    except NotRecovered as failure:
        return replace(graded, reason=str(failure))
    return replace(
        graded, certificate=found.certificate, distance=fraction(found.distance), certified_as=found.form
    )


def grade_all(game: object, profiles: object, *, encoding: str | None = None, **options: Any) -> list[Grade]:
    """Grade all that a solver returned.

    Parameters
    ----------
    game : Game, path, or a game of pygambit, OpenSpiel, Nashpy or QuantEcon
    profiles : path, or what a solver returned
    encoding : str, optional
        Of a file that is not Unicode.
    **options
        Those of `grade`.

    Returns
    -------
    list of Grade
        Empty if the solver returned nothing, which is a failure: every finite game has an equilibrium.

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.
    """
    profiles = _reusable(profiles)
    rules = game_to_grade(game, profiles, encoding)
    return list(grade_each(rules, profiles_in(profiles, rules, encoding), **options))


def grade_each(game: StrategicGame, profiles: Iterable[object], **options: Any) -> Iterator[Grade]:
    duplicates = Duplicates()
    return (duplicates.marked(grade(game, profile, **options)) for profile in profiles)


def _reusable(profiles: object) -> object:
    """A generator can be read only once."""
    return list(profiles) if isinstance(profiles, Iterator) else profiles


def _setting(value: object, what: str) -> fmpq | None:
    if value is None:
        return None
    number = rational(value, what)
    if not 0 <= number < 1:
        raise InputError(f"{what} must be at least 0 and below 1")
    return number


def _default_distance(repaired: Repaired, tolerance: fmpq | None) -> fmpq:
    if tolerance is not None:
        return min(10 * tolerance, _FURTHEST_BY_DEFAULT)
    # The more probabilities there are, the worse their equations tend to be conditioned.
    played = sum(p != 0 for strategy in repaired.typed for p in strategy)
    return max(10 * repaired.rounding.error, min(fmpq(played, 10**5), _FURTHEST_BY_DEFAULT))


def _judged(
    game: StrategicGame, given: object, tolerance: fmpq | None, any_decimals: bool = False
) -> tuple[Grade, Repaired | None]:
    """The grade without a certificate, and the repaired profile unless it is malformed."""
    try:
        repaired = repair(game, given, tolerance, any_decimals)
    except InputError as error:
        advice = (
            _ACTION_NUMBERS if not isinstance(game, TreeGame) and may_be_action_numbers(given, game) else ""
        )
        return Grade("malformed", reason=f"{error}{advice}"), None
    values, rounding = game.values(repaired.profile), repaired.rounding
    regrets = game.regrets(repaired.profile, values)
    gains = [regret.gain for regret in regrets]
    shares = [regret.gain / regret.payoff_range if regret.gain else regret.gain for regret in regrets]
    if tolerance is not None:
        wrong = [player for player, share in enumerate(shares) if share > tolerance]
    elif any(gains):
        wrong = game.wrong_players(repaired.profile, values, repaired.errors)
    else:
        wrong = []

    status: Literal["exact", "approximate", "wrong"]
    if wrong:
        status = "wrong"
    elif any(gains) or repaired.repairs:
        status = "approximate"
    else:
        status = "exact"
    # A wrong profile names a player who makes it so, even if one with larger payoffs gains more.
    player = max(wrong or range(len(gains)), key=lambda player: gains[player])
    deviation = None
    if gains[player]:
        words, changes = game.best_reply(repaired.profile, values, player)
        deviation = Deviation(regrets[player].player, words, fraction(gains[player]), changes)
    min_hit = game.min_hit(values)
    graded = Grade(
        status,
        max_regret=fraction(max(gains)),
        relative_regret=fraction(max(shares)),
        tolerance=fraction(rounding.error if tolerance is None else tolerance),
        deviation=deviation,
        repairs=repaired.repairs,
        min_hit=None if min_hit is None else fraction(min_hit),
        judged_by="rounding" if tolerance is None else "tolerance",
        decimals=rounding.decimals if tolerance is None and rounding.trusted else None,
        point=[fraction(p) for strategy in repaired.profile for p in strategy],
    )
    return graded, repaired
