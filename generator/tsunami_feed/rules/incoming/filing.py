"""Which event each series is filed under. An event has a page and a folder; it has no say in what is in effect."""

from collections.abc import Sequence
from itertools import chain, count

from tsunami_feed.model import Entry
from tsunami_feed.rules.effect import Series, have_one_origin, series_of


def filed(entries: Sequence[Entry]) -> list[Entry]:
    """The entries of one tree, each in its event. An event keeps the ID that it was first published under."""
    events: list[list[Series]] = []
    for series in sorted(series_of(entries), key=lambda series: _opener(series).seq):
        home = next((event for event in events if _has_its_id(event, series)), None)
        home = home or next((event for event in events if _has_its_earthquake(event, series)), None)
        if home:
            home.append(series)
        else:
            events.append([series])

    in_use = {entry.event.id for entry in entries}
    given: set[str] = set()
    event_of: dict[str, str] = {}
    for event in events:
        opener = _opener(event[0])
        event_id = opener.event.id
        if event_id in given:
            own = event[0].centre_id or opener.said.event_id
            choices = chain([own], (f"{own}_{number}" for number in count(2)))
            event_id = next(choice for choice in choices if choice not in in_use | given)
        given.add(event_id)
        event_of |= {entry.identifier: event_id for series in event for entry in series.entries}
    return [_moved(entry, event_of) for entry in entries]


def _opener(series: Series) -> Entry:
    return min(series.entries, key=lambda entry: entry.seq)


def _has_its_id(event: list[Series], series: Series) -> bool:
    return bool(series.centre_id) and any(each.centre_id == series.centre_id for each in event)


def _has_its_earthquake(event: list[Series], series: Series) -> bool:
    """A centre gives each audience its own ID. Those are joined only where a text, which has none, came first."""
    opener = _opener(series)
    others = list(map(_opener, event))
    if any(other.audience == opener.audience or other.said.centre != opener.said.centre for other in others):
        return False
    if not (opener.said.is_text or others[0].said.is_text):
        return False
    return any(have_one_origin(ours, theirs) for ours in series.origins for each in event for theirs in each.origins)


def _moved(entry: Entry, event_of: dict[str, str]) -> Entry:
    """A notice goes with the bulletin that it is about."""
    subject = (*entry.withdraws, *entry.restates, entry.identifier)[0]
    event_id = event_of.get(subject, entry.event.id)
    return entry if event_id == entry.event.id else entry.in_event(event_id)
