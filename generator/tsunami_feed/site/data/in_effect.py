"""All that "My place" needs to know of the alerts, in one small file for each language: a request can take seconds."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from tsunami_feed import urls
from tsunami_feed.geo import as_steps, named_by, outline_of, reached_by, rings, unplaced_in
from tsunami_feed.model import Bulletin, Site
from tsunami_feed.rules.effect import Alert
from tsunami_feed.site.theme.formats import compact_json, feet, meters
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import PageWords

AREA_LENGTH = 160
UNITS = 200  # to a degree. An outline's own margin is wider than the rounding.


def in_effect(view: CurrentView, _: str) -> Iterator[Output]:
    situation = view.situation
    twins = {alert: standing.twins for standing in situation.active for alert in standing.alerts()}
    alerts = sorted(twins, key=lambda alert: alert.segment.severity)
    sources = {alert.source: twins[alert] for alert in alerts}
    shared = {
        "edition": situation.edition,
        "forecasts": [_forecast(view.bulletins.with_its_twins(*each)) for each in sources.items()],
        "uncancelled": sorted({coast for doubt in situation.doubts for coast in doubt.coasts or ()}),
        "cancelled": sorted({c for each in situation.endings for c in reached_by(each.segment, each.entry.bulletin)}),
        "exerciseTime": 1000 * situation.now.timestamp() if view.config.exercise and alerts else None,
    }
    for language in view.theme.languages:
        say = view.theme.say(language)
        described = [_describe(alert, say) | {"forecast": list(sources).index(alert.source)} for alert in alerts]
        yield Output(urls.places(f"in-effect-{language}.json"), compact_json(shared | {"alerts": described}).encode())


def _describe(alert: Alert, say: PageWords) -> dict[str, Any]:
    segment = alert.segment
    bulletin = alert.source.bulletin
    unplaced = unplaced_in(segment, bulletin)
    return {
        "level": segment.level.value,
        "name": say.with_height(segment),
        "short": say.short_name(segment.level),
        "area": say.short_area(segment, bulletin, AREA_LENGTH),
        "named": sorted(named_by(segment)),
        "coasts": sorted(reached_by(segment, bulletin)),
        "unplaced": ["*"] if unplaced is None else sorted(unplaced),
        "outlines": [steps for part in outline_of(segment, bulletin).parts for steps in _outlines(part)],
    }


@lru_cache(maxsize=1024)
def _outlines(part: str) -> list[str]:
    return [as_steps(ring, UNITS) for ring in rings(part)]


def _forecast(bulletin: Bulletin) -> dict[str, Any]:
    source = bulletin.origin.point
    on_a_coast = (site for site in bulletin.sites if not site.is_a_buoy)
    points = [_point(site) for site in on_a_coast if site.point and (site.predicted_arrival or site.predicted_height)]
    return {"source": source and source._asdict(), "points": points}


def _point(site: Site) -> dict[str, Any]:
    times = filter(None, (site.observed_arrival, site.predicted_arrival))
    height = site.predicted_height
    return {
        "name": site.name,
        **(site.point._asdict() if site.point else {}),
        "time": int(min((time.timestamp() for time in times), default=0)),
        "clock": site.time_zone if site.time_zone and site.time_zone.minutes_east else None,
        "height": f"{meters(height)} ({feet(height)})" if height else "",
    }
