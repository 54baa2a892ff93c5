"""Checks each result, and shares nothing with the series, messages and history that made it."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from tsunami_feed import geo
from tsunami_feed.model import LAPSE, SAME_ISSUE, Entry, Level, Segment, product


def put_too_low(bulletins: Sequence[Entry], shown: Sequence[Segment], now: datetime) -> Iterator[tuple[Entry, Segment]]:
    """The alerts of an audience's last whole English bulletin that are higher than those shown for that audience."""
    whole = [entry for entry in bulletins if not entry.said.is_cut]
    originals = [
        entry
        for entry in whole
        if entry.language == "en" and not (entry.said.is_marked_corrected or entry.misdated)
        if not product(entry.said.product).is_statement
    ]
    last = max(originals, key=lambda entry: (entry.at, entry.said.number, entry.seq), default=None)
    if not last or now - last.at >= LAPSE or any(_may_have_replaced(other, last) for other in whole):
        return
    if _only_repeats_an_old_number(last, whole):
        return
    has_a_later_statement = any(product(each.said.product).is_statement and each.at >= last.at for each in whole)
    for segment in last.said.segments:
        if not segment.level.is_alert or (segment.level is Level.THREAT and has_a_later_statement):
            continue
        as_high = [each for each in shown if each.rank <= segment.rank]
        places = geo.places_in(as_high)
        if not as_high or any(places.isdisjoint(part) for part in geo.parts_of(segment)):
            yield last, segment


def may_be_meant(cancellation: Entry, named: Segment, source: Entry, alert: Segment) -> bool:
    """Whether a cancellation that ended nothing may have been for this alert."""
    if (cancellation.test, cancellation.audience) != (source.test, source.audience) or cancellation.at < source.at:
        return False
    is_another_event = cancellation.centre_id and source.centre_id and cancellation.centre_id != source.centre_id
    return not is_another_event and geo.may_overlap(named, alert)


def _only_repeats_an_old_number(last: Entry, whole: Sequence[Entry]) -> bool:
    """Whether its earthquake has had this number with these levels, and then a higher number."""

    def is_its_earthquake(other: Entry) -> bool:
        is_another_event = other.centre_id and last.centre_id and other.centre_id != last.centre_id
        return not is_another_event and other.said.origin.time == last.said.origin.time

    said = last.said
    earlier = [each.said for each in whole if each.at < last.at and said.origin.time and is_its_earthquake(each)]
    alike = (
        (each.number, each.levels, each.zone_levels) == (said.number, said.levels, said.zone_levels) for each in earlier
    )
    return any(alike) and any(each.number > said.number for each in earlier)


def _may_have_replaced(other: Entry, last: Entry) -> bool:
    """A correction of it, or a sequel that came only in Spanish, as a correction, or with a wrong date."""
    is_later = other.at >= last.at - SAME_ISSUE
    ended = {code.alert for code in other.said.codes if code.is_ending}
    if other.at > last.at and any(code.alert in ended for code in last.said.codes if not code.is_ending):
        return True
    if other.said.number == last.said.number:
        return other.said.product == last.said.product and other.said.is_marked_corrected and is_later
    has_its_id = bool(last.centre_id) and other.centre_id == last.centre_id
    return other.said.number > last.said.number and (has_its_id or other.at >= last.at)
