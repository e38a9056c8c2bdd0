"""exactad solve."""

from argparse import Namespace

from ..api.solving import solve
from ..report.progress import search_progress
from ..report.text.solution import solution_record, solution_text
from .arguments import limits_of
from .files import deliver, graph_of, prepare_output
from .output import Output


def run(options: Namespace, output: Output) -> int:
    output.defaults = dict.fromkeys(
        ("status", "min_hit", "defense_ratio", "defense_optimal", "max_regret", "graph_defense_optimal")
    )
    prepare_output(options.output, output, options.graph)
    graph, counts = graph_of(options, output), (options.attackers, options.defenders)
    with search_progress(options.time_limit):
        solution = solve(
            graph, *counts, options.want, time_limit=options.time_limit, limits=limits_of(options)
        )
    deliver(solution, options.output)
    output.result(lambda: solution_text(solution), lambda: solution_record(solution))
    return 0
