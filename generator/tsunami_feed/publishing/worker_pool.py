"""Spreads a large job over the processor's cores. A single bulletin is quicker done on the spot."""

import gc
import logging
import os
import signal
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor, Future
from functools import partial
from typing import TypeVar

from tsunami_feed import publishing
from tsunami_feed.publishing.costly_steps import CostlySteps

log = logging.getLogger(__name__)

Job = TypeVar("Job")
Result = TypeVar("Result")
MOST_WORKERS = 3
M_MMAP_THRESHOLD = -3  # as in malloc.h
LARGE_BLOCK_BYTES = 128 * 1024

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

            _give_freed_memory_back()
            # Not forked: a child would inherit the publisher's lock, threads and database connection.
            context = multiprocessing.get_context("spawn")
            self._pool = ProcessPoolExecutor(self._count, context, _start, (self._make_steps, gc.get_threshold()))
            self._starting = [self._pool.submit(os.getpid) for _ in range(self._count)]
            self._steps.warm_up(lists_too=False)

    def stop(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None

    def run(self, step: Callable[[CostlySteps, Job], Result], jobs: Iterable[Job]) -> list[Result]:
        """The workers begin while `jobs` is still being made. The results are in its order."""
        pool = self._pool
        if not pool or not all(each.done() for each in self._starting):
            return [step(self._steps, job) for job in jobs]
        sharing = publishing.Sharing(
            partial(step, self._steps), lambda share: pool.submit(_run, step, share), self._count
        )
        results = sharing.carry_out(jobs)
        if sharing.has_lost_a_worker:
            log.warning("a worker process died; going on without workers")
            self.stop()
            self._count = 0
        return results


def _start(make_steps: Callable[[], CostlySteps], collector: tuple[int, int, int]) -> None:
    global _steps
    # The publisher decides when to stop. But if it is killed, nothing may go on writing in its name.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_die_with_the_publisher, daemon=True).start()
    gc.set_threshold(*collector)
    _give_freed_memory_back()
    _steps = make_steps()
    _steps.warm_up(lists_too=False)


def _give_freed_memory_back() -> None:
    """glibc would come to keep large blocks in its heap, which a long job then leaves full of holes."""
    import ctypes

    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK_BYTES)


def _die_with_the_publisher() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(step: Callable[[CostlySteps, Job], Result], jobs: Sequence[Job]) -> list[Result]:
    return [step(_steps, job) for job in jobs]
