"""An area is a set of places. Zones, break points, states and names become places here, and two areas are compared.

A place is a zone in today's code, or a place that the threat messages name. An area without places is unknown: it may
cover any of the states that it names, or else any of its audience.
"""

import re
from collections.abc import Iterable, Sequence, Set
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from tsunami_feed.geo.break_points import FILLER, JOINING_WORD, placed, plain_words
from tsunami_feed.geo.countries import names_in, place_named
from tsunami_feed.geo.places import Place, PlaceName, ZoneCode, listed_place
from tsunami_feed.geo.regions import REGION_CODES, REGIONS, named_by, regions_of_zones
from tsunami_feed.geo.sections import SECTION_OF, Section, between, todays_codes
from tsunami_feed.model import Level, Segment

Places = frozenset[Place]

# The centre's parts of Alaska, which its cancellations name as they name states.
PARTS_OF_ALASKA = {
    re.compile("SOUTHEAST ALASKA|SURESTE DE ALASKA"): between("The BC/Alaska Border", "Cape Fairweather"),
    re.compile("SOUTH ALASKA(?: AND THE ALASKA PENINSULA)?|SUR DE ALASKA(?: Y (?:LA )?PENINSULA DE ALASKA)?"): between(
        "Cape Fairweather", "Unimak Pass"
    ),
    re.compile("ALEUTIAN(?:AS|S)?"): between("Unimak Pass", "Attu"),
}
REGION_NAME = re.compile(rf"\b(?:{'|'.join(sorted(REGION_CODES, key=len, reverse=True))})\b")


def with_our_zones(segment: Segment) -> Segment:
    """Gives a stretch in words the zones between its break points."""
    if segment.zones or segment.has_zone_list or segment.level is Level.INFORMATION:
        return segment
    zones = placed(_words_of(segment)).zones
    return replace(segment, zones=zones, zones_are_ours=True) if zones else segment


def places_of(segment: Segment) -> Places:
    """Empty if its area is unknown."""
    if segment.zones:
        return _of_zones(segment.zones)
    return frozenset(map(_place_key, names_in(segment))) if _is_a_list_of_places(segment) else frozenset()


def places_in(segments: Iterable[Segment]) -> Places:
    return frozenset().union(*map(places_of, segments))


def parts_of(segment: Segment) -> list[Places]:
    """The least that the centre can have meant by itself: each of its own places, or each section of ours."""
    if segment.zones_are_ours:
        return [frozenset(map(ZoneCode, section.zones)) for section in placed(_words_of(segment)).sections]
    return [frozenset({place}) for place in places_of(segment)]


def may_overlap(one: Segment, other: Segment) -> bool:
    ours = places_of(one)
    theirs = places_of(other)
    if ours and theirs:
        return not ours.isdisjoint(theirs)
    return not named_by(one) or not named_by(other) or not named_by(one).isdisjoint(named_by(other))


def accounts_for(others: Sequence[Segment], unknown: Segment) -> bool:
    """Whether these can be the same area said in a better way: they are in every state that it names."""
    return bool(others) and named_by(unknown) <= frozenset().union(*map(named_by, others))


def cut_down(segment: Segment, places: Set[str]) -> Segment:
    """Only these of its places. The centre's words for a whole area would be wrong for a part of it."""
    if places >= places_of(segment):
        return segment
    zones = tuple(dict.fromkeys(kept for code in segment.zones for kept in _codes_within(code, places)))
    names = () if segment.zones else tuple(name for name in names_in(segment) if _place_key(name) in places)
    headline = segment.headline if segment.threat else ""
    return replace(segment, zones=zones, zone_names=names, ugc="", region_name="", stretches=(), headline=headline)


def beside_a_list(ours: Segment, listed: Sequence[Segment]) -> Places:
    """What is left of our zones. They give way to the centre's list in each section where both give one level."""
    agreeing = places_in(each for each in listed if each.level is ours.level)
    sections = [section for section in _sections_of(ours) if not agreeing.isdisjoint(section.zones)]
    settled = {zone for section in sections for zone in section.zones}
    return places_of(ours) - settled


def cancellation_of(alerts: Sequence[Segment], words: Segment | None = None) -> Segment:
    """A cancellation of these areas, without their advice. It has the `words` of the centre's own, if there is one."""
    first = alerts[0]
    zones = tuple(dict.fromkeys(zone for each in alerts for zone in each.zones))
    names = tuple(
        dict.fromkeys(name for each in alerts for name in (names_in(each) if each.threat else each.zone_names))
    )
    # The words of an alert that has partly ended are for more than is left of it.
    have_words = all(each.area and not (each.carried and not each.carried.whole) for each in alerts)
    area = "; ".join(dict.fromkeys(each.area.removesuffix(".") for each in alerts)) if have_words else ""
    cancellation = replace(
        words or Segment(first.position, Level.CANCELLATION),
        zones=zones,
        zones_are_ours=any(each.zones_are_ours for each in alerts),
    )
    if cancellation.area:
        return cancellation
    stretches = tuple(stretch for each in alerts for stretch in each.stretches) if have_words else ()
    return replace(cancellation, zone_names=names, region_name="" if first.threat else area, stretches=stretches)


