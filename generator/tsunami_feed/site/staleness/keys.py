"""A key for each list and event page: a digest of what it shows of the situation.

Time and doubts change pages without a bulletin. Comparing two keys tells whether they have, without rendering anything.
What a new bulletin makes stale is in subjects.py.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import NamedTuple

from tsunami_feed.geo import concerned_by, named_by, places_of, reached_by
from tsunami_feed.model import Bulletin, Event, Segment, Status
from tsunami_feed.rules.coast import unknown_place_doubts
from tsunami_feed.rules.effect import Alert, Standing
from tsunami_feed.site.staleness.subjects import ALERTS, Subject, Subjects, Topic, of_coasts, of_their_feeds
from tsunami_feed.site.view.situation import Situation


class ListKeys(NamedTuple):
    doubt: str  # which every list shows
    own: Mapping[Subject, str]  # for each list that shows more than that


class EventKey(NamedTuple):
    digest: str
    has_alerts: bool


def list_keys(now: Situation) -> ListKeys:
    shown: defaultdict[Subject, list[object]] = defaultdict(list)
    for subjects, what in _what_lists_show(now):
        for subject in subjects:
            shown[subject].append(what)
    own = {subject: digest_of(inputs) for subject, inputs in shown.items()}
    return ListKeys(digest_of((now.in_doubt, now.doubt_changed)), own)


def event_keys(now: Situation) -> dict[Event, EventKey]:
    """The keys of the events that are not at rest. The page of any other changes only by a bulletin."""
    standings: dict[Event, list[object]] = {event: [] for event in now.recent_events}
    for standing in now.standings:
        standings.setdefault(standing.entry.event, []).append(_of_a_standing(standing, now))
    keys = {}
    for event, own in standings.items():
        _, *beyond = now.surroundings(event)
        if own or any(beyond):
            keys[event] = EventKey(digest_of((own, *beyond)), has_alerts=bool(own))
    return keys


def digest_of(inputs: object) -> str:
    return hashlib.sha256(json.dumps(inputs, default=_as_json).encode()).hexdigest()[:16]


def _as_json(value: datetime | bytes) -> object:
    return value.timestamp() if isinstance(value, datetime) else value.hex()


def _what_lists_show(now: Situation) -> Iterator[tuple[Subjects, object]]:
    """Each part of the situation, with the lists that show it."""
    for standing in now.board.standings:
        if alerts := (*standing.held, *standing.expired, *standing.set_aside):
            pages = of_coasts(coast for each in alerts for coast in _coasts_of(each.segment, each.source.bulletin))
            feeds = {Subject(Topic.CENTRE, entry.bulletin.centre) for entry in standing.messages}
            yield pages | feeds | {ALERTS}, _of_a_standing(standing, now)
    for entry in now.threat_messages:
        yield of_coasts(now.coasts_with_times(entry)), (entry.seq, now.times_passed(entry))
    for alert in now.board.alerts:
        yield of_their_feeds(_coasts_of(alert.segment, alert.source.bulletin)), _of_an_alert(alert)
    for entry, segment, time, level in now.shown_endings:
        ending = "ended", entry.seq, time, level, sorted(places_of(segment))
        yield of_coasts(_coasts_of(segment, entry.bulletin)) | {ALERTS}, ending
    for entry in now.withdrawals:
        yield of_coasts(concerned_by(entry.bulletin)) | {ALERTS}, (entry.seq, entry in now.shown_withdrawals)
    for entry in now.evaluating:
        coasts = concerned_by(entry.bulletin)
        yield of_coasts(coasts) | of_their_feeds(coasts) | {ALERTS}, (entry.seq, now.times_passed(entry))
    for _, doubt in unknown_place_doubts(now.board):
        yield of_coasts(doubt.coasts or ()), doubt.names
    if now.authority:
        # Whether its alert leads on a wider coast depends on the centres' alerts there, which have their own keys.
        yield of_coasts(now.authority.coast.lies_on), now.authority_shown
    for region in sorted(now.recent_regions):
        yield of_coasts([region]), "alerts elsewhere"
    # An exercise gives its own time to "My place".
    is_an_exercise = any(standing.entry.status is Status.EXERCISE for standing in now.active)
    doubts = [(doubt.kind, doubt.since) for doubt in now.doubts]
    yield frozenset({ALERTS}), (now.edition, doubts, now.notice_changed, is_an_exercise and now.now)


def _coasts_of(segment: Segment, bulletin: Bulletin) -> frozenset[str]:
    return reached_by(segment, bulletin) | named_by(segment)


def _of_a_standing(standing: Standing, now: Situation) -> object:
    return (
        [entry.seq for entry in (*standing.messages, *standing.bulletins)],
        [list(map(_of_an_alert, alerts)) for alerts in (standing.held, standing.expired, standing.set_aside)],
        [each.cancellation.entry.seq for each in now.board.unmatched if each.alert in standing.held],
        standing.overdue,
        standing.lapsed,
        now.waves_due(standing),
    )


def _of_an_alert(alert: Alert) -> object:
    segment = alert.segment
    return alert.source.seq, alert.message.seq, segment.rank, segment.carried, sorted(places_of(segment))
