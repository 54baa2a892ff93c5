"""What to render next. It is a pure decision, so its whole behaviour is the table in its test."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from tsunami_feed.model import Entry, Event
from tsunami_feed.site.staleness import subjects
from tsunami_feed.site.staleness.keys import EventKey, ListKeys, event_keys, list_keys
from tsunami_feed.site.staleness.subjects import SETUP, EventPage, Subject, Subjects, Topic, about
from tsunami_feed.site.view.situation import Situation


@dataclass(frozen=True)
class OnDisk:
    """What one tree's lists and pages show, and which are known to be stale."""

    lists: ListKeys | None = None  # None until they have been written
    pages: Mapping[Event, EventKey | None] = field(default_factory=dict)  # None if what it shows is not known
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
    meanwhile: OnDisk  # as it is left if the writing fails
    after: OnDisk  # once it has been carried out


def changed_events(on_disk: OnDisk, now: Situation) -> list[Event]:
    keys = event_keys(now)
    changed = [event for event, key in keys.items() if on_disk.pages.get(event) != key]
    return changed + [event for event in on_disk.pages if event not in keys]


def is_behind(on_disk: OnDisk, now: Situation) -> bool:
    """Whether a list is stale, or time or a doubt has changed what the pages should say."""
    return bool(on_disk.urgent or on_disk.deferred or changed_events(on_disk, now) or on_disk.lists != list_keys(now))


def plan(
    on_disk: OnDisk, now: Situation, changed: Sequence[ChangedEvent], products: Sequence[str], *, everything: bool
) -> Plan:
    """Unless it is for `everything`, what has been deferred stays so."""
    lists = list_keys(now)
    pages = event_keys(now)
    first = on_disk.urgent
    stale = _changed_lists(on_disk.lists, lists, products) | (on_disk.deferred if everything else frozenset())
    for event, entries, same_earthquake in changed:
        own = about(Topic.EVENT, [EventPage(event, now.surroundings(event), ("en",))])
        own |= about(Topic.EVENT_DETAILS, [event, *same_earthquake])
        stale |= own
        if _may_show_an_alert(event, on_disk.pages) or _may_show_an_alert(event, pages):
            first |= own | (subjects.of_an_event(entries) & (stale | on_disk.deferred))
    if not stale <= first:
        first |= stale & (subjects.of_what_is_in_effect(now) | {SETUP})
    unfinished = frozenset(each for each in stale if each.topic is not Topic.EVENT)
    return Plan(
        first=sorted(first),
        then=sorted(stale - first),
        feeds_last=SETUP in first,
        meanwhile=replace(
            on_disk.with_stale(unfinished, is_urgent=False),
            pages={**on_disk.pages, **dict.fromkeys(each.event for each in changed)},
        ),
        after=OnDisk(lists, pages, deferred=frozenset() if everything else on_disk.deferred),
    )


def _changed_lists(before: ListKeys | None, now: ListKeys, products: Sequence[str]) -> Subjects:
    """With no keys to compare, every list has been deferred already, and only the alerts cannot wait."""
    if not before:
        return frozenset(now.own)
    if before.doubt != now.doubt:
        return subjects.of_a_doubt(products)
    return frozenset(each for each in {*before.own, *now.own} if before.own.get(each) != now.own.get(each))


def _may_show_an_alert(event: Event, pages: Mapping[Event, EventKey | None]) -> bool:
    return event in pages and (not (key := pages[event]) or key.has_alerts)
