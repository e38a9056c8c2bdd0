"""exactad check."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterator

from ..checker import EXIT_CODES, Failure, Verdict, check, printable
from .arguments import limits_of
from .output import Output


def run(options: Namespace, output: Output) -> int:
    named = len(options.paths) > 1 or os.path.isdir(options.paths[0])
    return max(_show(path, verdict, named, output) for path, verdict in _verdicts(options))


def _show(path: str, verdict: Verdict, named: bool, output: Output) -> int:
    prefix = f"{printable(path)}: " if named else ""
    output.result(lambda: f"{prefix}{verdict}", lambda: {"file": path, **verdict.to_dict()})
    return EXIT_CODES[verdict.status]


def _verdicts(options: Namespace) -> Iterator[tuple[str, Verdict]]:
    for path in options.paths:
        files = _certificates_in(path) if os.path.isdir(path) else [path]
        if not files:
            message = "the folder holds no .json file, so nothing was checked"
            yield path, Verdict("malformed", message, [Failure("file", message)])
        for file in files:
            source = sys.stdin.buffer if file == "-" else file
            yield (
                file,
                check(source, limits=limits_of(options), encoding=options.encoding, plain=options.plain),
            )


def _certificates_in(folder: str) -> list[str]:
    # A folder that cannot be listed stays in the result, to be reported as unreadable.
    found: list[str] = []
    for parent, _, names in os.walk(folder, onerror=lambda error: found.append(error.filename)):
        found.extend(os.path.join(parent, name) for name in names if name.lower().endswith(".json"))
    return sorted(found)
