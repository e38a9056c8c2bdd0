"""exactad report."""

from argparse import Namespace

from ..report.files import write_report
from .arguments import limits_of
from .files import certificate_source, require_file
from .output import Output


def run(options: Namespace, output: Output) -> int:
    require_file(options.output, options.path)
    source = certificate_source(options.path)
    return output.verdict(
        write_report(
            source,
            options.output,
            banner=not options.no_banner,
            limits=limits_of(options),
            encoding=options.encoding,
        )
    )
