"""Turns a centre's JSON, and its text, into TEX. The TEX reader then judges the values."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from tsunami_feed.errors import NotTexError, TexError
from tsunami_feed.model import Derivation, Level
from tsunami_feed.reading import limits
from tsunami_feed.reading.decoding import decode
from tsunami_feed.reading.gov import loose_json
from tsunami_feed.reading.grammar.headlines import announced_level
from tsunami_feed.reading.grammar.parts import (
    Heading,
    Part,
    heading_of,
    heading_time,
    headlines_of,
    name_of,
    number_of,
    parts_of,
)
from tsunami_feed.reading.grammar.ugc import read_zone_list
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.tex import writing
from tsunami_feed.reading.tex.signs import text_shows_a_test
from tsunami_feed.reading.tex.times import read_time
from tsunami_feed.reading.tex.values import read_level
from tsunami_feed.reading.tex.writing import element, safe
from tsunami_feed.reading.text.as_tex import sites_as_tex

Record = dict[str, Any]  # keyed in lower case

TEXT_AND_JSON_APART = timedelta(minutes=15)
OWN_KEYS = ("twceventid", "bulletinnr", "bulletinissuetime")
ESCAPED_CDATA = re.compile(r"&lt;!\[CDATA\[|\]\]&gt;")
# The site joins the lines of a list, which leaves its bullets in the middle of a paragraph.
BULLET = re.compile(r" ++(?=\* )|(?<=[a-z]\.)(?=If you )")


@dataclass
class Area:
    record: Record
    places: list[str] = field(default_factory=list)


def tex_from_json(data: bytes, text_data: bytes | None, notes: Notes) -> bytes:
    document = _document(data, notes)
    text = _own_text(document, text_data, notes) if text_data else ""
    heading = heading_of(text)
    parts = parts_of(text)
    areas = _areas(document, is_final=Level.CANCELLATION in map(announced_level, headlines_of(text)))
    actions = next(_records(document, "actions"), {})
    bulletin = [
        _copied(document, TWCEventID="twcEventID", WMOID="WMOID", WMOCenterID="TWCID", bulletinNumber="bulletinNr"),
        _copied(document, bulletinIssueTime="bulletinIssueTime", testMessage="testMessage"),
        element("derivedFrom", Derivation.JSON_AND_TEXT if text else Derivation.JSON),
        element("testMessage", "true" if text_shows_a_test(text) else ""),
        element("WMODateTimeGroup", heading.time),
        element("AWIPSID", heading.awips_id),
        element("bulletinName", name_of(text)),
        *(_segment(area, parts, alone=len(areas) == 1) for area in areas),
        _origin(document),
        element("otherCenterActions", _prose(actions, "otherCenterActions")),
        element("nextActions", _prose(actions, "nextActions")),
        element("tsunamiBulletinBody", text),
    ]
    sites = "".join(map(_site, _records(document, "observations"))) or _sites_in_its_text(document, text)
    return writing.document("".join(bulletin), sites, made_from="JSON")


def _sites_in_its_text(document: Record, text: str) -> str:
    """For a JSON that lists none. One whose time cannot be read is refused later, with the cause."""
    with suppress(ValueError):
        if text and (issued := read_time(_value(document, "bulletinIssueTime"))):
            return sites_as_tex(text, issued)
    return ""


def _document(data: bytes, notes: Notes) -> Record:
    limits.check_size(len(data))
    document = loose_json.parse(decode(data, notes))
    if not isinstance(document, dict) or document.keys().isdisjoint(OWN_KEYS):
        raise NotTexError("not a bulletin: the JSON has no twcEventID")
    return document


def _own_text(document: Record, data: bytes, notes: Notes) -> str:
    """Another bulletin's text could change the level. One that says "test" is kept unless its time rules it out."""
    limits.check_size(len(data))
    text = decode(data, notes).strip()
    heading = heading_of(text)
    number = number_of(text)
    same_product = not heading.product or heading.product == _value(document, "WMOID").upper()
    same_number = number is None or str(number) == (_value(document, "bulletinNr").lstrip("0") or "0")
    if _is_of_its_time(heading, document) and ((same_product and same_number) or text_shows_a_test(text)):
        return text
    notes.add(None, "", f"{heading.product} {name_of(text)}", "is the text of another bulletin; left out")
    return ""


def _is_of_its_time(heading: Heading, document: Record) -> bool:
    """A file that each bulletin overwrites can still hold last month's text."""
    try:
        issued = read_time(_value(document, "bulletinIssueTime"))
    except ValueError:
        return True
    if not issued or not heading.time:
        return True
    written = heading_time(heading.time, issued)
    return written is not None and abs(written - issued) <= TEXT_AND_JSON_APART


