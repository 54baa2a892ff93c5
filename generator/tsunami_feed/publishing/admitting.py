"""Judges each bulletin of a batch against the ledger, and against those before it in the batch."""

import logging
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from tsunami_feed import rules
from tsunami_feed.ledger import Bulletins, EventChanges
from tsunami_feed.model import Bulletin, Entry, Event
from tsunami_feed.reading import Reading, read_tex, with_event_id
from tsunami_feed.rules import CentreId, Draft, KnownEvent, Terms

log = logging.getLogger(__name__)


class Admitted(NamedTuple):
    name: str  # of the file or URL
    tex: bytes
    bulletin: Bulletin
    draft: Draft


class Batch:
    def __init__(self, ledger: Bulletins, terms: Terms, now: datetime) -> None:
        self._ledger = ledger
        self._terms = terms
        self._now = now
        self._last_seq = ledger.last_seq()
        self._events: dict[Event, list[Entry]] = {}
        self._centre_ids: dict[Event, set[CentreId]] = {}
        self._has_texts = False
        self.admitted: dict[str, Admitted] = {}  # by identifier
        self.event_changes = EventChanges()

    def consider(self, name: str, reading: Reading) -> Admitted | None:
        """None if it gives a reader nothing new."""
        event = self._event_for(reading.bulletin)
        bulletin = replace(reading.bulletin, event_id=event.id)
        versions = rules.earlier_versions(bulletin, self._entries(event))
        completes: Entry | None = None
        if repeated := self._repeated(bulletin, versions) or self._known_as_a_test(reading.bulletin):
            return _nothing_new(name, repeated)
        if held := self._other_form(bulletin, versions):
            merged = self._merged(name, held, bulletin, versions)
            if not merged:
                return _nothing_new(name, held)
            bulletin = merged.bulletin
            completes = None if merged.is_news else held

        draft = rules.admit(
            bulletin,
            self._entries(event),
            seq=self._last_seq + len(self.admitted) + 1,
            now=self._now,
            terms=self._terms,
            is_taken=lambda identifier: identifier in self.admitted or self._ledger.has_identifier(identifier),
            completes=completes,
            other_ids=sorted({known.id for known in self._given_ids(event)} - {event.id}),
        )
        tex = with_event_id(reading.tex, event.id) if reading.bulletin.is_text else reading.tex
        self._entries(event).append(draft.entry)
        self._has_texts |= bulletin.is_text
        self.admitted[draft.entry.identifier] = Admitted(name, tex, bulletin, draft)
        return self.admitted[draft.entry.identifier]

    def _event_for(self, bulletin: Bulletin) -> Event:
        own = self._terms.event(bulletin)
        candidates = self._candidates(own, bulletin)
        if not bulletin.is_text and candidates <= {own}:
            return own
        known = [self._known(event) for event in sorted(candidates) if self._entries(event)]
        placement = rules.place(bulletin, known)
        event = Event(own.test, placement.event_id)
        for absorbed in placement.absorbed:
            self._absorb(absorbed, into=event)
        if not bulletin.is_text and (event != own or self._given_ids(event)):
            self._note_id(event, rules.centre_id_of(bulletin))
        return event

    def _candidates(self, own: Event, bulletin: Bulletin) -> set[Event]:
        """Without a text near it, a bulletin goes by its ID alone."""
        events = self._ledger.events
        found = {own, *events.known_as(own), *(event for event, _ in self.event_changes.centre_ids)}
        if bulletin.is_text or self._has_texts or events.has_texts_near(own.test, bulletin.centre, bulletin.issued):
            found |= {*events.near(own.test, bulletin.centre, bulletin.issued), *self._events}
        return {event for event in found if event.test == own.test}

    def _known(self, event: Event) -> KnownEvent:
        entries = self._entries(event)
        noted = self._given_ids(event)
        audiences = {known.audience for known in noted}
        own = {rules.centre_id_of(entry.bulletin) for entry in entries if not entry.bulletin.is_text}
        centre_ids = noted | {known for known in own if known.audience not in audiences}
        return KnownEvent(event.id, tuple(entry.bulletin for entry in entries), frozenset(centre_ids), entries[0].seq)

    def _absorb(self, absorbed: KnownEvent, into: Event) -> None:
        old = Event(into.test, absorbed.id)
        moved = [entry.in_event(into.id) for entry in self._entries(old)]
        self._events[into] = sorted([*self._entries(into), *moved], key=lambda entry: entry.seq)
        self._events[old] = []
        self.event_changes.joins.append((old, into))
        for known in absorbed.centre_ids:
            self._note_id(into, known)
        log.info("%s and %s are one event", absorbed.id, into.id)

    def _note_id(self, event: Event, known: CentreId) -> None:
        if known not in self._given_ids(event):
            self._given_ids(event).add(known)
            self.event_changes.centre_ids.append((event, known))

    def _repeated(self, bulletin: Bulletin, versions: list[Entry]) -> Entry | None:
        return next((old for old in versions if rules.is_repeat(self._as_it_came(old), bulletin)), None)

    def _known_as_a_test(self, bulletin: Bulletin) -> Entry | None:
        """JSON has no test flag and a text's can be lost, so neither may bring a known test back as real."""
        if not bulletin.derived_from or self._terms.event(bulletin).test:
            return None
        own = Event(True, bulletin.event_id)
        known = [self._known(event) for event in sorted(self._candidates(own, bulletin)) if self._entries(event)]
        tests = self._entries(Event(True, rules.place(bulletin, known).event_id))
        for old in rules.earlier_versions(bulletin, tests):
            if rules.is_same_issue(old.bulletin, bulletin) and old.bulletin.level is bulletin.level:
                return old
        return None

    def _other_form(self, bulletin: Bulletin, versions: list[Entry]) -> Entry | None:
        """The version that is the same bulletin. Without one, this is a new bulletin or a correction."""
        same = [old for old in versions if rules.is_same_issue(old.bulletin, bulletin)]
        if not same or any(rules.corrects(self._as_it_came(old), bulletin) for old in same):
            return None
        return same[-1]

    def _merged(self, name: str, held: Entry, bulletin: Bulletin, versions: list[Entry]) -> rules.Merged | None:
        if held is not rules.newest_revisions(versions)[0]:
            return None
        whole = self._whole(held)
        merged = rules.merged(whole, bulletin)
        # An upgrade publishes nothing for the files that have long lain beside each other in an inbox.
        if merged and held.seq <= self._ledger.last_seq_before_texts() and (bulletin.is_text or not merged.is_news):
            return None
        for warning in [] if merged else rules.disagreement(whole, bulletin):
            log.warning("%s: %s", name, warning)
        return merged

    def _as_it_came(self, entry: Entry) -> Bulletin:
        admitted = self.admitted.get(entry.identifier)
        return read_tex(admitted.tex if admitted else self._ledger.document(entry.seq, "tex"))

    def _whole(self, entry: Entry) -> Bulletin:
        admitted = self.admitted.get(entry.identifier)
        whole = admitted.bulletin if admitted else self._ledger.as_read(entry.seq)
        return replace(whole, event_id=entry.event.id)

    def _entries(self, event: Event) -> list[Entry]:
        if event not in self._events:
            self._events[event] = self._ledger.of_event(event)
        return self._events[event]

    def _given_ids(self, event: Event) -> set[CentreId]:
        if event not in self._centre_ids:
            self._centre_ids[event] = self._ledger.events.centre_ids(event)
        return self._centre_ids[event]


def _nothing_new(name: str, held: Entry) -> Admitted | None:
    log.info("%s: a repeat of %s; nothing to do", name, held.identifier)
    return None
