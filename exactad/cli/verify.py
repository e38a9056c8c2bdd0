"""exactad verify."""

from argparse import Namespace

from ..api.verifying import verify_with
from ..checker import EXIT_CODES
from .arguments import limits_of
from .files import certificate_source, deliver, prepare_output, read_options, require_file
from .output import Output


def run(options: Namespace, output: Output) -> int:
    prepare_output(options.output, output, options.claim)
    result, files = verify_with(
        certificate_source(options.claim), limits_of(options), read_options(options), options.time_limit
    )
    for file in files:
        require_file(None if options.output == "-" else options.output, file.path)
        output.reading(file.how, [note for note in file.notes if note not in result.notes])
    if result and result.certificate:
        deliver(result.certificate, options.output)
    elif options.output:
        output.note("no certificate was written, since the claim was not accepted")
    output.result(lambda: str(result), lambda: {"file": options.claim, **result.to_dict()})
    return EXIT_CODES[result.status]
