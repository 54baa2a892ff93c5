"""A bulletin's way from its file to its readers: read, admit, sign, commit, write, list, upload."""

from __future__ import annotations

import logging
from collections import deque
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, TypeAlias

from tsunami_feed import publishing, reading
from tsunami_feed.delivery import MOST_TIMED, Dispatcher, Listed
from tsunami_feed.errors import TexError
from tsunami_feed.inbox import Arrival, Outcomes, Routes
from tsunami_feed.ledger import Accepted, Bulletins, Documents, LedgerError
from tsunami_feed.model import Bulletin, Clock, Entry, Event, grouped
from tsunami_feed.publishing.costly_steps import CostlySteps
from tsunami_feed.publishing.log_lines import PublishedLine, published_line
from tsunami_feed.publishing.site_upkeep import SiteUpkeep
from tsunami_feed.publishing.worker_pool import WorkerPool
from tsunami_feed.rules import incoming
from tsunami_feed.rules.effect import is_same_issue
from tsunami_feed.rules.incoming import Terms

if TYPE_CHECKING:
    from tsunami_feed.publishing.admitting import Admitted
    from tsunami_feed.publishing.briefing import Briefing
    from tsunami_feed.publishing.outside_cap import OutsideCap
    from tsunami_feed.rules.outgoing import Draft

log = logging.getLogger(__name__)

Result: TypeAlias = "reading.Reading | Entry | TexError"


@dataclass
class Pipeline:
    """The steps that take bulletins from their files to the site and its deliveries."""

    terms: Terms
    base_url: str
    heartbeat: timedelta | None  # within which status.json promises to be written again
    clock: Clock
    bulletins: Bulletins
    workers: WorkerPool
    site: SiteUpkeep
    outcomes: Outcomes
    routes: Routes
    dispatcher: Dispatcher
    briefing: Briefing | None  # if there are people to tell
    outside_cap: OutsideCap | None  # if the operator is an authority
    heartbeat_to_keep: tuple[datetime, datetime | None] | None = None  # for a run that checks no route
    _unlogged: list[PublishedLine] = field(default_factory=list)
    _unannounced: deque[Listed] = field(default_factory=lambda: deque(maxlen=MOST_TIMED))
    _changed_events: set[Event] = field(default_factory=set)  # whose files are still to be written again
    _only_in_memory: set[Arrival] = field(default_factory=set)  # people know of them, and the ledger does not

    def publish(self, arrivals: Sequence[Arrival], *, is_urgent: bool = True, to_the_site: bool = True) -> None:
        """Takes bulletins as far as their own files. A fault of ours that one file sets off stops no other."""
        try:
            results = self._store(arrivals)
            if to_the_site:
                self.site.write_new(is_urgent=is_urgent)
                self._write_changed_events()
            self.outcomes.finish(_outcomes_of(results))
        except (OSError, LedgerError):
            raise
        except Exception as error:
            if len(arrivals) > 1:
                for arrival in arrivals:
                    self.publish([arrival], is_urgent=is_urgent, to_the_site=to_the_site)
            elif arrivals:
                log.exception("%s: this is a fault in tsunami-feed; please report it", arrivals[0].name)
                self.outcomes.finish([(arrivals[0], TexError(f"tsunami-feed failed on it: {error!r}"))])
        self._only_in_memory.difference_update(arrivals)

    def announce(self, *, everything: bool = True) -> None:
        """Lists what has been published in the feeds and on the home page, and sets the uploads going."""
        now = self.clock.now()
        self._write_changed_events()
        generated, due = self.heartbeat_to_keep or (now, now + self.heartbeat if self.heartbeat else None)
        self.site.write_lists(generated, due, everything=everything)
        # A site that still lacks a bulletin which people have been told of would seem to them to have ended it.
        if self.briefing and not self._only_in_memory and (situation := self.site.listed_situation()):
            with _our_own_faults_logged():
                self.briefing.note(situation)
        self.dispatcher.wake(list(self._unannounced))
        self._unannounced.clear()
        for line in self._unlogged:
            line.write()
        self._unlogged.clear()

    def brief_without_the_site(self, unstored: Sequence[Arrival]) -> None:
        """Has people told how things stand when the site cannot be written, counting what the ledger could not take."""
        if not self.briefing:
            return
        new = {arrival.name for arrival in unstored if arrival not in self._only_in_memory}
        self._only_in_memory = set(unstored)
        with _our_own_faults_logged():
            _, pieces = self._sorted_out(unstored)
            results = self._read(pieces)
            batch = publishing.Batch(self.bulletins, self.terms, self.clock.now())
            for arrival, read in _in_order(results):
                with _our_own_faults_logged():
                    batch.consider(arrival.name, read)
            self.outcomes.note_doubts([each for each in _outcomes_of(results) if each[0].name in new])
            self.briefing.note_without_the_site(batch)

    def _write_changed_events(self) -> None:
        """They stay owed after a failure of the disk. After any other, they would stop every later bulletin."""
        events, self._changed_events = self._changed_events, set()
        try:
            self.site.write_again(events)
        except (OSError, LedgerError):
            self._changed_events = events
            raise

    def _store(self, files: Sequence[Arrival]) -> list[tuple[Arrival, Result]]:
        """Reads, admits, signs and commits. After a failure it can be called again with the same ones."""
        outside, pieces = self._sorted_out(files)
        if self.outside_cap and self.outside_cap.take(outside):
            self.site.note_the_operators_word()
        results = self._read(pieces)
        self.site.follow_the_clock()
        batch = publishing.Batch(self.bulletins, self.terms, self.clock.now())
        admitted: list[tuple[Arrival, Admitted]] = []

        def drafts() -> Iterator[Draft]:
            for arrival, read in _in_order(results):
                for each in batch.consider(arrival.name, read):
                    admitted.append((arrival, each))
                    yield each.draft

        signed = self.workers.run(CostlySteps.sign, drafts())
        accepted = [
            Accepted(each.draft.entry, each.draft.whole, Documents(each.tex, messages), each.name)
            for (_, each), messages in zip(admitted, signed, strict=True)
        ]
        moved = self._events_changed_by(batch.amended.values())
        self.bulletins.add(accepted, batch.amended.values())
        for arrival, new in admitted:
            self._note_for_announcing(arrival, new.draft.entry)
        firsts = {arrival for arrival, each in admitted if each.draft.entry.revision == 1}
        for arrival, each in results:
            if arrival.route and not isinstance(each, TexError) and not each.bulletin.withdrawal:
                self.routes.brought(arrival.route, each.bulletin, is_first=arrival in firsts)
        self._changed_events |= moved | {each.draft.entry.event for _, each in admitted if each.draft.entry.withdraws}
        return results

    def _note_for_announcing(self, arrival: Arrival, entry: Entry) -> None:
        self._unlogged.append(published_line(arrival, entry, self.base_url))
        if not entry.test:
            self._unannounced.append(Listed(entry, arrival.noticed))

    def _events_changed_by(self, amended: Collection[Entry]) -> set[Event]:
        """Those that have gained or lost a bulletin, or know more of one. Call it before they are stored."""
        last_seq = self.bulletins.last_seq()
        before = (self.bulletins.entry(entry.seq) for entry in amended if entry.seq <= last_seq)
        return {entry.event for entry in (*before, *amended)}

    def _sorted_out(self, files: Sequence[Arrival]) -> tuple[list[Arrival], list[Arrival]]:
        """The pieces of these files that are outside CAP, and those that may be a centre's bulletins."""
        outside: list[Arrival] = []
        others: list[Arrival] = []
        for piece in _pieces_in(files):
            is_outside = self.outside_cap and self.outside_cap.is_for_it(piece)
            (outside if is_outside else others).append(piece)
        return outside, others

    def _read(self, arrivals: Sequence[Arrival]) -> list[tuple[Arrival, Result]]:
        """A bulletin that the ledger has already is not read again."""
        known = [None if each.test_mark else self.bulletins.with_tex(each.data) for each in arrivals]
        unseen = [arrival for arrival, entry in zip(arrivals, known, strict=True) if not entry]
        read = iter(self.workers.run(CostlySteps.read, unseen))
        return [(arrival, entry or next(read)) for arrival, entry in zip(arrivals, known, strict=True)]


