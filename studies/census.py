"""Counts the Defense-Optimal graphs in a graph6 stream, by |V| and δ. Every answer is checked.

nauty-geng -d1 -q 8 | python studies/census.py
"""

import sys
from collections import Counter

import exactad
from exactad.api.deciding import certify
from exactad.construct.optimality import defense_optimal
from exactad.formats.graphs.readers.graph6 import decode_line
from exactad.graphs.structure import Structure

NO_DEADLINE = float("inf")


def main() -> None:
    graphs: Counter[int] = Counter()
    optimal: Counter[tuple[int, int]] = Counter()
    for line in sys.stdin:
        structure = Structure(exactad.read_graph(decode_line(line)))
        order = structure.graph.order
        graphs[order] += 1
        for delta in range(1, order):
            finding = defense_optimal(structure, 1, delta, NO_DEADLINE)
            decision = certify(structure, "defense-optimal", 1, delta, finding, NO_DEADLINE, None)
            if decision.answer is None:
                sys.exit(f"{line.strip()}, δ = {delta}: {decision.reason}")
            if decision.answer and 2 * delta >= order:  # δ ≥ β′, so Corollary 9.3 covers every larger δ
                optimal.update((order, larger) for larger in range(delta, order))
                break
            if decision.answer:
                optimal[order, delta] += 1
    for order, count in sorted(graphs.items()):
        print(f"| {order} | {count:,} |", *(f"{optimal[order, delta]:,} |" for delta in range(1, order)))


if __name__ == "__main__":
    main()
