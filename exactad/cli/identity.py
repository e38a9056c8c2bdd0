"""exactad identity."""

from argparse import Namespace

from ..api.identity import identity
from .arguments import limits_of
from .files import deliver, prepare_output
from .output import Output


def run(options: Namespace, output: Output) -> int:
    prepare_output(options.output, output)
    certificate = identity(options.n, limits=limits_of(options))
    deliver(certificate, options.output)
    return output.verdict(certificate.verdict)
