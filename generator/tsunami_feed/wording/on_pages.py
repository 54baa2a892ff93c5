"""Pages name countries in the reader's language. CAP and the feeds keep the centre's capitals."""

import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, lru_cache
from string import capwords

from tsunami_feed.geo import names_in, ocean_of, place_named
from tsunami_feed.model import Bulletin, Segment
from tsunami_feed.wording.phrases import Words


class PageWords(Words):
    def area(self, segment: Segment, bulletin: Bulletin) -> str:
        return super().area(self._renamed(segment, bulletin), bulletin)

    def short_area(self, segment: Segment, bulletin: Bulletin, length: int) -> str:
        return super().short_area(self._renamed(segment, bulletin), bulletin, length)

    def place(self, name: str) -> str:
        if not (place := place_named(name)):
            return capwords(name) if name.isupper() else name
        return self.region(place.coast) if place.is_country else self.gettext(place.name)

    def in_order(self, coasts: Iterable[str]) -> list[str]:
        return _in_order(self, tuple(coasts))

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
def page_words(language: str = "en") -> PageWords:
    return PageWords(language)
