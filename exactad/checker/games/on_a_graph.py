"""The game AD(α, δ, G): the two conditions of Proposition 5.1, MinHit, and the other claims about a profile."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import accumulate
from typing import Any

from ..core.attacker_defender import Edge, Group, Payoffs
from ..core.best_reply import Condition, Player, Strategy
from ..fast.conditions import FastConditions
from ..findings import about_boxes, about_equilibria
from ..judgement import Facts, Finding, Inconsistent, Invalid, Judgement, WrongClaim, wrong_claims
from ..kinds.bounds import require_best, standing, verify_bounds
from ..kinds.measures import Measures
from ..kinds.upper_bound import ends_of, is_upper_bound
from ..limits import steps_of_a_fraction
from ..numbers.formula import Formula
from ..numbers.function import Function
from ..numbers.interval import Interval
from ..numbers.number import ONE, ZERO, Number, bits
from ..numbers.rounded import rounded_outwards
from ..reading.equilibria import Claims, Numbered, Profile, read_claims, read_profile
from ..reading.fields import Field
from ..reading.graph import Graph
from ..sorts.sort import Sort
from ..wording.deviations import MOST_FAILURES_OF_A_CONDITION, Deviation, largest_regret
from .classes import CLASSES
from .evaluation import evaluate
from .game import Arithmetic, Game, Play


@dataclass(frozen=True)
class OnAGraph(Game):
    profile: Profile
    claims: Claims
    has_one_profile: bool  # and not a family of them

    @property
    def strategies(self) -> Sequence[Strategy]:
        return [group.strategy for group in self.profile.groups]

    def with_strategies(self, strategies: Sequence[Strategy]) -> Profile:
        given, split = self.profile, len(self.profile.attackers)
        groups: list[Group[Any]] = [Group(g.count, s) for g, s in zip(given.groups, strategies, strict=True)]
        return Profile(given.graph, groups[:split], groups[split:])

    def play(self, strategies: Sequence[Strategy], arithmetic: Arithmetic) -> "PlayOnAGraph":
        return PlayOnAGraph(self, self.with_strategies(strategies), arithmetic)

    def steps_at_a_point(self) -> int:
        graph, defenders = self.profile.graph, self.profile.defenders
        crowds: Counter[int] = Counter()
        for group in defenders:
            crowds.update(dict.fromkeys({v for edge in group.strategy for v in edge}, group.count))
        passes = sum(size**2 * min(size + 1, len(defenders) + 1) for size in crowds.values())
        passes += len(defenders) * (graph.order + len(graph.edges))
        longest = max(bits(p) for strategy in self.strategies for p in strategy.values())
        return 4 * passes * steps_of_a_fraction(longest * max(crowds.values()))


def read_on_a_graph(source: Field, numbers: Sort, graph: Graph | None = None) -> OnAGraph:
    """Inside another kind, the `graph` has been read already."""
    profile = read_profile(source, graph or Graph(source["graph"]), numbers)
    return OnAGraph(profile, read_claims(source, profile, numbers), "parameter" not in source)


class PlayOnAGraph(Play):
    def __init__(self, game: OnAGraph, profile: Profile, arithmetic: Arithmetic) -> None:
        self.game, self.profile, self.settings = game, profile, arithmetic.settings
        graph = profile.graph
        self.evaluated: Payoffs | FastConditions
        if arithmetic.is_exact:
            self.evaluated, self._lemma_vertices = evaluate(profile, arithmetic.budget, self.settings)
        else:
            self.evaluated = Payoffs(graph.order, graph.edges, profile.attackers, profile.defenders)
        alpha = None if game.claims.every_alpha else profile.alpha
        title = about_equilibria.on_a_graph(alpha, profile.delta, graph.order, len(graph.edges))
        super().__init__(title, [], compare=arithmetic.compare)
        # Those of a box are read several times. Others are not kept, since each has a payoff for every edge.
        self._kept = None if arithmetic.is_exact else list(self._all_conditions())

    def conditions(self) -> Iterator[Condition]:
        """One on all attackers, and one on each group of defenders. The fast path gives only those that fail."""
        if isinstance(self.evaluated, FastConditions):
            return self._conditions_that_fail(self.evaluated)
        return self._all_conditions() if self._kept is None else iter(self._kept)

    def _all_conditions(self) -> Iterator[Condition]:
        yield self._on_all_attackers
        yield from map(self.condition_on_defenders, range(len(self.profile.defenders)))

    def _conditions_that_fail(self, fast: FastConditions) -> Iterator[Condition]:
        """The fast path decides by itself, and gives a condition only so that its failure can be named."""
        if failing := [a for a in range(len(self.profile.attackers)) if not fast.meets_condition_1(a)]:
            safest = next(v for v in range(self.profile.graph.order) if fast.hit(v) == fast.min_hit)
            played = (v for a in failing for v in self.profile.attackers[a].strategy)
            yield self._on_attackers(failing, [safest, *played])
        for d in range(len(self.profile.defenders)):
            if not fast.meets_condition_2(d):
                yield self.condition_on_defenders(d)

    @cached_property
    def _on_all_attackers(self) -> Condition:
        return self._on_attackers(range(len(self.profile.attackers)), range(self.profile.graph.order))

    def _on_attackers(self, groups: Sequence[int], vertices: Sequence[int]) -> Condition:
        """Condition 1. A vertex pays every attacker the probability that it is not hit."""
        everyone, safety = _players(self.profile.attackers, "attacker"), cache(lambda hit: 1 - hit)
        players = [everyone[a] for a in groups]
        payoffs = {v: safety(self.evaluated.hit(v)) for v in vertices}
        attacked = sorted({v for player in players for v in player.strategy})
        return Condition(
            players, payoffs, attacked, "an attacker", self.profile.graph.labels.__getitem__, "condition-1"
        )

    @cached_property
    def _defenders(self) -> list[Player]:
        return _players(self.profile.defenders, "defender")

    def condition_on_defenders(self, group: int) -> Condition:
        """Condition 2: an edge pays her a share of the attackers on its two ends."""
        player = self._defenders[group]
        payoffs: Mapping[Edge, Number]
        if isinstance(self.evaluated, FastConditions):
            # It gives two payoffs only, which are enough to name a deviation. So her strategy is cut down to
            # those edges, and her utility, which needs all of it, is passed beside it.
            payoffs = self.evaluated.worst_and_best_edge(group)
            listed = {edge: player.strategy[edge] for edge in player.strategy if edge in payoffs}
            player = Player(player.name, listed, player.others, known_utility=self.evaluated.utility(group))
        else:
            payoffs = self.evaluated.edge_payoffs(group)
        who, label = f"a defender of defenders[{group}]", self.profile.graph.edge_labels
        return Condition(
            [player], payoffs, list(player.strategy), who, label, "condition-2", names_the_last_best=True
        )

    @cached_property
    def min_hit(self) -> Number:
        """Of a profile of numbers, or of any that meets condition 1."""
        if isinstance(self.evaluated, FastConditions):
            return self.evaluated.min_hit
        condition = self._on_all_attackers
        # Formulas may have no greatest that shows. By condition 1, a vertex that is attacked has it.
        return 1 - (condition.payoffs[condition.played[0]] if condition.most is None else condition.most)

    def no_equilibrium(self, deviations: Sequence[Deviation]) -> Judgement:
        facts, side_faults = self._side_claims(is_equilibrium=False)
        facts["min_hit"], facts["max_regret"] = self.min_hit, largest_regret(deviations)
        # The Defense-Ratio is defined for equilibria alone, so only the claim about MinHit is compared.
        claimed = {name: value for name, value in self.game.claims.values.items() if name == "min_hit"}
        listed, broken = list[Finding](), []
        for number in (1, 2):
            if own := [deviation for deviation in deviations if deviation.code == f"condition-{number}"]:
                listed += [deviation.finding() for deviation in own[:MOST_FAILURES_OF_A_CONDITION]]
                broken.append(f"condition {number}")
        left_out = len(deviations) - len(listed)
        remarks = [about_equilibria.more_groups(left_out)] if left_out else []
        headline = about_equilibria.no_equilibrium_on_a_graph(" and ".join(broken))
        return Judgement(
            False, headline, facts, remarks, [*listed, *wrong_claims(claimed, facts), *side_faults]
        )

    def exact_values(self) -> Judgement:
        profile, claims, min_hit = self.profile, self.game.claims, self.min_hit
        caught = self.evaluated.defenders_total()
        if self.compare({"the catch": caught}, {"the catch": profile.alpha * min_hit}, ""):  # Proposition 5.4
            raise Inconsistent(about_equilibria.proposition_5_4_differs(caught, profile.alpha * min_hit))
        ratio = profile.alpha / caught
        least_ratio = max(ONE, Fraction(profile.graph.order, 2 * profile.delta))  # Definition 6.1
        optimal = _is_zero(ratio - least_ratio)
        facts, side_faults = self._side_claims(is_equilibrium=True)
        facts |= {"min_hit": min_hit, "max_regret": ZERO, "defense_ratio": ratio, "defense_optimal": optimal}
        faults = self.compare(claims.values, facts, "")
        for (side, place), claimed in claims.payoffs.items():
            actual = 1 - min_hit if side == "attackers" else self.evaluated.utility(place)
            true = {"payoff": actual, "payoff_per_attacker": actual / profile.alpha}
            faults += self.compare(claimed, true, f"{side}[{place}].")
        if faults or side_faults:
            return Judgement(False, about_equilibria.false_claim(), facts, faults=[*faults, *side_faults])
        remarks = [
            about_equilibria.values(min_hit, ratio, optimal),
            about_equilibria.checks(self._lemma_vertices, profile.graph.order),
        ]
        if claims.every_alpha:
            remarks.append(about_equilibria.every_alpha())
        return Judgement(True, self.title, facts, remarks + standing(facts))

    def _side_claims(self, is_equilibrium: bool) -> tuple[Facts[Number], list[Finding | WrongClaim]]:
        """The classes and the bounds, which hold of any profile."""
        profile, claims = self.profile, self.game.claims
        facts: Facts[Number] = {
            "attackers": "any" if claims.every_alpha else profile.alpha,
            "defenders": profile.delta,
        }
        classes = {name: CLASSES[name](profile) for name in claims.classes}
        faults: list[Finding | WrongClaim] = [*wrong_claims(claims.classes, classes, "classes.")]
        if claims.bounds:
            try:
                measures = Measures(claims.bounds.witnesses)
                facts |= verify_bounds(claims.bounds, measures, self.settings)
                if "min_hit_upper_bound" in facts and is_equilibrium and self.game.has_one_profile:
                    low, high = ends_of(self.min_hit)
                    facts["min_hit_interval"] = [low, high] if low == high else rounded_outwards(low, high)
                    shown = is_upper_bound(self.min_hit, measures, profile.delta, self.settings.limits)
                    facts["best_possible"] = require_best(claims.is_best, shown)
            except Invalid as rejection:
                faults.append(rejection.reason)
        return facts, faults

    def enclosed_values(self, utilities: Sequence[Interval]) -> Judgement:
        profile, bounds, safety = self.profile, self.game.claims.bounds, utilities[0]
        min_hit = rounded_outwards(1 - safety.high, 1 - safety.low)
        facts: Facts[Number] = {"attackers": profile.alpha, "defenders": profile.delta}
        facts |= {"max_regret": ZERO, "min_hit_interval": min_hit}
        if bounds:
            facts |= verify_bounds(bounds, Measures(bounds.witnesses), self.settings)
        if "min_hit_upper_bound" in facts:
            facts["best_possible"] = False  # An interval cannot show that it is equal to the bound.
            if min_hit[1] < min(ONE, Fraction(2 * profile.delta, profile.graph.order)):
                facts["defense_optimal"] = False
        return Judgement(True, self.title, facts, [about_boxes.enclosed_min_hit(min_hit), *standing(facts)])


def _players(groups: Sequence[Group[Any]], role: str) -> list[Player]:
    """The first of each group stands for all of it."""
    firsts = accumulate((group.count for group in groups), initial=1)
    return [
        Player(Numbered(role, first), group.strategy, group.count - 1)
        for group, first in zip(groups, firsts, strict=False)
    ]


def _is_zero(number: Number) -> bool | None:
    """None for a function that is 0 at some values of the parameter only, and for a formula."""
    if isinstance(number, Formula):
        number = number.variables.reduced(number, number.variables.roots)
    if isinstance(number, Formula) or (isinstance(number, Function) and number.is_ever_zero()):
        return None
    return number == 0
