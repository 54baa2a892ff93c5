"""A realistic archive: information statements, and once in 500 files an event of 35 bulletins with 300 sites."""

import random
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from html import escape
from typing import NamedTuple

from tsunami_feed.geo.countries import OCEANS, coast_of
from tsunami_feed.wording import words

GREAT_EVENT_EVERY = 500
GREAT_EVENT_BULLETINS = 35
SITES = 300
STEP = timedelta(hours=8)

COASTS = [
    ("Warning", "W", "AKZ781-785-787-791-795", "The Aleutian Islands, the Alaska Peninsula and the Pribilofs"),
    ("Advisory", "Y", "AKZ317>332-721>723-725-728-729-731-735-771>773", "Southern and southeastern Alaska"),
    ("Advisory", "Y", "ORZ021-022-101>103-WAZ001-201-310-311-324>326-330>333-BCZ096>099", "Oregon to British Columbia"),
    ("Watch", "A", "PZZ530-531-CAZ006-043-087-101-103-104-109-340>342-346-349-350-505-506-508-509", "California"),
]
# Product, centre and the middle of where its earthquakes are.
STATEMENTS = [
    ("SEAK71", "PAAQ", 57, -155),
    ("SEAK71", "PAAQ", 52, 179),
    ("SEUS71", "PAAQ", 39, -123),
    ("WEAK53", "PAAQ", 45, 150),
    ("SEHW70", "PHEB", 19, -155),
    ("WECA42", "PHEB", 18, -66),
    ("WEPA42", "PHEB", -15, 168),
    ("WEXX32", "PAAQ", 30, -45),
]
SENTENCE = "Stay away from the shore until local officials have said that it is safe to go back to it. "


class Sample(NamedTuple):
    name: str
    tex: bytes
    issued: datetime
    sites: int


def archive(count: int) -> Iterator[Sample]:
    """Oldest first, ending two days ago so that nothing in it is still in effect."""
    chance = random.Random(count)
    time = datetime.now(UTC).replace(microsecond=0) - timedelta(days=2) - count * STEP
    for index in range(count):
        number = index % GREAT_EVENT_EVERY - 30
        if 1 <= number <= GREAT_EVENT_BULLETINS:
            time += timedelta(hours=1)
            began = time - timedelta(hours=number)
            last = number == GREAT_EVENT_BULLETINS
            yield great_event(f"g{index // GREAT_EVENT_EVERY}", number, began, time, last=last)
        else:
            time += STEP
            product, centre, lat, lon = chance.choice(STATEMENTS)
            segment = "<segment><headline>No tsunami is expected.</headline><segmentCategory>Information"
            segment += f"</segmentCategory><segmentText>{SENTENCE * 3}</segmentText></segment>"
            point = lat + chance.uniform(-3, 3), (lon + chance.uniform(-6, 6) + 180) % 360 - 180
            yield _sample(f"s{index}", 1, product, centre, time, segment, point, [])


def warning(event: str, time: datetime, *, cancelled: bool = False, sites: int = 12) -> Sample:
    """An event's first warning, or its cancellation."""
    segments = _segments(COASTS[:1], time, cancelled)
    listed = list(_sites(event, 0, time, sites))
    return _sample(event, 1 + cancelled, "WEAK51", "PAAQ", time, segments, (52.1, -170.2), listed)


def pacific_threat(time: datetime) -> Sample:
    """For every country of the Pacific, with 100 sites."""
    names = [words().region(coast_of(code)).upper() for code in OCEANS["Pacific"]]
    segments = "".join(
        f'<segment id="{position + 1}"><segmentCategory>{band}</segmentCategory>'
        + "".join(f"<zone><zoneLocation>{escape(name)}</zoneLocation></zone>" for name in names[position::3])
        + "</segment>"
        for position, band in enumerate(["1-3 meters", "0.3-1 meters", "less than 0.3 meters"])
    )
    return _sample(
        "pacific", 1, "WEPA40", "PHEB", time, segments, (52.1, -170.2), list(_sites("pacific", 0, time, 100))
    )


def great_event(
    event: str, number: int, began: datetime, time: datetime, *, last: bool = False, sites: int = SITES
) -> Sample:
    listed = list(_sites(event, number, began, sites))
    return _sample(event, number, "WEAK51", "PAAQ", time, _segments(COASTS, time, last), (52.4, 160.3), listed)


