"""Pages name countries in the reader's language. CAP and the feeds keep the centre's capitals."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from string import capwords
from typing import Protocol

from tsunami_feed.geo import Coast, named_by, names_in, ocean_of, place_named, reached_by
from tsunami_feed.model import METERS_PER_FOOT, Bulletin, Entry, Level, Segment
from tsunami_feed.rules.past_events import Worst
from tsunami_feed.wording.phrases import Words


class Area(Protocol):
    @property
    def entry(self) -> Entry: ...
    @property
    def segment(self) -> Segment: ...


class Ended(Protocol):
    @property
    def level(self) -> Level | None: ...


class PageWords(Words):
    def area(self, segment: Segment, bulletin: Bulletin) -> str:
        return super().area(self._renamed(segment, bulletin), bulletin)

    def short_area(self, segment: Segment, bulletin: Bulletin, length: int) -> str:
        return super().short_area(self._renamed(segment, bulletin), bulletin, length)

    def where(self, areas: Sequence[Area], length: int) -> str:
        """Several areas in a few words: their own if those fit, or else their coasts'."""
        pairs = [(each.segment, each.entry.bulletin) for each in areas]
        if len(in_full := self._in_full(areas)) <= length:
            return in_full
        if len(pairs) == 1 and length >= 100:
            return self.short_area(*pairs[0], length)
        coasts = {coast for pair in pairs for coast in named_by(pair[0]) or reached_by(*pair)}
        names = list(map(self.region, self.in_order(coasts)))
        shown = max((n for n in range(1, len(names) + 1) if len(", ".join(names[:n])) + 12 <= length), default=1)
        places = ", ".join(names[:shown])
        if shown < len(names):
            return self.gettext("%(places)s and %(count)s more") % {"places": places, "count": len(names) - shown}
        return self.gettext("Parts of %(places)s") % {"places": places} if names else self.short_area(*pairs[0], length)

    def fits(self, areas: Sequence[Area], length: int) -> bool:
        """Whether these areas can be given in the centre's own words, in full."""
        return len(self._in_full(areas)) <= length

    def height(self, segment: Segment) -> str:
        """A threat's band in meters and feet, or nothing."""
        if not (segment.threat and (ends := segment.threat.meters)):
            return ""
        feet = "–".join(f"{end / METERS_PER_FOOT:.0f}" for end in ends)
        height = f"{'–'.join(map(str, ends))}\u00a0m, {feet}\u00a0ft"
        return height if len(ends) > 1 else self.gettext("over %(height)s") % {"height": height}

    def with_height(self, segment: Segment) -> str:
        return self.name(segment.level) + (f" ({height})" if (height := self.height(segment)) else "")

    def what_ended(self, endings: Iterable[Ended]) -> str:
        levels = {each.level for each in endings}
        names = ", ".join(self.name(level) for level in Level if level in levels) or self.gettext("Tsunami alert")
        return self.gettext("Cancelled: %(alerts)s") % {"alerts": names}

    def worst(self, worst: Worst) -> str:
        """The highest level that a past event reached, and its highest threat."""
        if not worst.level:
            return self.gettext("not known")
        levels = [] if worst.level is Level.THREAT else [self.short_name(worst.level)]
        if worst.had_a_threat:
            levels.append(self.short_name(Level.THREAT) + (f" ({self.band(worst.threat)})" if worst.threat else ""))
        return ("" if worst.is_certain else f"{self.gettext('possibly')} ") + "; ".join(levels)

    def place(self, name: str) -> str:
        if not (place := place_named(name)):
            return capwords(name) if name.isupper() else name
        return self.region(place.coast) if place.is_country else self.gettext(place.name)

    def own_title(self, entry: Entry, coast: Coast) -> str:
        """A bulletin's title in the operator's own list. It gives that coast's level, and never a neighbour's."""
        bulletin = entry.bulletin
        segment = (coast.segments_of(bulletin) or bulletin.segments)[0]
        spots = coast.share_of(segment, bulletin)
        level = self.level_of(segment)
        if bulletin.withdrawal:
            title = self.withdrawn(bulletin)
        elif not segment.level.is_alert and segment.level is not Level.CANCELLATION:
            title = self.heading(bulletin) if segment is bulletin.segments[0] else f"{coast.name}: {level}"
        elif not spots:
            title = self.gettext("For other coasts, and not %(region)s: %(level)s") % {
                "region": coast.name,
                "level": level,
            }
        elif any(spot.is_certain for spot in spots):
            title = f"{coast.name}: {level}"
        else:
            title = f"{level} – {self.short_area(segment, bulletin, 100)}"
        return self.marked(entry.shown_as, title)

    def in_order(self, coasts: Iterable[str]) -> list[str]:
        return _in_order(self, tuple(coasts))

    def _in_full(self, areas: Sequence[Area]) -> str:
        return "; ".join(dict.fromkeys(self.area(each.segment, each.entry.bulletin) for each in areas))

    def _renamed(self, segment: Segment, bulletin: Bulletin) -> Segment:
        names = names_in(segment) if ocean_of(bulletin) else ()
        # A sentence about a coast stays whole.
        if not any(name.isupper() for name in names) or (segment.region_name and not segment.region_name.isupper()):
            return segment
        return replace(segment, region_name="", zone_names=tuple(map(self.place, names)))


@lru_cache(maxsize=64)
def _in_order(say: Words, coasts: tuple[str, ...]) -> list[str]:
    return sorted(coasts, key=lambda coast: unicodedata.normalize("NFD", say.region(coast)))


@cache
def page_words(language: str = "en", operators_catalogue: str = "") -> PageWords:
    return PageWords(language, operators_catalogue)
