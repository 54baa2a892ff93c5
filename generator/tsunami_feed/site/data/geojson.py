"""The alerts in effect as GeoJSON."""

from collections.abc import Iterator
from functools import lru_cache

from tsunami_feed import urls
from tsunami_feed.geo import as_geojson, outline_of, reached_by, unplaced_in
from tsunami_feed.site.data.summaries import describe, describe_doubt
from tsunami_feed.site.theme.formats import compact_json
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.writer import Output

# Joining a coast's zones anew would slow every bulletin.
_geometry = lru_cache(maxsize=64)(as_geojson)


def active(view: CurrentView, _: str) -> Iterator[Output]:
    alerts = [(standing, alert) for standing in view.situation.active for alert in standing.alerts()]
    features = []
    for standing, alert in sorted(alerts, key=lambda each: each[1].segment.severity):
        subject = alert.segment, alert.source.bulletin
        parts = outline_of(*subject).parts
        unplaced = unplaced_in(*subject)
        coasts = {"coasts": sorted(reached_by(*subject)), "unplaced": ["*"] if unplaced is None else sorted(unplaced)}
        properties = compact_json(describe(standing, alert, view.tree) | coasts)
        features.append(
            f'{{"type":"Feature","properties":{properties},"geometry":{_geometry(parts) if parts else "null"}}}'
        )
    doubts = compact_json(list(map(describe_doubt, view.situation.doubts)))
    text = f'{{"type":"FeatureCollection","doubts":{doubts},"features":[{",".join(features)}]}}\n'
    yield Output(urls.ACTIVE_GEOJSON, text.encode())