@contextmanager
def _our_own_faults_logged() -> Iterator[None]:
    """A fault in working out what people are told must not stop the uploads."""
    try:
        yield
    except LedgerError:
        raise
    except Exception:
        log.exception("people cannot be told: this is a fault in tsunami-feed; please report it")


def _outcomes_of(results: list[tuple[Arrival, Result]]) -> list[tuple[Arrival, Bulletin | TexError]]:
    return [(arrival, each if isinstance(each, TexError) else each.bulletin) for arrival, each in results]


def _pieces_in(files: Sequence[Arrival]) -> list[Arrival]:
    """A file that holds no bulletin is read as it is, which gives the reason."""
    return [
        file._replace(data=piece.data, text=piece.text or file.text, refusal=piece.refusal, test_mark=piece.test_mark)
        for file in files
        for piece in reading.pieces_of(file.data) or [reading.Piece(file.data)]
    ]


def _in_order(results: list[tuple[Arrival, Result]]) -> list[tuple[Arrival, reading.Reading]]:
    """By the time of issue. Of one bulletin in several forms, the fullest is first."""
    readable = [(arrival, each) for arrival, each in results if isinstance(each, reading.Reading)]
    alike = grouped((each.bulletin for _, each in readable), lambda bulletin: (bulletin.product, bulletin.number))

    def place(bulletin: Bulletin) -> tuple[datetime, int, bool, int, datetime]:
        forms = (each for each in alike[bulletin.product, bulletin.number] if is_same_issue(each, bulletin))
        first_issued = min(form.issued for form in forms)
        return first_issued, bulletin.number, bool(bulletin.withdrawal), -incoming.fullness(bulletin), bulletin.issued

    return sorted(readable, key=lambda each: place(each[1].bulletin))
