"""One message for each area, for aggregators that expect a single level in a message.

Whenever an audience's alerts change, each gets a new message, and so does each area that has ended. Those refer to the
messages that were open, so a consumer that follows references always holds what the feed shows.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from tsunami_feed.model import AreaMessage, Entry, Level, Reference, Segment
from tsunami_feed.rules.alerts import Standing, standings
from tsunami_feed.rules.carrying import LAPSE
from tsunami_feed.rules.extent import (
    can_tell_what_is_left,
    cancellation_of,
    comparable_severity,
    cut_down,
    exact_places,
    exact_places_of,
    may_overlap,
)
from tsunami_feed.rules.sequence import grouped

LIFE = timedelta(hours=6)  # so that a late update does not end a warning
ENDING_LISTED_FOR = timedelta(hours=1)
LATE_ENDING_LISTED_FOR = timedelta(minutes=30)  # from its arrival, if consumers may still hold what it ends


class AreaDraft(NamedTuple):
    message: AreaMessage
    source: Entry  # whose words and page it has


class ListedArea(NamedTuple):
    entry: Entry  # in whose folder it is
    message: AreaMessage


def new_area_messages(
    holder: Entry, event: Sequence[Entry], now: datetime, *, last_published: int, not_before: datetime | None = None
) -> list[AreaDraft]:
    """What must be sent now that `holder` is in `event`. Other audiences change only if two events have been joined."""
    drafts: list[AreaDraft] = []
    public = {message.identifier for entry in event if entry.seq <= last_published for message in entry.areas}
    for audience, thread in grouped(event, lambda entry: entry.audience).items():
        earlier = [message for entry in event for message in entry.areas if message.audience == audience.name]
        if not earlier and audience != holder.audience:
            continue
        time = max(not_before or thread[0].at, *(entry.at for entry in thread))
        (standing,) = standings(thread, time)
        sent = max(not_before or thread[0].effective, *(each.effective for each in thread), *(m.sent for m in earlier))
        for segment, source, replaced in _changes(standing, earlier, time):
            number = len(drafts) + 1
            is_held = any(old.identifier in public and now - old.sent < LAPSE for old in replaced)
            message = AreaMessage(
                number=number,
                sender=holder.sender,
                identifier=holder.area_identifier(number),
                audience=audience.name,
                edition=_edition(standing),
                segment=segment,
                sent=sent,
                expires=time + LIFE,
                references=_references(replaced, sent),
                listed_until=max(sent + ENDING_LISTED_FOR, now + LATE_ENDING_LISTED_FOR if is_held else sent),
            )
            drafts.append(AreaDraft(message, source))
    return drafts


def listed_areas(event: Sequence[Entry], active: Sequence[Standing], now: datetime) -> Iterator[ListedArea]:
    """One event's part of the feed: what is in effect, and the recent endings."""
    holders = {message.identifier: entry for entry in event for message in entry.areas}
    lapsed_or_over = {entry.audience.name for entry in event} - {standing.entry.audience.name for standing in active}
    for audience, messages in grouped((m for entry in event for m in entry.areas), lambda m: m.audience).items():
        alerts = [] if audience in lapsed_or_over else [m for m in _open(messages) if not _has_run_out(m, now)]
        endings = [m for m in messages if m.is_ending and now < m.listed_until and not _is_undone(m, alerts)]
        yield from (ListedArea(holders[message.identifier], message) for message in (*alerts, *endings))


class Change(NamedTuple):
    segment: Segment
    source: Entry
    replaced: list[AreaMessage]


def _changes(standing: Standing, earlier: list[AreaMessage], time: datetime) -> list[Change]:
    alerts = standing.alerts()
    held = _open(earlier)
    current = [message for message in held if not _has_run_out(message, time)]
    wanted = sorted(_key(_edition(standing), alert.segment) for alert in alerts)
    endings = list(_endings(standing, earlier, [each for each in held if time - each.sent < LAPSE]))
    if wanted == sorted(_key(each.edition, each.segment) for each in current) and not endings:
        return []
    parts = [*((alert.segment, alert.source) for alert in alerts), *((each, standing.entry) for each in endings)]
    changes = [
        Change(segment, source, [old for old in held if may_overlap(segment, old.segment)]) for segment, source in parts
    ]
    if alerts:  # What is left over has been said in another way, or has run out. Neither is an ending.
        changes[0].replaced.extend(old for old in held if not any(old in change.replaced for change in changes))
    return changes


