"""Waiting for a call into a library that cannot be stopped, while the clock and Ctrl-C are still heard."""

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
