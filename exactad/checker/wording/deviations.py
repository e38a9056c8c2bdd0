"""Who gains by deviating, and how much, in a profile that is known to be no equilibrium."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cmp_to_key
from itertools import accumulate
from typing import Any

from ..judgement import Account, Finding
from ..kinds.evaluation import Evaluation
from ..numbers.number import Number, sign, total
from ..reading.equilibria import Profile
from ..reading.normal_form import TableEquilibrium
from ..text import short

MOST_FAILURES_OF_A_CONDITION = 20


def _compare(first: Number, second: Number) -> int:
    return sign(first - second)


by_size = cmp_to_key(_compare)


@dataclass(frozen=True)
class Player:
    """One player, for all of her group. `payoffs` has at least her worst strategy in play, and a best one."""

    code: str  # of the condition on her
    name: str
    others: int  # how many more play as she does
    strategy: Mapping[Any, Number]
    payoffs: Mapping[Any, Number]
    label: Callable[[Any], object]
    utility: Number

    def extremes(self) -> tuple[Any, Any]:
        """Her worst strategy in play, and a best one. The payoffs are real numbers here, and not functions."""
        played = min((s for s in self.strategy if s in self.payoffs), key=lambda s: by_size(self.payoffs[s]))
        return played, max(self.payoffs, key=lambda s: by_size(self.payoffs[s]))

    def deviation(self) -> Finding:
        played, better = self.extremes()
        low, high = self.payoffs[played], self.payoffs[better]
        return Finding(
            f"{self.code}/gains",
            player=self.name,
            played=self.label(played),
            better=self.label(better),
            gain=high - low,
            regret=high - self.utility,
            others=self.others,
            low=low,
            high=high,
        )


def attackers(
    profile: Profile, found: Evaluation, groups: Iterable[int], safest: Iterable[int]
) -> Iterator[Player]:
    """`safest` holds a vertex of the least hit probability."""
    firsts = list(accumulate((group.count for group in profile.attackers), initial=1))
    for a in groups:
        group = profile.attackers[a]
        payoffs = {v: 1 - found.hit(v) for v in (*safest, *group.strategy)}
        utility = total(p * payoffs[v] for v, p in group.strategy.items())
        name, label = f"attacker {short(firsts[a])}", profile.graph.labels.__getitem__
        yield Player("condition-1", name, group.count - 1, group.strategy, payoffs, label, utility)


def defenders(profile: Profile, found: Evaluation, groups: Iterable[int]) -> Iterator[Player]:
    firsts = list(accumulate((group.count for group in profile.defenders), initial=1))
    for d in groups:
        group, name, label = profile.defenders[d], f"defender {short(firsts[d])}", profile.graph.edge_labels
        yield Player(
            "condition-2",
            name,
            group.count - 1,
            group.strategy,
            dict(reversed([*found.edge_payoffs(d).items()])),
            label,
            found.utility(d),
        )


def players(
    claim: TableEquilibrium, payoffs: Sequence[Sequence[Number]], numbers: Iterable[int]
) -> Iterator[Player]:
    for i in numbers:
        strategy = {s: p for s, p in enumerate(claim.profile[i]) if p != 0}
        utility = total(p * payoffs[i][s] for s, p in strategy.items())
        label = claim.game.strategies[i].__getitem__
        yield Player(
            "best-reply", claim.game.players[i], 0, strategy, dict(enumerate(payoffs[i])), label, utility
        )


def explain_on_a_graph(
    profile: Profile,
    found: Evaluation,
    breaking: tuple[list[int], list[int]],
    facts: dict[str, Any],
    faults: list[Finding],
) -> Account:
    """`breaking` has the groups that break each of the two conditions."""
    safest = next(v for v in range(profile.graph.order) if found.hit(v) == found.min_hit)
    sides = attackers(profile, found, breaking[0], [safest]), defenders(profile, found, breaking[1])
    deviations = [[player.deviation() for player in side] for side in sides]
    listed = [deviation for side in deviations for deviation in side[:MOST_FAILURES_OF_A_CONDITION]]
    left_out = sum(map(len, deviations)) - len(listed)
    broken = " and ".join(f"condition {number}" for number, groups in enumerate(breaking, 1) if groups)
    return (
        Finding("no-equilibrium-on-a-graph", conditions=broken),
        facts | {"max_regret": _largest_regret(deviations[0] + deviations[1])},
        [Finding("more-groups", groups=left_out)] * bool(left_out),
        listed + faults,
    )


def explain_in_a_table(
    claim: TableEquilibrium, payoffs: Sequence[Sequence[Number]], deviating: list[int]
) -> Account:
    deviations = [player.deviation() for player in players(claim, payoffs, deviating)]
    return (Finding("no-equilibrium"), {"max_regret": _largest_regret(deviations)}, [], deviations)


def _largest_regret(deviations: list[Finding]) -> Number:
    regrets: list[Number] = [deviation.values["regret"] for deviation in deviations]
    return max(regrets, key=by_size)
