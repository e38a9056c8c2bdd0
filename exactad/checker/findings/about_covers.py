"""Findings about weights, residues, trees and refutations, in words that an author can quote."""

from collections.abc import Mapping

from ..judgement import fault, remark
from ..text import counted
from ..wording.values import shown, vertex_set

_MOST_VALUES = 4


def _giving(weights: Mapping[int, list[str]]) -> str:
    if len(weights) > _MOST_VALUES:
        return f"with the weights from {shown(min(weights))} to {shown(max(weights))} in the certificate"
    parts = [f"{shown(value)} on {vertex_set(weights[value])}" for value in sorted(weights, reverse=True)]
    return f"with the weight {', '.join(parts)} and 0 elsewhere" if parts else "with the weight 0 everywhere"


def _each_piece(size: int, edge: str, cycle: str) -> str:
    """Parts of 3 vertices have no single edge, and parts of 2 or 4 have no odd cycle."""
    longest, parts = size if size % 2 else size - 3, []
    if size != 3:
        parts.append(f"every edge weighs {edge}")
    if longest == 3:
        parts.append(f"every triangle weighs {cycle}")
    elif longest > 3:
        parts.append(f"every chordless odd cycle of up to {longest} vertices weighs {cycle}")
    return " and ".join(parts)


@remark
def weights(having: Mapping[int, list[str]], size: int, cycle: int, total: int, most: int) -> str:
    return (
        f"{_giving(having)}, {_each_piece(size, 'at most 0', f'at most {shown(cycle)}')};"
        f" so parts of {size} vertices weigh at most {shown(most)} in all, but the graph weighs {shown(total)}"
    )


@remark
def residues(
    having: Mapping[int, list[str]], size: int, cycles: range, modulus: int, cycle: int, total: int
) -> str:
    covering = "which no parts add up to"
    if len(cycles) == 1 or not cycle:
        covering = f"and parts of {size} vertices would weigh {shown(cycle * cycles[0] % modulus)} in all"
    return (
        f"modulo {shown(modulus)}, {_giving(having)}, {_each_piece(size, '0', shown(cycle))};"
        f" but the graph weighs {shown(total)}, {covering}"
    )


@remark
def branching(cases: int) -> str:
    return f"branching on pieces gives {counted(cases, 'case')}, and weights or residues rule out each"


@fault("weights")
def weights_piece(at: str, piece: tuple[str, ...], excess: int) -> str:
    return f"{shown(at)}the piece on {shown(piece)} weighs {shown(excess)} too much"


@fault("weights")
def weights_total(at: str, total: int, most: int) -> str:
    return f"{shown(at)}the vertices weigh {shown(total)}, and a cover can weigh up to {shown(most)}"


@fault("residues")
def residues_piece(at: str, piece: tuple[str, ...]) -> str:
    return f"{shown(at)}the piece on {shown(piece)} has the wrong residue"


@fault("residues")
def residues_total(at: str, total: int) -> str:
    return f"{shown(at)}the vertices have the residue {shown(total)}, which a cover can have"


@fault("tree")
def tree_piece(number: int) -> str:
    return f"nodes[{shown(number)}] is not a piece that is still open in its branch"


@fault("tree")
def tree_open(branches: int) -> str:
    return f"the nodes end before the tree does; branches left open: {shown(branches)}"


@fault("tree")
def tree_closed(number: int) -> str:
    return f"the tree is complete before nodes[{shown(number)}]"


@remark
def refutation(encoding: str, delta: int, clauses: int, lemmas: int) -> str:
    return (
        f"the {shown(encoding)} formula for a {shown(delta)}-partitionable fractional perfect matching is "
        f"unsatisfiable (clauses: {shown(clauses)}; lemmas replayed: {shown(lemmas)})"
    )


@fault("proof")
def proof_variable(number: int, variables: int) -> str:
    return f"proof[{shown(number)}] has a variable outside the formula's 1 to {shown(variables)}"


@fault("proof")
def proof_no_clause(number: int, hint: int) -> str:
    return f"proof[{shown(number)}] does not follow: there is no clause {shown(hint)} before it"


@fault("proof")
def proof_not_unit(number: int, hint: int, literals: int) -> str:
    return (
        f"proof[{shown(number)}] does not follow: clause {shown(hint)} has "
        f"{counted(literals, 'open literal')}, not one"
    )


@fault("proof")
def proof_no_conflict(number: int) -> str:
    return f"proof[{shown(number)}] does not follow: its hints end without a conflict"


@fault("proof")
def proof_short() -> str:
    return "the proof stops short of the empty clause"