def _areas(document: Record, *, is_final: bool) -> list[Area]:
    """The segments, each with the places that `alerts.areaList` gives for its level."""
    areas = [Area(record) for record in _records(document, "segments")]
    limits.check_count(len(areas), limits.MAX_SEGMENTS, "segments")
    items = [item for alerts in _records(document, "alerts") for item in _records(alerts, "areaList")]
    limits.check_count(len(items), limits.MAX_ZONES, "zones")
    by_level: dict[object, list[Area]] = {}
    for area in areas:
        by_level.setdefault(_level(area.record), []).append(area)
    stated = set(by_level)
    if is_final and not areas:  # Its list may still recall the heights that were forecast.
        return []
    for item in filter(lambda item: _value(item, "category"), items):
        alike = by_level.setdefault(_level(item), [])
        place = _value(item, "zone")
        if not alike or (not place and _level(item) not in stated):  # Only the list has it, and one sign is enough.
            alike.append(Area(item))
            areas.append(alike[-1])
        if place:
            min(alike, key=lambda area: _unlikeness(area, item)).places.append(place)
    return areas


def _unlikeness(area: Area, item: Record) -> tuple[bool, bool, int]:
    """The list is in another order than the segments, so a place goes by its headline."""
    headline = _value(area.record, "headline").split()
    return headline != _value(item, "headline").split(), bool(_value(area.record, "NWSZones")), len(area.places)


def _level(record: Record) -> object:
    try:
        return read_level(_value(record, "category"))
    except ValueError:
        return _value(record, "category")


def _segment(area: Area, parts: list[Part], *, alone: bool) -> str:
    record = area.record
    lists = [part for part in parts if part.ugc]
    ugc = _value(record, "NWSZones") or (lists[0].ugc if alone and len(lists) == 1 and lists[0].vtec else "")
    zones = set(read_zone_list(ugc).zones)
    # A line that is for only some of its zones must not raise the level of all.
    vtec = [line for part in lists if zones and zones <= set(read_zone_list(part.ugc).zones) for line in part.vtec]
    ends = (
        f"<breakPoint{end}>\n"
        + _copied(record, bkptlocation=f"bkp_{end}_location")
        + f"{_point(record, f'bkp_{end}_lat', f'bkp_{end}_lon')}</breakPoint{end}>\n"
        for end in ("Start", "End")
    )
    content = [
        _copied(record, headline="headline", segmentCategory="category"),
        element("NWSPublicZones", ugc),
        *(element("VTECCode", line) for line in vtec),
        *(f"<zone>{element('zoneLocation', place)}</zone>\n" for place in area.places),
        f"<breakPoint>\n{''.join(ends)}</breakPoint>\n",
        element("segmentText", _prose(record, "recommendedActions")),
        element("productDefinition", _value(record, "productDefinition") or _value(record, "productDef")),
    ]
    return f'<segment id="{safe(_value(record, "id"))}">\n{"".join(content)}</segment>\n'


def _origin(document: Record) -> str:
    magnitude = _measure(document, "eventMagnitude")
    depth = _measure(document, "eventDepth")
    content = [
        # The JSON does not say what happened, and only an earthquake has a magnitude.
        element("physicalEventType", "" if magnitude else "Other"),
        element("magnitude", magnitude, type=_value(document, "eventMagnitudeType")),
        element("depth", depth, unit=_value(document, "eventDepthType")),
        _copied(document, originTime="originTime", locationName="quakeLocation"),
        _point(document, "eventLat", "eventLon"),
    ]
    return f"<preliminarySeismicInformation>\n{''.join(content)}</preliminarySeismicInformation>\n"


def _site(record: Record) -> str:
    place = _copied(record, siteName="locationName", siteCountry="locationCountry", siteSegmentID="siteSegmentID")
    times = {key: key for key in ("predictedArrivalTime", "observedArrivalTime", "observedMaxTime")}
    heights = (
        element(key, _measure(record, key), unit=_value(record, f"{key}Units"))
        for key in ("predictedPosAmplitude", "observedPosAmplitude")
    )
    content = f"<location>\n{place}{_point(record, 'lat', 'lon')}</location>\n{_copied(record, **times)}"
    return f'<site id="{safe(_value(record, "id"))}">\n{content}{"".join(heights)}</site>\n'


def _records(record: Record, key: str) -> Iterator[Record]:
    """The objects under a key, however deeply their lists are nested."""
    value = record.get(key.lower())
    if isinstance(value, list):
        for item in value:
            yield from _records({key.lower(): item}, key)
    elif isinstance(value, dict):
        yield from filter(None, [value])
    elif value:
        raise TexError(f"{key} holds {str(value)[:60]!r}, and not a list of objects")


def _value(record: Record, key: str) -> str:
    value = record.get(key.lower())
    text = "" if value is None or value == "null" else str(value).strip()
    return ESCAPED_CDATA.sub("", text) if "&" in text else text


def _measure(record: Record, key: str) -> str:
    """Zero is how the site says that there is none."""
    return _value(record, key) if _value(record, key).strip("-0.") else ""


def _prose(record: Record, key: str) -> str:
    text = _value(record, key)
    return text if "\n" in text else BULLET.sub(lambda match: "\n" if match[0] else "\n\n", re.sub("  +", " ", text))


def _point(record: Record, lat: str, lon: str) -> str:
    return _copied(record, **{"geo:lat": lat, "geo:long": lon})


def _copied(record: Record, **keys: str) -> str:
    return "".join(element(name, _value(record, key)) for name, key in keys.items())
