"""What is wrong with the files and the routes, as far as it puts an all-clear in doubt. It outlasts a restart."""

import hashlib
import logging
import os
from contextlib import suppress
from datetime import datetime, timedelta

from tsunami_feed import reading
from tsunami_feed.config import Config
from tsunami_feed.inbox.arrival import INBOX, WATCHER, Arrival, SourceFailure, is_url
from tsunami_feed.inbox.routes import Routes
from tsunami_feed.ledger import Ledger, LedgerError, TakeOver
from tsunami_feed.model import LAPSE, Bulletin, Clock, Event
from tsunami_feed.rules import trust
from tsunami_feed.rules.trust import Awaited, Concern, Doubt, Kind

log = logging.getLogger(__name__)


class Concerns:
    """Each is held under the name of its file or URL, or else under a name that begins with a word."""

    def __init__(self, config: Config, ledger: Ledger, routes: Routes, clock: Clock, *, patient: bool) -> None:
        """A patient one gives a source a minute to come back."""
        self._inbox = config.inbox
        self._intake = ledger.intake
        self._bulletins = ledger.bulletins
        self._uploads = ledger.uploads
        self._authority = ledger.authority if config.authority else None
        self._take_overs: dict[str, TakeOver] = {}
        self._routes = routes
        self._clock = clock
        self._patient = patient
        self._saved = self._intake.concerns()
        self._held = {name: each for name, each in self._saved.items() if self._is_still_ours(name, each)}

    def doubts(self) -> tuple[Doubt, ...]:
        missing = trust.of_outage(INBOX, Kind.INBOX, self._now(), "the inbox is missing")
        self._hold(INBOX, None if self._inbox.is_dir() else missing)
        for route, reason in self._routes.quiet().items():
            self._note_quiet(route, reason)
        self._note_take_overs()
        with suppress(LedgerError):  # People are told of a doubt on a full disk too. It is saved the next time.
            self.save()
        return trust.doubts_at(self._clock.now(), list(self._held.values()), self._routes.all.values())

    def is_any_route_down(self) -> bool:
        return any(trust.why_down(name, self._held.values(), self._clock.now()) for name in self._routes.all)

    def source_failed(self, failure: SourceFailure, route: str) -> None:
        since = self._now() - timedelta(seconds=int(failure.for_seconds))
        at_once = failure.is_certain or not self._patient
        if not failure.listed:
            kind = Kind.INBOX if route == INBOX else Kind.SOURCE
            self._hold(failure.name, trust.of_outage(route, kind, since, failure.problem, at_once=at_once))
        elif (concern := trust.of_missing(failure.listed, since, at_once=at_once)) and not self._is_over(concern):
            self._hold(failure.name, concern)
        else:
            self.clear(failure.name)

    def missed(self, route: str, count: int) -> None:
        reason = f"it missed {count} of the products that were sent, so it cannot vouch for the last hour"
        log.warning("%s: %s", route, reason)
        self._routes.listening(route)
        self._held[f"gap {route}"] = trust.of_a_gap(route, self._now(), reason)

    def unreadable(self, arrival: Arrival, issued: datetime | None = None) -> None:
        seen = reading.peek(arrival.data)
        is_no_bulletin = not (seen.event_id or seen.product or issued)
        if is_url(arrival.name) and is_no_bulletin:  # such as a page of apology, which can last for days
            return self.source_failed(SourceFailure(arrival.name, "it gives no bulletin"), arrival.route)
        is_test = bool(arrival.test_mark) or reading.seems_a_test(arrival.data, arrival.text)
        concern = trust.of_unreadable(issued or seen.issued, self._now(), is_test=is_test)
        version = hashlib.sha256(arrival.data).hexdigest()[:16]
        return self._hold(arrival.name, concern and concern._replace(version=version, bulletin=seen.identity))

    def cut(self, bulletin: Bulletin) -> None:
        """It is published, so the doubt outlasts its file."""
        name = f"cut {bulletin.product} {bulletin.number} {bulletin.issued:%Y%m%d%H%M}"
        self._hold(name, trust.of_cut_text(bulletin, self._now()))

    def review_awaited(self) -> None:
        """Call it when bulletins have been published."""
        self._held = {name: each for name, each in self._held.items() if not self._is_over(each)}

    def has_come(self, awaited: Awaited) -> bool:
        known = awaited.bulletin
        entries = self._bulletins.near(known.centre, known.issued or self._now())
        return trust.is_answered(awaited, [*entries, *self._bulletins.of_event(Event(False, known.event_id))])

    def mended_by(self, bulletin: Bulletin) -> None:
        """The same bulletin has been read from another file. The concern is kept, as ended, while the bad one stays."""
        identity = bulletin.event_id, bulletin.product, str(bulletin.number)
        for name, concern in self._held.items():
            if concern.bulletin == identity and not bulletin.test_signs:
                self._held[name] = concern._replace(ends=concern.begins)

    def clear(self, name: str) -> None:
        self._held.pop(name, None)

    def save(self) -> None:
        self._routes.save()
        if self._held != self._saved:
            self._note_the_last_unreadable()
            self._intake.keep_concerns(self._held)
            self._saved = dict(self._held)

    def _note_the_last_unreadable(self) -> None:
        """The authority's all-clear must not come back when the doubt has passed."""
        unreadable = (each for each in self._held.values() if each.kind is Kind.UNREADABLE and each.ends != each.begins)
        if self._authority and (last := max((each.since for each in unreadable), default=None)):
            self._authority.note_unreadable(last, self._clock.now())

    def _note_take_overs(self) -> None:
        """An alert that the publisher before us showed is awaited like one that a list names."""
        take_overs = self._uploads.take_overs()
        for target, taken in take_overs.items() if take_overs != self._take_overs else ():
            for number, alert in enumerate(taken.alerts):
                concern = trust.of_missing(alert, taken.at, at_once=True)
                if concern and not self._is_over(concern):
                    ends = max(concern.ends or taken.at, taken.at + trust.UNREADABLE_FOR)
                    self._hold(f"shown {number} on {target}", concern._replace(ends=ends))
        self._take_overs = take_overs

    def _note_quiet(self, route: str, reason: str | None) -> None:
        name = f"quiet {route}"
        if reason and name not in self._held:
            log.error("%s: %s", route, reason)
        elif not reason and name in self._held:
            log.info("%s: alive again", route)
        kind = Kind.INBOX if route == INBOX else Kind.SOURCE
        self._hold(name, trust.of_outage(route, kind, self._now(), reason, at_once=True) if reason else None)

    def _hold(self, name: str, concern: Concern | None) -> None:
        """One that goes on keeps its start."""
        old = self._held.pop(name, None)
        if concern and old and (old.kind, old.version) == (concern.kind, concern.version):
            ends = old.ends if concern.kind is Kind.UNREADABLE else concern.ends
            concern = concern._replace(since=old.since, begins=min(old.begins, concern.begins), ends=ends)
        if concern:
            self._held[name] = concern

    def _is_over(self, concern: Concern) -> bool:
        if not concern.awaited:
            return False
        return self._now() > concern.since + 2 * LAPSE or self.has_come(concern.awaited)

    def _is_still_ours(self, name: str, concern: Concern) -> bool:
        if name.startswith("/"):
            return name.startswith(f"{self._inbox}/") and os.path.lexists(name)
        if concern.ends:  # a bulletin's, which may since have left its list
            has_sources = len(self._routes.all) > 1
            return (has_sources or not is_url(name)) and self._now() < concern.ends + timedelta(days=1)
        return name != WATCHER and (concern.route or name) in self._routes.all

    def _now(self) -> datetime:
        return self._clock.now().replace(microsecond=0)
