"""The kind "normal-form-equilibrium": a profile is a Nash equilibrium of the game that the certificate carries."""

from fractions import Fraction
from math import prod

from ..reading.fields import Field
from ..reading.theta import Reader, number_reader
from ..text import printable, short
from ..verdict import Failure, Verdict


def check_normal_form(source: Field) -> Verdict:
    source.allow_keys("format", "kind", "game", "theta", "profile")
    names, strategies, payoffs = _read_game(source["game"])
    read = number_reader(source)
    mixed = source["profile"].entries(len(names))
    profile = [
        _read_strategy(item, len(labels), read) for item, labels in zip(mixed, strategies, strict=True)
    ]

    failures, utilities, max_regret = [], [], Fraction(0)
    for player, (name, labels, strategy) in enumerate(zip(names, strategies, profile, strict=True)):
        values = _values([cell[player] for cell in payoffs], profile, player)
        utilities.append(sum((p * value for p, value in zip(strategy, values, strict=True)), Fraction(0)))
        best = max(range(len(values)), key=values.__getitem__)
        worst = min((s for s, p in enumerate(strategy) if p), key=values.__getitem__)
        if values[worst] != values[best]:
            gain, regret = values[best] - values[worst], values[best] - utilities[-1]
            max_regret = max(max_regret, regret)
            message = (
                f"{name} gets {short(values[worst])} on {labels[worst]}, and {short(values[best])}"
                f" on {labels[best]}: a gain of {short(gain)}"
            )
            details = {
                "player": name,
                "played": labels[worst],
                "better": labels[best],
                "gain": gain,
                "regret": regret,
            }
            failures.append(Failure("best-reply", printable(message), details))
    if failures:
        return Verdict("invalid", "not a Nash equilibrium", failures, {"max_regret": max_regret})
    shape = "×".join(str(len(labels)) for labels in strategies)
    notes = [f"the payoffs are {', '.join(map(short, utilities))}"]
    return Verdict(
        "valid", f"a Nash equilibrium of a {shape} game", facts={"max_regret": max_regret}, notes=notes
    )


def _read_game(source: Field) -> tuple[list[str], list[list[str]], list[list[Fraction]]]:
    source.allow_keys("players", "payoffs")
    names, strategies = [], []
    for player in source["players"]:
        player.allow_keys("name", "strategies")
        names.append(player["name"].label())
        strategies.append([item.label() for item in player["strategies"]])
    if not strategies or not all(strategies):
        source["players"].refuse("empty", "a game needs a player, and each player a strategy")
    cells = source["payoffs"].entries(prod(map(len, strategies)))
    return names, strategies, [[item.rational() for item in cell.entries(len(names))] for cell in cells]


def _read_strategy(source: Field, size: int, read: Reader) -> list[Fraction]:
    strategy = [read(item) for item in source.entries(size)]
    if min(strategy) < 0:
        source.refuse("range", f"{short(min(strategy))} is negative")
    if sum(strategy) != 1:
        source.refuse("sum", f"the probabilities sum to {short(sum(strategy))}, not 1")
    return strategy


def _values(table: list[Fraction], profile: list[list[Fraction]], player: int) -> list[Fraction]:
    """What each strategy of the player pays. The others are averaged out one at a time, from the slowest."""
    for other in reversed(range(len(profile))):
        if other == player:
            continue
        stride, size = prod(map(len, profile[:other])), len(profile[other])
        table = [
            sum(
                (p * table[start + s * stride + offset] for s, p in enumerate(profile[other]) if p),
                Fraction(0),
            )
            for start in range(0, len(table), stride * size)
            for offset in range(stride)
        ]
    return table
