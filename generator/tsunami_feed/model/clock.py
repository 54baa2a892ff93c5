"""The time, which is passed in so that `--now` and exercises can set it, and tests need not wait for it."""

import time
from dataclasses import dataclass
from datetime import UTC, datetime


@dataclass(frozen=True)
class Clock:
    """The real time, or one that has been stopped."""

    stopped_at: datetime | None = None

    def now(self) -> datetime:
        return self.stopped_at or datetime.now(UTC)

    def seconds(self) -> float:
        """For measuring a wait. It runs on while the clock is stopped or is set."""
        return time.monotonic()

    def for_alerts(self, newest_drill: datetime | None) -> datetime:
        """The time that alerts age by. In an exercise it stands at the newest bulletin."""
        return self.stopped_at or newest_drill or self.now()
