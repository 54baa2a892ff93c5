"""All that "My place" needs to know of the alerts, in one small file for each language: a request can take seconds."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from tsunami_feed import urls
from tsunami_feed.geo import (
    as_steps,
    concerned_by,
    countries_named_whole,
    named_by,
    outline_of,
    reached_by,
    rings,
    unplaced_in,
    zone,
)
from tsunami_feed.model import Entry, Site
from tsunami_feed.rules.effect import Alert, Standing
from tsunami_feed.site.theme.formats import compact_json, feet, meters
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import PageWords

AREA_LENGTH = 160
UNITS = 200  # to a degree. An outline's own margin is wider than the rounding.
UNITS_OF_A_STRIP = 40  # It is far rougher than a zone, and every byte delays the answer.


def in_effect(view: CurrentView, _: str) -> Iterator[Output]:
    situation = view.situation
    standings = {alert: standing for standing in situation.active for alert in standing.alerts()}
    alerts = sorted(standings, key=lambda alert: alert.segment.severity)
    sources = {alert.source: standings[alert] for alert in alerts}
    shared = {
        "edition": situation.edition,
        "forecasts": [_forecast(view, *each) for each in sources.items()],
        "uncancelled": sorted({coast for doubt in situation.doubts for coast in doubt.coasts or ()}),
        "cancelled": sorted({c for each in situation.endings for c in reached_by(each.segment, each.entry.bulletin)}),
        "evaluating": sorted({coast for entry in situation.evaluating for coast in concerned_by(entry.bulletin)}),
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
    source = bulletin.origin.point
    units = UNITS if segment.zones else UNITS_OF_A_STRIP
    return {
        "level": segment.level.value,
        "name": say.with_height(segment),
        "short": say.short_name(segment.level),
        "area": say.short_area(segment, bulletin, AREA_LENGTH),
        "named": sorted(named_by(segment)),
        "coasts": sorted(reached_by(segment, bulletin)),
        "unplaced": ["*"] if unplaced is None else sorted(unplaced),
        "whole": sorted(countries_named_whole(segment, bulletin)),
        "counties": sorted({code for each in segment.zones for code in zone(each).same_codes}),
        "within": source._asdict() | {"km": segment.within_km} if source and segment.within_km else None,
        "radius": say.radius(segment),
        "units": units,
        "outlines": [steps for part in outline_of(segment, bulletin).parts for steps in _outlines(part, units)],
    }


@lru_cache(maxsize=1024)
def _outlines(part: str, units: int) -> list[str]:
    return [as_steps(ring, units) for ring in rings(part)]


def _forecast(view: CurrentView, entry: Entry, standing: Standing) -> dict[str, Any]:
    """With the times of its earlier bulletins, since each drops those that have passed."""
    source = view.bulletins.with_its_twins(entry, standing.twins).origin.point
    earliest = standing.earliest_arrival
    points = [
        _point(site, coast or "")
        for coast, sites in view.bulletins.arrivals_by_coast(entry, standing).items()
        for site in sites
        if (site.predicted_arrival or site.predicted_height) and not site.is_a_buoy
    ]
    return {
        "source": source and source._asdict(),
        "points": points,
        "earliest": earliest and {"time": int(earliest.time.timestamp()), "clock": earliest.zone},
    }


def _point(site: Site, coast: str) -> dict[str, Any]:
    times = filter(None, (site.observed_arrival, site.predicted_arrival))
    height = site.predicted_height
    return {
        "name": site.name,
        "coast": coast,
        **(site.point._asdict() if site.point else {}),
        "time": int(min((time.timestamp() for time in times), default=0)),
        "clock": site.time_zone if site.time_zone and site.time_zone.minutes_east else None,
        "height": f"{meters(height)} ({feet(height)})" if height else "",
    }
