"""The peer of `decide`: OR-Tools' CP-SAT on the exact cover by pieces, on one core and without a proof.

python benchmarks/cp_sat.py GRAPH.g6 DEFENDERS
"""

import sys

from ortools.sat.python import cp_model

import exactad
from exactad.graphs.encodings import longest_cycle
from exactad.graphs.odd_cycles import induced_odd_cycles
from exactad.graphs.piece_cover import most_cycles_in_a_part

SECONDS = 20

graph, delta = exactad.read_graph(sys.argv[1]), int(sys.argv[2])
size, model = graph.order // delta, cp_model.CpModel()
cycles = list(filter(None, induced_odd_cycles(graph.neighbours, longest_cycle(size))))
chosen = {piece: model.new_bool_var("") for piece in cycles + (graph.edges if size != 3 else [])}
covering = [[] for _ in graph.labels]
for piece, variable in chosen.items():
    for vertex in piece:
        covering[vertex].append(variable)
for variables in covering:
    model.add_exactly_one(variables)
model.add_linear_constraint(
    sum(map(chosen.get, cycles)), delta * (size % 2), delta * most_cycles_in_a_part(size)
)
solver = cp_model.CpSolver()
solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, SECONDS
solver.parameters.linearization_level = 2  # Without the linear relaxation it stalls on counting, as SAT does.
print({cp_model.OPTIMAL: "yes", cp_model.INFEASIBLE: "no"}.get(solver.solve(model), "undecided"))
