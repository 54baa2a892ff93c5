"""Fetches what the rules need to decide on each bulletin of a batch, and keeps what they decide until it is stored."""

from __future__ import annotations

import logging
from datetime import datetime
from typing import NamedTuple

from tsunami_feed import reading
from tsunami_feed.ledger import Bulletins
from tsunami_feed.model import Bulletin, Entry
from tsunami_feed.rules import incoming
from tsunami_feed.rules.effect import reaches_other_events
from tsunami_feed.rules.incoming import Desk, Terms
from tsunami_feed.rules.outgoing import Draft

log = logging.getLogger(__name__)

WAS_A_TEST = "The warning center marked this bulletin as a test. The mark was missing from the copy that came first."


class Admitted(NamedTuple):
    name: str  # of the file or URL
    tex: bytes
    draft: Draft


class Batch:
    def __init__(self, ledger: Bulletins, terms: Terms, now: datetime) -> None:
        self._ledger = ledger
        self._terms = terms
        self._now = now
        self._last_seq = ledger.last_seq()
        self._last_before_texts = ledger.last_seq_before_texts()
        self._reaches_other_events = False
        self.admitted: dict[str, Admitted] = {}  # by identifier
        self.amended: dict[int, Entry] = {}  # by seq

    def consider(self, name: str, read: reading.Reading) -> list[Admitted]:
        """Returns the messages that it gives rise to, which are none for a repeat."""
        decision = incoming.decide(read.bulletin, self._desk(read.bulletin))
        if decision.why_nothing:
            log.info("%s: %s; nothing to do", name, decision.why_nothing)
        for warning in decision.warnings:
            log.warning("%s: %s", name, warning)
        self.amended |= {entry.seq: entry for entry in decision.amended}
        admitted = [Admitted(name, self._tex_for(draft, read), draft) for draft in decision.drafts]
        self.admitted |= {each.draft.entry.identifier: each for each in admitted}
        for entry in decision.tests_gone_out:
            log.error("%s: %s went out as real, and is a test. It is being withdrawn", name, entry.identifier)
            admitted += self.consider(name, reading.read_bulletin(reading.withdrawal_tex(entry, WAS_A_TEST, self._now)))
        return admitted

    @property
    def entries(self) -> list[Entry]:
        """All that it would add to the ledger or change there."""
        added = {each.draft.entry.seq: each.draft.entry for each in self.admitted.values()}
        return list((added | self.amended).values())

    def whole(self, entry: Entry) -> Bulletin:
        """A bulletin with its sites and texts, whether it is in the batch or in the ledger."""
        admitted = self.admitted.get(entry.identifier)
        return admitted.draft.whole if admitted else self._ledger.as_read(entry.seq)

    def _desk(self, bulletin: Bulletin) -> Desk:
        self._reaches_other_events |= reaches_other_events(bulletin)
        stored = self._ledger.around_a_bulletin(bulletin, self._now, is_wide=self._reaches_other_events)
        is_wide = self._reaches_other_events or any(entry.event.id != bulletin.event_id for entry in stored)
        in_hand = [each.draft.entry for each in self.admitted.values()]
        near = [entry for entry in in_hand if is_wide or bulletin.withdrawal or _may_go_with(entry, bulletin)]
        return Desk(
            terms=self._terms,
            now=self._now,
            held=[self.amended.get(entry.seq, entry) for entry in (*stored, *near)],
            next_seq=self._last_seq + len(self.admitted) + 1,
            last_published=self._last_seq,
            last_before_texts=self._last_before_texts,
            whole=self.whole,
            is_taken=lambda identifier: identifier in self.admitted or self._ledger.has_identifier(identifier),
        )

    def _tex_for(self, draft: Draft, read: reading.Reading) -> bytes:
        if original := draft.copy_of:
            admitted = self.admitted.get(original.identifier)
            return admitted.tex if admitted else self._ledger.document(original.seq, "tex")
        return reading.with_event_id(read.tex, draft.entry.event.id) if read.bulletin.is_text else read.tex


def _may_go_with(entry: Entry, bulletin: Bulletin) -> bool:
    """Where no bulletin reaches beyond its own event."""
    return entry.event.id == bulletin.event_id
