"""Jobs that are shared with workers are each done, and come back in order."""

import threading
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor

import pytest

from tsunami_feed.publishing.sharing import Sharing


def doubled(jobs):
    return [2 * job for job in jobs]


@pytest.mark.parametrize("count", [0, 1, 2, 7, 200])
@pytest.mark.parametrize("given_as", [list, iter])
def test_each_job_is_done_once_and_the_results_keep_their_order(count, given_as):
    done = []

    def do(job):
        done.append(job)
        return 2 * job

    with ThreadPoolExecutor(2) as workers:
        sharing = Sharing(do, lambda share: workers.submit(list, map(do, share)), workers=2)
        assert sharing.carry_out(given_as(range(count))) == doubled(range(count))
    assert sorted(done) == list(range(count))


def test_a_worker_that_is_held_up_is_given_no_more():
    go_on = threading.Event()
    own = []

    def do(job):
        own.append(job)
        if job == 30:
            go_on.set()
        return 2 * job

    with ThreadPoolExecutor(1) as worker:
        sharing = Sharing(do, lambda share: worker.submit(lambda: go_on.wait(30) and doubled(share)), workers=1)
        assert sharing.carry_out(range(90)) == doubled(range(90))
    assert own[:60] == list(range(89, 29, -1))


@pytest.mark.parametrize("is_dead_already", [True, False])
def test_a_dead_workers_jobs_are_done_here(is_dead_already):
    def hand_over(share):
        if is_dead_already:
            raise BrokenExecutor
        lost = Future()
        lost.set_exception(BrokenExecutor())
        return lost

    sharing = Sharing(lambda job: 2 * job, hand_over, workers=1)
    assert sharing.carry_out(range(20)) == doubled(range(20))
    assert sharing.has_lost_a_worker
