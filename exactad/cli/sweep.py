"""exactad sweep."""

import os
from argparse import Namespace
from functools import partial

from ..api.sweep_rows import Rows, SweepRow
from ..api.sweeping import fewest_defenders, last_delta, rows_of, share_of
from ..checker import printable
from ..errors import InputError
from ..formats.files import write_file
from ..report.progress import progress
from ..report.text.sweep import needed_text, sweep_csv, sweep_heading, sweep_line, sweep_record
from .arguments import limits_of
from .files import graph_of, require_file
from .output import Output

_PLOTS = ("png", "svg", "pdf")


def run(options: Namespace, output: Output) -> int:
    require_file(options.output, options.graph)
    kind = None if options.output is None else options.output.rpartition(".")[2].lower()
    if kind not in (None, "csv", "txt", *_PLOTS):
        raise InputError(
            f"cannot tell the format of {options.output}; end its name with .csv, .txt, .png, .svg or .pdf"
        )
    share = None if options.catch is None else share_of(options.catch)
    rows = rows_of(graph_of(options, output), options.time_limit, limits_of(options))
    code = 0
    if share is None or kind or options.max_defenders is not None:
        code = _table(rows, options, kind, output)
    if share is not None:
        needed = fewest_defenders(rows, share)
        output.result(partial(needed_text, needed), partial(sweep_record, needed))
    return code


def _table(rows: Rows, options: Namespace, kind: str | None, output: Output) -> int:
    """Print a row for each δ, write the file of that `kind` if there is one, and return the exit code."""
    graph, cover_number = rows.structure.graph, rows.structure.matching.edge_cover_number
    last = last_delta(rows.structure, options.max_defenders)
    name = printable(os.path.basename(options.graph))
    title = f"{name}: |V| = {graph.order}, |E| = {graph.size}, β′ = {cover_number}"
    heading = f"{title}\n{sweep_heading(last)}"
    if not output.as_json:
        print(heading)
    done: list[SweepRow] = []
    try:
        # On a terminal the rows themselves show the progress.
        with progress("δ", last, hidden=output.stream.isatty()) as advance:
            for row in map(rows.row, range(1, last + 1)):
                done.append(row)
                output.result(partial(sweep_line, row, last), partial(sweep_record, row))
                output.stream.flush()
                advance(1)
    finally:  # A run that is stopped keeps its rows.
        if done and kind in _PLOTS:
            from ..report.writers.sweep_plot import sweep_plot  # matplotlib is slow to load

            write_file(options.output, sweep_plot(done, graph.order, cover_number, title, kind))
        elif done and kind:
            lines = [heading, *(sweep_line(row, last) for row in done), ""]
            write_file(options.output, sweep_csv(done) if kind == "csv" else "\n".join(lines))
    return 3 if any(row.defense_optimal is None for row in done) else 0
