"""Everything that composing a message needs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from tsunami_feed.geo import zone
from tsunami_feed.model import UNTIL_CANCELLED, Bulletin, Entry, Level, Segment
from tsunami_feed.rules.outgoing.area_messages import AreaDraft


@dataclass(frozen=True)
class Draft:
    """A bulletin that has been admitted, with all that its messages are composed from."""

    entry: Entry
    whole: Bulletin  # with its sites and texts
    replaces: tuple[Entry, ...] = ()
    newly_warned: frozenset[str] = frozenset()  # the places whose phones should sound
    areas: tuple[AreaDraft, ...] = ()
    copy_of: Entry | None = None  # the bulletin that it says again, after a withdrawal

    def with_areas(self, areas: Iterable[AreaDraft]) -> "Draft":
        areas = tuple(areas)
        return replace(self, entry=replace(self.entry, areas=tuple(area.message for area in areas)), areas=areas)


def with_segments(entry: Entry, segments: Sequence[Segment]) -> Entry:
    """The entry as it is to be published. What the centre said is kept beside that."""
    bulletin = replace(entry.bulletin, segments=tuple(sorted(segments, key=lambda segment: segment.severity)))
    as_given = None if entry.is_notice or bulletin == entry.said else entry.said
    return replace(entry, bulletin=bulletin, as_given=as_given, ipaws=_ipaws_positions(segments))


def numbered_after(others: Iterable[Segment], segments: Iterable[Segment]) -> list[Segment]:
    first_free = max((segment.position for segment in others), default=0) + 1
    return [replace(segment, position=position) for position, segment in enumerate(segments, start=first_free)]


def _ipaws_positions(segments: Iterable[Segment]) -> tuple[int, ...]:
    """IPAWS finds an area by its SAME codes."""
    in_the_us = (segment for segment in segments if any(zone(code).same_codes for code in segment.zones))
    return tuple(sorted(each.position for each in in_the_us if each.level in UNTIL_CANCELLED | {Level.CANCELLATION}))
