"""Tests the conjecture of docs/theory.md: defenders who agree on their strategies do no better than the best
equilibrium.

python studies/conjecture.py 7
"""

import sys
from collections import Counter
from math import inf

import networkx as nx

import exactad
from exactad.construct.best.climb_end import NoEquilibrium, climb_ends
from exactad.graphs.structure import Structure

CLIMBS = 40


def outcome(structure: Structure, delta: int) -> str:
    facts = exactad.solve(structure.graph, 1, delta, "optimum").verdict.facts
    if facts["best_possible"]:
        return "true: an equilibrium meets the bound on all profiles"
    graph = structure.graph
    ends = list(climb_ends(structure, delta, CLIMBS, inf))
    top = max(end.estimate for end in ends)
    if top <= facts["min_hit_interval"][1] + 1e-9:
        return "no climb passes the certified equilibrium"
    for end in ends:
        if end.estimate > top - 1e-9:
            try:
                end.refined(1, 100)
                return "the highest climb is an equilibrium to 30 digits, without a certificate"
            except NoEquilibrium:
                pass
    print(
        f"δ = {delta}, edges {graph.edges}: {top} against {float(facts['min_hit_interval'][0])}", flush=True
    )
    return "the highest climb was not made an equilibrium"


if __name__ == "__main__":
    counts: Counter[str] = Counter()
    for source in nx.graph_atlas_g()[1:]:
        if len(source) <= int(sys.argv[1]) and not nx.number_of_isolates(source):
            structure = Structure(exactad.read_graph(source))
            counts.update(
                outcome(structure, delta) for delta in range(2, structure.matching.edge_cover_number)
            )
    for text, count in counts.most_common():
        print(f"| {text} | {count:,} |")
