"""The present situation of each tree."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from tsunami_feed.config import Config
from tsunami_feed.inbox import Concerns, configured_routes
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import LAPSE, Clock, Entry, Notice
from tsunami_feed.publishing.log_lines import faults_on
from tsunami_feed.rules import coast
from tsunami_feed.rules.incoming import redated
from tsunami_feed.rules.trust import doubts_at
from tsunami_feed.site import Situation, SituationTracker, View

log = logging.getLogger(__name__)


class Situations:
    def __init__(self, config: Config, ledger: Ledger, views: Sequence[View], concerns: Concerns, clock: Clock) -> None:
        self._config = config
        self._ledger = ledger
        self._concerns = concerns
        self._clock = clock
        self._trackers = [SituationTracker(view.ledger, view.bulletins, config.own_authority) for view in views]
        self._faults: set[str] = set()
        self._last: list[Situation] = []
        self._last_inputs: object = None

    def now(self) -> list[Situation]:
        """The live tree's is first. A bulletin's own files and its lists ask within one second, and share them."""
        time = self._ledger.alert_time(self._clock, exercise=self._config.exercise)
        doubts = self._concerns.doubts()
        ledger = self._ledger
        news = ledger.bulletins.last_seq(), ledger.bulletins.amendments, ledger.authority.changes
        notices, notice_changed = self._notices()
        inputs = time.replace(microsecond=0), doubts, notices, notice_changed, news
        if inputs != self._last_inputs:
            situations = [tracker.situation(time, doubts) for tracker in self._trackers]
            self._report_faults(situations[0])
            changed = self._when_doubt_changed(situations[0].in_doubt.as_stored())
            if outdated := self._newly_outdated(notices, situations[0]):
                ledger.notices.mark_as_outdated(outdated, self._clock.now().replace(microsecond=0))
                notices, notice_changed = self._notices()
            situations[0] = replace(situations[0], notices=notices, notice_changed=notice_changed)
            self._last = [replace(situation, doubt_changed=changed) for situation in situations]
            self._last_inputs = inputs
        return self._last

    def follow_the_clock(self) -> list[Entry]:
        """Gives a bulletin that seemed to be from the future its own time back, once the clock has been set."""
        now = self._clock.now()
        if entries := [redated(entry, now) for entry in self._ledger.bulletins.dated_ahead(now)]:
            self._ledger.bulletins.add([], entries)
        return entries

    def _notices(self) -> tuple[tuple[Notice, ...], datetime | None]:
        """Those that stand, and when one last came, went or was marked. They keep the real time in an exercise too."""
        now = self._clock.now()
        notices = self._ledger.notices.not_replaced()
        changed = max((notice.changed_by(now) for notice in notices), default=None)
        return tuple(notice for notice in notices if notice.stands_at(now)), changed

    def _newly_outdated(self, notices: Sequence[Notice], situation: Situation) -> list[Notice]:
        """Those to mark for good, so that an old notice does not come back to the top once the alert is over."""
        if not (current := [notice for notice in notices if not notice.outdated_at]):
            return []
        area = self._config.area
        history = self._trackers[0].history(situation.now - LAPSE)
        answer = situation.without_waves.answer(area)
        return [notice for notice in current if coast.is_outdated_by_a_centre(notice, area, history, answer)]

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


def situation_in(config: Config, ledger: Ledger, clock: Clock, spoken_at: datetime | None = None) -> Situation:
    """The live situation by the ledger alone, with the history that a new word of that time is judged by."""
    routes = configured_routes(config, ledger.intake.routes()).values()
    doubts = doubts_at(clock.now(), list(ledger.intake.concerns().values()), routes)
    tracker = SituationTracker(ledger.live, authority=config.own_authority)
    situation = tracker.situation(ledger.alert_time(clock, exercise=config.exercise), doubts)
    if not spoken_at:
        return situation
    return replace(situation, history=tuple({*situation.history, *tracker.history(min(spoken_at, situation.now))}))
