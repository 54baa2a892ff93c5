"""One bulletin comes as text, JSON and TEX, in any order. It is one alert, and the reader gets the fullest form."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass, replace
from datetime import timedelta
from typing import Any, NamedTuple

from tsunami_feed.geo import names_in
from tsunami_feed.model import Bulletin, Derivation, Level, Segment
from tsunami_feed.rules.extent import comparable_severity, cut_down, numbered_after, place_key

SAME_ISSUE = timedelta(minutes=2)
FULLNESS = (*Derivation, None)
CORRECTED_HEADING = re.compile(r"[^\n]* CC[A-Z]$", re.IGNORECASE | re.MULTILINE)
PROSE = ("name", "awips_id", "applies_to", "updates", "instruction", "impacts", "next_update", "text")
NOT_NAMED = len(Level), 0  # less severe than any segment


class Merged(NamedTuple):
    bulletin: Bulletin
    is_news: bool  # false if it only adds detail


def fullness(bulletin: Bulletin) -> int:
    return FULLNESS.index(bulletin.derived_from)


def is_same_issue(one: Bulletin, other: Bulletin) -> bool:
    """For two with the same product and number. A text's time is that of its WMO heading."""
    apart = abs(one.issued - other.issued)
    share_a_heading = (one.is_text or other.is_text) and one.wmo_time == other.wmo_time and apart < timedelta(days=1)
    return apart <= SAME_ISSUE or share_a_heading


def is_repeat(old: Bulletin, new: Bulletin) -> bool:
    """Whether it is the same file, however it was encoded, spaced or wrapped."""
    if old.is_text and new.is_text:
        return "".join(old.text.upper().split()) == "".join(new.text.upper().split())
    return old.derived_from == new.derived_from and _squeezed(old) == _squeezed(replace(new, event_id=old.event_id))


def corrects(old: Bulletin, new: Bulletin) -> bool:
    """Whether the centre changed a file of the same form. Two routes can garble a text, so it must say that it did."""
    if old.derived_from != new.derived_from or new.is_cut:
        return False
    return not new.is_text or bool(CORRECTED_HEADING.match(new.text))


def merged(held: Bulletin, new: Bulletin) -> Merged | None:
    """The next revision, or None if the new form gives a reader nothing. Where they disagree, the higher stands."""
    if new.is_cut and not held.is_cut:
        return None
    raises = bool(list(_higher(new, held)))
    if held.is_cut and (not new.is_cut or raises):
        return Merged(new, is_news=raises or _deciding_levels(held) != _deciding_levels(new))
    gains_zones = bool(new.zone_levels and not held.zone_levels) and _deciding_levels(new) != set()
    if not raises and not gains_zones and not (fullness(new) > fullness(held) and _adds_detail(held, new)):
        return None
    lesser, fuller = sorted((held, new), key=fullness)
    together = _filled_in(fuller, lesser)
    # An update is never dated before what it replaces.
    together = replace(
        together, issued=max(held.issued, new.issued), warnings=(*new.warnings, *disagreement(held, new))
    )
    return Merged(together, is_news=raises or held.level is not together.level)


def disagreement(held: Bulletin, new: Bulletin) -> list[str]:
    """The warning for two forms that give an area different levels, if they do."""
    higher = [*_higher(new, held), *_higher(held, new)]
    if held.is_cut or new.is_cut or not higher:
        return []
    where = ", ".join(higher[0].places)[:100] or "its area"
    return [f"another form of this bulletin gives {where} another level; the higher, {higher[0].level}, stands"]


def _adds_detail(held: Bulletin, new: Bulletin) -> bool:
    def forecast_points(bulletin: Bulletin) -> int:
        return sum(site.is_forecast_point for site in bulletin.sites)

    magnitudes = {round(each.origin.magnitude, 1) for each in (held, new) if each.origin.magnitude}
    return (
        bool(new.origin.point and not held.origin.point)
        or forecast_points(new) > forecast_points(held)
        or len(magnitudes) > 1
        or (_is_vague(held) and not _is_vague(new))
    )


