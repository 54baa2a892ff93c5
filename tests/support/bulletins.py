"""Writes TEX for tests."""

from datetime import UTC, datetime, timedelta
from xml.sax.saxutils import escape

START = datetime(2026, 2, 3, 10, 0, tzinfo=UTC)
KODIAK = "AKZ771-772"
ALEUTIANS = "AKZ787-791"
OREGON = "ORZ021-022"
OAHU = "HIZ032-033"
CANADA = "BCZ098-099"


def at(minutes):
    return START + timedelta(minutes=minutes)


def elements(**values):
    return "".join(f"<{name}>{escape(str(value))}</{name}>\n" for name, value in values.items() if value is not None)


def segment(level="Warning", zones=KODIAK, area="Kodiak Island", names=(), between=(), **more):
    named = "".join(f"<zone>{elements(zoneLocation=name)}</zone>" for name in names)
    for end, (lat, lon) in zip(("Start", "End"), between, strict=False):
        point = f"<bkptlocation>{end}</bkptlocation><geo:lat>{lat}</geo:lat><geo:long>{lon}</geo:long>"
        named += f"{'<breakPoint>' * (end == 'Start')}<breakPoint{end}>{point}</breakPoint{end}>"
    named += "</breakPoint>" * bool(between)
    ugc = f"{zones}-031100-" if zones else None
    return elements(segmentCategory=level, NWSPublicZones=ugc, regionName=area, **more) + named


def threat(*names, band="1-3 meters"):
    return segment(band, None, None, names=names)


def statement():
    return segment("Information", None, None, headline="No tsunami is expected.")


def site(name="Seward, Alaska", segment=1, zone="AKST", point=(60.12, -149.43), unit="meters", **values):
    place = elements(siteName=name, siteSegmentID=segment, siteLocalTimeZone=zone)
    place += f"<geo:lat>{point[0]}</geo:lat><geo:long>{point[1]}</geo:long>"
    values = {"predictedArrivalTime": "2026-02-03T10:45:00Z"} | values
    return f"<location>{place}</location>\n" + elements(**values).replace(
        "Amplitude>", f'Amplitude unit="{unit}">'
    ).replace(f'Amplitude unit="{unit}">\n', "Amplitude>\n")


def tex(
    *segments, event="quake", number=1, product="WEAK51", centre=None, issued=None, sites=(), magnitude=7.9,
    origin=("2026-02-03T09:55:00Z", 56.1, -149.9), **more,
):  # fmt: skip
    """Bulletin n is issued 30 minutes after bulletin n - 1, and is a warning unless it is given segments, or None."""
    centre = centre or ("PHEB" if product[2:4] in ("HW", "GM") or product in ("WEPA40", "WECA41") else "PAAQ")
    issued = issued or at(30 * (number - 1))
    header = {
        "TWCEventID": event,
        "WMOCenterID": centre,
        "AWIPSID": "TSUAK1",
        "bulletinNumber": number,
        "bulletinName": f"Tsunami Message Number {number}",
        "bulletinIssueTime": issued if isinstance(issued, str) else f"{issued:%Y-%m-%dT%H:%M:%SZ}",
        "validTime": 60,
        "tsunamiBulletinBody": f"BULLETIN {number}\n  IN FULL",
    }
    parts = "".join(
        f'<segment id="{n}">\n{each}</segment>\n' for n, each in enumerate(segments or [segment()], 1) if each
    )
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
<TWCBulletin>
<WMOID source="{centre}">{product}</WMOID>
{elements(**header | more)}<bulletinSegments>
{parts}</bulletinSegments>
<preliminarySeismicInformation>
<magnitude type="Mwp">{magnitude}</magnitude>
<originTime>{origin[0]}</originTime>
<depth unit="kilometers">25</depth>
<geo:lat>{origin[1]}</geo:lat><geo:long>{origin[2]}</geo:long>
<locationName>170 miles SE of Kodiak</locationName>
</preliminarySeismicInformation>
</TWCBulletin>
<tsunamiInformation>{"".join(f"<site>{each}</site>" for each in sites)}</tsunamiInformation>
</tsunamiEvent>
""".encode()


def tex_2(cause="Seismic"):
    """The facts of `tex(sites=[site()])`, in the layout of TEX 2.0."""
    size = '<magnitude type="Mwp">7.9</magnitude>' if cause == "Seismic" else ""
    depth = '<depth unit="kilometers">25.0000001</depth>' if cause == "Seismic" else "<name>Mount Example</name>"
    return f"""<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#"><TWCEventID>quake</TWCEventID>
<TWCBulletin><header><WMOID source="PAAQ">WEAK51</WMOID><WMOCenterID>PAAQ</WMOCenterID><AWIPSID>TSUAK1</AWIPSID>
<bulletinNumber>1</bulletinNumber><bulletinIssueTime>2026-02-03T10:00:00Z</bulletinIssueTime></header>
<productSegment><area id="1"><UGCCode><![CDATA[{KODIAK}-031100-]]></UGCCode><areaName>Kodiak Island</areaName>
<areaStatusLevel>Warning</areaStatusLevel></area></productSegment>
<text><bulletinBodyFull>BULLETIN 1</bulletinBodyFull></text><flags><testMessage>false</testMessage></flags>
<graphicProducts><travelTimeMap><imageLink>times.png</imageLink><validTime unit="minutes">5</validTime></travelTimeMap>
</graphicProducts></TWCBulletin>
<physicalEvent><physicalEventType>{cause}</physicalEventType><physicalEventData>{size}<origin>
<originTime>2026-02-03T09:55:00 UTC</originTime><geo:lat>56.1</geo:lat><geo:long>-149.9</geo:long>{depth}
<location>170 miles SE of Kodiak</location></origin></physicalEventData></physicalEvent>
<tsunamiInformation><site><location><siteName>Seward, Alaska</siteName><siteLocalTimeZone>AKST</siteLocalTimeZone>
</location><forecast><forecastArrivalTime>2026-02-03T10:45:00Z</forecastArrivalTime></forecast></site>
</tsunamiInformation></tsunamiEvent>""".encode()


def just_now(seconds_ago=0):
    return datetime.now(UTC).replace(microsecond=0) - timedelta(seconds=seconds_ago)
