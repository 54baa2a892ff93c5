"""Bulletins and their list in the shapes that tsunami.gov's clients read: its keys, types and quoting."""

import json
import re
from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import lru_cache
from typing import Any

from tsunami_feed import urls
from tsunami_feed.model import Bulletin, Entry, Level, Point, Segment, Site, Status, Stretch
from tsunami_feed.site.theme.formats import iso
from tsunami_feed.wording import is_final_threat, words

LISTED = 40
NOWHERE = Point(0.0, 0.0)
NO_TIME = "1970-01-01T00:00:00Z"
# Clients cut the list up at quotes and brackets, escaped or not, and a page may hold it in a <script>.
UNSAFE_IN_LIST = re.compile("['\\\\<>{}\\[\\]\x00-\x1f\u2028\u2029]")


def bulletin_json(entry: Entry, bulletin: Bulletin) -> bytes:
    origin = bulletin.origin
    segments = [each for each in bulletin.segments if not _is_filler(each)]
    year, month, day = entry.event_folder.split("/")[2:5]
    document = {
        "eventDir": "/" + urls.folder(entry),
        "thisDocGenerated": f"{entry.at:%a %b %d %H:%M:%S UTC %Y}",
        "thisDoc": "/" + urls.json(entry),
        "TWCID": bulletin.centre,
        "WMOID": bulletin.product,
        **_test_flag(entry),
        "eventMagnitude": origin.magnitude or 0.0,
        "eventMagnitudeType": origin.magnitude_type,
        "eventDepth": round(origin.depth_km or 0),
        "eventDepthType": "kilometers",
        "eventLat": (origin.point or NOWHERE).lat,
        "eventLon": (origin.point or NOWHERE).lon,
        "originTime": (iso(origin.time) if origin.time else NO_TIME).replace("Z", " UTC"),
        "bulletinIssueTime": iso(bulletin.issued),
        **({"earliestArrivalTime": iso(earliest.time)} if (earliest := bulletin.earliest_arrival) else {}),
        "quakeLocation": origin.place,
        "issueYear": year,
        "issueMonth": month,
        "issueDay": day,
        "twcEventID": bulletin.event_id,
        "bulletinNr": str(bulletin.number),
        "rootURL": "/events/",
        "alerts": {"areaList": [[area for segment in segments for area in _areas(segment, bulletin)]]},
        "segments": [_segment(segment, bulletin) for segment in segments],
        "actions": [{"otherCenterActions": bulletin.other_centre, "nextActions": bulletin.next_update}],
        "breakpointZones": [],
        "breakpointLocations": [],
        "observations": [_site(number, site) for number, site in enumerate(bulletin.sites, start=1)],
    }
    return json.dumps(document, separators=(",", " : ")).replace("<", "\\u003c").encode() + b"\n"


def as_script(bulletin: Bulletin, document: bytes) -> bytes:
    name = f"{bulletin.centre}{bulletin.product}".replace("-", "_")
    return f"var {name} = ".encode() + document.rstrip() + b";\n"


def list_script(rows: Iterable[str]) -> bytes:
    return ("var prevEvents = {\n 'event' : [\n" + ",\n".join(rows) + "\n]\n};\n").encode()


@lru_cache(maxsize=2 * LISTED)
def list_row(entry: Entry) -> str:
    bulletin = entry.bulletin
    origin = entry.bulletin.origin
    values = {
        "id": bulletin.event_id,
        "issueTime": _list_time(bulletin.issued),
        "createdDB": _list_time(entry.at),
        "URL": f"/{entry.event_folder}{bulletin.number}",
        "depth": round(origin.depth_km or 0),
        "depthType": "kilometers",
        "lat": (origin.point or NOWHERE).lat,
        "lon": (origin.point or NOWHERE).lon,
        "quakeLocation": origin.place[:300],
        "magnitude": origin.magnitude or 0.0,
        "magnitudeType": origin.magnitude_type,
        "originTime": _list_time(origin.time),
        "TWCID": bulletin.centre,
        "WMOID": bulletin.product,
        **({"revision": entry.revision} if entry.revision > 1 else {}),
        **({"withdrawal": True} if bulletin.withdrawal else {}),
        **_test_flag(entry),
        "bulletinNumber": bulletin.number,
    }
    return "{\n" + ",\n".join(f"'{key}' : {_literal(value)}" for key, value in values.items()) + " }"


