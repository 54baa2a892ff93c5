"""Judges each bulletin of a batch against the ledger, and against those before it in the batch."""

import logging
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from tsunami_feed import rules
from tsunami_feed.ledger import Bulletins, EventChanges
from tsunami_feed.model import Bulletin, Entry, Event, Withdrawal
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

    def consider(self, name: str, reading: Reading) -> list[Admitted]:
        """Nothing, if it gives a reader nothing new."""
        if withdrawal := reading.bulletin.withdrawal:
            return self._withdraw(name, reading, withdrawal)
        event = self._event_for(reading.bulletin)
        bulletin = replace(reading.bulletin, event_id=event.id)
        versions = rules.earlier_versions(bulletin, self._entries(event))
        completes: Entry | None = None
        if repeated := self._repeated(bulletin, versions) or self._known_as_a_test(reading.bulletin):
            return _nothing_new(name, repeated)
        if notice := self._withdrawal_against(bulletin, event):
            log.info("%s: withdrawn by %s; nothing to do", name, notice.identifier)
            return []
        versions = rules.earlier_versions(bulletin, rules.counted(self._entries(event)))
        if held := self._other_form(bulletin, versions):
            merged = self._merged(name, held, bulletin, versions)
            if not merged:
                return _nothing_new(name, held)
            bulletin = merged.bulletin
            completes = None if merged.is_news else held

        draft = rules.admit(
            bulletin,
            self._entries(event),
            seq=self._next_seq(),
            now=self._now,
            terms=self._terms,
            is_taken=self._is_taken,
            completes=completes,
            last_published=self._last_seq,
            other_ids=sorted({known.id for known in self._given_ids(event)} - {event.id}),
        )
        tex = with_event_id(reading.tex, event.id) if reading.bulletin.is_text else reading.tex
        self._has_texts |= bulletin.is_text
        return [self._keep(Admitted(name, tex, bulletin, draft))]

    def _withdraw(self, name: str, reading: Reading, withdrawal: Withdrawal) -> list[Admitted]:
        own = self._terms.event(reading.bulletin)
        near = {own, *self._ledger.events.near(own.test, reading.bulletin.centre, withdrawal.issued), *self._events}
        entries = [entry for event in sorted(near) if event.test == own.test for entry in self._entries(event)]
        target = rules.named_by_withdrawal(reading.bulletin, withdrawal, entries)
        event = self._entries(target.event if target else own)
        notice = replace(reading.bulletin, event_id=target.event.id if target else own.id)
        if target and target not in rules.counted(event):
            return _nothing_new(name, target)
        drafts = rules.withdraw(
            notice,
            target,
            event,
            seq=self._next_seq(),
            now=notice.issued if self._terms.exercise else self._now,
            terms=self._terms,
            is_taken=self._is_taken,
        )
        admitted = [Admitted(name, reading.tex, drafts[0].entry.bulletin, drafts[0])]
        for draft in drafts[1:]:
            word = rules.preferred((entry for entry in event if entry.identifier in draft.entry.restates), "en")
            whole = replace(self._whole(word), issued=draft.entry.at, warnings=())
            admitted.append(Admitted(name, self._tex(word), whole, replace(draft, sites=whole.sites)))
        return list(map(self._keep, admitted))

    def _withdrawal_against(self, bulletin: Bulletin, event: Event) -> Entry | None:
        """A correction that changes its levels is news from the centre."""
        notice = rules.withdrawal_against(bulletin, self._entries(event))
        withdrawn = (old for old in self._entries(event) if notice and old.identifier in notice.withdraws)
        for old in map(self._as_it_came, rules.earlier_versions(bulletin, list(withdrawn))):
            if rules.corrects(old, bulletin) and (old.levels, old.zone_levels) != (
                bulletin.levels,
                bulletin.zone_levels,
            ):
                return None
        return notice

    def _keep(self, admitted: Admitted) -> Admitted:
        entry = admitted.draft.entry
        self._entries(entry.event).append(entry)
        self.admitted[entry.identifier] = admitted
        return admitted

    def _next_seq(self) -> int:
        return self._last_seq + len(self.admitted) + 1

    def _is_taken(self, identifier: str) -> bool:
        return identifier in self.admitted or self._ledger.has_identifier(identifier)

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
        entries = [entry for entry in self._entries(event) if not entry.is_notice] or self._entries(event)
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
        return read_tex(self._tex(entry))

    def _tex(self, entry: Entry) -> bytes:
        admitted = self.admitted.get(entry.identifier)
        return admitted.tex if admitted else self._ledger.document(entry.seq, "tex")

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


def _nothing_new(name: str, held: Entry) -> list[Admitted]:
    log.info("%s: a repeat of %s; nothing to do", name, held.identifier)
    return []
