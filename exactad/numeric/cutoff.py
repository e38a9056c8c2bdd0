"""Stopping Python code that does not look at the clock, such as the checker's arithmetic in sympy."""

import ctypes
import threading
import time
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")


class _CutOff(BaseException):
    """Like KeyboardInterrupt, it passes a library's `except Exception`."""


def run_until(deadline: float, work: Callable[[], Result]) -> Result:
    """The result of `work`, or TimeoutError at the deadline, which is a value of time.monotonic.

    A timer raises an exception in the calling thread. Unlike an alarm signal, that works on Windows and
    in any thread, and unlike a child process it needs no copy of the game. As with Ctrl-C, a call into C
    ends first, so `work` must keep each one short.
    """
    if (remaining := deadline - time.monotonic()) <= 0:
        raise TimeoutError
    timer = threading.Timer(
        min(remaining, threading.TIMEOUT_MAX),
        ctypes.pythonapi.PyThreadState_SetAsyncExc,
        (ctypes.c_ulong(threading.get_ident()), ctypes.py_object(_CutOff)),
    )
    timer.daemon = True
    try:
        try:
            timer.start()
            return work()
        finally:
            timer.cancel()
            if timer.is_alive():
                timer.join()  # A timer that is just firing must raise here, and not in the caller's code.
    except _CutOff:
        raise TimeoutError from None
