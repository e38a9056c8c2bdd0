"""The exactad command: arguments in, exit code out."""

import os
import sys
from collections.abc import Sequence
from contextvars import copy_context
from importlib import import_module

from ..checker import use_utf8_when_redirected
from ..errors import DoesNotExist, ExactadError, InputError
from ..formats.limits import ReadingLimits
from ..formats.limits import current as reading_limits
from .arguments import parse_arguments
from .output import Output

_INTERRUPTED, _PIPE_CLOSED = 130, 141  # 128 and the number of the signal, as a shell reports them


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    use_utf8_when_redirected()
    try:
        code = copy_context().run(_run, arguments, Output(as_json="--json" in arguments))
        sys.stdout.flush()
        return code
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return _INTERRUPTED
    except OSError as error:
        # Python flushes standard output once more as it exits, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _PIPE_CLOSED
        print(f"error: {error}", file=sys.stderr)
        return 2


def _run(arguments: Sequence[str], output: Output) -> int:
    try:
        options = parse_arguments(arguments)
        reading = {name: value for name, value in options.limit if hasattr(ReadingLimits, name)}
        reading_limits.set(ReadingLimits(**reading))
        # Each command is imported when it runs, so that `check` starts without the generator's libraries.
        code: int = import_module(f".{options.command}", __name__).run(options, output)
        return code
    except InputError as error:
        return output.problem("malformed", str(error))
    except DoesNotExist as error:
        if "graph_defense_optimal" in output.defaults:
            output.defaults["graph_defense_optimal"] = error.graph_defense_optimal
        return output.problem("none", str(error))
    except ExactadError as error:
        return output.problem("undecided", str(error))
    except MemoryError:
        return output.problem("malformed", "the input needs more memory than there is")
    except OSError:
        raise
    except Exception as error:
        if os.environ.get("EXACTAD_TRACEBACK"):
            raise
        # Python's own exit code for a crash is 1, which here would say that a claim is false.
        return output.problem(
            "undecided",
            f"a fault in exactad: {error!r}; set EXACTAD_TRACEBACK=1 to see where, and please report it",
        )
