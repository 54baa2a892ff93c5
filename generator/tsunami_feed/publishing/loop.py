"""The loop behind `build` and `watch`: what to do next, and what to do when a step fails."""

import logging
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import timedelta

from tsunami_feed import signing, urls
from tsunami_feed.config import Config
from tsunami_feed.errors import TexError, TsunamiFeedError, cause_of
from tsunami_feed.inbox import Arrival, Concerns, Inbox, Outcomes
from tsunami_feed.ledger import Ledger, LedgerError
from tsunami_feed.model import Clock
from tsunami_feed.publishing.pipeline import Publisher

log = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 30
HEARTBEAT_DUE = timedelta(seconds=3 * HEARTBEAT_SECONDS)
AUDIT_SECONDS = 3600
RETRY_SECONDS = 2
WORTH_HELPERS = 150
NEVER = float("-inf")

Progress = Callable[[int, int], None]  # bulletins done, and bulletins left


class Service:
    def __init__(
        self, config: Config, ledger: Ledger, key: signing.SigningKey, clock: Clock, *, for_ever: bool
    ) -> None:
        self._config, self._ledger, self._key, self._clock = config, ledger, key, clock
        self._heartbeat = HEARTBEAT_DUE if for_ever else None
        self._concerns = Concerns(config, ledger, clock, patient=for_ever)
        self._outcomes = Outcomes(ledger, self._concerns, patient=for_ever)
        self._inbox = Inbox(config, ledger.intake.stamps(), self._outcomes)
        self._publisher = Publisher(config, ledger, key, clock, self._outcomes, self._concerns)
        self._site = self._publisher.site
        self._in_hand: Sequence[Arrival] = ()
        self._announced = self._audited = NEVER
        self._done = 0
        self._failure: str | None = None
        self._stopping = False

    def build(self, progress: Progress, *, full: bool = False) -> bool:
        """Does what there is to do. Returns whether all is well."""
        try:
            self._start(full=full)
            if self._work_left() >= WORTH_HELPERS:
                self._inbox.watch()  # A new warning must not wait for a long import.
            self._work(progress)
            self._inbox.fetch_sources_once()  # after the inbox, which a slow source must not hold up
            self._work(progress)
            self._finish()
        except (OSError, LedgerError) as error:
            raise TsunamiFeedError(f"cannot publish: {cause_of(error)}. The next run will finish the work") from None
        uploaded = self._publisher.deployer.catch_up(give_up=lambda: self._stopping)
        return uploaded and not self._work_left() and not self._outcomes.problems and not self._concerns.doubts()

    def watch(self, progress: Progress) -> None:
        """Runs until `stop`. A full disk or a missing inbox is waited out."""
        self._start(full=False)
        self._publisher.workshop.warm_up()
        self._inbox.watch()
        self._inbox.poll_sources()
        self._publisher.deployer.start()
        log.info("watching %s", self._config.inbox)
        while not self._stopping:
            try:
                self._work(progress)
                self._note_failure(None)
                self._idle()
            except (OSError, LedgerError) as error:
                self._note_failure(cause_of(error))
                time.sleep(RETRY_SECONDS)
        if not self._failure:
            self._finish()

    def stop(self) -> None:
        """Safe in a signal handler. The step in hand is finished first."""
        self._stopping = True
        self._inbox.wake()

    def close(self) -> None:
        self._inbox.close()
        self._publisher.deployer.stop()
        self._publisher.helpers.dismiss()
        self._site.close()

    def _start(self, *, full: bool) -> None:
        self._publisher.workshop.theme.check_overrides()
        self._audit(full=full)
        self._inbox.scan()

    def _work(self, progress: Progress) -> None:
        self._step(progress)
        while self._work_left() and not self._stopping:
            self._step(progress)

    def _step(self, progress: Progress) -> None:
        """One short batch. New bulletins go before repairs."""
        self._inbox.collect()
        if self._work_left() >= WORTH_HELPERS:
            self._publisher.helpers.hire()
        if self._in_hand or self._inbox.backlog:
            self._in_hand = self._in_hand or self._inbox.take(self._clock.now())
            self._publish(self._in_hand)
            self._done += len(self._in_hand)
            self._in_hand = ()
            pressing = self._inbox.backlog.is_between_groups
        else:
            self._done += self._site.write_some_owed(self._publisher.now()) if self._site.owed else 0
            pressing = not self._site.owed
        self._announce_if_due(pressing)
        progress(self._done, self._work_left())

    def _announce_if_due(self, pressing: bool) -> None:
        """In a long job the lists are written after the first batch, with each heartbeat, and at the end."""
        heartbeat_due = time.monotonic() - self._announced > HEARTBEAT_SECONDS
        if heartbeat_due or not self._work_left():
            self._site.take_up_lists()
        if heartbeat_due or (pressing and self._site.is_behind(self._publisher.now())):
            self._announce()
        else:
            self._site.put_off_lists()

    def _publish(self, arrivals: Sequence[Arrival]) -> None:
        """A fault of ours that one file sets off must not stop the others."""
        try:
            self._publisher.publish(arrivals)
        except (OSError, LedgerError):
            raise
        except Exception as error:
            if len(arrivals) > 1:
                for arrival in arrivals:
                    self._publish([arrival])
            elif arrivals:
                log.exception("%s: this is a fault in tsunami-feed; please report it", arrivals[0].name)
                self._outcomes.finish([(arrivals[0], TexError(f"tsunami-feed failed on it: {error!r}"))])

    def _note_failure(self, failure: str | None) -> None:
        if failure != self._failure:
            self._failure = failure
            if failure:
                log.error("cannot publish: %s. Trying again every %d s", failure, RETRY_SECONDS)
            with suppress(LedgerError):  # On a full disk, `status` is left with the late heartbeat.
                self._ledger.settings.set(failure=failure)

    def _announce(self) -> None:
        self._publisher.announce(self._heartbeat)
        self._announced = time.monotonic()

    def _idle(self) -> None:
        if self._stopping:
            return
        self._publisher.helpers.dismiss()
        self._site.settle(wait=False)
        self._done = 0
        # No bulletin rewrites this page, so its absence means that someone has emptied the site.
        if time.monotonic() - self._audited > AUDIT_SECONDS or not (self._config.site / urls.NOT_FOUND).exists():
            self._audit()
        else:
            self._inbox.collect(wait_seconds=1)
        self._outcomes.save()

    def _audit(self, *, full: bool = False) -> None:
        self._site.audit(full=full)
        self._audited, self._announced = time.monotonic(), NEVER
        if notice := signing.expiry_notice(self._key.certificate, self._clock.now()):
            log.warning("%s: %s", self._config.signing.certificate, notice)

    def _finish(self) -> None:
        self._outcomes.save()
        self._site.take_up_lists()
        if self._site.is_behind(self._publisher.now()):
            self._announce()
        self._site.settle(wait=True)

    def _work_left(self) -> int:
        return len(self._inbox.backlog) + self._site.owed
