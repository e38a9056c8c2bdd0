"""The kind "normal-form-equilibrium": a profile is a Nash equilibrium of the game that the certificate carries."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import prod

from ..core.normal_form import is_best_reply, pure_payoffs, utility
from ..judgement import Finding, Judgement, wrong_claims
from ..limits import Limits, Settings
from ..numbers.number import Number
from ..reading.normal_form import TableEquilibrium
from ..reading.weights import common_denominator
from ..wording.deviations import explain_in_a_table


def judge_normal_form(claim: TableEquilibrium, settings: Settings) -> Judgement:
    if claim.numbers.no_theta:
        raise claim.numbers.no_theta
    payoffs = all_pure_payoffs(claim, settings)
    if deviating := [
        i for i, strategy in enumerate(claim.profile) if not is_best_reply(strategy, payoffs[i])
    ]:
        return Judgement(False, *explain_in_a_table(claim, payoffs, deviating))
    return judge_its_payoffs(claim, payoffs)


def all_pure_payoffs(claim: TableEquilibrium, settings: Settings) -> list[list[Number]]:
    """For each player. Long rationals are paid for first; numbers in θ and functions pay as they go."""
    limits, table, profile = settings.limits, claim.game.table, claim.profile
    supports = [[p for p in strategy if p != 0] for strategy in profile]
    lengths = [_length((p for p in support if isinstance(p, Fraction)), limits) for support in supports]
    for player, strategy in enumerate(profile):
        terms = len(strategy) * prod(map(len, supports)) // max(1, len(supports[player]))
        length = sum(lengths) - lengths[player] + _length((cell[player] for cell in table), limits)
        # Short numbers cost about as much as reading the table did.
        claim.numbers.budget.spend(2 * terms * (length // 1000 + length * length // 300_000))
    return [pure_payoffs(table, profile, player) for player in range(len(profile))]


def _length(numbers: Iterable[Fraction], limits: Limits) -> int:
    """The bits of their common denominator."""
    return common_denominator(
        (x.denominator for x in numbers), limits, "the table and the profile"
    ).bit_length()


def judge_its_payoffs(claim: TableEquilibrium, payoffs: Sequence[Sequence[Number]]) -> Judgement:
    """For a profile in which every strategy is a best reply."""
    utilities = list(map(utility, claim.profile, payoffs))
    facts = {"max_regret": Fraction(0), "payoffs": utilities}
    claimed, true = (
        {f"payoffs[{i}]": u for i, u in enumerate(values)} for values in (claim.payoffs, utilities)
    )
    if faults := wrong_claims(claimed, true):
        return Judgement(False, Finding("false-claim"), facts, faults=faults)
    return Judgement(
        True,
        Finding("normal-form", shape=claim.game.shape),
        facts,
        [Finding("payoffs", payoffs=tuple(utilities))],
    )