def _endings(standing: Standing, earlier: list[AreaMessage], held: list[AreaMessage]) -> Iterator[Segment]:
    """An ending needs evidence, so there is none for a place that an alert given only in words may cover."""
    alerts = [alert.segment for alert in standing.alerts()]
    settled = exact_places_of(alerts) | _already_ended(earlier)
    has_ended_any = False
    for segment in standing.entry.own:
        if segment.level is not Level.CANCELLATION:
            continue
        if places := exact_places(segment) - settled:
            yield cut_down(segment, places)
        elif not exact_places(segment) and _ends_words(segment, alerts, earlier, held):
            yield segment
        else:
            continue
        settled |= places
        has_ended_any = True

    settled |= exact_places_of(alert.segment for alert in standing.expired)
    needs_an_ending = not (alerts or standing.expired or has_ended_any)  # All is over, and nothing has said so.
    for old in (each for each in held if can_tell_what_is_left(each.segment, alerts)):
        places = exact_places(old.segment) - settled
        if places or (needs_an_ending and not exact_places(old.segment)):
            yield cut_down(cancellation_of(old.segment), places)
        settled |= places


def _ends_words(
    cancellation: Segment, alerts: list[Segment], earlier: list[AreaMessage], held: list[AreaMessage]
) -> bool:
    """Whether a cancellation without zones is news. A twin, or a later bulletin, may repeat it."""
    if not held:
        return not earlier
    is_repeated = any(message.is_ending and message.segment.area == cancellation.area for message in earlier)
    is_for_words = any(not exact_places(message.segment) for message in held)
    areas_differ = {message.segment.area for message in held} != {segment.area for segment in alerts}
    return is_for_words and not (alerts and (is_repeated or not areas_differ))


def _open(messages: Sequence[AreaMessage]) -> list[AreaMessage]:
    replaced = {reference.identifier for message in messages for reference in message.references}
    return [message for message in messages if not message.is_ending and message.identifier not in replaced]


def _already_ended(messages: Sequence[AreaMessage]) -> frozenset[str]:
    last = {place: message for message in messages for place in exact_places(message.segment)}
    return frozenset(place for place, message in last.items() if message.is_ending)


def _references(replaced: list[AreaMessage], sent: datetime) -> tuple[Reference, ...]:
    """With all that those replaced and that has not expired, so that missing a message does no harm."""
    inherited = (each for old in replaced for each in old.references if each.expires > sent)
    return tuple(sorted({*inherited, *(old.reference for old in replaced)}, key=lambda each: (each.sent, each)))


def _edition(standing: Standing) -> tuple[int, ...]:
    """The same for twins and for fuller forms, so that they ring no phone again."""
    corrections = max(twin.revision - len(twin.completes) for twin in standing.twins)
    return standing.entry.bulletin.number, corrections, standing.restated.seq if standing.restated else 0


def _key(edition: tuple[int, ...], segment: Segment) -> tuple[object, ...]:
    carried_until = segment.carried.expires.timestamp() if segment.carried else 0
    return edition, comparable_severity(segment), sorted(exact_places(segment)), carried_until


def _has_run_out(message: AreaMessage, now: datetime) -> bool:
    return message.segment.carried is not None and message.segment.carried.expires <= now


def _is_undone(ending: AreaMessage, alerts: list[AreaMessage]) -> bool:
    """By a later alert for all of its area."""
    later = [alert.segment for alert in alerts if alert.edition != ending.edition]
    if places := exact_places(ending.segment):
        return places <= exact_places_of(later)
    return bool(later) and not any(alert.references for alert in alerts)
