"""What to render next. It is a pure decision, so its whole behaviour is the table in its test."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from tsunami_feed.geo import reached_by
from tsunami_feed.model import Entry, Event
from tsunami_feed.site.staleness import subjects
from tsunami_feed.site.staleness.subjects import ALERTS, SETUP, EventPage, Subject, Subjects, Topic, about
from tsunami_feed.site.view.situation import EventState, Situation


@dataclass(frozen=True)
class OnDisk:
    """What one tree's lists and pages show, and which are known to be stale."""

    situation: Situation | None = None  # None until the lists have been written
    pages: Mapping[Event, EventState | None] = field(default_factory=dict)  # None if what it shows is not known
    urgent: Subjects = frozenset()
    deferred: Subjects = frozenset()  # kept out of the way of a warning

    def with_stale(self, stale: Subjects, *, is_urgent: bool) -> "OnDisk":
        if is_urgent:
            return replace(self, urgent=self.urgent | stale)
        return replace(self, deferred=self.deferred | stale)


class ChangedEvent(NamedTuple):
    event: Event
    entries: list[Entry]
    same_earthquake: list[Event]


class Plan(NamedTuple):
    first: list[Subject]  # what shows a new bulletin or an alert
    then: list[Subject]
    feeds_last: bool  # In a new site, a feed must wait for the page that it links to.
    after: OnDisk  # once it has been carried out


def changed_events(on_disk: OnDisk, now: Situation) -> list[Event]:
    at_rest = EventState((), doubtful=False, alerts_elsewhere=False)
    events = dict.fromkeys([*now.events, *on_disk.pages])
    return [event for event in events if now.events.get(event, at_rest) != on_disk.pages.get(event, at_rest)]


def is_behind(on_disk: OnDisk, now: Situation) -> bool:
    """Whether a list is stale, or time or a doubt has changed what the pages should say."""
    return bool(on_disk.urgent or on_disk.deferred or changed_events(on_disk, now) or _between(on_disk, now, ()))


def plan(
    on_disk: OnDisk, now: Situation, changed: Sequence[ChangedEvent], products: Sequence[str], *, everything: bool
) -> Plan:
    """Unless it is for `everything`, what has been deferred stays so."""
    first = on_disk.urgent
    stale = _between(on_disk, now, products) | (on_disk.deferred if everything else frozenset())
    for event, entries, same_earthquake in changed:
        pages = about(Topic.EVENT, [EventPage(event, now.surroundings(event), ("en",))])
        pages |= about(Topic.EVENT_DETAILS, [event, *same_earthquake])
        stale |= pages
        if _has_or_had_an_alert(event, on_disk.situation, now):
            first |= pages | subjects.of_an_event(entries)
    if not stale <= first:
        first |= stale & (subjects.of_what_is_in_effect(now) | {SETUP})
    return Plan(
        first=sorted(first),
        then=sorted(stale - first),
        feeds_last=SETUP in first,
        after=OnDisk(now, now.events, deferred=frozenset() if everything else on_disk.deferred),
    )


def _between(on_disk: OnDisk, now: Situation, products: Sequence[str]) -> Subjects:
    """Apart from the events whose state has changed."""
    before = on_disk.situation or now
    if before.doubts != now.doubts:
        return subjects.of_a_doubt(products)
    stale = about(Topic.REGION, before.recent_regions ^ now.recent_regions)
    if changed := {*before.withdrawals, *before.evaluating} ^ {*now.withdrawals, *now.evaluating}:
        stale |= subjects.of_an_event(list(changed))
    if ended := set(before.endings) ^ set(now.endings):
        stale |= subjects.of_coasts(coast for each in ended for coast in reached_by(each.segment, each.entry.bulletin))
    return stale | {ALERTS} if (before.edition, before.notice_changed) != (now.edition, now.notice_changed) else stale


def _has_or_had_an_alert(event: Event, before: Situation | None, now: Situation) -> bool:
    return not before or any(each.entry.event == event for each in (*now.standings, *before.standings))
