"""Turns a centre's text into TEX. The TEX reader then judges the values."""

import re
from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from tsunami_feed.errors import TexError
from tsunami_feed.geo import REGIONS, place_named
from tsunami_feed.model import CENTRES, THREATS, Derivation, Height, Level, Origin, Point, Segment, Site, product
from tsunami_feed.reading import limits
from tsunami_feed.reading.grammar.headlines import announced_level
from tsunami_feed.reading.grammar.parts import STRAY, heading_of
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.tex.signs import text_shows_a_test
from tsunami_feed.reading.tex.writing import document, element, group
from tsunami_feed.reading.text import damage
from tsunami_feed.reading.text.header import Header, heading_despite_damage, read_header
from tsunami_feed.reading.text.layout import CLOSING, Line, as_prose, joined, lines_of, plain, sections_of
from tsunami_feed.reading.text.origin import read_origin
from tsunami_feed.reading.text.tables import sites_in
from tsunami_feed.reading.text.threats import threat_segments
from tsunami_feed.reading.text.worded_areas import LIST_TITLE, worded_segments
from tsunami_feed.reading.text.zoned_areas import Block, blocks_of, headline_of, zoned_segment

NEXT_MESSAGE = re.compile(r"(?:ISSUED IN|UPDATED (?:WITH)?IN|ACTUALIZADO EN) (\d{1,3}|THIRTY) MINUT")
RECORDED = re.compile(r"(?<!NO )TSUNAMI (?:WAVES HAVE BEEN OBSERVED|HAS BEEN CONFIRMED)|CONFIRMADO UN TSUNAMI")
CUT = "the text is cut"
MOST_LINES = 3 * limits.MAX_SITES


class Content(NamedTuple):
    segments: list[Segment]
    sites: list[Site]
    damage: list[str]  # the signs of it


