"""Everything that composing a message needs."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from tsunami_feed.geo import is_in_the_us
from tsunami_feed.model import UNTIL_CANCELLED, Entry, Level, Segment, Site
from tsunami_feed.rules.area_messages import AreaDraft


@dataclass(frozen=True)
class Draft:
    entry: Entry
    sites: tuple[Site, ...]
    replaces: tuple[Entry, ...]
    newly_warned: frozenset[str]  # zone codes
    areas: tuple[AreaDraft, ...] = ()

    def with_areas(self, areas: Iterable[AreaDraft]) -> "Draft":
        areas = tuple(areas)
        return replace(self, entry=replace(self.entry, areas=tuple(area.message for area in areas)), areas=areas)


def ipaws_positions(segments: Iterable[Segment]) -> tuple[int, ...]:
    """Of the segments that get an IPAWS message."""
    in_the_us = (segment for segment in segments if any(map(is_in_the_us, segment.zones)))
    return tuple(sorted(each.position for each in in_the_us if each.level in UNTIL_CANCELLED | {Level.CANCELLATION}))
