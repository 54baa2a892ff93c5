"""A bulletin's way from its file to its readers: read, admit, sign, commit, write, list, upload."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import timedelta

from tsunami_feed.delivery import Dispatcher, Listed
from tsunami_feed.errors import TexError
from tsunami_feed.inbox import Arrival, Outcomes
from tsunami_feed.ledger import Accepted, Bulletins, Documents, LedgerError
from tsunami_feed.model import Bulletin, Clock, Entry, Event
from tsunami_feed.publishing.costly_steps import CostlySteps
from tsunami_feed.publishing.log_lines import report_published
from tsunami_feed.publishing.site_upkeep import SiteUpkeep
from tsunami_feed.publishing.worker_pool import WorkerPool
from tsunami_feed.reading import Reading, read_tex
from tsunami_feed.rules import FULLNESS, Draft, Terms, admit, earlier_versions, is_repeat

log = logging.getLogger(__name__)

Result = Reading | Entry | TexError


@dataclass
class Pipeline:
    terms: Terms
    base_url: str
    heartbeat: timedelta  # when status.json promises to be written again; zero for no promise
    clock: Clock
    bulletins: Bulletins
    workers: WorkerPool
    site: SiteUpkeep
    outcomes: Outcomes
    dispatcher: Dispatcher
    _unannounced: list[tuple[Arrival, Entry]] = field(default_factory=list)

    def publish(self, arrivals: Sequence[Arrival], *, is_pressing: bool = True) -> None:
        """Takes bulletins as far as their own files. A fault of ours that one file sets off stops no other."""
        try:
            self._publish(arrivals, is_pressing)
        except (OSError, LedgerError):
            raise
        except Exception as error:
            if len(arrivals) > 1:
                for arrival in arrivals:
                    self.publish([arrival], is_pressing=is_pressing)
            elif arrivals:
                log.exception("%s: this is a fault in tsunami-feed; please report it", arrivals[0].name)
                self.outcomes.finish([(arrivals[0], TexError(f"tsunami-feed failed on it: {error!r}"))])

    def announce(self, *, everything: bool = True) -> None:
        """Lists what has been published in the feeds and on the home page, and sets the uploads going."""
        now = self.clock.now()
        self.site.write_lists(now, now + self.heartbeat if self.heartbeat else None, everything=everything)
        self.dispatcher.wake([Listed(entry, arrival.noticed) for arrival, entry in self._unannounced if not entry.test])
        for arrival, entry in self._unannounced:
            report_published(arrival, entry, self.base_url)
        self._unannounced.clear()

    def _publish(self, arrivals: Sequence[Arrival], is_pressing: bool) -> None:
        """After a failure it can be called again with the same ones."""
        results = self._read(arrivals)
        admitted = list(self._admit(_in_order_of_issue(results)))
        signed = self.workers.run(CostlySteps.sign, [draft for _, _, draft in admitted])
        accepted = [
            Accepted(draft.entry, bulletin, Documents(arrival.data, *messages), arrival.name)
            for (arrival, bulletin, draft), messages in zip(admitted, signed, strict=True)
        ]
        self.bulletins.add(accepted)
        self._unannounced += [(arrival._replace(data=b""), draft.entry) for arrival, _, draft in admitted]
        self.site.write_new(is_pressing=is_pressing)
        self.outcomes.finish(
            (arrival, each if isinstance(each, TexError) else each.bulletin) for arrival, each in results
        )

    def _read(self, arrivals: Sequence[Arrival]) -> list[tuple[Arrival, Result]]:
        """A file that the ledger has already is not read again."""
        known = [self.bulletins.with_tex(arrival.data) for arrival in arrivals]
        unseen = [arrival for arrival, entry in zip(arrivals, known, strict=True) if not entry]
        read = iter(self.workers.run(CostlySteps.read, unseen))
        return [(arrival, entry or next(read)) for arrival, entry in zip(arrivals, known, strict=True)]

    def _admit(self, read: list[tuple[Arrival, Bulletin]]) -> Iterator[tuple[Arrival, Bulletin, Draft]]:
        """Each bulletin is judged against the ledger and against those before it in this batch."""
        stored, last_seq = self.bulletins, self.bulletins.last_seq()
        events: dict[Event, list[Entry]] = {}
        batch: dict[str, Bulletin] = {}

        def as_read(entry: Entry) -> Bulletin:
            return batch.get(entry.identifier) or read_tex(stored.document(entry.seq, "tex"))

        def is_taken(identifier: str) -> bool:
            return identifier in batch or stored.has_identifier(identifier)

        def entries_of(key: Event) -> list[Entry]:
            return events[key] if key in events else events.setdefault(key, stored.of_event(key))

        for arrival, bulletin in read:
            key = self.terms.event(bulletin)
            event = entries_of(key)
            # JSON has no test flag, so it must not bring back as real what is known to be a test.
            tests = entries_of(key._replace(test=True)) if bulletin.derived_from else []
            versions = earlier_versions(bulletin, [*event, *tests])
            if twice := [old for old in versions if is_repeat(as_read(old), bulletin)]:
                log.info("%s: a repeat of %s; nothing to do", arrival.name, twice[0].identifier)
                continue
            draft = admit(bulletin, event, last_seq + len(batch) + 1, self.clock.now(), self.terms, is_taken)
            event.append(draft.entry)
            batch[draft.entry.identifier] = bulletin
            yield arrival, bulletin, draft


def _in_order_of_issue(results: list[tuple[Arrival, Result]]) -> list[tuple[Arrival, Bulletin]]:
    """Of one bulletin in several forms, the fullest is first."""
    read = [(arrival._replace(data=each.tex), each.bulletin) for arrival, each in results if isinstance(each, Reading)]
    return sorted(read, key=lambda each: (each[1].issued, each[1].number, -FULLNESS.index(each[1].derived_from)))
