"""The time, which is passed in so that `--now` and exercises can set it."""

from dataclasses import dataclass
from datetime import UTC, datetime

from tsunami_feed.ledger import Ledger


@dataclass(frozen=True)
class Clock:
    stopped_at: datetime | None = None

    def now(self) -> datetime:
        return self.stopped_at or datetime.now(UTC)

    def for_alerts(self, ledger: Ledger, exercise: bool) -> datetime:
        """The time that alerts age by. In an exercise it stands at the newest bulletin."""
        newest = ledger.bulletins.newest_time(test=False) if exercise and not self.stopped_at else None
        return newest or self.now()
