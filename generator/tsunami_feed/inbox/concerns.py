"""What is wrong with the inbox and the sources, as far as it puts an all-clear in doubt. It outlasts a restart."""

import hashlib
import os
from collections.abc import Sequence
from datetime import datetime, timedelta

from tsunami_feed import rules
from tsunami_feed.config import Config
from tsunami_feed.inbox.arrival import Arrival, SourceFailure, is_url, without_secrets
from tsunami_feed.ledger import Bulletins, Intake
from tsunami_feed.model import Bulletin, Clock, Event
from tsunami_feed.reading import peek, seems_a_test
from tsunami_feed.rules import Awaited, Concern, Doubt, Kind

# No file has these names, since theirs are absolute.
INBOX = "inbox"
CUT = "cut"


class Concerns:
    def __init__(self, config: Config, intake: Intake, bulletins: Bulletins, clock: Clock, *, patient: bool) -> None:
        """A patient one gives a source a minute to come back."""
        self._inbox, self._intake, self._clock, self._patient = config.inbox, intake, clock, patient
        self._bulletins = bulletins
        self._saved = intake.concerns()
        self._held = {
            name: each for name, each in self._saved.items() if self._is_still_ours(name, each, config.sources)
        }

    def doubts(self) -> tuple[Doubt, ...]:
        self._hold(INBOX, None if self._inbox.is_dir() else rules.of_outage(Kind.INBOX, self._now()))
        self.save()
        return rules.doubts_at(self._clock.now(), self._held.values())

    def source_failed(self, failure: SourceFailure) -> None:
        since, at_once = self._now() - timedelta(seconds=int(failure.for_seconds)), not self._patient
        if failure.listed:
            self._hold(failure.name, rules.of_missing(*failure.listed, since, at_once=at_once))
        else:
            self._hold(failure.name, rules.of_outage(Kind.SOURCE, since, at_once=at_once))

    def unreadable(self, arrival: Arrival, issued: datetime | None = None) -> None:
        seen = peek(arrival.data)
        if is_url(arrival.name) and not (
            seen.event_id or seen.product or issued
        ):  # such as a page of apology, which can last for days
            return self.source_failed(SourceFailure(arrival.name, ""))
        concern = rules.of_unreadable(
            issued or seen.issued, self._now(), is_test=seems_a_test(arrival.data, arrival.text)
        )
        version = hashlib.sha256(arrival.data).hexdigest()[:16]
        return self._hold(arrival.name, concern and concern._replace(version=version, bulletin=seen.identity))

    def cut(self, bulletin: Bulletin) -> None:
        """It is published, so the doubt outlasts its file."""
        name = f"{CUT} {bulletin.product} {bulletin.number} {bulletin.issued:%Y%m%d%H%M}"
        self._hold(name, rules.of_cut_text(bulletin, self._now()))

    def review_cut_texts(self) -> None:
        for name, concern in list(self._held.items()):
            if concern.awaited and (self.has_come(concern.awaited) or not self._is_still_ours(name, concern, ())):
                self.clear(name)

    def has_come(self, awaited: Awaited) -> bool:
        known = awaited.bulletin
        entries = self._bulletins.near(known.centre, known.issued or self._now())
        return rules.is_answered(awaited, [*entries, *self._bulletins.of_event(Event(False, known.event_id))])

    def mended_by(self, bulletin: Bulletin) -> None:
        """The same bulletin has been read from another file. The concern is kept, as ended, while the bad one stays."""
        identity = bulletin.event_id, bulletin.product, str(bulletin.number)
        if not bulletin.test_signs:
            self._held |= {name: c._replace(ends=c.begins) for name, c in self._held.items() if c.bulletin == identity}

    def clear(self, name: str) -> None:
        self._held.pop(name, None)

    def save(self) -> None:
        if self._held != self._saved:
            self._intake.keep_concerns(self._held)
            self._saved = dict(self._held)

    def _hold(self, name: str, concern: Concern | None) -> None:
        """One that goes on keeps its start."""
        old = self._held.pop(name, None)
        if concern and old and (old.kind, old.version) == (concern.kind, concern.version):
            ends = old.ends if concern.kind is Kind.UNREADABLE else concern.ends
            concern = old._replace(begins=min(old.begins, concern.begins), ends=ends)
        if concern:
            self._held[name] = concern

    def _is_still_ours(self, name: str, concern: Concern, sources: Sequence[str]) -> bool:
        if concern.awaited:
            return self._now() < concern.since + rules.LAPSE
        if not is_url(name):
            return name == INBOX or (name.startswith(f"{self._inbox}/") and os.path.lexists(name))
        if concern.ends:  # a bulletin's, which may since have left its list
            return bool(sources) and self._now() < concern.ends + timedelta(days=1)
        return name in map(without_secrets, sources)

    def _now(self) -> datetime:
        return self._clock.now().replace(microsecond=0)
