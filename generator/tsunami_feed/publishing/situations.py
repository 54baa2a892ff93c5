"""The present situation of each tree."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from tsunami_feed.config import Config
from tsunami_feed.inbox import Concerns
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock, Entry
from tsunami_feed.publishing.log_lines import faults_on
from tsunami_feed.publishing.notice_board import NoticeBoard
from tsunami_feed.rules.incoming import redated
from tsunami_feed.site import Situation, SituationTracker, View

log = logging.getLogger(__name__)


class Situations:
    def __init__(self, config: Config, ledger: Ledger, views: Sequence[View], concerns: Concerns, clock: Clock) -> None:
        self._config = config
        self._ledger = ledger
        self._concerns = concerns
        self._clock = clock
        self._trackers = [SituationTracker(view.ledger, view.bulletins) for view in views]
        self.notices = NoticeBoard(config.state)
        self._faults: set[str] = set()
        self._last: list[Situation] = []
        self._last_inputs: object = None

    def now(self) -> list[Situation]:
        """The live tree's is first. A bulletin's own files and its lists ask within one second, and share them."""
        time = self._ledger.alert_time(self._clock, exercise=self._config.exercise)
        doubts = self._concerns.doubts()
        notice, notice_changed = self.notices.at(self._clock.now())
        bulletins = self._ledger.bulletins
        inputs = time.replace(microsecond=0), doubts, notice, notice_changed, bulletins.last_seq(), bulletins.amendments
        if inputs != self._last_inputs:
            situations = [tracker.situation(time, doubts) for tracker in self._trackers]
            self._report_faults(situations[0])
            changed = self._when_doubt_changed(situations[0].in_doubt.as_stored())
            situations[0] = replace(situations[0], notice=notice, notice_changed=notice_changed)
            self._last = [replace(situation, doubt_changed=changed) for situation in situations]
            self._last_inputs = inputs
        return self._last

    def follow_the_clock(self) -> list[Entry]:
        """Gives a bulletin that seemed to be from the future its own time back, once the clock has been set."""
        now = self._clock.now()
        if entries := [redated(entry, now) for entry in self._ledger.bulletins.dated_ahead(now)]:
            self._ledger.bulletins.add([], entries)
        return entries

    def _report_faults(self, situation: Situation) -> None:
        faults = set(faults_on(situation.board))
        for fault in sorted(faults - self._faults):
            log.error("%s", fault)
        self._faults = faults

    def _when_doubt_changed(self, doubted: bool | list[str]) -> datetime | None:
        """It is later than any feed's date was, so that each one moves."""
        ledger = self._ledger
        was_doubted, written = ledger.settings.get("doubt_changed", [False, None])
        changed = datetime.fromisoformat(written) if written else None
        if doubted != was_doubted:
            began = datetime.fromisoformat(ledger.settings.get("began"))
            newest = max(filter(None, [began, changed, ledger.live.newest_time(), ledger.tests.newest_time()]))
            changed = max(self._clock.now().replace(microsecond=0), newest + timedelta(seconds=1))
            ledger.settings.set(doubt_changed=[doubted, changed.isoformat()])
        return changed
