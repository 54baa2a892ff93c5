"""The loop behind `build` and `watch`. It runs the schedule's jobs, and waits out a disk that cannot be written."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from math import inf
from typing import TYPE_CHECKING

from tsunami_feed.delivery import Dispatcher
from tsunami_feed.errors import TsunamiFeedError, cause_of
from tsunami_feed.inbox import Inbox, Outcomes
from tsunami_feed.ledger import LedgerError, Settings
from tsunami_feed.model import Clock
from tsunami_feed.publishing.health_watch import HealthWatch
from tsunami_feed.publishing.pipeline import Pipeline
from tsunami_feed.publishing.schedule import Job, State, next_job
from tsunami_feed.publishing.site_files import SiteFiles
from tsunami_feed.publishing.site_upkeep import SiteUpkeep
from tsunami_feed.publishing.speaker import Speaker
from tsunami_feed.publishing.withdrawals import WaitingWithdrawals
from tsunami_feed.publishing.worker_pool import WorkerPool

if TYPE_CHECKING:
    from tsunami_feed.publishing.standby.handovers import Handovers

log = logging.getLogger(__name__)

RETRY_SECONDS = 2
LOOKS_FOR_A_REQUEST_A_SECOND = 20
WORTH_WORKERS = 150
TRIES_OF_A_TAKE_OVER = 3

Progress = Callable[[int, int], None]  # bulletins done, and bulletins left


@dataclass
class Publisher:
    """One run of `build` or `watch`, with all its parts."""

    inbox: Inbox
    outcomes: Outcomes
    pipeline: Pipeline
    site: SiteUpkeep
    files: SiteFiles
    workers: WorkerPool
    dispatcher: Dispatcher
    health: HealthWatch
    settings: Settings
    withdrawals: WaitingWithdrawals
    speaker: Speaker
    handovers: Handovers | None  # if the site is uploaded
    check_certificate: Callable[[], None]
    clock: Clock
    for_ever: bool
    has_a_faulty_file: bool  # among those of the evacuation map
    _stopping: bool = False

    def build(self, progress: Progress, *, full: bool = False) -> bool:
        """Does what there is to do. Returns whether all is well."""
        with _failure_explained(), self._people_told_of_a_failure():
            self._audit(full=full)
            self.inbox.scan()
            if self.inbox.waiting + self.site.owed >= WORTH_WORKERS:
                self.inbox.watch()  # A new warning must not wait for a long import.
            self._run(progress)
            self.inbox.fetch_sources_once()  # after the inbox, which a slow source must not hold up
            self._run(progress)
        delivered = self._deliver(progress)
        if self.health.look():
            self.dispatcher.tell_people_now()
        is_unfinished = self.inbox.waiting or self.site.owed or self.files.obstacles
        return delivered and not (is_unfinished or self.has_a_faulty_file) and self.outcomes.are_all_good()

    def finish(self, progress: Progress) -> bool:
        """Publishes what a command has left waiting. Returns whether every target and receiver is up to date.

        It is no check for bulletins, so the site goes on saying when the last one was.
        """
        with _failure_explained():
            self.pipeline.heartbeat_to_keep = self.files.last_heartbeat()
            self._audit()
            if self.speaker.has_an_all_clear():  # It must not go out over a warning that nobody has picked up.
                self.inbox.scan()
                self.inbox.fetch_sources_once()
            self._run(progress)
        return self._deliver(progress)

    def prepare_the_site(self) -> None:
        """So that it can be opened before the first bulletin comes."""
        self._audit()
        self.workers.warm_up()
        self.pipeline.announce()

    def watch(self, progress: Progress) -> None:
        """Runs until `stop`."""
        self._audit()
        self.inbox.scan()
        self.workers.warm_up()
        self.site.warm_up()
        self.dispatcher.start()
        self.health.start(self.dispatcher.wake_people)
        self.inbox.follow()
        while not self._stopping:
            try:
                self._run(progress)
            except (OSError, LedgerError) as error:
                self._note_failure(cause_of(error))
                self._go_on_without_the_site()
                self.dispatcher.wake_people()
                with suppress(OSError, LedgerError):
                    self.inbox.collect(wait_seconds=RETRY_SECONDS)

    def stop(self) -> None:
        """Safe in a signal handler. The job in hand is finished first."""
        self._stopping = True
        self.inbox.wake()

    def _deliver(self, progress: Progress) -> bool:
        """Returns whether nothing is still owed. Taking a target over can bring a handover, and then a doubt."""
        for _ in range(TRIES_OF_A_TAKE_OVER):
            if delivered := self.dispatcher.catch_up(give_up=lambda: self._stopping):
                break
            if self._stopping or not (self.handovers or self.site.is_behind()):
                break
            with _failure_explained(), self._people_told_of_a_failure():
                self._run(progress)
        return delivered

    def _run(self, progress: Progress) -> None:
        job = Job.AUDIT
        done = 0
        while (job := next_job(state := self._state(job))) is not Job.STOP:
            if state.waiting + state.owed >= WORTH_WORKERS:
                self.workers.start()
            elif job is Job.LIST_ALL and not (state.waiting or state.owed):
                self.workers.stop()  # The lists of a large archive need their memory.
            match job:
                case Job.WITHDRAW:
                    arrivals = self.withdrawals.arrivals(time.monotonic())
                    self.pipeline.publish(arrivals)
                    self.pipeline.announce()
                    self.withdrawals.remove(arrivals)
                case Job.SPEAK:
                    self._speak()
                case Job.CATCH_UP if self.handovers:
                    self.handovers.take_one()
                case Job.PUBLISH:
                    with self.inbox.next_batch() as (arrivals, is_urgent):
                        self.pipeline.publish(arrivals, is_urgent=is_urgent)
                    done += len(arrivals)
                case Job.LIST_URGENT | Job.LIST_ALL:
                    self.pipeline.announce(everything=job is Job.LIST_ALL)
                case Job.REPAIR:
                    done += self.site.write_some_owed()
                case Job.AUDIT:
                    self._audit()
                case Job.WAIT:
                    done = 0
                    self._rest()
            progress(done, self.inbox.waiting + self.site.owed)
        self.outcomes.save()
        self.files.settle(self.site.owed, wait=True)

    def _state(self, last_job: Job) -> State:
        self.inbox.collect()
        self.site.follow_the_clock()
        waiting = self.inbox.waiting
        owed = self.site.owed
        return State(
            waiting=waiting,
            owed=owed,
            lists_urgent=self.site.has_urgent_lists,
            lists_stale=(self._stopping or not (waiting or owed)) and self.site.is_behind(),
            last_job=last_job,
            seconds_since_listed=self.clock.seconds() - self.site.listed_at,
            seconds_since_audit=inf if self.files.are_gone() else self.clock.seconds() - self.site.audited_at,
            for_ever=self.for_ever,
            stopping=self._stopping,
            withdrawals=bool(self.withdrawals),
            requests=bool(self.speaker.requests),
            handovers=bool(self.handovers),
            has_obstacles=bool(self.files.obstacles),
        )

    def _speak(self) -> None:
        """A request stays until the site shows it, so a command that waits for that has only to watch its file."""
        names = self.speaker.requests.names()
        if self.speaker.has_an_all_clear():
            with self.inbox.all_recent() as arrivals:
                self.pipeline.publish(arrivals)
        self.speaker.carry_out(names)
        self.site.note_the_operators_word()
        self.pipeline.announce(everything=False)
        for name in names:
            self.speaker.requests.remove(name)

    def _audit(self, *, full: bool = False) -> None:
        self.site.audit(full=full)
        self.check_certificate()

    def _rest(self) -> None:
        self._note_failure(None)
        self.workers.stop()
        self.files.settle(self.site.owed, wait=False)
        for _ in range(LOOKS_FOR_A_REQUEST_A_SECOND):
            self.inbox.collect(wait_seconds=1 / LOOKS_FOR_A_REQUEST_A_SECOND)
            if self.inbox.waiting or self._stopping or self.speaker.requests or self.handovers:
                break
        self.outcomes.save()

    def _note_failure(self, failure: str | None) -> None:
        if failure and failure != self.health.failure and self.for_ever:
            log.error("cannot publish: %s. Trying again every %d s", failure, RETRY_SECONDS)
        self.health.failure = failure
        with suppress(LedgerError):  # On a full disk, `status` is left with the late heartbeat.
            if failure != self.settings.get("failure"):
                self.settings.set(failure=failure)

    def _go_on_without_the_site(self) -> None:
        """Stores the recent bulletins that wait, if the ledger can take them, and notes for people how things stand."""
        with suppress(OSError, LedgerError):
            self.inbox.collect()
            with self.inbox.all_recent() as arrivals:
                self.pipeline.publish(arrivals, to_the_site=False)
        with suppress(LedgerError):
            self.pipeline.brief_without_the_site(unstored=self.inbox.in_hand)

    @contextmanager
    def _people_told_of_a_failure(self) -> Iterator[None]:
        """For a build, which has no second try."""
        try:
            yield
        except (OSError, LedgerError) as error:
            self._note_failure(cause_of(error))
            for bring_bulletins in (self.inbox.scan, self.inbox.fetch_sources_once) if self.pipeline.briefing else ():
                bring_bulletins()
                self._go_on_without_the_site()
                self.health.look()
                self.dispatcher.tell_people_now()
            raise


@contextmanager
def _failure_explained() -> Iterator[None]:
    try:
        yield
    except (OSError, LedgerError) as error:
        raise TsunamiFeedError(f"cannot publish: {cause_of(error)}. The next run will finish the work") from None
