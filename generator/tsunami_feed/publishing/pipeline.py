"""A bulletin's way from its file to its readers: read, admit, sign, commit, write, list, upload."""

import logging
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from tsunami_feed.cap import PROFILES
from tsunami_feed.config import Config
from tsunami_feed.delivery import Deployer
from tsunami_feed.errors import TexError
from tsunami_feed.inbox import Arrival, Concerns, Outcomes
from tsunami_feed.ledger import Accepted, Documents, Ledger
from tsunami_feed.model import Bulletin, Clock, Entry, Event
from tsunami_feed.publishing.costly_steps import Workshop
from tsunami_feed.publishing.log_lines import report_published
from tsunami_feed.publishing.site_upkeep import Updater
from tsunami_feed.publishing.worker_pool import Helpers
from tsunami_feed.reading import Reading, read_tex
from tsunami_feed.rules import FULLNESS, Draft, Terms, admit, earlier_versions, is_repeat
from tsunami_feed.signing import SigningKey

log = logging.getLogger(__name__)

Result = Reading | Entry | TexError


class Publisher:
    def __init__(
        self, config: Config, ledger: Ledger, key: SigningKey, clock: Clock, outcomes: Outcomes, concerns: Concerns
    ) -> None:
        self._config, self._ledger, self._clock, self._outcomes = config, ledger, clock, outcomes
        senders = PROFILES[config.profile].senders | config.senders.model_dump(exclude_none=True)
        self._terms = Terms(config.exercise, config.profile, senders)
        self._unannounced: list[tuple[Arrival, Entry]] = []
        self.workshop = Workshop(config, ledger, key)
        self.helpers = Helpers(self.workshop)
        self.site = Updater(ledger, self.workshop, self.helpers, concerns.doubts)
        self.deployer = Deployer(config)

    def publish(self, arrivals: Sequence[Arrival]) -> None:
        """Takes bulletins as far as their own files. After a failure it can be called again with the same ones."""
        results = self._read(arrivals)
        admitted = list(self._admit(_in_order_of_issue(results)))
        signed = self.helpers.run(Workshop.sign, [draft for _, _, draft in admitted])
        accepted = [
            Accepted(draft.entry, bulletin, Documents(arrival.data, *messages), arrival.name)
            for (arrival, bulletin, draft), messages in zip(admitted, signed, strict=True)
        ]
        self._ledger.bulletins.add(accepted)
        self._unannounced += [(arrival._replace(data=b""), draft.entry) for arrival, _, draft in admitted]
        self.site.write_new(self.now())
        self._outcomes.finish((arrival, _outcome(result)) for arrival, result in results)

    def announce(self, heartbeat: timedelta | None) -> None:
        """Lists what has been published in the feeds and on the home page, and sets the uploads going."""
        self.site.write_new(self.now())  # any that a crash or a failed write left behind
        active = self.site.write_lists(self.now())
        generated = self._clock.now()
        self.site.write_status(active, generated, generated + heartbeat if heartbeat else None)
        self.deployer.wake()
        for arrival, entry in self._unannounced:
            report_published(arrival, entry, self._config.base_url)
        self._unannounced.clear()

    def now(self) -> datetime:
        return self._clock.for_alerts(self._ledger.bulletins.newest_time(test=False) if self._config.exercise else None)

    def _read(self, arrivals: Sequence[Arrival]) -> list[tuple[Arrival, Result]]:
        """A file that the ledger has already is not read again."""
        known = [self._ledger.bulletins.with_tex(arrival.data) for arrival in arrivals]
        unseen = [arrival for arrival, entry in zip(arrivals, known, strict=True) if not entry]
        read = iter(self.helpers.run(Workshop.read, unseen))
        return [(arrival, entry or next(read)) for arrival, entry in zip(arrivals, known, strict=True)]

    def _admit(self, read: list[tuple[Arrival, Bulletin]]) -> Iterator[tuple[Arrival, Bulletin, Draft]]:
        """Each bulletin is judged against the ledger and against those before it in this batch."""
        stored, last_seq = self._ledger.bulletins, self._ledger.bulletins.last_seq()
        events: dict[Event, list[Entry]] = {}
        batch: dict[str, Bulletin] = {}

        def as_read(entry: Entry) -> Bulletin:
            return batch.get(entry.identifier) or read_tex(stored.document(entry.seq, "tex"))

        def is_taken(identifier: str) -> bool:
            return identifier in batch or stored.has_identifier(identifier)

        def entries_of(key: Event) -> list[Entry]:
            return events[key] if key in events else events.setdefault(key, stored.of_event(key))

        for arrival, bulletin in read:
            key = self._terms.event(bulletin)
            event = entries_of(key)
            # JSON has no test flag, so it must not bring back as real what is known to be a test.
            tests = entries_of(key._replace(test=True)) if bulletin.derived_from else []
            versions = earlier_versions(bulletin, [*event, *tests])
            if twice := [old for old in versions if is_repeat(as_read(old), bulletin)]:
                log.info("%s: a repeat of %s; nothing to do", arrival.name, twice[0].identifier)
                continue
            draft = admit(bulletin, event, last_seq + len(batch) + 1, self._clock.now(), self._terms, is_taken)
            event.append(draft.entry)
            batch[draft.entry.identifier] = bulletin
            yield arrival, bulletin, draft


def _in_order_of_issue(results: list[tuple[Arrival, Result]]) -> list[tuple[Arrival, Bulletin]]:
    """Of one bulletin in several forms, the fullest is first."""
    read = [(arrival._replace(data=each.tex), each.bulletin) for arrival, each in results if isinstance(each, Reading)]
    return sorted(read, key=lambda each: (each[1].issued, each[1].number, -FULLNESS.index(each[1].derived_from)))


def _outcome(result: Result) -> Bulletin | TexError:
    return result if isinstance(result, TexError) else result.bulletin
