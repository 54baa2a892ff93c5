"""What became of each file and source: done, skipped, waited for or rejected."""

import logging
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime

from tsunami_feed import reading
from tsunami_feed.errors import IncompleteTexError, NotTexError, OverLimitError, TexError
from tsunami_feed.inbox.arrival import TEXT_WAIT_SECONDS, Arrival, SourceFailure, is_url
from tsunami_feed.inbox.concerns import Concerns
from tsunami_feed.inbox.folder import open_regular
from tsunami_feed.ledger import Intake, LedgerError, UnreadBulletin
from tsunami_feed.model import LAPSE, Bulletin, BulletinRef, Clock
from tsunami_feed.reading import Format
from tsunami_feed.rules.trust import Awaited

log = logging.getLogger(__name__)

STALLED_SECONDS = 10
NAMED_AS_A_BULLETIN = re.compile(r"TEX.*\.(?i:xml)$|^(PAAQ|PHEB).*\.json$")


class Outcomes:
    def __init__(self, intake: Intake, concerns: Concerns, clock: Clock, *, patient: bool) -> None:
        """A patient one waits for a half-written file before it calls it broken."""
        self._intake = intake
        self._concerns = concerns
        self._clock = clock
        self._is_patient = patient
        self._half_written: dict[str, tuple[float, Arrival, str]] = {}
        self._unsaved: dict[str, tuple[str | None, str | None]] = {}
        self._problems: dict[str, str] = {}
        self._passing: dict[str, float] = {}  # when to forget each fetched bulletin, which nobody can mend or remove
        self._awaited: dict[str, tuple[Awaited, str | None]] = {}  # the bulletin that would mend a file, and its stamp
        self._intake.forget(self._intake.problems())  # Each is tried again now, and reported if it still fails.

    def finish(self, results: Sequence[tuple[Arrival, Bulletin | TexError]]) -> None:
        """Takes each with its bulletin, which is in the ledger, or with the reason why it is not."""
        errors = []
        for arrival, result in results:
            self._awaited.pop(arrival.name, None)
            if isinstance(result, Bulletin):
                self._weigh(arrival, result)
                self._done_with(arrival.name, arrival.stamp)
            else:
                errors.append((arrival, result))
        # Last, since one file can hold good texts beside a bad one.
        for arrival, error in errors:
            self._not_published(arrival, error)
        for name, (awaited, stamp) in list(self._awaited.items()):
            if self._concerns.has_come(awaited):
                self.clear(name, stamp)
        self._concerns.review_awaited()
        self.save()

    def note_doubts(self, results: Sequence[tuple[Arrival, Bulletin | TexError]]) -> None:
        """Notes only the doubts that these raise. The ledger could not take them, so none is done with."""
        for arrival, result in results:
            if isinstance(result, Bulletin):
                self._half_written.pop(arrival.name, None)
                self._weigh(arrival, result)
        for arrival, result in results:
            if isinstance(result, TexError):
                self._not_published(arrival, result)
        self._give_up_waiting()

    def are_all_good(self) -> bool:
        return not self._problems and not self._concerns.doubts() and not self._concerns.is_any_route_down()

    def can_wait(self, noticed: float) -> bool:
        """Whether a file that was noticed then may still be held back for what belongs with it."""
        return self._is_patient and self._clock.seconds() < noticed + TEXT_WAIT_SECONDS

    def has_a_problem(self, name: str) -> bool:
        return name in self._problems or name in self._half_written

    def fail(self, arrival: Arrival, problem: str, issued: datetime | None = None) -> None:
        self._concerns.unreadable(arrival, issued)
        self.refuse(arrival, problem)

    def refuse(self, arrival: Arrival, problem: str) -> None:
        """Reports a file that is not used. That alone is no doubt."""
        if is_url(arrival.name) and arrival.name != arrival.route:
            self._passing[arrival.name] = self._clock.seconds() + LAPSE.total_seconds()
        self._report(arrival.name, problem)

    def not_read(self, name: str, headings: Sequence[str]) -> None:
        """Notes another centre's tsunami bulletins for `status`. They are neither a problem nor a doubt."""
        if not headings:
            return
        now = self._clock.now().replace(microsecond=0)
        noted = self._intake.unread_bulletins(since=now - LAPSE)
        new = [each for each in dict.fromkeys(headings) if all(old.heading != each for old in noted)]
        for heading in new:
            log.warning("%s: %s is another centre's tsunami bulletin, which is not read", name, heading)
            noted.append(UnreadBulletin(heading, name, now))
        if new:
            with suppress(LedgerError):  # The log has it.
                self._intake.keep_unread_bulletins(noted)

    def source_failed(self, failure: SourceFailure, route: str) -> None:
        self._concerns.source_failed(failure, route)
        self._report(failure.name, failure.problem)

    def missed(self, route: str, count: int) -> None:
        self._concerns.missed(route, count)

    def clear(self, name: str, stamp: str | None) -> None:
        """With a stamp, this version is done with. Without one, the name is forgotten."""
        self._concerns.clear(name)
        self._done_with(name, stamp)

    def save(self) -> None:
        self._give_up_waiting()
        self._concerns.save()
        if self._unsaved:
            self._intake.record((name, *outcome) for name, outcome in self._unsaved.items())
            self._unsaved.clear()

    def _give_up_waiting(self) -> None:
        """On the half-written files that have stopped growing, and the fetched bulletins that are a day old."""
        for name, (deadline, arrival, problem) in list(self._half_written.items()):
            if self._clock.seconds() > deadline:
                del self._half_written[name]
                self.fail(arrival, problem)
        for name, deadline in list(self._passing.items()):
            if self._clock.seconds() > deadline:
                self.clear(name, None)

    def _weigh(self, arrival: Arrival, bulletin: Bulletin) -> None:
        """Notes the doubt that a readable bulletin raises or ends."""
        if bulletin.is_cut:
            self._concerns.clear(arrival.name)
            self._concerns.cut(bulletin)
        elif bulletin.segments[0].level_unknown:
            self._concerns.unreadable(arrival)
        else:
            self._concerns.clear(arrival.name)
            self._concerns.mended_by(bulletin)

    def _not_published(self, arrival: Arrival, error: TexError) -> None:
        is_file = not is_url(arrival.name)
        awaited = _awaited_for(arrival, error)
        self._half_written.pop(arrival.name, None)
        if _is_no_bulletin(arrival, error) or (awaited and self._concerns.has_come(awaited)):
            self.clear(arrival.name, arrival.stamp)
            return
        if isinstance(error, OverLimitError) and is_file and not self._may_hold_a_current_alert(arrival):
            self.refuse(arrival, f"rejected: {error}. It holds no current alert")
        elif isinstance(error, IncompleteTexError) and is_file and self._is_patient:
            self._half_written[arrival.name] = self._clock.seconds() + STALLED_SECONDS, arrival, f"rejected: {error}"
        else:
            self.fail(arrival, f"rejected: {error}", awaited.bulletin.issued if awaited else None)
        if awaited:
            self._awaited[arrival.name] = awaited, arrival.stamp

    def _may_hold_a_current_alert(self, arrival: Arrival) -> bool:
        """An arrival has only the start of a file that is over the limit."""
        try:
            with open_regular(arrival.name) as file:
                return reading.may_hold_a_current_alert(file, self._clock.now())
        except OSError:
            return True

    def _done_with(self, name: str, stamp: str | None) -> None:
        self._awaited.pop(name, None)
        self._half_written.pop(name, None)
        self._problems.pop(name, None)
        self._passing.pop(name, None)
        self._unsaved[name] = stamp, None

    def _report(self, name: str, problem: str) -> None:
        if self._problems.get(name) != problem:
            log.error("%s: %s", name, problem)
            self._problems[name] = problem
            self._unsaved[name] = None, problem


def is_named_as_a_bulletin(path: str) -> bool:
    return bool(NAMED_AS_A_BULLETIN.search(os.path.basename(path)))


def _is_no_bulletin(arrival: Arrival, error: TexError) -> bool:
    """Other XML and JSON are skipped quietly, unless the file's name, or a URL, promises a bulletin."""
    if reading.format_of(arrival.data) is Format.TEXT:
        return isinstance(error, NotTexError) or arrival.is_beside_its_json
    is_other = isinstance(error, NotTexError) or (
        arrival.name.lower().endswith(".json") and not reading.is_json(arrival.data)
    )
    return is_other and not is_url(arrival.name) and not is_named_as_a_bulletin(arrival.name)


def _awaited_for(arrival: Arrival, error: TexError) -> Awaited | None:
    """Neither a centre's CAP nor a text that cannot be read is a problem once its bulletin has come in another form."""
    if isinstance(error, reading.CapOnlyError):
        return Awaited(error.bulletin, twin_will_do=True)
    if reading.format_of(arrival.data) is not Format.TEXT:
        return None
    seen = reading.peek(arrival.data)
    return Awaited(BulletinRef(seen.centre, seen.product, int(seen.number) if seen.number else None, seen.issued))
