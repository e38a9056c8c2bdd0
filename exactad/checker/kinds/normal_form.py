"""The kind "normal-form-equilibrium": a profile is a Nash equilibrium of the game that the certificate carries."""

from collections.abc import Sequence
from fractions import Fraction

from ..core.normal_form import is_best_reply, pure_payoffs, utility
from ..judgement import Finding, Judgement, wrong_claims
from ..numbers.number import Number
from ..reading.normal_form import TableEquilibrium
from ..wording.deviations import explain_in_a_table
from .settings import Settings


def judge_normal_form(claim: TableEquilibrium, _: Settings) -> Judgement:
    if claim.numbers.no_theta:
        raise claim.numbers.no_theta
    payoffs = [
        pure_payoffs(claim.game.table, claim.profile, player) for player in range(len(claim.game.players))
    ]
    if deviating := [
        i for i, strategy in enumerate(claim.profile) if not is_best_reply(strategy, payoffs[i])
    ]:
        return Judgement(False, *explain_in_a_table(claim, payoffs, deviating))
    return judge_its_payoffs(claim, payoffs)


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
