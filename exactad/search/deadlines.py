"""Keeping a deadline around code that does not look at the clock: a library's call, or Python's own arithmetic."""

import ctypes
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Thread
from typing import Generic, TypeVar

Value = TypeVar("Value")
_SECONDS_PER_WAIT = 0.1  # On Windows, Ctrl-C does not end a wait.


class BackgroundCall(Generic[Value]):
    """The function must release the GIL. If nobody waits for it, it runs on, but does not keep Python alive."""

    def __init__(self, function: Callable[[], Value]) -> None:
        self._function = function
        self._future: Future[Value] = Future()

    def ends_by(self, deadline: float) -> bool:
        """Start the call, and wait until it ends or time.monotonic() passes `deadline`."""
        Thread(target=self._run, daemon=True).start()
        while not wait([self._future], _SECONDS_PER_WAIT).done:
            if time.monotonic() >= deadline:
                return False
        return True

    def result(self) -> Value:
        return self._future.result()

    def afterwards(self, clean_up: Callable[[], object]) -> None:
        """Run `clean_up` once the call has ended, so that nothing is freed under it."""
        self._future.add_done_callback(lambda _: clean_up())

    def _run(self) -> None:
        try:
            self._future.set_result(self._function())
        except Exception as error:
            self._future.set_exception(error)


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
