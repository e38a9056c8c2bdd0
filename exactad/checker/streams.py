"""The encoding of standard output and standard error."""

import io
import sys


def use_utf8_when_redirected() -> None:
    """A file or a pipe gets UTF-8, like every file of ours, whatever the locale and PYTHONIOENCODING say.

    A terminal keeps its own encoding, with escapes for the characters that it lacks.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
