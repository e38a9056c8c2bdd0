"""Progress on standard error, shown only on a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf
from typing import Any

from ..search.round_robin import listener

_QUIET_SECONDS = 1.5


@contextmanager
def progress(what: str, total: int | None, hidden: bool = False) -> Iterator[Callable[[int], None]]:
    """Gives the function that advances the bar."""
    from rich.progress import (
        BarColumn,
        MofNCompleteColumn,
        Progress,
        TextColumn,
        TimeElapsedColumn,
        TimeRemainingColumn,
    )

    console = _console()
    columns = [TextColumn(what), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()]
    if total:
        columns += [TimeRemainingColumn(), TextColumn("left")]
    with Progress(
        *columns,
        console=console,
        transient=True,
        redirect_stdout=False,
        disable=hidden or not console.is_terminal,
    ) as bar:
        task = bar.add_task(what, total=total)
        yield lambda steps: bar.advance(task, steps)


@contextmanager
def search_progress(time_limit: float) -> Iterator[None]:
    """Once a search has run for a while: the method whose turn it is, and the time that is left."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.live import Live

    start, doing = time.monotonic(), "working"

    def note_the_method(name: str) -> None:
        nonlocal doing
        doing = name

    def line() -> str:
        spent = time.monotonic() - start
        if spent <= _QUIET_SECONDS:
            return ""
        left = f", at most {time_limit - spent:.0f} s of searching left" if spent < time_limit < inf else ""
        return f"{spent:.0f} s{left}: {doing}"

    token = listener.set(note_the_method)
    try:
        with Live(
            console=_console(),
            get_renderable=line,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        ):
            yield
    finally:
        listener.reset(token)


def _console() -> Any:
    from rich.console import Console

    return Console(stderr=True)