def _segments(coasts: list[tuple[str, str, str, str]], time: datetime, cancelled: bool) -> str:
    return "".join(
        f'<segment id="{position}"><headline>A tsunami {level} is in effect for {area}.</headline>'
        f"<segmentCategory>{'Cancellation' if cancelled else level}</segmentCategory>"
        f"<NWSPublicZones>{zones.replace('>', '&gt;')}-{time + timedelta(hours=1):%d%H%M}-</NWSPublicZones>"
        f"<VTECCode>/O.{'CAN' if cancelled else 'CON'}.PAAQ.TS.{letter}.0001.000000T0000Z-000000T0000Z/</VTECCode>"
        f"<regionName>{area}</regionName><segmentText>{SENTENCE * 12}</segmentText>"
        f"<productDefinition>{SENTENCE * 3}</productDefinition></segment>"
        for position, (level, letter, zones, area) in enumerate(coasts, start=1)
    )


def _sites(event: str, number: int, start: datetime, count: int) -> Iterator[str]:
    """The forecasts stand. A third of the sites have a gauge, whose reading is revised in every bulletin."""
    chance = random.Random(event)
    for index in range(count):
        arrival = start + timedelta(minutes=chance.randrange(30, 900))
        height = chance.uniform(0.1, 2)
        state = chance.choice(["Alaska", "Washington", "Oregon", "California"])
        observed = (
            f"<observedArrivalTime>{arrival + timedelta(minutes=4):%Y-%m-%dT%H:%M:%SZ}</observedArrivalTime>"
            f'<observedPosAmplitude unit="meters">{height * 0.8 + number / 100:.2f}</observedPosAmplitude>'
        )
        yield (
            f'<site id="{index}"><location><siteName>Harbor {index}, {state}</siteName>'
            f"<siteCountry>United States</siteCountry><siteSegmentID>{index % 5}</siteSegmentID>"
            f"<geo:lat>{chance.uniform(33, 60):.4f}</geo:lat><geo:long>{chance.uniform(-179, -118):.4f}</geo:long>"
            f"<siteLocalTimeZone>{'AKDT' if state == 'Alaska' else 'PDT'}</siteLocalTimeZone></location>"
            f"<predictedArrivalTime>{arrival:%Y-%m-%dT%H:%M:%SZ}</predictedArrivalTime>"
            f'<predictedPosAmplitude unit="meters">{height:.2f}</predictedPosAmplitude>'
            f"{observed if index % 3 == 0 and number else ''}</site>\n"
        )


def _sample(
    event: str, number: int, product: str, centre: str, time: datetime, segments: str, point: tuple, sites: list[str]
) -> Sample:
    tex = f"""<?xml version="1.0" encoding="UTF-8"?>
<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#"><TWCBulletin>
<TWCEventID>{event}</TWCEventID><WMOID source="{centre}">{product}</WMOID><WMOCenterID>{centre}</WMOCenterID>
<AWIPSID>TSUAK1</AWIPSID><bulletinNumber>{number}</bulletinNumber><bulletinName>Message {number}</bulletinName>
<bulletinIssueTime>{time:%Y-%m-%dT%H:%M:%SZ}</bulletinIssueTime><bulletinSegments>{segments}</bulletinSegments>
<preliminarySeismicInformation><magnitude type="Mwp">{8.6 if sites else 5.2}</magnitude>
<originTime>{time - timedelta(hours=number - 1, minutes=5):%Y-%m-%dT%H:%M:%SZ}</originTime>
<depth unit="kilometers">30</depth><geo:lat>{point[0]:.3f}</geo:lat><geo:long>{point[1]:.3f}</geo:long>
<locationName>120 miles from the nearest harbor</locationName></preliminarySeismicInformation>
<validTime unit="minutes">60</validTime><tsunamiBulletinBody>{SENTENCE * (80 if sites else 12)}</tsunamiBulletinBody>
</TWCBulletin><tsunamiInformation>{"".join(sites)}</tsunamiInformation></tsunamiEvent>
"""
    return Sample(f"messageTEX-{event}-{number:02}-{product}.xml", tex.encode(), time, len(sites))