def tex_from_text(as_it_came: str, notes: Notes) -> bytes:
    text = as_it_came.replace(STRAY, "")
    heading = heading_despite_damage(text)
    limits.check_count(text.count("\n") // 4, MOST_LINES, "lines")
    lines = lines_of(text)
    header = read_header(heading, lines, notes)
    is_test = text_shows_a_test(text)
    if header.number is None and product(heading.product).carries_alerts and not is_test:
        raise TexError(f"the text has no number, so its place among the others is not known: {header.name[:60]!r}")
    sections = sections_of(lines[header.length :])
    origin = read_origin(lines, header.issued, notes)
    content = _content(heading.product, lines, header, sections)
    if STRAY in as_it_came[: as_it_came.rfind("$$")] or heading != heading_of(text):
        content.damage.append("it has stray characters, or a broken heading")
    if content.damage:
        content = content._replace(segments=[each for each in content.segments if each.level is not Level.CANCELLATION])
        problem = CUT if CUT in content.damage else f"the text is damaged: {content.damage[0]}"
        notes.add(None, "", "", f"{problem}; what it shows is published, and it ends nothing")

    def section(name: str) -> str:
        return as_prose(sections.get(name, []))

    words = plain(joined(lines))
    has_readings = any(site.observed_height for site in content.sites)
    bulletin = [
        element("TWCEventID", _event_id(heading.centre, origin.time or header.issued)),
        element("WMOID", heading.product, source=header.issued_by),
        element("WMOCenterID", heading.centre),
        element("WMODateTimeGroup", heading.time),
        element("AWIPSID", heading.awips_id),
        # The centres' JSON calls a statement without a number the first.
        element("bulletinNumber", str(1 if header.number is None else header.number)),
        element("bulletinName", header.name),
        element("bulletinIssueTime", _time(header.issued)),
        element("derivedFrom", Derivation.CUT_TEXT if content.damage else Derivation.TEXT),
        element("testMessage", "true" if is_test else ""),
        element("validTime", _minutes_to_the_next(words, content.segments), unit="minutes"),
        element("tsunamiRecorded", "true" if has_readings or RECORDED.search(words) else ""),
        *map(_segment, content.segments),
        _origin(origin),
        element("messageUpdates", as_prose(_above_the_alerts(sections.get("updates", [])))),
        element("preHeadline", section("evaluation") if "actions" in sections else ""),
        element("recommendedActionsFull", section("actions") or section("evaluation")),
        element("impactsFull", section("impacts")),
        element("nextActions", section("next")),
        element("tsunamiBulletinBody", as_it_came),
    ]
    return document("".join(bulletin), "".join(map(_site, content.sites)), made_from="text")


def sites_as_tex(text: str, issued: datetime) -> str:
    """The rows of a text's tables, for another form of its bulletin. They are in none of that form's segments."""
    limits.check_count(text.count("\n") // 4, MOST_LINES, "lines")
    return "".join(map(_site, sites_in(lines_of(text.replace(STRAY, "")), issued)))


def _event_id(centre: str, origin_time: datetime) -> str:
    return f"{CENTRES[centre].short_name.lower()}{origin_time:%Y%m%d%H%M}"


def _content(code: str, lines: list[Line], header: Header, sections: dict[str, list[Line]]) -> Content:
    kind = product(code)
    blocks = blocks_of(lines)
    is_cut = not any(line.plain == "$$" for line in (blocks[-1].lines if blocks else lines))
    signs = [CUT] if is_cut and not (kind.is_statement and _ends_with_its_closing(lines)) else []
    if blocks:
        segments, sites = _zoned_content(blocks, header.issued, is_statement=not kind.carries_alerts)
        signs += damage.in_zone_lists(lines, blocks, segments) if kind.carries_alerts else ()
        return Content(segments, sites, signs)

    sites = sites_in(lines, header.issued)
    opening = [line for name in ("opening", "updates", "audience") for line in sections.get(name, [])]
    headline, _ = headline_of(opening)
    if kind.is_statement:
        segments = [Segment(1, Level.INFORMATION, headline=headline)]
    elif kind.kind != THREATS and "threat" not in sections:
        segments = worded_segments(opening, kind.language)
        signs += damage.in_words(opening, segments)
    elif announced_level(headline) is Level.CANCELLATION:
        segments = []  # A final message can still recall the heights that were forecast.
    else:
        forecast = sections.get("threat", [])
        segments = threat_segments(forecast, headline, ends_the_text=is_cut and list(sections)[-1] == "threat")
        signs += damage.in_a_threat(lines, forecast, segments)
    return Content(segments, [site._replace(segment=_position_of(site, segments)) for site in sites], signs)


def _ends_with_its_closing(lines: list[Line]) -> bool:
    """Some statements had no `$$`."""
    return lines[-1].plain.endswith(".") and any(CLOSING.match(line.plain) for line in lines[-4:])


def _zoned_content(blocks: list[Block], issued: datetime, *, is_statement: bool) -> tuple[list[Segment], list[Site]]:
    segments = []
    sites = []
    for position, block in enumerate(blocks, start=1):
        if segment := zoned_segment(block, position, is_statement=is_statement):
            segments.append(segment)
        for site in sites_in(block.lines, issued):
            sites.append(site._replace(segment=position if site.predicted_arrival else 0))
    return segments, sites


def _position_of(site: Site, segments: list[Segment]) -> int:
    """Of the one segment that names its region, or else 0."""
    region = REGIONS.get(site.state_code) or site.country
    place = place_named(region) if region else None
    naming = [
        segment.position
        for segment in segments
        if region in segment.zone_names or (place and place in _places(segment.zone_names))
    ]
    return naming[0] if len(naming) == 1 else 0


@lru_cache(maxsize=16)
def _places(names: tuple[str, ...]) -> set[object]:
    return set(map(place_named, names))


def _above_the_alerts(updates: Sequence[Line]) -> list[Line]:
    """The headlines and areas follow the list of updates without a title of their own."""
    return list(takewhile(lambda line: not line.plain.startswith("...") and not LIST_TITLE.match(line.plain), updates))


def _minutes_to_the_next(words: str, segments: list[Segment]) -> str:
    """A zone list has a time of its own, which the other forms of the bulletin go by."""
    match = NEXT_MESSAGE.search(words)
    return match[1].replace("THIRTY", "30") if match and not any(each.ugc for each in segments) else ""


def _segment(segment: Segment) -> str:
    return group(
        "segment",
        element("headline", segment.headline),
        element("segmentCategory", segment.threat or segment.level),
        element("NWSPublicZones", segment.ugc),
        *(element("VTECCode", line) for line in segment.vtec),
        element("regionName", segment.region_name),
        *(group("zone", element("zoneLocation", name)) for name in segment.zone_names),
        element("segmentText", segment.instruction),
        element("productDefinition", segment.definition),
        id=str(segment.position),
    )


def _origin(origin: Origin) -> str:
    return group(
        "preliminarySeismicInformation",
        element("physicalEventType", origin.cause),
        element("magnitude", _number(origin.magnitude), type=origin.magnitude_type),
        element("originTime", _time(origin.time)),
        *(element("OTimeZone", zone.name) for zone in origin.time_zones),
        element("depth", _number(origin.depth_km), unit="kilometers"),
        _point(origin.point),
        *(element("locationName", place) for place in origin.places),
    )


def _site(site: Site) -> str:
    location = group(
        "location",
        element("siteName", site.name),
        element("siteCountry", site.country),
        element("siteStateCode", site.state_code),
        element("siteSegmentID", str(site.segment or "")),
        element("siteLocalTimeZone", site.time_zone.name if site.time_zone else ""),
        _point(site.point),
    )
    return group(
        "site",
        location,
        element("predictedArrivalTime", _time(site.predicted_arrival)),
        element("predictedPosAmplitude", _height(site.predicted_height), unit="meters"),
        element("observedMaxTime", _time(site.observed_peak_time)),
        element("observedPosAmplitude", _height(site.observed_height), unit="meters"),
    )


def _point(point: Point | None) -> str:
    return element("geo:lat", _number(point.lat)) + element("geo:long", _number(point.lon)) if point else ""


def _height(height: Height | None) -> str:
    return "-".join(filter(None, map(_number, (height.from_meters, height.meters)))) if height else ""


def _number(value: float | None) -> str:
    return "" if value is None else f"{value:g}"


def _time(time: datetime | None) -> str:
    return f"{time:%Y-%m-%dT%H:%M:%SZ}" if time else ""
