"""Where a family that is known to be false fails, and where it holds."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from ..core.best_reply import Condition
from ..findings import about_families
from ..games.game import Play
from ..judgement import Facts, Finding, Invalid, Judgement, Malformed, WrongClaim
from ..numbers.function import Function, Parameter, value_at
from ..numbers.number import Number, sign
from ..numbers.polynomial import Polynomial
from .deviations import MOST_FAILURES_OF_A_CONDITION, deviations_from
from .stretches import Piece, pieces, simple_values

SignOf = Callable[[Number], int]


def facts_of(parameter: Parameter) -> Facts[Number]:
    return {"parameter": parameter.name, "interval": [parameter.low, parameter.high]}


def pole(where: str, denominator: Polynomial, parameter: Parameter) -> Invalid:
    piece = next(piece for piece in pieces([denominator], parameter) if piece.sign_of(denominator) == 0)
    return Invalid(about_families.pole_vanishes(where=where, parameter=parameter.name, value=piece.point()))


def with_a_value(fault: Finding | WrongClaim, parameter: Parameter) -> Finding | WrongClaim:
    """A claimed function that is wrong, with a value at which it is."""
    if not isinstance(fault, WrongClaim):
        return fault
    claimed, actual = fault.claimed, fault.actual
    if actual is None or not (isinstance(claimed, Function) or isinstance(actual, Function)):
        return fault
    x = parameter.high
    while value_at(claimed, x) == value_at(actual, x):  # They agree at finitely many values.
        x = (parameter.low + x) / 2
    there = value_at(claimed, x), value_at(actual, x)
    return about_families.claim_differs_at(fault.name, claimed, actual, parameter.name, x, there)


def explain(play: Play, parameter: Parameter) -> Judgement:
    headline = about_families.on_the_interval(play.denial(), parameter, holds=False)
    facts = facts_of(parameter)
    try:
        faults, stretches = _locate(play, parameter)
    except Malformed:  # It is false all the same.
        return Judgement(False, headline, facts, faults=[about_families.family_not_located()])
    if not play.conditions_are_the_claim:
        return Judgement(False, headline, facts, faults=faults)
    facts["holds_on"] = stretches
    return Judgement(
        False, headline, facts, [about_families.holds_on(play.concept, parameter.name, stretches)], faults
    )


def _locate(play: Play, parameter: Parameter) -> tuple[list[Finding], list[list[Number | str]]]:
    """Some faults at simple values, and the ends of each stretch on which the profile is an equilibrium."""
    conditions = list(play.conditions())
    probabilities: set[Number] = set()
    # A gain counts only where the strategy that forgoes it is played, so each comes with that probability.
    gains: set[tuple[Number, Number]] = set()
    for condition in conditions:
        played = {
            (p, condition.payoffs[s]) for player in condition.players for s, p in player.strategy.items()
        }
        probabilities.update(p for p, _ in played)
        gains.update((p, other - own) for p, own in played for other in set(condition.payoffs.values()))

    def is_profile(sign_of: SignOf) -> bool:
        return all(sign_of(p) >= 0 for p in probabilities)

    def has_gain(sign_of: SignOf) -> bool:
        return is_profile(sign_of) and any(sign_of(p) > 0 and sign_of(gain) > 0 for p, gain in gains)

    def is_no_profile(sign_of: SignOf) -> bool:
        return not is_profile(sign_of)

    functions = {f for f in (*probabilities, *(gain for _, gain in gains)) if isinstance(f, Function)}
    cut = [(piece, _signs_on(piece)) for piece in pieces({f.numerator for f in functions}, parameter)]
    faults = []
    for fails, describe in ((has_gain, partial(_gains, play)), (is_no_profile, _negative)):
        # A stretch comes before a point, since it has simpler values.
        failing = sorted(
            (piece for piece, signs in cut if fails(signs) and not piece.vanishing), key=_is_point
        )
        if failing:
            x = next(x for x in simple_values(failing[0], parameter) if fails(_signs_on(Piece(x, x))))
            faults += [
                about_families.at_a_value(found, parameter.name, x) for found in describe(conditions, x)
            ]
    runs = groupby(cut, key=lambda item: is_profile(item[1]) and not has_gain(item[1]))
    stretches = [[piece for piece, _ in run] for holds, run in runs if holds]
    faults = faults or [about_families.family_not_located()]
    return faults, [[run[0].point(), run[-1].point()] for run in stretches]


def _is_point(piece: Piece) -> bool:
    return piece.low == piece.high


def _signs_on(piece: Piece) -> SignOf:
    def sign_of(number: Number) -> int:
        if not isinstance(number, Function):
            return sign(number)
        return piece.sign_of(number.numerator) * piece.sign_of(number.denominator)

    return sign_of


def _at(condition: Condition, x: Number) -> Condition:
    """The same for one value of the parameter."""
    players = []
    for player in condition.players:
        there = {s: value_at(p, x) for s, p in player.strategy.items()}
        players.append(replace(player, strategy={s: p for s, p in there.items() if p != 0}))
    payoffs = {s: value_at(payoff, x) for s, payoff in condition.payoffs.items()}
    return replace(condition, players=players, payoffs=payoffs)


def _gains(play: Play, conditions: Sequence[Condition], x: Number) -> list[Finding]:
    deviations = [deviation for condition in conditions for deviation in deviations_from(_at(condition, x))]
    return [play.finding(deviation) for deviation in deviations[:MOST_FAILURES_OF_A_CONDITION]]


def _negative(conditions: Sequence[Condition], x: Number) -> list[Finding]:
    """The first negative probability."""
    for condition in conditions:
        for player in condition.players:
            for s, p in player.strategy.items():
                if sign(value := value_at(p, x)) < 0:
                    return [about_families.probability_negative(str(player.name), condition.label(s), value)]
    return []