class Named(NamedTuple):
    """All that some segments name, in whatever way."""

    places: Places = frozenset()
    regions: frozenset[str] = frozenset()  # whole states
    sections: frozenset[Section] = frozenset()
    sections_in_words: frozenset[Section] = frozenset()  # those that no zone list spells out
    words: frozenset[str] = frozenset()
    unplaced_words: frozenset[str] = frozenset()

    def has_the_words_of(self, earlier: Segment) -> bool:
        """Words count only where one side has nothing better."""
        return plain_words(earlier.area) in (self.unplaced_words if earlier.zones else self.words)

    def left_of(self, earlier: Segment, places: Places) -> Places:
        """Those of an earlier area's places that this does not name."""
        sections = placed(_words_of(earlier)).sections
        if self.has_the_words_of(earlier) or (sections and self.sections_in_words.issuperset(sections)):
            return frozenset()
        left = places - self.places
        if earlier.zones_are_ours:
            left = frozenset(place for place in left if SECTION_OF.get(place) not in self.sections)
        if self.regions:
            left = frozenset(place for place in left if place.coasts.isdisjoint(self.regions))
        return left


def named_in(segments: Sequence[Segment]) -> Named:
    unplaced = [each for each in segments if not each.zones and not each.has_zone_list]
    whole = [_whole_regions(each) for each in unplaced if each.level is Level.CANCELLATION]
    in_words = {section for each in segments if each.zones_are_ours for section in _sections_of(each)}
    in_words |= {section for _, sections in whole for section in sections}
    places = places_in(segments) | {ZoneCode(zone) for section in in_words for zone in section.zones}
    touched = filter(None, map(SECTION_OF.get, places))
    described = (section for each in segments for section in placed(_words_of(each)).sections)
    return Named(
        places=places,
        regions=frozenset(region for regions, _ in whole for region in regions),
        sections=frozenset({*described, *(section for section in touched if section.sure_zones <= places)}),
        sections_in_words=frozenset(in_words),
        words=frozenset(plain_words(each.area) for each in segments) - {""},
        unplaced_words=frozenset(plain_words(each.area) for each in unplaced) - {""},
    )


def _whole_regions(cancellation: Segment) -> tuple[list[str], list[Section]]:
    """The states, and the parts of Alaska, if its words name nothing else."""
    words = plain_words(_words_of(cancellation))
    sections = []
    for name, part in PARTS_OF_ALASKA.items():
        words, times = name.subn("", words)
        sections += part if times else []
    regions = [REGION_CODES[name] for name in REGION_NAME.findall(words)]
    return (regions, sections) if FILLER.issuperset(REGION_NAME.sub("", words).split()) else ([], [])


def _words_of(segment: Segment) -> str:
    stretches = "; ".join(f"{each.start} to {each.end}" for each in segment.stretches)
    return segment.region_name or stretches or segment.area


def _sections_of(ours: Segment) -> list[Section]:
    return list(dict.fromkeys(filter(None, map(SECTION_OF.get, ours.zones))))


@lru_cache(maxsize=1024)
def _of_zones(zones: tuple[str, ...]) -> Places:
    return frozenset(listed_place(place) for code in zones for place in todays_codes(code))


def _codes_within(code: str, places: Set[str]) -> list[str]:
    """A retired code stays while all that it stood for does."""
    today = todays_codes(code)
    return [code] if places >= set(today) else [each for each in today if each in places]


def _is_a_list_of_places(segment: Segment) -> bool:
    """A warning for "Hawaii" is for its zones, which it does not give."""
    if segment.threat:
        return True
    known = list(map(place_named, names_in(segment)))
    return all(place and (segment.level is Level.CANCELLATION or place.coast not in REGIONS) for place in known)


def _place_key(name: str) -> PlaceName:
    """Bulletins spell a place in several ways."""
    place = place_named(name)
    return PlaceName(place.name if place else name.upper().strip(". "))


def is_in_every_state_of(zones: tuple[str, ...], words: str) -> bool:
    """Whether a zone list reaches each stretch, or else each state, that its own words name."""
    listed = regions_of_zones(zones)
    if sections := placed(words).sections:
        return all(not listed.isdisjoint(regions_of_zones(tuple(section.zones))) for section in sections)
    if JOINING_WORD.search(plain_words(words)):
        return True  # An end of a stretch may be named by the state beyond it.
    return {REGION_CODES[name] for name in REGION_NAME.findall(plain_words(words))} <= listed