def _test_flag(entry: Entry) -> dict[str, bool]:
    """tsunami.gov has no such key. Without it, a copy of a test or an exercise would pass for real."""
    return {} if entry.shown_as is Status.ACTUAL else {"testMessage": True}


def _is_filler(segment: Segment) -> bool:
    """A statement without segments has none here either, and nor has a final threat message."""
    return is_final_threat(segment) or segment.level_unknown or segment == Segment(1, Level.INFORMATION)


def _category(segment: Segment) -> str:
    return (segment.threat or segment.level).value


def _areas(segment: Segment, bulletin: Bulletin) -> Iterator[dict[str, Any]]:
    shared = {
        "twc": bulletin.centre,
        "productDef": segment.definition,
        "WMOID": bulletin.product,
        "category": _category(segment),
        "headLine": segment.headline,
    }
    places = segment.zone_names or (() if segment.stretches else filter(None, [segment.region_name]))
    areas = [{"zone": place} for place in places] + list(map(_break_points, segment.stretches))
    for position, area in enumerate(areas or [_break_points(Stretch("", ""))]):
        # Long texts, repeated for thousands of places, would make a small bulletin into a huge file.
        yield shared | area | ({"productDef": "", "headLine": segment.headline[:300]} if position else {})


def _segment(segment: Segment, bulletin: Bulletin) -> dict[str, Any]:
    return {
        "id": segment.position,
        "category": _category(segment),
        "NWSZones": segment.ugc or "".join(f"{zone}-" for zone in segment.zones),
        "headline": segment.headline,
        **_break_points(next(iter(segment.stretches), Stretch("", ""))),
        "recommendedActions": words().instruction(segment, bulletin),
        "productDefinition": segment.definition,
        **({"carriedFrom": segment.carried.identifier} if segment.carried else {}),
    }


def _break_points(stretch: Stretch) -> dict[str, Any]:
    ends = ("start", stretch.start, stretch.start_point), ("end", stretch.end, stretch.end_point)
    return {
        f"bkp_{end}_{key}": value
        for end, name, point in ends
        for key, value in zip(("location", "lat", "lon"), (name, *(point or NOWHERE)), strict=True)
    }


def _site(number: int, site: Site) -> dict[str, Any]:
    lat, lon = site.point or NOWHERE
    described: dict[str, Any] = {
        "id": number,
        "locationName": site.name,
        "locationCountry": site.country,
        "siteSegmentID": site.segment,
        "lat": str(lat),
        "lon": str(lon),
        "observedMaxTime": iso(site.observed_peak_time) if site.observed_peak_time else "",
        "observedPosAmplitude": str(round(site.observed_height.meters, 4)) if site.observed_height else "0.0",
        "observedPosAmplitudeUnits": "meters",
        "predictedPosAmplitude": str(round(site.predicted_height.meters, 4)) if site.predicted_height else "0.0",
        "predictedPosAmplitudeUnits": "meters",
        "predictedArrivalTime": iso(site.predicted_arrival) if site.predicted_arrival else NO_TIME,
    }
    # tsunami.gov has none of these keys.
    if site.predicted_height and site.predicted_height.from_meters is not None:
        described["predictedPosAmplitudeFrom"] = str(round(site.predicted_height.from_meters, 4))
    if site.danger_minutes:
        described["predictedDurationMinutes"] = site.danger_minutes
    if site.period_minutes:
        described["observedPeriodMinutes"] = site.period_minutes
    return described


def _list_time(time: datetime | None) -> str:
    return (iso(time) if time else NO_TIME).replace("T", " ").replace("Z", ".0")


def _literal(value: object) -> str:
    if not isinstance(value, str):
        return json.dumps(value)
    return "'" + UNSAFE_IN_LIST.sub(lambda match: f"\\u{ord(match[0]):04x}", value) + "'"
