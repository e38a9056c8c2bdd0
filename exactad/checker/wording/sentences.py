"""The sentence for each finding. A text is filled with the finding's values, and a function is called with them."""

from collections import Counter
from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_UP, Context
from fractions import Fraction
from string import Formatter
from typing import Any

from ..fast.shares import LEMMA_DEFENDERS
from ..judgement import Finding
from ..numbers.function import Parameter
from .barriers import residues_text, vertex_set, weights_text
from .values import difference, shown

_REPORT = "this is a fault in the checker, please report it"
_CLASSES = {
    "defense-optimal": "Defense-Optimal",
    "defender-pure": "Defender-Pure",
    "pure": "Pure",
    "perfect-matching": "Perfect-Matching",
}
_ISOLATED = "only single edges and isolated odd cycles"
_ALGORITHMS = {
    "eliminate-even-cycles": ("EliminateEvenCycles", "no even cycle (Proposition 2.3)"),
    "isolate-odd-cycles": ("IsolateOddCycles", f"{_ISOLATED} (Proposition 2.6)"),
    "cascade": ("EliminateEven&IsolateOddCycles", f"{_ISOLATED} (Proposition 2.12)"),
}
_MATCHING = "a {delta}-partitionable fractional perfect matching"
_DIFFERENCE = "{edge} is given {given}, but it has {true}"
_FOLLOWS = "proof[{number}] does not follow: "


def sentence(finding: Finding) -> str:
    form = SENTENCES[finding.key]
    return _Filler().format(form, **finding.values) if isinstance(form, str) else form(**finding.values)


class _Filler(Formatter):
    """In a text, {count:piece} gives "1 piece" or "2 pieces", and {count:vertex has|vertices have} has both forms."""

    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec:
            return _plural(value, *format_spec.split("|"))
        return sentence(value) if isinstance(value, Finding) else shown(value)


def _plural(count: int, one: str, many: str | None = None) -> str:
    return f"{shown(count)} {one if count == 1 else many or one + 's'}"


def _gains(others: int, parameter: str = "", **values: object) -> str:
    text = {name: shown(value) for name, value in values.items()}
    return (
        (f"at {parameter} = {text['value']}, " if parameter else "")
        + text["player"]
        + f" (like the other {shown(others)} of her group)" * bool(others)
        + " gets {low} on {played}, and {high} on {better}: a gain of {gain}".format_map(text)
        + f", or {text['regret']} over her mixed strategy" * (values["regret"] != values["gain"])
    )


def _equilibrium(alpha: object, delta: int, order: int, size: int, every_alpha: bool) -> str:
    game = f"AD({shown(alpha)}, {shown(delta)}, G) with |V| = {order} and |E| = {size}"
    return f"a Nash equilibrium of {game}" + ", for every α" * every_alpha


def _values(min_hit: object, ratio: object, optimal: bool | None) -> str:
    standing = {
        True: "Defense-Optimal",
        False: "not Defense-Optimal",
        None: "Defense-Optimal at some values only",
    }
    return f"MinHit {shown(min_hit)}, Defense-Ratio {shown(ratio)}, {standing[optimal]}"


def _checks(confirmed: int, order: int) -> str:
    where = "every vertex" if confirmed == order else f"{confirmed} of {order} vertices"
    lemma = f"both sums for a share agree on {where} (Lemma 3.1)"
    if confirmed < order:
        lemma += f", with closed forms past {LEMMA_DEFENDERS} defenders on one"
    return f"checked: nobody can gain (Proposition 5.1), the payoffs add up (Proposition 5.4), {lemma}"


def _differs(claim: str, claimed: object, actual: object) -> str:
    truth = "true at some values only" if actual is None else shown(actual)
    return f"{claim} is claimed to be {shown(claimed)}, but it is {truth}{difference(claimed, actual)}"


def _differs_at(
    parameter: str, value: object, claimed_there: object, actual_there: object, **claim: Any
) -> str:
    return (
        f"{_differs(**claim)}: at {parameter} = {shown(value)} that is {shown(actual_there)},"
        f" and not {shown(claimed_there)}{difference(claimed_there, actual_there)}"
    )


