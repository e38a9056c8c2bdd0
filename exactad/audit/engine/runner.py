"""An audit from start to end."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from typing import Any, cast

from ...errors import InputError
from .chunks import chunked
from .evaluation import Totals
from .jobs import Chunk, Job
from .store import Store
from .workers import in_process, on_cluster, on_cores


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_audit(
    job: Job,
    codes: Iterable[str],
    name: str,
    cores: int,
    scheduler: str | None,
    advance: Callable[[int], None],
) -> tuple[Totals, int]:
    """The totals, and how many graphs an interrupted run of the same audit had already finished."""
    totals, resumed = Totals(), 0
    with Store(job, name) as store:

        def unfinished() -> Iterator[Chunk]:
            nonlocal resumed
            for chunk in chunked(codes):
                if (saved := store.get(chunk)) is None:
                    yield chunk
                else:
                    totals.add(saved)
                    resumed += len(chunk)
                    advance(len(chunk))

        if scheduler:
            results = on_cluster(job, unfinished(), scheduler)
        elif cores > 1:
            results = on_cores(job, unfinished(), cores)
        else:
            results = in_process(job, unfinished())
        with closing(cast(Any, results)):
            for chunk, found in results:
                store.put(chunk, found)
                totals.add(found)
                advance(len(chunk))
    if not totals.graphs:
        raise InputError("there is no graph without isolated vertices to audit; give one graph6 code a line")
    return totals, resumed
