"""Spreads a large job over the processor's cores. A single bulletin is quicker done on the spot."""

import gc
import logging
import os
import signal
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from itertools import pairwise
from typing import TypeVar

from tsunami_feed.publishing.costly_steps import CostlySteps

log = logging.getLogger(__name__)

Job = TypeVar("Job")
Result = TypeVar("Result")
MOST_WORKERS = 3
FEWEST_JOBS_TO_SHARE = 2

_steps: CostlySteps  # in a worker process


class WorkerPool:
    def __init__(self, steps: CostlySteps, make_steps: Callable[[], CostlySteps]) -> None:
        """Each worker process calls `make_steps`, so that must survive pickling."""
        self._steps = steps
        self._make_steps = make_steps
        self.warm_up = steps.warm_up
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self._count = min((cores or 1) - 1, MOST_WORKERS)
        self._pool: Executor | None = None
        self._starting: list[Future[int]] = []

    def start(self) -> None:
        """Until the workers are ready, the work is done without them."""
        if not self._pool and self._count:
            import multiprocessing  # slow to load, and only a large job needs it
            from concurrent.futures import ProcessPoolExecutor

            # Not forked: a child would inherit the publisher's lock, threads and database connection.
            context = multiprocessing.get_context("spawn")
            self._pool = ProcessPoolExecutor(self._count, context, _start, (self._make_steps, gc.get_threshold()))
            self._starting = [self._pool.submit(os.getpid) for _ in range(self._count)]
            self._steps.warm_up()

    def stop(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None

    def run(self, step: Callable[[CostlySteps, Job], Result], jobs: Sequence[Job]) -> list[Result]:
        if self._pool and len(jobs) >= FEWEST_JOBS_TO_SHARE and all(each.done() for each in self._starting):
            try:
                return self._share(self._pool, step, jobs)
            except BrokenExecutor:
                log.warning("a worker process died; going on without workers")
                self.stop()
                self._count = 0
        return [step(self._steps, job) for job in jobs]

    def _share(self, pool: Executor, step: Callable[[CostlySteps, Job], Result], jobs: Sequence[Job]) -> list[Result]:
        """Gives each worker a run of the jobs, and takes one itself. Neighbours need much the same from the ledger."""
        ends = [len(jobs) * share // (self._count + 1) for share in range(self._count + 2)]
        *shares, own_share = (jobs[start:end] for start, end in pairwise(ends))
        theirs = [pool.submit(_run, step, share) for share in shares if share]
        try:
            own = [step(self._steps, job) for job in own_share]
        finally:
            wait(theirs)  # Even after a failure, or a retry could race with them.
        return [*(result for future in theirs for result in future.result()), *own]


def _start(make_steps: Callable[[], CostlySteps], collector: tuple[int, int, int]) -> None:
    global _steps
    # The publisher decides when to stop. But if it is killed, nothing may go on writing in its name.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_die_with_the_publisher, daemon=True).start()
    gc.set_threshold(*collector)
    _steps = make_steps()
    _steps.warm_up(lists_too=False)


def _die_with_the_publisher() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(step: Callable[[CostlySteps, Job], Result], jobs: Sequence[Job]) -> list[Result]:
    return [step(_steps, job) for job in jobs]
