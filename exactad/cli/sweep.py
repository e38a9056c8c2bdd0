"""exactad sweep."""

import os
from argparse import Namespace
from functools import partial

from ..api.sweeping import last_delta, sweep_rows
from ..checker.text import printable
from ..errors import InputError
from ..formats.files import write_file
from ..graphs.structure import Structure
from ..report.progress import progress
from ..report.sweep_text import sweep_csv, sweep_record, sweep_table
from .arguments import limits_of
from .files import graph_of, require_file
from .output import Output

_PLOTS = ("png", "svg", "pdf")


def run(options: Namespace, output: Output) -> int:
    require_file(options.output, options.graph)
    kind = options.output and options.output.rpartition(".")[2].lower()
    if kind not in (None, "csv", "txt", *_PLOTS):
        raise InputError(
            f"cannot tell the format of {options.output}; end its name with .csv, .txt, .png, .svg or .pdf"
        )
    structure, rows = Structure(graph_of(options, output)), []
    last = last_delta(structure, options.max_defenders)
    with progress("δ", last) as advance:
        for row in sweep_rows(structure, last, options.time_limit, limits_of(options)):
            rows.append(row)
            advance(1)
    order, cover_number = structure.graph.order, structure.matching.edge_cover_number
    name = printable(os.path.basename(options.graph))
    title = f"{name}: |V| = {order}, |E| = {structure.graph.size}, β′ = {cover_number}"
    table = f"{title}\n{sweep_table(rows)}"
    if output.as_json:
        for row in rows:
            output.result(str, partial(sweep_record, row))
    else:
        print(table)
    if kind in _PLOTS:
        from ..report.plots import sweep_plot  # matplotlib is slow to load

        write_file(options.output, sweep_plot(rows, order, cover_number, title, kind))
    elif kind:
        write_file(options.output, sweep_csv(rows) if kind == "csv" else table + "\n")
    return 3 if any(row.defense_optimal is None for row in rows) else 0
