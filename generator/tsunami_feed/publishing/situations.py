"""The present situation of each tree."""

from dataclasses import replace
from datetime import datetime, timedelta

from tsunami_feed.config import Config
from tsunami_feed.inbox import Concerns
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock
from tsunami_feed.site import Situation, SituationTracker


class Situations:
    def __init__(self, config: Config, ledger: Ledger, concerns: Concerns, clock: Clock) -> None:
        self._config = config
        self._ledger = ledger
        self._concerns = concerns
        self._clock = clock
        self._trackers = [SituationTracker(tree) for tree in ledger.trees(exercise=config.exercise)]

    def now(self) -> list[Situation]:
        """The live tree's is first."""
        time = self._ledger.alert_time(self._clock, exercise=self._config.exercise)
        doubts = self._concerns.doubts()
        situations = [tracker.situation(time, doubts) for tracker in self._trackers]
        changed = self._when_doubt_changed(situations[0].doubted)
        return [replace(situation, doubt_changed=changed) for situation in situations]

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
