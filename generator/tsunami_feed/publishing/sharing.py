"""Shares a list of jobs between this process and its workers, so that all end at about the same time."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import BrokenExecutor, Future, wait
from typing import Generic, TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")
SHARES_FOR_A_WORKER = 2  # one in hand and one waiting, so that it never waits for us
SHARES_OF_WHAT_IS_LEFT = 3  # for each process


class Sharing(Generic[Job, Result]):
    """One bulletin can take fifty times as long as another, so the jobs are handed out a few at a time.

    The workers get them from the front, and we take them from the back: neighbours need much the same from the ledger.
    """

    def __init__(
        self, do: Callable[[Job], Result], hand_over: Callable[[Sequence[Job]], Future[list[Result]]], workers: int
    ) -> None:
        self._do = do
        self._hand_over = hand_over
        self._workers = workers
        self._left: list[Job] = []
        self._shares: list[tuple[list[Job], Future[list[Result]]]] = []
        self.has_lost_a_worker = False

    def carry_out(self, jobs: Iterable[Job]) -> list[Result]:
        own: list[Result] = []
        try:
            for job in jobs:
                self._left.append(job)
                if not isinstance(jobs, Sequence):
                    self._keep_the_workers_busy()
            while self._left:
                self._keep_the_workers_busy()
                own.append(self._do(self._left.pop()))
        finally:
            wait(future for _, future in self._shares)  # Even after a failure, or a retry could race with them.
        return [*(result for share in self._shares for result in self._results_of(*share)), *reversed(own)]

    def _keep_the_workers_busy(self) -> None:
        """The last job is always ours, so a single one is done on the spot."""
        while len(self._left) > 1 and self._is_a_share_wanted():
            size = max(1, len(self._left) // (SHARES_OF_WHAT_IS_LEFT * (self._workers + 1)))
            share = self._left[:size]
            try:
                self._shares.append((share, self._hand_over(share)))
            except BrokenExecutor:
                self.has_lost_a_worker = True
            else:
                del self._left[:size]

    def _is_a_share_wanted(self) -> bool:
        unfinished = sum(not future.done() for _, future in self._shares)
        return not self.has_lost_a_worker and unfinished < SHARES_FOR_A_WORKER * self._workers

    def _results_of(self, share: list[Job], future: Future[list[Result]]) -> list[Result]:
        try:
            return future.result()
        except BrokenExecutor:
            self.has_lost_a_worker = True
            return list(map(self._do, share))