def _is_vague(bulletin: Bulletin) -> bool:
    first = bulletin.segments[0]
    return first.level_unknown or (first.from_text and first.level.is_alert)


def _deciding_levels(bulletin: Bulletin) -> frozenset[Level]:
    return bulletin.levels - {Level.INFORMATION}


def _filled_in(fuller: Bulletin, lesser: Bulletin) -> Bulletin:
    """Nothing that either form gives is lost."""
    lesser_is_clearer = (lesser.zone_levels and not fuller.zone_levels) or (_is_vague(fuller) and not _is_vague(lesser))
    with_areas, other = (lesser, fuller) if lesser_is_clearer else (fuller, lesser)
    with_sites = fuller if fuller.sites else lesser
    sites = with_sites.sites if with_sites is with_areas else [site._replace(segment=0) for site in with_sites.sites]
    prose = {name: getattr(fuller, name) or getattr(lesser, name) for name in PROSE}
    gains_a_text = fuller.derived_from is Derivation.JSON and lesser.text
    return replace(
        fuller,
        segments=_raised(with_areas.segments, list(_higher(other, with_areas))),
        sites=tuple(sites),
        origin=replace(
            fuller.origin,
            point=fuller.origin.point or lesser.origin.point,
            time_zones=fuller.origin.time_zones or lesser.origin.time_zones,
        ),
        derived_from=Derivation.JSON_AND_TEXT if gains_a_text else fuller.derived_from,
        **prose,
    )


def _higher(bulletin: Bulletin, other: Bulletin) -> Iterator[Segment]:
    """Its alerts, cut down to the places for which the other gives less."""
    given = {
        place: comparable_severity(each) for each in reversed(other.segments) for place in _comparable_places(each)
    }
    other_has_names = any(each.threat and names_in(each) for each in other.segments)
    for segment in bulletin.segments:
        if not segment.level.is_alert:
            continue
        if segment.zones and other.zone_levels:
            zones = {zone for zone in segment.zones if comparable_severity(segment) < given.get(zone, NOT_NAMED)}
            yield from [cut_down(segment, zones)] if zones else []
        elif segment.threat and names_in(segment) and other_has_names:
            names = tuple(
                name
                for name in names_in(segment)
                if comparable_severity(segment) < given.get(place_key(name), NOT_NAMED)
            )
            yield from [replace(segment, zone_names=names, region_name="")] if names else []
        elif segment.level.rank < other.level.rank:
            yield segment


def _raised(segments: Sequence[Segment], higher: Sequence[Segment]) -> tuple[Segment, ...]:
    taken = {place for segment in higher for place in _comparable_places(segment)}
    kept = []
    for segment in segments:
        places = _comparable_places(segment)
        if taken.isdisjoint(places) and not (higher and segment.level_unknown):
            kept.append(segment)
        elif segment.zones and not taken.issuperset(places):
            kept.append(cut_down(segment, set(segment.zones) - taken))
        elif not taken.issuperset(places):
            names = tuple(name for name in names_in(segment) if place_key(name) not in taken)
            kept.append(replace(segment, zone_names=names, region_name=""))
    kept += numbered_after(segments, higher)
    return tuple(sorted(kept, key=lambda segment: segment.severity))


def _comparable_places(segment: Segment) -> tuple[str, ...]:
    return segment.zones or tuple(map(place_key, names_in(segment) if segment.threat else ()))


def _squeezed(value: Any) -> Any:
    """Without its white space, which editors change."""
    if is_dataclass(value):
        return [_squeezed(getattr(value, field.name)) for field in fields(value) if field.compare]
    if isinstance(value, tuple):
        return list(map(_squeezed, value))
    return "".join(value.split()) if isinstance(value, str) else value
