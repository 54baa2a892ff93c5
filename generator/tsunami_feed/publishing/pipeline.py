"""A bulletin's way from its file to its readers: read, admit, sign, commit, write, list, upload."""

from __future__ import annotations

import logging
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import TypeAlias

from tsunami_feed import delivery, reading, urls
from tsunami_feed.delivery import MOST_TIMED, Dispatcher, Listed
from tsunami_feed.errors import TexError
from tsunami_feed.inbox import Arrival, Outcomes, Routes
from tsunami_feed.ledger import Accepted, Bulletins, Documents, LedgerError, Settings
from tsunami_feed.model import Bulletin, Clock, Entry, Event, grouped
from tsunami_feed.publishing.admitting import Admitted, Batch
from tsunami_feed.publishing.costly_steps import CostlySteps
from tsunami_feed.publishing.log_lines import PublishedLine, published_line
from tsunami_feed.publishing.site_upkeep import SiteUpkeep
from tsunami_feed.publishing.worker_pool import WorkerPool
from tsunami_feed.rules import incoming
from tsunami_feed.rules.effect import is_same_issue
from tsunami_feed.rules.incoming import Terms
from tsunami_feed.rules.outgoing import Draft

log = logging.getLogger(__name__)

Result: TypeAlias = "reading.Reading | Entry | TexError"


@dataclass
class Pipeline:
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
    settings: Settings
    _unlogged: list[PublishedLine] = field(default_factory=list)
    _unannounced: deque[Listed] = field(default_factory=lambda: deque(maxlen=MOST_TIMED))

    def publish(self, arrivals: Sequence[Arrival], *, is_urgent: bool = True) -> None:
        """Takes bulletins as far as their own files. A fault of ours that one file sets off stops no other."""
        try:
            self._publish(arrivals, is_urgent)
        except (OSError, LedgerError):
            raise
        except Exception as error:
            if len(arrivals) > 1:
                for arrival in arrivals:
                    self.publish([arrival], is_urgent=is_urgent)
            elif arrivals:
                log.exception("%s: this is a fault in tsunami-feed; please report it", arrivals[0].name)
                self.outcomes.finish([(arrivals[0], TexError(f"tsunami-feed failed on it: {error!r}"))])

    def announce(self, *, everything: bool = True) -> None:
        """Lists what has been published in the feeds and on the home page, and sets the uploads going."""
        now = self.clock.now()
        self.site.write_lists(now, now + self.heartbeat if self.heartbeat else None, everything=everything)
        self._note_for_people(now)
        self.dispatcher.wake(list(self._unannounced))
        self._unannounced.clear()
        for line in self._unlogged:
            line.write()
        self._unlogged.clear()

    def _note_for_people(self, now: datetime) -> None:
        view = self.site.live_view()
        if not view or not view.config.notify:
            return
        try:
            answer = view.situation.answer(view.config.area)
            worst = answer.gravest if answer.is_for_the_whole_ocean else None
            page = urls.event_page(view.ledger.entry(worst.source).event_folder) if worst else urls.home()
            delivery.note_answer(self.settings, answer, view.tree.url(page), now, view.situation.now)
        except LedgerError:
            raise
        except Exception:  # The uploads must still be woken.
            log.exception("people cannot be told: this is a fault in tsunami-feed; please report it")

    def _publish(self, files: Sequence[Arrival], is_urgent: bool) -> None:
        """After a failure it can be called again with the same ones."""
        results = self._read([piece for file in files for piece in _pieces_of(file)])
        self.site.follow_the_clock()
        batch = Batch(self.bulletins, self.terms, self.clock.now())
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
            if not isinstance(each, TexError) and not each.bulletin.withdrawal:
                self.routes.brought(arrival.route, each.bulletin, is_first=arrival in firsts)
        self.site.write_new(is_urgent=is_urgent)
        self.site.write_again(moved)
        self.site.write_again(each.draft.entry.event for _, each in admitted if each.draft.entry.withdraws)
        self.outcomes.finish(
            [(arrival, each if isinstance(each, TexError) else each.bulletin) for arrival, each in results]
        )

    def _note_for_announcing(self, arrival: Arrival, entry: Entry) -> None:
        self._unlogged.append(published_line(arrival, entry, self.base_url))
        if not entry.test:
            self._unannounced.append(Listed(entry, arrival.noticed))

    def _events_changed_by(self, amended: Iterable[Entry]) -> set[Event]:
        """Those that have gained or lost a bulletin. Call it before they are stored."""
        last_seq = self.bulletins.last_seq()
        was = {entry: self.bulletins.entry(entry.seq).event if entry.seq <= last_seq else None for entry in amended}
        return {event for entry, old in was.items() if old != entry.event for event in (old, entry.event) if event}

    def _read(self, arrivals: Sequence[Arrival]) -> list[tuple[Arrival, Result]]:
        """A file that the ledger has already is not read again."""
        known = [self.bulletins.with_tex(arrival.data) for arrival in arrivals]
        unseen = [arrival for arrival, entry in zip(arrivals, known, strict=True) if not entry]
        read = iter(self.workers.run(CostlySteps.read, unseen))
        return [(arrival, entry or next(read)) for arrival, entry in zip(arrivals, known, strict=True)]


def _pieces_of(file: Arrival) -> list[Arrival]:
    """A file that holds no bulletin is read as it is, which gives the reason."""
    pieces = reading.pieces_of(file.data) or [reading.Piece(file.data)]
    return [file._replace(data=piece.data, text=piece.text or file.text) for piece in pieces]


def _in_order(results: list[tuple[Arrival, Result]]) -> list[tuple[Arrival, reading.Reading]]:
    """By the time of issue. Of one bulletin in several forms, the fullest is first."""
    readable = [(arrival, each) for arrival, each in results if isinstance(each, reading.Reading)]
    alike = grouped((each.bulletin for _, each in readable), lambda bulletin: (bulletin.product, bulletin.number))

    def place(bulletin: Bulletin) -> tuple[datetime, int, bool, int, datetime]:
        forms = (each for each in alike[bulletin.product, bulletin.number] if is_same_issue(each, bulletin))
        first_issued = min(form.issued for form in forms)
        return first_issued, bulletin.number, bool(bulletin.withdrawal), -incoming.fullness(bulletin), bulletin.issued

    return sorted(readable, key=lambda each: place(each[1].bulletin))
