"""Result E: a rational that no MinHit passes, with its witness."""

from dataclasses import dataclass
from math import ceil

from flint import fmpq

from ...formats.certificate import Document
from ...graphs.structure import Structure
from .euclid import euclid_value

_FLOAT_ERROR = 8e-15


@dataclass(frozen=True)
class UpperBound:
    value: fmpq
    witness: str | None = None  # its key in the bounds section, unless ρ is enough

    def is_met_by(self, min_hit: float) -> bool:
        """As far as floats can tell."""
        return min_hit >= float(self.value) * (1 - 1e-12)


def upper_bound(structure: Structure, delta: int) -> UpperBound:
    twice_rho = structure.cover.twice_rho
    if structure.has_edge_cover(delta):
        return UpperBound(fmpq(1))
    options = [UpperBound(fmpq(2 * delta, twice_rho))]
    # Without odd cycles this one is never below δ/ρ.
    if structure.light_sizes.keys() != {2}:
        matched = structure.graph.order - structure.matching.edge_cover_number
        options.append(UpperBound(fmpq(delta + matched, structure.graph.order), "tutte_berge"))
    size = len(structure.independent_set)
    if size > delta:
        options.append(UpperBound(_upwards(euclid_value(size, delta, 1)), "independent_vertices"))
    if 2 * delta < twice_rho and 2 * size < twice_rho:
        options.append(UpperBound(_upwards(euclid_value(twice_rho, delta, 2))))
    return min(options, key=lambda option: option.value)


def _upwards(value: float) -> fmpq:
    """To as many decimals as the checker gives an interval."""
    scale = 10**15
    while value * scale < 10**13:
        scale *= 1000
    return fmpq(ceil(value * (1 + _FLOAT_ERROR) * scale), scale)


def witness_keys(structure: Structure, *witnesses: str | None) -> Document:
    keys = {}
    if "independent_vertices" in witnesses:
        keys["independent_vertices"] = structure.graph.names(structure.independent_set)
    if "tutte_berge" in witnesses:
        keys["tutte_berge"] = structure.graph.names(structure.matching.barrier)
    return keys
