"""exactad decide."""

from argparse import Namespace

from ..api.deciding import decide
from ..api.outside_checkers import export_formula
from ..errors import InputError
from ..report.progress import search_progress
from .arguments import limits_of
from .files import deliver, graph_of, prepare_output, require_file
from .output import Output


def run(options: Namespace, output: Output) -> int:
    output.defaults = {"answer": None}
    exporting = options.dimacs or options.proof
    if exporting and options.property != "defense-optimal":
        raise InputError("--dimacs and --proof go with --property defense-optimal")
    prepare_output(options.output, output, options.graph)
    for target in (options.dimacs, options.proof):
        require_file(target, options.graph)
    graph = graph_of(options, output)
    question = options.defenders, options.property, options.attackers
    with search_progress(options.time_limit):
        decision = decide(graph, *question, time_limit=options.time_limit, limits=limits_of(options))
    if decision.certificate:
        deliver(decision.certificate, options.output)
    if exporting:
        paths = (options.dimacs, options.proof)
        for note in export_formula(graph, options.defenders, decision.answer, *paths, options.time_limit):
            output.note(note)
    if decision.verdict is None:
        return output.problem("undecided", decision.reason)
    return output.verdict(decision.verdict)
