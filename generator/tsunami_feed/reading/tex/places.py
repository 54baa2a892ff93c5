"""Reads the origin and the sites, and the graphics that go with them."""

from collections import Counter
from datetime import datetime

from tsunami_feed.model import PLACEHOLDER_MAGNITUDE, Cause, Graphic, Origin, Point, Site, TimeZone
from tsunami_feed.reading.grammar.sentences import cause_behind_a_placeholder
from tsunami_feed.reading.tex import spellings, values
from tsunami_feed.reading.tex.document import Element, plain_name
from tsunami_feed.reading.tex.fields import Fields, Layout, attribute, text_of
from tsunami_feed.reading.tex.times import lacks_zone, read_time, read_time_zone

ORIGIN = Layout(spellings.ORIGIN)
SITE = Layout(spellings.SITE)
GRAPHIC = Layout(spellings.GRAPHIC)


def read_origin(bulletin: Fields, words: str) -> Origin:
    """What set the sea moving. `words` are those of the bulletin's text, in capitals."""
    if not bulletin.all("origin"):
        return Origin(Cause.OTHER)
    fields = ORIGIN.gather(bulletin.all("origin")[0], bulletin.notes)
    cause = spellings.CAUSES.get(fields.line("cause").lower() or "seismic", Cause.OTHER)
    is_earthquake = cause is Cause.EARTHQUAKE
    magnitude = fields.optional("magnitude", values.read_magnitude) if is_earthquake else None
    if magnitude and magnitude <= PLACEHOLDER_MAGNITUDE:
        cause = cause_behind_a_placeholder(f"{words} {fields.line('place').upper()}")
    time_zones = (fields.attempt(element, read_time_zone) for element in fields.all("time_zone"))
    warn_if_no_zone(fields, "time")
    return Origin(
        cause=cause,
        name=fields.line("name"),
        places=tuple(fields.lines("place")),
        time=fields.optional("time", read_time),
        time_zones=tuple(dict.fromkeys(filter(None, time_zones))),
        point=read_point(fields),
        magnitude=magnitude,
        magnitude_type=attribute(fields.all("magnitude")[0], "type")[:20] if magnitude else "",
        depth_km=fields.measure("depth", values.read_depth) if is_earthquake else None,
    )


def warn_if_no_zone(fields: Fields, name: str) -> None:
    for element in fields.all(name):
        if lacks_zone(text_of(element)):
            fields.warn(element, "has no time zone; read as UTC")


def read_sites(bulletin: Fields, segments: list[Fields]) -> tuple[Site, ...]:
    positions = {
        attribute(segment.element, "id").lstrip("0") or str(position): position
        for position, segment in enumerate(segments, start=1)
    }
    sites = []
    uses: Counter[str] = Counter()
    for element in bulletin.all("site"):
        fields = SITE.gather(element, bulletin.notes)
        if name := fields.line("name"):
            sites.append(_read_site(fields, _unique(name, uses), positions))
        else:
            fields.warn(element, "has no name; left out", attribute(element, "id"))
    return tuple(sites)


def _unique(name: str, uses: Counter[str]) -> str:
    """CAP ties a site's time to its height by name alone, so a namesake gets a number."""
    unique = name
    while unique in uses:
        uses[name] += 1
        unique = f"{name} ({uses[name]})"
    uses[unique] = 1
    return unique


def _read_site(fields: Fields, name: str, positions: dict[str, int]) -> Site:
    time_zone = fields.optional("time_zone", read_time_zone)
    return Site(
        name=name,
        country=fields.line("state") or fields.line("country"),
        state_code=fields.line("state_code").upper(),
        segment=positions.get(fields.line("segment").lstrip("0"), 0),
        point=read_point(fields),
        time_zone=time_zone,
        predicted_arrival=_read_site_time(fields, "predicted_arrival", time_zone),
        observed_arrival=_read_site_time(fields, "observed_arrival", time_zone),
        observed_peak_time=_read_site_time(fields, "observed_peak_time", time_zone),
        predicted_height=fields.measure("predicted_height", values.read_height),
        observed_height=fields.measure("observed_height", values.read_height),
        graphics=read_graphics(fields),
        danger_minutes=fields.measure("duration", values.read_duration),
    )


def _read_site_time(fields: Fields, name: str, time_zone: TimeZone | None) -> datetime | None:
    if not fields.all(name):
        return None

    def read(text: str) -> datetime | None:
        time = read_time(text)
        if time and not text.endswith("Z") and lacks_zone(text):
            if time_zone and time_zone.minutes_east:
                raise ValueError(f"has no time zone, and could be UTC or {time_zone.name}")
            warn_if_no_zone(fields, name)
        return time

    return fields.optional(name, read)


def read_point(fields: Fields) -> Point | None:
    lat = fields.optional("lat", values.read_latitude)
    lon = fields.optional("lon", values.read_longitude)
    return None if lat is None or lon is None or lat == lon == 0 else Point(lat, lon)


def read_graphics(fields: Fields) -> tuple[Graphic, ...]:
    return tuple([graphic for element in fields.all("graphic") if (graphic := _read_graphic(fields, element))])


def _read_graphic(fields: Fields, element: Element) -> Graphic | None:
    if len(element):
        link = GRAPHIC.gather(element, fields.notes).optional("link", values.read_link)
    else:
        link = fields.attempt(element, values.read_link)
    return Graphic(spellings.GRAPHIC_TITLES[plain_name(str(element.tag))], link) if link else None
