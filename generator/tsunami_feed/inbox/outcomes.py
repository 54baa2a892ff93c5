"""What became of each file and source: done, skipped, waited for or rejected."""

import logging
import os
import re
import time
from collections.abc import Sequence

from tsunami_feed.errors import IncompleteTexError, NotTexError, TexError
from tsunami_feed.inbox.arrival import Arrival, is_url
from tsunami_feed.ledger import Ledger
from tsunami_feed.tex import is_json

log = logging.getLogger(__name__)

STALLED_SECONDS = 10
NAMED_AS_A_BULLETIN = re.compile(r"TEX.*\.(?i:xml)$|^(PAAQ|PHEB).*\.json$")


class Outcomes:
    def __init__(self, ledger: Ledger, *, patient: bool) -> None:
        """A patient one waits for a half-written file before it calls it broken."""
        self._intake, self.patient = ledger.intake, patient
        self._refusals: dict[Arrival, TexError] = {}
        self._half_written: dict[str, tuple[float, str]] = {}
        self._unsaved: dict[str, tuple[str | None, str | None]] = {}
        self.problems: dict[str, str] = {}
        self._intake.forget(self._intake.problems())  # Each is tried again now, and reported if it still fails.

    def refuse(self, arrival: Arrival, error: TexError) -> None:
        self._refusals[arrival] = error

    def finish(self, arrivals: Sequence[Arrival]) -> None:
        """Any of these that was not refused is in the ledger."""
        for arrival in arrivals:
            error, is_file = self._refusals.pop(arrival, None), not is_url(arrival.name)
            self._half_written.pop(arrival.name, None)
            if not error or (is_file and _is_no_bulletin(arrival, error)):
                self.clear(arrival.name, arrival.stamp)
            elif isinstance(error, IncompleteTexError) and is_file and self.patient:
                self._half_written[arrival.name] = time.monotonic() + STALLED_SECONDS, f"rejected: {error}"
            else:
                self.fail(arrival.name, f"rejected: {error}")
        self.save()

    def fail(self, name: str, problem: str) -> None:
        if self.problems.get(name) != problem:
            log.error("%s: %s", name, problem)
            self.problems[name] = problem
            self._unsaved[name] = None, problem

    def clear(self, name: str, stamp: str | None) -> None:
        """With a stamp, this version is done with. Without one, the name is forgotten."""
        self._half_written.pop(name, None)
        self.problems.pop(name, None)
        self._unsaved[name] = stamp, None

    def save(self) -> None:
        """Also gives up on the half-written files that have stopped growing."""
        for name, (deadline, problem) in list(self._half_written.items()):
            if time.monotonic() > deadline:
                del self._half_written[name]
                self.fail(name, problem)
        if self._unsaved:
            self._intake.record((name, *outcome) for name, outcome in self._unsaved.items())
            self._unsaved.clear()


def _is_no_bulletin(arrival: Arrival, error: TexError) -> bool:
    """Other XML and JSON are skipped quietly, unless the file's name promises a bulletin."""
    is_other = isinstance(error, NotTexError) or (arrival.name.lower().endswith(".json") and not is_json(arrival.data))
    return is_other and not NAMED_AS_A_BULLETIN.search(os.path.basename(arrival.name))
