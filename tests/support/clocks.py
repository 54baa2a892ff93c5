"""A clock that a test moves by hand."""

from dataclasses import dataclass

from tests.support.bulletins import at


@dataclass
class SteppedClock:
    passed: float = 0

    def now(self):
        return at(self.passed / 60)

    def seconds(self):
        return self.passed

    def for_alerts(self, _):
        return self.now()
