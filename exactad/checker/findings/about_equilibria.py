"""Findings about equilibria in exact numbers."""

from ..fast.shares import LEMMA_DEFENDERS
from ..judgement import PLEASE_REPORT, fault, remark
from ..numbers.formula import Formula
from ..numbers.number import Number
from ..text import counted
from ..wording.values import difference, shown, with_decimals


@remark
def on_a_graph(alpha: int | None, delta: int, order: int, size: int) -> str:
    """An `alpha` of None stands for every α."""
    attackers, scope = ("α", ", for every α") if alpha is None else (shown(alpha), "")
    return (
        f"a Nash equilibrium of AD({attackers}, {shown(delta)}, G) with |V| = {order} and |E| = {size}{scope}"
    )


@remark
def values(min_hit: Number, ratio: Number, optimal: bool | None) -> str:
    standing = {
        True: "Defense-Optimal",
        False: "not Defense-Optimal",
        None: "Defense-Optimal at some values only",
    }
    text = f"MinHit {shown(min_hit)}, Defense-Ratio {shown(ratio)}"
    # Where in a region a formula meets the bound is not worked out.
    return text if optimal is None and isinstance(ratio, Formula) else f"{text}, {standing[optimal]}"


@remark
def checks(confirmed: int, order: int) -> str:
    where = "every vertex" if confirmed == order else f"{confirmed} of {order} vertices"
    lemma = f"both sums for a share agree on {where} (Lemma 3.1)"
    if confirmed < order:
        lemma += f", with closed forms past {LEMMA_DEFENDERS} defenders on one"
    return f"checked: nobody can gain (Proposition 5.1), the payoffs add up (Proposition 5.4), {lemma}"


@remark
def every_alpha() -> str:
    return "one α stands for all: it scales every payoff of a defender, and changes none of an attacker"


@remark
def in_a_table(shape: str) -> str:
    return f"a Nash equilibrium of a {shape} game"


@remark
def payoffs(payoffs: tuple[Number, ...]) -> str:
    return f"the payoffs are {shown(payoffs)}"


@remark
def no_equilibrium(concept: str) -> str:
    return f"not a {concept} equilibrium"


@remark
def no_equilibrium_on_a_graph(conditions: str) -> str:
    return f"not a Nash equilibrium (Proposition 5.1, {shown(conditions)})"


@remark
def more_groups(groups: int) -> str:
    return (
        f"{counted(groups, 'more group of players also gains', 'more groups of players also gain')} by "
        "deviating"
    )


@remark
def false_claim() -> str:
    return "a Nash equilibrium, but a claim about it fails"


@fault("best-reply")
def gains(
    *,
    player: str,
    others: int,
    played: object,
    low: Number,
    better: object,
    high: Number,
    gain: Number,
    regret: Number,
) -> str:
    text = shown(player)
    if others:
        text += f" (like the other {shown(others)} of her group)"
    text += f" gets {with_decimals(low)} on {shown(played)}, and {with_decimals(high)} on {shown(better)}"
    text += f": a gain of {with_decimals(gain)}"
    if regret != gain:
        text += f", or {with_decimals(regret)} over her mixed strategy"
    return text


@fault("claim")
def claim_differs(claim: str, claimed: Number | bool, actual: Number | bool | None) -> str:
    truth = "true at some values only" if actual is None else with_decimals(actual)
    return (
        f"{claim} is claimed to be {with_decimals(claimed)}, but it is {truth}{difference(claimed, actual)}"
    )


@fault("lemma-3.1")
def lemma_3_1_on_a_vertex(left: Number, right: Number, share: Number) -> str:
    return (
        f"Lemma 3.1 gives {shown(left)} on the left and {shown(right)} on the right, and Prop is "
        f"{shown(share)}; {PLEASE_REPORT}"
    )


@fault("proposition-5.4")
def proposition_5_4_differs(total: Number, expected: Number) -> str:
    return (
        f"the defenders' utilities sum to {shown(total)}, but α·MinHit is {shown(expected)}; {PLEASE_REPORT}"
    )
