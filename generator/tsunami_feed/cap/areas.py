"""The areas of a CAP-TSU info block."""

from tsunami_feed.cap.elements import Element, add, add_pairs
from tsunami_feed.geo import zone
from tsunami_feed.model import Entry, Segment
from tsunami_feed.wording import words


def add_areas(info: Element, entry: Entry, segment: Segment) -> None:
    description = words(entry.language).area(segment, entry.bulletin)
    if not segment.zones:
        origin = entry.bulletin.origin
        area = add(info, "area")
        is_nowhere = not (segment.area or segment.from_text or segment.level_unknown)
        add(area, "areaDesc", (is_nowhere and origin.place) or description)
        if is_nowhere and origin.point:
            add(area, "circle", f"{origin.point.lat:.3f},{origin.point.lon:.3f} 0.0")
        return
    # A client that finds a polygon ignores the geocodes beside it, so zones without one stand apart.
    outlined = [code for code in segment.zones if zone(code).polygons]
    bare = [code for code in segment.zones if not zone(code).polygons]
    for codes in filter(None, (outlined, bare)):
        area = add(info, "area")
        add(area, "areaDesc", description)
        for polygon in dict.fromkeys(polygon for code in codes for polygon in zone(code).polygons):
            add(area, "polygon", polygon)
        add_pairs(area, "geocode", (("UGC", code) for code in codes))
