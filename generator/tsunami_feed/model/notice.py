"""The operator's own note to the public. It is never CAP, and has no level."""

from datetime import datetime
from typing import NamedTuple

from tsunami_feed.model.ledger_entry import Entry


class Notice(NamedTuple):
    """One notice. An empty one only takes the others down."""

    text: str
    at: datetime
    until: datetime | None = None
    seq: int = 0
    last_bulletin: int | None = None  # the seq of the newest when it was posted. Earlier releases did not note it
    outdated_at: datetime | None = None  # when the coast's level rose after it

    def knew_of(self, entry: Entry) -> bool:
        """Whether its author can have known of a centre's bulletin."""
        return entry.had_come_by(self.at, self.last_bulletin)

    def stands_at(self, now: datetime) -> bool:
        return bool(self.text) and not (self.until and self.until <= now)

    def changed_by(self, now: datetime) -> datetime:
        """When it last came, went or was marked."""
        ended = self.until if self.until and self.until <= now else None
        return max(filter(None, [self.at, self.outdated_at, ended]))
