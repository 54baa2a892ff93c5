"""The built-in drill for an operator's own coast: an alert, a lower one, and the centre's last message."""

from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from tsunami_feed import geo, reading
from tsunami_feed.model import AWIPS_IDS, CARIBBEAN, EAST, PACIFIC, PRODUCTS, WEST, Point
from tsunami_feed.publishing.drill import Cue
from tsunami_feed.reading import element, group

BETWEEN_BULLETINS = timedelta(minutes=30)
FIRST_WAVE_AFTER = timedelta(minutes=40)
LEVELS = "Warning", "Advisory", "Cancellation"
THREATS = "1-3 meters", "0.3-1 meters", "Cancellation"
PUBLIC_PRODUCTS = "WEAK51", "WEXX30", "WEHW40", "WEGM40", "WEZS40", "WECA40"
THREAT_PRODUCTS = {"Pacific": "WEPA40", "Caribbean": "WECA41"}


class Addressee(NamedTuple):
    """One product, and how it names the coast."""

    product: str
    zones: tuple[str, ...] = ()
    names: tuple[str, ...] = ()


def cues_for(coast: geo.Coast) -> list[Cue]:
    """They are invented, and each is marked as a test."""
    start = datetime.now(UTC).replace(second=0, microsecond=0)
    cues = []
    for number in range(1, len(LEVELS) + 1):
        for addressee in _addressees(coast):
            tex = _tex(addressee, coast, number, start)
            cues.append(Cue(Path(f"{addressee.product}-{number}.xml"), reading.Piece(tex), reading.read_tex(tex)))
    return cues


def _addressees(coast: geo.Coast) -> list[Addressee]:
    """A US or Canadian coast gets its own audience's alerts, and a country the threat messages of its ocean."""
    found = []
    for code in PUBLIC_PRODUCTS:
        regions = coast.lies_on.intersection(PRODUCTS[code].audience.regions)
        zones = [piece for piece in coast.pieces - {*geo.COASTS} if geo.coast_covering(piece).lies_on & regions]
        if regions:
            names = (geo.REGIONS[region] for region in sorted(regions & coast.pieces))
            found.append(Addressee(code, tuple(sorted(zones)), tuple(names)))
    countries = set(filter(geo.country_of, coast.lies_on))
    for ocean, code in THREAT_PRODUCTS.items():
        if served := {each for each in countries if geo.country_of(each) in geo.OCEANS[ocean]}:
            found.append(
                Addressee(code, names=tuple(name.upper() for each in sorted(served) for name in geo.names_for(each)))
            )
            countries -= served
    return found


def _tex(addressee: Addressee, coast: geo.Coast, number: int, start: datetime) -> bytes:
    code = addressee.product
    issued = start + (number - 1) * BETWEEN_BULLETINS
    centre = "PAAQ" if PRODUCTS[code].audience in (WEST, EAST) else "PHEB"
    level = (THREATS if PRODUCTS[code].audience in (PACIFIC, CARIBBEAN) else LEVELS)[number - 1]
    shore = next(iter(geo.points_along(coast.outline, 1)), Point(0, 0))
    bulletin = [
        element("TWCEventID", "drill"),
        element("WMOID", code, source=centre),
        element("WMOCenterID", centre),
        element("AWIPSID", AWIPS_IDS[code]),
        element("bulletinNumber", str(number)),
        element("bulletinName", f"Exercise Message Number {number}"),
        element("bulletinIssueTime", _time(issued)),
        element("validTime", "60", unit="minutes"),
        element("testMessage", "true"),
        group("bulletinSegments", _segment(addressee, level, coast.name, issued)),
        _earthquake(shore, start, coast.name),
        element("tsunamiBulletinBody", f"EXERCISE. Message {number} for {coast.name}: {level}. Nothing has happened."),
    ]
    first_wave = group(
        "site",
        group("location", element("siteName", coast.name), element("siteSegmentID", "1"), _position(shore)),
        element("predictedArrivalTime", _time(start + FIRST_WAVE_AFTER)),
    )
    sites = first_wave if coast.outline and level != "Cancellation" else ""
    return reading.document("".join(bulletin), sites, made_from="built-in drill")


def _segment(addressee: Addressee, level: str, name: str, issued: datetime) -> str:
    zone_list = "-".join([*addressee.zones, f"{issued + 2 * BETWEEN_BULLETINS:%d%H%M}-"]) if addressee.zones else ""
    return group(
        "segment",
        element("segmentCategory", level),
        element("NWSPublicZones", zone_list),
        element("regionName", name if addressee.zones else ""),
        *(group("zone", element("zoneLocation", each)) for each in addressee.names),
        id="1",
    )


def _earthquake(shore: Point, start: datetime, name: str) -> str:
    return group(
        "preliminarySeismicInformation",
        element("magnitude", "8.2", type="Mwp"),
        element("originTime", _time(start - timedelta(minutes=5))),
        element("depth", "20", unit="kilometers"),
        _position(shore),
        element("locationName", f"near {name} (invented)"),
    )


def _position(point: Point) -> str:
    return element("geo:lat", f"{point.lat:.3f}") + element("geo:long", f"{point.lon:.3f}")


def _time(time: datetime) -> str:
    return f"{time:%Y-%m-%dT%H:%M:%SZ}"
