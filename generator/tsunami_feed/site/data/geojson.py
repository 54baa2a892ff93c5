"""The alerts in effect as GeoJSON."""

import hashlib
import json
from collections.abc import Iterator
from functools import lru_cache

from tsunami_feed import urls
from tsunami_feed.geo import as_geojson, parts_of_coast, parts_shown, places_of, reached_by, unplaced_in
from tsunami_feed.rules.outgoing import ListedArea
from tsunami_feed.site.data.summaries import describe, describe_doubt
from tsunami_feed.site.theme.formats import compact_json, iso
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import words

# Joining a coast's zones anew would slow every bulletin.
_geometry = lru_cache(maxsize=64)(as_geojson)


def active(view: CurrentView, _: str) -> Iterator[Output]:
    alerts = [(standing, alert) for standing in view.situation.active for alert in standing.alerts()]
    features = []
    for standing, alert in sorted(alerts, key=lambda each: each[1].segment.severity):
        subject = alert.segment, alert.source.bulletin
        parts = parts_shown(*subject)
        unplaced = unplaced_in(*subject)
        coasts = {"coasts": sorted(reached_by(*subject)), "unplaced": ["*"] if unplaced is None else sorted(unplaced)}
        properties = compact_json(describe(standing, alert, view.tree) | coasts)
        features.append(
            f'{{"type":"Feature","properties":{properties},"geometry":{_geometry(parts) if parts else "null"}}}'
        )
    doubts = compact_json(list(map(describe_doubt, view.situation.doubts)))
    text = f'{{"type":"FeatureCollection","doubts":{doubts},"features":[{",".join(features)}]}}\n'
    yield Output(urls.ACTIVE_GEOJSON, text.encode())


def areas(view: CurrentView, _: str) -> Iterator[Output]:
    """For Home Assistant, whose client reads no MultiPolygon, and shows whatever it is given as an alert."""
    features = {}
    for area in (each for each in view.situation.areas if not each.message.is_ending):
        entry, message = area
        properties = {
            "id": _lasting_id(area),
            "title": words().headline(message.segment, entry),
            "level": message.segment.level.value,
            "status": entry.shown_as.value,
            "sent": iso(message.sent),
            "cap": view.tree.url(urls.area(entry, message)),
            "page": view.tree.url(urls.page(entry)),
        }
        opening = compact_json({"type": "Feature", "id": properties["id"], "properties": properties})[:-1]
        features[properties["id"]] = f'{opening},"geometry":{_polygons(area)}}}'
    doubts = compact_json(list(map(describe_doubt, view.situation.doubts)))
    text = f'{{"type":"FeatureCollection","doubts":{doubts},"features":[{",".join(features.values())}]}}\n'
    yield Output(urls.AREAS_GEOJSON, text.encode())


def _lasting_id(area: ListedArea) -> str:
    """The same for as long as bulletins repeat the level and the area, so that an automation runs once."""
    segment = area.message.segment
    what = area.entry.event_folder, area.message.audience, segment.rank, sorted(places_of(segment)) or segment.area
    return hashlib.sha256(repr(what).encode()).hexdigest()[:16]


def _polygons(area: ListedArea) -> str:
    """The client drops a feature without a geometry, so an area with no outline gets the coasts that it may reach."""
    subject = area.message.segment, area.entry.bulletin
    parts = parts_shown(*subject) or tuple(
        part for coast in sorted(reached_by(*subject)) for part in parts_of_coast(coast)
    )
    if parts:
        return _collection(parts)
    source = area.entry.bulletin.origin.point
    return compact_json(source and {"type": "Point", "coordinates": [source.lon, source.lat]})


@lru_cache(maxsize=64)
def _collection(parts: tuple[str, ...]) -> str:
    polygons = [{"type": "Polygon", "coordinates": rings[:1]} for rings in json.loads(_geometry(parts))["coordinates"]]
    return compact_json({"type": "GeometryCollection", "geometries": polygons})
