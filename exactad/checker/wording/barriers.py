"""Weights and residues in words that an author can quote."""

from .values import shown

_MOST_NAMED, _MOST_VALUES = 12, 4


def vertex_set(labels: list[str]) -> str:
    return f"{{{shown(tuple(labels))}}}" if len(labels) <= _MOST_NAMED else f"{len(labels)} vertices"


def _giving(weights: dict[int, list[str]]) -> str:
    if len(weights) > _MOST_VALUES:
        return f"with the weights from {shown(min(weights))} to {shown(max(weights))} in the certificate"
    parts = [f"{shown(value)} on {vertex_set(weights[value])}" for value in sorted(weights, reverse=True)]
    return f"with the weight {', '.join(parts)} and 0 elsewhere" if parts else "with the weight 0 everywhere"


def _cycles(size: int) -> str:
    longest = size if size % 2 else size - 3
    return "every triangle" if longest == 3 else f"every chordless odd cycle of up to {longest} vertices"


def _each_piece(size: int, edge: str, cycle: str) -> str:
    parts = [f"every edge weighs {edge}"] * (size != 3) + [f"{_cycles(size)} weighs {cycle}"] * (
        size not in (2, 4)
    )
    return " and ".join(parts)


def weights_text(weights: dict[int, list[str]], size: int, cycle: int, total: int, most: int) -> str:
    return (
        f"{_giving(weights)}, {_each_piece(size, 'at most 0', f'at most {shown(cycle)}')};"
        f" so parts of {size} vertices weigh at most {shown(most)} in all, but the graph weighs {shown(total)}"
    )


def residues_text(
    weights: dict[int, list[str]], size: int, cycles: range, modulus: int, cycle: int, total: int
) -> str:
    covering = "which no parts add up to"
    if len(cycles) == 1 or not cycle:
        covering = f"and parts of {size} vertices would weigh {shown(cycle * cycles[0] % modulus)} in all"
    return (
        f"modulo {shown(modulus)}, {_giving(weights)}, {_each_piece(size, '0', shown(cycle))};"
        f" but the graph weighs {shown(total)}, {covering}"
    )
