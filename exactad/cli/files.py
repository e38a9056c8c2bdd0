"""The graph that a command reads and the certificate that it writes."""

import os
import sys
from argparse import Namespace
from dataclasses import fields

from ..api.cycle_collector import collector_paused
from ..errors import InputError
from ..formats.certificate import Certificate
from ..formats.files import write_file
from ..formats.graphs.options import ReadOptions
from ..formats.graphs.sources import as_graph
from ..graphs.graph import Graph
from .output import Output


def read_options(options: Namespace) -> ReadOptions:
    return ReadOptions(**{option.name: getattr(options, option.name) for option in fields(ReadOptions)})


def graph_of(options: Namespace, output: Output) -> Graph:
    with collector_paused():
        graph = as_graph(options.graph, read_options(options))
    how = f"{graph.read_as}: |V| = {graph.order:,}, |E| = {graph.size:,}" if graph.read_as else None
    output.reading(how, graph.notes)
    return graph


def certificate_source(path: str) -> object:
    return sys.stdin.buffer if path == "-" else path


def prepare_output(target: str | None, output: Output, *inputs: str | None) -> None:
    """For a target that may be standard output. The summary then moves to standard error."""
    if target != "-":
        require_file(target, *inputs)
    elif output.as_json:
        raise InputError("--json and -o - both want standard output; give -o a file")
    else:
        output.stream = sys.stderr


def require_file(target: str | None, *inputs: str | None) -> None:
    """Refuse a target that cannot be right before any work is done for it."""
    if target is None:
        return
    if target in ("", "-") or os.path.isdir(target):
        raise InputError(f"cannot write {target!r}: it is a folder or no name; give the name of a file")
    if not os.path.isdir(os.path.dirname(target) or "."):
        raise InputError(f"cannot write {target}: its folder does not exist; create it first")
    if os.path.isfile(target) and any(
        os.path.isfile(path) and os.path.samefile(path, target) for path in inputs if path
    ):
        raise InputError(f"{target} is also an input, and would be overwritten; choose another name")


def deliver(certificate: Certificate, target: str | None) -> None:
    deliver_text(certificate.to_json(), target)


def deliver_text(text: str, target: str | None) -> None:
    """To a file, to standard output for "-", or nowhere without a target."""
    if target == "-":
        sys.stdout.buffer.write(text.encode("utf-8", "backslashreplace"))
    elif target:
        write_file(target, text)
