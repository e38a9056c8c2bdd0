"""Calling HiGHS, through scipy, within a deadline."""

import time
from collections.abc import Callable, Mapping
from typing import Any

from .deadlines import BackgroundCall

INFEASIBLE = 2  # scipy's status for a program that has no solution
_GRACE = 5.0  # HiGHS stops by itself, a little late. A thread that is still in it can crash Python's exit.


def by_highs(solve: Callable[..., Any], options: Mapping[str, object], deadline: float) -> Any:
    """Call `solve`, which is linprog or milp with all its arguments but the options.

    It raises TimeoutError at the deadline. HiGHS runs in a thread, so that Ctrl-C is heard meanwhile.
    """
    seconds = deadline - time.monotonic()
    if seconds <= 0:
        raise TimeoutError
    call = BackgroundCall(lambda: solve(options={**options, "time_limit": min(seconds, 1e9)}))
    if not call.ends_by(deadline + _GRACE) or time.monotonic() >= deadline:
        raise TimeoutError
    return call.result()
