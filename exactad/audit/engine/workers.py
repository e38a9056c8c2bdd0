"""Running chunks in this process, on all cores, or on a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

from ...checker import use_utf8_when_redirected
from ...errors import ExactadError, InputError, Undecided
from .evaluation import Totals
from .jobs import Chunk, Job, run_chunk

Results = Iterator[tuple[Chunk, Totals]]
_MOST_LOSSES = 3  # of one chunk, before it is taken to be what kills its worker
_MOST_WORKERS_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more
_LONGEST_CONNECTING = 10  # seconds
_LONGEST_SILENCE = 30  # seconds, after which a scheduler is taken to be lost


def in_process(job: Job, chunks: Iterator[Chunk]) -> Results:
    for chunk in chunks:
        yield chunk, run_chunk(job, chunk)


def on_cores(job: Job, chunks: Iterator[Chunk], cores: int) -> Results:
    """A pool that loses a worker is replaced, and its unfinished chunks are sent again."""
    if sys.platform == "win32":
        cores = min(cores, _MOST_WORKERS_ON_WINDOWS)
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
    """The lost chunks are taken off their list as they are handed out."""
    while lost:
        yield lost.pop()
    # `yield from` would close `chunks` along with this generator, and the next pool still needs them.
    for chunk in chunks:  # noqa: UP028
        yield chunk


def _prepare_worker() -> None:
    """Leave Ctrl-C to the parent, and end with it however it ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    use_utf8_when_redirected()  # for what a claim prints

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
        client = Client(address, timeout=_LONGEST_CONNECTING, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"no Dask scheduler answers at {address}: {error}; start one with `dask scheduler`"
        ) from None

    def window() -> int:
        """Asking also shows that the scheduler is there: one that hangs or is cut off closes no connection."""
        return 2 + 2 * int(sum(client.nthreads(callback_timeout=_LONGEST_SILENCE).values()))

    with _quietly_closing(client):
        try:
            yield from _keep_busy(client.get_executor(pure=False), job, chunks, {}, window)
        except KilledWorker as error:
            raise Undecided(f"the cluster failed: {error}; run the same command to resume") from None
        except ExactadError:
            raise
        except Exception as error:
            # A client that has lost its scheduler cancels its work, and from then on raises errors of any kind.
            if client.status == "running" and not isinstance(error, CancelledError | OSError):
                raise
            raise Undecided(
                f"the Dask scheduler at {address} was lost or restarted;"
                " once it is back, run the same command to resume"
            ) from None


@contextmanager
def _quietly_closing(client: Any) -> Iterator[None]:
    """Dask logs pages of tracebacks about a lost scheduler, which would bury the advice."""
    disabled = logging.root.manager.disable
    if not os.environ.get("EXACTAD_TRACEBACK"):
        logging.disable(logging.ERROR)
    try:
        yield
    finally:
        with suppress(OSError, CancelledError):  # A lost scheduler does not answer the farewell.
            client.close(timeout=3)
        logging.disable(disabled)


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
        # Waking up lets `window` notice a lost scheduler.
        for future in wait(pending, timeout=1, return_when=FIRST_COMPLETED).done:
            totals = future.result()
            yield pending.pop(future), totals
