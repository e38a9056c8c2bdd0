"""Calling HiGHS, through scipy, within a deadline."""

import time
from collections.abc import Callable, Mapping
from typing import Any

from .deadlines import BackgroundCall

_GRACE = 5.0  # HiGHS stops by itself, a little late. A thread that is still in it can crash Python's exit.


def by_highs(solve: Callable[..., Any], options: Mapping[str, object], deadline: float) -> Any:
    """`solve` is linprog or milp with all but its options. It raises TimeoutError, and Ctrl-C is heard meanwhile."""
    if (seconds := deadline - time.monotonic()) > 0:
        call = BackgroundCall(lambda: solve(options={**options, "time_limit": min(seconds, 1e9)}))
        if call.ends_by(deadline + _GRACE) and time.monotonic() < deadline:
            return call.result()
    raise TimeoutError
