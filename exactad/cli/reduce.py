"""exactad reduce."""

from argparse import Namespace

from ..api.reducing import reduce
from .arguments import limits_of
from .files import deliver, graph_of, prepare_output
from .output import Output


def run(options: Namespace, output: Output) -> int:
    prepare_output(options.output, output, options.graph, options.weights, options.partites)
    certificate = reduce(
        graph_of(options, output),
        options.weights,
        algorithm=options.algorithm,
        partites=options.partites,
        encoding=options.encoding,
        limits=limits_of(options),
    )
    deliver(certificate, options.output)
    return output.verdict(certificate.verdict)
