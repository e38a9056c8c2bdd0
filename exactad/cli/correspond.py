"""exactad correspond."""

from argparse import Namespace

from ..api.reducing import correspond
from .arguments import limits_of
from .files import certificate_source, deliver, graph_of, prepare_output
from .output import Output


def run(options: Namespace, output: Output) -> int:
    prepare_output(options.output, output, options.graph, options.weights, options.partites)
    from_certificate = options.direction == "equilibrium-to-matching"
    certificate = correspond(
        options.direction,
        certificate_source(options.graph) if from_certificate else graph_of(options, output),
        weights=options.weights,
        partites=options.partites,
        attackers=1 if options.attackers is None else options.attackers,
        defenders=options.defenders,
        encoding=options.encoding,
        time_limit=options.time_limit,
        limits=limits_of(options),
    )
    deliver(certificate, options.output)
    return output.verdict(certificate.verdict)
