"""The files for programs that are not Atom: active.geojson, status.json and the sitemap."""

import json
from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache
from html import escape
from typing import Any

from tsunami_feed import urls
from tsunami_feed.geo import REGIONS, zone
from tsunami_feed.model import LANGUAGES
from tsunami_feed.rules import Alert, Doubt, Standing
from tsunami_feed.site.formats import iso
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import words

BULLETINS_IN_SITEMAP = 200


def describe(standing: Standing, alert: Alert, tree: urls.Tree) -> dict[str, Any]:
    segment, _, entry = alert
    return {
        **_area(alert),
        "threat": segment.threat and segment.threat.value,
        "status": entry.status.value,
        "identifier": entry.identifier,
        "event": entry.bulletin.event_id,
        "issued": iso(entry.bulletin.issued),
        "overdue": standing.overdue,
        "cap": tree.url(urls.cap(entry)),
        "page": tree.url(urls.page(entry)),
    }


def _area(alert: Alert) -> dict[str, Any]:
    segment = alert.segment
    return {
        "level": segment.level.value,
        "area": words().area(segment, alert.source.bulletin),
        "zones": segment.zones,
        "carried_from": segment.carried and segment.carried.identifier,
    }


def summary(standing: Standing, tree: urls.Tree) -> dict[str, Any]:
    """An alert by its most severe area, and then each of its areas."""
    alerts = standing.alerts()
    headline = words().headline(alerts[0].segment, alerts[0].message)
    return describe(standing, alerts[0], tree) | {"headline": headline, "areas": list(map(_area, alerts))}


def describe_doubt(doubt: Doubt) -> dict[str, str]:
    return {"kind": doubt.kind.value, "since": iso(doubt.since)}


def geojson(view: View, _: str) -> Iterator[Output]:
    parts = [(standing, alert) for standing in view.situation.active for alert in standing.alerts()]
    features = []
    for standing, alert in sorted(parts, key=lambda part: part[1].segment.severity):
        segment, properties = alert.segment, _json(describe(standing, alert, view.tree))
        polygons = ",".join(filter(None, map(_coordinates, segment.zones)))
        geometry = f'{{"type":"MultiPolygon","coordinates":[{polygons}]}}' if polygons else "null"
        features.append(f'{{"type":"Feature","properties":{properties},"geometry":{geometry}}}')
    text = f'{{"type":"FeatureCollection","features":[{",".join(features)}]}}\n'
    yield Output(urls.ACTIVE_GEOJSON, text.encode())


def status(view: View, heartbeat: tuple[datetime, datetime | None, str]) -> Iterator[Output]:
    """The revision changes whenever a page may have. Pages of both trees watch the main file, which alone beats."""
    generated, due, revision = (view.updated, None, heartbeat[2]) if view.test else heartbeat
    active = view.situation.active
    document = {
        "generated": iso(generated),
        "heartbeat_due": due and iso(due),
        "mode": "test" if view.test else view.mode,
        "revision": revision,
        "level": active[0].level.value if active else None,
        "alerts": [summary(standing, view.tree) for standing in active],
        "doubts": list(map(describe_doubt, view.situation.doubts)),
    }
    yield Output(urls.STATUS, (_json(document) + "\n").encode())


def sitemap(view: View, _: str) -> Iterator[Output]:
    """The standing pages and the newest events. Crawlers reach the rest through the archive."""
    if view.test:
        return
    paths = [urls.FEEDS_PAGE, urls.ARCHIVE_PAGE]
    for language in LANGUAGES:
        paths += [urls.home(language), urls.levels_page(language), *(urls.region_page(r, language) for r in REGIONS)]
    paths += map(urls.archive_page, view.months())
    paths += map(urls.event_page, view.newest_event_folders(BULLETINS_IN_SITEMAP))
    base = escape(view.url(""))
    text = (
        '<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n'
        + "".join(f"<url><loc>{base}{path}</loc></url>\n" for path in paths)
        + "</urlset>\n"
    )
    yield Output(urls.SITEMAP, text.encode())


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


@lru_cache(maxsize=1024)
def _coordinates(code: str) -> str:
    """Kept as text: encoding a coast's ten thousand points anew would slow every bulletin."""
    polygons = ((point.split(",") for point in polygon.split()) for polygon in zone(code).polygons)
    return ",".join("[[" + ",".join(f"[{lon},{lat}]" for lat, lon in points) + "]]" for points in polygons)
