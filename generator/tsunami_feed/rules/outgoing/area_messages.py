"""One message for each area, for aggregators that expect a single level in a message.

Whenever a series' alerts change, each gets a new message, and so does each area that has ended. Those refer to the
messages that were open, so a consumer that follows references always holds what the board shows.
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from tsunami_feed import geo
from tsunami_feed.model import LAPSE, AreaMessage, Entry, Reference, Segment
from tsunami_feed.rules.effect import Board, Standing

LIFE = timedelta(hours=6)  # so that a late update does not end a warning
ENDING_LISTED_FOR = timedelta(hours=1)
LATE_ENDING_LISTED_FOR = timedelta(minutes=30)  # from its arrival, if consumers may still hold what it ends


class AreaDraft(NamedTuple):
    message: AreaMessage
    source: Entry  # whose words and page it has


class ListedArea(NamedTuple):
    entry: Entry  # in whose folder it is
    message: AreaMessage


class Wanted(NamedTuple):
    segment: Segment
    source: Entry
    replaced: list[AreaMessage]


def new_area_messages(
    holder: Entry,
    before: Board,
    board: Board,
    now: datetime,
    *,
    last_published: int,
    not_before: datetime | None = None,
) -> list[AreaDraft]:
    """What must be sent now that `holder` is on the board: for its own series, and for any other that it changed."""
    drafts: list[AreaDraft] = []
    sent_so_far = _by_series(board)
    for standing in board.standings:
        listed = sent_so_far.get(standing.entry, [])
        if standing is not board.of(holder) and not _has_changed(standing, before):
            continue
        earlier = [area.message for area in listed]
        public = {area.message.identifier for area in listed if area.entry.seq <= last_published}
        bulletins = (holder, *standing.entries)
        time = max(not_before or holder.at, *(entry.at for entry in bulletins))
        sent = max(not_before or holder.effective, *(e.effective for e in bulletins), *(m.sent for m in earlier))
        for segment, source, replaced in _wanted(standing, earlier, time, is_a_withdrawal=holder.is_notice):
            number = len(drafts) + 1
            is_held = any(old.identifier in public and now - old.sent < LAPSE for old in replaced)
            message = AreaMessage(
                number=number,
                sender=holder.sender,
                identifier=holder.area_identifier(number),
                audience=standing.entry.audience.name,
                edition=_edition(standing),
                segment=segment,
                sent=sent,
                expires=max(time, source.bulletin.issued) + LIFE,  # It may be our clock that is wrong.
                references=_references(replaced, sent),
                listed_until=max(sent + ENDING_LISTED_FOR, now + LATE_ENDING_LISTED_FOR if is_held else sent),
                source=standing.entry.identifier,
            )
            drafts.append(AreaDraft(message, source))
    return drafts


def listed_areas(board: Board, now: datetime) -> Iterator[ListedArea]:
    """The feed: what is in effect, and the recent endings."""
    for last_word, listed in _by_series(board).items():
        messages = [area.message for area in listed]
        alerts = [each for each in _open(messages) if board.of(last_word).in_effect and not _has_run_out(each, now)]
        endings = [each for each in messages if each.is_ending and now < each.listed_until]
        shown = {*alerts, *(ending for ending in endings if not _is_undone(ending, alerts))}
        yield from (area for area in listed if area.message in shown)


def _by_series(board: Board) -> dict[Entry, list[ListedArea]]:
    """Every area message so far, oldest first, under the last word of the series that now answers for it."""
    found: dict[Entry, list[ListedArea]] = {}
    holders = (entry for standing in board.standings for entry in standing.entries if entry.areas)
    for holder in sorted(holders, key=lambda entry: entry.seq):
        for message in holder.areas:
            standing = board.with_identifier(message.source) or _series_in_its_event(message, holder, board)
            while standing.heir and board.of(standing.heir).entry.at > standing.entry.at:
                standing = board.of(standing.heir)
            found.setdefault(standing.entry, []).append(ListedArea(holder, message))
    return found


def _series_in_its_event(message: AreaMessage, holder: Entry, board: Board) -> Standing:
    """For a message of an earlier release."""
    in_its_event = (each for each in (board.of(holder), *board.standings) if each.entry.event == holder.event)
    return next((each for each in in_its_event if each.entry.audience.name == message.audience), board.of(holder))


def _has_changed(standing: Standing, before: Board) -> bool:
    was = before.with_identifier(standing.entry.identifier)
    if not was or {entry.seq for entry in was.entries} != {entry.seq for entry in standing.entries}:
        return True
    return [alert.segment for alert in was.held] != [alert.segment for alert in standing.held]


def _wanted(standing: Standing, earlier: list[AreaMessage], time: datetime, *, is_a_withdrawal: bool) -> list[Wanted]:
    if standing.heir:
        return []
    held = _open(earlier)
    current = [message for message in held if not _has_run_out(message, time)]
    recent = [message for message in held if time - message.sent < LAPSE]
    endings = [*_cancellations(standing, earlier, recent)]
    endings += _left_over(standing, recent, endings, is_a_withdrawal=is_a_withdrawal)
    alerts = [alert for alert in standing.held if not alert.segment.names_no_place]
    on_the_board = _state((_edition(standing), alert.segment) for alert in alerts)
    if on_the_board == _state((each.edition, each.segment) for each in current) and not endings:
        return []
    parts = [*((alert.segment, alert.source) for alert in alerts), *((each, standing.entry) for each in endings)]
    wanted = [
        Wanted(segment, source, [old for old in held if geo.may_overlap(segment, old.segment)])
        for segment, source in parts
    ]
    if alerts:  # What is left has been said in another way, or has run out. Neither is an ending.
        wanted[0].replaced.extend(old for old in held if not any(old in each.replaced for each in wanted))
    return wanted


def _cancellations(standing: Standing, earlier: list[AreaMessage], held: list[AreaMessage]) -> Iterator[Segment]:
    """Those of the last word that consumers have not been sent."""
    last = {place: message for message in earlier for place in geo.places_of(message.segment)}
    sent = {place for place, message in last.items() if message.is_ending}
    for ending in standing.endings:
        if ending.entry.said.number != standing.entry.said.number:
            continue
        if places := geo.places_of(ending.segment) - sent:
            yield geo.cut_down(ending.segment, places)
        elif not geo.places_of(ending.segment) and _ends_an_unknown_area(ending.segment, standing, earlier, held):
            yield ending.segment


def _ends_an_unknown_area(
    cancellation: Segment, standing: Standing, earlier: list[AreaMessage], held: list[AreaMessage]
) -> bool:
    if not held:
        return not earlier and not standing.held
    still_alerted = {alert.segment.area for alert in standing.held}
    unknown = (each.segment for each in held if not geo.places_of(each.segment))
    return any(each.area not in still_alerted and geo.may_overlap(each, cancellation) for each in unknown)


def _left_over(
    standing: Standing, held: list[AreaMessage], endings: list[Segment], *, is_a_withdrawal: bool
) -> list[Segment]:
    """Endings for whatever else consumers hold that is over. An alert that only ran out is not known to be."""
    open_alerts = [alert.segment for alert in (*standing.held, *standing.expired)]
    told = geo.places_in([*open_alerts, *endings])
    is_all_over = is_a_withdrawal or not open_alerts
    over = standing.history[-1].over if standing.history else frozenset()
    over |= geo.places_in(alert.segment for alert in standing.set_aside)
    found = []
    for old in (message.segment for message in held):
        if any(not geo.places_of(each) and geo.may_overlap(each, old) for each in open_alerts):
            continue  # An alert for an unknown area may cover it.
        places = (geo.places_of(old) if is_all_over else geo.places_of(old) & over) - told
        if places or (not geo.places_of(old) and not open_alerts and not endings):
            found.append(geo.cut_down(geo.cancellation_of([old]), places))
        told |= places
    return found


def _open(messages: Sequence[AreaMessage]) -> list[AreaMessage]:
    replaced = {reference.identifier for message in messages for reference in message.references}
    return [message for message in messages if not message.is_ending and message.identifier not in replaced]


def _references(replaced: list[AreaMessage], sent: datetime) -> tuple[Reference, ...]:
    """With all that those replaced and that has not expired, so that missing a message does no harm."""
    inherited = (each for old in replaced for each in old.references if each.expires > sent)
    return tuple(sorted({*inherited, *(old.reference for old in replaced)}, key=lambda each: (each.sent, each)))


def _edition(standing: Standing) -> tuple[int, ...]:
    """The same for twins and for fuller forms, so that they ring no phone again."""
    corrections = max(twin.revision - len(twin.completes) for twin in standing.twins)
    return standing.entry.bulletin.number, corrections, standing.restated.seq if standing.restated else 0


def _state(alerts: Iterable[tuple[tuple[int, ...], Segment]]) -> set[tuple[object, ...]]:
    """All that a consumer knows of each place, however the places are shared out among messages."""
    return {
        (place, edition, segment.rank, segment.carried and segment.carried.expires)
        for edition, segment in alerts
        for place in geo.places_of(segment) or [geo.named_by(segment)]
    }


def _has_run_out(message: AreaMessage, now: datetime) -> bool:
    return message.segment.carried is not None and message.segment.carried.expires <= now


def _is_undone(ending: AreaMessage, alerts: list[AreaMessage]) -> bool:
    """By a later alert for all of its area."""
    later = [alert.segment for alert in alerts if alert.edition != ending.edition]
    if places := geo.places_of(ending.segment):
        return places <= geo.places_in(later)
    return bool(later) and not any(alert.references for alert in alerts)
