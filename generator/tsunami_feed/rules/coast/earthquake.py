"""The earthquake, or other event, that an alert is about, and how it is known again in a later answer."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from tsunami_feed.model import Entry, Origin
from tsunami_feed.rules.effect import have_one_origin


class Earthquake(NamedTuple):
    """An event as one series of bulletins tells of it. Its ID can change, and its origin can be revised or missing."""

    event_id: str = ""
    origin: Origin = Origin()
    bulletins: frozenset[int] = frozenset()  # the series, by each entry's seq

    @classmethod
    def of(cls, last_word: Entry, series: Sequence[Entry] = ()) -> Self:
        origins = (entry.bulletin.origin for entry in (last_word, *reversed(series)) if not entry.is_notice)
        origin = next((each for each in origins if each.time), last_word.bulletin.origin)
        return cls(last_word.event.id, origin, frozenset(entry.seq for entry in (last_word, *series)))

    def has_the_series_of(self, other: "Earthquake") -> bool:
        """An alert that an earlier release told of has no bulletins here, and goes with any series."""
        return not (self.bulletins and other.bulletins and self.bulletins.isdisjoint(other.bulletins))

    def is_surely(self, other: "Earthquake") -> bool:
        """Whether the two are known to be one, also if they are told to different audiences."""
        is_one_event = self.event_id == other.event_id or not self.bulletins.isdisjoint(other.bulletins)
        return is_one_event or have_one_origin(self.origin, other.origin)

    def is_surely_not(self, other: "Earthquake") -> bool:
        """Whether the two are known to differ. Without both origins that is not known."""
        return bool(self.origin.time and other.origin.time) and not self.is_surely(other)
