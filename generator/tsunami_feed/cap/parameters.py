"""The parameters of a CAP-TSU info block."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import lru_cache

from tsunami_feed.cap.conformance import origin_parameters
from tsunami_feed.cap.elements import Pair, cap_time
from tsunami_feed.cap.phones import short_text
from tsunami_feed.cap.profiles import PROFILES, Profile
from tsunami_feed.model import Entry, Height, Level, Origin, Segment, Site, TimeZone, product
from tsunami_feed.wording import magnitude, words


def parameters(entry: Entry, segment: Segment, sites: Iterable[Site]) -> Iterator[Pair]:
    """A pair with an empty value is left out of the message."""
    profile = PROFILES[entry.profile]
    origin = dict(_origin(entry.bulletin.origin))
    yield from origin.items()
    yield from (("VTEC", line) for line in segment.vtec)
    yield "NWSUGC", segment.ugc
    own_definition = words(entry.language).meaning(segment.level) if profile.always_defines_product else ""
    yield "ProductDefinition", segment.definition or own_definition
    yield entry.bulletin.product, product(entry.bulletin.product).description
    if segment.threat:
        yield "TsunamiThreatLevel", segment.threat.value
    if entry.bulletin.is_text:
        yield "TsunamiDerivedFrom", "text"
    else:
        yield "TsunamiNotGiven", " ".join(_not_given(origin))
    if segment.zones_are_ours:
        yield "TsunamiZonesFrom", "break points"
    if segment.carried:
        yield "TsunamiCarriedFrom", segment.carried.identifier
    for site in sites:
        yield from _site(site, profile)
    if segment.level is Level.WARNING and not segment.carried and not entry.completes:
        yield "CMAMtext", short_text(entry.status, entry.language)


def _origin(origin: Origin) -> Iterator[Pair]:
    yield "EventLocationName", origin.place
    if origin.magnitude:
        yield "EventPreliminaryMagnitude", magnitude(origin.magnitude)
        yield "EventPreliminaryMagnitudeType", origin.magnitude_type
    if origin.time:
        yield "EventOriginTime", cap_time(origin.time)
    if origin.depth_km is not None:
        yield "EventDepth", f"{origin.depth_km:.0f} kilometers"
    if origin.point:
        yield "EventLatLon", f"{origin.point.lat:.3f},{origin.point.lon:.3f} 0.000"


def _not_given(origin: dict[str, str]) -> list[str]:
    """What the profile asks for and the centre left out. Nothing is guessed."""
    given = {name for name, value in origin.items() if value}
    return [name for name in origin_parameters(given) if name not in given]


def _site(site: Site, profile: Profile) -> Iterator[Pair]:
    if site.arrival:
        kind = "observed" if site.observed_arrival else "predicted"
        yield f'{kind}ArrivalTime: "{site.name}"', _local_time(site.arrival, site.time_zone, profile.offset_separator)
    if height := site.observed_height or site.predicted_height:
        kind = "observed" if site.observed_height else "predicted"
        yield f'{kind}WaveHeight: "{site.name}"', _height(height)


@lru_cache(maxsize=1024)
def _local_time(time: datetime, zone: TimeZone | None, separator: str) -> str:
    east = zone.minutes_east if zone else 0
    hours, minutes = divmod(abs(east), 60)
    offset = f"{'+' if east > 0 else '-'}{hours:02}{separator}{minutes:02}"
    return (zone.local(time) if zone else time).isoformat()[:19] + offset


def _height(height: Height) -> str:
    return f"{height.meters:.3f}m {height.feet:.3f}ft"
