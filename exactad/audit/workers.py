"""Running chunks in this process, on all cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import Any

from ..errors import InputError, Undecided
from .evaluation import Totals
from .jobs import Chunk, Job, run_chunk

Results = Iterator[tuple[Chunk, Totals]]
_MOST_LOSSES = 3  # of one chunk, before it is taken to be what kills its worker


def in_process(job: Job, chunks: Iterator[Chunk]) -> Results:
    for chunk in chunks:
        yield chunk, run_chunk(job, chunk)


def on_cores(job: Job, chunks: Iterator[Chunk], cores: int) -> Results:
    """A pool that loses a worker is replaced, and its unfinished chunks are sent again."""
    pending: dict[Future[Totals], Chunk] = {}
    losses: Counter[Chunk] = Counter()
    lost: list[Chunk] = []
    while True:
        pool = ProcessPoolExecutor(cores, multiprocessing.get_context("spawn"), _prepare_worker)
        try:
            yield from _keep_busy(pool, job, _lost_first(lost, chunks), pending, lambda: 2 * cores)
            return
        except BrokenProcessPool:
            lost += pending.values()
            pending.clear()
            losses.update(lost)
            if max(losses.values(), default=0) > _MOST_LOSSES:
                raise Undecided(
                    "a worker process keeps dying; run the same command with --jobs 1 to see why"
                ) from None
        finally:
            # shutdown() alone would wait for the running chunks, also after Ctrl-C.
            for process in list(pool._processes.values()):
                process.kill()
            pool.shutdown(cancel_futures=True)


def _lost_first(lost: list[Chunk], chunks: Iterator[Chunk]) -> Iterator[Chunk]:
    while (chunk := lost.pop() if lost else next(chunks, None)) is not None:
        yield chunk


def _prepare_worker() -> None:
    """Leave Ctrl-C to the parent, and end with it however it ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()


def on_cluster(job: Job, chunks: Iterator[Chunk], address: str) -> Results:
    """Dask itself sends the chunks of a lost worker again."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask; install exactad with the extra [cluster]") from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"no Dask scheduler answers at {address}: {error}; start one with `dask scheduler`"
        ) from None
    with client:
        try:
            executor = client.get_executor(pure=False)
            yield from _keep_busy(executor, job, chunks, {}, lambda: 2 + 2 * sum(client.nthreads().values()))
        except (KilledWorker, OSError) as error:
            raise Undecided(f"the cluster failed: {error}; run the same command to resume") from None


def _keep_busy(
    executor: Any,
    job: Job,
    chunks: Iterator[Chunk],
    pending: dict[Future[Totals], Chunk],
    window: Callable[[], int],
) -> Results:
    """At most `window` chunks are out at once, which keeps the memory constant. `pending` holds them."""
    while True:
        for chunk in islice(chunks, max(0, window() - len(pending))):
            try:
                pending[executor.submit(run_chunk, job, chunk)] = chunk
            except BrokenProcessPool:
                pending[Future()] = chunk
                raise
        if not pending:
            return
        for future in wait(pending, return_when=FIRST_COMPLETED).done:
            totals = future.result()
            yield pending.pop(future), totals
