"""The areas of a CAP-TSU info block."""

from collections.abc import Sequence

from tsunami_feed.cap.elements import Element, add, add_pairs
from tsunami_feed.geo import outline_of, polygons_of
from tsunami_feed.model import Entry, Segment


def add_areas(info: Element, entry: Entry, segment: Segment, description: str) -> None:
    """A client that finds a polygon ignores what stands beside it, so places without one get an area of their own."""
    origin = entry.bulletin.origin
    parts, drawn, undrawn = outline_of(segment, entry.bulletin)
    if parts:
        _add_area(info, description, drawn if segment.zones else (), parts)
    if undrawn and segment.zones:
        _add_area(info, description, undrawn)
    elif undrawn and parts:
        _add_area(info, ", ".join(undrawn))
    elif not parts:
        is_nowhere = not (segment.area or segment.from_text or segment.level_unknown)
        area = _add_area(info, (is_nowhere and origin.place) or description)
        if is_nowhere and origin.point:
            add(area, "circle", f"{origin.point.lat:.3f},{origin.point.lon:.3f} 0.0")


def _add_area(info: Element, description: str, zones: Sequence[str] = (), parts: Sequence[str] = ()) -> Element:
    area = add(info, "area")
    add(area, "areaDesc", description)
    for polygon in dict.fromkeys(polygon for part in parts for polygon in polygons_of(part)):
        add(area, "polygon", polygon)
    add_pairs(area, "geocode", (("UGC", code) for code in zones))
    return area
