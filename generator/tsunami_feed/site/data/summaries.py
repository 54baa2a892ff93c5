"""The files for programs that are not Atom: active.geojson, status.json and the sitemap."""

from collections.abc import Iterator
from functools import cache
from html import escape
from typing import Any

from tsunami_feed import urls
from tsunami_feed.config import OwnCoast
from tsunami_feed.geo import COASTS, reached_by
from tsunami_feed.model import Notice
from tsunami_feed.rules.effect import Alert, Standing
from tsunami_feed.rules.trust import Doubt
from tsunami_feed.site.data.authority import describe_authority
from tsunami_feed.site.staleness.subjects import Heartbeat
from tsunami_feed.site.theme.formats import compact_json, iso
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.site.view.situation import Situation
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
        "earliest_arrival": standing.earliest_arrival and iso(standing.earliest_arrival.time),
        "within_km": segment.within_km,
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
    coasts = sorted({coast for each in alerts for coast in reached_by(each.segment, each.source.bulletin)})
    return describe(standing, alerts[0], tree) | {
        "headline": headline,
        "areas": list(map(_area, alerts)),
        "coasts": coasts,
    }


def describe_doubt(doubt: Doubt) -> dict[str, Any]:
    coasts = {} if doubt.coasts is None else {"coasts": sorted(doubt.coasts)}
    return {"kind": doubt.kind.value, "since": iso(doubt.since), **coasts}


def describe_coast(own: OwnCoast, situation: Situation) -> dict[str, Any]:
    answer = situation.without_waves.answer(own.area)
    return {
        "name": own.name,
        "state": answer.state.value,
        "level": answer.level and answer.level.value,
        "certain": answer.is_certain,
        "doubt": bool(answer.doubts),
    }


def _describe_notice(notice: Notice, speaker: str) -> dict[str, Any]:
    return {"text": notice.text, "from": speaker, "at": iso(notice.at), "until": notice.until and iso(notice.until)}


def status(view: CurrentView, heartbeat: Heartbeat) -> Iterator[Output]:
    """Pages of both trees watch the main file, which alone beats."""
    generated, due, revision = Heartbeat(view.updated(), None, heartbeat.revision) if view.tree.test else heartbeat
    active = view.situation.active
    ocean = view.situation.without_waves.answer()
    document: dict[str, Any] = {
        "generated": iso(generated),
        "heartbeat_due": due and iso(due),
        "mode": "test" if view.tree.test else view.config.mode,
        "revision": revision,
        "edition": view.situation.edition,
        "level": ocean.level,
        "doubt_everywhere": ocean.is_in_doubt_everywhere,
        "alerts": [summary(standing, view.tree) for standing in active],
        "doubts": list(map(describe_doubt, view.situation.doubts)),
    }
    if view.config.deploy and not view.tree.test:
        document["publisher"] = view.installation.publisher
    if view.own_coast:
        document["coast"] = describe_coast(view.own_coast, view.situation)
    if view.situation.authority:
        document["authority"] = describe_authority(view.situation.authority_says, view.tree)
    if notices := [_describe_notice(each, view.config.speaker) for each in view.situation.current_notices]:
        document["notice"] = notices[0]
        if len(notices) > 1:
            document["earlier_notices"] = notices[1:]
    yield Output(urls.STATUS, (compact_json(document) + "\n").encode())


def sitemap(view: View, _: str) -> Iterator[Output]:
    """The standing pages and the newest events. Crawlers reach the rest through the archive."""
    if view.tree.test:
        return
    paths = [*_standing_pages(tuple(view.theme.languages)), *map(urls.archive_page, view.ledger.months())]
    paths += map(urls.event_page, view.ledger.newest_event_folders(BULLETINS_IN_SITEMAP))
    base = escape(view.tree.url(""))
    text = (
        '<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n'
        + "".join(f"<url><loc>{base}{path}</loc></url>\n" for path in paths)
        + "</urlset>\n"
    )
    yield Output(urls.SITEMAP, text.encode())


@cache
def _standing_pages(languages: tuple[str, ...]) -> list[str]:
    paths = [urls.FEEDS_PAGE, urls.ARCHIVE_PAGE]
    for language in languages:
        paths += [urls.home(language), urls.levels_page(language), *(urls.coast_page(c, language) for c in COASTS)]
    return paths
