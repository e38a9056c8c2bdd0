"""Where a family that is known to be false fails, and where it holds."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from ..judgement import Account, Finding, Invalid, Malformed
from ..numbers.function import Function, Parameter, value_at
from ..numbers.number import Number, sign
from ..numbers.polynomial import Polynomial
from .deviations import MOST_FAILURES_OF_A_CONDITION, Player
from .stretches import Piece, pieces, simple_values

SignOf = Callable[[Number], int]


def facts_of(parameter: Parameter) -> dict[str, Any]:
    return {"parameter": parameter.name, "interval": [parameter.low, parameter.high]}


def pole(where: str, denominator: Polynomial, parameter: Parameter) -> Invalid:
    piece = next(piece for piece in pieces([denominator], parameter) if piece.sign_of(denominator) == 0)
    return Invalid("pole/vanishes", where=where, parameter=parameter.name, value=piece.point())


def with_a_value(fault: Finding, parameter: Parameter) -> Finding:
    """A claimed function that is wrong, with a value at which it is."""
    claimed, actual = fault.values.get("claimed"), fault.values.get("actual")
    if not isinstance(claimed, Function) and not isinstance(actual, Function):
        return fault
    pair: tuple[Number, Number] = fault.values["claimed"], fault.values["actual"]
    x = parameter.high
    while value_at(pair[0], x) == value_at(pair[1], x):  # They agree at finitely many values.
        x = (parameter.low + x) / 2
    there = {"claimed_there": value_at(pair[0], x), "actual_there": value_at(pair[1], x)}
    return Finding("claim/differs-at", **fault.values, **there, parameter=parameter.name, value=x)


def explain(players: Iterable[Player], parameter: Parameter) -> Account:
    """Every player comes with all her payoffs."""
    headline = Finding("family", what=Finding("no-equilibrium"), parameter=parameter, holds=False)
    try:
        faults, holds_on = _locate(list(players), parameter)
    except Malformed:  # It is false all the same.
        return (headline, facts_of(parameter), [], [Finding("family/not-located")])
    remark = Finding("holds-on", name=parameter.name, stretches=holds_on)
    return (headline, facts_of(parameter) | {"holds_on": holds_on}, [remark], faults)


def _locate(
    players: Sequence[Player], parameter: Parameter
) -> tuple[list[Finding], list[list[Number | str]]]:
    probabilities = {p for player in players for p in player.strategy.values()}
    # A gain counts where the strategy that forgoes it is played.
    gains = {
        (p, other - own)
        for player in players
        for p, own in {(p, player.payoffs[s]) for s, p in player.strategy.items()}
        for other in set(player.payoffs.values())
    }

    def is_profile(sign_of: SignOf) -> bool:
        return all(sign_of(p) >= 0 for p in probabilities)

    def has_gain(sign_of: SignOf) -> bool:
        return is_profile(sign_of) and any(sign_of(p) > 0 and sign_of(gain) > 0 for p, gain in gains)

    def is_no_profile(sign_of: SignOf) -> bool:
        return not is_profile(sign_of)

    functions = {f for f in (*probabilities, *(gain for _, gain in gains)) if isinstance(f, Function)}
    cut = [(piece, _signs_on(piece)) for piece in pieces({f.numerator for f in functions}, parameter)]
    faults = []
    for fails, describe in ((has_gain, _gains), (is_no_profile, _negative)):
        # A stretch comes before a point, since it has simpler values.
        failing = sorted(
            (piece for piece, signs in cut if fails(signs) and not piece.vanishing), key=_is_point
        )
        for piece in failing[:1]:
            x = next(x for x in simple_values(piece, parameter) if fails(_signs_on(Piece(x, x))))
            there = {"parameter": parameter.name, "value": x}
            faults += [Finding(found.key, **found.values, **there) for found in describe(players, x)]
    runs = groupby(cut, key=lambda item: is_profile(item[1]) and not has_gain(item[1]))
    stretches = [[piece for piece, _ in run] for holds, run in runs if holds]
    faults = faults or [Finding("family/not-located")]
    return faults, [[run[0].point(), run[-1].point()] for run in stretches]


def _is_point(piece: Piece) -> bool:
    return piece.low == piece.high


def _signs_on(piece: Piece) -> SignOf:
    def sign_of(number: Number) -> int:
        if not isinstance(number, Function):
            return sign(number)
        return piece.sign_of(number.numerator) * piece.sign_of(number.denominator)

    return sign_of


def _gains(players: Sequence[Player], x: Number) -> list[Finding]:
    there = (
        replace(
            player,
            strategy={s: value for s, p in player.strategy.items() if (value := value_at(p, x)) != 0},
            payoffs={s: value_at(payoff, x) for s, payoff in player.payoffs.items()},
            utility=value_at(player.utility, x),
        )
        for player in players
    )
    return [found for found in map(Player.deviation, there) if found.values["gain"] != 0][
        :MOST_FAILURES_OF_A_CONDITION
    ]


def _negative(players: Sequence[Player], x: Number) -> list[Finding]:
    return [
        Finding("probability/negative", player=player.name, played=player.label(s), probability=value)
        for player in players
        for s, p in player.strategy.items()
        if sign(value := value_at(p, x)) < 0
    ][:1]