def _family(what: Finding, parameter: Parameter, holds: bool) -> str:
    interval = f"{parameter.name} in [{shown(parameter.low)}, {shown(parameter.high)}]"
    return f"{sentence(what)}, for {'every' if holds else 'some'} {interval}"


def about(ends: list[Fraction]) -> str:
    """The middle of an interval, and how far its ends may be."""
    middle, radius = (ends[0] + ends[1]) / 2, (ends[1] - ends[0]) / 2
    near = Context(12, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(middle.numerator, middle.denominator)
    error = radius + abs(Fraction(near) - middle)
    upwards = Context(1, ROUND_UP, Emin=MIN_EMIN, Emax=MAX_EMAX)
    return f"{near:g} ± {upwards.divide(error.numerator, error.denominator):g}"


def _upwards(bound: Fraction) -> str:
    if bound.denominator < 10**6:
        return shown(bound)
    return (
        f"{Context(12, ROUND_UP, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(bound.numerator, bound.denominator):g}"
    )


def _holds_on(name: str, stretches: list[list[object]]) -> str:
    parts = [
        f"{name} = {shown(a)}" if a == b else f"{name} in [{shown(a)}, {shown(b)}]" for a, b in stretches
    ]
    return (
        f"it is an equilibrium exactly for {' and '.join(parts)}"
        if parts
        else f"it is one for no such {name}"
    )


def _decision(answer: bool, asked: str, counts: dict[str, int]) -> str:
    game = " and ".join(
        f"{'α' if role == 'attackers' else 'δ'} = {shown(count)}" for role, count in counts.items()
    )
    return f"the graph has {'a' if answer else 'no'} {_CLASSES[asked]} equilibrium for {game}"


def _each_part(delta: int) -> str:
    return "the one part" if delta == 1 else f"each of the {delta} parts"


def _transversal(delta: int, size: int, removed: int) -> str:
    obstacle = f"a set of size {removed} meets every odd cycle" if removed else "the graph is bipartite"
    return f"{_each_part(delta)} of {size} vertices needs an odd cycle of its own, but {obstacle}"


def _components(removed: int, odd: int) -> str:
    return f"without a set of size {removed} the graph has {_plural(odd, 'odd component')}"


def _pure_equilibrium(attackers: list[str], defenders: list[list[str]]) -> str:
    on_vertices, on_edges = (
        ", ".join(f"{place} ({count})" for place, count in Counter(map(shown, side)).items())
        for side in (attackers, defenders)
    )
    return f"there is a pure equilibrium: attackers on {on_vertices}, defenders on {on_edges}"


SENTENCES: dict[str, str | Callable[..., str]] = {
    # Equilibria
    "equilibrium": _equilibrium,
    "equilibrium-values": _values,
    "equilibrium-checks": _checks,
    "every-alpha": "one α stands for all: it scales every payoff of a defender, and changes none of an attacker",
    "normal-form": "a Nash equilibrium of a {shape} game",
    "payoffs": "the payoffs are {payoffs}",
    "no-equilibrium": "not a Nash equilibrium",
    "no-equilibrium-on-a-graph": "not a Nash equilibrium (Proposition 5.1, {conditions})",
    "more-groups": "{groups:more group of players also gains|more groups of players also gain} by deviating",
    "false-claim": "a Nash equilibrium, but a claim about it fails",
    "condition-1/gains": _gains,
    "condition-2/gains": _gains,
    "best-reply/gains": _gains,
    "claim/differs": _differs,
    "theta/shape": "θ needs a polynomial that is not constant, and an interval from low to high",
    "theta/roots": "the interval holds {roots} real roots of the polynomial, not one",
    "lemma-3.1/on-a-vertex": "Lemma 3.1 gives {left} on the left and {right} on the right, and Prop is {share}; "
    + _REPORT,
    "proposition-5.4/differs": "the defenders' utilities sum to {total}, but α·MinHit is {expected}; "
    + _REPORT,
    "inverse/wrong": "a number times its inverse is not 1; " + _REPORT,
    # Families
    "family": _family,
    "holds-on": _holds_on,
    "pole/vanishes": "at {where}: the denominator is 0 at {parameter} = {value}",
    "probability/negative": "at {parameter} = {value}, {player} has the probability {probability} on {played}",
    "claim/differs-at": _differs_at,
    "family/not-located": "finding where it fails would pass the limit on steps; raise it with --limit steps=N",
    # Enclosures
    "enclosure": "the box holds {what}",
    "enclosed-min-hit": lambda ends: f"MinHit is {about(ends)}",
    "enclosed-payoffs": lambda payoffs: f"the payoffs are {', '.join(map(about, payoffs))}",
    "krawczyk": "checked in intervals: {test}'s test on {unknowns:probability|probabilities},"
    " and that all else pays less",
    "the-attackers": "an attacker",
    "defenders-group": "a defender of defenders[{number}]",
    "player": "{name}",
    "positive/zero": "a probability of a support is not positive on the whole box",
    "krawczyk/not-square": "the box has {equations:equation} for {unknowns:interval}",
    "krawczyk/not-inside": "the box is not shown to hold a root: Krawczyk's test fails on its interval number {number}",
    "newton/singular": "the box is not shown to hold a root: its equations may be singular",
    "newton/not-inside": "the box is not shown to hold a root: Newton's test fails on its interval number {number}",
    "strictly-less/unshown": "for {who}, {better} is not shown to pay strictly less than what she plays",
    # Forests
    "lifted": "the forest gives {what}",
    "lifting": "checked on the {pieces:piece} of an edge cover; a theorem carries that to the graph (Lifting)",
    "pieces/weight": "the edge cover is not made of pieces: {edge} has neither 1/2 nor 1",
    "pieces/cycle": "the edge cover is not made of pieces: {vertex} does not have exactly two half edges",
    "bundles/pieces": "the bundles do not hold each piece of the edge cover exactly once",
    "forest/unequal": "Euclid's forest needs bundles of one size",
    "forest/count": lambda size, many: (
        f"the forest has too {'many' if many else 'few'} {f'bundles of size {shown(size)}' if size else 'defenders'}"
    ),
    "forest/probability": "the probability of node {node} of the forest is not shown to be strictly between 0 and 1",
    "forest/root": "no such MinHit is shown at which the root's probabilities sum to 1",
    "best-replies/unshown": "it is not shown that no defender gains on a bundle that she does not play",
    # Enumerations
    "enumeration": lambda count, shape: (
        f"a {shape} game has exactly {count} extreme equilibri{'um' if count == 1 else 'a'}"
    ),
    "continuum": "a continuum: every mixture of equilibria {members}",
    "isolated": "there is no continuum, so the game has no other equilibrium",
    "pivots": "checked: every pivot from the {bases} listed bases leads to a listed one",
    "bases/missing": "in the polytope of player {number}, the basis {basis} is reached and not listed",
    "bases/extra": "in the polytope of player {number},"
    " {extra:of the listed bases is|of the listed bases are} not reached by pivots",
    "equilibria/extra": "equilibria[{number}] is not an extreme equilibrium",
    "equilibria/missing": "the list lacks the equilibrium ({first}) against ({second})",
    # Bounds
    "bounds": "ρ = {rho}, which bounds the game with δ = {delta}",
    "lower-bound": "no equilibrium has a Defense-Ratio below {ratio} (result C)",
    "worst-ratio": "the worst equilibrium has the Defense-Ratio {ratio} (result B)",
    "upper-bound": lambda bound: f"no equilibrium has a MinHit above {_upwards(bound)} (result E)",
    "best-possible": "it is the best possible: no equilibrium has a larger MinHit (result E)",
    "upper-bound/unshown": "the witnesses do not show that MinHit is at most {bound}",
    "best-possible/unshown": "it is claimed to be the best possible, but is not shown to meet an upper bound",
    "independent-vertices/joined": "the independent vertices are not independent: {edge} is an edge",
    "edge-cover/short": "the edge cover gives {vertex} only {cover}, not 1",
    "independent-set/heavy": "the independent set puts {weight} on {edge}, above 1",
    "duality-gap/differ": "the edge cover sums to {cover} and the independent set to {independent},"
    " so they do not fix ρ",
    # Decisions
    "decision": _decision,
    "rests-on": "rests on {statements} of arXiv:0812.4206",
    "such-an-equilibrium": "here is such an equilibrium: {values}",
    "false-evidence": "the evidence is {what}",
    "evidence/players": lambda has, role, count: (
        f"the evidence has {_plural(has, role.removesuffix('s'))}, not {shown(count)}"
    ),
    "evidence/class": lambda asked: f"the evidence is an equilibrium, but not a {_CLASSES[asked]} one",
    "regime/too-many": "this evidence needs δ ≤ |V|/2, but δ = {delta} and |V| = {order}",
    "regime/too-few": "this evidence needs δ ≥ |V|/2, but δ = {delta} and |V| = {order}",
    "regime/indivisible": "this evidence needs δ to divide |V|, but δ = {delta} and |V| = {order}",
    "indivisible": "δ = {delta} does not divide |V| = {order}",
    "witness/divides": "δ = {delta} does divide |V| = {order}",
    "hall-set": "{size:vertex has|vertices have} a neighbourhood of {neighbours}, so no fractional matching is perfect",
    "witness/neighbours": "the set has size {size} and {neighbours:neighbour}, which is not fewer",
    "odd-cycle-transversal": _transversal,
    "witness/even": "|V|/δ = {size} is even, so a part needs no odd cycle",
    "witness/removed": "{removed:vertex is|vertices are} removed, which is not fewer than δ = {delta}",
    "witness/odd-cycle": "an odd cycle through {edge} is left",
    "independent-set": lambda labels, delta, size: (
        f"no edge joins two of {vertex_set(labels)}, but {_each_part(delta)} of {size} vertices"
        f" can hold only {size // 2} of these {len(labels)}"
    ),
    "witness/joined": "the set is not independent: {edge} is an edge",
    "witness/independent": "the set has {count:vertex|vertices}, and the parts can hold {most}",
    "odd-components": lambda removed, odd, most: (
        f"{_components(removed, odd)}, so a cover needs {_plural(odd - removed, 'odd cycle')};"
        f" the parts can hold {most}"
    ),
    "witness/cycles": lambda removed, odd, most: (
        f"{_components(removed, odd)}, which does not call for"
        f" more than the {_plural(most, 'odd cycle that fits', 'odd cycles that fit')}"
    ),
    "weights": weights_text,
    "residues": residues_text,
    "branching": "branching on pieces gives {cases:case}, and weights or residues rule out each",
    "weights/piece": "{at}the piece on {piece} weighs {excess} too much",
    "weights/total": "{at}the vertices weigh {total}, and a cover can weigh up to {most}",
    "residues/piece": "{at}the piece on {piece} has the wrong residue",
    "residues/total": "{at}the vertices have the residue {total}, which a cover can have",
    "tree/piece": "nodes[{number}] is not a piece that is still open in its branch",
    "tree/open": "the nodes end before the tree does; branches left open: {branches}",
    "tree/closed": "the tree is complete before nodes[{number}]",
    "tutte-berge": lambda removed, odd, cover, edges: (
        f"{_components(removed, odd)}, so β′ ≥ {cover} > {edges}"
    ),
    "witness/cover": lambda removed, odd, cover, edges: (
        f"{_components(removed, odd)}, which shows only β′ ≥ {cover}, and not β′ > {shown(edges)}"
    ),
    "domination": "no set of size {alpha} meets every edge of an edge cover",
    "search/dominating": "the vertices {vertices} dominate the graph",
    "exhaustion": "of the {profiles:pure profile} whose defenders cover the graph, none is an equilibrium",
    "search/pure": _pure_equilibrium,
    "refutation": "the {encoding} formula for " + _MATCHING + " is unsatisfiable"
    " (clauses: {clauses}; lemmas replayed: {lemmas})",
    "proof/variable": "proof[{number}] has a variable outside the formula's 1 to {variables}",
    "proof/no-clause": _FOLLOWS + "there is no clause {hint} before it",
    "proof/not-unit": _FOLLOWS + "clause {hint} has {literals:open literal}, not one",
    "proof/no-conflict": _FOLLOWS + "its hints end without a conflict",
    "proof/short": "the proof stops short of the empty clause",
    # Reductions
    "reduction": lambda algorithm, steps: (
        f"a run of {_ALGORITHMS[algorithm][0]} in {_plural(steps, 'step')}, each keeping every invariant"
    ),
    "support": lambda before, after, algorithm: (
        f"the support goes from {before} to {_plural(after, 'edge')}, and has {_ALGORITHMS[algorithm][1]}"
    ),
    "partites-survive": "the {delta:part survives|parts survive} (Proposition 2.16)",
    "against-lemma-2.11b": "the inner loop ends at {step} with C still there and not isolated, against Lemma 2.11(b)",
    "matching/sum": lambda perfect, vertex, total: (
        f"not a fractional {'perfect ' * perfect}matching: the weights at {shown(vertex)} sum to {shown(total)}"
    ),
    "partites/cover": "the parts do not hold each vertex exactly once",
    "partites/crossing": "in {what}, {edge} joins two parts",
    "partites/weight": "in {what}, partites[{number}] weighs {weight}, not |V|/2δ = {share}",
    "unfinished/even-cycle": "an even cycle is left at the end",
    "unfinished/degree": "{vertex} still has {degree} edges, so a cycle is not isolated",
    "result/weight": "the result is not where the steps lead: " + _DIFFERENCE,
    "shape/algorithm": "at {where}: {algorithm} takes no such step",
    "shape/cycle": "at {where}: a cycle has at least three vertices, all different",
    "shape/parity": "at {where}: the cycle must be {parity}",
    "shape/support": "at {where}: {edge} is not in the support",
    "shape/path": "at {where}: the path must start at v0 and end at its first repeat, v_r = v_l with l ≤ r − 3",
    "shape/closing": "at {where}: the cycle that the path closes must be odd",
    "lemma-2.7/meets": "at {where}: the path meets the cycle at {vertex} (Lemma 2.7)",
    "order/early": "at {where}: IsolateOddCycles starts while an even cycle is left",
    "order/inner-loop": "at {where}: the inner loop must go on with the same C, v0 and v1",
    "vertex-sum/depends": "at {where}: the sum of f + t·g at {vertex} depends on t",
    "direction/g": "at {where}: g must alternate: ±1 on an even cycle or a path, ±1/2 on an odd cycle",
    "direction/e0": "at {where}: e0 must be an edge of the step on which g is negative",
    "range/weight": "at {where}: {edge} gets the weight {weight}, outside [0, 1]",
    "support/stays": "at {where}: e0 keeps the weight {weight} and stays in the support",
    "choice/length": "at {where}: e0 must minimise f/|g|, which is {least} and not {length}",
    # Correspondences
    "triangles-to-matching": f"a partition into triangles gives {_MATCHING}, as in the proof of Proposition 2.19",
    "matching-to-triangles": f"{_MATCHING} gives a partition into triangles, as in the proof of Proposition 2.19",
    "equilibrium-to-matching": f"a Defense-Optimal equilibrium gives {_MATCHING}, as in the proof of Theorem 7.4",
    "matching-to-equilibrium": f"{_MATCHING} gives a Defense-Optimal equilibrium, as in the proof of Theorem 7.4",
    "false-profile": "the profile is {what}",
    "triangles/none": "triangles[{number}] is not a triangle of the graph",
    "image/triangles": "the triangles are not the parts, in their order",
    "image/not-optimal": "the equilibrium is not Defense-Optimal",
    "image/defenders": "the equilibrium must list one defender for each part, so {delta:defender}",
    "image/partite": "defender {defender} does not hit exactly the vertices of partites[{number}]",
    "image/weight": "the matching is not |V|/2δ times the defenders' probabilities: " + _DIFFERENCE,
    "image/attackers": "in Theorem 6.3 every attacker is uniform on all the vertices",
    # Lemma 3.1
    "lemma-for-one": "Lemma 3.1 holds for n = {n}: both sides expand to the same {terms:term}",
    "lemma-for-all": "Lemma 3.1 holds for every n",
    "gosper": "verified with m and k as symbols: the Gosper certificate of Σ C(m,k)(−1)^(m−k)/(k+1) = (−1)^m/(m+1)",
    "telescopes": "for the reader: that sum telescopes, and is the coefficient of a monomial of degree m on the left",
    "coefficient/wrong": "the coefficient of {monomial} is wrong: on both sides it is {true}",
    "gosper/denominator": "the denominator may vanish: it needs a positive constant and no negative coefficient",
    "gosper/equation": "R(k+1)·T(k+1) − R(k)·T(k) is not T(k)",
    "lemma-3.1/sides": "the two sides differ; " + _REPORT,
    "lemma-3.1/sum": "the sum is not (−1)^m/(m+1); " + _REPORT,
}
