"""Findings about a yes or a no, and its short witnesses."""

from collections import Counter

from ..judgement import Finding, fault, remark
from ..text import counted
from ..wording.values import shown, vertex_set

_CLASSES = {
    "defense-optimal": "Defense-Optimal",
    "defender-pure": "Defender-Pure",
    "pure": "Pure",
    "perfect-matching": "Perfect-Matching",
}


def _each_part(delta: int) -> str:
    return "the one part" if delta == 1 else f"each of the {delta} parts"


def _components(removed: int, odd: int) -> str:
    return f"without a set of size {removed} the graph has {counted(odd, 'odd component')}"


@remark
def answer(is_yes: bool, asked: str, alpha: int | None, delta: int) -> str:
    game = f"δ = {shown(delta)}" if alpha is None else f"α = {shown(alpha)} and δ = {shown(delta)}"
    return f"the graph has {'a' if is_yes else 'no'} {_CLASSES[asked]} equilibrium for {game}"


@remark
def rests_on(statements: str) -> str:
    return f"rests on {shown(statements)} of arXiv:0812.4206"


@remark
def such_an_equilibrium(values: Finding) -> str:
    return f"here is such an equilibrium: {values}"


@remark
def false_evidence(what: Finding) -> str:
    return f"the evidence is {what}"


@fault("evidence")
def evidence_players(role: str, has: int, count: int) -> str:
    return f"the evidence has {counted(has, role)}, not {shown(count)}"


@fault("evidence")
def evidence_class(asked: str) -> str:
    return f"the evidence is an equilibrium, but not a {_CLASSES[asked]} one"


@fault("regime")
def regime_too_many(delta: int, order: int) -> str:
    return f"this evidence needs δ ≤ |V|/2, but δ = {shown(delta)} and |V| = {shown(order)}"


@fault("regime")
def regime_too_few(delta: int, order: int) -> str:
    return f"this evidence needs δ ≥ |V|/2, but δ = {shown(delta)} and |V| = {shown(order)}"


@fault("regime")
def regime_indivisible(delta: int, order: int) -> str:
    return f"this evidence needs δ to divide |V|, but δ = {shown(delta)} and |V| = {shown(order)}"


@remark
def indivisible(delta: int, order: int) -> str:
    return f"δ = {shown(delta)} does not divide |V| = {shown(order)}"


@fault("witness")
def witness_divides(delta: int, order: int) -> str:
    return f"δ = {shown(delta)} does divide |V| = {shown(order)}"


@remark
def hall_set(size: int, neighbours: int) -> str:
    return (
        f"{counted(size, 'vertex has', 'vertices have')} a neighbourhood of {shown(neighbours)}, so no "
        "fractional matching is perfect"
    )


@fault("witness")
def witness_neighbours(size: int, neighbours: int) -> str:
    return f"the set has size {shown(size)} and {counted(neighbours, 'neighbour')}, which is not fewer"


@remark
def odd_cycle_transversal(delta: int, size: int, removed: int) -> str:
    obstacle = f"a set of size {removed} meets every odd cycle" if removed else "the graph is bipartite"
    return f"{_each_part(delta)} of {size} vertices needs an odd cycle of its own, but {obstacle}"


@fault("witness")
def witness_even(size: int) -> str:
    return f"|V|/δ = {shown(size)} is even, so a part needs no odd cycle"


@fault("witness")
def witness_removed(removed: int, delta: int) -> str:
    return (
        f"{counted(removed, 'vertex is', 'vertices are')} removed, which is not fewer than δ = {shown(delta)}"
    )


@fault("witness")
def witness_odd_cycle(edge: list[str]) -> str:
    return f"an odd cycle through {shown(edge)} is left"


@remark
def independent_set(labels: list[str], delta: int, size: int) -> str:
    return (
        f"no edge joins two of {vertex_set(labels)}, but {_each_part(delta)} of {size} vertices"
        f" can hold only {size // 2} of these {len(labels)}"
    )


@fault("witness")
def witness_joined(edge: list[str]) -> str:
    return f"the set is not independent: {shown(edge)} is an edge"


@fault("witness")
def witness_independent(count: int, most: int) -> str:
    return f"the set has {counted(count, 'vertex', 'vertices')}, and the parts can hold {shown(most)}"


@remark
def odd_components(removed: int, odd: int, most: int) -> str:
    return (
        f"{_components(removed, odd)}, so a cover needs {counted(odd - removed, 'odd cycle')};"
        f" the parts can hold {most}"
    )


@fault("witness")
def witness_cycles(removed: int, odd: int, most: int) -> str:
    fitting = counted(most, "odd cycle that fits", "odd cycles that fit")
    return f"{_components(removed, odd)}, which does not call for more than the {fitting}"


@remark
def tutte_berge(removed: int, odd: int, cover: int, edges: int) -> str:
    return f"{_components(removed, odd)}, so β′ ≥ {cover} > {edges}"


@fault("witness")
def witness_cover(removed: int, odd: int, cover: int, edges: int) -> str:
    return f"{_components(removed, odd)}, which shows only β′ ≥ {cover}, and not β′ > {shown(edges)}"


@remark
def no_dominating_set(alpha: int) -> str:
    return f"no set of size {shown(alpha)} meets every edge of an edge cover"


@fault("search")
def found_dominating_set(vertices: tuple[str, ...]) -> str:
    return f"the vertices {shown(vertices)} dominate the graph"


@remark
def no_pure_equilibrium(profiles: int) -> str:
    return (
        f"of the {counted(profiles, 'pure profile')} whose defenders cover the graph, none is an equilibrium"
    )


@fault("search")
def found_pure_equilibrium(attackers: list[str], defenders: list[list[str]]) -> str:
    on_vertices, on_edges = (
        ", ".join(f"{place} ({count})" for place, count in Counter(map(shown, side)).items())
        for side in (attackers, defenders)
    )
    return f"there is a pure equilibrium: attackers on {on_vertices}, defenders on {on_edges}"
